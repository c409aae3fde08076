// A lottery as one bar for each person, parted by their chances.
import type { Instance, Matching } from '@popmatch/graph-core';
import { range } from '@popmatch/graph-core/internal/event';
import { counted, figure } from '@popmatch/graph-core/text';
import { type Figure, label } from '../svg/frame.js';
import { COLOR } from '../svg/theme.js';
import { type Markup, markup, type Part } from '../text/markup.js';
import { fitted } from '../text/measure.js';

const [LEFT, LENGTH, PITCH, MOST_ROWS] = [130, 520, 22, 80];

const STYLES = {
  drawn: { fill: COLOR.matched, ink: COLOR.paper, meaning: 'What was drawn' },
  other: { fill: COLOR.tint, ink: COLOR.ink, meaning: 'What could have been' },
};

const box = (x: number, y: number, width: number, fill: string): Markup =>
  markup`<rect x="${x}" y="${y - 9}" width="${width}" height="18" fill="${fill}" stroke="${COLOR.line}" stroke-width="0.5"/>`;

function bar(y: number, parts: readonly { name: string; share: number; isDrawn: boolean }[]): Part {
  let x = LEFT;
  return parts.map(({ name, share, isDrawn }) => {
    const [{ fill, ink }, width] = [STYLES[isDrawn ? 'drawn' : 'other'], share * LENGTH];
    const text = fitted(`${Math.round(100 * share)}% ${name}`, 11, width - 6);
    x += width;
    return [
      box(x - width, y, width, fill),
      width > 40 && label(x - width + 3, y, text, { size: 11, color: ink }),
    ];
  });
}

/** Only those are shown for whom the draw decides something. */
export function oddsFigure(
  { groups, offsets, neighbors, nameOf }: Instance,
  matching: Matching,
  { tickets, odds }: { readonly tickets: number; readonly odds: ArrayLike<number> },
): Figure {
  const [drawn, entriesOf] = [
    new Set(matching),
    (person: number): number[] => range(offsets[person], offsets[person + 1]),
  ];
  const open = range(0, groups[0].end).filter((person) =>
    entriesOf(person).some((entry) => odds[entry] % tickets > 0),
  );
  const rows = open.slice(0, MOST_ROWS).map((person, row) => {
    const own = entriesOf(person).filter((entry) => odds[entry] > 0);
    const parts = own.map((entry) => ({
      name: nameOf(neighbors[entry]),
      share: odds[entry] / tickets,
      isDrawn: drawn.has(entry),
    }));
    const rest = own.reduce((left, entry) => left - odds[entry], tickets);
    if (rest > 0)
      parts.push({
        name: 'not placed',
        share: rest / tickets,
        isDrawn: !parts.some(({ isDrawn }) => isDrawn),
      });
    const y = (row + 0.5) * PITCH;
    return [
      label(LEFT - 8, y, fitted(nameOf(person), 12, LEFT - 10), { anchor: 'end' }),
      bar(y, parts),
    ];
  });
  return {
    heading: 'The chances of each person, from their best choice on the left',
    drawings: [{ width: LEFT + LENGTH, height: rows.length * PITCH, shapes: rows }],
    legend: Object.values(STYLES).map(({ fill, meaning }) => ({
      sample: box(0, 0, 34, fill),
      meaning,
    })),
    notes: [
      ...(open.length > rows.length
        ? [`Only the first ${figure(rows.length)} of ${figure(open.length)} are shown.`]
        : []),
      `For ${counted(groups[0].end - open.length, 'other')}, every draw has the same outcome.`,
    ],
  };
}

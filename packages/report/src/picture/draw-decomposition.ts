// A tree decomposition, hung from its centre so that it is as shallow as it can be.
import { InputError } from '@popmatch/graph-core';
import { counted } from '@popmatch/graph-core/text';
import { barChart } from '../svg/bars.js';
import { type Drawing, type Figure, label, moved, svgDocument } from '../svg/frame.js';
import { COLOR } from '../svg/theme.js';
import { joined, type Markup, markup } from '../text/markup.js';
import { fitted, textWidth, wrapped } from '../text/measure.js';
import { type Forest, hungFromCentres, tidyPositions } from '../layout/tree.js';
import { sizeBars } from './charts.js';

/** Bags of agents, and the tree's edges as pairs of positions in `bags`. */
export interface PlainDecomposition {
  readonly bags: readonly ArrayLike<number>[];
  readonly edges: readonly (readonly [number, number])[];
}

const MOST = { bags: 60, agentsInBag: 24 };
const [SIZE, LINE] = [12, 16];

function outline(width: number, height: number, isWidest: boolean): Markup {
  const paint = isWidest
    ? markup`fill="${COLOR.tint}" stroke="${COLOR.matched}" stroke-width="2.5"`
    : markup`fill="${COLOR.panel}" stroke="${COLOR.line}"`;
  return markup`<rect class="pm-bag" width="${width}" height="${height}" rx="8" ${paint}/>`;
}

function drawBag(names: string[], isNew: boolean[], isWidest: boolean): Drawing {
  const words = names.map(
    (name, at) => `${fitted(name, SIZE, 120)}${at < names.length - 1 ? ',' : ''}`,
  );
  const lines = wrapped(words.length > 0 ? words : ['∅'], SIZE, 140);
  const width = 1.08 * Math.max(...lines.map((line) => textWidth(line.join(' '), SIZE))) + 20;
  const height = lines.length * LINE + 14;
  let at = 0;
  const texts = lines.map((line, row) => {
    const spans = line.map((word) =>
      isNew[at++] ? markup`<tspan font-weight="bold" fill="${COLOR.ink}">${word}</tspan>` : word,
    );
    const style = { anchor: 'middle', color: COLOR.muted } as const;
    return label(width / 2, 7 + (row + 0.5) * LINE, joined(spans, ' '), style);
  });
  return { width, height, shapes: [outline(width, height, isWidest), texts] };
}

function drawForest(forest: Forest, bags: readonly Drawing[]): Drawing {
  const { corners, width, height } = tidyPositions(forest, bags);
  const lines = forest.parents.map((parent, bag) => {
    if (parent < 0) return null;
    const [from, to] = [parent, bag].map((end) => corners[end].x + bags[end].width / 2);
    const [top, bottom] = [corners[parent].y + bags[parent].height, corners[bag].y];
    return markup`<path d="M${from} ${top}V${bottom - 12}H${to}V${bottom}" fill="none"
      stroke="${COLOR.line}" stroke-width="1.5" stroke-linejoin="round"/>`;
  });
  const boxes = bags.map(({ shapes }, bag) => moved(corners[bag].x, corners[bag].y, shapes));
  return { width, height, shapes: [lines, boxes] };
}

function requireForest({ bags, edges }: PlainDecomposition): Forest {
  const isBag = (end: number): boolean => Number.isInteger(end) && end >= 0 && end < bags.length;
  const forest = edges.every((edge) => edge.every(isBag))
    ? hungFromCentres(bags.length, edges)
    : null;
  if (forest) return forest;
  const mend = 'Give each edge as two positions in the bags, from 0, and close no cycle.';
  throw new InputError('INVALID_DECOMPOSITION', 'The edges do not form a tree on the bags.', mend);
}

function figureOf(decomposition: PlainDecomposition, nameOf: (agent: number) => string): Figure {
  const { bags } = decomposition;
  const forest = requireForest(decomposition);
  const largest = bags.reduce((most, bag) => Math.max(most, bag.length), 0);
  const heading = `A tree decomposition of width ${Math.max(0, largest - 1)}, with ${counted(bags.length, 'bag')}`;
  if (bags.length > MOST.bags || largest > MOST.agentsInBag) {
    const counts = new Int32Array(largest + 1);
    for (const bag of bags) counts[bag.length]++;
    const chart = barChart('Bags by their number of agents', sizeBars(counts));
    return {
      heading,
      drawings: [chart],
      legend: [],
      notes: ['It is too large to draw bag by bag.'],
    };
  }
  const drawn = bags.map((bag, index) => {
    const [agents, above] = [Array.from(bag), Array.from(bags[forest.parents[index]] ?? [])];
    const isNew = agents.map((agent) => !above.includes(agent));
    return drawBag(
      agents.map((agent) => nameOf(agent)),
      isNew,
      bag.length === largest,
    );
  });
  const legend = [
    { sample: moved(2, -8, outline(30, 16, true)), meaning: 'a largest bag' },
    {
      sample: label(17, 0, 'bold', { anchor: 'middle', bold: true }),
      meaning: 'not in the bag above',
    },
  ];
  return { heading, drawings: [drawForest(forest, drawn)], legend, notes: [] };
}

/**
 * Draws a tree decomposition as an SVG document. A large one gets a chart of its bags' sizes.
 *
 * @example
 * ```ts
 * const svg = drawDecomposition({ bags: [[0, 1], [1, 2]], edges: [[0, 1]] }, (agent) => 'abc'[agent]);
 * svg.includes('width 1, with 2 bags'); // => true
 * ```
 */
export function drawDecomposition(
  decomposition: PlainDecomposition,
  nameOf: (agent: number) => string = String,
): string {
  return `${svgDocument(figureOf(decomposition, nameOf)).text}\n`;
}

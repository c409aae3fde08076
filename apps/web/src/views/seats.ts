// Demand against seats, with the seats, minimums and loads open to typing.
import type { Inspection, PlaceView, ReadSettings } from '@popmatch/formats';
import { figure } from '@popmatch/graph-core/text';
import { hint } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import { capitalized } from '../wording.js';
import { LongTable } from './long-table.js';
import { card, numberInput } from './parts.js';
import type { Mend } from './problems.js';

const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;

/** A bar for the first choices, and a mark where the seats end. */
function demandBar({ firstChoices, seats }: PlaceView, most: number): VNode {
  return h('div', { class: 'demand' }, [
    h('span', { class: 'count' }, figure(firstChoices)),
    h('span', { class: 'track', 'aria-hidden': true }, [
      h('span', {
        class: ['bar', { 'is-over': firstChoices > seats }],
        style: { width: percent(firstChoices, most) },
      }),
      h('span', { class: 'mark', style: { left: percent(Math.min(seats, most), most) } }),
    ]),
  ]);
}

export function demand({ groups, places: stated, isReady }: Inspection, mend: Mend): VNodeChild {
  if (groups.length < 2) return null;
  const places = stated.toSorted((a, b) => b.firstChoices - a.firstChoices);
  const most = places.reduce(
    (top, { firstChoices, seats }) => Math.max(top, firstChoices, Math.min(seats, groups[0].count)),
    1,
  );
  const [people, noun] = [groups[0].noun ?? 'people', groups[1].noun ?? 'places'];
  const short = groups[0].count - groups[1].seats;
  const cellsOf = (row: number): VNodeChild[] => {
    const { name, label, seats, minimum, applicants } = places[row];
    return [
      label,
      demandBar(places[row], most),
      figure(applicants),
      numberInput(`Seats of ${label}`, seats, (capacity) =>
        mend({ placeQuotas: [{ name, capacity }] }),
      ),
      numberInput(`Minimum of ${label}`, minimum, (least) =>
        mend({ placeQuotas: [{ name, minimum: least }] }),
      ),
    ];
  };
  const forEach = (capacity: number): ReadSettings => ({
    placeQuotas: places.map(({ name }) => ({ name, capacity })),
  });
  return card('Demand and seats', [
    isReady &&
      short > 0 &&
      h(
        'p',
        { class: 'notice is-warning' },
        `There are ${figure(short)} more ${people} than seats. Type in the seats below.`,
      ),
    h('div', { class: 'toolbar' }, [
      hint(
        'A bar shows who put it first, and the dark mark its seats. An orange bar is past the mark.',
      ),
      h('label', { class: 'inline-field' }, [
        'Seats for each',
        numberInput('Seats for each', undefined, (seats) => mend(forEach(seats))),
      ]),
    ]),
    h(LongTable, {
      class: 'seats',
      label: `Demand for the ${noun}`,
      headings: [capitalized(noun), 'First choice of', 'Listed by', 'Seats', 'Minimum'],
      count: places.length,
      cellsOf,
      keyOf: (row: number) => places[row].name,
    }),
  ]);
}

export function loads({ pools }: Inspection, mend: Mend): VNodeChild {
  const cellsOf = (row: number): VNodeChild[] => {
    const { name, members, capacity, minimum } = pools[row];
    return [
      name,
      members.join(', '),
      numberInput(`Load of ${name}`, capacity, (most) =>
        mend({ poolQuotas: [{ name, capacity: most }] }),
      ),
      numberInput(`Minimum of ${name}`, minimum, (least) =>
        mend({ poolQuotas: [{ name, minimum: least }] }),
      ),
    ];
  };
  return (
    pools.length > 0 &&
    card('Supervisors’ loads', [
      hint(
        'A load is the most that a supervisor takes over all of their places. An empty one has no limit.',
      ),
      h(LongTable, {
        class: 'loads',
        label: 'Loads',
        headings: ['Supervisor', 'Places', 'Load', 'Minimum'],
        count: pools.length,
        cellsOf,
        keyOf: (row: number) => pools[row].name,
      }),
    ])
  );
}

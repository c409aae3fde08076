// The tables of people, places and supervisors: searchable, with the seats open to typing.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { figure, nameList } from '@popmatch/graph-core/text';
import {
  demandIn,
  type Desk,
  listWords,
  nounFor,
  type Row,
  seatsForEach,
  sessionsOf,
  setSeats,
  type Side,
  SIDES,
  type Tables,
} from '@popmatch/project';
import { button } from '@popmatch/ui';
import { defineComponent, h, ref, shallowRef, type VNode, type VNodeChild } from 'vue';
import { capitalized } from '../../wording.js';
import { LongTable } from '../long-table.js';
import { card, numberInput, type Scene } from '../parts.js';
import { found, nameButton, searchBox } from '../search.js';
import { RowEditor } from './row-editor.js';

const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;

/** A bar for the first choices, and a mark where the seats end. */
function demandBar(firsts: number, seats: number, most: number): VNode {
  return h('div', { class: 'demand' }, [
    h('span', { class: 'count' }, figure(firsts)),
    h('span', { class: 'track', 'aria-hidden': true }, [
      h('span', {
        class: ['bar', { 'is-over': firsts > seats }],
        style: { width: percent(firsts, most) },
      }),
      h('span', { class: 'mark', style: { left: percent(Math.min(seats, most), most) } }),
    ]),
  ]);
}

interface Layout {
  readonly headings: readonly string[];
  /** Those after the name. */
  readonly cellsOf: (row: Row) => VNodeChild[];
}

function layoutFor(desk: Desk, side: Side): Layout {
  const { tables } = desk.setup;
  if (side === 'people') {
    const traits = tables.columns.flatMap(({ isTrait }, at) => (isTrait ? at : [])).slice(0, 2);
    return {
      headings: ['Choices, best first', ...traits.map((at) => tables.columns[at].header)],
      cellsOf: ({ choices, facts, periods }) => [
        periods?.map((each) => `${each.name}: ${listWords(each.choices) || 'none'}`).join('. ') ??
          listWords(choices),
        ...traits.map((at) => facts?.[at] ?? ''),
      ],
    };
  }
  const quotas = ({
    name,
    seats = side === 'places' ? 1 : undefined,
    minimum = 0,
  }: Row): VNode[] => [
    numberInput(`${side === 'places' ? 'Seats' : 'Load'} of ${asShown(name)}`, seats, (value) =>
      desk.edit(setSeats(side, name, { seats: value })),
    ),
    numberInput(`Minimum of ${asShown(name)}`, minimum, (value) =>
      desk.edit(setSeats(side, name, { minimum: value })),
    ),
  ];
  if (side === 'supervisors')
    return {
      headings: ['Places', 'Load', 'Minimum'],
      cellsOf: (row) => [nameList(row.members?.map(asShown) ?? []), ...quotas(row)],
    };
  const demand = demandIn(tables);
  const most = tables.places.reduce(
    (top, { name, seats = 1 }) =>
      Math.max(top, demand.get(name)?.firsts ?? 0, Math.min(seats, tables.people.length)),
    1,
  );
  return {
    headings: ['First choice of', 'Listed by', 'Seats', 'Minimum'],
    cellsOf(row) {
      const { firsts = 0, listers = 0 } = demand.get(row.name) ?? {};
      const seats = sessionsOf(tables, row).reduce((sum, each) => sum + each.seats, 0);
      return [demandBar(firsts, seats, most), figure(listers), ...quotas(row)];
    },
  };
}

/** Says when a place runs, unless that is always and with the seats of its row. */
function sessionTag(tables: Tables, row: Row): VNodeChild {
  const sessions = sessionsOf(tables, row);
  const words = sessions.map(({ period, seats }) =>
    seats === (row.seats ?? 1) ? period : `${period}: ${seats}`,
  );
  return (
    String(words) !== String(tables.periods ?? '') &&
    h('span', { class: 'tag' }, words.join(', ') || 'In no period')
  );
}

const CLASSES = { people: 'lists', places: 'seats', supervisors: 'loads' };
const ADD = { people: 'Add a person', places: 'Add a place', supervisors: 'Add a supervisor' };

export const OwnTables = defineComponent(
  (props: { scene: Scene }) => {
    const { people, market } = props.scene.desk.setup.tables;
    const [chosen, query] = [
      ref<Side>(people.length > 0 || market === 'roommates' ? 'people' : 'places'),
      ref(''),
    ];
    /** Null for a row that is being added. */
    const opened = shallowRef<Row | null>();
    return () => {
      const [{ desk }, { tables }] = [props.scene, props.scene.desk.setup];
      const sides = SIDES.slice(0, { roommates: 1, 'two-sided': 2, 'one-sided': 3 }[tables.market]);
      const side = sides.includes(chosen.value) ? chosen.value : 'people';
      const [{ headings, cellsOf }, noun] = [
        layoutFor(desk, side),
        capitalized(nounFor(tables, side)),
      ];
      const rows = found(
        tables[side],
        query.value,
        ({ choices = [], facts = [], members = [] }) => [...choices.flat(), ...facts, ...members],
      );
      const nameOf = (row: Row): VNodeChild => [
        nameButton(row, () => (opened.value = row)),
        row.isWithdrawn && h('span', { class: 'tag is-warning' }, 'Withdrawn'),
        side === 'places' && sessionTag(tables, row),
      ];
      const tab = (each: Side): VNode =>
        button(capitalized(nounFor(tables, each)), () => (chosen.value = each), {
          key: each,
          'aria-pressed': each === side,
        });
      return card('Tables', [
        h('div', { class: 'toolbar' }, [
          h('div', { class: 'tabs' }, sides.map(tab)),
          searchBox(query),
          side === 'places' &&
            h('label', { class: 'inline-field' }, [
              'Seats for each',
              numberInput('Seats for each', undefined, (seats) => desk.edit(seatsForEach(seats))),
            ]),
          button(ADD[side], () => (opened.value = null), { key: 'add' }),
        ]),
        h(LongTable, {
          key: side,
          class: CLASSES[side],
          label: `Table of ${nounFor(tables, side)}`,
          headings: [noun, ...headings],
          count: rows.length,
          cellsOf: (at: number) => [nameOf(rows[at]), ...cellsOf(rows[at])],
          keyOf: (at: number) => rows[at].name,
        }),
        opened.value !== undefined &&
          h(RowEditor, {
            desk,
            side,
            row: opened.value ?? undefined,
            title: opened.value ? asShown(opened.value.name) : ADD[side],
            close: () => (opened.value = undefined),
          }),
      ]);
    };
  },
  { props: ['scene'] },
);

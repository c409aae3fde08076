// Step 4: everyone's place, searchable, the way in to the reasons and the rules, and publishing.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { figure, nameList } from '@popmatch/graph-core/text';
import {
  byName,
  nounFor,
  ordinal,
  pairsIn,
  present,
  published,
  ranksOf,
  type Row,
  rulesInForce,
  type Seat,
  seatsOn,
  seatWords,
  sessionsOf,
  type Side,
  type Tables,
  tallyOf,
} from '@popmatch/project';
import { button, focusOn, hint } from '@popmatch/ui';
import { defineComponent, h, ref, shallowRef, type VNode, type VNodeChild } from 'vue';
import { capitalized } from '../wording.js';
import { concernsIn } from './data/data.js';
import { RowEditor } from './data/row-editor.js';
import { HandPlan } from './hand-plan.js';
import { LongTable } from './long-table.js';
import { actions, card, heading, nextButton, type Scene } from './parts.js';
import { Person } from './person.js';
import { rulesCard } from './rules.js';
import { found, nameButton, searchBox } from './search.js';

/** A place's own dialog has them all. */
const SHOWN_PARTNERS = 12;

interface Layout {
  /** Those after the name. */
  readonly headings: readonly string[];
  readonly cellsOf: (row: Row, seats: readonly Seat[]) => VNodeChild[];
}

const namesIn = (seats: readonly Seat[]): string =>
  nameList(
    seats.map(([, name]) => asShown(name)),
    SHOWN_PARTNERS,
  );

const warning = (text: string): VNode => h('span', { class: 'tag is-warning' }, text);

function loadWords(row: Row, load: number, seats: number): VNodeChild {
  return load === 0 && row.mayClose ? warning('Closed') : `${figure(load)} of ${figure(seats)}`;
}

/** With periods it is a timetable. */
function byPerson(tables: Tables): Layout {
  const pinned = new Set(
    rulesInForce(tables).flatMap(({ is, people }) => (is === 'pin' ? people : [])),
  );
  return {
    headings: [...(tables.periods ?? ['Placed with']), 'Choice'],
    cellsOf(row, seats) {
      const [first, ...rest] = (tables.periods ?? [undefined]).map((period) =>
        namesIn(seats.filter((seat) => seat[2] === period)),
      );
      if (seats.length === 0) return [warning('Not placed'), ...rest, ''];
      const ranks =
        tables.periods?.flatMap((period) =>
          ranksOf(
            row,
            seats.filter((seat) => seat[2] === period),
          ),
        ) ?? ranksOf(row, seats).slice(0, tables.market === 'one-sided' ? Infinity : 1);
      return [
        [first, pinned.has(row.name) && h('span', { class: 'tag' }, 'Pinned')],
        ...rest,
        ranks.map(ordinal).join(', ') || 'Not listed',
      ];
    },
  };
}

function byPlace(tables: Tables): Layout {
  const { periods } = tables;
  if (!periods)
    return {
      headings: [capitalized(nounFor(tables, 'people')), 'Seats'],
      cellsOf: (row, seats) => [namesIn(seats), loadWords(row, seats.length, row.seats ?? 1)],
    };
  return {
    headings: periods,
    cellsOf: (row, seats) =>
      periods.map((period) => {
        const session = sessionsOf(tables, row).find((each) => each.period === period);
        const own = seats.filter((seat) => seat[2] === period);
        return session
          ? [loadWords(row, own.length, session.seats), own.length > 0 && `: ${namesIn(own)}`]
          : '–';
      }),
  };
}

const Everyone = defineComponent(
  (props: { scene: Scene }) => {
    const [chosen, query, opened] = [ref<Side>('people'), ref(''), shallowRef<Row>()];
    const tab = (side: Side, label: string): VNode =>
      button(label, () => (chosen.value = side), { 'aria-pressed': chosen.value === side });
    return () => {
      const [{ scene }, side] = [props, chosen.value];
      const { project } = scene.desk;
      const { tables } = project;
      const seats = seatsOn(side, tables, pairsIn(project) ?? []);
      const partnersOf = ({ name }: Row): string[] | undefined => seats.get(name)?.map(seatWords);
      const { headings, cellsOf } = (side === 'people' ? byPerson : byPlace)(tables);
      const rows = found(
        present(tables[side]),
        query.value,
        (each) => partnersOf(each) ?? ['not placed'],
      );
      const [row, close] = [opened.value, () => (opened.value = undefined)];
      return card('Everyone', [
        h('div', { class: 'toolbar' }, [
          searchBox(query),
          tables.places.length > 0 &&
            h('div', { class: 'tabs' }, [tab('people', 'By person'), tab('places', 'By place')]),
        ]),
        h(LongTable, {
          key: side,
          class: tables.periods ? 'timetable' : 'everyone',
          label: side === 'people' ? 'By person' : 'By place',
          headings: [capitalized(nounFor(tables, side)), ...headings],
          count: rows.length,
          cellsOf: (at: number) => [
            nameButton(rows[at], () => (opened.value = rows[at])),
            ...cellsOf(rows[at], seats.get(rows[at].name) ?? []),
          ],
          keyOf: (at: number) => rows[at].name,
        }),
        row && side === 'people' && h(Person, { scene, row, close }),
        row &&
          side === 'places' &&
          h(RowEditor, {
            desk: scene.desk,
            side,
            row: byName(scene.desk.setup.tables.places).get(row.name) ?? row,
            title: asShown(row.name),
            close,
            about:
              nameList(partnersOf(row)?.map(asShown) ?? [], Infinity) || 'Nobody is placed here.',
          }),
      ]);
    };
  },
  { props: ['scene'] },
);

export function publishButton({ desk }: Scene): VNodeChild {
  const publish = async (): Promise<void> => {
    const typos = concernsIn(desk).filter(({ weight }) => weight === 'asks');
    if (typos.length > 0 && !confirm(`${typos[0].problem}\n\nPublish all the same?`)) return;
    await desk.amend((project) => published(project, new Date().toLocaleDateString('sv')));
    focusOn('h1');
  };
  return !desk.project.published && button('Publish', publish, { class: 'is-primary' });
}

function publicationCard({ desk }: Scene): VNode {
  const { published: publication, result } = desk.project;
  const takeBack = (): void => {
    if (confirm('Take back the publication? Changes will then move people with no proposal.'))
      void desk
        .amend((project) => ({ ...project, published: undefined }))
        .then(() => focusOn('h1'));
  };
  return card(publication ? 'Published' : 'A draft', [
    hint(
      publication
        ? 'Nobody moves unless you accept a proposal. Any change makes one, if it affects someone.'
        : 'Changes take effect at once. Publish before you tell anyone: from then on, nobody moves unless you accept it.',
    ),
    actions(
      result?.held &&
        button('Stop holding people in place', () => desk.edit((draft) => draft, 'fewest')),
      publication && button('Take back the publication', takeBack, { class: 'is-quiet' }),
    ),
  ]);
}

export function adjustStep(scene: Scene): VNodeChild[] {
  const { project } = scene.desk;
  const { placed, people } = tallyOf(project.tables, pairsIn(project) ?? []);
  const lead = `${figure(placed)} of ${figure(people)} ${nounFor(project.tables, 'people')} are placed. Open a name to see its reasons, or to move, swap or withdraw it.`;
  return [
    heading(
      'Who goes where',
      lead,
      publishButton(scene) || nextButton(scene.shell, 'Share', 'Go on to share'),
    ),
    h('div', { class: 'columns is-uneven' }, [
      h(Everyone, { scene }),
      h('div', { class: 'stack' }, [
        publicationCard(scene),
        rulesCard(scene),
        h(HandPlan, { scene }),
      ]),
    ]),
  ];
}

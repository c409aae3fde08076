// The tables of lists: one group, people who rank places, or both sides.
import { InputError, type Preferences } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { ChosenPlaces } from '../chosen-places.js';
import { Draft } from '../draft.js';
import type { Run } from '../findings.js';
import { fold, meansNothing } from '../names/fold.js';
import { groupCalled, statedLabel } from '../names/group-names.js';
import { Layout } from '../reading/layout.js';
import type { Holding, Reading } from '../reading/reading.js';
import { type Role, ROLES } from '../roles/index.js';
import { readChoices } from './choices.js';
import { factReader } from './facts.js';
import { readGrid, readGridByColumns } from './grid.js';
import { labelsOfBoth, labelsOfPeople, labelsOfSides } from './labels.js';
import { ListReader, type Lists } from './list-reader.js';
import { type CostSink, readPairs } from './pairs.js';
import { joinedByPerson } from './period-lists.js';

/** The same table with other roles for some columns. */
function recast({ table, reading }: Layout, roles: ReadonlyMap<number, Role>): Layout {
  const columns = reading.columns.map((column, at) => ({
    ...column,
    role: roles.get(at) ?? column.role,
  }));
  return new Layout(table, { ...reading, columns });
}

/** Rows of pairs whose names fold alike are one agent's. */
function hasDistinctNames(layout: Layout): boolean {
  const { shape, listsIn } = layout.reading;
  const { distinct, filled } = layout.valuesOf(layout.name);
  return shape === 'pairs' || (!listsIn && distinct === filled);
}

class ListTables {
  readonly draft: Draft;
  readonly costs: CostSink = { pairs: new IntList(), values: [] };
  readonly read: { reader: ListReader; lists: Lists }[] = [];
  /** The second reading of a table that holds both sides' lists. */
  mirror?: Lists;

  constructor(private readonly run: Run) {
    this.draft = new Draft(run.findings, run.options);
  }

  add(layout: Layout, group: number, half?: 0 | 1): void {
    const { shape, listsIn } = layout.reading;
    const reader = new ListReader(layout, this.draft, this.run.options, group);
    const grid = listsIn === 'columns' || half === 1 ? readGridByColumns : readGrid;
    const lists =
      shape === 'pairs'
        ? readPairs(reader, this.costs)
        : shape === 'choices'
          ? readChoices(reader)
          : grid(reader, half);
    if (half === 1) this.mirror = lists;
    else this.read.push({ reader, lists });
  }

  addBoth(layout: Layout): void {
    this.draft.labels.push(...labelsOfBoth(layout));
    const [value] = [...layout.all('rank'), ...layout.all('score')];
    const unused = (columns: number[]): [number, Role][] =>
      columns.map((column) => [column, 'unused']);
    const turned = new Map(unused([value, layout.first('cost'), ...layout.name]));
    turned.set(layout.name[0], 'candidate').set(layout.first('candidate'), 'name');
    // In pairs, the seats belong to the second side.
    const halves = [new Map(unused([layout.capacity, layout.minimum])), turned];
    for (const half of [0, 1] as const)
      this.add(
        layout.reading.shape === 'pairs' ? recast(layout, halves[half]) : layout,
        half,
        half,
      );
  }

  addPeople(people: readonly Layout[], places: readonly Layout[]): void {
    const { draft } = this;
    draft.labels.push(...labelsOfPeople(people, places));
    // For now each period of a person is an agent of its own.
    for (const layout of people)
      this.add(
        layout.first('period') < 0
          ? layout
          : recast(layout, new Map(layout.all('period').map((column) => [column, 'name']))),
        0,
      );
    const seen = new Set<string>();
    const declare = (name: string, position: number): void => {
      if (name !== '' && seen.size < seen.add(fold(name)).size)
        draft.declare(1, draft.names.internText(name), position);
    };
    for (const layout of places) {
      draft.enter(layout.table.text);
      for (const rows = layout.rows(); rows.next();)
        if (layout.group < 0 || groupCalled(draft.labels, rows.cell(layout.group)) !== 0)
          declare(layout.nameAt(rows), rows.position);
    }
    const { capacity, placeQuotas = [] } = this.run.options;
    if (places.length > 0 && capacity === undefined) {
      for (const { name } of placeQuotas) declare(name, 0);
      return;
    }
    const chosen = new ChosenPlaces(draft);
    // Lists in the draft are gathered all at once, so the later tables only add those still whole.
    for (const { lists } of this.read) lists.mention?.(chosen);
    for (const layout of people.filter((each) => each.first('current') >= 0))
      for (const rows = layout.rows(); rows.next();)
        for (const name of layout.all('current').map((column) => rows.cell(column)))
          if (!meansNothing(name)) chosen.addHeader(draft.names.internText(name));
    for (const { name } of draft.recordCount > 0 ? placeQuotas : [])
      chosen.addHeader(draft.names.internText(name));
    chosen.declare();
  }
}

/** The lists as they were read, with their mistakes counted. */
export interface ReadLists {
  readonly preferences: Preferences;
  /** The share of the choices that name nobody. */
  readonly strangers: number;
  /** How many rows repeat a name, of how many. */
  readonly repeats: number;
  readonly rowCount: number;
}

/** Adds what the rows say beside their lists. `people` are the tables as stated, if a period may be part of a row's name. */
function withFacts(
  lists: Preferences,
  { read, draft }: ListTables,
  people: readonly Layout[],
  run: Run,
): Preferences {
  const agentOf = (record: number): number =>
    record >= 0 && draft.groupOf(record) >= 0 ? draft.agentOf(record) : -1;
  const byRows =
    people.some((layout) => layout.first('period') >= 0) &&
    people.map((layout, at) => ({
      layout,
      agents: Array.from(read[at].reader.records.view(), agentOf),
    }));
  const [joined, personOf] = byRows ? joinedByPerson(lists, byRows) : [lists];
  let preferences = joined;
  for (const [at, { reader }] of read.entries()) {
    const layout = people[at] ?? reader.layout;
    const [facts, rows] = [factReader(preferences, layout, run), layout.rows(run.findings)];
    rows.watchPrefix(
      layout.columns.findLastIndex(
        ({ role, period }) => ROLES[role].read ?? period ?? role === 'load',
      ) + 1,
      'only',
    );
    for (const record of facts ? reader.records.view() : [])
      if (rows.next() && agentOf(record) >= 0)
        facts?.row(personOf?.[agentOf(record)] ?? agentOf(record), rows);
    preferences = facts?.finish(preferences) ?? preferences;
    reader.warnOfHeadings();
  }
  return preferences;
}

export function readLists(reading: Reading, layouts: readonly Layout[], run: Run): ReadLists {
  const holding = (holds: Holding, side = 1): Layout[] =>
    layouts.filter((each) => each.reading.holds === holds && (each.reading.side ?? 1) === side);
  const [first, second] = [holding('lists'), holding('lists', 2)];
  const mend = 'Save a new reading with inspect.';
  if (first.length === 0)
    throw new InputError('INVALID_OPTION', 'The reading has no table of lists.', mend);
  const isOneSided = reading.choicesAre === 'places' && first[0].group < 0 && second.length === 0;
  const tables = new ListTables(run);
  const { draft, costs } = tables;
  if (second.length > 0) {
    draft.labels.push(...labelsOfSides([first, second]));
    [first, second].forEach((side, group) => side.forEach((layout) => tables.add(layout, group)));
  } else if (first[0].reading.listsIn === 'both') tables.addBoth(first[0]);
  else if (first[0].group >= 0) for (const layout of first) tables.add(layout, -1);
  else if (isOneSided) tables.addPeople(first, holding('places'));
  else {
    draft.labels.push(statedLabel('roommates'));
    for (const layout of first) tables.add(layout, 0);
  }
  if (!draft.hasGroup(0)) {
    run.findings.requireNoFault();
    throw first[0].refusal(
      'The table has no rows below its header.',
      'Give a row for each person.',
    );
  }
  for (const each of tables.read) each.lists.complete();
  tables.mirror?.complete();
  draft.hasDistinctNames =
    first.length === 1 &&
    second.length <= 1 &&
    first[0].first('period') < 0 &&
    [...first, ...second].every(hasDistinctNames);
  const lists: Preferences = {
    ...draft.finish(),
    ...(isOneSided && { places: 'accept-all' }),
    ...(costs.values.length > 0 && {
      costs: { pairs: costs.pairs.view(), values: new Float64Array(costs.values) },
    }),
  };
  const preferences = withFacts(
    lists,
    tables,
    isOneSided && first[0].reading.listsIn !== 'both' ? first : [],
    run,
  );
  const { strangers, repeats } = draft.misfits;
  const rowCount =
    tables.read.reduce((sum, { reader }) => sum + reader.records.length, 0) || draft.recordCount;
  const share = strangers / (strangers + preferences.choices.length || 1);
  return { preferences, strangers: share, repeats, rowCount };
}

// One reading of the tables of lists, under one set of options. It goes on past mistakes and counts
// them, so that `weigh.ts` can hold it against other readings.
import { InputError, type Preferences } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { placeOfFile } from '../bytes/text.js';
import { ChosenPlaces } from '../chosen-places.js';
import { Draft } from '../draft.js';
import { Findings } from '../findings.js';
import { fold } from '../names/fold.js';
import {
  groupCalled,
  type GroupLabel,
  labelsOfAllocation,
  labelsOfFiles,
  nounIn,
  statedLabel,
} from '../names/group-names.js';
import type { ReadSettings } from '../options.js';
import { account, type Reading } from './account.js';
import { readChoices } from './choices.js';
import { sampleCells } from './evidence.js';
import { readGrid, readGridByColumns } from './grid.js';
import { hasBothSides, hasListsInColumns, refuseSwappedGrids } from './grid-columns.js';
import { nounsOf } from './layout.js';
import { type Lone, loneOf } from './lone.js';
import { type CostSink, readPairs } from './pairs.js';
import { nameIn } from './places.js';
import type { Plan } from './plan.js';
import { RowFacts } from './row-facts.js';
import { poolTest, type Side, sidesOf } from './sides.js';
import { rowsFrom } from './table.js';
import { type Lists, TableReader } from './table-reader.js';

export interface Attempt extends Reading {
  /** Absent if the reading broke off. */
  preferences?: Preferences;
  sides: readonly Side[];
  /** Present if there is one table of lists, without a group column. */
  lone?: Lone;
  /** The shares of the choices that name nobody, and of the rows that repeat a name or have no group. */
  misfit: { strangers: number; repeats: number; groupless: number };
  /** How many rows repeat a name. */
  repeats: number;
}

/** With a table for each side, a group column counts only if it names each table's one group. */
function labelsOfSides(sides: readonly Side[]): GroupLabel[] {
  const layouts = sides.map(({ layout }) => layout);
  const stated = layouts.map((layout) => sampleCells(layout, [layout.group]));
  const isNamed =
    stated.every((cells) => new Set(cells.map(fold)).size === 1) &&
    fold(stated[0][0]) !== fold(stated[1][0]);
  if (isNamed) return stated.map(([name]) => statedLabel(name));
  const [[first, across], [second]] = layouts.map(nounsOf);
  return labelsOfFiles(
    layouts.map(({ table }) => table.text),
    [first, second === first ? across : second],
  );
}

/** Reads the sides into a draft. A lone table may hold one group, people who rank places, or both sides. */
class Tables {
  readonly draft: Draft;
  readonly costs: CostSink = { pairs: new IntList(), values: [] };
  readonly read: { reader: TableReader; lists: Lists }[] = [];
  /** The second reading of a table that holds both sides' lists. */
  mirror?: Lists;

  constructor(private readonly attempt: Attempt) {
    this.draft = new Draft(attempt.findings, attempt.options);
  }

  add(
    { layout, pairs }: Side,
    group: number,
    how: 'rows' | 'columns' = 'rows',
    half?: number,
  ): Lists {
    const reader = new TableReader(layout, this.draft, this.attempt.options, group);
    const grid = how === 'rows' ? readGrid : readGridByColumns;
    const lists = pairs
      ? readPairs(reader, pairs, this.costs)
      : layout.shape === 'choices'
        ? readChoices(reader)
        : grid(reader, half);
    if (this.read.some((each) => each.reader.layout.table === layout.table)) this.mirror = lists;
    else this.read.push({ reader, lists });
    return lists;
  }

  addTwo([first, second]: readonly Side[]): void {
    const { secondGrid } = this.attempt.options;
    this.draft.labels.push(...labelsOfSides([first, second]));
    const isGrid = second.layout.shape === 'ranks' || second.layout.shape === 'scores';
    const isByColumns =
      isGrid &&
      (secondGrid ? secondGrid === 'columns' : hasListsInColumns(first.layout, second.layout));
    if (isByColumns) refuseSwappedGrids(first.layout, this.draft.labels);
    this.add(first, 0);
    this.add(second, 1, isByColumns ? 'columns' : 'rows');
  }

  addBoth({ layout, pairs, candidates }: Side): void {
    const [own, across] = nounsOf(layout);
    const other = pairs ? nounIn(layout.columns.words[pairs.candidate] ?? '') : across;
    const names = pairs
      ? [layout.name[0], pairs.candidate].map((column) => layout.columns.headers[column])
      : ['rows', 'columns'];
    const isNamed = own !== undefined && other !== undefined && own !== other;
    this.draft.labels.push(
      ...(isNamed ? [own, other].map(statedLabel) : names.map((name) => ({ name }))),
    );
    if (!pairs) {
      this.add({ layout, candidates }, 0, 'rows', 0);
      this.add({ layout, candidates }, 1, 'columns', 1);
      return;
    }
    // Seats belong to the second side.
    this.add({ layout: { ...layout, capacity: -1, minimum: -1 }, pairs, candidates }, 0);
    const turned = { ...pairs, candidate: layout.name[0], value: pairs.reverse, cost: -1 };
    this.add({ layout: { ...layout, name: [pairs.candidate] }, pairs: turned, candidates }, 1);
  }

  addPeople(side: Side, { tables, noun }: Lone): void {
    const { draft } = this;
    draft.labels.push(
      ...labelsOfAllocation(
        [side.layout.table.text, tables[0]?.table.text],
        [nounsOf(side.layout)[0], noun],
      ),
    );
    const lists = this.add(side, 0);
    const seen = new Set<string>();
    for (const layout of tables) {
      draft.enter(layout.table.text);
      for (const rows = rowsFrom(layout.table, layout.firstRow); rows.next();) {
        const name = nameIn(rows, layout);
        if (
          name === '' ||
          seen.has(fold(name)) ||
          (layout.group >= 0 && groupCalled(draft.labels, rows.cell(layout.group)) === 0)
        )
          continue;
        seen.add(fold(name));
        draft.declare(1, draft.names.internText(name), rows.position);
      }
    }
    const { capacity, placeQuotas = [] } = this.attempt.options;
    if (tables.length === 0 || capacity !== undefined) {
      const chosen = new ChosenPlaces(draft);
      lists.mention?.(chosen);
      for (const { name } of draft.recordCount > 0 ? placeQuotas : [])
        chosen.add(draft.names.internText(name), 0);
      chosen.declare();
    } else {
      for (const { name } of placeQuotas)
        if (!seen.has(fold(name)) && seen.add(fold(name)))
          draft.declare(1, draft.names.internText(name), 0);
    }
  }
}

function readSides(attempt: Attempt, plan: Plan): void {
  const { sides, options } = attempt;
  const tables = new Tables(attempt);
  const { draft, costs } = tables;
  const [{ layout, pairs }] = sides;
  if (sides.length === 2) tables.addTwo(sides);
  else if (layout.group >= 0) tables.add(sides[0], -1);
  else if (!options.choicesAre && (pairs ? pairs.reverse >= 0 : hasBothSides(layout)))
    tables.addBoth(sides[0]);
  else {
    const lone = (attempt.lone = loneOf(sides[0], plan, options));
    if (lone.choicesAre === 'places') tables.addPeople(sides[0], lone);
    else {
      draft.labels.push(statedLabel('roommates'));
      tables.add(sides[0], 0);
    }
  }
  if (draft.recordCount === 0) {
    attempt.findings.requireNoFault();
    throw new InputError(
      'INVALID_INSTANCE',
      'The table has no agents.',
      'Give a row for each agent.',
      placeOfFile(layout.table.text),
    );
  }
  for (const { lists } of tables.read) lists.complete();
  tables.mirror?.complete();
  let preferences: Preferences = {
    ...draft.finish(),
    ...(attempt.lone?.choicesAre === 'places' && { places: 'accept-all' }),
    ...(costs.values.length > 0 && {
      costs: { pairs: costs.pairs.view(), values: new Float64Array(costs.values) },
    }),
  };
  const remarks = attempt.findings.remarks.splice(0);
  for (const { reader, lists } of tables.read) {
    const facts = new RowFacts(preferences, reader.layout, attempt, poolTest(plan, options));
    const rows = reader.rows();
    for (const record of facts.isNeeded ? reader.records.view() : [])
      if (rows.next() && record >= 0 && draft.groupOf(record) >= 0)
        facts.read(draft.agentOf(record), rows);
    preferences = facts.result();
    account(attempt, 'lists', reader.layout, lists.what);
    reader.warnOfHeadings();
  }
  attempt.findings.remarks.push(...remarks);
  const { strangers, repeats } = draft.misfits;
  const groupless = tables.read[0].reader.groupless;
  const rowCount =
    tables.read.reduce((sum, { reader }) => sum + reader.records.length, 0) || draft.recordCount;
  attempt.preferences = preferences;
  attempt.repeats = repeats;
  attempt.misfit = {
    strangers: strangers / (strangers + preferences.choices.length || 1),
    repeats: repeats / rowCount,
    groupless: groupless / (rowCount + groupless * Number(pairs !== undefined)),
  };
}

export function attemptWith(plan: Plan, options: ReadSettings): Attempt {
  const attempt: Attempt = {
    options,
    findings: new Findings(),
    uses: [],
    sides: [],
    misfit: { strangers: 1, repeats: 0, groupless: 0 },
    repeats: 0,
  };
  try {
    attempt.sides = sidesOf(plan, options, attempt.uses);
    const glimpses = attempt.uses.length;
    readSides(attempt, plan);
    attempt.uses.splice(0, glimpses);
  } catch (error) {
    attempt.findings.caught(error);
  }
  return attempt;
}

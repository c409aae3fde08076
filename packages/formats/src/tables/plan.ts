// Decides what each file and sheet is for: the options and the names of sheets first, then the cells.
import { type Advice, InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { placeOfFile } from '../bytes/text.js';
import { fold } from '../names/fold.js';
import type { ReadSettings } from '../options.js';
import type { Inputs } from './inputs.js';
import { sidesAmong, withGroupsJoined } from './joined.js';
import type { Layout } from './layout.js';
import { ruleOf } from './rule-tables.js';
import { labelOf, sourcesOf, type Table } from './table.js';
import { describesAgents, glanceAt, holdsLists, holdsPools } from './table-kinds.js';

export interface Plan {
  /** One or two, or none if the lists are in another format. */
  readonly lists: readonly Table[];
  /** Tables of capacities, minimums and supervisors. When only one side ranks, they list the places. */
  readonly places: readonly Table[];
  readonly pools: readonly Table[];
  readonly costs: readonly Table[];
  /** Tables of pins or of exclusions. */
  readonly rules: readonly Table[];
  /** With the reason, as the end of a sentence. */
  readonly unused: ReadonlyMap<Table, string>;
  /** Those of `places` and `pools` that the user gave as such, by an option or by the name of the sheet. */
  readonly stated: ReadonlySet<Table>;
}

const isSheet =
  (pattern: RegExp) =>
  ({ text }: Table): boolean =>
    pattern.test(text.sheet?.trim() ?? '');
const NAMED_SHEETS = [/^(capacity|capacities)$/i, /^pools?$/i, /^costs?$/i].map(isSheet);

/** A list of sheets is cut at its commas, so a name that has one comes in pieces. */
function sheetsNamed(names: readonly string[], tables: readonly Table[]): Table[] {
  if (names.length === 0) return [];
  const keyOf = (name: string): string => name.split(',').map(fold).join();
  for (let count = 1; count <= names.length; count++) {
    const key = keyOf(names.slice(0, count).join());
    const table = tables.find(({ text }) => text.sheet !== undefined && keyOf(text.sheet) === key);
    if (table) return [table, ...sheetsNamed(names.slice(count), tables)];
  }
  const mend = `The tables are ${tables.map(labelOf).slice(0, 8).join(', ')}.`;
  throw new InputError('INVALID_OPTION', `There is no sheet ${quote(names[0])} with data.`, mend, {
    file: tables[0].text.file,
  });
}

/**
 * How to read only some tables as lists, for each of several ways. It is empty unless all tables of
 * lists are sheets, as no option leaves out a file.
 */
export function pickingSheets(
  { lists, places, pools, stated }: Plan,
  ways: readonly (readonly Table[])[],
): Advice {
  if (lists.flatMap(sourcesOf).some(({ text }) => text.sheet === undefined)) return [];
  const others = [...places, ...pools].filter((table) => !stated.has(table));
  return ways.flatMap((kept, at) => {
    const sheets = [...kept, ...others].flatMap(sourcesOf).flatMap(({ text }) => text.sheet ?? []);
    return advice`${at > 0 ? ' ' : ''}To read only ${kept.map(labelOf).join(' and ')} as lists, use ${setting('sheets', sheets.join())}.`;
  });
}

/** Sorts several tables into those with lists, with places and with pools. The rest say nothing. */
function sorted(
  tables: readonly Table[],
  sides: readonly Table[],
  options: ReadSettings,
): Record<'lists' | 'places' | 'pools', Table[]> {
  const [layouts, more] = [tables, sides].map((some) =>
    some.map((table) => glanceAt(table, options)),
  );
  const othersOf = (layout: Layout, among: Layout[]): Layout[] =>
    [...among, ...more].filter((other) => other !== layout);
  const pools = layouts.slice(1).filter((layout) => holdsPools(layout, othersOf(layout, layouts)));
  if (
    pools.length === 0 &&
    layouts.length > 2 &&
    holdsPools(layouts[0], othersOf(layouts[0], layouts))
  )
    pools.push(layouts[0]);
  const rest = layouts.filter((layout) => !pools.includes(layout));
  const found = rest.filter((layout) => holdsLists(layout, othersOf(layout, rest), options));
  const likeliest =
    rest.find(({ capacity, columns }) => capacity < 0 && columns.width > 1) ?? rest[0];
  const lists = found.length > 0 ? found : [likeliest];
  const places = rest.filter(
    (layout) =>
      !lists.includes(layout) &&
      (layout.table.text.sheet === undefined || describesAgents(layout, lists)),
  );
  const tablesOf = (some: Layout[]): Table[] => some.map(({ table }) => table);
  return { lists: tablesOf(lists), places: tablesOf(places), pools: tablesOf(pools) };
}

function listCountError(plan: Plan, tables: readonly Table[], options: ReadSettings): InputError {
  const { lists } = plan;
  const among = (lists.length > 0 ? lists : tables).map(labelOf).slice(0, 8).join(', ');
  const sides = sidesAmong(lists, options);
  const ways = sides.length > 0 ? sides : lists.map((table) => [table]);
  const picks = pickingSheets(plan, ways.slice(0, 4));
  const mend = advice`Give one table of lists, or one for each side, and supervisors with ${setting('pools')}. ${picks.length > 0 ? picks : advice`Pick sheets with ${setting('sheets')}.`}`;
  return new InputError(
    'AMBIGUOUS_INPUT',
    `There are ${lists.length} tables of lists: ${among}.`,
    mend,
    { file: tables[0].text.file },
  );
}

export function planOf(inputs: Inputs, options: ReadSettings): Plan {
  const { tables } = inputs;
  const unused = new Map(
    inputs.spare.map((table) => [table, 'is not the sheet that was asked for']),
  );
  const picked =
    options.sheets && tables.length > 0 ? sheetsNamed(options.sheets, tables) : undefined;
  const [capacities, pools, costs] = [inputs.capacities, inputs.pools, inputs.costs].map(
    (given, kind) => [
      ...tables.filter((table) => NAMED_SHEETS[kind](table) && !picked?.includes(table)),
      ...(given ? [given] : []),
    ],
  );
  const rules = tables.filter(
    (table) =>
      tables.length > 1 && ruleOf(table) && !picked?.includes(table) && !table.traits?.isHidden,
  );
  const rest = tables.filter(
    (table) => ![...capacities, ...pools, ...costs, ...rules].includes(table),
  );
  const shown = rest.filter(({ traits }) => !traits?.isHidden);
  const open = picked
    ? [...picked, ...rest.filter(({ text }) => text.sheet === undefined)]
    : shown.length > 0
      ? shown
      : rest;
  const empty = open.find(({ sample }) => sample.length === 0);
  if (empty)
    throw new InputError(
      'INVALID_INSTANCE',
      'The table is empty.',
      'Give a row for each agent.',
      placeOfFile(empty.text),
    );
  const whole = withGroupsJoined(open, options);
  const roles =
    whole.length > 1 ? sorted(whole, capacities, options) : { lists: whole, places: [], pools: [] };
  const { lists } = roles;
  const plan: Plan = {
    lists,
    places: [...roles.places, ...capacities],
    pools: [...roles.pools, ...pools],
    costs,
    rules,
    unused,
    stated: new Set([...capacities, ...pools]),
  };
  if (tables.length > 0 && lists.length !== 1 && lists.length !== 2)
    throw listCountError(plan, tables, options);
  const used = Object.values(roles).flat().flatMap(sourcesOf);
  for (const table of rest.filter((each) => !used.includes(each)))
    unused.set(
      table,
      open.includes(table)
        ? 'has no lists and no places'
        : picked
          ? 'is not among the sheets named'
          : 'is hidden',
    );
  return plan;
}

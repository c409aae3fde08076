// A table with a row per place and no lists: its capacity, and perhaps its minimum and its supervisor.
// It may be about people too, as a table of mentors' capacities is.
import { InputError, type Place, type Preferences } from '@popmatch/graph-core';
import { advice, quote, setting } from '@popmatch/graph-core/internal';
import { placeAt, placeOfFile } from '../bytes/text.js';
import { UNSTATED } from '../draft.js';
import { Agents, NOBODY } from '../names/agents.js';
import { groupCalled, type GroupLabel } from '../names/group-names.js';
import type { ReadSettings } from '../options.js';
import { account, type Reading } from './account.js';
import { capacityAt, isNumber } from './cells.js';
import { isNumberOrLetter } from './columns.js';
import { cellsOf, type NameTest, sampleCells } from './evidence.js';
import { HEADERS } from './headers.js';
import { type Hints, type Layout, layoutUnder } from './layout.js';
import { RowFacts } from './row-facts.js';
import type { Rows } from './rows.js';
import { agentTest, sideHeadOf } from './side-tables.js';
import { rowsFrom, type Table } from './table.js';

/** The column options that can be about a table without lists. */
export const FOR_PLACES: Hints = {
  isMeant: (name, role) =>
    ['capacity', 'minimum', 'supervisor'].includes(role) ||
    (['name', 'ignored'].includes(role) && !isNumberOrLetter(name) && name !== 'none'),
};

/** Moves the role of name to the column with the most names in it. */
export function withNamesFound(layout: Layout, isName: NameTest): Layout {
  const { columns, name } = layout;
  if (name.some((column) => columns.isStated(column))) return layout;
  const countIn = (some: readonly number[]): number =>
    new Set(
      layout.table.sample
        .slice(layout.firstRow)
        .map(({ cells }) => some.map((column) => cells[column] ?? '').join(' '))
        .filter(isName),
    ).size;
  const [best] = [
    name,
    ...columns
      .free()
      .slice(0, 50)
      .map((column) => [column]),
  ]
    .map((some) => ({
      some,
      count:
        some.length === 0
          ? -1
          : countIn(some) / (some !== name && sampleCells(layout, some).every(isNumber) ? 2 : 1),
    }))
    .sort((a, b) => b.count - a.count);
  for (const column of name) columns.release(column);
  for (const column of best.some) columns.take(column, 'name');
  return { ...layout, name: best.some };
}

/** `isStated`: the user gave the table as capacities, so its one other column must hold them. */
export function placesLayout(
  table: Table,
  isName: NameTest,
  labels: readonly GroupLabel[],
  options: ReadSettings,
  isStated: boolean,
): Layout {
  let layout = withNamesFound(
    layoutUnder(table, sideHeadOf(table, isName, options), 'choices', options, FOR_PLACES),
    isName,
  );
  const { columns, group, header } = layout;
  // A place may have a "Type" or a "Category" that is no group.
  if (
    group >= 0 &&
    !columns.isStated(group) &&
    !cellsOf(layout, group).some((cell) => groupCalled(labels, cell) >= 0)
  ) {
    columns.release(group);
    layout = { ...layout, group: -1 };
  }
  if (layout.capacity >= 0) return layout;
  // With no header, the three columns of student-project allocation are name, capacity and supervisor.
  const isBare = header < 0 && columns.width === 3 && layout.name[0] === 0;
  if (isBare && cellsOf(layout, 1).every(isNumber) && !cellsOf(layout, 2).some(isNumber))
    columns.take(2, 'supervisor');
  const others = columns
    .free()
    .filter(
      (column) =>
        cellsOf(layout, column).length > 0 && !HEADERS.supervisor.test(columns.words[column] ?? ''),
    );
  const counts = others.filter(
    (column) =>
      cellsOf(layout, column).some(isNumber) && !HEADERS.identity.test(columns.words[column] ?? ''),
  );
  const isPlain =
    isStated ||
    header < 0 ||
    /\b(size|spaces|count|available|num|number|students|people)\b/.test(
      columns.words[counts[0]] ?? '',
    );
  if (counts.length === 1 && isPlain && (others.length === 1 || header >= 0))
    return { ...layout, capacity: columns.take(counts[0], 'capacity') };
  if (
    !isStated ||
    others.length === 0 ||
    (counts.length === 0 && (options.capacity !== undefined || layout.minimum >= 0))
  )
    return layout;
  const mend = advice`Give it the header "name,capacity", or name the column with ${setting('capacityColumn', counts.length > 0 && header >= 0 ? columns.spell(counts[0]) : undefined)}.`;
  throw new InputError(
    'INVALID_INSTANCE',
    'It is not clear which column of this table has the capacities.',
    mend,
    placeOfFile(table.text),
  );
}

export function nameIn(rows: Rows, { name }: Layout): string {
  return name
    .map((column) => rows.cell(column))
    .join(' ')
    .trim();
}

/** The group that a table with no group column is about, or -1 if its names do not settle that. */
function groupOfNames(agents: Agents, symbols: readonly number[], header: string): number {
  const { groups } = agents.roster;
  const counts = groups.map(
    (_, group) => symbols.filter((symbol) => agents.find(symbol, group) >= 0).length,
  );
  const fitting = [...groups.keys()].filter((group) => counts[group] === symbols.length);
  if (fitting.length < 2) return fitting[0] ?? -1;
  const called = groupCalled(groups, header);
  const whole = fitting.filter(
    (group) => groups[group].end - groups[group].start === symbols.length,
  );
  return called < 0 && whole.length === 1 ? whole[0] : called;
}

function noGroup({ groups }: Preferences, label: string, place: Place): InputError {
  const mend = `The groups are ${groups.map(({ name }) => quote(name)).join(' and ')}.`;
  return new InputError('INVALID_INSTANCE', `There is no group ${quote(label)}.`, mend, place);
}

/** Returns the group that the table is about, or -1, and a function that finds each row's agent, or -1. */
function agentFinder(
  preferences: Preferences,
  layout: Layout,
  { options, findings }: Reading,
): [number, (rows: Rows) => number] {
  const agents = Agents.of(preferences);
  const { groups } = preferences;
  const { table, firstRow, name, columns } = layout;
  const symbolAt = (rows: Rows): number =>
    name.length === 1
      ? rows.symbol(name[0], agents.names)
      : agents.names.internText(nameIn(rows, layout));
  const symbols: number[] = [];
  for (const rows = rowsFrom(table, firstRow); rows.next();) symbols.push(symbolAt(rows));
  const { capacitiesGroup } = options;
  const isOfPlaces = preferences.places && symbols.some((symbol) => agents.find(symbol, 1) >= 0);
  const usual =
    capacitiesGroup !== undefined
      ? groupCalled(groups, capacitiesGroup)
      : isOfPlaces
        ? 1
        : groupOfNames(agents, symbols, columns.headers[name[0]] ?? '');
  if (capacitiesGroup !== undefined && usual < 0)
    throw noGroup(preferences, capacitiesGroup, placeOfFile(table.text));
  const last = groups.length - 1;
  const agentAt = (rows: Rows): number => {
    const symbol = symbolAt(rows);
    const text = agents.names.text(symbol);
    let group = rows.isEmpty(layout.group) ? usual : groupCalled(groups, rows.cell(layout.group));
    if (group < 0 && !rows.isEmpty(layout.group))
      throw noGroup(preferences, rows.cell(layout.group), rows.place(layout.group));
    if (group < 0 && last > 0 && agents.find(symbol, 0) >= 0 && agents.find(symbol, last) >= 0) {
      const mend = advice`Set ${setting('capacitiesGroup')} to ${groups.map((each) => quote(each.name)).join(' or ')}, or give the table a group column.`;
      throw new InputError(
        'AMBIGUOUS_INPUT',
        `${quote(text)} is a name in both groups.`,
        mend,
        rows.place(),
      );
    }
    if (group < 0) group = agents.find(symbol, 0) < 0 ? last : 0;
    const agent = agents.find(symbol, group);
    if (text === '')
      rows.fail(
        'INVALID_INSTANCE',
        'The row has no name.',
        'Fill it in, or remove the row.',
        name[0],
      );
    else if (agent < 0 && !(agent === NOBODY && agents.corrections.size > 0))
      findings.fault(
        `${group} has no ${text}`,
        () => rows.place(name[0]),
        (count) => agents.whyMissing(text, group, count),
      );
    return agent;
  };
  return [layout.group < 0 ? usual : -1, agentAt];
}

export function withPlaces(
  preferences: Preferences,
  table: Table,
  reading: Reading,
  isStated: boolean,
  isPool?: NameTest,
): Preferences {
  const agents = Agents.of(preferences);
  const { agentCount, groups, placeOf, placeOfQuota = placeOf } = preferences;
  const isName: NameTest = preferences.places
    ? (text) => agents.findText(text, 1) >= 0
    : agentTest(agents);
  const layout = placesLayout(table, isName, groups, reading.options, isStated);
  const [usual, agentAt] = agentFinder(preferences, layout, reading);
  const facts = new RowFacts(preferences, layout, reading, isPool);
  const capacities = preferences.capacities?.slice() ?? new Int32Array(agentCount).fill(UNSTATED);
  const minimums = preferences.lowerQuotas?.slice() ?? new Int32Array(agentCount);
  /** By agent: where its row stands, plus 1. */
  const given = new Int32Array(agentCount);
  for (const rows = rowsFrom(table, layout.firstRow, reading.findings); rows.next();) {
    const agent = agentAt(rows);
    if (agent < 0) continue;
    for (const [loads, column, what] of [
      [capacities, layout.capacity, 'capacities'],
      [minimums, layout.minimum, 'minimums'],
    ] as const) {
      const load =
        capacityAt(rows, column, loads === minimums ? 'a minimum' : 'a capacity') ?? loads[agent];
      if (given[agent] > 0 && load !== loads[agent] && !reading.options.keepLast) {
        const lines = `on line ${placeAt(table.text, given[agent] - 1).line} and on line ${rows.place().line}`;
        rows.fail(
          'INVALID_CAPACITY',
          `${quote(nameIn(rows, layout))} has two ${what}, ${lines}.`,
          advice`Remove one, or use ${setting('keepLast')}.`,
          column,
        );
      }
      loads[agent] = load;
    }
    given[agent] = rows.position + 1;
    if (facts.isNeeded) facts.read(agent, rows);
  }
  const whose = usual >= 0 ? ` of ${quote(groups[usual].name)}` : '';
  account(
    reading,
    'places',
    layout,
    preferences.places && usual === 1 ? 'the places' : `the capacities${whose}`,
  );
  const rowOf = (agent: number): Place =>
    given[agent] > 0
      ? { ...placeAt(table.text, given[agent] - 1), column: layout.minimum + 1 }
      : (placeOfQuota?.(agent) ?? {});
  return {
    ...facts.result(),
    capacities,
    ...(layout.minimum >= 0 && { lowerQuotas: minimums, placeOfQuota: rowOf }),
  };
}

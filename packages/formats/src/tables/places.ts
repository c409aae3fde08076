// A table with a row per place and no lists: its capacity, and perhaps its minimum and its supervisor.
// It may be about people too, as a table of mentors' capacities is.
import { InputError, type Place, type Preferences, quote } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal';
import { placeAt, placeOfFile } from '../bytes/text.js';
import { UNSTATED } from '../draft.js';
import { Agents, NOBODY } from '../names/agents.js';
import { groupCalled, type GroupLabel } from '../names/group-names.js';
import type { ReadSettings } from '../options.js';
import { account, type Reading } from './account.js';
import { isNumber, quotasAt, RANGE } from './cells.js';
import { isNumberOrLetter } from './columns.js';
import { cellsOf, type NameTest, sampleCells } from './evidence.js';
import { HEADERS } from './headers.js';
import { type Hints, type Layout, layoutUnder } from './layout.js';
import { RowFacts } from './row-facts.js';
import type { Rows } from './rows.js';
import { agentTest, sideHeadOf } from './side-tables.js';
import { labelOf, rowsFrom, type Table } from './table.js';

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
  // Numbers that repeat are seats, even if some places are called so.
  const isCount = (some: readonly number[]): boolean => {
    const cells = sampleCells(layout, some);
    return (
      cells.every(isNumber) &&
      new Set(cells).size < cells.length / 2 &&
      new Set(sampleCells(layout, name)).size === cells.length
    );
  };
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
        some.length === 0 || (some !== name && isCount(some))
          ? -1
          : countIn(some) / (some !== name && sampleCells(layout, some).every(isNumber) ? 2 : 1),
    }))
    .sort((a, b) => b.count - a.count);
  for (const column of name) columns.release(column);
  for (const column of best.some) columns.take(column, 'name');
  return { ...layout, name: best.some };
}

/** A row of places above a row of their seats. */
function refuseTurned({ sample, text }: Table, isName: NameTest): void {
  const [names = [], seats = []] = sample.map(({ cells }) => cells);
  const isNamed = (cell: string): boolean => !isNumber(cell) && isName(cell);
  if (
    sample.length === 2 &&
    names.filter(isNamed).length > 1 &&
    seats.length > 2 &&
    seats.slice(1).every(isNumber)
  )
    throw new InputError(
      'INVALID_INSTANCE',
      'Each place seems to have a column.',
      'Give each place a row: copy the table, and paste it transposed.',
      placeOfFile(text),
    );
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
  refuseTurned(table, isName);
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
      cellsOf(layout, column).some(
        (cell) => isNumber(cell) || (isStated && header < 0 && RANGE.test(cell)),
      ) && !HEADERS.identity.test(columns.words[column] ?? ''),
  );
  const sizes = counts.filter((column) => HEADERS.size.test(columns.words[column] ?? ''));
  if (sizes.length === 1) return { ...layout, capacity: columns.take(sizes[0], 'capacity') };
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
  const isMostlyFirst =
    2 * symbols.slice(0, 200).filter((symbol) => agents.find(symbol, 0) >= 0).length >
    Math.min(symbols.length, 200);
  const likeliest = isMostlyFirst ? 0 : last;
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
    if (group < 0) group = [0, last].find((each) => agents.find(symbol, each) >= 0) ?? likeliest;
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

/** Where no header says "capacity", any column of small whole numbers may be meant as one. */
function warnOfUnusedSeats(layout: Layout, { findings }: Reading): void {
  const { columns, table, capacity } = layout;
  const counts = columns.free().filter((column) => {
    const [cells, words] = [cellsOf(layout, column), columns.words[column] ?? ''];
    const isOther = [HEADERS.identity, HEADERS.fact, HEADERS.howMany, HEADERS.quota].some(
      (pattern) => pattern.test(words),
    );
    return !isOther && cells.length > 0 && cells.every((cell) => /^\d{1,3}$/.test(cell));
  });
  if (capacity >= 0 || counts.length === 0) return;
  const ways = counts
    .slice(0, 3)
    .flatMap(
      (column, at) =>
        advice`${at > 0 ? ' or ' : ''}${setting('capacityColumn', columns.spell(column))}`,
    );
  findings.warn(
    `No column of ${labelOf(table)} is headed as seats, so the numbers in ${columns.describe(counts)} are not used.`,
    advice`If they are seats, use ${ways}.`,
  );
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
  const isPlace: NameTest = (text) => agents.findText(text, 1) >= 0;
  const isOfPlaces = preferences.places && table.sample.some(({ cells }) => cells.some(isPlace));
  const isName = isOfPlaces ? isPlace : agentTest(agents);
  const layout = placesLayout(table, isName, groups, reading.options, isStated);
  const [usual, agentAt] = agentFinder(preferences, layout, reading);
  const facts = new RowFacts(preferences, layout, reading, isPool);
  const capacities = preferences.capacities?.slice() ?? new Int32Array(agentCount).fill(UNSTATED);
  const minimums = preferences.lowerQuotas?.slice() ?? new Int32Array(agentCount);
  const minimumColumn = layout.minimum >= 0 ? layout.minimum : layout.capacity;
  /** By agent: where its row stands, plus 1. */
  const given = new Int32Array(agentCount);
  for (const rows = rowsFrom(table, layout.firstRow, reading.findings); rows.next();) {
    const agent = agentAt(rows);
    if (agent < 0) continue;
    const { capacity, minimum } = quotasAt(rows, layout);
    for (const [loads, stated, column, what] of [
      [capacities, capacity, layout.capacity, 'capacities'],
      [minimums, minimum, minimumColumn, 'minimums'],
    ] as const) {
      const load = stated ?? loads[agent];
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
  if (usual === 1 && reading.options.capacity === undefined) warnOfUnusedSeats(layout, reading);
  const rowOf = (agent: number): Place =>
    given[agent] > 0
      ? { ...placeAt(table.text, given[agent] - 1), column: minimumColumn + 1 }
      : (placeOfQuota?.(agent) ?? {});
  return {
    ...facts.result(),
    capacities,
    ...((layout.minimum >= 0 || minimums.some((least, agent) => least > 0 && given[agent] > 0)) && {
      lowerQuotas: minimums,
      placeOfQuota: rowOf,
    }),
  };
}

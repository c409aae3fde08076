// A table with a row per place and no lists: its capacity, and perhaps its minimum and its supervisor.
// It may be about people too, as a table of mentors' capacities is.
import { InputError, type Place, type Preferences } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { nameList, quote } from '@popmatch/graph-core/text';
import { placeAt, placeOfFile } from '../bytes/text.js';
import { UNSTATED } from '../draft.js';
import { Agents, NOBODY } from '../names/agents.js';
import { groupCalled } from '../names/group-names.js';
import { account, type Reading } from './account.js';
import { quotasAt } from './cells.js';
import { cellsOf, type NameTest } from './evidence.js';
import { HEADERS } from './headers.js';
import type { Layout } from './layout.js';
import { placesLayout } from './places-layout.js';
import { RowFacts } from './row-facts.js';
import type { Rows } from './rows.js';
import { agentTest } from './side-tables.js';
import { labelOf, rowsFrom, type Table } from './table.js';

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
  for (const rows = rowsFrom(table, firstRow); rows.next();)
    if (name.some((column) => !rows.isEmpty(column))) symbols.push(symbolAt(rows));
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

/** Tells a row with no name that adds up the seats above it, and warns of it. It must see every row. */
function sumTest(layout: Layout, { findings }: Reading): (rows: Rows) => boolean {
  let sum = 0;
  return (rows) => {
    const seats = rows.plainNumber(layout.capacity);
    if (seats !== sum || nameIn(rows, layout) !== '') {
      sum += seats || 0;
      return false;
    }
    const place = rows.place();
    const problem = `Skipped line ${place.line} of ${labelOf(layout.table)}, which adds up the seats.`;
    findings.warn(problem, undefined, [place]);
    return true;
  };
}

function warnOfSecondRows(rows: Map<string, Place>, table: Table, { findings }: Reading): void {
  if (rows.size > 0 && findings.faultCount === 0)
    findings.warn(
      `${labelOf(table)} has several rows for ${nameList([...rows.keys()], 5)}, whose seats are not added up.`,
      'If each row has seats of its own, give their sum in one row.',
      [...rows.values()],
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
  const [isSum, again] = [sumTest(layout, reading), new Map<string, Place>()];
  for (const rows = rowsFrom(table, layout.firstRow, reading.findings); rows.next();) {
    const agent = isSum(rows) ? -1 : agentAt(rows);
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
    if (given[agent] > 0) again.set(quote(nameIn(rows, layout)), rows.place());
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
  warnOfSecondRows(again, table, reading);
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

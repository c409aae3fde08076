// The tables of capacities and of costs, which go with lists in any format.
import { InputError, type Preferences, quote } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal';
import { placeAt, placeOfFile } from '../bytes/text.js';
import { Agents } from '../names/agents.js';
import { groupCalled } from '../names/group-names.js';
import { PairList } from '../names/pair-list.js';
import type { ReadOptions, Remarks } from '../options.js';
import { capacityAt, costAt, refuseLowerQuotaAt } from './cells.js';
import { Columns } from './columns.js';
import { HEADERS } from './headers.js';
import { firstFullRow, isNumber, sampleCells } from './layout.js';
import { labelOf, rowsFrom, type Table } from './table.js';

/** The first row is a header unless it ends in a number and starts with an agent. */
function headedColumns(table: Table, agents: Agents): { columns: Columns; firstRow: number } {
  const top = firstFullRow(table);
  const cells = table.sample[top]?.cells ?? [];
  const isData = cells.some((cell) => isAgent(agents, cell)) || isNumber(cells.at(-1) ?? '');
  const columns = new Columns(
    isData ? [] : cells,
    Math.max(0, ...table.sample.map((row) => row.cells.length)),
  );
  const firstRow = isData ? top : top + 1;
  for (const column of columns.free()) {
    if (!columns.headers[column] && sampleCells(table, firstRow, [column]).length === 0)
      columns.take(column);
  }
  return { columns, firstRow };
}

function isAgent(agents: Agents, cell: string): boolean {
  return agents.roster.groups.some((_, group) => agents.findText(cell, group) >= 0);
}

/** The free columns with the most agents' names in them, from the left. */
export function takeAgentColumns(
  table: Table,
  firstRow: number,
  columns: Columns,
  agents: Agents,
  count: number,
): number[] {
  const scored = columns
    .free()
    .slice(0, 50)
    .map((column) => {
      const known = sampleCells(table, firstRow, [column]).filter((cell) => isAgent(agents, cell));
      return {
        column,
        score:
          columns.headers[column] === '' && known.every(isNumber) ? known.length / 2 : known.length,
      };
    });
  const best = scored.sort((a, b) => b.score - a.score).slice(0, count);
  return best.map(({ column }) => columns.take(column)).sort((a, b) => a - b);
}

/** Takes the column of values: by its header, or else the last one. */
function takeValues(
  table: Table,
  columns: Columns,
  pattern: RegExp,
  count: number,
  expected: string,
): number {
  const headed = columns.takeMatching(pattern);
  const free = columns.free();
  if (headed >= 0 ? free.length >= count : free.length === count + 1)
    return headed >= 0 ? headed : columns.take(free[count]);
  throw new InputError(
    'INVALID_INSTANCE',
    'The columns of this table are not clear.',
    `Give it the header ${expected}.`,
    placeOfFile(table.text),
  );
}

function requireGroup(agents: Agents, label: string, place: () => InputError['place']): number {
  const { groups } = agents.roster;
  const group = groupCalled(groups, label);
  if (group >= 0) return group;
  const mend = `The groups are ${groups.map(({ name }) => quote(name)).join(' and ')}.`;
  throw new InputError('INVALID_INSTANCE', `There is no group ${quote(label)}.`, mend, place());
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

function groupOfName(agents: Agents, symbol: number, place: () => InputError['place']): number {
  const { groups } = agents.roster;
  const last = groups.length - 1;
  if (agents.find(symbol, 0) < 0) return last;
  if (last === 0 || agents.find(symbol, last) < 0) return 0;
  const mend = advice`Set ${setting('capacitiesGroup')} to ${groups.map(({ name }) => quote(name)).join(' or ')}, or give the table a group column.`;
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `${quote(agents.names.text(symbol))} is a name in both groups.`,
    mend,
    place(),
  );
}

export function withCapacities(
  preferences: Preferences,
  table: Table,
  options: ReadOptions,
  remarks: Remarks,
): Preferences {
  const agents = Agents.of(preferences);
  const { columns, firstRow } = headedColumns(table, agents);
  const [lowerQuota, groupColumn] = [
    columns.takeMatching(HEADERS.lowerQuota),
    columns.takeMatching(HEADERS.group),
  ];
  const named = columns.takeNamed(options.capacityColumn);
  const seats =
    named >= 0 ? named : takeValues(table, columns, HEADERS.capacity, 1, '"name,capacity"');
  const [name = 0] = takeAgentColumns(table, firstRow, columns, agents, 1);
  const symbols: number[] = [];
  for (const rows = rowsFrom(table, firstRow); rows.next();)
    symbols.push(rows.symbol(name, agents.names));
  const usual =
    options.capacitiesGroup === undefined
      ? groupOfNames(agents, symbols, columns.headers[name] ?? '')
      : requireGroup(agents, options.capacitiesGroup, () => placeOfFile(table.text));
  const capacities =
    preferences.capacities?.slice() ?? new Int32Array(preferences.agentCount).fill(1);
  /** By agent: where its row stands, plus 1. */
  const given = new Int32Array(capacities.length);
  const rows = rowsFrom(table, firstRow);
  const place = (): InputError['place'] => rows.place();
  for (const symbol of symbols) {
    rows.next();
    let group = rows.isEmpty(groupColumn)
      ? usual
      : requireGroup(agents, rows.cell(groupColumn), place);
    if (group < 0) group = groupOfName(agents, symbol, place);
    const agent = agents.find(symbol, group);
    if (agent < 0) throw agents.missing(rows.cell(name), group, place());
    refuseLowerQuotaAt(rows, lowerQuota);
    const capacity = capacityAt(rows, seats) ?? capacities[agent];
    if (given[agent] > 0 && capacity !== capacities[agent] && !options.keepLast) {
      const lines = `on line ${placeAt(table.text, given[agent] - 1).line} and on line ${place().line}`;
      throw new InputError(
        'INVALID_CAPACITY',
        `${quote(rows.cell(name))} has two capacities, ${lines}.`,
        advice`Remove one, or use ${setting('keepLast')}.`,
        place(),
      );
    }
    capacities[agent] = capacity;
    given[agent] = rows.position + 1;
  }
  const whose = usual >= 0 && groupColumn < 0 ? ` of ${quote(preferences.groups[usual].name)}` : '';
  remarks.notes.push(`Read ${labelOf(table)} as the capacities${whose}.`);
  return { ...preferences, capacities };
}

/** Whether two headers name the groups, the second group first. */
export function isTurned({ roster: { groups } }: Agents, first = '', second = ''): boolean {
  return (
    groups.length === 2 && (groupCalled(groups, first) === 1 || groupCalled(groups, second) === 0)
  );
}

export function withCosts(preferences: Preferences, table: Table, remarks: Remarks): Preferences {
  const agents = Agents.of(preferences);
  const { columns, firstRow } = headedColumns(table, agents);
  const cost = takeValues(
    table,
    columns,
    HEADERS.cost,
    2,
    '"agent,partner,cost", with a row for each pair',
  );
  const [first, second] = takeAgentColumns(table, firstRow, columns, agents, 2);
  const list = new PairList(table.text);
  const values: number[] = [];
  for (const rows = rowsFrom(table, firstRow); rows.next();) {
    const value = costAt(rows, cost);
    if (value === undefined) continue;
    list.add(rows.symbol(first, agents.names), rows.symbol(second, agents.names), rows.position);
    values.push(value);
  }
  if (preferences.costs)
    remarks.warnings.push(`The costs in ${labelOf(table)} replace those that came with the lists.`);
  const pairs = list.resolve(
    agents,
    isTurned(agents, columns.headers[first], columns.headers[second]),
  );
  return { ...preferences, costs: { pairs, values: new Float64Array(values) } };
}

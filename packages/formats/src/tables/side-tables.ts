// What the tables without lists share: finding their header and their columns of names. And the
// table of costs. They go with lists in any format.
import { InputError, type Preferences } from '@popmatch/graph-core';
import { placeOfFile } from '../bytes/text.js';
import { Agents } from '../names/agents.js';
import { groupCalled, nounIn } from '../names/group-names.js';
import { PairList } from '../names/pair-list.js';
import type { ReadSettings } from '../options.js';
import { accountForCells, type Reading } from './account.js';
import { costAt, isNumber } from './cells.js';
import { Columns } from './columns.js';
import { type NameTest, sampleCells } from './evidence.js';
import { firstFullRow, type Head, headOf } from './header-row.js';
import { HEADERS, NAME_HEADERS, wordsOf } from './headers.js';
import type { Layout } from './layout.js';
import { labelOf, rowsFrom, type Table } from './table.js';

/** The first row is a header unless it has a name in it or ends in a number. */
export function sideHeadOf(table: Table, isName: NameTest, options: ReadSettings): Head {
  const isData = (cells: readonly string[]): boolean =>
    cells.some(isName) || isNumber(cells.at(-1) ?? '');
  const recognised = headOf(table, { ...options, header: undefined });
  const isSure = recognised.headers.some(
    (cell) => HEADERS.capacity.test(wordsOf(cell)) && !isName(cell),
  );
  // Whatever titles there are, the first word for seats is in the header if a number stands below it.
  const rows = table.sample.slice(0, 12).map(({ cells }) => cells);
  const seatsIn = (cells: readonly string[] = []): number =>
    cells.findIndex((cell, column) => column > 0 && HEADERS.capacity.test(wordsOf(cell)));
  const row = rows.findIndex((cells) => seatsIn(cells) >= 0 || cells.some(isName));
  if (
    row > Math.max(recognised.header, 0) &&
    !rows[row].some((cell) => isName(cell) || isNumber(cell)) &&
    isNumber(rows[row + 1]?.[seatsIn(rows[row])] ?? '')
  )
    return { headers: rows[row], header: row, firstRow: row + 1 };
  if (
    recognised.header >= 0 &&
    (isSure ? !isNumber(recognised.headers[1] ?? '') : !isData(recognised.headers))
  )
    return recognised;
  const top = firstFullRow(table);
  const cells = table.sample[top]?.cells ?? [];
  // Over one column, only a word such as "Club" is a header: anything else is a place that nobody chose.
  const words = wordsOf(cells[0] ?? '');
  const isHeader =
    cells.length > 1 ||
    NAME_HEADERS.some((pattern) => pattern.test(words)) ||
    (nounIn(words) !== undefined && !words.includes(' '));
  return isHeader && !isData(cells)
    ? { headers: cells, header: top, firstRow: top + 1 }
    : { headers: [], header: -1, firstRow: top };
}

export function agentTest(agents: Agents): NameTest {
  return (cell) => agents.roster.groups.some((_, group) => agents.findText(cell, group) >= 0);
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
      const known = sampleCells({ table, firstRow }, [column]).filter(agentTest(agents));
      return {
        column,
        score:
          columns.headers[column] === '' && known.every(isNumber) ? known.length / 2 : known.length,
      };
    });
  const best = scored.sort((a, b) => b.score - a.score).slice(0, count);
  return best.map(({ column }) => columns.take(column, 'name')).sort((a, b) => a - b);
}

/** Whether two headers name the groups, the second group first. */
export function isTurned({ roster: { groups } }: Agents, first = '', second = ''): boolean {
  return (
    groups.length === 2 && (groupCalled(groups, first) === 1 || groupCalled(groups, second) === 0)
  );
}

/** The layout of a table with a row per pair of agents, before any column has a role. */
export function pairsHead(table: Table, agents: Agents): Layout {
  const { headers, header, firstRow } = sideHeadOf(table, agentTest(agents), {});
  const columns = new Columns(headers, Math.max(0, ...table.sample.map((row) => row.cells.length)));
  return {
    table,
    shape: 'pairs',
    header,
    firstRow,
    columns,
    name: [],
    group: -1,
    capacity: -1,
    minimum: -1,
  };
}

export function withCosts(
  preferences: Preferences,
  table: Table,
  { findings, uses }: Reading,
): Preferences {
  const agents = Agents.of(preferences);
  const layout = pairsHead(table, agents);
  const { columns, firstRow } = layout;
  const { headers } = columns;
  for (const column of columns.free())
    if (!headers[column] && sampleCells({ table, firstRow }, [column]).length === 0)
      columns.take(column);
  const headed = columns.takeMatching(HEADERS.cost, 'cost');
  const free = columns.free();
  if (headed >= 0 ? free.length < 2 : free.length !== 3) {
    const mend = 'Give it the header "agent,partner,cost", with a row for each pair.';
    throw new InputError(
      'INVALID_INSTANCE',
      'The columns of this table are not clear.',
      mend,
      placeOfFile(table.text),
    );
  }
  const cost = headed >= 0 ? headed : columns.take(free[2], 'cost');
  const [first, second] = takeAgentColumns(table, firstRow, columns, agents, 2);
  columns.take(second, 'candidate');
  uses.push({ table, role: 'costs', layout: { ...layout, name: [first] } });
  if (columns.free().length > 0)
    findings.note(
      `Read ${labelOf(table)} as the costs. Ignored ${columns.describe(columns.free(), 25)}.`,
    );
  accountForCells(table, findings, (_, column) => !columns.isFree(column));
  const list = new PairList(table.text);
  const values: number[] = [];
  for (const rows = rowsFrom(table, firstRow, findings); rows.next();) {
    const value = costAt(rows, cost);
    if (value === undefined) continue;
    list.add(rows.symbol(first, agents.names), rows.symbol(second, agents.names), rows.position);
    values.push(value);
  }
  if (preferences.costs)
    findings.warn(`The costs in ${labelOf(table)} replace those that came with the lists.`);
  const pairs = list.resolve(agents, isTurned(agents, headers[first], headers[second]));
  return { ...preferences, costs: { pairs, values: new Float64Array(values) } };
}

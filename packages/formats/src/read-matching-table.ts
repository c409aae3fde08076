// A matching as a table: two columns of names, or the row per agent that writeAssignment gives.
import { InputError, type Instance, type Roster, type Timetable } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { sessionName } from '@popmatch/graph-core/internal/event';
import { quote } from '@popmatch/graph-core/text';
import { placeAt, placeOfFile } from './bytes/text.js';
import { Agents, NOBODY } from './names/agents.js';
import { fold, meansNothing } from './names/fold.js';
import { groupCalled, isTurned } from './names/group-names.js';
import { PairList } from './names/pair-list.js';
import { type Role, ROLES } from './roles/index.js';
import { plainness, says } from './roles/spec.js';
import { isNumber } from './tables/cells.js';
import { wordsOf } from './tables/headers.js';
import { firstFullRow, rowsFrom, type Table } from './tables/table.js';
import { twoColumnsOfNames } from './tables/values.js';

/** The pairs of a matching file, before they are held against any lists. */
export interface StatedPairs {
  /** Two agents for each pair. */
  readonly agents: Int32Array;
  readonly placeOf: (pair: number) => InputError['place'];
}

/** Takes the pairs that name someone who is not in the roster. Without it, such a name is an error. */
export type Strangers = [string, string][] | undefined;

const isHeaderWord = (cell: string): boolean =>
  /^(group|name|agent|partner|rank|score|cost)$/i.test(cell.trim());

/** Where a pair may stand once from each side, its second mention is dropped. */
function withoutMirrors(
  roster: Roster,
  table: Table,
  pairs: Int32Array,
  placeOf: (pair: number) => InputError['place'],
  hasRow?: Uint8Array,
): StatedPairs {
  const keyOf = (agent: number, partner: number): number => agent * roster.agentCount + partner;
  const keys = new Set<number>();
  for (let at = 0; at < pairs.length; at += 2) keys.add(keyOf(pairs[at], pairs[at + 1]));
  const [kept, sources] = [new IntList(), new IntList()];
  for (let at = 0; at < pairs.length; at += 2) {
    const [agent, partner] = [pairs[at], pairs[at + 1]];
    const isMirrored = keys.has(keyOf(partner, agent));
    if (!isMirrored && hasRow?.[partner]) {
      const [name, other] = [agent, partner].map((one) => quote(roster.nameOf(one)));
      const problem = `${name} has the partner ${other}, but no row of ${other} says so.`;
      const mend = 'Change the rows of both agents, or keep the rows of only one group.';
      throw new InputError('INVALID_MATCHING', problem, mend, {
        ...placeOfFile(table.text),
        ...placeOf(at / 2),
      });
    }
    if (isMirrored && agent > partner) continue;
    kept.push(agent);
    kept.push(partner);
    sources.push(at / 2);
  }
  return { agents: kept.view(), placeOf: (pair) => placeOf(sources.get(pair)) };
}

function readRowPerAgent(
  roster: Roster,
  table: Table,
  firstRow: number,
  [groupColumn, name, partner]: number[],
  strangers: Strangers,
): StatedPairs {
  const agents = Agents.of(roster);
  const [pairs, positions] = [new IntList(), new IntList()];
  const hasRow = new Uint8Array(roster.agentCount);
  const groups = new Map<string, number>();
  for (const rows = rowsFrom(table, firstRow); rows.next();) {
    const label = rows.cell(groupColumn);
    const symbol = rows.symbol(name, agents.names);
    // A file may have been renamed since, and its group with it; the groups come in order.
    if (!groups.has(label)) {
      const called = groupCalled(roster.groups, label);
      const next = Math.min(groups.size, agents.opposite(0));
      groups.set(
        label,
        called >= 0 ? called : agents.find(symbol, next) >= 0 ? next : agents.opposite(next),
      );
    }
    const group = groups.get(label) ?? 0;
    const agent = agents.find(symbol, group);
    const other = rows.isEmpty(partner)
      ? NOBODY
      : agents.find(rows.symbol(partner, agents.names), agents.opposite(group));
    if (strangers && (agent < 0 || (other < 0 && other !== NOBODY))) {
      if (group === 0 && other !== NOBODY) strangers.push([rows.cell(name), rows.cell(partner)]);
      continue;
    }
    if (agent < 0) throw agents.missing(rows.cell(name), group, rows.place(name));
    hasRow[agent] = 1;
    if (other === NOBODY) continue;
    if (other < 0)
      throw agents.missing(rows.cell(partner), agents.opposite(group), rows.place(partner));
    pairs.push(agent);
    pairs.push(other);
    positions.push(rows.position);
  }
  return withoutMirrors(
    roster,
    table,
    pairs.view(),
    (pair) => placeAt(table.text, positions.get(pair)),
    hasRow,
  );
}

/** A column for each period, or one that names the period of each row. Undefined if the table has neither. */
function readTimetable(
  table: Table,
  firstRow: number,
  headers: readonly string[],
  roster: Roster,
  { sessions }: Timetable,
): StatedPairs | undefined {
  const periods = new Map(Array.from(sessions.values(), ({ period }) => [fold(period), period]));
  const wide = [...headers.keys()].filter((column) => periods.has(fold(headers[column])));
  const long = headers.findIndex((header) => says(header, ROLES.period) === 2);
  const [name, place] = [...headers.keys()].filter((column) => column !== long);
  if (wide.length === 0 && long < 0) return undefined;
  const [agents, list] = [Agents.of(roster), new PairList(table.text)];
  for (const rows = rowsFrom(table, firstRow); rows.next();)
    for (const column of (wide.length > 0 ? wide : [place]).filter(
      (at) => !meansNothing(rows.cell(at)),
    )) {
      const session = sessionName(
        rows.cell(column),
        wide.length > 0 ? headers[column] : rows.cell(long),
      );
      list.add(rows.symbol(name, agents.names), agents.names.internText(session), rows.position);
    }
  return { agents: list.resolve(agents), placeOf: list.placeOf };
}

export function readMatchingTable(table: Table, roster: Roster, strangers: Strangers): StatedPairs {
  const agents = Agents.of(roster);
  const isAgent = (cell: string): boolean =>
    roster.groups.some((_, group) => agents.findText(cell, group) >= 0);
  const top = firstFullRow(table);
  const cells = table.top[top]?.cells ?? [];
  // An agent may be called Name or Rank, so a header word counts as a name only if the row is a pair.
  const isPair = cells.length < 4 && cells.length > 1 && cells.slice(0, 2).every(isAgent);
  const isName = (cell: string): boolean => isAgent(cell) && (isPair || !isHeaderWord(cell));
  const hasHeader = cells.length > 1 && !cells.some((cell) => isName(cell) || isNumber(cell));
  const firstRow = top + Number(hasHeader);
  const headers = hasHeader ? cells : [];
  if (headers.some((header) => /^Tickets of \d+$/.test(header)))
    throw new InputError(
      'INVALID_MATCHING',
      'This table has the odds of a lottery, and not who was placed where.',
      'Give the result of the draw.',
    );
  const headed = (role: Role): number =>
    headers.findIndex((header) => plainness(wordsOf(header), ROLES[role]) === 2);
  const own = (['group', 'name', 'candidate'] as const).map(headed);
  if (own.every((column) => column >= 0))
    return readRowPerAgent(roster, table, firstRow, own, strangers);
  const { timetable } = roster as Partial<Instance>;
  if (timetable) {
    const scheduled = readTimetable(table, firstRow, headers, roster, timetable);
    if (scheduled) return scheduled;
  }
  const open = new Set(Array(Math.max(2, ...table.top.map((row) => row.cells.length))).keys());
  for (const role of ['rank', 'score', 'cost'] as const)
    if (open.size > 2) open.delete(headed(role));
  // GraphMatching writes agent, partner and rank with no header, and a rank may look like a name.
  if (!hasHeader && open.size === 3 && cells[0] !== '' && isNumber(cells[2] ?? '')) open.delete(2);
  const [first, second] = twoColumnsOfNames(table, firstRow, headers, [...open], isAgent);
  const list = new PairList(table.text);
  const isNobody = (symbol: number): boolean =>
    roster.groups.every((_, group) => agents.find(symbol, group) === NOBODY);
  for (const rows = rowsFrom(table, firstRow); rows.next();) {
    const symbols = [rows.symbol(first, agents.names), rows.symbol(second, agents.names)];
    const named = symbols.filter((symbol) => !isNobody(symbol));
    const isStrange = strangers && !named.every((symbol) => isAgent(agents.names.text(symbol)));
    if (isStrange && named.length === 2) strangers.push([rows.cell(first), rows.cell(second)]);
    if (isStrange) continue;
    if (named.length === 2) list.add(symbols[0], symbols[1], rows.position);
    else if (named.length === 1 && !isAgent(agents.names.text(named[0])))
      throw agents.missing(agents.names.text(named[0]), 0, rows.place());
  }
  const pairs = list.resolve(agents, isTurned(roster, headers[first], headers[second]));
  if (roster.groups.length === 2) return { agents: pairs, placeOf: list.placeOf };
  return withoutMirrors(roster, table, pairs, list.placeOf);
}

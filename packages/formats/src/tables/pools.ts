// A table with a row per pool, such as a supervisor: its capacity, and perhaps its minimum, its members
// and its choices. Without members, a pool has the places that name it as their supervisor.
import { InputError, type Pool, type Preferences } from '@popmatch/graph-core';
import { advice, nearestName, setting } from '@popmatch/graph-core/internal/messages';
import { nameList, quote } from '@popmatch/graph-core/text';
import { placeOfFile } from '../bytes/text.js';
import { Agents, agentsByNumber, NOBODY } from '../names/agents.js';
import { fold, meansNothing } from '../names/fold.js';
import { type ListSink, ListSplitter } from '../names/split-list.js';
import { separatorOf, splitTyped } from '../names/typed-lists.js';
import { account, type Reading } from './account.js';
import { quotasAt } from './cells.js';
import type { Layout } from './layout.js';
import { nameIn } from './places.js';
import { poolsLayout } from './pools-layout.js';
import type { Rows } from './rows.js';
import { labelOf, rowsFrom, type Table } from './table.js';

/** Finds places by name, and by the bare number that ends their names, as `48` for "Project 48". */
function placeFinder(agents: Agents): (name: string) => number {
  const byNumber = agentsByNumber(agents.roster, 1);
  return (name) => {
    const place = agents.findText(name, 1);
    return place >= 0 ? place : (byNumber.get(fold(name)) ?? place);
  };
}

/** Reads the cells of one row. */
class PoolReader {
  /** The members that nobody chose and no table lists. */
  readonly unchosen: string[] = [];
  readonly agents: Agents;
  readonly findPlace: (name: string) => number;
  private splitter?: ListSplitter;

  constructor(
    preferences: Preferences,
    private readonly reading: Reading,
    private readonly arePlacesKnown: boolean,
  ) {
    this.agents = Agents.of(preferences);
    this.findPlace = placeFinder(this.agents);
  }

  /** A member is a place, or a pool in an earlier row. */
  members(rows: Rows, column: number, pools: ReadonlyMap<string, Pool>): number[] {
    const cell = rows.cell(column);
    if (meansNothing(cell)) return [];
    const find = (name: string): readonly number[] | undefined =>
      this.findPlace(name) >= 0 ? [this.findPlace(name)] : pools.get(fold(name))?.members;
    const pieces = find(cell) ? [cell] : splitTyped(cell, separatorOf([cell]));
    return pieces.flatMap((piece) => {
      const words = piece.split(/\s+/);
      const names =
        !find(piece) &&
        words.some(find) &&
        words.length > 1 &&
        !(words.length === 2 && !find(words[0]))
          ? words
          : [piece];
      return names.flatMap((name) => {
        const { groups, nameOf } = this.agents.roster;
        const found = find(name);
        if (found) return found;
        if (!this.arePlacesKnown && nearestName(name, groups[1], nameOf) === null)
          this.unchosen.push(name);
        else this.stranger(name, 1, rows, column);
        return [];
      });
    });
  }

  list(rows: Rows, chosen: readonly number[], width: number): number[][] {
    const { agents } = this;
    const list: number[][] = [];
    const beyond = chosen.includes(width - 1)
      ? Array.from({ length: rows.width - width }, (_, at) => width + at)
      : [];
    let column = 0;
    const sink: ListSink = {
      add: (agent, isTied) => (isTied ? list.at(-1)?.push(agent) : list.push([agent])),
      stranger: (name) => this.stranger(name, 0, rows, column),
    };
    for (column of [...chosen, ...beyond]) {
      if (rows.isEmpty(column)) continue;
      if (chosen.length + beyond.length === 1) {
        if (!(this.splitter ??= new ListSplitter(agents)).split(rows.cell(column), 0, sink))
          rows.fail(
            'SYNTAX',
            `The brackets in ${quote(rows.cell(column))} do not mark ties.`,
            'Write a tie as (A, B).',
            column,
          );
        continue;
      }
      const agent = agents.find(rows.symbol(column, agents.names), 0);
      if (agent >= 0) sink.add(agent, false);
      else if (agent !== NOBODY) sink.stranger(rows.cell(column));
    }
    return list;
  }

  private stranger(name: string, group: number, rows: Rows, column: number): void {
    if (this.agents.findText(name, group) === NOBODY) return;
    this.reading.findings.fault(
      `a pool has ${group} ${name}`,
      () => rows.place(column),
      (count) => this.agents.whyMissing(name, group, count),
    );
  }
}

/** A supervisor whom a place names, but who has no row, is most likely misspelt. */
function refuseRowless(
  rowless: readonly Pool[],
  stated: readonly Pool[],
  table: Table,
  { findings }: Reading,
): void {
  for (const { name, place = {} } of rowless) {
    findings.fault(
      `no pool ${name}`,
      () => place,
      () => {
        const nearest = nearestName(
          name,
          { name: '', start: 0, end: stated.length },
          (at) => stated[at].name,
        );
        const { file = '', sheet, line = 0, column } = place;
        return {
          code: 'UNKNOWN_AGENT',
          problem: `The supervisor ${quote(name)} has no row in ${labelOf(table)}.`,
          advice: `${nearest === null ? '' : `The nearest name is ${quote(nearest)}. `}Mend the spelling, or add the row.`,
          fixes:
            nearest === null
              ? []
              : [
                  {
                    label: `Use ${nearest}`,
                    options: { edits: [{ file, sheet, line, column, text: nearest }] },
                  },
                ],
        };
      },
    );
  }
}

/** Adds each row to `pools`, which are by folded name, and returns the names that have a row. */
function readRows(
  layout: Layout,
  reader: PoolReader,
  pools: Map<string, Pool>,
  reading: Reading,
): Set<string> {
  const { table, columns } = layout;
  const [memberColumns, chosen] = [columns.all('members'), columns.all('choice')];
  const seen = new Set<string>();
  for (const rows = rowsFrom(table, layout.firstRow, reading.findings); rows.next();) {
    const name = nameIn(rows, layout);
    if (name === '')
      rows.fail(
        'INVALID_INSTANCE',
        'The row has no name.',
        'Fill it in, or remove the row.',
        layout.name[0],
      );
    const before = pools.get(fold(name));
    const { capacity = before?.capacity, minimum: lowerQuota = before?.lowerQuota } = quotasAt(
      rows,
      layout,
    );
    // A pool may have a row for each of its members.
    if (
      seen.has(fold(name)) &&
      (memberColumns.length === 0 ||
        chosen.length > 0 ||
        (before?.capacity ?? capacity) !== capacity)
    )
      rows.fail(
        'DUPLICATE_AGENT',
        `The pool ${quote(name)} has two rows.`,
        'Keep one of them.',
        layout.name[0],
      );
    seen.add(fold(name));
    const members = [
      ...new Set([
        ...(before?.members ?? []),
        ...memberColumns.flatMap((column) => reader.members(rows, column, pools)),
      ]),
    ];
    const list = chosen.length > 0 ? reader.list(rows, chosen, columns.width) : before?.list;
    pools.set(fold(name), {
      name: before?.name ?? name,
      members,
      capacity,
      lowerQuota,
      list,
      place: rows.place(),
    });
  }
  return seen;
}

/** `arePlacesKnown` is false if the places are only the names that were chosen. */
export function withPools(
  preferences: Preferences,
  table: Table,
  reading: Reading,
  arePlacesKnown: boolean,
): Preferences {
  if (preferences.groups.length < 2) {
    const mend = advice`Give two groups, or use ${setting('choicesAre', 'places')} if the choices are places.`;
    throw new InputError(
      'UNSUPPORTED',
      'Pools hold places, but the lists are those of roommates.',
      mend,
      placeOfFile(table.text),
    );
  }
  const reader = new PoolReader(preferences, reading, arePlacesKnown);
  const earlier = new Map(preferences.pools?.map((pool) => [fold(pool.name), pool]));
  const known = {
    isPool: (text: string) => earlier.has(fold(text)),
    isPlace: (text: string) => reader.findPlace(text) >= 0,
    isPerson: (text: string) => reader.agents.findText(text, 0) >= 0,
    hasPools: earlier.size > 0,
  };
  const layout = poolsLayout(table, known, reading.options);
  const [memberColumns, chosen] = [layout.columns.all('members'), layout.columns.all('choice')];
  if (memberColumns.length === 0 && earlier.size === 0) {
    const mend =
      'Give this table a column "members", or the table of places a column "supervisor".';
    throw new InputError(
      'INVALID_INSTANCE',
      'Nothing says which places are in these pools.',
      mend,
      placeOfFile(table.text),
    );
  }
  const pools = new Map(earlier);
  const seen = readRows(layout, reader, pools, reading);
  const stated = [...seen].flatMap((key) => pools.get(key) ?? []);
  const rowless = [...earlier].flatMap(([key, pool]) =>
    seen.has(key) || pool.capacity !== undefined || pool.list ? [] : [pool],
  );
  if (memberColumns.length === 0) refuseRowless(rowless, stated, table, reading);
  account(reading, 'pools', layout, chosen.length > 0 ? 'supervisors who rank' : 'pools of places');
  if (reader.unchosen.length > 0)
    reading.findings.warn(
      `Left out the members of pools that nobody chose: ${nameList(reader.unchosen.map(quote), 8)}.`,
    );
  return { ...preferences, pools: [...pools.values()] };
}

// A table with a row per pool, such as a supervisor: its capacity, and perhaps its minimum, its members
// and its choices. Without members, a pool has the places that name it as their supervisor.
import type { Pool, Preferences } from '@popmatch/graph-core';
import { advice, nearestName, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { distinct } from '../collections.js';
import type { Findings, Run, Wording } from '../findings.js';
import { Agents, agentsByNumber, NOBODY } from '../names/agents.js';
import { fold, meansNothing } from '../names/fold.js';
import { ListSplitter } from '../names/split-list.js';
import { separatorOf, splitTyped } from '../names/typed-lists.js';
import type { Layout } from '../reading/layout.js';
import { quotasAt } from '../tables/cells.js';
import type { Rows } from '../tables/rows.js';
import { labelOf, type Table } from '../tables/table.js';
import { quoted } from '../wording.js';

class PoolReader {
  /** By folded name. */
  readonly pools: Map<string, Pool>;
  /** The folded names that have a row. */
  readonly seen = new Set<string>();
  /** The members that nobody chose and no table lists. */
  readonly unchosen: string[] = [];
  private readonly agents: Agents;
  /** A member may be the bare number that ends a place's name, as `48` for "Project 48". */
  private readonly byNumber: Map<string, number>;
  private splitter?: ListSplitter;

  constructor(
    preferences: Preferences,
    private readonly layout: Layout,
    private readonly arePlacesKnown: boolean,
  ) {
    this.pools = new Map(preferences.pools?.map((pool) => [fold(pool.name), pool]));
    this.agents = Agents.of(preferences);
    this.byNumber = agentsByNumber(preferences, 1);
  }

  readRow(rows: Rows): void {
    const { layout, pools, seen } = this;
    const [name, columns, isRanking] = [
      layout.nameAt(rows),
      layout.all('members'),
      layout.first('choice') >= 0,
    ];
    if (name === '') layout.refuseNameless(rows);
    const before = pools.get(fold(name));
    const { capacity = before?.capacity, minimum: lowerQuota = before?.lowerQuota } = quotasAt(
      rows,
      layout,
    );
    // A pool may have a row for each of its members.
    const mayRepeat =
      columns.length > 0 && !isRanking && (before?.capacity ?? capacity) === capacity;
    if (seen.has(fold(name)) && !mayRepeat)
      rows.fail(
        'DUPLICATE_AGENT',
        `The pool ${quote(name)} has two rows.`,
        'Keep one of them.',
        layout.name[0],
      );
    seen.add(fold(name));
    const members = distinct([
      ...(before?.members ?? []),
      ...columns.flatMap((at) => this.membersAt(rows, at)),
    ]);
    const list = isRanking ? this.listAt(rows) : before?.list;
    pools.set(fold(name), {
      name: before?.name ?? name,
      members,
      capacity,
      lowerQuota,
      list,
      place: rows.place(),
    });
  }

  /** A member is a place, or a pool in an earlier row. */
  private readonly find = (name: string): readonly number[] | undefined => {
    const exact = this.agents.findText(name, 1);
    const place = exact >= 0 ? exact : this.byNumber.get(fold(name));
    return place === undefined ? this.pools.get(fold(name))?.members : [place];
  };

  private membersAt(rows: Rows, column: number): number[] {
    const [cell, { find }, { groups, nameOf }] = [rows.cell(column), this, this.agents.roster];
    if (meansNothing(cell)) return [];
    // Spaces part the members only if they are no name together, as "Project 7" would be.
    const apart = (piece: string, words = piece.split(/\s+/)): string[] =>
      !find(piece) && (words.length === 2 ? find(words[0]) : words.some(find)) ? words : [piece];
    const names = (find(cell) ? [cell] : splitTyped(cell, separatorOf([cell]))).flatMap((piece) =>
      apart(piece),
    );
    for (const name of names.filter((each) => !find(each))) {
      if (!this.arePlacesKnown && nearestName(name, groups[1], nameOf) === null)
        this.unchosen.push(name);
      else this.stranger(name, 1, rows, column);
    }
    return names.flatMap((name) => find(name) ?? []);
  }

  private listAt(rows: Rows): number[][] {
    const [chosen, { length: width }] = [[...this.layout.all('choice')], this.layout.headers];
    if (chosen.includes(width - 1)) for (let at = width; at < rows.width; at++) chosen.push(at);
    const list: number[][] = [];
    const add = (agent: number, isTied: boolean): unknown =>
      isTied ? list.at(-1)?.push(agent) : list.push([agent]);
    for (const column of chosen.filter((at) => !rows.isEmpty(at))) {
      const [cell, agent] = [rows.cell(column), this.agents.findText(rows.cell(column), 0)];
      const stranger = (name: string): void => this.stranger(name, 0, rows, column);
      if (chosen.length > 1 && agent >= 0) add(agent, false);
      else if (chosen.length > 1) stranger(cell);
      else if (!(this.splitter ??= new ListSplitter(this.agents)).split(cell, 0, { add, stranger }))
        rows.fail(
          'SYNTAX',
          `The brackets in ${quote(cell)} do not mark ties.`,
          'Write a tie as (A, B).',
          column,
        );
    }
    return list;
  }

  private stranger(name: string, group: number, rows: Rows, column: number): void {
    if (this.agents.findText(name, group) !== NOBODY)
      rows.stranger(this.agents, name, group, column);
  }
}

/** A supervisor whom a place names, but who has no row, is most likely misspelt. */
function refuseRowless({ pools, seen }: PoolReader, table: Table, findings: Findings): void {
  const names = [...seen].map((key) => pools.get(key)?.name ?? key);
  const wordingOf = ({ name, place = {} }: Pool): Wording => {
    const text = nearestName(name, { name: '', start: 0, end: names.length }, (at) => names[at]);
    const { file = '', sheet, line = 0, column } = place;
    return {
      code: 'UNKNOWN_AGENT',
      problem: `The supervisor ${quote(name)} has no row in ${labelOf(table)}.`,
      advice: `${text ? `The nearest name is ${quote(text)}. ` : ''}Mend the spelling, or add the row.`,
      fixes: text
        ? [{ label: `Use ${text}`, options: { edits: [{ file, sheet, line, column, text }] } }]
        : [],
    };
  };
  for (const [key, pool] of pools)
    if (!seen.has(key) && pool.capacity === undefined && !pool.list)
      findings.fault(
        `no pool ${key}`,
        () => pool.place ?? {},
        () => wordingOf(pool),
      );
}

/** `arePlacesKnown` is false if the places are only the names that were chosen. */
export function withPools(
  preferences: Preferences,
  layout: Layout,
  { findings }: Run,
  arePlacesKnown: boolean,
): Preferences {
  const hasMembers = layout.first('members') >= 0;
  if (preferences.groups.length < 2) {
    const mend = advice`Give two groups. If the choices are places, use ${setting('choicesAre', 'places')}.`;
    throw layout.refusal(
      'Pools hold places, but the lists are those of roommates.',
      mend,
      'UNSUPPORTED',
    );
  }
  if (!hasMembers && !preferences.pools?.length) {
    const mend =
      'Give this table a column "members", or the table of places a column "supervisor".';
    throw layout.refusal('Nothing says which places are in these pools.', mend);
  }
  const reader = new PoolReader(preferences, layout, arePlacesKnown);
  for (const rows = layout.rows(findings); rows.next();) reader.readRow(rows);
  if (!hasMembers) refuseRowless(reader, layout.table, findings);
  const unchosen = quoted(reader.unchosen, 8);
  if (unchosen) findings.warn(`Left out the members of pools that nobody chose: ${unchosen}.`);
  return { ...preferences, pools: [...reader.pools.values()] };
}

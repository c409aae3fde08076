// What every reader fills. A record is one declaration of an agent. Lists hold symbols, so a name
// may be used before it is declared; `finish` turns them into agents in one pass, and does the
// costly, tolerant look-up once for each unknown spelling. O(n + m).
import {
  InputError,
  LIMITS,
  type Place,
  type Preferences,
  quote,
  requireWithinLimits,
  unknownAgentError,
} from '@popmatch/graph-core';
import { advice, IntList, setting } from '@popmatch/graph-core/internal';
import { placeAt, type Text } from './bytes/text.js';
import { Agents, NOBODY, UNKNOWN } from './names/agents.js';
import { internFolded } from './names/fold.js';
import { NameTable } from './names/name-table.js';
import { SymbolList } from './names/symbol-list.js';
import type { Remarks } from './options.js';

/** For files that people type, as against those that programs write, whose names are exact. */
export interface Tolerance {
  readonly keepLast?: boolean;
  readonly remarks: Remarks;
}

/** The group of a record that a later answer replaced. */
const REPLACED = -1;
/** Guesses for sizing the lists and the names from the file. They grow if these are wrong. */
const BYTES_PER_CHOICE = 4;
const BYTES_PER_AGENT = 100;

export class Draft {
  readonly names = new NameTable();
  readonly groupNames: string[] = [];
  /** Each file with its first record. */
  private readonly files: { text: Text; first: number }[] = [];
  // By record.
  private readonly symbols = new IntList();
  private readonly groups = new IntList();
  private readonly positions = new IntList();
  private readonly starts = new IntList();
  private readonly ends = new IntList();
  /** The capacity plus 1, or 0 if none was given. */
  private readonly capacities = new IntList();
  /** By group, then by key: the record plus 1. */
  private readonly records = [new IntList(), new IntList()];
  /** The keys are symbols, or with `keepLast` folded symbols of this table. */
  private readonly folded?: NameTable;
  /** The choices of the open list go here, or through `add` if they may tie. */
  readonly choices = new SymbolList(this.names);
  /** By position in `choices`, one bit each. */
  private readonly ties = new IntList();
  private replaced = 0;
  private firstReplacement = '';
  private numbered?: { agents: Agents; records: Int32Array };

  constructor(private readonly tolerance?: Tolerance) {
    if (tolerance?.keepLast) this.folded = new NameTable();
  }

  /** The declarations that follow are in `text`. */
  enter(text: Text): void {
    this.files.push({ text, first: this.symbols.length });
    this.names.expected += text.bytes.length / BYTES_PER_AGENT;
    this.choices.reserve(Math.floor(text.bytes.length / BYTES_PER_CHOICE));
  }

  declare(group: number, symbol: number, position: number): number {
    const record = this.symbols.length;
    if (record >= LIMITS.agents) requireWithinLimits(record + 1, 0);
    this.symbols.push(symbol);
    this.groups.push(group);
    this.positions.push(position);
    const key = this.folded ? internFolded(this.folded, this.names, symbol) : symbol;
    const earlier = this.records[group].get(key) - 1;
    if (earlier >= 0) this.replace(earlier, record);
    this.records[group].set(key, record + 1);
    return record;
  }

  /** The record with exactly this spelling, or -1. Not for use with `keepLast`. */
  recordOf(group: number, symbol: number): number {
    return this.records[group].get(symbol) - 1;
  }

  /** Negative once a later answer has replaced the record. */
  groupOf(record: number): number {
    return this.groups.items[record];
  }

  placeOf(record: number): Place {
    const file = this.files.findLast(({ first }) => first <= record) ?? this.files[0];
    return placeAt(file.text, this.positions.get(record));
  }

  /** For a format that declares an agent in one place and gives its list in another. */
  moveTo(record: number, position: number): void {
    this.positions.set(record, position);
  }

  setCapacity(record: number, capacity: number): void {
    this.capacities.set(record, capacity + 1);
  }

  openList(record: number): void {
    this.starts.set(record, this.choices.length);
  }

  add(symbol: number, tiesWithLast: boolean): void {
    const at = this.choices.length;
    if (tiesWithLast) this.ties.set(at >> 5, this.ties.get(at >> 5) | (1 << (at & 31)));
    this.choices.push(symbol);
  }

  closeList(record: number): void {
    if (this.choices.length > LIMITS.entries) requireWithinLimits(0, this.choices.length);
    this.ends.set(record, this.choices.length);
  }

  /** Numbers the agents, after which no more may be declared. */
  agents(): Agents {
    return (this.numbered ??= this.number()).agents;
  }

  /** The error for a name in a record's list that is no candidate. */
  unknownChoice(record: number, name: string, place = this.placeOf(record)): InputError {
    const agents = this.agents();
    const { groups, nameOf } = agents.roster;
    const own = this.groupOf(record);
    const group = agents.opposite(own);
    if (!this.tolerance) return unknownAgentError(name, groups[group], nameOf, place);
    const error = agents.missing(name, group, place);
    let hint = '';
    if (group === own)
      hint =
        ' If it is on the other side of a market, give that side’s lists too, as a second file or with a group column.';
    else if (agents.findText(name, own) >= 0)
      hint = ` It is in ${quote(groups[own].name)}, but agents list only the other group.`;
    return new InputError(error.code, error.problem, [...error.advice, hint], place);
  }

  finish(): Preferences {
    const { agents, records } = (this.numbered ??= this.number());
    const lists = this.resolveLists(agents, records);
    const capacities =
      this.capacities.length > 0
        ? records.map((record) => (this.capacities.get(record) || 2) - 1)
        : undefined;
    if (this.tolerance) this.remark(agents, records, this.tolerance.remarks);
    return {
      ...agents.roster,
      ...lists,
      capacities,
      placeOf: (agent) => this.placeOf(records[agent]),
    };
  }

  private describe(record: number): string {
    return `${quote(this.names.text(this.symbols.get(record)))} (line ${this.placeOf(record).line})`;
  }

  private replace(earlier: number, record: number): void {
    if (!this.folded) {
      const [first, second] = [this.placeOf(earlier), this.placeOf(record)];
      const name = quote(this.names.text(this.symbols.get(record)));
      const problem = `${name} is declared twice, on line ${first.line} and on line ${second.line}.`;
      const mend = this.tolerance
        ? advice`If this is one agent who answered twice, use ${setting('keepLast')}; otherwise give each its own name.`
        : 'Give each agent its own name.';
      throw new InputError('DUPLICATE_AGENT', problem, mend, second);
    }
    if (this.replaced++ === 0)
      this.firstReplacement = `${this.describe(record)} replaces ${this.describe(earlier)}`;
    this.groups.set(earlier, REPLACED);
  }

  private number(): { agents: Agents; records: Int32Array } {
    this.choices.settle();
    const records = new Int32Array(this.symbols.length - this.replaced);
    const symbols = new Int32Array(records.length);
    const { names } = this;
    let count = 0;
    const groups = this.groupNames.map((name, group) => {
      const start = count;
      for (let record = 0; record < this.groups.length; record++) {
        if (this.groups.items[record] !== group) continue;
        symbols[count] = this.symbols.items[record];
        records[count++] = record;
      }
      return { name, start, end: count };
    });
    const nameOf = (agent: number): string => names.text(symbols[agent]);
    return { agents: new Agents({ agentCount: count, groups, nameOf }, names, symbols), records };
  }

  /** If the lists stand in the order of the agents, they can be resolved in place. */
  private isInOrder(records: Int32Array): boolean {
    for (let agent = 0, reached = 0; agent < records.length; agent++) {
      const end = this.ends.get(records[agent]);
      if (end > 0 && end < reached) return false;
      reached = Math.max(reached, end);
    }
    return true;
  }

  private resolveLists(
    agents: Agents,
    records: Int32Array,
  ): Pick<Preferences, 'offsets' | 'choices' | 'tied'> {
    const stated = this.choices.take();
    const offsets = new Int32Array(records.length + 1);
    const choices = this.isInOrder(records) ? stated : new Int32Array(stated.length);
    const tied = this.ties.length > 0 ? new Uint8Array(choices.length) : undefined;
    let count = 0;
    for (let agent = 0; agent < records.length; agent++) {
      const record = records[agent];
      const group = agents.opposite(this.groupOf(record));
      const bySymbol = agents.bySymbol[group];
      let isTied = 0;
      for (let at = this.starts.get(record), end = this.ends.get(record); at < end; at++) {
        let choice = bySymbol.get(stated[at]) - 1;
        if (choice === UNKNOWN && this.tolerance) choice = agents.find(stated[at], group);
        if (tied) isTied &= this.ties.get(at >> 5) >>> (at & 31);
        if (choice === NOBODY) continue;
        if (choice < 0) throw this.unknownChoice(record, this.names.text(stated[at]));
        if (tied) tied[count] = isTied;
        choices[count++] = choice;
        isTied = 1;
      }
      offsets[agent + 1] = count;
    }
    return { offsets, choices: choices.subarray(0, count), tied: tied?.subarray(0, count) };
  }

  private remark(agents: Agents, records: Int32Array, { warnings }: Remarks): void {
    const others = (count: number): string => (count > 1 ? `, and ${count - 1} more like it` : '');
    if (this.replaced > 0)
      warnings.push(`Kept the last answer: ${this.firstReplacement}${others(this.replaced)}.`);
    const lookalikes = agents.lookalikes();
    if (lookalikes.length === 0) return;
    const pair = lookalikes[0].map((agent) => this.describe(records[agent])).join(' and ');
    warnings.push(
      advice`Kept ${pair} as two agents${others(lookalikes.length)}. If one agent answered twice, use ${setting('keepLast')}.`,
    );
  }
}

// What every reader fills. A record is one declaration of an agent. Lists hold symbols, so a name
// may be used before it is declared; `finish` turns them into agents in one pass, and does the
// costly, tolerant look-up once for each unknown spelling. O(n + m).
import { LIMITS, type Place, type Preferences } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { advice, rowOrLine, setting } from '@popmatch/graph-core/internal/messages';
import { requireWithinLimits } from '@popmatch/graph-core/internal/model';
import { figure, quote } from '@popmatch/graph-core/text';
import { placeAt, type Text } from './bytes/text.js';
import type { Findings, Wording } from './findings.js';
import { Agents, NOBODY, UNKNOWN } from './names/agents.js';
import { fold, internFolded } from './names/fold.js';
import type { GroupLabel } from './names/group-names.js';
import { NameTable } from './names/name-table.js';
import { SymbolList } from './names/symbol-list.js';
import type { BaseSettings } from './options.js';

/** For files that people type, as against those that programs write, whose names are exact. */
export type Tolerance = Pick<BaseSettings, 'keepLast' | 'corrections'>;

/** Finds the column, from 1, in which the row at a position spells a name. */
export type ColumnFinder = (position: number, name: string) => number | undefined;

/** The capacity of an agent for which the input gives none, until `readPreferences` settles it. */
export const UNSTATED = -1;

/** The group of a record that a later answer replaced. */
const REPLACED = -1;
/** Guesses for sizing the lists and the names from the file. They grow if these are wrong. */
const BYTES_PER_CHOICE = 4;
const BYTES_PER_AGENT = 100;

export class Draft {
  readonly names = new NameTable(13);
  readonly labels: GroupLabel[] = [];
  /** By folded name: what to read in its stead. */
  readonly corrections: ReadonlyMap<string, string>;
  /** How many choices name nobody, and how many declarations repeat a name. */
  readonly misfits = { strangers: 0, repeats: 0 };
  /** Set if it is known that no two names of a group fold alike, which spares a pass. */
  hasDistinctNames = false;
  /** Each file with its first record. */
  private readonly files: { text: Text; first: number; columnOf?: ColumnFinder }[] = [];
  // By record.
  private readonly symbols = new IntList();
  private readonly groups = new IntList();
  private readonly positions = new IntList();
  private readonly starts = new IntList();
  private readonly ends = new IntList();
  /** The capacity plus 1, or 0 if none was given. */
  private readonly capacities = new IntList();
  private readonly minimums = new IntList();
  /** By group, then by key: the record plus 1. */
  private readonly records = [new IntList(), new IntList()];
  /** The keys are symbols, or with `keepLast` folded symbols of this table. */
  private readonly folded?: NameTable;
  /** The choices of the open list go here, or through `add` if they may tie. */
  readonly choices = new SymbolList(this.names);
  /** By position in `choices`, one bit each. */
  private readonly ties = new IntList();
  private firstReplacement = '';
  private numbered?: { agents: Agents; records: Int32Array };

  constructor(
    readonly findings: Findings,
    private readonly tolerance?: Tolerance,
  ) {
    this.corrections = new Map(tolerance?.corrections?.map(({ from, to }) => [fold(from), to]));
    if (tolerance?.keepLast) this.folded = new NameTable();
  }

  /** The declarations that follow are in `text`. */
  enter(text: Text, columnOf?: ColumnFinder): void {
    const isNew = this.files.every((file) => file.text !== text);
    this.files.push({ text, first: this.symbols.length, columnOf });
    if (!isNew) return;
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

  declareAll(group: number, symbols: Int32Array, position: number): void {
    for (let at = 0; at < symbols.length; at++) this.declare(group, symbols[at], position);
  }

  /** Declares an agent that has no row of its own, where the record `by` mentions it. */
  declareMentioned(group: number, symbol: number, by: number): number {
    const file = this.fileOf(by);
    if (this.files.at(-1)?.text !== file.text) this.enter(file.text, file.columnOf);
    return this.declare(group, symbol, this.positions.get(by));
  }

  /** The record with exactly this spelling, or -1. Not for use with `keepLast`. */
  recordOf(group: number, symbol: number): number {
    return this.records[group].get(symbol) - 1;
  }

  /** Negative once a later answer has replaced the record. */
  groupOf(record: number): number {
    return this.groups.items[record];
  }

  get recordCount(): number {
    return this.symbols.length;
  }

  /** Whether the group has any agent yet. */
  hasGroup(group: number): boolean {
    return this.records[group].length > 0;
  }

  symbolOf(record: number): number {
    return this.symbols.items[record];
  }

  nameOf(record: number): string {
    return this.names.text(this.symbolOf(record));
  }

  /** Where a record stands, or where it mentions `name`. */
  placeOf(record: number, name?: string): Place {
    const { text, columnOf } = this.fileOf(record);
    const position = this.positions.get(record);
    return placeAt(text, position, name === undefined ? undefined : columnOf?.(position, name));
  }

  /** The symbols in a record's list so far. */
  listOf(record: number): Int32Array {
    return this.choices.view().subarray(this.starts.get(record), this.ends.get(record));
  }

  /** For a format that declares an agent in one place and gives its list in another. */
  moveTo(record: number, position: number): void {
    this.positions.set(record, position);
  }

  setCapacity(record: number, capacity: number): void {
    this.capacities.set(record, capacity + 1);
  }

  setMinimum(record: number, minimum: number): void {
    if (minimum > 0) this.minimums.set(record, minimum);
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

  /** The agent that a record became. */
  agentOf(record: number): number {
    return this.agents().bySymbol[this.groupOf(record)].get(this.symbolOf(record)) - 1;
  }

  recordOfAgent(agent: number): number {
    return (this.numbered ??= this.number()).records[agent];
  }

  /** Records that a name in a record's list is no candidate. */
  stranger(record: number, name: string, place = (): Place => this.placeOf(record, name)): void {
    const own = this.groupOf(record);
    this.misfits.strangers++;
    this.findings.fault(`${own} lists ${name}`, place, (count) => {
      const agents = this.agents();
      const group = agents.opposite(own);
      const wording = agents.whyMissing(name, group, count);
      if (!this.tolerance) return { ...wording, fixes: [] };
      if (group === own || agents.findText(name, own) < 0) return wording;
      const mend = `It is in ${quote(this.labels[own].name)}, but agents list only the other group.`;
      return { ...wording, advice: mend };
    });
  }

  finish(): Preferences {
    const { agents, records } = (this.numbered ??= this.number());
    const lists = this.resolveLists(agents, records);
    if (this.tolerance) this.remark(agents, records);
    return {
      ...agents.roster,
      ...lists,
      capacities:
        this.capacities.length > 0
          ? records.map((record) => this.capacities.get(record) + UNSTATED)
          : undefined,
      ...(this.minimums.length > 0 && {
        lowerQuotas: records.map((record) => this.minimums.get(record)),
      }),
      placeOf: (agent) => this.placeOf(records[agent]),
    };
  }

  private fileOf(record: number): Draft['files'][number] {
    return this.files.findLast(({ first }) => first <= record) ?? this.files[0];
  }

  /** Whether a record is a row of a table of lists. Only those can find a cell. */
  private isRow(record: number): boolean {
    return this.fileOf(record).columnOf !== undefined;
  }

  /** Such as "row 5", with its sheet or file if the lists stand in several. */
  private where(record: number): string {
    const place = this.placeOf(record);
    const isSpread = this.files.filter(({ columnOf }) => columnOf).length > 1;
    return rowOrLine(place) + (isSpread ? ` of ${quote(place.sheet ?? place.file ?? '')}` : '');
  }

  private describe(record: number): string {
    return `${quote(this.nameOf(record))} (${this.where(record)})`;
  }

  private replace(earlier: number, record: number): void {
    const key = `${this.groupOf(record)} repeats ${this.symbolOf(record)}`;
    if (!this.folded)
      this.findings.fault(
        key,
        () => this.placeOf(record),
        () => this.whyRepeated(earlier, record),
      );
    if (this.misfits.repeats++ === 0 && this.folded)
      this.firstReplacement = `${this.describe(record)} replaces ${this.describe(earlier)}`;
    this.groups.set(earlier, REPLACED);
  }

  private whyRepeated(earlier: number, record: number): Wording {
    const [first, second] = [this.where(earlier), this.where(record)];
    const name = quote(this.nameOf(record));
    return {
      code: 'DUPLICATE_AGENT',
      problem: this.isRow(record)
        ? `${name} answered twice, in ${first} and in ${second}.`
        : `${name} is declared twice, on ${first} and on ${second}.`,
      advice: this.tolerance
        ? advice`To keep the later answer, use ${setting('keepLast')}. If they are two people, give each their own name.`
        : 'Give each agent its own name.',
    };
  }

  private number(): { agents: Agents; records: Int32Array } {
    this.choices.settle();
    const records = new Int32Array(this.symbols.length - this.misfits.repeats);
    const symbols = new Int32Array(records.length);
    const { names } = this;
    let count = 0;
    const groups = this.labels.map((label, group) => {
      const start = count;
      for (let record = 0; record < this.groups.length; record++) {
        if (this.groups.items[record] !== group) continue;
        symbols[count] = this.symbols.items[record];
        records[count++] = record;
      }
      return { ...label, start, end: count };
    });
    // A result names a place once for each of its people, and a person again in each rival.
    let texts: (string | undefined)[] | undefined;
    const nameOf = (agent: number): string =>
      ((texts ??= new Array<undefined>(count))[agent] ??= names.text(symbols[agent]));
    const agents = new Agents({ agentCount: count, groups, nameOf }, names, symbols);
    agents.corrections = this.corrections;
    return { agents, records };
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
      const start = this.starts.get(record);
      const end = this.ends.get(record);
      for (let at = start; at < end; at++) {
        let choice = bySymbol.get(stated[at]) - 1;
        if (choice === UNKNOWN && this.tolerance) choice = agents.find(stated[at], group);
        if (tied) isTied &= this.ties.get(at >> 5) >>> (at & 31);
        if (choice < 0) {
          if (choice !== NOBODY || !this.tolerance)
            this.stranger(record, this.names.text(stated[at]));
          continue;
        }
        if (tied) tied[count] = isTied;
        choices[count++] = choice;
        isTied = 1;
      }
      offsets[agent + 1] = count;
    }
    return { offsets, choices: choices.subarray(0, count), tied: tied?.subarray(0, count) };
  }

  private remark(agents: Agents, records: Int32Array): void {
    const others = (count: number): string =>
      count > 1 ? `, and ${figure(count - 1)} more like it` : '';
    const { repeats } = this.misfits;
    if (this.folded && repeats > 0)
      this.findings.note(`Kept the last answer: ${this.firstReplacement}${others(repeats)}.`);
    const lookalikes = this.hasDistinctNames ? [] : agents.lookalikes();
    if (lookalikes.length === 0) return;
    const pair = lookalikes[0].map((agent) => records[agent]);
    this.findings.warn(
      `Kept ${pair.map((record) => this.describe(record)).join(' and ')} as two agents${others(lookalikes.length)}.`,
      advice`If one agent answered twice, use ${setting('keepLast')}.`,
      pair.map((record) => this.placeOf(record)),
    );
  }
}

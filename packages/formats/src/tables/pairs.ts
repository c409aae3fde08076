// A row per entry: agent, candidate, rank or score, and perhaps a cost. An agent's rows may stand
// anywhere, but they usually follow each other, so a row that starts like the one before is not
// looked up again.
import type { Place } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { advice, nearKey, setting, typoDistance } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { placeAt } from '../bytes/text.js';
import { NOBODY } from '../names/agents.js';
import { fold, internFolded } from '../names/fold.js';
import { NameTable } from '../names/name-table.js';
import { SymbolList } from '../names/symbol-list.js';
import { costAt, sortKeyAt } from './cells.js';
import type { PairColumns } from './pair-columns.js';
import { ROW_FACTS } from './row-facts.js';
import type { Rows } from './rows.js';
import { addSorted, type Lists, SKIPPED, type TableReader } from './table-reader.js';

/** The costs that rows of pairs give, by agent number. */
export interface CostSink {
  readonly pairs: IntList;
  readonly values: number[];
}

/** Declares each agent at its first row. Later rows may spell it otherwise, which is told once. */
function recordFinder(reader: TableReader): (rows: Rows) => number {
  const { draft } = reader;
  const folded = new NameTable();
  const [bySymbol, byFolded, seats] = [new IntList(), new IntList(), new IntList()];
  let hasWarned = false;
  const declare = (rows: Rows, group: number, spelling: number): number => {
    const corrected =
      draft.corrections.size > 0 && draft.corrections.get(fold(draft.names.text(spelling)));
    const symbol = corrected ? draft.names.internText(corrected) : spelling;
    const key = 2 * internFolded(folded, draft.names, symbol) + group;
    if (byFolded.get(key) === 0) byFolded.set(key, draft.declare(group, symbol, rows.position) + 1);
    else if (!hasWarned && draft.symbolOf(byFolded.get(key) - 1) !== symbol) {
      const first = draft.placeOf(byFolded.get(key) - 1).line;
      draft.findings.warn(
        `Took ${quote(draft.names.text(symbol))} (line ${rows.place().line}) for the agent of line ${first}, and likewise any other names that differ only in case, spacing or spelling of a number.`,
        undefined,
        [rows.place()],
      );
      hasWarned = true;
    }
    return byFolded.get(key);
  };
  return (rows) => {
    const [group, symbol] = [reader.groupAt(rows), reader.nameAt(rows)];
    if (group < 0 || symbol < 0) return SKIPPED;
    if (bySymbol.get(2 * symbol + group) === 0)
      bySymbol.set(2 * symbol + group, declare(rows, group, symbol));
    const record = bySymbol.get(2 * symbol + group) - 1;
    const capacity = reader.readQuotas(rows, record);
    if (capacity === undefined) return record;
    if (seats.get(record) > 0 && seats.get(record) !== capacity + 1)
      rows.fail(
        'INVALID_CAPACITY',
        `${quote(draft.names.text(symbol))} has two capacities.`,
        advice`Keep one of them. If they are the candidates' seats, put them in a table for ${setting('capacities')}, and remove the column.`,
        reader.layout.capacity,
      );
    seats.set(record, capacity + 1);
    return record;
  };
}

/** The rows that name a candidate. A key is NaN where the candidate is not acceptable. */
class Entries {
  symbols: Int32Array = new Int32Array(0);
  keys: Float64Array;
  readonly positions = new IntList();
  readonly costs: number[] = [];
  /** By run of one agent's rows: its first entry, and the same agent's run before it plus 1. */
  readonly starts = new IntList();
  readonly previous = new IntList();
  /** By record: its last run plus 1. */
  readonly last = new IntList();

  /** Room that is never written costs no memory, and a row has at least four bytes. */
  constructor(bytes: number) {
    this.keys = new Float64Array(Math.ceil(bytes / 4) + 1);
    this.positions.reserve(bytes >> 3);
  }

  startRun(record: number): void {
    this.starts.push(this.positions.length);
    this.previous.push(this.last.get(record));
    this.last.set(record, this.starts.length);
  }

  /** A record's entries, in file order. */
  of(record: number): number[] {
    const only = this.last.get(record) - 1;
    if (only >= 0 && this.previous.items[only] === 0) {
      const start = this.starts.items[only];
      const run = new Array<number>(this.endOf(only) - start);
      for (let at = 0; at < run.length; at++) run[at] = start + at;
      return run;
    }
    const entries: number[] = [];
    for (let run = this.last.get(record) - 1; run >= 0; run = this.previous.items[run] - 1) {
      for (let entry = this.endOf(run) - 1; entry >= this.starts.items[run]; entry--)
        entries.push(entry);
    }
    return entries.reverse();
  }

  private endOf(run: number): number {
    return run + 1 < this.starts.length ? this.starts.items[run + 1] : this.positions.length;
  }
}

function scan(reader: TableReader, { candidate, value, kind, cost }: PairColumns): Entries {
  const { layout, draft } = reader;
  const recordAt = recordFinder(reader);
  const entries = new Entries(layout.table.text.bytes.length);
  const symbols = new SymbolList(draft.names);
  symbols.reserve(layout.table.text.bytes.length >> 3);
  const rows = reader.rows();
  const own = Math.max(...layout.name, layout.group, layout.capacity, layout.minimum) + 1;
  const isPrefix =
    own <= Math.min(candidate, value < 0 ? candidate : value) && !reader.hasNamesakes;
  // Rules and contacts are read later, from the columns that are left.
  const keepsRecords =
    layout.columns.free().length > 0 || ROW_FACTS.some((role) => layout.columns.first(role) >= 0);
  if (isPrefix) rows.watchPrefix(own);
  for (let record = SKIPPED, running = SKIPPED; rows.next();) {
    if (!rows.hasSamePrefix || record < 0) record = recordAt(rows);
    if (keepsRecords) reader.records.push(record);
    if (record < 0 || rows.isEmpty(candidate)) continue;
    if (record !== running) entries.startRun((running = record));
    rows.addChoice(candidate, symbols);
    entries.keys[entries.positions.length] =
      value < 0 ? rows.position + 1 : (sortKeyAt(rows, value, kind) ?? NaN);
    entries.positions.push(rows.position);
    if (cost >= 0) entries.costs.push(costAt(rows, cost) ?? NaN);
  }
  entries.symbols = symbols.take();
  return entries;
}

function completePairs(
  reader: TableReader,
  entries: Entries,
  column: number,
  costs: CostSink,
): void {
  const { layout, draft, options } = reader;
  const agents = draft.agents();
  const { symbols, keys } = entries;
  const placeOf = (entry: number): Place => ({
    ...placeAt(layout.table.text, entries.positions.get(entry)),
    column: column + 1,
  });
  /** By candidate: the record that listed it last, plus 1, and in which entry. */
  const listed = new Int32Array(2 * agents.roster.agentCount);
  for (let record = 0; record < entries.last.length; record++) {
    if (entries.last.items[record] === 0) continue;
    const group = agents.opposite(draft.groupOf(record));
    const own = entries.of(record);
    let isWhole = true;
    for (const entry of own) {
      const candidate = agents.find(symbols[entry], group);
      if (candidate < 0) {
        if (candidate !== NOBODY)
          draft.stranger(record, draft.names.text(symbols[entry]), () => placeOf(entry));
        keys[entry] = entries.costs[entry] = NaN;
      } else if (listed[2 * candidate] === record + 1) {
        const earlier = listed[2 * candidate + 1];
        keys[earlier] = entries.costs[earlier] = NaN;
        isWhole = false;
        if (!options.keepLast) {
          const lines = `in row ${placeOf(earlier).line} and in row ${placeOf(entry).line}`;
          draft.findings.fail(
            'DUPLICATE_AGENT',
            `${quote(draft.names.text(draft.symbolOf(record)))} answered twice about ${quote(draft.names.text(symbols[entry]))}, ${lines}.`,
            advice`Remove one row, or use ${setting('keepLast')}.`,
            placeOf(entry),
          );
        }
      }
      isWhole &&= !Number.isNaN(keys[entry]);
      if (candidate < 0) continue;
      listed[2 * candidate] = record + 1;
      listed[2 * candidate + 1] = entry;
    }
    for (const entry of entries.costs.length > 0 ? own : []) {
      if (Number.isNaN(entries.costs[entry] ?? NaN)) continue;
      const pair = [draft.agentOf(record), agents.find(symbols[entry], group)];
      costs.pairs.push(Math.min(...pair));
      costs.pairs.push(Math.max(...pair));
      costs.values.push(entries.costs[entry]);
    }
    addSorted(
      draft,
      record,
      isWhole ? own : own.filter((entry) => !Number.isNaN(keys[entry])),
      symbols,
      keys,
    );
  }
  refuseMisspeltAgents(reader, entries, listed);
}

/** The pairs of names that may be compared in the search for typos. */
const COMPARISONS = 200_000;

/**
 * A typo in the agent's column would make a second agent. It shows as an agent whom nobody lists, and
 * whose few rows fill the gaps in the rows of one with nearly the same name.
 */
function refuseMisspeltAgents(
  { draft, layout }: TableReader,
  entries: Entries,
  listed: Int32Array,
): void {
  const { keys, symbols, last } = entries;
  const nameOf = (record: number): string => draft.names.text(draft.symbolOf(record));
  const near: string[] = [];
  const keyOf = (record: number): string => (near[record] ??= nearKey(nameOf(record)));
  let budget = COMPARISONS;
  for (let record = 0; record < last.length && budget > 0; record++) {
    if (last.items[record] === 0 || listed[2 * draft.agentOf(record)] > 0) continue;
    const own = entries.of(record);
    if (own.length > 2 || draft.corrections.has(fold(nameOf(record)))) continue;
    const fillsGaps = (other: number): boolean => {
      const theirs = entries.of(other);
      const clashes = (entry: number): boolean =>
        theirs.some(
          (each) =>
            symbols[each] === symbols[entry] || (keys[entry] > 0 && keys[each] === keys[entry]),
        );
      // Scores have no gaps to fill, so there the other must be somebody's choice, or have more rows.
      const isSurer =
        theirs.length > own.length ||
        listed[2 * draft.agentOf(other)] > 0 ||
        (theirs.length === own.length && keys[own[0]] > keys[theirs[0]] && keys[theirs[0]] > 0);
      return isSurer && !own.some(clashes);
    };
    // In a large table only the neighbours are compared, where a typo most often lies.
    const reach = last.length > 2000 ? 2 : last.length;
    for (
      let other = Math.max(0, record - reach);
      other < Math.min(last.length, record + reach + 1);
      other++, budget--
    ) {
      if (
        other === record ||
        last.items[other] === 0 ||
        draft.groupOf(other) !== draft.groupOf(record)
      )
        continue;
      if (typoDistance(keyOf(record), keyOf(other)) === Infinity || !fillsGaps(other)) continue;
      const [from, to] = [nameOf(record), nameOf(other)];
      draft.findings.fault(
        `misspelt ${record}`,
        () => ({ ...draft.placeOf(record), column: layout.name[0] + 1 }),
        () => ({
          code: 'UNKNOWN_AGENT',
          problem: `${quote(from)} seems to be a typo for ${quote(to)}, whose list it continues.`,
          advice: advice`Mend the spelling. If they are two agents, say so with ${setting('corrections', `${from}=${from}`)}.`,
          fixes: [to, from].map((name) => ({
            label: `${name === from ? 'Keep' : 'Use'} ${name}`,
            options: { corrections: [{ from, to: name }] },
          })),
        }),
      );
      break;
    }
  }
}

export function readPairs(reader: TableReader, columns: PairColumns, costs: CostSink): Lists {
  const describe = (column: number): string => reader.layout.columns.describe([column]);
  const entries = scan(reader, columns);
  const reverse =
    columns.reverse >= 0 ? ` and the other side's in ${describe(columns.reverse)}` : '';
  return {
    what: `a row per pair, ${columns.value < 0 ? 'best first' : `by the ${columns.kind} in ${describe(columns.value)}`}${reverse}`,
    mention: (places) => {
      for (let record = 0; record < entries.last.length; record++)
        for (const entry of entries.of(record)) places.add(entries.symbols[entry], record);
    },
    complete: () => completePairs(reader, entries, columns.candidate, costs),
  };
}

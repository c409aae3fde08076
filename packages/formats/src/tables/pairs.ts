// A row per entry: agent, candidate, rank or score, and perhaps a cost.
import { InputError, quote } from '@popmatch/graph-core';
import { advice, IntList, setting } from '@popmatch/graph-core/internal';
import { placeAt, placeOfFile } from '../bytes/text.js';
import { NOBODY } from '../names/agents.js';
import { internFolded } from '../names/fold.js';
import { NameTable } from '../names/name-table.js';
import { costAt, sortKeyAt } from './cells.js';
import { HEADERS, isFormData } from './headers.js';
import { sampleCells } from './layout.js';
import type { Rows } from './rows.js';
import { addSorted, type Completion, type TableReader } from './table-reader.js';
import { rowsFrom } from './table.js';

/** The costs that rows of pairs give, by agent number. */
export interface CostSink {
  readonly pairs: IntList;
  readonly values: number[];
}

interface PairColumns {
  readonly candidate: number;
  readonly value: number;
  readonly kind: 'ranks' | 'scores';
  readonly cost: number;
}

function pairColumns({ layout, options }: TableReader): PairColumns {
  const { columns, table, firstRow } = layout;
  const named = columns.takeNamed(options.candidateColumn);
  let [rank, score] = [
    columns.takeNamed(options.rankColumn),
    columns.takeNamed(options.scoreColumn),
  ];
  const isNamed = rank >= 0 || score >= 0;
  if (!isNamed)
    [rank, score] = [columns.takeMatching(HEADERS.rank), columns.takeMatching(HEADERS.score)];
  const hasMore =
    !isNamed &&
    Math.max(columns.takeMatching(HEADERS.rank), columns.takeMatching(HEADERS.score)) >= 0;
  const cost = columns.takeMatching(HEADERS.cost);
  const isFilled = (column: number): boolean =>
    !isFormData(columns.words[column] ?? '') && sampleCells(table, firstRow, [column]).length > 0;
  const headed = columns.orMatching(named, HEADERS.candidate);
  const candidate = headed >= 0 ? headed : columns.take(columns.free().find(isFilled) ?? -1);
  if (rank >= 0 === score >= 0 || hasMore || candidate < 0) {
    throw new InputError(
      'AMBIGUOUS_INPUT',
      'The table does not show one column of candidates and one of ranks or of scores.',
      advice`Use ${setting('rankColumn')} if 1 is best or ${setting('scoreColumn')} if higher is better, and ${setting('candidateColumn')} if needed.`,
      placeOfFile(table.text),
    );
  }
  return { candidate, value: Math.max(rank, score), kind: rank >= 0 ? 'ranks' : 'scores', cost };
}

/** Declares each agent at its first row. Later rows may spell it otherwise, which is told once. */
function recordFinder(reader: TableReader): (rows: Rows) => number {
  const { draft, remarks } = reader;
  const folded = new NameTable();
  const [bySymbol, byFolded, seats] = [new IntList(), new IntList(), new IntList()];
  let hasWarned = false;
  return (rows) => {
    const [group, symbol] = [reader.groupAt(rows), reader.nameAt(rows)];
    if (bySymbol.get(2 * symbol + group) === 0) {
      const key = 2 * internFolded(folded, draft.names, symbol) + group;
      if (byFolded.get(key) === 0)
        byFolded.set(key, draft.declare(group, symbol, rows.position) + 1);
      else if (!hasWarned) {
        const first = draft.placeOf(byFolded.get(key) - 1).line;
        remarks.warnings.push(
          `Took ${quote(draft.names.text(symbol))} (line ${rows.place().line}) for the agent of line ${first}, and likewise any other names that differ only in case, spacing or spelling of a number.`,
        );
        hasWarned = true;
      }
      bySymbol.set(2 * symbol + group, byFolded.get(key));
    }
    const record = bySymbol.get(2 * symbol + group) - 1;
    const capacity = reader.readCapacity(rows, record);
    if (capacity === undefined) return record;
    if (seats.get(record) > 0 && seats.get(record) !== capacity + 1) {
      throw new InputError(
        'INVALID_CAPACITY',
        `${quote(draft.names.text(symbol))} has two capacities.`,
        'Keep one of them.',
        rows.place(),
      );
    }
    seats.set(record, capacity + 1);
    return record;
  };
}

/** By row, except where said. A key is NaN where the candidate is not acceptable. */
class Entries {
  readonly symbols = new IntList();
  readonly positions = new IntList();
  readonly keys: number[] = [];
  readonly costs: number[] = [];
  readonly previous = new IntList();
  /** By record: its last row plus 1. `previous` leads from there to its other rows, each plus 1. */
  readonly last = new IntList();
  /** By record: the symbol of its name. */
  readonly owners = new IntList();
}

/** A record's rows that count, in file order. */
function liveRows(
  { layout, draft, options }: TableReader,
  entries: Entries,
  record: number,
  laterRow: IntList,
  costs: CostSink,
): number[] {
  const agents = draft.agents();
  const group = agents.opposite(draft.groupOf(record));
  const placeOf = (row: number): ReturnType<typeof placeAt> =>
    placeAt(layout.table.text, entries.positions.get(row));
  const live: number[] = [];
  for (let row = entries.last.get(record) - 1; row >= 0; row = entries.previous.get(row) - 1) {
    const symbol = entries.symbols.get(row);
    const candidate = agents.find(symbol, group);
    if (candidate === NOBODY) continue;
    if (candidate < 0) throw draft.unknownChoice(record, draft.names.text(symbol), placeOf(row));
    const later = laterRow.get(2 * candidate + 1);
    if (laterRow.get(2 * candidate) === record + 1) {
      if (options.keepLast) continue;
      const lines = `on line ${placeOf(row).line} and on line ${placeOf(later).line}`;
      const problem = `One agent answered twice about ${quote(draft.names.text(symbol))}, ${lines}.`;
      throw new InputError(
        'DUPLICATE_AGENT',
        problem,
        advice`Remove one row, or use ${setting('keepLast')}.`,
        placeOf(later),
      );
    }
    laterRow.set(2 * candidate, record + 1);
    laterRow.set(2 * candidate + 1, row);
    if (!Number.isNaN(entries.keys[row])) live.push(row);
    if (Number.isNaN(entries.costs[row] ?? NaN)) continue;
    const agent = agents.find(entries.owners.get(record), draft.groupOf(record));
    costs.pairs.push(Math.min(agent, candidate));
    costs.pairs.push(Math.max(agent, candidate));
    costs.values.push(entries.costs[row]);
  }
  return live.reverse();
}

export function readPairs(reader: TableReader, costs: CostSink): Completion {
  const { layout, draft } = reader;
  const { candidate, value, kind, cost } = pairColumns(reader);
  const recordAt = recordFinder(reader);
  const entries = new Entries();
  for (const rows = rowsFrom(layout.table, layout.firstRow); rows.next();) {
    const record = recordAt(rows);
    if (rows.isEmpty(candidate)) continue;
    if (entries.last.get(record) === 0) entries.owners.set(record, reader.nameAt(rows));
    entries.symbols.push(rows.symbol(candidate, draft.names));
    entries.positions.push(rows.position);
    entries.keys.push(sortKeyAt(rows, value, kind) ?? NaN);
    if (cost >= 0) entries.costs.push(costAt(rows, cost) ?? NaN);
    entries.previous.push(entries.last.get(record));
    entries.last.set(record, entries.keys.length);
  }
  reader.note(
    `a row per pair, by the ${kind} in ${layout.columns.describe([value])}`,
    layout.columns.free(),
  );
  return () => {
    /** By candidate: the record that listed it last, plus 1, and in which row. */
    const laterRow = new IntList();
    for (let record = 0; record < entries.last.length; record++) {
      if (entries.last.get(record) === 0) continue;
      addSorted(
        draft,
        record,
        liveRows(reader, entries, record, laterRow, costs),
        entries.symbols.items,
        entries.keys,
      );
    }
  };
}

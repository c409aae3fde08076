// A row per entry: agent, candidate, rank or score, and perhaps a cost. An agent's rows may stand
// anywhere, but they usually follow each other, so a row that starts like the one before is not
// looked up again.
import type { Place } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { advice, rowOrLine, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { placeAt } from '../bytes/text.js';
import { NOBODY } from '../names/agents.js';
import { fold, internFolded } from '../names/fold.js';
import { NameTable } from '../names/name-table.js';
import { SymbolList } from '../names/symbol-list.js';
import { ROLES } from '../roles/index.js';
import { costAt, sortKeyAt } from '../tables/cells.js';
import type { Rows } from '../tables/rows.js';
import { inBoth, KEEP_LATER } from '../wording.js';
import { addSorted, type ListReader, type Lists, SKIPPED } from './list-reader.js';
import { refuseMisspeltAgents } from './misspelt-agents.js';
import { Entries } from './pair-entries.js';

/** The costs that rows of pairs give, by agent number. */
export interface CostSink {
  readonly pairs: IntList;
  readonly values: number[];
}

/** Declares each agent at its first row. Later rows may spell it otherwise, which is told once. */
function recordFinder(reader: ListReader): (rows: Rows) => number {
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
      const first = rowOrLine(draft.placeOf(byFolded.get(key) - 1));
      const problem = `Took ${quote(draft.names.text(symbol))} (${rowOrLine(rows.place())}) for the one in ${first}, and likewise any other names that differ only in case, spacing or spelling of a number.`;
      draft.findings.warn(problem, '', [rows.place()]);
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

function scan(reader: ListReader): Entries {
  const { layout, draft } = reader;
  const [candidate, cost] = [layout.first('candidate'), layout.first('cost')];
  const kind = layout.first('score') >= 0 ? 'scores' : 'ranks';
  /** Without one, the order of the rows counts. */
  const value = layout.first(kind === 'scores' ? 'score' : 'rank');
  const recordAt = recordFinder(reader);
  const entries = new Entries(layout.table.text.bytes.length);
  const symbols = new SymbolList(draft.names);
  symbols.reserve(layout.table.text.bytes.length >> 3);
  const rows = reader.rows();
  const own = Math.max(...layout.name, layout.group, layout.capacity, layout.minimum) + 1;
  const isPrefix =
    own <= Math.min(candidate, value < 0 ? candidate : value) && !reader.hasNamesakes;
  // Rules, contacts and a period that is part of the name are read later, by each row's record.
  const keepsRecords =
    layout.name.length > 1 || layout.columns.some(({ role }) => ROLES[role].read);
  if (isPrefix) rows.watchPrefix(own);
  for (let record = SKIPPED, running = SKIPPED; rows.next();) {
    if (!rows.hasSamePrefix || record < 0) record = recordAt(rows);
    if (keepsRecords) reader.records.push(record);
    if (record < 0 || rows.isEmpty(candidate)) continue;
    if (record !== running) entries.startRun((running = record));
    rows.addChoice(candidate, symbols);
    entries.keys[entries.positions.length] =
      value < 0 ? rows.position + 1 : (sortKeyAt(rows, value, kind, draft.corrections) ?? NaN);
    entries.positions.push(rows.position);
    if (cost >= 0) entries.costs.push(costAt(rows, cost) ?? NaN);
  }
  entries.symbols = symbols.take();
  return entries;
}

function completePairs(reader: ListReader, entries: Entries, costs: CostSink): void {
  const { layout, draft, options } = reader;
  const column = layout.first('candidate');
  const agents = draft.agents();
  const { symbols, keys } = entries;
  const placeOf = (entry: number): Place =>
    placeAt(layout.table.text, entries.positions.get(entry), column + 1);
  const refuseSecond = (record: number, earlier: number, entry: number): void => {
    const problem = `${quote(draft.nameOf(record))} answered twice about ${quote(draft.names.text(symbols[entry]))}, ${inBoth(placeOf(earlier), placeOf(entry))}.`;
    draft.findings.fail('DUPLICATE_AGENT', problem, KEEP_LATER, placeOf(entry));
  };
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
        if (!options.keepLast) refuseSecond(record, earlier, entry);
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
    const acceptable = isWhole ? own : own.filter((entry) => !Number.isNaN(keys[entry]));
    addSorted(draft, record, acceptable, symbols, keys);
  }
  refuseMisspeltAgents(reader, entries, (record) => listed[2 * draft.agentOf(record)] > 0);
}

export function readPairs(reader: ListReader, costs: CostSink): Lists {
  const entries = scan(reader);
  return {
    mention: (places) => {
      for (let record = 0; record < entries.last.length; record++)
        for (const entry of entries.of(record)) places.add(entries.symbols[entry], record);
    },
    complete: () => completePairs(reader, entries, costs),
  };
}

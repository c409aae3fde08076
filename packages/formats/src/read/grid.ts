// A grid of ranks or scores. Its first form has a row for each list, and a column for each candidate.
// The second side's grid may instead have the same rows as the first, and a column for each list.
import { advice, rowOrLine, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { placeAt } from '../bytes/text.js';
import { NOBODY, UNKNOWN } from '../names/agents.js';
import type { Layout } from '../reading/layout.js';
import { ROLES } from '../roles/index.js';
import { says } from '../roles/spec.js';
import { capacityAt, halfKeyAt, isValue, sortKeyAt } from '../tables/cells.js';
import { wordsOf } from '../tables/headers.js';
import type { Rows } from '../tables/rows.js';
import { inBoth, KEEP_LATER } from '../wording.js';
import { addSorted, type ListReader, type Lists } from './list-reader.js';

type KeyReader = (rows: Rows, column: number) => number | undefined;

/** Reads a cell's sort key. `half` picks one of two values in each cell. A bare matrix has 0 for no rank. */
function keyReader({ layout, draft }: ListReader, half?: number): KeyReader {
  const kind = layout.reading.shape === 'ranks' ? 'ranks' : 'scores';
  if (half !== undefined) return (rows, column) => halfKeyAt(rows, column, half, kind);
  const isBare = !layout.hasHeader;
  return (rows, column) =>
    isBare && rows.plainNumber(column) === 0
      ? undefined
      : sortKeyAt(rows, column, kind, draft.corrections);
}

function refuseOverlong(rows: Rows, { headers }: Layout): void {
  const mend = 'Name its candidate in the header, or check the separators in this row.';
  for (let column = headers.length; column < rows.width; column++)
    if (isValue(rows.cell(column)))
      rows.fail('INVALID_INSTANCE', 'A value is in a column with no header.', mend, column);
}

/** By column: the symbol of its candidate in `group`, or what `Agents` gives for none. */
function candidatesOf({ layout, draft }: ListReader, group: number): Int32Array {
  const agents = draft.agents();
  const symbols = new Int32Array(layout.headers.length);
  const names = new Set(layout.all('choice').map((column) => layout.candidateIn(column)));
  const seen = new Set<string>();
  for (const column of layout.all('choice')) {
    const name = layout.candidateIn(column);
    const agent = agents.findText(name, group);
    // Where both groups share a grid, "A" may head a column of one and "a" a column of the other.
    const own = agent >= 0 ? agents.roster.nameOf(agent) : name;
    symbols[column] =
      own !== name && names.has(own) ? UNKNOWN : agent < 0 ? agent : agents.symbols[agent];
    if (
      symbols[column] < 0 ||
      seen.size < seen.add(`${agent} ${layout.columns[column].period}`).size
    )
      continue;
    const mend = advice`Keep one of them. To leave this one out, use ${setting('ignoreColumns', layout.spell(column))}.`;
    const place = layout.placeOfHeader(column);
    draft.findings.fail('DUPLICATE_AGENT', `${quote(own)} has two columns.`, mend, place);
    symbols[column] = NOBODY;
  }
  return symbols;
}

function refuseStranger({ layout, draft }: ListReader, column: number, group: number): void {
  draft.findings.fault(
    `${group} heads ${column}`,
    () => layout.placeOfHeader(column),
    () => {
      const wording = draft.agents().whyMissing(layout.candidateIn(column), group);
      const ignore = setting('ignoreColumns', layout.spell(column));
      const mend = advice`${wording.advice} If the column is no candidate's, use ${ignore}.`;
      return { ...wording, fixes: wording.fixes?.slice(0, -1), advice: mend };
    },
  );
}

/** How people strike out the cell in which a roommate meets itself. */
const STRUCK_OUT = /^(0|[x\u00d7*/\\]+|self|me)$/i;

/** A row called "Capacity" or "Minimum" is about the columns. "Max" and "Min" are people. */
function quotaIn(layout: Layout, rows: Rows): 'capacity' | 'minimum' | undefined {
  const name = rows.cell(layout.name[0] ?? -1);
  // The first letters spare most rows a closer look.
  if (!/^(m[ai]|[ck]a|s[elpit]|qu|pl|av|n[uo])\D{3,}$/i.test(name) || layout.headers.includes(name))
    return undefined;
  if (says(name, ROLES.minimum) === 2) return 'minimum';
  const isSeats = says(name, ROLES.capacity) === 2 && !/^maxim(?!um|al)/i.test(name);
  return isSeats || /^(max\w* )?(size|students)$/.test(wordsOf(name)) ? 'capacity' : undefined;
}

function readQuotaRow(reader: ListReader, rows: Rows, recordOf: (column: number) => number): void {
  const { layout, draft } = reader;
  const quota = quotaIn(layout, rows);
  for (const column of layout.all('choice')) {
    const value = recordOf(column) < 0 ? undefined : capacityAt(rows, column, `a ${quota}`);
    if (value !== undefined)
      draft[quota === 'capacity' ? 'setCapacity' : 'setMinimum'](recordOf(column), value);
  }
  draft.findings.note(`Took ${rowOrLine(rows.place())} as the ${quota} of each column.`);
}

function completeGrid(reader: ListReader, half?: number): void {
  const { layout, draft } = reader;
  const agents = draft.agents();
  const byGroup: Int32Array[] = [];
  const [keys, keyAt] = [new Float64Array(layout.headers.length), keyReader(reader, half)];
  const told = new Set<number>();
  const hasPeriods = layout.columns.some(({ period }) => period !== undefined);
  const rows = reader.rows();
  for (const record of reader.records.view()) {
    rows.next();
    const isQuota = record < 0 && reader.side === 0 && quotaIn(layout, rows);
    if (!isQuota && (record < 0 || draft.groupOf(record) < 0)) continue;
    const group = agents.opposite(isQuota ? 0 : draft.groupOf(record));
    const symbols = (byGroup[group] ??= candidatesOf(reader, group));
    if (isQuota) {
      readQuotaRow(reader, rows, (at) =>
        symbols[at] < 0 ? -1 : draft.recordOfAgent(agents.find(symbols[at], group)),
      );
      continue;
    }
    refuseOverlong(rows, layout);
    const self = group === draft.groupOf(record) ? draft.symbolOf(record) : NaN;
    const order = layout.all('choice').filter((column) => {
      const isStruck = symbols[column] === self && STRUCK_OUT.test(rows.cell(column));
      const key = symbols[column] === NOBODY || isStruck ? undefined : keyAt(rows, column);
      if (key === undefined) return false;
      keys[column] = key;
      if (symbols[column] >= 0) return true;
      draft.misfits.strangers++;
      if (told.size < told.add(column).size) refuseStranger(reader, column, group);
      return false;
    });
    // The lists of periods are read later, and replace this one.
    addSorted(draft, record, hasPeriods ? [] : order, symbols, keys);
  }
}

export function readGrid(reader: ListReader, half?: number): Lists {
  const { layout, draft } = reader;
  for (const rows = reader.rows(); rows.next();) {
    if (reader.side === 0 && quotaIn(layout, rows)) reader.skip();
    else reader.declareAt(rows);
  }
  return {
    mention: (places) => {
      for (const column of layout.all('choice'))
        places.addHeader(draft.names.internText(layout.candidateIn(column)));
    },
    complete: () => completeGrid(reader, half),
  };
}

/** `records` are those of the columns of choices. */
function completeColumns(reader: ListReader, records: readonly number[], half?: number): void {
  const { layout, draft, options } = reader;
  const [agents, columns, keyAt] = [draft.agents(), layout.all('choice'), keyReader(reader, half)];
  const [symbols, keys] = [[] as number[], columns.map((): number[] => [])];
  /** By candidate: its last row, and where that stands. */
  const latest = new Map<number, { row: number; position: number }>();
  for (let rows = reader.rows(), row = 0; rows.next(); row++) {
    const symbol = reader.nameAt(rows, row);
    if (symbol < 0) continue;
    const [agent, name] = [agents.find(symbol, 0), draft.names.text(symbol)];
    if (agent < 0) {
      if (quotaIn(layout, rows))
        readQuotaRow(reader, rows, (column) => records[columns.indexOf(column)]);
      else if (agent !== NOBODY)
        draft.stranger(records[records.length - 1], name, () => rows.place(layout.name[0]));
      continue;
    }
    const earlier = latest.get(agent);
    if (earlier && !options.keepLast && half === undefined) {
      const both = inBoth(placeAt(rows.text, earlier.position), rows.place());
      rows.fail('DUPLICATE_AGENT', `${quote(name)} stands twice, ${both}.`, KEEP_LATER);
    }
    if (half === undefined) refuseOverlong(rows, layout);
    latest.set(agent, { row: symbols.push(symbol) - 1, position: rows.position });
    columns.forEach((column, at) => keys[at].push(keyAt(rows, column) ?? NaN));
  }
  const live = Array.from(latest.values(), ({ row }) => row).sort((a, b) => a - b);
  for (const [at, record] of records.entries()) {
    const listed = live.filter((row) => !Number.isNaN(keys[at][row]));
    addSorted(draft, record, listed, symbols, keys[at]);
  }
}

/** The second group's grid, with a column for each of its agents. */
export function readGridByColumns(reader: ListReader, half?: number): Lists {
  const { layout, draft } = reader;
  const names = layout.all('choice').map((column) => layout.candidateIn(column));
  const records = names.map((name) =>
    draft.declare(1, draft.names.internText(name), layout.position),
  );
  return {
    complete: () => (names.length > 0 ? completeColumns(reader, records, half) : undefined),
  };
}

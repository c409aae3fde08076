// A grid of ranks or scores. Its first form has a row for each list, and a column for each candidate.
// The second side's grid may instead have the same rows as the first, and a column for each list.
import type { Place } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { placeAt } from '../bytes/text.js';
import type { Wording } from '../findings.js';
import { AMBIGUOUS, NOBODY } from '../names/agents.js';
import { meansNothing } from '../names/fold.js';
import { capacityAt, halfKeyAt, sortKeyAt } from './cells.js';
import { agentColumns, isText, nameInHeader, placeColumns } from './grid-columns.js';
import { HEADERS, isRankInWords, wordsOf } from './headers.js';
import type { Layout } from './layout.js';
import type { Rows } from './rows.js';
import { addSorted, type Lists, type TableReader } from './table-reader.js';

const describe = ({ shape, header, name }: Layout): string =>
  `a grid of ${shape} (${shape === 'ranks' ? '1 is best' : 'higher is better'})${header < 0 ? ` whose names are missing, so that ${name.length > 0 ? '' : 'rows and '}columns are numbered from 1` : ''}`;
const headerPosition = ({ table, header, firstRow }: Layout): number =>
  table.sample[header < 0 ? firstRow : header]?.position ?? 0;
const headerPlace = (layout: Layout, column: number): Place => ({
  ...placeAt(layout.table.text, headerPosition(layout)),
  column: column + 1,
});

/** Reads a cell's sort key. `half` picks one of two values in each cell. A bare matrix has 0 for no rank. */
function keyReader(
  { shape, header }: Layout,
  half?: number,
): (rows: Rows, column: number) => number | undefined {
  const kind = shape === 'ranks' ? 'ranks' : 'scores';
  if (half !== undefined) return (rows, column) => halfKeyAt(rows, column, half, kind);
  return (rows, column) =>
    header < 0 && rows.plainNumber(column) === 0 ? undefined : sortKeyAt(rows, column, kind);
}

const isRemark = (cell: string): boolean => /\p{L}{2}/u.test(cell) && !isRankInWords(wordsOf(cell));

function failHeaderless(rows: Rows, { columns, capacity }: Layout, column: number): void {
  const spelt = columns.spell(column);
  const seats =
    capacity < 0 && column < columns.headers.length
      ? advice` If it has each row's seats, use ${setting('capacityColumn', spelt)}.`
      : '';
  const ignore =
    column < columns.width ? advice` To leave it out, use ${setting('ignoreColumns', spelt)}.` : '';
  rows.fail(
    'INVALID_INSTANCE',
    'A value is in a column with no header.',
    advice`Name its candidate in the header, or check the separators in this row.${seats}${ignore}`,
    column,
  );
}

/** Words beside the grid, such as a legend, are told as an unused column. */
function refuseHeaderless(rows: Rows, layout: Layout): void {
  const { columns } = layout;
  for (let column = columns.headers.length; column < rows.width; column++) {
    if (rows.isEmpty(column)) continue;
    if (column < columns.width && (!columns.isFree(column) || isRemark(rows.cell(column))))
      continue;
    failHeaderless(rows, layout, column);
  }
}

interface Candidates {
  readonly columns: number[];
  /** By column: the candidate's symbol, or -1 if the header names none. A value under that is an error. */
  readonly symbols: Int32Array;
}

/** Columns of text, such as comments, are left out. A column of numbers must be a candidate's. */
function candidatesOf(
  { layout, draft }: TableReader,
  group: number,
  among: readonly number[],
): Candidates {
  const { columns } = layout;
  const agents = draft.agents();
  const likely = new Set(agentColumns(layout, (name) => agents.findText(name, group) >= 0));
  const found: Candidates = { columns: [], symbols: new Int32Array(columns.width).fill(-1) };
  const seen = new Set<number>();
  const headers = new Set(among.map((column) => columns.headers[column]));
  const isPicked = columns.items.filter(Boolean).length > 1;
  for (const column of among) {
    if (isPicked && columns.items[column] && !likely.has(column)) continue;
    const header = columns.headers[column] ?? '';
    const spellings = [
      header,
      nameInHeader(layout, column) ?? '',
      header.slice(header.lastIndexOf(' - ') + 1).replace(/^- /, ''),
    ];
    const matches = spellings.map((name) => agents.findText(name, group));
    let agent = matches.find((match) => match >= 0 || match === AMBIGUOUS) ?? -1;
    // Where both groups share a grid, "A" may head a column of one and "a" a column of the other.
    const own = agent >= 0 ? agents.roster.nameOf(agent) : header;
    if (own !== header && headers.has(own)) agent = -1;
    if (agent < 0) {
      const isDropped = header !== '' && agents.corrections.size > 0 && matches[1] === NOBODY;
      const isQuestion = header.endsWith('?') && !HEADERS.howMany.test(columns.words[column]);
      if (
        isDropped ||
        isQuestion ||
        isText(layout, column) ||
        (!likely.has(column) && (header !== '' || column < layout.name[0]))
      )
        continue;
    } else if (seen.has(agent)) {
      const mend = advice`Keep one of them, or leave this one out with ${setting('ignoreColumns', columns.spell(column))}.`;
      draft.findings.fail(
        'DUPLICATE_AGENT',
        `${quote(agents.roster.nameOf(agent))} has two columns.`,
        mend,
        headerPlace(layout, column),
      );
      continue;
    } else {
      seen.add(agent);
      found.symbols[column] = agents.symbols[agent];
    }
    found.columns.push(column);
  }
  return found;
}

/** Why a column of numbers cannot be read: its header is a misspelt candidate, or another question. */
function whyStranger({ layout, draft }: TableReader, column: number, group: number): Wording {
  const { columns } = layout;
  const name = nameInHeader(layout, column) ?? '';
  const wording = draft.agents().whyMissing(name, group);
  const ignore = setting('ignoreColumns', columns.spell(column));
  const fixes = wording.fixes?.slice(0, -1);
  if (!HEADERS.howMany.test(wordsOf(name)))
    return {
      ...wording,
      fixes,
      advice: advice`${wording.advice} If the column is no candidate's, use ${ignore}.`,
    };
  return {
    code: wording.code,
    problem: `The column ${quote(name)} is no candidate's, and may give each row's seats.`,
    advice: advice`If it does, use ${setting('capacityColumn', columns.spell(column))}; otherwise use ${ignore}.`,
  };
}

/** How people strike out the cell in which a roommate meets itself. */
const STRUCK_OUT = /^(0|[x\u00d7*/\\]+|self|me)$/i;

const CAPACITY_ROW =
  /^((max|maximum|available|number of|no of) )*(capacity|capacities|seats|slots|places|spots|spaces|quota|size|students)( available)?$|^maximum$/;
/** Spares most rows a closer look. */
const MAY_BE_QUOTA = /^(m[ai]|[ck]a|s[elpit]|qu|pl|av|n[uo])/i;

/** In the first side's grid, a row called "Capacity" or "Minimum" is about the columns. "Max" and "Min" are people. */
function quotaIn({ layout, side }: TableReader, rows: Rows): 'capacity' | 'minimum' | undefined {
  const name = side === 0 ? rows.cell(layout.name[0] ?? -1) : '';
  if (name.length < 5 || !MAY_BE_QUOTA.test(name) || layout.columns.headers.includes(name))
    return undefined;
  const words = wordsOf(name);
  if (HEADERS.lowerQuota.test(words)) return 'minimum';
  return CAPACITY_ROW.test(words) ? 'capacity' : undefined;
}

function readQuotaRow(
  { draft }: TableReader,
  rows: Rows,
  quota: 'capacity' | 'minimum',
  { columns, symbols }: Candidates,
): void {
  const agents = draft.agents();
  for (const column of columns.filter((each) => symbols[each] >= 0)) {
    const record = draft.recordOfAgent(agents.find(symbols[column], agents.opposite(0)));
    const value = capacityAt(rows, column, `a ${quota}`);
    if (value !== undefined)
      draft[quota === 'capacity' ? 'setCapacity' : 'setMinimum'](record, value);
  }
  draft.findings.note(`Took line ${rows.place().line} as the ${quota} of each column.`);
}

function completeGrid(reader: TableReader, among: readonly number[], half?: number): void {
  const { layout, draft } = reader;
  const agents = draft.agents();
  const byGroup: Candidates[] = [];
  const keys = new Float64Array(layout.columns.width);
  const keyAt = keyReader(layout, half);
  const told = new Set<number>();
  const rows = reader.rows();
  for (const record of reader.records.view()) {
    rows.next();
    const quota = record < 0 && quotaIn(reader, rows);
    if (quota)
      readQuotaRow(
        reader,
        rows,
        quota,
        (byGroup[agents.opposite(0)] ??= candidatesOf(reader, agents.opposite(0), among)),
      );
    if (record < 0 || draft.groupOf(record) < 0) continue;
    const group = agents.opposite(draft.groupOf(record));
    const { columns, symbols } = (byGroup[group] ??= candidatesOf(reader, group, among));
    refuseHeaderless(rows, layout);
    const self = group === draft.groupOf(record) ? draft.symbolOf(record) : -2;
    const order = columns.filter((column) => {
      if (symbols[column] === self && STRUCK_OUT.test(rows.cell(column))) return false;
      if (symbols[column] < 0 && layout.columns.headers[column] === '') {
        if (!meansNothing(rows.cell(column))) failHeaderless(rows, layout, column);
        return false;
      }
      const key = keyAt(rows, column);
      if (key === undefined) return false;
      keys[column] = key;
      if (symbols[column] >= 0) return true;
      draft.misfits.strangers++;
      if (!told.has(column))
        draft.findings.fault(
          `${group} heads ${column}`,
          () => headerPlace(layout, column),
          () => whyStranger(reader, column, group),
        );
      told.add(column);
      return false;
    });
    addSorted(draft, record, order, symbols, keys);
  }
  for (const { columns, symbols } of byGroup.filter(Boolean))
    for (const column of columns)
      if (symbols[column] >= 0 || told.has(column)) layout.columns.take(column, 'choice');
}

export function readGrid(reader: TableReader, half?: number): Lists {
  const { layout, draft } = reader;
  const stated = layout.columns.all('choice');
  let among = layout.columns.hasAllChoices
    ? stated
    : [...stated, ...layout.columns.free()].sort((a, b) => a - b);
  for (const rows = reader.rows(); rows.next();) {
    if (quotaIn(reader, rows)) reader.skip();
    else reader.declareAt(rows);
  }
  return {
    what:
      describe(layout) +
      (half === undefined ? '' : ", with the row's and then the column's in each cell"),
    mention: (places) => {
      const columns = placeColumns(layout);
      if (!draft.hasGroup(1)) among = columns;
      for (const column of columns)
        places.add(draft.names.internText(nameInHeader(layout, column)), 0);
    },
    complete: () => completeGrid(reader, among, half),
  };
}

/** Reads the rows of a grid whose lists are columns: each row's candidate, and each column's keys. */
function readCandidateRows(
  reader: TableReader,
  columns: number[],
  records: number[],
  half?: number,
): { symbols: number[]; keys: number[][]; live: number[] } {
  const { layout, draft, options } = reader;
  const agents = draft.agents();
  const symbols: number[] = [];
  const keys = columns.map((): number[] => []);
  const keyAt = keyReader(layout, half);
  /** By candidate: its last row, and where that stands. */
  const latest = new Map<number, { row: number; position: number }>();
  for (let rows = reader.rows(), row = 0; rows.next(); row++) {
    const symbol = reader.nameAt(rows, row);
    if (symbol < 0) continue;
    const [agent, name] = [agents.find(symbol, 0), draft.names.text(symbol)];
    if (agent < 0) {
      const isMinimum = HEADERS.lowerQuota.test(wordsOf(name));
      if (isMinimum)
        columns.forEach((column, at) =>
          draft.setMinimum(records[at], capacityAt(rows, column, 'a minimum') ?? 0),
        );
      else if (HEADERS.capacity.test(wordsOf(name)))
        columns.forEach((column, at) =>
          draft.setCapacity(records[at], capacityAt(rows, column) ?? 1),
        );
      else if (agent !== NOBODY)
        draft.stranger(records[records.length - 1], name, () => rows.place(layout.name[0]));
      continue;
    }
    const earlier = latest.get(agent);
    if (earlier && !options.keepLast && half === undefined) {
      const lines = `on line ${placeAt(rows.text, earlier.position).line} and on line ${rows.place().line}`;
      rows.fail(
        'DUPLICATE_AGENT',
        `${quote(name)} has two rows, ${lines}.`,
        advice`Remove one, or use ${setting('keepLast')}.`,
      );
    }
    if (half === undefined) refuseHeaderless(rows, layout);
    latest.set(agent, { row: symbols.push(symbol) - 1, position: rows.position });
    columns.forEach((column, at) => keys[at].push(keyAt(rows, column) ?? NaN));
  }
  return {
    symbols,
    keys,
    live: Array.from(latest.values(), ({ row }) => row).sort((a, b) => a - b),
  };
}

/** The second group's grid, with a column for each of its agents. */
export function readGridByColumns(reader: TableReader, half?: number): Lists {
  const { layout, draft } = reader;
  const columns = agentColumns(layout).filter((column) => !isText(layout, column));
  const records = columns.map((column) =>
    draft.declare(1, draft.names.internText(nameInHeader(layout, column)), headerPosition(layout)),
  );
  return {
    what: `${describe(layout)} in which each list is a column`,
    complete: () => {
      if (records.length === 0) return;
      const { symbols, keys, live } = readCandidateRows(reader, columns, records, half);
      records.forEach((record, at) =>
        addSorted(
          draft,
          record,
          live.filter((row) => !Number.isNaN(keys[at][row])),
          symbols,
          keys[at],
        ),
      );
      for (const column of columns) layout.columns.take(column, 'choice');
    },
  };
}

// A grid of ranks or scores, with a row per agent and a column per candidate, or the other way round.
import { InputError, quote } from '@popmatch/graph-core';
import { advice, IntList, setting } from '@popmatch/graph-core/internal';
import { placeAt, placeOfFile } from '../bytes/text.js';
import { AMBIGUOUS } from '../names/agents.js';
import { fold } from '../names/fold.js';
import { capacityAt, sortKeyAt } from './cells.js';
import { bracketed, HEADERS, isFormData, isRankInWords, wordsOf } from './headers.js';
import { isGrid, isNumber, type Layout, rowNames, sampleCells } from './layout.js';
import type { Rows } from './rows.js';
import { addSorted, type Completion, type TableReader } from './table-reader.js';
import { rowsFrom } from './table.js';

const kindOf = ({ shape }: Layout): 'ranks' | 'scores' => (shape === 'ranks' ? 'ranks' : 'scores');
const describe = (layout: Layout): string =>
  `a grid of ${layout.shape} (${layout.shape === 'ranks' ? '1 is best' : 'higher is better'})`;
const headerPosition = ({ table, firstRow }: Layout): number =>
  table.sample[firstRow - 1]?.position ?? 0;

/** The columns that can be agents', going by their headers alone. */
function agentColumns({ columns }: Layout): number[] {
  const headed = columns.free().filter((column) => columns.headers[column]);
  const inBrackets = headed.filter((column) => bracketed(columns.headers[column]) !== undefined);
  return inBrackets.length > 1
    ? inBrackets
    : headed.filter((column) => !isFormData(columns.words[column]));
}

function nameInHeader({ columns }: Layout, column: number): string {
  return bracketed(columns.headers[column]) ?? columns.headers[column];
}

/** Whether the second grid has the first group's agents as its rows, like the first grid. */
export function hasListsInColumns(first: Layout, second: Layout): boolean {
  const columnNames = (layout: Layout): Set<string> =>
    new Set(agentColumns(layout).map((column) => fold(nameInHeader(layout, column))));
  const shared = (a: Set<string>, b: Set<string>): number =>
    [...a].filter((name) => b.has(name)).length / Math.max(a.size, b.size, 1);
  const [rows, otherRows] = [first, second].map(rowNames);
  const [columns, otherColumns] = [
    isGrid(first) ? columnNames(first) : new Set<string>(),
    columnNames(second),
  ];
  const alike = shared(rows, otherRows) + shared(columns, otherColumns);
  const turned = shared(rows, otherColumns) + shared(columns, otherRows);
  if (alike !== turned || alike === 0) return alike > turned;
  // A corner such as "student \ project" says what the rows are.
  const [corner, otherCorner] = [first, second].map(({ columns: { headers }, name }) =>
    fold(headers[name[0]] ?? '').split(/ ?[\\/] ?/),
  );
  if (corner.length === 2 && corner[0] !== corner[1] && corner.includes(otherCorner[0]))
    return corner[0] === otherCorner[0];
  throw new InputError(
    'AMBIGUOUS_INPUT',
    'Both groups have the same names, so the second grid could be either way round.',
    advice`Use ${setting('secondGrid', 'rows')} if each agent of the second group has a row, or ${setting('secondGrid', 'columns')} if it has a column.`,
    placeOfFile(second.table.text),
  );
}

function refuseHeaderless(rows: Rows, { columns }: Layout): void {
  for (let column = columns.headers.length; column < rows.width; column++) {
    if (rows.isEmpty(column) || (column < columns.width && !columns.isFree(column))) continue;
    const mend = 'Name its candidate in the header, or check the separators in this row.';
    throw new InputError(
      'INVALID_INSTANCE',
      `${quote(rows.cell(column))} is in a column with no header.`,
      mend,
      rows.place(column),
    );
  }
}

interface Candidates {
  readonly columns: number[];
  /** By column. */
  readonly symbols: Int32Array;
  /** By column: the header's name where it is no candidate. A value under it is an error. */
  readonly strangers: Map<number, string>;
}

/** Columns of text, such as comments, are left out. A column of numbers must be a candidate's. */
function candidatesOf({ layout, draft }: TableReader, group: number): Candidates {
  const { table, firstRow, columns } = layout;
  const agents = draft.agents();
  const likely = new Set(agentColumns(layout));
  const found: Candidates = {
    columns: [],
    symbols: new Int32Array(columns.width),
    strangers: new Map(),
  };
  const seen = new Set<number>();
  const headers = new Set(columns.free().map((column) => columns.headers[column]));
  for (const column of columns.free()) {
    const header = columns.headers[column] ?? '';
    const spellings = [
      header,
      bracketed(header) ?? header,
      header.slice(header.lastIndexOf(' - ') + 1).replace(/^- /, ''),
    ];
    let agent =
      spellings
        .map((name) => agents.findText(name, group))
        .find((match) => match >= 0 || match === AMBIGUOUS) ?? -1;
    // Where both groups share a grid, "A" may head a column of one and "a" a column of the other.
    const own = agent >= 0 ? agents.roster.nameOf(agent) : header;
    if (own !== header && headers.has(own)) agent = -1;
    if (agent < 0) {
      const cells = sampleCells(table, firstRow, [column]);
      const isText =
        cells.length > 0 && !cells.some((cell) => isNumber(cell) || isRankInWords(wordsOf(cell)));
      if (isText || (!likely.has(column) && (header !== '' || column < layout.name[0]))) continue;
      found.strangers.set(column, spellings[1]);
    } else if (seen.has(agent)) {
      const problem = `${quote(agents.roster.nameOf(agent))} has two columns.`;
      const place = { ...placeAt(table.text, headerPosition(layout)), column: column + 1 };
      throw new InputError(
        'DUPLICATE_AGENT',
        problem,
        advice`Keep one of them, or leave one out with ${setting('ignoreColumns')}.`,
        place,
      );
    } else {
      seen.add(agent);
      found.symbols[column] = agents.symbols[agent];
    }
    found.columns.push(column);
  }
  return found;
}

/** How people strike out the cell in which a roommate meets itself. */
const STRUCK_OUT = /^(0|[x×*/\\]+|self|me)$/i;

export function readGrid(reader: TableReader): Completion {
  const { layout, draft } = reader;
  const records = new IntList();
  for (const rows = rowsFrom(layout.table, layout.firstRow); rows.next();)
    records.push(reader.declareAt(rows));
  return () => {
    const agents = draft.agents();
    const byGroup: Candidates[] = [];
    const keys = new Float64Array(layout.columns.width);
    const rows = rowsFrom(layout.table, layout.firstRow);
    for (const record of records.view()) {
      rows.next();
      if (draft.groupOf(record) < 0) continue;
      const group = agents.opposite(draft.groupOf(record));
      const { columns, symbols, strangers } = (byGroup[group] ??= candidatesOf(reader, group));
      refuseHeaderless(rows, layout);
      const isRoommate = group === draft.groupOf(record);
      const self = isRoommate ? agents.symbols[agents.find(reader.nameAt(rows), group)] : -1;
      const order = columns.filter((column) => {
        const isSelf = symbols[column] === self && !strangers.has(column);
        if (isSelf && STRUCK_OUT.test(rows.cell(column))) return false;
        const key = sortKeyAt(rows, column, kindOf(layout));
        if (key === undefined) return false;
        const stranger = strangers.get(column);
        if (stranger === undefined) keys[column] = key;
        else {
          const {
            code,
            problem,
            advice: mend,
            place,
          } = draft.unknownChoice(record, stranger, rows.place(column));
          throw new InputError(
            code,
            problem,
            advice`${mend} If the column is no candidate's, add it to ${setting('ignoreColumns')}.`,
            place,
          );
        }
        return true;
      });
      addSorted(draft, record, order, symbols, keys);
    }
    const used = new Set(byGroup.flatMap(({ columns }) => columns));
    reader.note(
      describe(layout),
      layout.columns.free().filter((column) => !used.has(column)),
    );
  };
}

/** Reads the rows of a grid whose lists are columns: each row's candidate, and each column's keys. */
function readCandidateRows(
  reader: TableReader,
  columns: number[],
  records: number[],
): { symbols: number[]; keys: number[][]; live: number[] } {
  const { layout, draft, options } = reader;
  const agents = draft.agents();
  const symbols: number[] = [];
  const keys = columns.map((): number[] => []);
  /** By candidate: its last row, and where that stands. */
  const latest = new Map<number, { row: number; position: number }>();
  for (const rows = rowsFrom(layout.table, layout.firstRow); rows.next();) {
    const symbol = reader.nameAt(rows);
    const agent = agents.find(symbol, 0);
    if (agent < 0 && HEADERS.capacity.test(wordsOf(draft.names.text(symbol)))) {
      columns.forEach((column, at) =>
        draft.setCapacity(records[at], capacityAt(rows, column) ?? 1),
      );
      continue;
    }
    if (agent < 0) throw agents.missing(draft.names.text(symbol), 0, rows.place());
    const earlier = latest.get(agent);
    if (earlier && !options.keepLast) {
      const lines = `on line ${placeAt(rows.text, earlier.position).line} and on line ${rows.place().line}`;
      const problem = `${quote(draft.names.text(symbol))} has two rows, ${lines}.`;
      throw new InputError(
        'DUPLICATE_AGENT',
        problem,
        advice`Remove one, or use ${setting('keepLast')}.`,
        rows.place(),
      );
    }
    refuseHeaderless(rows, layout);
    latest.set(agent, { row: symbols.push(symbol) - 1, position: rows.position });
    columns.forEach((column, at) => keys[at].push(sortKeyAt(rows, column, kindOf(layout)) ?? NaN));
  }
  return {
    symbols,
    keys,
    live: Array.from(latest.values(), ({ row }) => row).sort((a, b) => a - b),
  };
}

/** The second group's grid, with a column for each of its agents. */
export function readGridByColumns(reader: TableReader): Completion {
  const { layout, draft } = reader;
  const columns = agentColumns(layout);
  const records = columns.map((column) =>
    draft.declare(1, draft.names.internText(nameInHeader(layout, column)), headerPosition(layout)),
  );
  return () => {
    const { symbols, keys, live } = readCandidateRows(reader, columns, records);
    records.forEach((record, at) => {
      addSorted(
        draft,
        record,
        live.filter((row) => !Number.isNaN(keys[at][row])),
        symbols,
        keys[at],
      );
    });
    for (const column of columns) layout.columns.take(column);
    reader.note(`${describe(layout)} in which each list is a column`, layout.columns.free());
  };
}

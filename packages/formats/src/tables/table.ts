import { quote } from '@popmatch/graph-core/text';
import { SPACE } from '../bytes/ascii.js';
import type { Text } from '../bytes/text.js';
import type { TableName } from '../options.js';
import type { Rows } from './rows.js';

/** A cell of a workbook that has no usable value. */
export interface BrokenCell {
  readonly line: number;
  readonly column: number;
  /** The error that it shows, or nothing for a formula that was never worked out. */
  readonly error?: string;
}

/** What a workbook's sheet has beyond its cells. Rows and columns count from 1. */
export interface SheetTraits {
  readonly isHidden: boolean;
  /** The rows and columns that hold something, but were hidden or filtered out. */
  readonly hidden: { readonly lines: readonly number[]; readonly columns: readonly number[] };
  readonly broken: readonly BrokenCell[];
  /** The ranges, such as `C2:C4`, whose cells were all given the value of the first. */
  readonly merged: readonly string[];
  /** The cells of several lines, by their text on one line, which is how the table has them. */
  readonly multiline: ReadonlyMap<string, string>;
}

export interface TopRow {
  readonly position: number;
  readonly cells: readonly string[];
}

/** A delimited file or a sheet. */
export interface Table {
  readonly text: Text;
  /** The rows from a position on; by default all of them. */
  readonly rows: (position?: number) => Rows;
  /** The first rows that are not empty, as strings. */
  readonly top: readonly TopRow[];
  /** Whether `top` has all the rows. */
  readonly isShort: boolean;
  readonly traits?: SheetTraits;
  readonly isTransposed?: boolean;
}

const TOP_ROWS = 60;
const TOP_CELLS = 50_000;
const FEWEST_TOP_ROWS = 4;

export function tableOf(text: Text, rows: Table['rows']): Table {
  const top: TopRow[] = [];
  const scan = rows();
  for (let cells = 0; scan.next(); cells += scan.width) {
    if (top.length >= (cells < TOP_CELLS ? TOP_ROWS : FEWEST_TOP_ROWS))
      return { text, rows, top, isShort: false };
    top.push({ position: scan.position, cells: scan.allCells() });
  }
  return { text, rows, top, isShort: true };
}

/** The same table without the rows that are no data. */
export function without(table: Table, isSkipped: (rows: Rows) => boolean): Table {
  const rows: Table['rows'] = (position) => Object.assign(table.rows(position), { isSkipped });
  return { ...table, ...tableOf(table.text, rows) };
}

/** The rows from the top row `first` on. */
export function rowsFrom(table: Table, first: number): Rows {
  const { top, text } = table;
  const rows = table.rows(top[Math.min(first, top.length - 1)]?.position ?? text.bytes.length);
  if (first >= top.length) rows.next();
  return rows;
}

export const filledCount = (cells: readonly string[]): number =>
  cells.filter((cell) => cell !== '').length;

/** Between commas, a `#` alone heads a column of numbers. */
export const isComment = (table: Table, { cells: [first] }: TopRow): boolean =>
  first.startsWith('# ') || (first === '#' && table.rows().delimiter === SPACE);

/** The first top row that is no title or comment. */
export function firstFullRow(table: Table): number {
  const isFull = (row: TopRow): boolean =>
    !isComment(table, row) && filledCount(row.cells) > (row.cells[0].endsWith(':') ? 2 : 1);
  return Math.max(table.top.findIndex(isFull), 0);
}

export const nameOfTable = ({ text: { file, sheet } }: Table): TableName =>
  sheet === undefined ? { file } : { file, sheet };

export const isNamed = ({ text }: Table, { file, sheet }: TableName): boolean =>
  text.file === file && text.sheet === sheet;

export function labelOf({ text: { file, sheet } }: Table): string {
  return sheet === undefined ? file : `sheet ${quote(sheet)} of ${file}`;
}

/** The letters of a column, from 0, in a spreadsheet. */
export function lettersOf(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : lettersOf(Math.floor(column / 26) - 1) + last;
}

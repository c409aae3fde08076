// Delimited text (RFC 4180, with any line ending), a row at a time. A cell is a range of bytes,
// so a name goes to the name table without becoming a string. A library makes a string for
// each cell: on 19 MB, papaparse with a Map of names took 1.8 times the CPU of this whole reader.
import { type Advice, type ErrorCode, InputError, type Place } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { located } from '@popmatch/graph-core/internal/messages';
import { APOSTROPHE, byteSet, LINE_FEED, QUOTE, RETURN, SPACE } from '../bytes/ascii.js';
import { decode, placeAt, shortDecimal, syntaxError, type Text, viewOf } from '../bytes/text.js';
import type { Findings } from '../findings.js';
import { FILE_LIMITS, tooLarge } from '../limits.js';
import type { NameTable } from '../names/name-table.js';
import type { SymbolList } from '../names/symbol-list.js';

/** The first characters with which a spreadsheet starts a formula. */
export const STARTS_FORMULA = byteSet('=+-@');

/** The two bytes of a no-break space. */
const NO_BREAK_START = 0xc2;
const NO_BREAK_END = 0xa0;

export class Rows {
  /** Where the current row starts. */
  position = 0;
  /** The number of cells in the current row, without the empty ones at its end. */
  width = 0;
  /** Where mistakes in cells are recorded. Without it, the first one is thrown. */
  findings?: Findings;
  /** Tells the rows that are no data, such as a row of totals. */
  isSkipped?: (rows: Rows) => boolean;
  /** Whether the cells that `watchPrefix` names are those of the row before, byte for byte. */
  hasSamePrefix = false;
  readonly bytes: Uint8Array;
  /** Where the row before the current one ends. */
  private lastEnd = 0;
  /** The same bytes, for comparing four at a time. */
  private readonly words: DataView;
  private prefixCells = 0;
  /** Where the cells of the prefix were scanned, and how many bytes they and their delimiters have. */
  private prefixStart = 0;
  private prefixLength = 0;
  private prefixWidth = 0;
  private skipsRest = false;
  /** By column: the cell's start, its end, and 1 if it has doubled quotes. */
  private readonly cells = new IntList();

  constructor(
    readonly text: Text,
    readonly delimiter: number,
    private at = 0,
  ) {
    this.bytes = text.bytes;
    this.words = viewOf(text.bytes);
  }

  /** Moves to the next row that is not empty. False at the end. */
  next(): boolean {
    const { bytes, cells } = this;
    this.lastEnd = this.at;
    for (this.width = 0; this.width === 0 && this.at < bytes.length;) {
      this.position = this.at;
      cells.length = 0;
      if (this.prefixCells === 0 || this.scanPrefix()) {
        do {
          this.scanPlainCells();
          this.scanCell();
        } while (this.at < bytes.length && bytes[this.at++] === this.delimiter);
      }
      if (this.width > 0 && !this.hasSamePrefix && this.isSkipped?.(this))
        this.width = this.prefixLength = 0;
    }
    return this.width > 0;
  }

  /**
   * Saves scanning the first `count` cells again while they repeat, as an agent's do in a row per pair.
   * With `only`, such a row may lack its other cells.
   */
  watchPrefix(count: number, rest?: 'only'): void {
    this.prefixCells = count;
    this.skipsRest = rest === 'only';
  }

  /** The number of cells in the current row, the empty ones included. */
  get cellCount(): number {
    return this.cells.length / 3;
  }

  /** The column of the row's first cell that is not empty. */
  get firstFilled(): number {
    let column = 0;
    while (this.isEmpty(column)) column++;
    return column;
  }

  /** Whether an empty or a skipped row stands above this one. */
  get isAfterGap(): boolean {
    const { bytes, lastEnd, position } = this;
    if (position === lastEnd) return false;
    return position > lastEnd + 1 || bytes[lastEnd - 1] !== RETURN || bytes[lastEnd] !== LINE_FEED;
  }

  isEmpty(column: number): boolean {
    return (
      column < 0 ||
      column >= this.width ||
      this.cells.items[3 * column] === this.cells.items[3 * column + 1]
    );
  }

  /** Where the scan stands, which is after the current row's line break. */
  get end(): number {
    return this.at;
  }

  /** Where a cell that is not empty starts in `bytes`. */
  startOf(column: number): number {
    return this.cells.items[3 * column];
  }

  endOf(column: number): number {
    return this.cells.items[3 * column + 1];
  }

  /** Whether the cell's bytes are its text, which they are unless it has doubled quotes. */
  isVerbatim(column: number): boolean {
    return this.cells.items[3 * column + 2] === 0;
  }

  /** Reports a mistake in a cell of this row. */
  fail(code: ErrorCode, problem: string, mend: string | Advice, column?: number): undefined {
    if (!this.findings) throw new InputError(code, problem, mend, this.place(column));
    this.findings.fault(
      problem,
      () => this.place(column),
      () => ({ code, problem, advice: mend }),
    );
  }

  cell(column: number): string {
    if (this.isEmpty(column)) return '';
    const { items } = this.cells;
    const text = decode(this.bytes, items[3 * column], items[3 * column + 1]);
    return items[3 * column + 2] ? text.replaceAll('""', '"') : text;
  }

  allCells(): string[] {
    return Array.from({ length: this.width }, (_, column) => this.cell(column));
  }

  symbol(column: number, names: NameTable): number {
    const { items } = this.cells;
    try {
      if (this.isEmpty(column) || items[3 * column + 2]) return names.internText(this.cell(column));
      return names.intern(this.bytes, items[3 * column], items[3 * column + 1]);
    } catch (error) {
      throw located(error, this.place(column));
    }
  }

  /** Adds a cell to a list, unless it is empty. */
  addChoice(column: number, list: SymbolList): void {
    if (this.isEmpty(column)) return;
    const { items } = this.cells;
    const start = items[3 * column];
    const end = items[3 * column + 1];
    const needsCare = items[3 * column + 2] !== 0 || end - start > FILE_LIMITS.nameBytes;
    if (needsCare) list.push(this.symbol(column, list.names));
    else list.pushSpelling(this.bytes, start, end);
  }

  /** The cell as a short, plain number; otherwise NaN. */
  plainNumber(column: number): number {
    const { items } = this.cells;
    return this.isEmpty(column)
      ? NaN
      : shortDecimal(this.bytes, items[3 * column], items[3 * column + 1]);
  }

  place(column?: number): Place {
    const place = placeAt(this.text, this.position);
    return column === undefined || column < 0 ? place : { ...place, column: column + 1 };
  }

  /** Passes over the prefix. False if nothing of the row is left to scan. */
  private scanPrefix(): boolean {
    const { bytes, at, prefixStart, prefixLength } = this;
    const { words } = this;
    const most = Math.min(prefixLength, bytes.length - at) - 4;
    let same = 0;
    while (
      same <= most &&
      words.getInt32(at + same, true) === words.getInt32(prefixStart + same, true)
    )
      same += 4;
    while (same < prefixLength && bytes[at + same] === bytes[prefixStart + same]) same++;
    this.hasSamePrefix = same > 0 && same === prefixLength;
    if (this.hasSamePrefix) {
      this.at += same;
      this.cells.length = 3 * this.prefixCells;
      this.width = this.prefixWidth;
      return !(this.skipsRest && this.skipLine());
    }
    this.prefixLength = 0;
    for (let cell = 0; cell < this.prefixCells; cell++) {
      this.scanCell();
      if (this.at === bytes.length || bytes[this.at++] !== this.delimiter) return false;
    }
    // An empty prefix may be that of an empty row, which nobody gets to see.
    if (this.width > 0)
      [this.prefixStart, this.prefixLength, this.prefixWidth] = [at, this.at - at, this.width];
    return true;
  }

  /** Passes over the rest of the line. False if a quote may carry the row on to the next. */
  private skipLine(): boolean {
    const { bytes } = this;
    let { at } = this;
    for (; at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN; at++)
      if (bytes[at] === QUOTE) return false;
    this.at = Math.min(at + 1, bytes.length);
    return true;
  }

  /** A short cut for the cells that need no trimming and have no quotes. It leaves the row's last one. */
  private scanPlainCells(): void {
    const { bytes, delimiter, cells } = this;
    const { items } = cells;
    const room = delimiter === SPACE ? 0 : Math.min(items.length - 2, 3 * FILE_LIMITS.columns);
    const last = bytes.length - 1;
    let { at, width } = this;
    let column = cells.length / 3;
    for (; 3 * column < room && at < last; column++) {
      let end = at;
      let byte = bytes[at];
      if (byte !== delimiter) {
        if (byte <= APOSTROPHE || byte === NO_BREAK_START) break;
        do byte = bytes[++end];
        while (byte !== delimiter && byte > RETURN && end < last);
        if (byte !== delimiter || bytes[end - 1] <= SPACE || bytes[end - 1] === NO_BREAK_END) break;
        width = column + 1;
      }
      items[3 * column] = at;
      items[3 * column + 1] = end;
      items[3 * column + 2] = 0;
      at = end + 1;
    }
    cells.length = 3 * column;
    this.at = at;
    this.width = width;
  }

  private scanCell(): void {
    const { bytes, delimiter } = this;
    const start = this.skipSpaces(this.at);
    if (start < bytes.length && bytes[start] === QUOTE) return this.scanQuoted(start + 1);
    let end = start;
    for (; end < bytes.length; end++) {
      const byte = bytes[end];
      if (byte === delimiter || (byte <= RETURN && (byte === LINE_FEED || byte === RETURN))) break;
    }
    this.at = end;
    this.addCell(start, end, 0);
  }

  private scanQuoted(start: number): void {
    const { bytes } = this;
    let hasQuotes = 0;
    let end = start;
    for (; end < bytes.length; end++) {
      if (bytes[end] !== QUOTE) continue;
      if (end + 1 === bytes.length || bytes[end + 1] !== QUOTE) break;
      hasQuotes = 1;
      end++;
    }
    const at = (this.at = this.delimiter === SPACE ? end + 1 : this.skipSpaces(end + 1));
    const next = at < bytes.length ? bytes[at] : LINE_FEED;
    if (
      end === bytes.length ||
      (next !== this.delimiter && next !== LINE_FEED && next !== RETURN)
    ) {
      const mend = 'Put quotes around the whole cell, and double each quote inside it.';
      throw syntaxError(
        this.text,
        start - 1,
        'A quote is not closed at the end of its cell.',
        mend,
      );
    }
    this.addCell(start, end, hasQuotes);
  }

  private skipSpaces(from: number): number {
    let at = from;
    while (at < this.bytes.length && this.bytes[at] === SPACE) at++;
    return at;
  }

  /** Trims spaces, no-break spaces too, and the apostrophe that keeps a formula as text. */
  private addCell(from: number, to: number, hasQuotes: number): void {
    const { bytes, cells } = this;
    let start = from;
    let end = to;
    while (start < end) {
      if (bytes[start] <= SPACE) start++;
      else if (bytes[end - 1] <= SPACE) end--;
      else if (bytes[start] === NO_BREAK_START && bytes[start + 1] === NO_BREAK_END) start += 2;
      else if (bytes[end - 1] === NO_BREAK_END && bytes[end - 2] === NO_BREAK_START) end -= 2;
      else break;
    }
    let first = start;
    while (first < end && bytes[first] === APOSTROPHE) first++;
    if (first > start && first < end && STARTS_FORMULA[bytes[first]]) start++;
    if (cells.length === 3 * FILE_LIMITS.columns) {
      throw tooLarge(
        'A row has',
        FILE_LIMITS.columns,
        'cells',
        'Check its line endings.',
        this.place(),
      );
    }
    cells.push(start);
    cells.push(end);
    cells.push(hasQuotes);
    if (start < end) this.width = cells.length / 3;
  }
}

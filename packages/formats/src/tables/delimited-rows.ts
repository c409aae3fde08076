// The rows of delimited text (RFC 4180, with any line ending).
import { APOSTROPHE, byteSet, LINE_FEED, QUOTE, RETURN, SPACE } from '../bytes/ascii.js';
import { placeAt, syntaxError, type Text, viewOf } from '../bytes/text.js';
import { FILE_LIMITS, tooLarge } from '../limits.js';
import { Rows } from './rows.js';

/** The first characters with which a spreadsheet starts a formula. */
export const STARTS_FORMULA = byteSet('=+-@');

/** The two bytes of a no-break space. */
const NO_BREAK_START = 0xc2;
const NO_BREAK_END = 0xa0;

/** Whether one of four bytes is at most a quote, as line breaks are. Only such a byte borrows from its top bit. */
const hasLowByte = (word: number): boolean => ((word - 0x23232323) & ~word & 0x80808080) !== 0;

export class DelimitedRows extends Rows {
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
  /** Where the rest of the current row starts, if it was passed over. */
  private cut = 0;

  constructor(
    text: Text,
    delimiter: number,
    private at = 0,
  ) {
    super(text, delimiter);
    this.words = viewOf(text.bytes);
  }

  next(): boolean {
    const { bytes, cells } = this;
    this.lastEnd = this.at;
    for (this.width = 0; this.width === 0 && this.at < bytes.length;) {
      this.position = this.at;
      cells.length = 0;
      this.cut = 0;
      if (this.prefixCells === 0 || this.scanPrefix()) this.scanRest();
      if (this.width > 0 && !this.hasSamePrefix && this.isSkipped?.(this))
        this.width = this.prefixLength = 0;
    }
    return this.width > 0;
  }

  override allCells(): string[] {
    if (this.cut > 0) {
      [this.at, this.cut] = [this.cut, 0];
      this.scanRest();
    }
    return super.allCells();
  }

  watchPrefix(count: number, rest?: 'only'): void {
    this.prefixCells = count;
    this.skipsRest = rest === 'only';
  }

  /** The number of cells in the current row, the empty ones included. */
  get cellCount(): number {
    return this.cells.length / 3;
  }

  get isAfterGap(): boolean {
    const { bytes, lastEnd, position } = this;
    if (position === lastEnd) return false;
    return position > lastEnd + 1 || bytes[lastEnd - 1] !== RETURN || bytes[lastEnd] !== LINE_FEED;
  }

  /** Where the scan stands, which is after the current row's line break. */
  get end(): number {
    return this.at;
  }

  private scanRest(): void {
    const { bytes } = this;
    do {
      this.scanPlainCells();
      this.scanCell();
    } while (this.at < bytes.length && bytes[this.at++] === this.delimiter);
  }

  /** Scans one cell. False if it ends the row. */
  private scanInner(): boolean {
    this.scanCell();
    return this.at < this.bytes.length && this.bytes[this.at++] === this.delimiter;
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
    for (let cell = 0; cell < this.prefixCells; cell++) if (!this.scanInner()) return false;
    // An empty prefix may be that of an empty row, which nobody gets to see.
    this.prefixStart = at;
    this.prefixLength = this.width > 0 ? this.at - at : 0;
    this.prefixWidth = this.width;
    if (!this.skipsRest || this.width === 0 || this.isAfterGap) return true;
    // One more cell shows that the row is no heading.
    return this.scanInner() && !(this.width > this.prefixCells && this.skipLine());
  }

  /** Passes over the rest of the line. False if a quote may carry the row on to the next. */
  private skipLine(): boolean {
    const { bytes, words, at } = this;
    let end = at;
    for (; end < bytes.length; end++) {
      while (end + 4 < bytes.length && !hasLowByte(words.getInt32(end, true))) end += 4;
      if (bytes[end] === QUOTE) return false;
      if (bytes[end] === LINE_FEED || bytes[end] === RETURN) break;
    }
    this.cut = at;
    this.at = Math.min(end + 1, bytes.length);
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
        withoutRows(this.text),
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
        placeAt(withoutRows(this.text), this.position),
      );
    }
    cells.push(start);
    cells.push(end);
    cells.push(hasQuotes);
    if (start < end) this.width = cells.length / 3;
  }
}

/** The rows of a text that cannot be scanned cannot be counted either. */
const withoutRows = ({ file, bytes }: Text): Text => ({ file, bytes });

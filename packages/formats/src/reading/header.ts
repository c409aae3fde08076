// The headers of a table, from the one or several rows that hold them.
import { SPACE, TAB } from '../bytes/ascii.js';
import type { Rows } from '../tables/rows.js';
import { type Table, without } from '../tables/table.js';
import type { TableReading } from './reading.js';

/** Where a table's header is. */
export interface Head {
  readonly titleRows: number;
  readonly headerRows: number;
}

/** A header is looked for among so many rows. */
export const TITLE_ROWS = 12;

/** What stands in a second row of headers where it has nothing to add. */
export const isFiller = (cell: string): boolean => /^[?._]*$/.test(cell);

/** What a form writes below a question to say how it was answered, or for its own use. */
const NO_HEADER = /^(Open-Ended )?Response$|^\{\s*["']ImportId|^[^\p{L}\p{N}]*$/u;

/**
 * A lower row of headers replaces the upper. Where one upper cell spans several of them, they are the
 * items of its question, and become what Google Forms would write: `Rank the clubs [Clay]`.
 */
function joinHeaders(upper: readonly string[], lower: readonly string[]): string[] {
  const own = lower.map((cell) => (NO_HEADER.test(cell) ? '' : cell));
  const isSpanning = isFiller(lower[0]) || lower[0] === upper[0];
  let question = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    question = upper[at] || question;
    const spans = !upper[at] || (!upper[at + 1] && Boolean(own[at + 1]));
    return own[at] && isSpanning && spans
      ? `${question} [${own[at]}]`
      : own[at] || (upper[at] ?? '');
  });
}

/** One for every column that the first rows have, and empty where it has no header. */
export function headersOf(table: Table, { titleRows, headerRows }: Head): string[] {
  const rows = table.top.slice(titleRows);
  const [first = [], ...lower] = rows.slice(0, headerRows).map(({ cells }) => cells);
  const headers = lower.reduce(joinHeaders, [...first]);
  const widths = rows.slice(headerRows).map(({ cells }) => cells.length);
  // R writes no header above the rows' names, and between spaces or tabs an empty one cannot be seen.
  const lacksCorner =
    [SPACE, TAB].includes(table.rows().delimiter) &&
    headers.length > 1 &&
    widths.length > 1 &&
    widths.every((width) => width === headers.length + 1) &&
    rows.slice(headerRows).every(({ cells }) => /^[\d.]+$/.test(cells[headers.length])) &&
    !/^(name|id|)$/i.test(headers[0]);
  const all = lacksCorner ? ['', ...headers] : headers;
  return Array.from({ length: Math.max(all.length, ...widths) }, (_, at) => all[at] ?? '');
}

/** Tells the rows that start with one of `skips`. One with words beside a bare name is somebody's, all the same. */
export function skipTest({ skips }: Pick<TableReading, 'skips'>): (rows: Rows) => boolean {
  const texts = new Set(skips);
  return (rows) => {
    const text = rows.cell(rows.firstFilled);
    const hasWords = (): boolean =>
      rows.allCells().some((cell, at) => at > rows.firstFilled && /\p{L}{3}/u.test(cell));
    return texts.has(text) && (/\P{L}/u.test(text) || !hasWords());
  };
}

export const withoutSkips = (table: Table, reading: TableReading): Table =>
  reading.skips ? without(table, skipTest(reading)) : table;

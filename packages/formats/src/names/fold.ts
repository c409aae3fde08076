import { printable } from '@popmatch/graph-core/text';
import { COMMA, DOT, isDigit, SPACE, ZERO } from '../bytes/ascii.js';
import { FILE_LIMITS } from '../limits.js';
import type { NameTable } from './name-table.js';
import { SymbolList } from './symbol-list.js';

/** A name as a table shows it: line breaks and tabs stay, and other controls become escapes. */
export function withoutControls(name: string): string {
  return name.replace(/\r\n?/g, '\n').replace(/[^\t\n -~]+/g, printable);
}

/** Most names are a whole number, or ASCII words between single spaces. They fold by their case alone. */
const PLAIN = /^(?:[1-9]\d*|[A-Za-z][!-~]*(?: [!-~]+){0,20})$/;

/**
 * What is left of a name without its case, spacing, Unicode form, style of quotes and dashes, and
 * spelling of a number.
 */
export function fold(name: string): string {
  if (PLAIN.test(name)) return name.toLowerCase();
  return withoutControls(name.replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, ''))
    .normalize('NFKC')
    .toUpperCase()
    .toLowerCase()
    .replace(/[\u2018\u2019]/g, "'")
    .replace(/[\u201c\u201d]/g, '"')
    .replace(/[\u2010-\u2014]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^(\d+)[.,]0{1,2}$/, '$1')
    .replace(/^0+(?=\d)(?=\d+$)/, '');
}

/** A name that stands in several cells, as a first and a last name do. */
export const joined = (cells: readonly string[]): string => cells.join(' ').trim();

const scratch = new Uint8Array(FILE_LIMITS.nameBytes);

/** Puts a spelling's {@link fold} in `lowered` from `to` on, and returns its length, if it is plain ASCII. Otherwise -1. */
export function lowerPlain(
  pool: Uint8Array,
  start: number,
  end: number,
  lowered: Uint8Array,
  to: number,
): number {
  const length = end - start;
  const isNumber = isDigit(pool[start]);
  let isPlain = pool[start] !== ZERO;
  for (let at = 0; at < length && isPlain; at++) {
    const byte = pool[start + at];
    lowered[to + at] = byte >= 65 && byte <= 90 ? byte + 32 : byte;
    if (byte === SPACE) isPlain = at > 0 && at < length - 1 && pool[start + at - 1] !== SPACE;
    else isPlain = byte > SPACE && byte < 127 && !(isNumber && (byte === DOT || byte === COMMA));
  }
  return isPlain ? length : -1;
}

/** The symbol in `folded` of a spelling's {@link fold}. Plain ASCII needs no string for it. */
export function internFolded(folded: NameTable, names: NameTable, symbol: number): number {
  const length = lowerPlain(
    names.pool,
    names.startOf(symbol),
    names.startOf(symbol + 1),
    scratch,
    0,
  );
  return length < 0
    ? folded.internText(fold(names.text(symbol)))
    : folded.intern(scratch, 0, length);
}

/** The same for many spellings, which are looked up in batches. */
export function internAllFolded(
  folded: NameTable,
  names: NameTable,
  symbols: Int32Array,
): Int32Array {
  const list = new SymbolList(folded);
  const lowered = new Uint8Array(names.startOf(names.count));
  list.reserve(symbols.length);
  for (let at = 0; at < symbols.length; at++) {
    const start = names.startOf(symbols[at]);
    const length = lowerPlain(names.pool, start, names.startOf(symbols[at] + 1), lowered, start);
    if (length < 0) list.push(internFolded(folded, names, symbols[at]));
    else list.pushSpelling(lowered, start, start + length);
  }
  return list.take();
}

/** Whether a cell says that there is nothing here. An agent with exactly such a name comes first. */
export function meansNothing(text: string): boolean {
  return /^(|[-\u2013\u2014]+|#?n\/?a|n\.a\.|nan|none|null|no (choice|preference)|\(?(unmatched|unplaced|unassigned|not placed)\)?)$/i.test(
    text.trim(),
  );
}

// Numbers, ranks and capacities as people write them in cells.
import { type Advice, type ErrorCode, InputError, LIMITS, quote } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal';
import { SEMICOLON } from '../bytes/ascii.js';
import { meansNothing } from '../names/fold.js';
import { isRankInWords, ordinalIn, wordsOf } from './headers.js';
import type { Rows } from './rows.js';

/** `1,234` or `1.234`: a fraction in one country, and a thousand in another. */
const THOUSAND = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

/** A number with a decimal point or comma, and perhaps separators of thousands; otherwise NaN. */
export function numberIn(cell: string): number {
  if (cell.length > 400) return NaN;
  let text = cell
    .normalize('NFKC')
    .replace('−', '-')
    .replace(/^[$€£] ?| ?[€£]$/, '');
  const scale = text.endsWith('%') ? 100 : 1;
  text = text.replace(/ ?%$/, '');
  const separator = THOUSAND.test(text) ? undefined : GROUPED.exec(text)?.[1];
  if (separator) text = text.replaceAll(separator, '');
  if (!/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text)) return NaN;
  const value = Number(text.replace(',', '.')) / scale;
  return Number.isFinite(value) ? value : NaN;
}

function badCell(
  rows: Rows,
  column: number,
  code: ErrorCode,
  what: string,
  mend: string | Advice,
): InputError {
  return new InputError(
    code,
    `${quote(rows.cell(column))} is not ${what}.`,
    mend,
    rows.place(column),
  );
}

function refuseThousand(rows: Rows, column: number): never {
  const problem = `${quote(rows.cell(column))} could have a decimal mark or a separator of thousands.`;
  const mend = 'Write numbers with a decimal point, and thousands with no separator.';
  throw new InputError('AMBIGUOUS_INPUT', problem, mend, rows.place(column));
}

/** The cell's number, NaN if it has other text, or undefined if it says nothing. */
function numberAt(rows: Rows, column: number): number | undefined {
  if (rows.isEmpty(column)) return undefined;
  const plain = rows.plainNumber(column);
  if (!Number.isNaN(plain)) return plain;
  const cell = rows.cell(column);
  if (meansNothing(cell)) return undefined;
  // Semicolons between cells are what spreadsheets write where the comma is the decimal mark.
  if (THOUSAND.test(cell) && cell.includes(',') && rows.delimiter !== SEMICOLON)
    refuseThousand(rows, column);
  return numberIn(cell);
}

/** Smaller is better, for ranks and scores alike. Undefined if the candidate is not acceptable. */
export function sortKeyAt(
  rows: Rows,
  column: number,
  shape: 'ranks' | 'scores',
): number | undefined {
  let value = numberAt(rows, column);
  if (value === undefined) return undefined;
  if (shape === 'scores') {
    if (value >= 0) return value === 0 ? undefined : -value;
    const mend = advice`Write a number above 0, or 0 or nothing for an unacceptable candidate. For ranks, use ${setting('from', 'ranks')}.`;
    throw badCell(rows, column, 'INVALID_INSTANCE', 'a score', mend);
  }
  if (Number.isNaN(value)) {
    const words = wordsOf(rows.cell(column).replace(/\([^()]*\)$/, ''));
    if (isRankInWords(words) || /^#?\d+( ?\(\D*\))?$/.test(rows.cell(column)))
      value = ordinalIn(words);
  }
  if (value >= 1) return value;
  const mend = advice`Ranks start at 1, and an unacceptable candidate is left empty. If higher is better, use ${setting('from', 'scores')}.`;
  throw badCell(rows, column, 'INVALID_INSTANCE', 'a rank', mend);
}

export function capacityAt(rows: Rows, column: number): number | undefined {
  const seats = numberAt(rows, column);
  if (seats === undefined) return undefined;
  if (THOUSAND.test(rows.cell(column))) refuseThousand(rows, column);
  if (Number.isInteger(seats) && seats >= 0 && seats <= LIMITS.capacity) return seats;
  throw badCell(
    rows,
    column,
    'INVALID_CAPACITY',
    'a capacity',
    `Write a whole number from 0 to ${LIMITS.capacity}.`,
  );
}

export function refuseLowerQuotaAt(rows: Rows, column: number): void {
  if (!numberAt(rows, column)) return;
  const mend = 'Remove the column to solve without it.';
  throw new InputError(
    'UNSUPPORTED',
    'This is a lower quota, and lower quotas are not supported.',
    mend,
    rows.place(column),
  );
}

export function costAt(rows: Rows, column: number): number | undefined {
  const cost = numberAt(rows, column);
  if (!Number.isNaN(cost)) return cost;
  throw badCell(rows, column, 'INVALID_COST', 'a cost', 'Write a number.');
}

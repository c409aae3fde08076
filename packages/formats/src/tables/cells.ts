// Numbers, ranks and capacities as people write them in cells.
import { type Advice, type ErrorCode, LIMITS } from '@popmatch/graph-core';
import { advice, quote, setting } from '@popmatch/graph-core/internal';
import { SEMICOLON } from '../bytes/ascii.js';
import { meansNothing } from '../names/fold.js';
import { isRankInWords, ordinalIn, wordsOf } from './headers.js';
import type { Rows } from './rows.js';

/** `1,234` or `1.234`: a fraction in one country, and a thousand in another. */
const THOUSAND = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

const DECLINED = /^(not interested|no interest|unacceptable|not ranked|unranked)$/i;
/** `2,1` or `2/1`: the row's rank of the column, and the column's rank of the row. */
export const BOTH_RANKS = /^\(?(\d+|-)? ?[,;/|] ?(\d+|-)?\)?$/;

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

export const isNumber = (cell: string): boolean => !Number.isNaN(numberIn(cell));

/** The 2 of `2nd choice`, `#2` or `2 (good)`; otherwise NaN. */
export function rankInWords(cell: string): number {
  const words = wordsOf(cell.replace(/(?<=.)(\([^()]*\)|\s[-–:=]\s\D*)$/, ''));
  const isRank =
    isRankInWords(words) ||
    (/^\d+$/.test(words) && /^#?\d+(\s*[-–:=(]\D+)?$/.test(cell) && !/^\d+$/.test(cell));
  return isRank ? ordinalIn(words) : NaN;
}

/** Whether a cell can stand in a grid. */
export const isValue = (cell: string): boolean =>
  isNumber(cell) || rankInWords(cell) >= 0 || DECLINED.test(cell);

function badCell(
  rows: Rows,
  column: number,
  code: ErrorCode,
  what: string,
  mend: string | Advice,
): undefined {
  return rows.fail(code, `${quote(rows.cell(column))} is not ${what}.`, mend, column);
}

function refuseThousand(rows: Rows, column: number): undefined {
  const problem = `${quote(rows.cell(column))} could have a decimal mark or a separator of thousands.`;
  const mend = 'Write numbers with a decimal point, and thousands with no separator.';
  return rows.fail('AMBIGUOUS_INPUT', problem, mend, column);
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
    return refuseThousand(rows, column);
  return numberIn(cell);
}

/** Smaller is better, for ranks and scores alike. Undefined if the candidate is not acceptable. */
export function sortKeyAt(
  rows: Rows,
  column: number,
  shape: 'ranks' | 'scores',
): number | undefined {
  let value = numberAt(rows, column);
  if (value === undefined || (Number.isNaN(value) && DECLINED.test(rows.cell(column))))
    return undefined;
  if (shape === 'scores') {
    if (value >= 0) return value === 0 ? undefined : -value;
    const mend = advice`Write a number above 0, or 0 or nothing for an unacceptable candidate. For ranks, use ${setting('from', 'ranks')}.`;
    return badCell(rows, column, 'INVALID_INSTANCE', 'a score', mend);
  }
  if (Number.isNaN(value)) value = rankInWords(rows.cell(column));
  if (value >= 1) return value;
  const mend = advice`Ranks start at 1, and an unacceptable candidate is left empty. If higher is better, use ${setting('from', 'scores')}.`;
  return badCell(rows, column, 'INVALID_INSTANCE', 'a rank', mend);
}

/** As {@link sortKeyAt}, for the first or the second of the two values in a cell. */
export function halfKeyAt(
  rows: Rows,
  column: number,
  half: number,
  shape: 'ranks' | 'scores',
): number | undefined {
  if (meansNothing(rows.cell(column))) return undefined;
  const halves = BOTH_RANKS.exec(rows.cell(column));
  if (!halves && half === 0)
    badCell(
      rows,
      column,
      'INVALID_INSTANCE',
      `two ${shape}`,
      'Write that of the row, a comma, and that of the column.',
    );
  const value = Number(halves?.[1 + half]);
  return value > 0 ? (shape === 'ranks' ? value : -value) : undefined;
}

/** A capacity, a minimum or a load. */
export function capacityAt(rows: Rows, column: number, what = 'a capacity'): number | undefined {
  const plain = rows.plainNumber(column);
  // Up to four characters cannot have a separator of thousands.
  if (plain >= 0 && plain === (plain | 0) && rows.endOf(column) - rows.startOf(column) < 5)
    return plain;
  const seats = numberAt(rows, column);
  if (seats === undefined) return undefined;
  if (THOUSAND.test(rows.cell(column))) return refuseThousand(rows, column);
  if (Number.isInteger(seats) && seats >= 0 && seats <= LIMITS.capacity) return seats;
  return badCell(
    rows,
    column,
    'INVALID_CAPACITY',
    what,
    `Write a whole number from 0 to ${LIMITS.capacity}.`,
  );
}

export function costAt(rows: Rows, column: number): number | undefined {
  const cost = numberAt(rows, column);
  if (!Number.isNaN(cost)) return cost;
  return badCell(rows, column, 'INVALID_COST', 'a cost', 'Write a number.');
}

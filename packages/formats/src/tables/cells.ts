// Numbers, ranks and capacities as people write them in cells.
import { type Advice, type ErrorCode, LIMITS } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { SEMICOLON } from '../bytes/ascii.js';
import { fold, meansNothing } from '../names/fold.js';
import { countIn, isRankInWords, wordsOf } from './headers.js';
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
    .replace(/^[$\u20ac\u00a3] ?| ?[\u20ac\u00a3]$/, '');
  const scale = text.endsWith('%') ? 100 : 1;
  text = text.replace(/ ?%$/, '');
  const separator = THOUSAND.test(text) ? undefined : GROUPED.exec(text)?.[1];
  if (separator) text = text.replaceAll(separator, '');
  if (!/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text)) return NaN;
  const value = Number(text.replace(',', '.')) / scale;
  return Number.isFinite(value) ? value : NaN;
}

export const isNumber = (cell: string): boolean => !Number.isNaN(numberIn(cell));

/** A point of a scale with its label, as in `5 - Very keen`. The number alone does not say which end is best. */
export const LABELLED = /^(\d+)(?:\s*\(|\s+[-\u2013:=]\s)(\D+)$/;

/** The 2 of `2nd choice`, `#2` or `2 (good)`; otherwise NaN. */
export function rankInWords(cell: string): number {
  if (cell.length > 60) return NaN;
  const words = wordsOf(cell.replace(/(?<=.)(\([^()]*\)|\s[-\u2013:=]\s\D*)$/, ''));
  const isRank =
    isRankInWords(words) || (/^\d+$/.test(words) && (cell.startsWith('#') || LABELLED.test(cell)));
  return isRank ? countIn(words).ordinal : NaN;
}

/** Whether cells are the moments at which a form was sent. A slot in a timetable has no seconds. */
export function areTimestamps(cells: readonly string[]): boolean {
  if (!cells[0]?.includes(':') && !cells[0]?.includes('.')) return false;
  const seconds = cells.map(
    (cell) => /^\d{1,4}[-./]\d\d?[-./]\d{1,4},?[ T]\d\d?[:.]\d\d[:.](\d\d)/.exec(cell)?.[1],
  );
  return !seconds.includes(undefined) && seconds.some((second) => second !== '00');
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
  corrections: ReadonlyMap<string, string>,
): number | undefined {
  const corrected = corrections.size > 0 ? corrections.get(fold(rows.cell(column))) : undefined;
  let value = corrected ? numberIn(corrected) : (corrected ?? numberAt(rows, column));
  if (typeof value !== 'number' || (Number.isNaN(value) && DECLINED.test(rows.cell(column))))
    return undefined;
  if (shape === 'scores') {
    if (Number.isNaN(value)) value = Number(LABELLED.exec(rows.cell(column))?.[1]);
    if (value >= 0) return value === 0 ? undefined : -value;
    const mend = advice`Write a number above 0, or 0 or nothing for an unacceptable candidate. For ranks, use ${setting('from', 'ranks')}.`;
    return badCell(rows, column, 'INVALID_INSTANCE', 'a score', mend);
  }
  if (Number.isNaN(value)) value = rankInWords(rows.cell(column));
  if (value >= 1) return value;
  const zero = value === 0 ? advice` If 0 means that, use ${setting('corrections', '0=')}.` : '';
  const mend = advice`Ranks start at 1, and an unacceptable candidate is left empty.${zero} If higher is better, use ${setting('from', 'scores')}.`;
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

const SEATS_IN_WORDS = /^(\d{1,3}) (students?|pupils?|people|persons?|seats?|places?|spots?)$/i;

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
  const counted = SEATS_IN_WORDS.exec(rows.cell(column));
  if (counted) return Number(counted[1]);
  return badCell(
    rows,
    column,
    'INVALID_CAPACITY',
    what,
    `Write a whole number from 0 to ${LIMITS.capacity}.`,
  );
}

/** `2-4` or `2 to 4`: a minimum and a capacity. */
export const RANGE = /^(\d{1,9}) ?(?:[-\u2013\u2014]|to|\.\.) ?(\d{1,9})$/;

interface Quotas<Value> {
  readonly capacity: Value;
  readonly minimum: Value;
}

/** A row's capacity and minimum, from their columns or from a range in that of the capacity. */
export function quotasAt(rows: Rows, columns: Quotas<number>): Quotas<number | undefined> {
  const minimum = capacityAt(rows, columns.minimum, 'a minimum');
  const isPlain = rows.isEmpty(columns.capacity) || rows.plainNumber(columns.capacity) >= 0;
  const range = isPlain ? null : RANGE.exec(rows.cell(columns.capacity));
  if (!range) return { minimum, capacity: capacityAt(rows, columns.capacity) };
  const [least, capacity] = [Number(range[1]), Number(range[2])];
  if ((minimum ?? least) !== least)
    rows.fail(
      'INVALID_CAPACITY',
      `The range ${quote(range[0])} does not start at the row's minimum of ${minimum}.`,
      'Keep one of the two minimums.',
      columns.capacity,
    );
  return { minimum: least, capacity };
}

export function costAt(rows: Rows, column: number): number | undefined {
  const cost = numberAt(rows, column);
  if (!Number.isNaN(cost)) return cost;
  return badCell(rows, column, 'INVALID_COST', 'a cost', 'Write a number.');
}

/** A date or a timestamp as a number, with the day first and with the month first. NaN where that cannot be. */
export function momentsOf(cell: string): number[] {
  const [a, b, c, hour = 0, minute = 0, second = 0] = (cell.match(/\d+/g) ?? []).map(Number);
  const hours = /[ap]m\b/i.test(cell) ? (hour % 12) + 12 * Number(/pm\b/i.test(cell)) : hour;
  const momentOf = (year: number, month: number, day: number): number =>
    month > 12 ? NaN : Date.UTC(year, month - 1, day, hours, minute, second);
  return a > 31 ? [momentOf(a, b, c)] : [momentOf(c, b, a), momentOf(c, a, b)];
}

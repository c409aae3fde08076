// Tells a row of totals or means from the row of somebody called "Mean". The word raises the
// question, and the numbers answer it: they sum up their columns, or are unlike any other row's.
import { byteSet, isDigit } from '../../bytes/ascii.js';
import { meansNothing } from '../../names/fold.js';
import { ROLES } from '../../roles/index.js';
import { plainness } from '../../roles/spec.js';
import { numberIn, rankInWords } from '../../tables/cells.js';
import { wordsOf } from '../../tables/headers.js';
import type { Rows } from '../../tables/rows.js';
import { firstFullRow, rowsFrom, type Table } from '../../tables/table.js';

/** The fence and the rule of a table that was pasted from a chat or a page are no rows either. */
export const TOTAL =
  /^((grand |sub[ -]?)?totals?( (seats|capacity|places|students|responses|count|votes|(number|no\.?) of .*)|:? \d.*)?|sum|average|mean|median|count of .*|(ins)?gesamt|summe) ?:?$|^```\w*$|^:?-{3,}:?$/i;
/** Those of the words that somebody may be called. */
export const MAY_BE_NAME = /^(total|sum|average|mean|median)$/i;
const STARTS_TOTAL = byteSet('TtSsGgAaMmCcIi`-:');
const STARTS_FIGURE = byteSet('0123456789-:');

/** Whether the row is like `Total,4,4`, with only figures after the word in its first cell. */
export function startsAsTotal(rows: Rows, first: number): boolean {
  const start = rows.startOf(first);
  const length = rows.endOf(first) - start;
  return (
    STARTS_TOTAL[rows.bytes[start]] === 1 &&
    length >= 3 &&
    length <= 40 &&
    !isDigit(rows.bytes[start + 2]) &&
    (rows.isEmpty(first + 1) || STARTS_FIGURE[rows.bytes[rows.startOf(first + 1)]] === 1) &&
    TOTAL.test(rows.cell(first)) &&
    rows.allCells().every((cell, column) => column <= first || /^$|^:?[-\d]/.test(cell))
  );
}

/** The numbers and ranks in some cells. NaN stands for other text. */
type Figures = number[];

function figureAt(rows: Rows, column: number): number | undefined {
  const plain = rows.plainNumber(column);
  if (plain >= 0) return plain;
  const cell = rows.cell(column);
  if (meansNothing(cell)) return undefined;
  return Number.isNaN(numberIn(cell)) ? rankInWords(cell) : numberIn(cell);
}

const hasTie = (figures: Figures): boolean => new Set(figures).size < figures.length;

/** What a row headed by `word` would have below these sorted figures. */
function statistics(word: string, figures: Figures): number[] {
  const { length } = figures;
  const sum = figures.reduce((total, figure) => total + figure, 0);
  if (/^median/i.test(word)) return [(figures[length >> 1] + figures[(length - 1) >> 1]) / 2];
  return /^(mean|average)/i.test(word) ? [sum / length] : [sum, length];
}

/** Goes through the table once, and then tells whether a row's cells after `first` are a summary. */
export function summaryTest(table: Table): (rows: Rows, first: number) => boolean {
  const top = firstFullRow(table);
  const isAbout = (table.top[top]?.cells ?? [])
    .map(wordsOf)
    .map((words) => plainness(words, ROLES.unused) + plainness(words, ROLES.contact) > 0);
  const filledIn = (rows: Rows, first: number): [column: number, figure: number][] =>
    Array.from({ length: rows.width }).flatMap((_, column): [number, number][] => {
      const figure = column <= first || isAbout[column] ? undefined : figureAt(rows, column);
      return figure === undefined ? [] : [[column, figure]];
    });
  const columns: Figures[] = [];
  let [least, most, last, count] = [1, 0, 0, 0];
  let [hasTies, hasFractions, allHaveOne] = [false, false, true];
  for (const rows = rowsFrom(table, top + 1); rows.next();) {
    const first = rows.firstFilled;
    if (startsAsTotal(rows, first)) continue;
    const filled = filledIn(rows, first);
    for (const [column, figure] of filled) (columns[column] ??= []).push(figure);
    const figures = filled.map(([, figure]) => figure).filter((figure) => !Number.isNaN(figure));
    [least, most] = [Math.min(least, ...figures), Math.max(most, ...figures)];
    hasTies ||= hasTie(figures);
    hasFractions ||= !figures.every(Number.isInteger);
    allHaveOne &&= figures.length === 0 || figures.includes(1);
    [last, count] = [rows.position, count + 1];
  }
  const numbers = columns.map((all) => all.filter((each) => each >= 0).sort((a, b) => a - b));
  // A full list may reach a rank that nobody else gave.
  most = Math.max(most, isAbout.length - 1);
  return (rows, first) => {
    const filled = filledIn(rows, first);
    // Formulas that were never worked out leave the cells empty, as no answer does.
    if (filled.length === 0) return rows.position > last || rows.isAfterGap;
    const figures = filled.map(([, figure]) => figure);
    const isUnlike = ([column, figure]: [number, number]): boolean =>
      !(figure >= least && figure <= most) ||
      (!hasFractions && !Number.isInteger(figure)) ||
      numbers[column]?.length === 0;
    // Means that were rounded to whole numbers seldom all differ.
    const slack = hasTie(figures) ? 0.5 : 0.051;
    const sumsUp = ([column, figure]: [number, number]): boolean =>
      statistics(rows.cell(first), numbers[column] ?? []).some(
        (value) => Math.abs(value - figure) <= slack,
      );
    return (
      (figures.length === 1 && figures[0] === count) ||
      filled.some(isUnlike) ||
      filled.every(sumsUp) ||
      (!hasTies && hasTie(figures)) ||
      (allHaveOne && !figures.includes(1))
    );
  };
}

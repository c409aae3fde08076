// Finds the header of a table. Titles may stand above it, a form may have several rows of headers,
// and there may be none at all.
import { SPACE, TAB } from '../bytes/ascii.js';
import { fold, meansNothing } from '../names/fold.js';
import type { ReadSettings } from '../options.js';
import { BOTH_RANKS, isNumber, isValue } from './cells.js';
import { isNumberOrLetter, namedRoles } from './columns.js';
import {
  bracketed,
  HEADERS,
  isChoiceHeader,
  isRankInWords,
  NAME_HEADERS,
  ordinalIn,
  withoutOrdinal,
  wordsOf,
} from './headers.js';
import { filledCount, type SampleRow, type Table } from './table.js';

/** The headers, which are none if there is no header, and the sample row with the first data. */
export interface Head {
  readonly headers: readonly string[];
  /** The sample row of the header, or -1. */
  readonly header: number;
  readonly firstRow: number;
}

/** How many rows of titles and remarks may stand above a header. */
const TITLE_ROWS = 12;
const ROLES = [
  HEADERS.group,
  HEADERS.capacity,
  HEADERS.email,
  HEADERS.formData,
  HEADERS.score,
  HEADERS.candidate,
  HEADERS.supervisor,
  ...NAME_HEADERS,
];

const isRole = (words: string): boolean => ROLES.some((role) => role.test(words));

/** The first sample row that is not a title: one that is far narrower than the rows below it. */
export function firstFullRow({ sample }: Table): number {
  const counts = sample.map(({ cells }) => filledCount(cells));
  const first = counts.findIndex(
    (count, row) =>
      count >= 2 &&
      !sample[row].cells[0].startsWith('# ') &&
      (count > 2 || !/:$/.test(sample[row].cells[0])),
  );
  return Math.max(first, 0);
}

/** The first row that reaches as far right as the rows do, which a title does not. */
function firstWideRow(table: Table): number {
  const { sample } = table;
  const width = Math.max(...sample.map(({ cells }) => cells.length));
  const first = firstFullRow(table);
  const header = sample.findIndex(
    ({ cells }, row) => row >= first && (cells.length === width || filledCount(cells) > 2),
  );
  return header < 0 ? first : header;
}

/** Whether the cells from `column` on say something, and none of them is a number. */
export function holdOnlyNames(rows: readonly SampleRow[], column: number): boolean {
  const filled = rows
    .flatMap(({ cells }) => cells.slice(column))
    .filter((cell) => !meansNothing(cell));
  return filled.length > 0 && !filled.some(isNumber);
}

/** Whether the first row counts up above names, as `Lab,1,2,3` and `Wer,Wahl 1,Wahl 2` do. */
function startsWithNumberedHeader([top, ...rest]: readonly SampleRow[]): boolean {
  const words = top?.cells.map(wordsOf) ?? [];
  const first = words.findIndex((each, column) => column > 0 && ordinalIn(each) <= 1);
  if (first < 1) return false;
  const series = words
    .slice(first)
    .filter((each) => withoutOrdinal(each) === withoutOrdinal(words[first]) && each !== '');
  const below = new Set(rest.flatMap(({ cells }) => cells.map(fold)));
  // Choices such as "Lab 1" and "Lab 2" count up too, but then the rows below hold more of their kind.
  const isBelow = (stem: string): boolean =>
    [...below].some(
      (cell) => ordinalIn(wordsOf(cell)) >= 0 && withoutOrdinal(wordsOf(cell)) === stem,
    );
  const stem = withoutOrdinal(words[first]);
  return (
    series.length > 1 &&
    series.every((each, at) => ordinalIn(each) === ordinalIn(series[0]) + at) &&
    (stem === ''
      ? !below.has('1') && holdOnlyNames(rest, first)
      : !isBelow(stem) && rest.length > 0)
  );
}

/** Whether the first row has words where all the others have numbers. */
function startsWithWords([top, ...rest]: readonly SampleRow[]): boolean {
  const below = rest.flatMap(({ cells }) => cells.slice(1)).filter((cell) => !meansNothing(cell));
  const names = new Set(rest.map(({ cells }) => fold(cells[0])));
  return (
    below.length > 1 &&
    below.every(isNumber) &&
    holdOnlyNames([top], 1) &&
    !top.cells.slice(1).some((cell) => names.has(fold(cell)))
  );
}

/** The sample row whose cells look most like headers, or -1. */
function recognisedHeader(table: Table, options: ReadSettings): number {
  const named = namedRoles(options)
    .map(([name]) => name)
    .filter((name) => !isNumberOrLetter(name))
    .map(fold);
  const isHeader = (cell: string): boolean =>
    named.includes(fold(cell)) ||
    isChoiceHeader(cell) ||
    bracketed(cell) !== undefined ||
    isRole(wordsOf(cell));
  let [best, most] = [-1, 0];
  for (const [row, { cells }] of table.sample.slice(0, TITLE_ROWS).entries()) {
    const head = cells.slice(0, 20);
    if (filledCount(head) < 2) continue;
    // A choice such as "Option A" is no header, as its turning up in other columns shows.
    const isChosen = (cell: string, column: number): boolean =>
      table.sample.some((other) =>
        other.cells
          .slice(0, 20)
          .some((each, at) => each === cell && at !== column && at > 0 && column > 0),
      );
    const count = head.filter(
      (cell, column) => isHeader(cell) && !(/^option/i.test(cell) && isChosen(cell, column)),
    ).length;
    // One such word alone may be in a title, or be somebody's name.
    const isFull =
      filledCount(head) > 2 || table.sample.every((other) => other.cells.length <= cells.length);
    const isSure =
      count > 1 ||
      (isFull &&
        !head.some((cell) => HEADERS.alsoName.test(fold(cell))) &&
        row === firstWideRow(table));
    // Below a header, a row of a grid may say "1st choice" more often than the header has known words.
    const isData =
      best >= 0 &&
      (row === best + 1 || filledCount(table.sample[best].cells) >= filledCount(cells)) &&
      table.sample[best].cells.length >= cells.length &&
      head.slice(1).every((cell) => !isHeader(cell) || isRankInWords(wordsOf(cell)));
    if (count > most && isSure && !isData) [best, most] = [row, count];
    // Titles are narrow. Past a full row come data.
    if (filledCount(head) > 2 && (count > 1 || row > 3)) break;
    if (count > 1 && count === filledCount(head)) break;
  }
  const top = firstFullRow(table);
  const rows = table.sample.slice(top);
  return best < 0 && (startsWithNumberedHeader(rows) || startsWithWords(rows)) ? top : best;
}

/** Qualtrics writes short codes, then the questions, and in CSV also a row of `{"ImportId":…}`. */
function qualtricsHead({ sample }: Table): Head | undefined {
  const has = (row: number, pattern: RegExp): boolean =>
    sample[row]?.cells.some((cell) => pattern.test(cell)) ?? false;
  const imports = [1, 2, 3].find((row) => has(row, /^\{\s*["']ImportId["']/));
  const isTwoRows = has(0, /^(StartDate|ResponseId|V1)$/) && has(1, /^(Start Date|Response ?ID)$/);
  if (imports === undefined && !isTwoRows) return undefined;
  const header = imports === undefined ? 1 : imports - 1;
  return { headers: sample[header].cells, header, firstRow: (imports ?? 1) + 1 };
}

/**
 * SurveyMonkey writes each question once, and below it the items of a grid or the kind of answer.
 * The headers become those that Google Forms would write.
 */
function surveyMonkeyHead({ sample }: Table): Head | undefined {
  const [upper, lower] = sample.map(({ cells }) => cells);
  if (
    !lower ||
    !/^Respondent ?ID$/.test(upper[0]) ||
    !/^Collector ?ID$/.test(upper[1] ?? '') ||
    isNumber(lower[0])
  )
    return undefined;
  let question = '';
  const headers = Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    question = upper[column] || question;
    const item = lower[column] ?? '';
    return /[\p{L}\p{N}]/u.test(item) && !/^(Open-Ended )?Response$/.test(item)
      ? `${question} [${item}]`
      : (upper[column] ?? '');
  });
  return { headers, header: 1, firstRow: 2 };
}

const formHead = (table: Table): Head | undefined =>
  qualtricsHead(table) ?? surveyMonkeyHead(table);

/** A header in two rows, such as "Choices" over "1st" and "2nd", is read as its lower row, filled from the upper. */
function headAt({ sample }: Table, header: number): Head {
  const [upper, lower = []] = [sample[header]?.cells ?? [], sample[header + 1]?.cells];
  const own = lower.filter((cell, column) => cell !== '' && cell !== upper[column]);
  const isCounted =
    own.every((cell, at) => cell === String(at + 1)) &&
    isChoiceHeader(upper[lower.indexOf('1')] ?? '');
  const isSecond =
    upper[0] !== '' &&
    (lower[0] === '' || lower[0] === upper[0]) &&
    own.length > 1 &&
    lower.some((cell, column) => cell !== '' && !upper[column]) &&
    (isCounted ||
      (own.every((cell) => !isNumber(cell)) &&
        (lower[0] === upper[0] || own.every((cell) => isRankInWords(wordsOf(cell))))));
  if (!isSecond) return { headers: upper, header, firstRow: header + 1 };
  const headers = Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) =>
    isCounted && own.includes(lower[column])
      ? `${upper[lower.indexOf('1')]} ${lower[column]}`
      : lower[column] || (upper[column] ?? ''),
  );
  return { headers, header: header + 1, firstRow: header + 2 };
}

/** The head of a table with a row of choices per agent, or a row per pair. */
export function headOf(table: Table, options: ReadSettings): Head {
  const form = formHead(table);
  if (form) return form;
  const recognised = options.header === 'no' ? -1 : recognisedHeader(table, options);
  const header = recognised < 0 && options.header === 'yes' ? firstWideRow(table) : recognised;
  if (header >= 0) return headAt(table, header);
  // Without a header, a row of one cell may be an agent with no choices; only comments are skipped.
  const first = table.sample.findIndex(({ cells }) => !cells[0].startsWith('# '));
  return { headers: [], header, firstRow: first < 0 ? table.sample.length : first };
}

/** Whether a grid is only numbers, with no names above or beside them. A corner would be empty or a word. */
function isBareMatrix({ sample }: Table, top: number): boolean {
  const [{ cells }, ...rest] = sample.slice(top);
  const isNumbered =
    cells[0] === '0' &&
    cells.every((cell, at) => cell === String(at)) &&
    rest.every((row, at) => row.cells[0] === String(at + 1));
  const isAllNumbers = cells.every((cell) => cell === '' || isNumber(cell));
  const hasGaps = cells.slice(1).includes('') && rest.some((row) => row.cells[0] === '');
  return (
    isAllNumbers &&
    !isNumbered &&
    (cells[0] !== '' || hasGaps) &&
    rest.every((row) => row.cells[0] === '' || isNumber(row.cells[0]))
  );
}

/** R writes no header above the rows' names, and between spaces an empty one cannot be seen. */
function withCorner({ sample, delimiter }: Table, head: Head): Head {
  const { headers, firstRow } = head;
  const rows = sample.slice(firstRow);
  const words = wordsOf(headers[0]);
  const isMissing =
    (delimiter === SPACE || delimiter === TAB) &&
    rows.length > 1 &&
    words !== '' &&
    !NAME_HEADERS.some((pattern) => pattern.test(words)) &&
    rows.every(
      ({ cells }) => cells.length === headers.length + 1 && isNumber(cells[headers.length]),
    );
  return isMissing ? { ...head, headers: ['', ...headers] } : head;
}

/** A title, or a row that groups the columns, is followed by a fuller row that has no values yet. */
function topOfGrid(table: Table): number {
  const { sample } = table;
  const top = firstWideRow(table);
  const [upper, lower = []] = [sample[top]?.cells ?? [], sample[top + 1]?.cells];
  const isTitle =
    filledCount(lower) > filledCount(upper) &&
    filledCount(lower) > 2 &&
    lower[0] !== upper[0] &&
    !lower.some(
      (cell) => isValue(cell) || BOTH_RANKS.test(cell) || (cell !== '' && meansNothing(cell)),
    ) &&
    (sample[top + 2]?.cells.slice(1).some(isValue) ?? false);
  return top + Number(isTitle);
}

/** The head of a grid, whose headers are names and so need not be known words. */
export function headOfGrid(table: Table, options: ReadSettings): Head {
  const { sample } = table;
  const [usual, top] = [headOf(table, options), topOfGrid(table)];
  if (sample.length === 0 || formHead(table)) return usual;
  if (options.header === 'no' || (!options.header && isBareMatrix(table, top)))
    return {
      headers: [],
      header: -1,
      firstRow: options.header ? usual.firstRow : firstFullRow(table),
    };
  const isBelowTitle = usual.header > top && sample[top].cells.length < usual.headers.length;
  return isBelowTitle && usual.headers.some((cell) => bracketed(cell))
    ? usual
    : withCorner(table, headAt(table, top));
}

// What the cells of a table show. Headers can mislead, so roles are decided by these questions too:
// what does a column hold, and do its cells name the rows of some table? Answers come from the first
// rows where that is enough, and a pass over a whole table is made at most once for each question.
import { FILE_LIMITS } from '../limits.js';
import { fold, internFolded, meansNothing } from '../names/fold.js';
import { NameTable } from '../names/name-table.js';
import { separatorOf, splitTyped } from '../names/typed-lists.js';
import { rowsFrom, type Table } from './table.js';

/** A table from its first row of data on. */
export interface Body {
  readonly table: Table;
  /** A row of `table.sample`. */
  readonly firstRow: number;
}

/** Tells whether a text is one of some names. */
export type NameTest = (text: string) => boolean;

const answers = new WeakMap<Table, Map<string, unknown>>();

function remembered<Answer>(table: Table, question: string, ask: () => Answer): Answer {
  const known = answers.get(table) ?? new Map<string, unknown>();
  answers.set(table, known);
  if (!known.has(question)) known.set(question, ask());
  return known.get(question) as Answer;
}

/** The share of `items` that pass, or NaN if there are none. */
export function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.filter(test).length / items.length;
}

/** The cells that say something, in these columns of the first rows. */
export function sampleCells({ table, firstRow }: Body, columns: readonly number[]): string[] {
  return table.sample
    .slice(firstRow)
    .flatMap(({ cells }) => columns.map((column) => cells[column] ?? ''))
    .filter((cell) => !meansNothing(cell));
}

const LATER_CELLS = 20;

/** As {@link sampleCells} for one column, but it looks further down if the first rows have nothing. */
export function cellsOf(body: Body, column: number): string[] {
  const { table } = body;
  const early = sampleCells(body, [column]);
  if (early.length > 0) return early;
  const later = remembered(table, 'later cells', () => {
    const found: string[][] = [];
    for (const rows = rowsFrom(table, table.sample.length); rows.next();) {
      for (let at = 0; at < rows.width; at++) {
        if (rows.isEmpty(at) || found[at]?.length >= LATER_CELLS) continue;
        if (!meansNothing(rows.cell(at))) (found[at] ??= []).push(rows.cell(at));
      }
    }
    return found;
  });
  return later[column] ?? [];
}

/** The names that some cells mention, where one cell may hold a whole list. */
export function mentionsIn(cells: readonly string[], isName?: NameTest): string[] {
  const separator = separatorOf(cells);
  return cells.flatMap((cell) => {
    if (isName?.(cell)) return [cell];
    const pieces = splitTyped(cell, separator).slice(0, 40);
    const words = isName && pieces.length === 1 ? splitTyped(cell, ' ').slice(0, 40) : [];
    return words.length > 1 && isName?.(words[0]) ? words : pieces;
  });
}

/** The different texts in a column of the whole table, whatever their case and spacing. */
export interface Values {
  readonly has: NameTest;
  readonly distinct: number;
  /** How many rows there are, and how many of them have a text here. */
  readonly rows: number;
  readonly filled: number;
}

/** Several columns are joined by spaces, as a first and a last name are. */
export function valuesOf({ table, firstRow }: Body, columns: readonly number[]): Values {
  return remembered(table, `values ${firstRow} ${columns.join()}`, () => {
    const [spelled, folded] = [new NameTable(), new NameTable()];
    let [count, filled] = [0, 0];
    const [rows, column] = [rowsFrom(table, firstRow), columns[0]];
    // In a row per pair, a name stands in many rows in a run.
    const hasRuns = table.sample.some(({ cells }, row, all) => cells[0] === all[row + 1]?.cells[0]);
    if (hasRuns && columns.length === 1 && column === 0) rows.watchPrefix(1, 'only');
    for (let wasFilled = 0; rows.next(); count++) {
      if (rows.hasSamePrefix) {
        filled += wasFilled;
        continue;
      }
      wasFilled = 0;
      const isPlain =
        columns.length === 1 &&
        !rows.isEmpty(column) &&
        rows.endOf(column) - rows.startOf(column) < 100;
      const text = isPlain
        ? ''
        : columns
            .map((each) => rows.cell(each))
            .join(' ')
            .trim();
      if (!isPlain && (text === '' || text.length > FILE_LIMITS.nameBytes / 4)) continue;
      const known = spelled.count;
      const symbol = isPlain ? rows.symbol(column, spelled) : spelled.internText(text);
      if (symbol === known) internFolded(folded, spelled, symbol);
      filled += wasFilled = 1;
    }
    const has: NameTest = (text) =>
      text.length <= FILE_LIMITS.nameBytes && folded.internText(fold(text), false) >= 0;
    return { has, distinct: folded.count, rows: count, filled };
  });
}

/** Whether no row has cells in both sets of columns, as when a form asks each side its own questions. */
export function areExclusive(
  { table, firstRow }: Body,
  some: readonly number[],
  others: readonly number[],
): boolean {
  for (const rows = rowsFrom(table, firstRow); rows.next();) {
    const isFilled = (column: number): boolean =>
      !rows.isEmpty(column) && !meansNothing(rows.cell(column));
    if (some.some(isFilled) && others.some(isFilled)) return false;
  }
  return true;
}

// The different texts in a column of a whole table. Each is gathered at most once, however often it is asked for.
import type { Text } from '../bytes/text.js';
import { FILE_LIMITS } from '../limits.js';
import { fold, internFolded, meansNothing } from '../names/fold.js';
import { NameTable } from '../names/name-table.js';
import { isNumber } from './cells.js';
import type { Rows } from './rows.js';
import { rowsFrom, type Table } from './table.js';

export interface Values {
  /** It goes by folded names. */
  readonly has: (text: string) => boolean;
  readonly distinct: number;
  /** How many rows there are, and how many of them have a text here. */
  readonly rows: number;
  readonly filled: number;
}

const LONGEST_NAME = FILE_LIMITS.nameBytes / 4;

const gathered = new WeakMap<Text, Map<string, Values>>();

function gather(rows: Rows, columns: readonly number[]): Values {
  const [spelled, folded] = [new NameTable(), new NameTable()];
  const [column] = columns;
  let [count, filled] = [0, 0];
  rows.watchPrefix(Math.max(...columns, 0) + 1, 'only');
  for (let wasFilled = 0; rows.next(); count++) {
    if (rows.hasSamePrefix) {
      filled += wasFilled;
      continue;
    }
    wasFilled = 0;
    const isPlain =
      columns.length === 1 &&
      !rows.isEmpty(column) &&
      rows.endOf(column) - rows.startOf(column) < LONGEST_NAME;
    const text = isPlain
      ? ''
      : columns
          .map((each) => rows.cell(each))
          .join(' ')
          .trim();
    if (!isPlain && (text === '' || text.length > LONGEST_NAME)) continue;
    const known = spelled.count;
    const symbol = isPlain ? rows.symbol(column, spelled) : spelled.internText(text);
    if (symbol === known) internFolded(folded, spelled, symbol);
    filled += wasFilled = 1;
  }
  const has = (text: string): boolean =>
    text.length <= LONGEST_NAME && folded.internText(fold(text), false) >= 0;
  return { has, distinct: folded.count, rows: count, filled };
}

/** From the top row `first` on. Several columns are joined by spaces, as a first and a last name are. */
export function valuesOf(table: Table, first: number, columns: readonly number[]): Values {
  const known = gathered.get(table.text) ?? new Map<string, Values>();
  const key = `${table.top[first]?.position} ${columns.join()}`;
  const values = known.get(key) ?? gather(rowsFrom(table, first), columns);
  gathered.set(table.text, known.set(key, values));
  return values;
}

/** Enough cells to judge a column by. */
const LATER_CELLS = 20;

/** By column: the cells that say something in the first rows or, where those have none, further down. */
export function firstCells(table: Table, first: number, columns: readonly number[]): string[][] {
  const rows = table.top.slice(first);
  const found = columns.map((at) =>
    rows.map(({ cells }) => cells[at] ?? '').filter((cell) => !meansNothing(cell)),
  );
  const empty = table.isShort ? [] : [...found.keys()].filter((at) => found[at].length === 0);
  for (const later = rowsFrom(table, table.top.length); empty.length > 0 && later.next();)
    for (const at of empty) {
      if (later.isEmpty(columns[at]) || found[at].length >= LATER_CELLS) continue;
      if (!meansNothing(later.cell(columns[at]))) found[at].push(later.cell(columns[at]));
    }
  return found;
}

/** The two of some columns whose first rows have the most names, from the left. */
export function twoColumnsOfNames(
  table: Table,
  first: number,
  headers: readonly string[],
  among: readonly number[],
  isName: (text: string) => boolean,
): number[] {
  const rows = table.top.slice(first);
  const scored = among.slice(0, 50).map((column) => {
    const known = rows
      .map(({ cells }) => cells[column] ?? '')
      .filter((cell) => cell !== '' && isName(cell));
    // Numbers under an empty header may only count the rows.
    return {
      column,
      count: known.length / (headers[column] === '' && known.every(isNumber) ? 2 : 1),
    };
  });
  const best = scored.sort((a, b) => b.count - a.count).slice(0, 2);
  return best.map(({ column }) => column).sort((a, b) => a - b);
}

// The different texts in a column of a whole table. Each is gathered at most once, however often it is asked for.
import type { Text } from '../bytes/text.js';
import { kept } from '../collections.js';
import { FILE_LIMITS } from '../limits.js';
import { fold, joined, lowerPlain, meansNothing } from '../names/fold.js';
import { NameTable } from '../names/name-table.js';
import { SymbolList } from '../names/symbol-list.js';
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
  const folded = new SymbolList(new NameTable(10));
  // Plain names are folded into this without a string. Room that is never written costs no memory.
  const [{ names }, [column], lowered] = [folded, columns, new Uint8Array(rows.bytes.length)];
  let [count, filled, used] = [0, 0, 0];
  const add = (): boolean => {
    const [start, end] = [rows.startOf(column), rows.endOf(column)];
    const isShort = columns.length === 1 && !rows.isEmpty(column) && end - start <= LONGEST_NAME;
    const length =
      isShort && rows.isVerbatim(column) ? lowerPlain(rows.bytes, start, end, lowered, used) : -1;
    const text = length > 0 ? '' : joined(columns.map((each) => rows.cell(each)));
    if (length > 0) folded.pushSpelling(lowered, used, (used += length));
    else if (text === '' || text.length > LONGEST_NAME) return false;
    else folded.push(names.internText(fold(text).slice(0, LONGEST_NAME)));
    return true;
  };
  names.expected = rows.bytes.length / 100;
  rows.watchPrefix(Math.max(...columns, 0) + 1, 'only');
  for (let isFilled = false; rows.next(); count++, filled += Number(isFilled))
    if (!rows.hasSamePrefix) isFilled = add();
  folded.settle();
  const has = (text: string): boolean =>
    text.length <= LONGEST_NAME && names.internText(fold(text), false) >= 0;
  return { has, distinct: names.count, rows: count, filled };
}

/** From the top row `first` on. Several columns are joined by spaces, as a first and a last name are. */
export function valuesOf(table: Table, first: number, columns: readonly number[]): Values {
  const known = kept(gathered, table.text, () => new Map());
  return kept(known, `${table.top[first]?.position} ${columns.join()}`, () =>
    gather(rowsFrom(table, first), columns),
  );
}

/** Enough cells to judge a column by. */
const LATER_CELLS = 20;

/** By column: the cells that say something in the first rows or, where those have none and it `matters`, further down. */
export function firstCells(
  table: Table,
  first: number,
  columns: readonly number[],
  matters: (column: number) => boolean = () => true,
): string[][] {
  const rows = table.top.slice(first);
  const found = columns.map((at) =>
    rows.map(({ cells }) => cells[at] ?? '').filter((cell) => !meansNothing(cell)),
  );
  const empty = table.isShort
    ? []
    : [...found.keys()].filter((at) => found[at].length === 0 && matters(columns[at]));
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

// Tells what one of several tables holds. Their names seldom say, so the cells do: a table holds lists
// if they name the rows of another. One that holds none describes places, or their supervisors.
import { fold } from '../names/fold.js';
import type { ReadSettings } from '../options.js';
import { BOTH_RANKS, isNumber, isValue } from './cells.js';
import { isNumberOrLetter } from './columns.js';
import { cellsOf, mentionsIn, type NameTest, sampleCells, shareOf, valuesOf } from './evidence.js';
import { isAside, nameInHeader } from './grid-columns.js';
import { hasRankPhrase, HEADERS, isFormData, ordinalIn } from './headers.js';
import { type Layout, layoutOf, otherNameColumns, rowTest } from './layout.js';
import { plainShape } from './shape.js';
import type { Table } from './table.js';

/** A first look at a table. An option that gives a column by number may be meant for another. */
export function glanceAt(table: Table, options: ReadSettings): Layout {
  return layoutOf(table, 'choices', options, { isMeant: (name) => !isNumberOrLetter(name) });
}

/** Whether a text names a row of the table, by its name or by another column such as an ID. */
export function anyNameOf(layout: Layout): NameTest {
  const [isRow, others] = [rowTest(layout), otherNameColumns(layout).slice(0, 4)];
  // The first row of a short list of places may have been taken for a header.
  const top = layout.columns.headers.slice(0, 1).map(fold);
  return (text) =>
    isRow(text) ||
    others.some((column) => valuesOf(layout, [column]).has(text)) ||
    (top.includes(fold(text)) && layout.columns.width < 3);
}

const isOfPairs = (layout: Layout): boolean =>
  plainShape(layout, {}) === 'pairs' && repeats(layout, layout.name);

/** The columns that say who supervises each row. With no header, that is the last of `p1 5 l1`. */
function ownerColumns(layout: Layout): number[] {
  const { columns, header, capacity, name } = layout;
  if (header < 0) return capacity === 1 && columns.width === 3 ? [2] : [];
  const isOwnName = (column: number): boolean =>
    name.includes(column) && (!repeats(layout, [column]) || isOfPairs(layout));
  const isHeaded = (column: number): boolean =>
    columns.roleOf(column) === 'supervisor' ||
    [HEADERS.supervisor, HEADERS.owner].some((pattern) => pattern.test(columns.words[column]));
  return [...columns.words.keys()].filter((column) => isHeaded(column) && !isOwnName(column));
}

function repeats(layout: Layout, columns: readonly number[]): boolean {
  const { distinct, filled } = valuesOf(layout, columns);
  return distinct < filled;
}

/** Whether the rows are supervisors: another table has a column of them, or they have lists of places. */
export function holdsPools(layout: Layout, others: readonly Layout[]): boolean {
  const { columns, name } = layout;
  if (isOfPairs(layout)) return false;
  const isRow = anyNameOf(layout);
  const hasOwners = (other: Layout): boolean =>
    ownerColumns(other).some((column) => shareOf(cellsOf(other, column), isRow) >= 0.5);
  if (others.length > 1 && others.some(hasOwners)) return true;
  const members = columns
    .free()
    .find((column) => HEADERS.members.test(columns.words[column] ?? ''));
  if (members === undefined || !HEADERS.supervisor.test(columns.words[name[0]] ?? '')) return false;
  // Where people rank the supervisors themselves, those are the places.
  const chooses = (other: Layout): boolean =>
    shareOf(mentionsIn(sampleCells(other, other.columns.free().slice(0, 30)), isRow), isRow) >= 0.3;
  return (
    !others.some(chooses) && cellsOf(layout, members).some((cell) => /[,;|]|^\d+ \d/.test(cell))
  );
}

/** The header, or the first row if that was not taken for one, as a grid's header of names is not. */
function topRow({ table, header, firstRow, columns }: Layout): readonly string[] {
  return header < 0 ? (table.sample[firstRow]?.cells ?? []) : columns.headers;
}

/** A grid has numbers under the other table's names, or under the same headers as that table. */
function holdsGrid(
  layout: Layout,
  free: number[],
  others: readonly Layout[],
  isOther: NameTest,
): boolean {
  const { columns, header, table } = layout;
  const top = topRow(layout);
  const body = { table, firstRow: layout.firstRow + Number(header < 0) };
  const valued = free.filter(
    (column) =>
      !isAside(layout, column) &&
      sampleCells(body, [column]).every((cell) => isValue(cell) || BOTH_RANKS.test(cell)),
  );
  const across = new Set(
    others
      .flatMap(topRow)
      .filter((cell) => !isNumber(cell))
      .map(fold),
  );
  const named = valued.filter(
    (column) =>
      top[column] &&
      (isOther(nameInHeader(layout, column) ?? top[column]) || across.has(fold(top[column]))),
  );
  // The first row of `1,24` and `2,8` is a place and its capacity, not a corner and a header.
  const isNumberedPair = header < 0 && free.length === 1 && top.every(isNumber);
  if (named.length > 0 && named.length >= Math.min(2, free.length) && !isNumberedPair) return true;
  if (valued.filter((column) => columns.isItem(column) || isNumber(top[column] ?? '')).length > 1)
    return true;
  // Numbers that repeat in the first column are no names, so the table is a matrix without any.
  const isAllNumbers = table.sample.every(({ cells }) =>
    cells.every((cell) => cell === '' || isNumber(cell)),
  );
  return isAllNumbers && valuesOf(layout, [0]).distinct < valuesOf(layout, [0]).rows;
}

const NO_LISTS = [HEADERS.pin, HEADERS.assigned, HEADERS.exclusion, HEADERS.identity];

function namesOthers(
  layout: Layout,
  column: number,
  isOther: NameTest,
  { from }: ReadSettings,
): boolean {
  const words = layout.columns.words[column] ?? '';
  const cells = cellsOf(layout, column);
  const names = mentionsIn(cells, isOther);
  const isHeaded =
    layout.header < 0
      ? [from].flat().includes('choices')
      : layout.columns.isChoice(column) || ordinalIn(words) >= 0 || HEADERS.candidate.test(words);
  // A lone number, such as a year or a room, names a numbered agent only by chance.
  const isMeant = isHeaded || names.length > cells.length || !names.every(isNumber);
  return (
    isMeant && !NO_LISTS.some((pattern) => pattern.test(words)) && shareOf(names, isOther) >= 0.3
  );
}

export function holdsLists(
  layout: Layout,
  others: readonly Layout[],
  options: ReadSettings,
): boolean {
  const { columns, header } = layout;
  const tests = others.map(anyNameOf);
  const isOther: NameTest = (text) => tests.some((test) => test(text));
  const free = columns
    .free()
    .filter((column) => columns.isChoice(column) || !isFormData(columns.words[column] ?? ''))
    .slice(0, 60);
  const filled = free.filter((column) => cellsOf(layout, column).length > 0);
  const isAbout = /^(read ?me|instructions|notes|about|info|help)$/i.test(
    layout.table.text.sheet ?? '',
  );
  return (
    (['choice', 'candidate', 'rank', 'score'] as const).some((role) => columns.first(role) >= 0) ||
    filled.some((column) => columns.isChoice(column) && hasRankPhrase(columns.words[column])) ||
    // With no header to say what else they are, two columns of words are lists, however they are spelt.
    (header < 0 &&
      !isAbout &&
      filled.filter((column) => !cellsOf(layout, column).some(isNumber)).length > 1) ||
    holdsGrid(layout, free, others, isOther) ||
    (plainShape(layout, options) === 'pairs' && repeats(layout, layout.name)) ||
    filled.some((column) => namesOthers(layout, column, isOther, options))
  );
}

/** Whether a table without lists says something about the agents of those with lists. */
export function describesAgents(layout: Layout, lists: readonly Layout[]): boolean {
  if (layout.capacity >= 0 || layout.minimum >= 0) return true;
  if (
    layout.columns.words.some((words) => HEADERS.supervisor.test(words) || HEADERS.pin.test(words))
  )
    return true;
  const isRow = anyNameOf(layout);
  const chosen = lists.length === 1 ? lists[0].columns.free().slice(0, 60) : [];
  const headers = chosen.map((column) => nameInHeader(lists[0], column) ?? '');
  return (
    shareOf(headers, isRow) >= 0.5 ||
    chosen.some(
      (column) =>
        shareOf(mentionsIn(cellsOf(lists[0], column), isRow), isRow) >= 0.5 &&
        (lists[0].columns.isChoice(column) || !cellsOf(lists[0], column).every(isNumber)),
    )
  );
}

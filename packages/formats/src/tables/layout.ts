// A layout says how to read one table: where its data start, and which columns say who each row is.
//
//     Club choices 2026                      <- a title, which is skipped
//     Timestamp, Pupil, Seats, 1st, 2nd      <- the header
//     09:00,     Ada,   1,     Clay, Judo    <- `firstRow`
//
// Here "Pupil" is the name and "Seats" the capacity. The other columns stay free. The reader of the
// table's shape then takes those with the lists ("1st" and "2nd"), `row-facts.ts` takes rules and
// contacts, and whatever is still free ("Timestamp") is told as unused.
//
// A layout goes mostly by the header, and is a first guess. If the lists then do not fit together,
// `weigh.ts` tries others.
import { fold } from '../names/fold.js';
import { nounIn } from '../names/group-names.js';
import type { ColumnRole, ReadSettings, Shape } from '../options.js';
import { areTimestamps, isNumber, isValue, RANGE } from './cells.js';
import { Columns, namedRoles, NO_NAMES } from './columns.js';
import { type Body, cellsOf, type NameTest, sampleCells, shareOf, valuesOf } from './evidence.js';
import { type Head, headOf, headOfGrid, holdOnlyNames } from './header-row.js';
import { HEADERS, isFormData, NAME_HEADERS, ordinalIn, wordsOf } from './headers.js';
import type { Table } from './table.js';

export interface Layout extends Body {
  readonly shape: Shape;
  /** The sample row of the header, or -1. */
  readonly header: number;
  readonly columns: Columns;
  /** One column; several that are joined, as a first and a last name are; or none, if the rows are just numbered. */
  readonly name: readonly number[];
  /** Each of these is a column, or -1. */
  readonly group: number;
  readonly capacity: number;
  readonly minimum: number;
}

const SEATS = new RegExp(`${HEADERS.capacity.source}|${HEADERS.load.source}`);

export const isGrid = ({ shape }: Layout): boolean => shape === 'ranks' || shape === 'scores';

/** Picks the columns with the rows' names. An email address serves if there is nothing better. */
function nameColumns(body: Body, columns: Columns): number[] {
  const { words, headers } = columns;
  const filled = columns
    .free()
    .slice(0, 30)
    .filter((column) => body.table.sample.slice(body.firstRow).some(({ cells }) => cells[column]));
  const headed = (pattern: RegExp, among = filled): number[] =>
    among.filter((column) => pattern.test(words[column] ?? ''));
  const [first, last] = [headed(HEADERS.firstName), headed(HEADERS.lastName)];
  const [whole] = headed(NAME_HEADERS[0]);
  if (whole === undefined && first.length > 0 && last.length > 0) return [first[0], last[0]];
  // Beside a surname or a first name, "Name" may be only the other half, which namesakes show.
  if (whole !== undefined && first.length + last.length === 1) {
    const both = [...first, whole, ...last];
    if (valuesOf(body, both).distinct > valuesOf(body, [whole]).distinct) return both;
  }
  const start = words.indexOf('first');
  if (whole === undefined && start >= 0 && words[start + 1] === 'last') return [start, start + 1];
  const isList = (column: number): boolean => columns.isChoice(column) || columns.isItem(column);
  const usable = filled.filter(
    (column) =>
      !isFormData(words[column] ?? '') &&
      !isList(column) &&
      !(headers.length > 0 && areTimestamps(sampleCells(body, [column]))),
  );
  const isChild = (column: number): boolean =>
    !HEADERS.guardian.test(words[column] ?? '') &&
    /\b(child|student|pupil|camper|participant)( s)?( full)?( name)?$/.test(words[column] ?? '');
  // "Supervisor name" is the row's own only in a table that starts with it, and "Parent name" only without a child's.
  const own = usable.filter(
    (column, at) =>
      (at === 0 || !HEADERS.supervisor.test(words[column] ?? '')) &&
      !(HEADERS.guardian.test(words[column] ?? '') && usable.some(isChild)),
  );
  const [email] = headed(HEADERS.email).filter(
    (column) => valuesOf(body, [column]).distinct > 1 || sampleCells(body, [column]).length === 1,
  );
  // An unnamed first column before a named one is the row number that data frames write.
  const isIndex = headers[usable[0]] === '' && usable.length > 1 && filled.some(isList);
  const leading = usable[Number(isIndex)] as number | undefined;
  const variety = (column: number): number => new Set(sampleCells(body, [column])).size;
  const isQuestion =
    leading !== undefined &&
    (headers[leading]?.endsWith('?') ||
      2 * variety(leading) < variety(email) ||
      HEADERS.fact.test(words[leading] ?? '') ||
      filled.some((column) => column < leading && isList(column)));
  const name =
    NAME_HEADERS.flatMap((pattern) => headed(pattern, own))[0] ??
    (isQuestion ? (email ?? leading) : (leading ?? email));
  if (name !== undefined) return [name];
  // An anonymous form leaves its column of names empty. Elsewhere that is a mistake.
  const isUnfilled = words.some((each) => NAME_HEADERS[0].test(each)) && !words.some(isFormData);
  return filled.length > 0 && !isUnfilled
    ? []
    : [columns.free().find((column) => !isList(column)) ?? 0];
}

/** Gives the roles that are plain from their headers. A long question has one only if numbers answer it. */
function takeQuotas(body: Body, columns: Columns): Pick<Layout, 'group' | 'capacity' | 'minimum'> {
  const take = (role: ColumnRole, pattern: RegExp, needsCells = false): number =>
    columns.takeFirst(role, (words, column) => {
      if (!pattern.test(words) || columns.isItem(column) || columns.isChoice(column)) return false;
      if (role === 'group' || (words.split(' ').length <= 2 && !needsCells)) return true;
      const cells = cellsOf(body, column);
      return cells.length === 0
        ? !needsCells
        : cells.some((cell) => /^\d/.test(cell) && cell.length < 12);
    });
  take('minimum', HEADERS.lowerQuota);
  // Whatever a header of seats says, the same with "min" is the minimum, as in "Min. no. of campers".
  const minimum = columns.takeFirst(
    'minimum',
    (words, column) =>
      /^min(imum)? /.test(words) &&
      HEADERS.capacity.test(words.replace(/^\S+/, 'max')) &&
      !/\b(max|maximum|credits|hours|days|weeks|years)\b/.test(words) &&
      shareOf(cellsOf(body, column), isNumber) > 0.5,
  );
  // Beside a column of supervisors, "Load" is theirs. In their own table it is the row's capacity.
  const supervisor = Math.max(
    columns.first('supervisor'),
    columns.words.findIndex((words) => HEADERS.supervisor.test(words)),
  );
  const hasOwnCapacity = columns.words.some(
    (words) => HEADERS.capacity.test(words) && !HEADERS.load.test(words),
  );
  if (supervisor > 0 || (supervisor === 0 && hasOwnCapacity)) take('load', HEADERS.load);
  const group = take('group', HEADERS.group);
  // Of several headers that could mean seats, the plainest wins, and then one that has cells.
  take('capacity', /^(capacity|seats|max(imum)?( cap(acity)?| (number of )?students)?)$/);
  if (columns.words.filter((words) => SEATS.test(words)).length > 1) take('capacity', SEATS, true);
  take('capacity', SEATS);
  const isRanges = (words: string, column: number): boolean =>
    HEADERS.size.test(words) && cellsOf(body, column).some((cell) => RANGE.test(cell));
  return { minimum, group, capacity: columns.takeFirst('capacity', isRanges) };
}

export interface Hints {
  /** Tells the headers that are agents' names: in a grid, a column "Role" may be somebody's. */
  readonly isAgent?: NameTest;
  /** Picks the column options that can apply to this table. */
  readonly isMeant?: (name: string, role: ColumnRole) => boolean;
}

export function layoutUnder(
  table: Table,
  head: Head,
  shape: Shape,
  options: ReadSettings,
  hints: Hints = {},
): Layout {
  const { header, firstRow } = head;
  const width = Math.max(...table.sample.map(({ cells }) => cells.length), 0);
  const isMatrix = header < 0 && (shape === 'ranks' || shape === 'scores');
  const hasNames = isMatrix && shareOf(sampleCells({ table, firstRow }, [0]), isValue) === 0;
  const headers = isMatrix
    ? Array.from({ length: width }, (_, column) => String(column + Number(!hasNames) || ''))
    : head.headers;
  const columns = new Columns(headers, width, hints.isAgent).obey(table, options, hints.isMeant);
  const body = { table, firstRow };
  const quotas = takeQuotas(body, columns);
  const stated = columns.all('name');
  const isNameless =
    (isMatrix && !hasNames) ||
    (options.nameColumn === NO_NAMES && (hints.isMeant?.(NO_NAMES, 'name') ?? true));
  const name = stated.length > 0 || isNameless ? stated : nameColumns(body, columns);
  for (const column of name) columns.take(column, 'name');
  for (let column = 0; column < name[0]; column++)
    if (headers[column] === '' && columns.isFree(column)) columns.take(column);
  return { ...body, shape, header, columns, name, ...quotas };
}

/** Whether every row is like `Lab X,2,Ann,Bo`, with a whole number between its name and its choices. */
function hasBareCapacities({ table, firstRow, name }: Layout): boolean {
  const rows = table.sample.slice(firstRow);
  const isSeats = (cell = ''): boolean =>
    /^\d+$/.test(cell) && !rows.some(({ cells }) => cells[0] === cell);
  return (
    rows.length > 1 &&
    rows.every(({ cells }) => isSeats(cells[name[0] + 1])) &&
    holdOnlyNames(rows, name[0] + 2)
  );
}

export function layoutOf(table: Table, shape: Shape, options: ReadSettings, hints?: Hints): Layout {
  if (shape === 'ranks' || shape === 'scores')
    return layoutUnder(table, headOfGrid(table, options), shape, options, hints);
  const layout = layoutUnder(table, headOf(table, options), shape, options, hints);
  const isBare =
    layout.header < 0 &&
    namedRoles(options).length === 0 &&
    layout.columns.isFree(layout.name[0] + 1);
  return isBare && hasBareCapacities(layout)
    ? { ...layout, capacity: layout.columns.take(layout.name[0] + 1, 'capacity') }
    : layout;
}

/** Whether a text is the name of one of the table's rows. The table is gone through at the first call. */
export function rowTest(layout: Layout): NameTest {
  return (text) => {
    const values = valuesOf(layout, layout.name);
    if (layout.name.length > 0) return values.has(text);
    return /^[1-9]\d*$/.test(fold(text)) && Number(fold(text)) <= values.rows;
  };
}

/** Free columns that could name the rows as well, such as an ID: in the first rows, their cells all differ. */
export function otherNameColumns(layout: Layout): number[] {
  const { columns, table, firstRow } = layout;
  const rows = table.sample.length - firstRow;
  return [...Array(Math.min(columns.width, 30)).keys()].filter((column) => {
    const isOpen =
      columns.isFree(column) || (columns.roleOf(column) === 'contact' && !columns.isStated(column));
    if (!isOpen || layout.header < 0 || columns.isChoice(column) || columns.isItem(column))
      return false;
    const cells = sampleCells(layout, [column]);
    const words = columns.words[column] ?? '';
    const isLabel =
      !cells.every(isNumber) ||
      HEADERS.identity.test(words) ||
      /^(no|nr|number|code)$| (no|number|code)$/.test(words);
    return (
      isLabel &&
      !HEADERS.formData.test(words) &&
      !(ordinalIn(words) >= 0) &&
      cells.length === rows &&
      new Set(cells).size >= 0.9 * rows
    );
  });
}

/** The name with each free column, if names repeat: "Art" may be only part of "Art A". Both are in the table's order. */
export function longerNames(layout: Layout): number[][] {
  const { columns, name } = layout;
  const cells = sampleCells(layout, name);
  if (name.length !== 1 || new Set(cells).size === cells.length) return [];
  return columns
    .free()
    .filter((column) => !columns.isChoice(column) && !columns.isItem(column))
    .slice(0, 6)
    .map((column) => [Math.min(name[0], column), Math.max(name[0], column)]);
}

/** What the header calls the rows and the columns: "students" and "projects" for `StudentID \ ProjectID`. */
export function nounsOf({ columns, name }: Layout): (string | undefined)[] {
  const [rows = '', across = ''] = (columns.headers[name[0]] ?? '').split(/[\\/]/);
  return [rows, across].map((part) => nounIn(wordsOf(part)));
}

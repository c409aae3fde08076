// Gives the columns that the lists leave their roles: each to the first role in the record whose words
// its header says and whose test its cells pass.
import { nounIn } from '../names/group-names.js';
import {
  type ColumnReading,
  type Holding,
  type TableReading,
  UNCONFIRMED,
} from '../reading/reading.js';
import { SIZE } from '../roles/capacity.js';
import { EMAIL, ID, isIdentity } from '../roles/contact.js';
import { type Role, ROLE_NAMES, ROLES } from '../roles/index.js';
import type { HeaderWords, Surroundings } from '../roles/spec.js';
import { isNumber, RANGE } from '../tables/cells.js';
import { nameOfTable } from '../tables/table.js';
import { valuesOf } from '../tables/values.js';
import type { Taken } from './shapes/lists.js';
import { type Column, isFilled, isFromLeft } from './table/column.js';
import { type Names, repeatsAmong, type Sample } from './table/sample.js';

/** A table with its reading. It is turned if the reading says so. */
export interface ReadTable {
  readonly sample: Sample;
  readonly reading: TableReading;
}

const NO_SEATS: HeaderWords = { words: 'room, floor, credits, year', beside: 'number, no' };

/** From this share of the rows on, repeated names are too many for second answers, and may be periods. */
const SESSION_REPEATS = 0.25;

export const columnsAs = (role: Role, { sample, reading }: ReadTable): Column[] =>
  sample.columns.filter(({ at }) => reading.columns[at].role === role);

/** The names that the columns of a role give together, if there are any. */
export function namesAs(role: Role, table: ReadTable): Names[] {
  const columns = columnsAs(role, table);
  return columns.length > 0 ? [table.sample.namesIn(columns)] : [];
}

const takenAs = (taken: Taken, role: string): Column[] =>
  [...taken.keys()].filter((column) => taken.get(column)?.role === role);

/** Whether a column only counts the rows, as the "ID" of a form's responses does. */
function countsRows({ words, filled, at }: Column, { columns }: Sample): boolean {
  if (!(words === 'id' || (words === '' && at === 0)) || !filled.every(isNumber)) return false;
  const isForm = columns.some((each) =>
    each.mentions('timestamp, start|completion time|date, startzeit'),
  );
  return isForm || filled.every((cell, row) => Number(cell) === Number(filled[0]) + row);
}

/** Among places, a column that no header marks as seats may still be the only one that can hold them. */
function takeSeats(sample: Sample, taken: Taken, free: readonly Column[], isGiven: boolean): void {
  const hasCounts = ({ filled }: Column): boolean =>
    filled.some((cell) => isNumber(cell) || RANGE.test(cell));
  const counts = free.filter((column) => hasCounts(column) && !column.says(NO_SEATS, ID));
  const sizes = counts.filter((column) => column.says(SIZE));
  const isNext = !sample.hasHeader && counts[0]?.at === takenAs(taken, 'name')[0]?.at + 1;
  const [seats] =
    sizes.length === 1 ? sizes : (counts.length === 1 && isGiven) || isNext ? counts : [];
  if (seats) taken.set(seats, { role: 'capacity' });
  // With no header, the three columns of student-project allocation are name, capacity and supervisor.
  const third = sample.columns.length === 3 && isNext && free.filter(isFilled)[1];
  if (third && !third.isNumeric) taken.set(third, { role: 'supervisor' });
}

/** The free columns that could have a role, the plainest first. Empty ones come last. */
function fitting(role: Role, free: readonly Column[], around: Surroundings): Column[] {
  const spec = ROLES[role];
  const byHeader = (column: Column): number =>
    column.says(spec) && spec.fits?.(column, around) ? column.says(spec) : 0;
  const plainnessOf = (column: Column): number =>
    (spec.isShownBy?.(column, around) ? 3 : byHeader(column)) * (isFilled(column) ? 4 : 1);
  // A numbered choice has no other role for a word in its header, but its cells may show one.
  const isChoice = (column: Column): boolean =>
    column.saysChoice &&
    column.isCounted &&
    role !== 'unused' &&
    (role !== 'supervisor' || column.says(spec) > 0);
  const some = free.filter((column) => plainnessOf(column) > 0 && !isChoice(column));
  return some.sort((a, b) => plainnessOf(b) - plainnessOf(a));
}

/** The email, or else the ID, that tells namesakes apart. In a row per pair, an ID may be the candidate's. */
function identityAmong(taken: Taken, isPairs: boolean): Column | undefined {
  const noun = nounIn(takenAs(taken, 'name')[0]?.words ?? '');
  const own = takenAs(taken, 'contact').filter(isIdentity);
  const email = own.find((column) => column.mentions(EMAIL));
  return (
    email ?? own.find(({ words }) => !isPairs || (noun !== undefined && nounIn(words) === noun))
  );
}

/** What the roles for the rules of an event need to know of a table. */
export function eventSurroundings(
  sample: Sample,
  taken: Taken,
  { isOneSided, echoes }: Pick<Surroundings, 'isOneSided' | 'echoes'>,
): Partial<Surroundings> {
  const [name, rank] = [takenAs(taken, 'name'), takenAs(taken, 'rank')];
  const keys = sample.cellsOf([...name, ...rank]).filter(Boolean);
  const isUnranked = takenAs(taken, 'candidate').length > 0 && rank.length === 0;
  const ids = sample.columns.slice(0, 30).filter(isIdentity);
  return {
    ...{ isOneSided, echoes },
    hasRepeats: name.length > 0 && !isUnranked && repeatsAmong(keys) >= SESSION_REPEATS,
    isPeer: (text) =>
      name.length > 0 &&
      [name, ...ids.map((column) => [column])].some((columns) => sample.namesIn(columns).has(text)),
  };
}

/** `taken` are the columns of the names and the lists. `isGiven` says that the table was given for its seats. */
export function columnsOf(
  sample: Sample,
  taken: Taken,
  known: Omit<Surroundings, 'has'>,
  isGiven = false,
): ColumnReading[] {
  const has = (role: string): boolean => takenAs(taken, role).length > 0;
  for (const column of sample.columns)
    if (column.stated && !taken.has(column)) taken.set(column, column.stated);
  const free = (): Column[] =>
    sample.columns.filter((each) => !taken.has(each) && !each.item).slice(0, 200);
  for (const column of free())
    if (countsRows(column, sample)) taken.set(column, { role: 'unused' });
  for (const role of ROLE_NAMES.filter((each) => ROLES[each].fits)) {
    const some = fitting(role, free(), { ...known, has });
    // The user has picked between two columns that could have the role.
    const isPicked = !ROLES[role].isRepeatable && sample.statedAs(role).length > 0;
    for (const column of some) {
      if (isPicked && column.says(ROLES[role])) taken.set(column, { role: 'unused' });
      else if (ROLES[role].isRepeatable ?? !has(role)) taken.set(column, { role });
    }
    if (
      role === 'capacity' &&
      !has(role) &&
      !has('runs') &&
      (known.rowsAre !== 'people' || !sample.hasHeader)
    )
      takeSeats(sample, taken, free(), isGiven);
  }
  const identity = identityAmong(taken, known.isPairs);
  if (identity) taken.set(identity, { role: 'contact', isIdentity: true });
  return sample.columns.map((column) => ({
    header: column.header,
    ...(taken.get(column) ?? UNCONFIRMED),
  }));
}

/** The roles of some columns of names. They have an order only if it is not from the left. */
export const asNames = (name: readonly Column[]): Taken =>
  new Map(
    name.map((column, at) => [
      column,
      { role: 'name', ...(!isFromLeft(name) && { order: at + 1 }) },
    ]),
  );

export function readTable(
  sample: Sample,
  holds: Holding,
  columns: readonly ColumnReading[],
  how?: object,
): ReadTable {
  const { given, data, head } = sample;
  const name = [...columns.keys()].filter((at) => columns[at].role === 'name');
  // The rows that are no data come to light as the table is gone through, which its names mostly needed.
  if (holds !== 'unused' && !data.table.isShort) valuesOf(data.table, sample.firstRow, name);
  const skips = holds === 'unused' ? [] : data.textsOf('total', 'aside');
  const start = { ...(given.isTransposed && { isTransposed: true }), titleRows: head.titleRows };
  const rows = { ...start, headerRows: head.headerRows, ...(skips.length > 0 && { skips }) };
  return { sample, reading: { ...nameOfTable(given), holds, ...how, ...rows, columns } };
}

// The roles that the options give to columns. All released options are spellings of `column`.
import { InputError, type Setting } from '@popmatch/graph-core';
import { setting } from '@popmatch/graph-core/internal/messages';
import { nameList, quote } from '@popmatch/graph-core/text';
import { fold } from '../names/fold.js';
import { type Role, ROLE_NAMES, ROLES } from '../roles/index.js';
import type { ReadSettings } from '../settings.js';
import { isNamed, lettersOf, type Table } from '../tables/table.js';

/** As the name column: there is none, so the rows are numbered. */
export const NO_NAMES = 'none';

/** A role for the column that a header, a number or a letter means. */
export interface Wanted {
  readonly column: string;
  readonly role: Role;
  /** Whether these are all the columns of choices, in their order. */
  readonly isListed?: boolean;
}

/** The options that leave columns out come first, so that another can take one of them back. */
export function wantedBy(options: ReadSettings): Wanted[] {
  const spelt = ROLE_NAMES.toReversed().flatMap((role) => {
    const { option } = ROLES[role];
    const columns = [(option && options[option]) ?? []].flat();
    return columns.map((column) => ({ column, role, isListed: role === 'choice' }));
  });
  const plain = (options.column ?? []).map((text) => {
    const [, column, word] = /^(.+)=\s*(\w+)\s*$/s.exec(text) ?? [];
    const role = ROLE_NAMES.find((each) => each === word?.toLowerCase());
    if (role) return { column: column.trim(), role };
    const mend = `Write a header, = and one of ${ROLE_NAMES.join(', ')}.`;
    throw new InputError('INVALID_OPTION', `${quote(text)} gives no role to a column.`, mend);
  });
  return [...spelt, ...plain];
}

const isPosition = (wanted: string): boolean => /^(\d+|[A-Z]{1,2})$/.test(wanted);

/** The column that a flag means: by header, else by number or letter. It is -1 if there is none. */
function findColumn(headers: readonly string[], wanted: string): number {
  const key = fold(wanted);
  const byHeader = headers.findIndex((header) => fold(header) === key);
  if (byHeader >= 0 || !isPosition(wanted)) return byHeader;
  let number = Number(wanted) || 0;
  if (!/\d/.test(wanted))
    for (const letter of wanted) number = 26 * number + letter.charCodeAt(0) - 64;
  return number <= headers.length ? number - 1 : -1;
}

/** A name or a choice may take several columns, as in `Course+Section`, unless a header is spelt so. */
function findColumns(headers: readonly string[], { column, role }: Wanted): number[] {
  const whole = findColumn(headers, column);
  if (whole >= 0 || (role !== 'name' && role !== 'choice')) return whole < 0 ? [] : [whole];
  const parts = column.split('+').map((part) => findColumn(headers, part.trim() || '\0'));
  return parts.includes(-1) ? [] : parts;
}

/** The other way round: what to give a flag so that it means a column. */
export function spell(headers: readonly string[], column: number): string {
  const header = headers[column] ?? '';
  if (/^[^,"=\n]{1,60}$/.test(header) && findColumn(headers, header) === column) return header;
  return findColumn(headers, lettersOf(column)) === column ? lettersOf(column) : String(column + 1);
}

/** The option that gives a role to a column. */
export function settingFor(role: Role, column: string): Setting {
  const { option } = ROLES[role];
  return option && role !== 'choice'
    ? setting(option, column)
    : setting('column', `${column}=${role}`);
}

/** Some columns, for a message. */
export function describeColumns(
  headers: readonly string[],
  columns: readonly number[],
  most = 4,
): string {
  const shown = columns.map((at) => (headers[at] ? quote(headers[at]) : `column ${at + 1}`));
  return nameList(shown, most);
}

export interface GivenRole {
  readonly role: Role;
  /** Of a name or a listed choice: its place among them. */
  readonly order?: number;
}

/** The roles of the places. Given by position, they are meant for a table of places if there is one. */
const OF_PLACES: readonly Role[] = ['capacity', 'minimum', 'supervisor'];
const OF_LISTS: readonly Role[] = ['choice', 'candidate', 'rank', 'score', 'group'];

/** Which table this is, for an option that could mean any. */
export type Addressee = 'lists' | 'lists beside places' | 'places' | 'pools';

function isMeantFor(
  addressee: Addressee,
  { column, role }: Wanted,
  headers: readonly string[],
): boolean {
  const isHeader =
    headers.some((header) => fold(header) === fold(column)) || !column.split('+').some(isPosition);
  if (addressee === 'lists') return true;
  if (addressee === 'lists beside places') return isHeader || !OF_PLACES.includes(role);
  if (addressee === 'pools') return isHeader && !['name', 'supervisor', ...OF_LISTS].includes(role);
  return isHeader ? !OF_LISTS.includes(role) : OF_PLACES.includes(role);
}

/** By column: the role that the user gave it. `headers` has an item for every column. */
export function statedRoles(
  table: Table,
  headers: readonly string[],
  options: ReadSettings,
  addressee: Addressee,
): Map<number, GivenRole> {
  const stated = new Map<number, GivenRole>();
  let order = 0;
  for (const wanted of wantedBy(options).filter((each) => isMeantFor(addressee, each, headers))) {
    const { role, isListed } = wanted;
    if (isListed) order++;
    for (const column of findColumns(headers, wanted))
      stated.set(
        column,
        role === 'name' ? { role, order: ++order } : isListed ? { role, order } : { role },
      );
  }
  for (const { column, role, ...name } of options.columnRoles ?? [])
    if (isNamed(table, name) && column <= headers.length)
      stated.set(column - 1, { role: role === 'ignored' ? 'unused' : role });
  return stated;
}

/** An option may be meant for only one of the tables, but it must fit one. */
export function requireColumns(
  options: ReadSettings,
  tables: readonly (readonly string[])[],
  file: string,
): void {
  for (const wanted of wantedBy(options)) {
    const isFound = tables.some((headers) => findColumns(headers, wanted).length > 0);
    if (isFound || (wanted.role === 'name' && wanted.column === NO_NAMES)) continue;
    const mend = `Give a header, a number or a letter. The columns are ${describeColumns(tables[0], [...tables[0].keys()], 12)}.`;
    const problem = `There is no column ${quote(wanted.column)}.`;
    throw new InputError('INVALID_OPTION', problem, mend, { file });
  }
}

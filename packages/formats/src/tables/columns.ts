// The columns of a table, and the role that each has been given. A column has at most one role, and
// those left without one are told to the user as unused.
import { InputError } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import { fold } from '../names/fold.js';
import type { ColumnOptions, ColumnRole, ReadSettings } from '../options.js';
import { isChoiceHeader, isRankInWords, type Item, itemsOf, wordsOf } from './headers.js';
import { lettersOf } from './sheets.js';
import { isNamed, type Table } from './table.js';

export const NO_COLUMN = -1;
/** As the name column: there is none, so the rows are numbered. */
export const NO_NAMES = 'none';

/** The roles that the options give by header, number or letter. */
export function namedRoles(options: ColumnOptions): [string, ColumnRole][] {
  const named: [string | readonly string[] | undefined, ColumnRole][] = [
    [options.ignoreColumns, 'ignored'],
    [options.nameColumn, 'name'],
    [options.groupColumn, 'group'],
    [options.capacityColumn, 'capacity'],
    [options.minimumColumn, 'minimum'],
    [options.supervisorColumn, 'supervisor'],
    [options.pinColumn, 'pin'],
    [options.choiceColumns, 'choice'],
    [options.candidateColumn, 'candidate'],
    [options.rankColumn, 'rank'],
    [options.scoreColumn, 'score'],
  ];
  return named.flatMap(([names = [], role]) =>
    [names].flat().map((name): [string, ColumnRole] => [name, role]),
  );
}

export const isNumberOrLetter = (name: string): boolean => /^(\d+|[A-Z]{1,2})$/.test(name);

export class Columns {
  /** By column: the header as lower-case words. */
  readonly words: readonly string[];
  readonly items: readonly (Item | undefined)[];
  /** In the order in which they were given. */
  private readonly roles = new Map<number, ColumnRole>();
  /** Whether the user named all the columns of choices. One that was given its role singly joins those detected. */
  hasAllChoices = false;
  private readonly stated = new Set<number>();

  /** `isAgent` tells the headers that are agents' names, whatever else they may seem to say. */
  constructor(
    readonly headers: readonly string[],
    readonly width: number,
    isAgent?: (header: string) => boolean,
  ) {
    // Of two equal headers the first may still have a role, as in "name,capacity,name".
    const last = new Map(headers.map((header, column) => [header, column]));
    this.words = headers.map((header, column) =>
      column > 0 && last.get(header) === column && isAgent?.(header) ? '' : wordsOf(header),
    );
    this.items = itemsOf(headers);
  }

  /** Gives the roles that the user stated. `isMeant` picks those that can apply to this table. */
  obey(
    table: Table,
    options: ReadSettings,
    isMeant?: (name: string, role: ColumnRole) => boolean,
  ): this {
    const stated = [
      ...namedRoles(options)
        .flatMap(([name, role]) => this.partsOf(name, role).map((part) => [part, role] as const))
        .filter(([name, role]) => isMeant?.(name, role) ?? true)
        .map(([name, role]) => ({ column: this.find(name), role })),
      ...(options.columnRoles ?? [])
        .filter((each) => isNamed(table, each))
        .map(({ column, role }) => ({ column: column - 1, role })),
    ];
    for (const { column, role } of stated)
      if (column < this.width) this.stated.add(this.take(column, role));
    this.hasAllChoices = (options.choiceColumns ?? []).some(
      (name) => this.roleOf(this.find(name)) === 'choice',
    );
    return this;
  }

  /** The column that a flag means: by header, else by number or letter. */
  find(wanted: string): number {
    const key = fold(wanted);
    const byHeader = this.headers.findIndex((header) => fold(header) === key);
    if (byHeader >= 0) return byHeader;
    let number = /^\d+$/.test(key) ? Number(key) : 0;
    if (/^[A-Z]{1,2}$/.test(wanted))
      for (const letter of wanted) number = 26 * number + letter.charCodeAt(0) - 64;
    return number <= this.width ? number - 1 : NO_COLUMN;
  }

  /** A name may take several columns, as in `Course+Section`, unless a header is spelt so. */
  partsOf(wanted: string, role: ColumnRole): string[] {
    const parts = wanted.split('+').map((part) => part.trim());
    const isJoined =
      role === 'name' &&
      this.find(wanted) < 0 &&
      parts.every((part) => part !== '' && this.find(part) >= 0);
    return isJoined ? parts : [wanted];
  }

  /** The other way round: what to give a flag so that it means these columns. */
  spell(...columns: number[]): string {
    const spellOne = (column: number): string => {
      const header = this.headers[column] ?? '';
      if (/^[^,"]{1,60}$/.test(header) && this.find(header) === column) return header;
      return this.find(lettersOf(column)) === column ? lettersOf(column) : String(column + 1);
    };
    return columns.map(spellOne).join(',');
  }

  take(column: number, role: ColumnRole = 'ignored'): number {
    if (column >= 0) this.roles.set(column, role);
    return column;
  }

  /** Takes the first free column whose header fits. */
  takeMatching(pattern: RegExp, role?: ColumnRole): number {
    return this.take(
      this.words.findIndex((words, column) => this.isFree(column) && pattern.test(words)),
      role,
    );
  }

  /** The column that has the role already, or else the first free one that `fits`, which gets it. */
  takeFirst(role: ColumnRole, fits: (words: string, column: number) => boolean): number {
    if (this.first(role) >= 0) return this.first(role);
    return this.take(
      this.words.findIndex((words, column) => this.isFree(column) && fits(words, column)),
      role,
    );
  }

  release(column: number): void {
    this.roles.delete(column);
  }

  roleOf(column: number): ColumnRole | undefined {
    return this.roles.get(column);
  }

  all(role: ColumnRole): number[] {
    return [...this.roles.keys()].filter((column) => this.roles.get(column) === role);
  }

  first(role: ColumnRole): number {
    return this.all(role)[0] ?? NO_COLUMN;
  }

  isStated(column: number): boolean {
    return this.stated.has(column);
  }

  isFree(column: number): boolean {
    return !this.roles.has(column);
  }

  free(): number[] {
    return Array.from({ length: this.width }, (_, column) => column).filter((column) =>
      this.isFree(column),
    );
  }

  /** Whether the header says that the cells are choices, as `Choice 2` and `Rank [2nd]` do. */
  isChoice(column: number): boolean {
    const item = this.items[column];
    if (item) return isRankInWords(wordsOf(item.name));
    return Boolean(this.words[column]) && isChoiceHeader(this.headers[column]);
  }

  /** Whether the header is that of a form's grid, such as `Rank the labs [Lab X]`. */
  isItem(column: number): boolean {
    return this.items[column] !== undefined && !this.isChoice(column);
  }

  /** Some of the columns, for a message. */
  describe(columns: readonly number[], most = 4): string {
    const shown = columns
      .slice(0, most)
      .map((column) =>
        this.headers[column] ? quote(this.headers[column]) : `column ${column + 1}`,
      );
    return shown.join(', ') + (columns.length > most ? ` and ${columns.length - most} more` : '');
  }
}

/** A flag may be meant for only one of the tables, but it must fit one. */
export function requireColumns(
  options: ColumnOptions,
  tables: readonly Columns[],
  file: string,
): void {
  for (const [wanted, role] of namedRoles(options)) {
    if (
      tables.some((columns) => columns.find(columns.partsOf(wanted, role)[0]) >= 0) ||
      (role === 'name' && wanted === NO_NAMES)
    )
      continue;
    const [first] = tables;
    const mend = `Give a header, a number or a letter. The columns are ${first.describe([...Array(first.width).keys()], 12)}.`;
    throw new InputError('INVALID_OPTION', `There is no column ${quote(wanted)}.`, mend, { file });
  }
}

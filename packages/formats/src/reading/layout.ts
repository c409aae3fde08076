import { type Advice, type ErrorCode, InputError, type Place } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { placeAt } from '../bytes/text.js';
import { kept } from '../collections.js';
import type { Findings } from '../findings.js';
import { fold, joined } from '../names/fold.js';
import type { Role } from '../roles/index.js';
import type { Rows } from '../tables/rows.js';
import { nameOfTable, rowsFrom, type Table } from '../tables/table.js';
import { type Values, valuesOf } from '../tables/values.js';
import type { ColumnReading, TableReading } from './reading.js';
import { describeColumns, spell } from './stated.js';

/** A table together with its reading, which has an item for each of the table's columns. */
export class Layout {
  readonly headers: readonly string[];
  /** One column; several that are joined, as a first and a last name are; or none, if the rows are just numbered. */
  readonly name: readonly number[];
  /** Each of these is a column, or -1. */
  readonly group: number;
  readonly capacity: number;
  readonly minimum: number;
  private readonly byRole = new Map<string, number[]>();

  /** `table` is as it is read: turned if it is to be, and without the rows that are no data. */
  constructor(
    readonly table: Table,
    readonly reading: TableReading,
  ) {
    const { columns } = reading;
    this.headers = columns.map(({ header }) => header);
    const orderOf = (at: number): number => columns[at].order ?? columns.length + at;
    for (const at of [...columns.keys()].sort((a, b) => orderOf(a) - orderOf(b)))
      kept(this.byRole, columns[at].role, () => []).push(at);
    this.name = this.all('name');
    this.group = this.first('group');
    this.capacity = this.first('capacity');
    this.minimum = this.first('minimum');
  }

  get columns(): readonly ColumnReading[] {
    return this.reading.columns;
  }

  get hasHeader(): boolean {
    return this.reading.headerRows > 0;
  }

  /** The columns of a role, in their order. */
  readonly all = (role: Role | (string & {})): readonly number[] => this.byRole.get(role) ?? [];

  first(role: Role): number {
    return this.all(role)[0] ?? -1;
  }

  /** The rows of data. */
  rows(findings?: Findings): Rows {
    return Object.assign(rowsFrom(this.table, this.firstRow), { findings });
  }

  /** The row of the table's `top` with the first data. */
  get firstRow(): number {
    return this.reading.titleRows + this.reading.headerRows;
  }

  valuesOf(columns: readonly number[]): Values {
    return valuesOf(this.table, this.firstRow, columns);
  }

  /** In a grid: the candidate that a column is about. */
  candidateIn(column: number): string {
    return this.columns[column].name ?? this.headers[column];
  }

  nameAt(rows: Rows): string {
    return joined(this.name.map((column) => rows.cell(column)));
  }

  isNameless(rows: Rows): boolean {
    return rows.isEmpty(this.name[0] ?? -1) && this.name.every((column) => rows.isEmpty(column));
  }

  refuseNameless(rows: Rows): undefined {
    const mend = advice`Fill it in, remove the row, or pick another column with ${setting('nameColumn')}.`;
    return rows.fail('INVALID_INSTANCE', 'The row has no name.', mend, this.name[0]);
  }

  /** Two rows with one key are one person's, or those of namesakes. */
  keyAt(rows: Rows): string {
    return `${fold(rows.cell(this.group))}\n${fold(this.nameAt(rows))}`;
  }

  refusal(
    problem: string,
    mend: string | Advice,
    code: ErrorCode = 'INVALID_INSTANCE',
  ): InputError {
    return new InputError(code, problem, mend, nameOfTable(this.table));
  }

  /** Where the header starts, or else the data. */
  get position(): number {
    return this.table.top[this.reading.titleRows]?.position ?? 0;
  }

  placeOfHeader(column: number): Place {
    return placeAt(this.table.text, this.position, column + 1);
  }

  describe(columns: readonly number[], most?: number): string {
    return describeColumns(this.headers, columns, most);
  }

  readonly spell = (column: number): string => spell(this.headers, column);
}

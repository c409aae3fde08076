// The first rows of a table under one place for its header, column by column. All guessing goes by these,
// and by the names of the whole table.
import { type Advice, type ErrorCode, InputError } from '@popmatch/graph-core';
import { kept } from '../../collections.js';
import { fold, joined, meansNothing } from '../../names/fold.js';
import { headersOf } from '../../reading/header.js';
import {
  type Addressee,
  describeColumns,
  spell,
  statedRoles,
  wantedBy,
} from '../../reading/stated.js';
import type { Role } from '../../roles/index.js';
import type { HeaderWords, NameTest } from '../../roles/spec.js';
import type { ReadSettings } from '../../settings.js';
import { isRankInWords, itemsOf, wordsOf } from '../../tables/headers.js';
import type { Rows } from '../../tables/rows.js';
import { nameOfTable, rowsFrom, type Table } from '../../tables/table.js';
import { firstCells, type Values, valuesOf } from '../../tables/values.js';
import { Column } from './column.js';
import { type DataRows, dataRowsOf } from './data-rows.js';
import { headsOf, type PossibleHead } from './head.js';

/** Some names, and how many they are. */
export interface Names {
  readonly has: NameTest;
  readonly count: () => number;
}

export function namesAmong(texts: readonly string[]): Names {
  const keys = new Set(texts.map(fold));
  return { has: (text) => keys.has(fold(text)), count: () => keys.size };
}

export function anyOf(all: readonly Pick<Names, 'has'>[]): NameTest {
  return (text) => all.some(({ has }) => has(text));
}

/** The share of some texts that repeat an earlier one. */
export const repeatsAmong = (texts: readonly string[]): number =>
  texts.length === 0 ? 0 : 1 - new Set(texts.map(fold)).size / texts.length;

export class Sample {
  readonly headers: readonly string[];
  readonly columns: readonly Column[];
  readonly hasHeader: boolean;
  /** The first row of data, among those of the table's `top`. */
  readonly firstRow: number;
  /** The indices of the rows of data that are sampled. */
  readonly indices: readonly number[];
  /** The further tables of the same group, such as a sheet for each class. */
  readonly stack: Sample[] = [];

  constructor(
    /** As it was loaded or turned. */
    readonly given: Table,
    readonly data: DataRows,
    readonly head: PossibleHead,
    options: ReadSettings,
    addressee: Addressee,
  ) {
    const { table } = data;
    const headers = (this.headers = headersOf(table, head));
    const [items, stated] = [itemsOf(headers), statedRoles(table, headers, options, addressee)];
    const corrections = new Map(options.corrections?.map(({ from, to }) => [fold(from), to]));
    const corrected = (cell = ''): string =>
      (corrections.size > 0 ? corrections.get(fold(cell)) : undefined) ??
      (meansNothing(cell) ? '' : cell);
    this.hasHeader = head.headerRows > 0;
    this.firstRow = head.titleRows + head.headerRows;
    const body = table.top.slice(this.firstRow).map(({ cells }) => cells);
    const saids = new Map<string, Map<HeaderWords | string, number>>();
    this.indices = [...body.keys()];
    // The late choices of a long list are choices, whatever they hold.
    const [isChoice, hasChoices] = [new Map<string, boolean>(), body.some((row) => row.length > 1)];
    const matters = (at: number): boolean =>
      !hasChoices ||
      !kept(isChoice, headers[at].replace(/\d+/g, '1'), () => isRankInWords(wordsOf(headers[at])));
    this.columns = firstCells(table, this.firstRow, [...headers.keys()], matters).map(
      (first, at) => {
        // Somebody may be called "NA".
        const cells = body.map((row) =>
          headers[at] === 'name' ? (row[at] ?? '') : corrected(row[at]),
        );
        const filled = first.map(corrected).filter(Boolean);
        return new Column(at, headers[at], cells, filled, items[at], stated.get(at), saids);
      },
    );
  }

  /** All rows of data. */
  rows(): Rows {
    return rowsFrom(this.data.table, this.firstRow);
  }

  /** The columns that the user gave a role, in the user's order. */
  statedAs(role: Role): Column[] {
    const orderOf = ({ stated }: Column): number => stated?.order ?? Number.MAX_SAFE_INTEGER;
    const stated = this.columns.filter((column) => column.stated?.role === role);
    return stated.sort((a, b) => orderOf(a) - orderOf(b));
  }

  /** The columns that neither the user nor `taken` gave a role. */
  free(taken: readonly Column[] = []): Column[] {
    const used = new Set(taken);
    return this.columns.filter((column) => !column.stated && !used.has(column));
  }

  /** By row: the cells of some columns joined, or the row's number if there are none. */
  cellsOf(columns: readonly Column[]): string[] {
    if (columns.length === 0) return this.indices.map((row) => String(row + 1));
    return this.indices.map((row) => joined(columns.map(({ cells }) => cells[row])));
  }

  /** The names in some columns of the whole table. It is gone through when they are first needed. */
  namesIn(columns: readonly Column[]): Names {
    const [first, ats] = [namesAmong(this.cellsOf(columns)), columns.map(({ at }) => at)];
    const all = (): Values[] =>
      [this, ...this.stack].map(({ data, firstRow }) => valuesOf(data.table, firstRow, ats));
    const count = (): number =>
      all().reduce((sum, { distinct, rows }) => sum + (ats.length > 0 ? distinct : rows), 0);
    const isLater: NameTest = (text) =>
      ats.length > 0 ? anyOf(all())(text) : /^[1-9]\d*$/.test(fold(text)) && +fold(text) <= count();
    return { has: (text) => text !== '' && (first.has(text) || isLater(text)), count };
  }

  describe(columns: readonly Column[]): string {
    const ats = columns.map(({ at }) => at);
    return describeColumns(this.headers, ats);
  }

  /** What to give a flag so that it means a column. */
  readonly spell = ({ at }: Column): string => spell(this.headers, at);

  refusal(problem: string, mend: string | Advice, code: ErrorCode = 'AMBIGUOUS_INPUT'): InputError {
    return new InputError(code, problem, mend, nameOfTable(this.given));
  }
}

const dataRows = new WeakMap<Table, DataRows>();

/** The table under each likely header, the likelier first. `isKnown` tells the names in the other tables, `all`. */
export function samplesOf(
  table: Table,
  addressee: Addressee,
  options: ReadSettings,
  isKnown: NameTest,
  all: readonly Table[] = [],
): Sample[] {
  // They are kept, as each piece of advice is tried by guessing again.
  const data = kept(dataRows, table, () => dataRowsOf(table, [...all, table]));
  const named = wantedBy(options).map(({ column }) => fold(column));
  const wanted = named.filter((column) => !/^(\d+|[a-z]{1,2})$/.test(column));
  const stated = addressee.startsWith('lists') ? options.header : undefined;
  const heads = headsOf(data.table, isKnown, wanted, stated);
  return heads.map((head) => new Sample(table, data, head, options, addressee));
}

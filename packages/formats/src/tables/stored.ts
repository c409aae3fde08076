// A table whose cells are known one by one: a workbook's sheet, or a table that was edited or turned.
import type { Place } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { COMMA } from '../bytes/ascii.js';
import { ByteWriter } from '../bytes/byte-writer.js';
import type { Text } from '../bytes/text.js';
import { FILE_LIMITS, tooLarge } from '../limits.js';
import type { CellEdit, TableName } from '../options.js';
import { Rows } from './rows.js';
import { isNamed, nameOfTable, type Table, tableOf } from './table.js';

/** Readers size their arrays by the bytes of a table, and take a row to have at least four. */
const PADDING = '   ';
const SHEET_COLUMNS = 16_384;

/** Gathers the cells row by row, and each row from the left. */
export class CellStore {
  readonly out = new ByteWriter();
  /** By cell that is not empty: its column, its start and its end. */
  readonly cells = new IntList();
  /** By row that is not empty: its position, its first cell, and its number in the file. */
  readonly positions = new IntList();
  readonly firsts = new IntList();
  readonly numbers = new IntList();

  add(row: number, column: number, cell: string): void {
    // Controls are trimmed like spaces, as in delimited text.
    const text = cell.replace(/^[\0- \u00a0]+|(?<![\0- \u00a0])[\0- \u00a0]+$/g, '');
    if (text === '') return;
    if (this.numbers.length === 0 || this.numbers.items[this.numbers.length - 1] !== row) {
      this.positions.push(this.out.length);
      this.firsts.push(this.cells.length);
      this.numbers.push(row);
    }
    this.cells.push(column);
    this.cells.push(this.out.length);
    this.out.text(text);
    this.cells.push(this.out.length);
    this.out.text(PADDING);
  }

  /** The index of the first row at or after a position. */
  indexAt(position: number): number {
    let [low, high] = [0, this.positions.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.positions.items[middle] < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** `placeOf` takes the number of a row, and a column from 1. */
  table(
    name: TableName,
    placeOf: (row: number, column?: number) => Place,
    delimiter = COMMA,
  ): Table {
    const text: Text = {
      ...name,
      bytes: this.out.view(),
      locate: (position, column) => ({
        ...name,
        ...placeOf(this.numbers.get(this.indexAt(position)) || 1, column),
      }),
    };
    return tableOf(text, (position = 0) => new StoredRows(text, delimiter, this, position));
  }
}

class StoredRows extends Rows {
  private index: number;
  private gap = 0;

  constructor(
    text: Text,
    delimiter: number,
    private readonly store: CellStore,
    position: number,
  ) {
    super(text, delimiter);
    this.index = store.indexAt(position) - 1;
  }

  next(): boolean {
    const { store, cells } = this;
    const last = this.width > 0 ? store.numbers.get(this.index) : Infinity;
    while (++this.index < store.positions.length) {
      const end = store.firsts.get(this.index + 1) || store.cells.length;
      cells.items.fill(0, 0, cells.length);
      for (let at = store.firsts.items[this.index]; at < end; at += 3) {
        this.width = store.cells.items[at] + 1;
        cells.set(3 * this.width - 1, 0);
        cells.items.set(store.cells.items.subarray(at + 1, at + 3), 3 * this.width - 3);
      }
      cells.length = 3 * this.width;
      this.position = store.positions.items[this.index];
      this.gap = store.numbers.items[this.index] - last;
      if (!this.isSkipped?.(this)) return true;
    }
    this.width = 0;
    return false;
  }

  get isAfterGap(): boolean {
    return this.gap > 1;
  }

  watchPrefix(): void {
    // Nothing is scanned, so there is nothing to save.
  }
}

export const placeInSheet = (row: number, column?: number): Place => ({
  line: row,
  row,
  ...(column !== undefined && { column }),
});

/** The table with the user's edits made. Every row keeps its place in the file. */
export function edited(table: Table, allEdits: readonly CellEdit[] = []): Table {
  const edits = allEdits.filter((edit) => isNamed(table, edit));
  if (edits.length === 0) return table;
  const [store, lines, rows] = [new CellStore(), new IntList(), table.rows()];
  while (rows.next()) {
    const { line = 0, row = line } = rows.place();
    let cells = rows.allCells();
    for (const { column, text = '' } of edits.filter((edit) => edit.line === line)) {
      if (column === undefined) cells = [];
      else if (column <= cells.length + SHEET_COLUMNS)
        cells[column - 1] = text.replace(/[\r\n]+/g, ' ');
    }
    lines.set(row, line);
    cells.forEach((cell, column) => store.add(row, column, cell));
  }
  const placeOf = (row: number, column?: number): Place => ({
    ...placeInSheet(row, column),
    line: lines.get(row),
  });
  const { traits } = table;
  const broken = traits?.broken.filter(
    (cell) =>
      !edits.some(({ line, column = cell.column }) => line === cell.line && column === cell.column),
  );
  return {
    ...store.table(nameOfTable(table), placeOf, rows.delimiter),
    ...(traits && broken && { traits: { ...traits, broken } }),
  };
}

/** The table with its columns as rows. Places are still those of the file. */
export function transposed(table: Table): Table {
  const [columns, places, rows] = [[] as [number, string][][], [] as Place[], table.rows()];
  for (let count = 0; rows.next(); places.push(rows.place())) {
    if ((count += rows.width) > FILE_LIMITS.xlsxCells)
      throw tooLarge(
        'A table to transpose has',
        FILE_LIMITS.xlsxCells,
        'cells',
        'Give each list a row.',
        nameOfTable(table),
      );
    rows.allCells().forEach((cell, column) => (columns[column] ??= []).push([places.length, cell]));
  }
  const store = new CellStore();
  columns.forEach((cells, row) =>
    cells.forEach(([column, cell]) => store.add(row + 1, column, cell)),
  );
  const placeOf = (row: number, column = 1): Place => ({ ...places[column - 1], column: row });
  return {
    ...store.table(nameOfTable(table), placeOf, rows.delimiter),
    traits: table.traits,
    isTransposed: true,
  };
}

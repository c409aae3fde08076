// A table, a row at a time. A cell is a range of bytes, so a name goes to the name table without
// becoming a string. A library makes a string for each cell: on 19 MB, papaparse with a Map of names
// took 1.8 times the CPU of this whole reader.
import { type Advice, type ErrorCode, InputError, type Place } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { located } from '@popmatch/graph-core/internal/messages';
import { decode, placeAt, shortDecimal, type Text } from '../bytes/text.js';
import type { Findings, Wording } from '../findings.js';
import { FILE_LIMITS } from '../limits.js';
import type { Agents } from '../names/agents.js';
import type { NameTable } from '../names/name-table.js';
import type { SymbolList } from '../names/symbol-list.js';

export abstract class Rows {
  /** Where the current row starts. */
  position = 0;
  /** The number of cells in the current row, without the empty ones at its end. */
  width = 0;
  /** Where mistakes in cells are recorded. Without it, the first one is thrown. */
  findings?: Findings;
  /** Tells the rows that are no data, such as a row of totals. */
  isSkipped?: (rows: Rows) => boolean;
  /** Whether the cells that `watchPrefix` names are those of the row before, byte for byte. */
  hasSamePrefix = false;
  readonly bytes: Uint8Array;
  /** By column: the cell's start, its end, and 1 if it has doubled quotes. */
  protected readonly cells = new IntList();

  constructor(
    readonly text: Text,
    /** What parts the cells in the file. It tells whether a comma may be a decimal mark. */
    readonly delimiter: number,
  ) {
    this.bytes = text.bytes;
  }

  /** Moves to the next row that is not empty. False at the end. */
  abstract next(): boolean;

  /** Whether an empty or a skipped row stands above this one. */
  abstract get isAfterGap(): boolean;

  /**
   * Allows a scan to pass over the first `count` cells while they repeat, as an agent's do in a row per
   * pair. With `only`, a row may lack its other cells until `allCells` is called.
   */
  abstract watchPrefix(count: number, rest?: 'only'): void;

  /** The column of the row's first cell that is not empty. */
  get firstFilled(): number {
    let column = 0;
    while (this.isEmpty(column)) column++;
    return column;
  }

  isEmpty(column: number): boolean {
    return (
      column < 0 ||
      column >= this.width ||
      this.cells.items[3 * column] === this.cells.items[3 * column + 1]
    );
  }

  /** Where a cell that is not empty starts in `bytes`. */
  startOf(column: number): number {
    return this.cells.items[3 * column];
  }

  endOf(column: number): number {
    return this.cells.items[3 * column + 1];
  }

  /** Whether the cell's bytes are its text, which they are unless it has doubled quotes. */
  isVerbatim(column: number): boolean {
    return this.cells.items[3 * column + 2] === 0;
  }

  /** Reports a mistake in a cell of this row. */
  fail(code: ErrorCode, problem: string, mend: string | Advice, column?: number): undefined {
    if (!this.findings) throw new InputError(code, problem, mend, this.place(column));
    const wording = { code, problem, advice: mend };
    this.findings.fault(
      problem,
      () => this.place(column),
      () => wording,
    );
  }

  /** Reports a name in a cell that is no agent of a group. */
  stranger(agents: Agents, name: string, group: number, column: number): void {
    const why = (count: number): Wording => agents.whyMissing(name, group, count);
    this.findings?.fault(`${group} has no ${name}`, () => this.place(column), why);
  }

  cell(column: number): string {
    if (this.isEmpty(column)) return '';
    const { items } = this.cells;
    const text = decode(this.bytes, items[3 * column], items[3 * column + 1]);
    return items[3 * column + 2] ? text.replaceAll('""', '"') : text;
  }

  allCells(): string[] {
    return Array.from({ length: this.width }, (_, column) => this.cell(column));
  }

  symbol(column: number, names: NameTable): number {
    const { items } = this.cells;
    try {
      if (this.isEmpty(column) || items[3 * column + 2]) return names.internText(this.cell(column));
      return names.intern(this.bytes, items[3 * column], items[3 * column + 1]);
    } catch (error) {
      throw located(error, this.place(column));
    }
  }

  /** Adds a cell to a list, unless it is empty. */
  addChoice(column: number, list: SymbolList): void {
    if (this.isEmpty(column)) return;
    const { items } = this.cells;
    const start = items[3 * column];
    const end = items[3 * column + 1];
    const needsCare = items[3 * column + 2] !== 0 || end - start > FILE_LIMITS.nameBytes;
    if (needsCare) list.push(this.symbol(column, list.names));
    else list.pushSpelling(this.bytes, start, end);
  }

  /** The cell as a short, plain number; otherwise NaN. */
  plainNumber(column: number): number {
    const { items } = this.cells;
    return this.isEmpty(column)
      ? NaN
      : shortDecimal(this.bytes, items[3 * column], items[3 * column + 1]);
  }

  place(column = -1): Place {
    return placeAt(this.text, this.position, column < 0 ? undefined : column + 1);
  }
}

// What a workbook's sheet has that a file of text has not.

/** A cell of a workbook that has no usable value. */
export interface BrokenCell {
  readonly line: number;
  readonly column: number;
  /** The error that it shows, or nothing for a formula that was never worked out. */
  readonly error?: string;
}

/** Rows and columns, from 1, that were hidden or filtered out. */
export interface Hidden {
  readonly lines: readonly number[];
  readonly columns: readonly number[];
}

/** What a sheet has beyond its cells. */
export interface SheetTraits {
  readonly isHidden: boolean;
  /** Only those that hold something. */
  readonly hidden: Hidden;
  readonly broken: readonly BrokenCell[];
  /** The ranges, such as `C2:C4`, whose cells were all given the value of the first. */
  readonly merged: readonly string[];
  /** The cells of several lines, by their text on one line, which is how the table has them. */
  readonly multiline: ReadonlyMap<string, string>;
}

/** The letters of a column, from 0, in a spreadsheet. */
export function lettersOf(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : lettersOf(Math.floor(column / 26) - 1) + last;
}

// What a workbook's sheet has that a file of text has not.

/** A cell of a workbook that has no usable value. */
export interface BrokenCell {
  readonly line: number;
  readonly column: number;
  /** The error that it shows, or nothing for a formula that was never worked out. */
  readonly error?: string;
}

/** What a sheet has beyond its cells. */
export interface SheetTraits {
  readonly isHidden: boolean;
  readonly broken: readonly BrokenCell[];
  /** The ranges, such as `C2:C4`, whose cells were all given the value of the first. */
  readonly merged: readonly string[];
}

/** The letters of a column, from 0, in a spreadsheet. */
export function lettersOf(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : lettersOf(Math.floor(column / 26) - 1) + last;
}

// A reading says how some tables are read. It is plain JSON: `detect` proposes it, the user may change
// or save it, and `read` follows it and guesses nothing.
import type { Correction, Shape, TableName } from '../options.js';
import type { Role } from '../roles/index.js';

export const HOLDINGS = [
  'lists',
  'places',
  'people',
  'pools',
  'costs',
  'pins',
  'exclusions',
  'unused',
] as const;

/** What a table holds. `places` and `people` have a row for each, with facts but no lists. */
export type Holding = (typeof HOLDINGS)[number];

/** One column of a table. */
export interface ColumnReading {
  /** Empty if it has none. */
  readonly header: string;
  readonly role: Role;
  /** Its place among the columns of its role, from 1, if that is not from the left. Choices with one order are joined. */
  readonly order?: number;
  /** In a grid: the candidate, if that is not the whole header. */
  readonly name?: string;
  /** Of a choice: the period that it is for. Either all choices have one, or none has. */
  readonly period?: string;
  /** Of a contact: it tells two people of one name apart. */
  readonly isIdentity?: boolean;
  /** Of an unused column: nobody has said that it can be left out, so it is warned of, or refused as a rule. */
  readonly isUnconfirmed?: boolean;
}

export const UNCONFIRMED = { role: 'unused', isUnconfirmed: true } as const;

/** One file or sheet. */
export interface TableReading extends TableName {
  readonly holds: Holding;
  /** Of lists: how they are laid out. */
  readonly shape?: Shape;
  /** Of lists, when two tables are two sides: 2 for the second. Tables of one side are read one below the other. */
  readonly side?: 1 | 2;
  /** Of a grid or of pairs: `columns` if each list is a column, or `both` if it holds the lists of both sides. */
  readonly listsIn?: 'columns' | 'both';
  /** Of a single column of choices: each cell is one name, whatever separators it has. */
  readonly hasWholeNames?: boolean;
  /** Whether rows and columns change places before all else. */
  readonly isTransposed?: boolean;
  /** How many rows that are not empty stand above the header, or above the data if it has none. */
  readonly titleRows: number;
  /** 0 if it has no header. A form's export may have several. */
  readonly headerRows: number;
  /** The first cells of the rows that are no data, such as `Total`. */
  readonly skips?: readonly string[];
  /** From the left. */
  readonly columns: readonly ColumnReading[];
}

/** What each table holds, where its header is, its shape, and the role of every column. */
export interface Reading {
  readonly version: 1;
  /** What the choices name: the rows of their own table, places that rank nobody, or a side that ranks too. */
  readonly choicesAre?: 'roommates' | 'places' | 'other-side';
  readonly tables: readonly TableReading[];
  /** Choices that stand for another name, as `12` for `Project 12`, or for none. */
  readonly aliases?: readonly Correction[];
  /** As the option of that name. */
  readonly encoding?: string;
  /** Whether a workbook's numbers lose the zeros that their format puts before them, as in a project of version 0.1. */
  readonly dropsZeros?: boolean;
}

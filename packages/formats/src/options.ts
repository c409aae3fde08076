import type { Advice } from '@popmatch/graph-core';

/** PrefLib's orders: strict or with ties, and complete or incomplete. */
export const PREFLIB_FORMATS = ['soc', 'soi', 'toc', 'toi'] as const;

/** The formats that {@link readPreferences} reads. The first four are shapes of tables. */
export const INPUT_FORMATS = [
  'choices',
  'ranks',
  'scores',
  'pairs',
  'json',
  'graphmatching',
  'glasgow',
  'glasgow-sm',
  'glasgow-hr',
  'algmatch',
  'lines',
  ...PREFLIB_FORMATS,
] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];

export const isPrefLib = (format?: InputFormat): boolean =>
  PREFLIB_FORMATS.some((known) => known === format);

/** The ways in which a table can hold lists. */
export type Shape = 'choices' | 'ranks' | 'scores' | 'pairs';

export const isGrid = (format?: string): format is 'ranks' | 'scores' =>
  format === 'ranks' || format === 'scores';

/** The formats that {@link writePreferences} writes. */
export const OUTPUT_FORMATS = [
  'json',
  'choices',
  'ranks',
  'scores',
  'pairs',
  'graphmatching',
  'glasgow',
  'algmatch',
  'lines',
  ...PREFLIB_FORMATS,
] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** A file's content, with the name that messages call it by. */
export type Source =
  | { readonly name: string; readonly bytes: Uint8Array }
  | { readonly name: string; readonly text: string };

/** A column is given by its header, its number from 1, or its spreadsheet letter. */
export interface ColumnOptions {
  /** Each is like `Class=trait`, and sets one role. The other options here are spellings of it. */
  readonly column?: readonly string[];
  /** `none` numbers the rows, and `Course+Section` joins two columns with a space. */
  readonly nameColumn?: string;
  readonly groupColumn?: string;
  readonly capacityColumn?: string;
  readonly minimumColumn?: string;
  readonly supervisorColumn?: string;
  /** Partners that are settled beforehand. */
  readonly pinColumn?: string;
  /** All of them, best first. `Site+Ward` makes one choice of two columns. */
  readonly choiceColumns?: readonly string[];
  readonly candidateColumn?: string;
  readonly rankColumn?: string;
  readonly scoreColumn?: string;
  readonly ignoreColumns?: readonly string[];
}

/** One table among the inputs: the name of its source, and its sheet in a workbook. */
export interface TableName {
  readonly file: string;
  readonly sheet?: string;
}

/** New text for the cell at a line and a column from 1. Without a column, the row is left out. */
export interface CellEdit extends TableName {
  readonly line: number;
  readonly column?: number;
  readonly text?: string;
}

/** Reads the name `from` as `to` wherever it is chosen. An empty `to` drops the choice. */
export interface Correction {
  readonly from: string;
  readonly to: string;
}

/** Numbers for a place or a pool that replace those in the files. */
export interface StatedQuota {
  readonly name: string;
  readonly capacity?: number;
  readonly minimum?: number;
}

/** The settings for reading that a flag can give as plain text. */
export interface BaseSettings extends ColumnOptions {
  /** Detected when absent. Two tables may each have their own shape. */
  readonly from?: InputFormat | readonly InputFormat[];
  /** The seats of each agent of the second group that has none given. */
  readonly capacity?: number;
  /** The group that `capacities` is about, when its names occur in both. */
  readonly capacitiesGroup?: string;
  /** Only this group votes. The other's lists just say who is acceptable. */
  readonly voters?: string;
  /** Whether the choices in a lone table name its own rows, or places that rank nobody. */
  readonly choicesAre?: 'roommates' | 'places';
  /** Whether a table whose first row has no known words starts with a header. */
  readonly header?: 'yes' | 'no';
  /** Of an agent's several answers, the last counts. */
  readonly keepLast?: boolean;
  /** The series of choices that are each for a period, as `Art` for the columns `Art 1` and `Art 2`. */
  readonly periods?: readonly string[];
  /** Whether each list of the second grid is a row or a column. */
  readonly secondGrid?: 'rows' | 'columns';
  /** The sheets of a workbook that hold the lists, in the order of the groups. */
  readonly sheets?: readonly string[];
  /**
   * What to do when a table's lists fit each other so badly that it was probably misread.
   * {@link readPreferences} warns by default, and {@link inspect} stops, as the commands do.
   */
  readonly onDoubt?: 'stop' | 'warn';
  /** Whether each list runs down a column. */
  readonly transpose?: boolean;
  /** Any label that `TextDecoder` knows. By default UTF-8 or UTF-16, and otherwise Windows-1252. */
  readonly encoding?: string;
  /** Of two for one cell, the later counts. The same holds for the next three. */
  readonly edits?: readonly CellEdit[];
  readonly corrections?: readonly Correction[];
  /** When only one side ranks, a name that no table has is a new place. */
  readonly placeQuotas?: readonly StatedQuota[];
  readonly poolQuotas?: readonly StatedQuota[];
}

/** A note or a warning, with the options that it suggests as data. */
export interface Remark {
  readonly level: 'note' | 'warning';
  readonly advice: Advice;
}

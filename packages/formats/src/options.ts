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

/** The ways in which a table can hold lists. */
export type Shape = 'choices' | 'ranks' | 'scores' | 'pairs';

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
  /** `none` numbers the rows, and `Course+Section` joins two columns with a space. */
  readonly nameColumn?: string;
  readonly groupColumn?: string;
  readonly capacityColumn?: string;
  readonly minimumColumn?: string;
  readonly supervisorColumn?: string;
  /** Partners that are settled beforehand. */
  readonly pinColumn?: string;
  /** Best first. */
  readonly choiceColumns?: readonly string[];
  readonly candidateColumn?: string;
  readonly rankColumn?: string;
  readonly scoreColumn?: string;
  readonly ignoreColumns?: readonly string[];
}

/** What a column of a table can be for. */
export const COLUMN_ROLES = [
  'name',
  'group',
  'choice',
  'candidate',
  'rank',
  'score',
  'cost',
  'capacity',
  'minimum',
  'supervisor',
  'load',
  'members',
  'pin',
  'exclusion',
  'contact',
  'ignored',
] as const;

/**
 * `choice` is a column of choices, or a candidate's column in a grid. `candidate`, `rank`, `score`
 * and `cost` belong to a row per pair. `load` is the capacity of the row's `supervisor`, and
 * `members` are the places of a pool.
 */
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** One table among the inputs: the name of its source, and its sheet in a workbook. */
export interface TableName {
  readonly file: string;
  readonly sheet?: string;
}

/** The role of one column, from 1. The other columns are still detected. */
export interface StatedRole extends TableName {
  readonly column: number;
  readonly role: ColumnRole;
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

/** How to read the files. Plain data, which can be saved with them. */
export interface ReadSettings extends ColumnOptions {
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
  /** Whether each list of the second grid is a row or a column. */
  readonly secondGrid?: 'rows' | 'columns';
  /** The sheets of a workbook that hold the lists, in the order of the groups. */
  readonly sheets?: readonly string[];
  /**
   * What to do when a table's lists fit each other so badly that it was probably misread.
   * {@link readPreferences} warns by default, and {@link inspect} stops, as the commands do.
   */
  readonly onDoubt?: 'stop' | 'warn';
  /** Of two for one column, the later counts. So it is with the next four. */
  readonly columnRoles?: readonly StatedRole[];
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

export interface ReadOptions extends ReadSettings {
  /** A table of name and capacity, and perhaps minimum, supervisor and the supervisor's load. */
  readonly capacities?: Source;
  /** A table of pool and capacity, and perhaps members, minimum and choices. */
  readonly pools?: Source;
  /** A table of agent, partner and cost. */
  readonly costs?: Source;
  /** Hears each note and warning, also when the reading ends in an error. */
  readonly onRemark?: (remark: Remark) => void;
}

/** A change of settings that settles a finding, with the words for its button. */
export interface Fix {
  readonly label: string;
  readonly options: ReadSettings;
}

const GROWING = [
  'ignoreColumns',
  'columnRoles',
  'edits',
  'corrections',
  'placeQuotas',
  'poolQuotas',
] as const;

/**
 * The options with a fix applied. Its lists, such as `corrections`, are added to those there are.
 *
 * @example
 * ```ts
 * const fix = { label: 'Ignore Age', options: { ignoreColumns: ['Age'] } };
 * withFix({ ignoreColumns: ['Year'] }, fix); // => { ignoreColumns: ['Year', 'Age'] }
 * ```
 */
export function withFix<Options extends ReadSettings>(options: Options, fix: Fix): Options {
  const grown = GROWING.filter((key) => fix.options[key]).map((key): [string, unknown] => [
    key,
    [...(options[key] ?? []), ...(fix.options[key] ?? [])],
  ]);
  return { ...options, ...fix.options, ...Object.fromEntries(grown) };
}

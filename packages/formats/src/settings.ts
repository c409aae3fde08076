// The options of reading that name roles, and so stand on the record of roles.
import { merged } from './mends.js';
import type { BaseSettings, Remark, Source, TableName } from './options.js';
import type { Reading } from './reading/reading.js';
import { type Role, ROLES } from './roles/index.js';

/** What a column of a table can be for. `ignored` is another word for `unused`. */
export type ColumnRole = Role | 'ignored';

/** The roles that a column can be given. */
export const COLUMN_ROLES = [...Object.keys(ROLES), 'ignored'] as unknown as readonly [
  ColumnRole,
  ...ColumnRole[],
];

/** The role of one column, from 1. The other columns are still detected. */
export interface StatedRole extends TableName {
  readonly column: number;
  readonly role: ColumnRole;
}

/** How to read the files. Plain data, which can be saved with them. */
export interface ReadSettings extends BaseSettings {
  /** Reads the tables by this, and guesses nothing. The options for columns are changes to it. */
  readonly reading?: Reading;
  /** Of two for one column, the later counts. */
  readonly columnRoles?: readonly StatedRole[];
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
  /** Of a fix that picks a reading: its counts, and one person's list. */
  readonly detail?: string;
  readonly options: ReadSettings;
}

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
  return merged(options, fix.options);
}

// What `inspect` returns. It is all plain data, so it can leave a worker or be written as JSON.
import type { Advice, ErrorCode, Place } from '@popmatch/graph-core';
import type { InputFormat, Shape, TableName } from './options.js';
import type { Reading } from './reading/reading.js';
import type { ColumnRole, Fix, ReadOptions } from './settings.js';

export interface InspectOptions extends ReadOptions {
  /** How many rows of each table, and lists of each group, to show. The default is 20. */
  readonly sampleSize?: number;
}

/** A note on what was detected, a warning of what may be a mistake, or an error. */
export interface Finding {
  readonly level: 'note' | 'warning' | 'error';
  /** Of an error. */
  readonly code?: ErrorCode;
  /** What was found. */
  readonly problem: string;
  /** What to do about it, with the options that it suggests as data. It may be empty. */
  readonly advice: Advice;
  /** How often it was found. `places` may hold only the first ones. */
  readonly count: number;
  readonly places: readonly Place[];
  /** Ways to settle it without editing the file, the likeliest first. */
  readonly fixes: readonly Fix[];
}

/** A file or a sheet, as it was read. */
export interface TableView extends TableName {
  readonly role: 'lists' | 'places' | 'pools' | 'costs' | 'unused';
  /** Of a table of lists. */
  readonly shape?: Shape;
  /** Absent if it has no header. */
  readonly headerLine?: number;
  /** From the left. Give another role with `columnRoles`. */
  readonly columns: readonly { readonly header: string; readonly role: ColumnRole }[];
  /** The rows of data: all of them counted, and the first ones shown. */
  readonly rowCount: number;
  readonly rows: readonly {
    readonly line: number;
    /** As a spreadsheet numbers it. */
    readonly row?: number;
    readonly cells: readonly string[];
  }[];
}

export interface GroupView {
  readonly name: string;
  readonly noun?: string;
  readonly count: number;
  readonly seats: number;
  /** How many of its agents list nobody. */
  readonly emptyLists: number;
  /** The first agents' lists, each in tiers from the best. Places have none. */
  readonly lists: readonly {
    readonly name: string;
    readonly tiers: readonly (readonly string[])[];
  }[];
}

/** An agent of the second group, with the demand for it. */
export interface PlaceView {
  /** As in the file, which is what `placeQuotas` takes. */
  readonly name: string;
  /** As a spreadsheet shows it. */
  readonly label: string;
  readonly seats: number;
  readonly minimum: number;
  /** The smallest pool that holds it. */
  readonly pool?: string;
  /** How many put it first, alone or in a tie, and how many list it at all. */
  readonly firstChoices: number;
  readonly applicants: number;
}

export interface PoolView {
  readonly name: string;
  readonly members: readonly string[];
  readonly capacity?: number;
  readonly minimum: number;
  /** Whether it is a supervisor with a list. */
  readonly ranks: boolean;
}

export interface Inspection {
  /** Whether the input can be solved as it is: no finding is an error. */
  readonly isReady: boolean;
  /** `tables`, or the format of a text. */
  readonly format: 'tables' | InputFormat;
  readonly tables: readonly TableView[];
  /** How the tables were read. Save it, and give it back as the option `reading`. */
  readonly reading?: Reading;
  /** What was understood, in two sentences: the counts, and one person's list. */
  readonly readBack?: string;
  /** Absent if no list could be read. With errors, this and the rest are what was understood. */
  readonly market?: 'roommates' | 'two-sided' | 'one-sided' | 'supervisors';
  readonly groups: readonly GroupView[];
  readonly places: readonly PlaceView[];
  readonly pools: readonly PoolView[];
  readonly hasTies: boolean;
  readonly pins: readonly (readonly [string, string])[];
  readonly exclusions: readonly (readonly [string, string])[];
  /** The headers of the columns that go out with a result. */
  readonly contacts: readonly string[];
  /** Errors, then warnings, then notes. */
  readonly findings: readonly Finding[];
}

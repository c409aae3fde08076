import type { Advice } from '@popmatch/graph-core';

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
] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];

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
] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** A file's content, with the name that messages call it by. */
export type Source =
  | { readonly name: string; readonly bytes: Uint8Array }
  | { readonly name: string; readonly text: string };

/** A column is given by its header, its number from 1, or its spreadsheet letter. */
export interface ColumnOptions {
  readonly nameColumn?: string;
  readonly groupColumn?: string;
  readonly capacityColumn?: string;
  /** Best first. */
  readonly choiceColumns?: readonly string[];
  readonly candidateColumn?: string;
  readonly rankColumn?: string;
  readonly scoreColumn?: string;
  readonly ignoreColumns?: readonly string[];
}

export interface ReadOptions extends ColumnOptions {
  /** Detected when absent. Two tables may each have their own shape. */
  readonly from?: InputFormat | readonly InputFormat[];
  /** A table of name and capacity. */
  readonly capacities?: Source;
  /** The group that `capacities` is about, when its names occur in both. */
  readonly capacitiesGroup?: string;
  /** A table of agent, partner and cost. */
  readonly costs?: Source;
  /** Of an agent's several answers, the last counts. */
  readonly keepLast?: boolean;
  /** Whether each list of the second grid is a row or a column. */
  readonly secondGrid?: 'rows' | 'columns';
  /** The sheets of a workbook that hold the lists, in the order of the groups. */
  readonly sheets?: readonly string[];
}

/** What a reader has to tell, summarised. */
export interface Remarks {
  /** What was detected. */
  readonly notes: (string | Advice)[];
  /** What may be a mistake in the input. */
  readonly warnings: (string | Advice)[];
}

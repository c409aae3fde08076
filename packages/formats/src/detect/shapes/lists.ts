import type { Advice } from '@popmatch/graph-core';
import { isGrid, type Shape } from '../../options.js';
import type { ColumnReading, TableReading } from '../../reading/reading.js';
import type { NameTest } from '../../roles/spec.js';
import type { ReadSettings } from '../../settings.js';
import { areNumbers, type Column } from '../table/column.js';
import { repeatsAmong, type Sample } from '../table/sample.js';

/** The respects in which two readings can differ, in the order in which the user is asked about them. */
export const FACETS = [
  ...['transpose', 'sheets', 'header', 'columns', 'shape'],
  ...['values', 'market', 'group', 'name', 'secondGrid'],
] as const;

export type Facet = (typeof FACETS)[number];

/** Something that no cell can settle, so that a reading is not taken unless the user picks it. */
export interface Doubt {
  readonly problem: string;
  /** For a doubt that no reading may settle. */
  readonly mend?: string | Advice;
  /** What the user must state to settle it. With none, the reading is not even offered. */
  readonly facet?: Facet;
}

/** The roles of some columns, in their order. */
export type Taken = Map<Column, Omit<ColumnReading, 'header'>>;

/** One way in which a table may hold lists. */
export interface PossibleLists {
  readonly sample: Sample;
  readonly shape: Shape;
  readonly isGrid: boolean;
  readonly listsIn?: TableReading['listsIn'];
  readonly name: readonly Column[];
  /** The columns that make up the lists, with their roles and without. */
  readonly taken: Taken;
  readonly columns: readonly Column[];
  /** By row of the sample: the names that it chooses. */
  readonly rows: readonly (readonly string[])[];
  /** Some of the names that are chosen, and whether most are numbers. In a grid, they are its candidates. */
  readonly mentions: readonly string[];
  readonly isNumbered: boolean;
  /** How plainly the headers show lists, and how plainly the cells do, from 0 to 1. */
  readonly byHeader: number;
  readonly byCells: number;
  readonly doubt?: Doubt;
  /** If each side answered its own questions: the series of columns for each. */
  readonly series?: readonly (readonly Column[])[];
}

/** What every way is proposed from. */
export interface Search {
  readonly sample: Sample;
  readonly options: ReadSettings;
  readonly name: readonly Column[];
  /** The columns that the options and the name leave. */
  readonly free: readonly Column[];
  /** Whether a text names a row, of this table or another. */
  readonly isKnown: NameTest;
}

/** Lists that nothing shows yet. */
export function listsOf(
  { sample, name }: Pick<Search, 'sample' | 'name'>,
  shape: Shape,
  taken: Taken,
  rows: PossibleLists['rows'],
  mentions: readonly string[],
): PossibleLists {
  const known = {
    isGrid: isGrid(shape),
    isNumbered: areNumbers(mentions),
    columns: [...taken.keys()],
  };
  return { sample, shape, name, taken, rows, mentions, ...known, byHeader: 0, byCells: 0 };
}

/** How many of the names that are chosen are looked up. */
export const MOST_MENTIONS = 200;

/** From this share of rows that say something twice, columns are likelier a grid than a list. */
export const GRID_REPEATS = 0.3;

export const hasRepeat = (row: readonly string[]): boolean => repeatsAmong(row) > 0;

export const statedShapes = ({ from = [] }: ReadSettings): readonly string[] => [from].flat();

/** Whether the headers or the cells show the lists beyond doubt. */
export const isShown = ({ byHeader, byCells }: PossibleLists): boolean =>
  byHeader === 1 || byCells === 1;

export const plainestFirst = (lists: readonly PossibleLists[]): PossibleLists[] =>
  lists.toSorted((a, b) => b.byHeader + b.byCells - a.byHeader - a.byCells);

import type { Holding, Reading } from '../../reading/reading.js';
import type { ReadSettings } from '../../settings.js';
import type { TableGuesses } from '../guesses.js';
import type { Signs } from '../score.js';
import type { Doubt, PossibleLists } from '../shapes/lists.js';
import type { Column } from '../table/column.js';

/** A table of lists, with the columns that say who its rows are. */
export interface Side {
  readonly table: TableGuesses;
  readonly lists: PossibleLists;
  readonly name: readonly Column[];
  readonly group?: Column;
}

/** A table that holds no lists. */
export interface Other {
  readonly table: TableGuesses;
  readonly holds: Exclude<Holding, 'lists'>;
  /** Whether it is left out although it seems to hold lists. */
  readonly isStray?: boolean;
}

/** The lists of a reading, and what their choices name. */
export interface Market {
  readonly sides: readonly Side[];
  readonly choicesAre: NonNullable<Reading['choicesAre']>;
  readonly signs: readonly Signs[];
}

/** A reading in outline. The columns that it leaves get their roles once it is chosen. */
export interface Proposal extends Market {
  readonly others: readonly Other[];
  readonly score: number;
  readonly doubt?: Doubt;
}

/** The tables that may hold lists, and those whose purpose is known. */
export interface Scene {
  readonly open: readonly TableGuesses[];
  readonly settled: readonly Other[];
  readonly options: ReadSettings;
}

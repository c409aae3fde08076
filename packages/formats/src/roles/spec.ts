import type { Preferences } from '@popmatch/graph-core';
import type { Findings } from '../findings.js';
import type { BaseSettings, ColumnOptions } from '../options.js';
import { wordsOf } from '../tables/headers.js';
import type { Rows } from '../tables/rows.js';
import { amountsTo, mentions } from '../tables/vocabulary.js';

/** Tells whether a text is one of some names. */
export type NameTest = (text: string) => boolean;

/** A column, as its header and its first rows show it. */
export interface Cells {
  /** Its header as lower-case words. */
  readonly words: string;
  /** The cells that say something. */
  readonly filled: readonly string[];
  /** How many rows those came from. */
  readonly rowCount: number;
}

/** What is known around a column. */
export interface Surroundings {
  /** What the rows of its table are. Roommates are people. */
  readonly rowsAre: 'people' | 'places' | 'pools';
  /** Whether an agent may have several rows, one for each choice. */
  readonly isPairs: boolean;
  /** Whether a name is one that a row could be placed with. */
  readonly isPartner: NameTest;
  readonly isPool: NameTest;
  /** What the file of the other side is called, as words. */
  readonly partners?: string;
  /** Whether the places name their pools. */
  readonly hasPools?: boolean;
  /** Whether the places rank nobody. Most rules of an event need that. */
  readonly isOneSided?: boolean;
  /** Whether a name or an ID is that of a row of the same table. */
  readonly isPeer?: NameTest;
  /** Whether one name has several rows, or in pairs several first choices. */
  readonly hasRepeats?: boolean;
  /** What the people's table calls its facts and its periods, as words. */
  readonly echoes?: { readonly facts: readonly string[]; readonly periods: readonly string[] };
  /** Whether another column of the table has a role. */
  readonly has: (role: string) => boolean;
}

/** What a header must say. */
export interface HeaderWords {
  /** Phrases that the whole header amounts to, with those of `beside`. */
  readonly words?: string;
  readonly beside?: string;
  /** Phrases that count anywhere in it. */
  readonly marks?: string;
  /** Phrases that rule it out. */
  readonly unless?: string;
}

/** What a role's reader is given, once the lists are read. */
export interface Facts {
  readonly preferences: Preferences;
  readonly options: BaseSettings;
  readonly findings: Findings;
  readonly headers: readonly string[];
  /** The columns of the table that have a role. */
  readonly columnsOf: (role: string) => readonly number[];
  /** What to give a flag so that it means a column. */
  readonly spell: (column: number) => string;
}

export interface FactReader {
  row(agent: number, rows: Rows): void;
  /** Adds what was read. */
  finish(preferences: Preferences): Preferences;
}

/** All that popmatch knows about a role. */
export interface RoleSpec extends HeaderWords {
  /** For a menu. */
  readonly label: string;
  /** A header that suggests it, for the manual. */
  readonly example: string;
  /** What the column holds, for help and the manual. */
  readonly meaning: string;
  /** What a note calls its cells. */
  readonly plural: string;
  /** The released option that is another spelling of `column`. New roles have none. */
  readonly option?: Exclude<keyof ColumnOptions, 'column'>;
  /** Whether it states a rule of an event. The words of those are common, and never keep a column out of the lists. */
  readonly isOfEvent?: boolean;
  /** Whether a table may have several such columns. */
  readonly isRepeatable?: boolean;
  /**
   * Whether the cells bear out what the header says. A role without this test makes up the lists, and
   * is found with them.
   */
  readonly fits?: (column: Cells, around: Surroundings) => boolean;
  /** Whether the cells show the role under any header. */
  readonly isShownBy?: (column: Cells, around: Surroundings) => boolean;
  /** For a fact about each row's agent. The other roles are read with the lists. */
  readonly read?: (facts: Facts, columns: readonly number[]) => FactReader;
}

/** How plainly a header says something: 2 if that is all it says, 1 if it mentions it, and otherwise 0. */
export function plainness(
  words: string,
  { words: whole = '', beside, marks = '', unless = '' }: HeaderWords,
): number {
  if (words === '' || mentions(words, unless)) return 0;
  if (amountsTo(words, whole && marks ? `${whole}, ${marks}` : whole || marks, beside)) return 2;
  return Number(mentions(words, marks));
}

/** The same for a header as it is written. */
export const says = (header: string, what: HeaderWords): number => plainness(wordsOf(header), what);

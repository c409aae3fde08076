// A project is plain data that is replaced and never changed. So undo is a list of earlier values, and
// the browser's database and the project file hold the same thing.
import type { Correction, Reading } from '@popmatch/formats';
import type { Draw, Mix } from '@popmatch/graph-core';
import type { Kind, Result } from 'popmatch';

export const SIDES = ['people', 'places', 'supervisors'] as const;

export type Side = (typeof SIDES)[number];

/** Names from the best. Those in one tier are equally good. */
export type Tiers = readonly (readonly string[])[];

/** A person with a partner. If there are periods, the third name is the period. */
export type Seat = readonly [person: string, partner: string, period?: string];

/** What a row says of one period: a place's seats and minimum then, or a person's choices for it. */
export type InPeriod = Pick<Row, 'name' | 'choices' | 'seats' | 'minimum'>;

/** A person, a place, or a supervisor or other set of places with a shared limit. */
export interface Row {
  readonly name: string;
  /** Absent if it ranks nobody. */
  readonly choices?: Tiers;
  /** By default 1, for a supervisor no limit, and for a person what the tables give to each. */
  readonly seats?: number;
  readonly minimum?: number;
  /** A place runs only in these, and without them in all. A person's `choices` then join those given here. */
  readonly periods?: readonly InPeriod[];
  /** Of a place: it gets its minimum, or nobody. */
  readonly mayClose?: boolean;
  /** Of a place: who may come, as the values themselves or as a text such as "9-10". */
  readonly openTo?: readonly {
    readonly trait: string;
    readonly values: readonly string[] | string;
  }[];
  /** Of a person. The higher goes first, and the default is 0. */
  readonly priority?: number;
  /** Of a supervisor: the places. */
  readonly members?: readonly string[];
  /** Parallel to the columns of the tables. It may end early. */
  readonly facts?: readonly string[];
  /** It stays in the lists of others, so that their ranks are those that they gave. */
  readonly isWithdrawn?: boolean;
  /** Of a place that only the choices name, and that may be a typo. */
  readonly isUnconfirmed?: boolean;
  /** A later file overrules such a row only if the user says so. */
  readonly byHand?: 'added' | 'edited';
  /** Earlier names, which a later file may still use. */
  readonly formerly?: readonly string[];
}

/** A contact or a trait. */
export interface Column {
  readonly header: string;
  readonly isTrait?: boolean;
  /** Whether the participants' list leaves it out unless the user asks for it. */
  readonly isPrivate?: boolean;
}

export const RULE_KINDS = [
  ...(['pin', 'exclusion', 'cost', 'forced', 'forbidden'] as const),
  ...(['together', 'apart', 'current', 'mix'] as const),
] as const;

/**
 * A rule about some names. A pair of roommates is two people. `forced` and `forbidden` may have one name.
 * A mix with no places holds at all.
 */
export interface Rule {
  readonly is: (typeof RULE_KINDS)[number];
  readonly people: readonly string[];
  readonly places: readonly string[];
  /** Of a pin. Without it, any period will do. */
  readonly period?: string;
  /** Of a cost. */
  readonly value?: number;
  readonly mix?: Omit<Mix, 'places'>;
  readonly isFromFile?: boolean;
}

export interface Tables extends Readonly<Record<Side, readonly Row[]>> {
  /** Supervisors may rank in a market that is `one-sided`. */
  readonly market: 'one-sided' | 'two-sided' | 'roommates';
  /** The people and the places: what a result calls them, and what a sentence does. */
  readonly groups: readonly { readonly name: string; readonly noun?: string }[];
  readonly columns: readonly Column[];
  readonly rules: readonly Rule[];
  readonly periods?: readonly string[];
  /** How many places a person gets whose row does not say. By default one in each period. */
  readonly placesEach?: number;
}

/** What is asked of the tables. `voters` and `unlistedLast` name a group. */
export interface Plan {
  /** Without it: a popular allocation, or else the nearest. */
  readonly kind?: Kind;
  /** Whether the allocation is drawn from a popular lottery. */
  readonly lottery?: boolean;
  readonly seed: number;
  /** Without it, the draw is by rows. */
  readonly draw?: Draw;
  readonly voters?: string;
  readonly unlistedLast?: string;
}

/** All that an allocation depends on. */
export interface Setup {
  readonly tables: Tables;
  readonly plan: Plan;
}

export const WAYS = ['hold', 'fewest', 'afresh'] as const;

/** How an allocation follows a change: nobody else moves, as few as its guarantee allows, or anyone. */
export type Way = (typeof WAYS)[number];

/** What a project keeps of the files that it has taken. */
export interface Provenance {
  /** How the last file of choices was read, which serves the next. */
  readonly reading?: Reading;
  readonly corrections?: readonly Correction[];
  /** The files that the tables came from, each with the start of its SHA-256. */
  readonly sources: readonly { readonly name: string; readonly hash?: string }[];
}

/** Changes that the allocation does not follow yet. */
export interface Pending extends Setup {
  /** The allocation's pairs, under the names that they have now. */
  readonly before: readonly Seat[];
  /** The same for the pairs that people were last told. */
  readonly told?: readonly Seat[];
  /** The way that the changes call for, if nothing is published. */
  readonly way: Way;
  /** Present if files are among the changes. */
  readonly provenance?: Provenance;
}

export interface Project extends Setup, Provenance {
  readonly title: string;
  /** It is always for the tables and the plan beside it. */
  readonly result?: Result;
  /** While it is set, the result changes only by a proposal that the user accepts. */
  readonly published?: {
    /** As in 2026-09-01. */
    readonly on?: string;
  };
  /** The pairs that people were last told. They outlast a publication that is taken back. */
  readonly told?: readonly Seat[];
  readonly pending?: Pending;
  /** `{name}` stands for the person's name. */
  readonly letters: { readonly opening: string; readonly closing: string };
  /** The headers of the columns in the participants' list, once the user has chosen them. */
  readonly listed?: readonly string[];
}

/** Short enough to read out at a meeting. */
export const newSeed = (): number => 1000 + (crypto.getRandomValues(new Uint32Array(1))[0] % 9000);

export function blankProject(title: string): Project {
  const groups = [{ name: 'people' }, { name: 'places' }];
  const rows = { people: [], places: [], supervisors: [] };
  return {
    title,
    tables: { market: 'one-sided', groups, ...rows, columns: [], rules: [] },
    plan: { seed: newSeed(), draw: 'names' },
    letters: { opening: 'Dear {name},', closing: 'Kind regards' },
    sources: [],
  };
}

/** The places and their rules, the aim, the letters and the reading stay. The people go, and there is a new draw. */
export function forNextYear(project: Project, title: string): Project {
  const { tables, plan } = project.pending ?? project;
  const { letters, listed, reading, corrections } = project;
  const emptied = (row: Row): Row => ({
    ...row,
    ...(row.choices && { choices: [] }),
    isWithdrawn: undefined,
    byHand: undefined,
    formerly: undefined,
  });
  const [places, supervisors] = [tables.places.map(emptied), tables.supervisors.map(emptied)];
  return {
    ...{ title, letters, listed, reading, corrections, sources: [] },
    tables: {
      ...tables,
      people: [],
      places,
      supervisors,
      rules: tables.rules.filter(({ is }) => is === 'mix'),
    },
    plan: { ...plan, seed: newSeed(), draw: 'names' },
  };
}

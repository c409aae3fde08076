// The rules of an event, as data. They go by name and never by number, so no renumbering can leave them stale.

/** Names from the best. Those in one tier are equally good. */
export type NamedTiers = readonly (readonly string[])[];

/** A stretch of time in which each person can be at one place. */
export interface Period {
  readonly name: string;
  readonly places: readonly string[];
  /** By place, where they differ from the place's own. */
  readonly capacities?: ReadonlyMap<string, number>;
  readonly lowerQuotas?: ReadonlyMap<string, number>;
  /** By person. Either every period has these, or none has. */
  readonly lists?: ReadonlyMap<string, NamedTiers>;
}

/** Bounds the people of each value of a trait, in each session that has anyone. */
export interface Mix {
  readonly trait: string;
  readonly least?: number;
  readonly most?: number;
  /** Only for this value. */
  readonly value?: string;
  /** Only at these places. */
  readonly places?: readonly string[];
}

/** A person ends at this place, or at one that they like at least as much. */
export interface Current {
  readonly person: string;
  readonly place: string;
  /** Its rank in the person's list. Building sets it. */
  readonly rank?: number;
}

/** The rules for instances in which one side ranks. `eligible` also works when both do. */
export interface EventRules {
  readonly periods?: readonly Period[];
  /** Places that get their minimum, or nobody. */
  readonly mayClose?: readonly string[];
  /** The people of each set get the same sessions, or none. */
  readonly together?: readonly (readonly string[])[];
  /** No two of a set share a session. */
  readonly apart?: readonly (readonly string[])[];
  /** By place, then by trait: the values with which one may come. */
  readonly eligible?: ReadonlyMap<string, ReadonlyMap<string, readonly string[]>>;
  readonly mix?: readonly Mix[];
  /** By person. The higher goes first, and the default is 0. */
  readonly priorities?: ReadonlyMap<string, number>;
  readonly current?: readonly Current[];
}

/** What became of the periods: each agent of the second group is now a **session**, a place in a period. */
export interface Timetable {
  /** By the name of the session. */
  readonly sessions: ReadonlyMap<string, { readonly place: string; readonly period: string }>;
  /** Pins that leave the period open, as a person and a place. */
  readonly pins: readonly (readonly [string, string])[];
}

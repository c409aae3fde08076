// What a rule of an event consists of.
import type { Advice } from '../advice.js';
import { InputError, quote } from '../errors.js';
import { LIMITS } from '../model/limits.js';
import type { NameIndex } from '../model/names.js';
import type { Preferences } from '../model/preferences.js';
import { asArray, asEntries } from '../model/shapes.js';
import type { Scene } from './scene.js';

/** Checks the names in a rule's JSON. Each gives the name back. */
export interface Names {
  readonly person: (value: unknown, path: string) => string;
  readonly place: (value: unknown, path: string) => string;
}

/** Why a person does not have a choice. The sentence speaks to that person. */
export type Obstacle = readonly [
  reason:
    | 'closed'
    | 'clash'
    | 'not-eligible'
    | 'mix'
    | 'together'
    | 'apart'
    | 'full'
    | 'pool-full'
    | 'minimum'
    | 'constraint',
  sentence: string,
];

/** Something that an empty allocation would break, so that it can be in conflict with others. */
export interface Demand {
  /** As in "Film needs 10". */
  readonly what: string;
  /** As in "lower the minimum of Film". */
  readonly mend: string;
}

/**
 * One row of the program: a weighted sum of variables lies between two bounds. The variables are the
 * entries of the people's lists, and then one for each session, which is 1 if it runs.
 */
export interface Row {
  readonly variables: readonly number[];
  /** 1 each when absent. */
  readonly factors?: readonly number[];
  readonly least?: number;
  readonly most?: number;
  /** Rows that differ only in their period have one family, and may be added up. */
  readonly family?: string;
  /** What the user could give up. Rows may share one. */
  readonly demand?: Demand;
  /** What to tell the owner of `entry`, if taking it would break this row. */
  readonly why?: (entry: number) => Obstacle;
}

/** The lists that a rule is checked against, and where in the input it stands. */
export interface Stated {
  readonly preferences: Preferences;
  readonly index: NameIndex;
  /** Throws an error about the rule, at the cell of `name` if that is known. */
  readonly refuse: (name: string, problem: string, mend: string | Advice) => never;
  readonly warn: (sentence: string) => void;
}

/** All that popmatch knows about a rule, except its check, which stands with the verifier. */
export interface RuleSpec<Value> {
  /** As it follows "With". */
  readonly phrase: string;
  readonly worksWhenBothRank?: boolean;
  /** The rule in a few words, so that the user sees that it was understood. */
  tell(value: Value, withdrawn: readonly string[]): string;
  read(json: unknown, names: Names, path: string): Value;
  write(value: Value): unknown;
  /** Refuses a rule that cannot be meant, and warns of one that will disappoint. */
  validate?(value: Value, stated: Stated): void;
  /** Tells the pairs that no allocation may have. Building takes them out. */
  bars?(value: Value, stated: Stated): (person: number, place: number) => Obstacle | undefined;
  /** Whether the flows cannot follow it in this instance. */
  needsProgram(value: Value, scene: Scene): boolean;
  rows?(value: Value, scene: Scene): Iterable<Row>;
}

export const mostSeatsIn = ({ capacities, groups }: Preferences): number =>
  capacities?.subarray(groups[0].end).reduce((most, seats) => Math.max(most, seats), 0) ?? 1;

export function readSets(json: unknown, names: Names, path: string): string[][] {
  return asArray(json, path, 'an array of sets of people').map((set, at) => [
    ...new Set(
      asArray(set, `${path}[${at}]`, 'an array of people').map((name) =>
        names.person(name, `${path}[${at}]`),
      ),
    ),
  ]);
}

export function readByName<Value>(
  json: unknown,
  path: string,
  read: (name: string, value: unknown, path: string) => [string, Value],
): Map<string, Value> {
  return new Map(
    asEntries(json, path, 'an object by name').map(([name, value]) =>
      read(name, value, `${path}[${quote(name)}]`),
    ),
  );
}

export function readCount(value: unknown, path: string): number {
  if (
    typeof value === 'number' &&
    Number.isInteger(value) &&
    value >= 0 &&
    value <= LIMITS.capacity
  )
    return value;
  throw new InputError(
    'INVALID_CAPACITY',
    'The number is not valid.',
    `Write a whole number from 0 to ${LIMITS.capacity}.`,
    { path },
  );
}

import {
  buildInstance,
  constraintsFromObject,
  type ConstraintsObject,
  InputError,
  type Instance,
  type InstanceObject,
  type Matching,
  matchingFromPairs,
  type Name,
  NameIndex,
  type Preferences,
  preferencesFromObject,
  type TieBreak,
  withConstraints,
} from '@popmatch/graph-core';
import { BUDGET_OPTIONS, isRecord, requireKnownOptions } from './options.js';
import { QUESTION_OPTIONS } from './question.js';

/** Plain data in the shape of instance JSON, what a reader or generator made, or a built instance. */
export type InstanceInput = InstanceObject | Preferences | Instance;

/** Pairs of names, anything that has them as `pairs` (such as a result), or a built matching. */
export type MatchingInput =
  | readonly (readonly [Name, Name])[]
  | { readonly pairs?: readonly (readonly [Name, Name])[] }
  | Matching;

/** How to read an instance. */
export interface InputOptions {
  /** How to break ties. Without it, a tie is an error. */
  readonly ties?: TieBreak;
  /** Constraints on top of those that the instance has. */
  readonly constraints?: ConstraintsObject;
}

export const INPUT_OPTIONS = ['ties', 'constraints'];

export function asTieBreak(value: unknown): TieBreak | undefined {
  if (value === undefined) return undefined;
  if (isRecord(value) && (value.method === 'order' || value.method === 'keep'))
    return { method: value.method };
  if (isRecord(value) && value.method === 'random' && Number.isSafeInteger(value.seed)) {
    return { method: 'random', seed: Number(value.seed) };
  }
  const mend = 'Give { "method": "order" } or { "method": "random", "seed": N }.';
  throw new InputError('INVALID_OPTION', 'The way to break ties is not valid.', mend, {
    path: 'ties',
  });
}

const hasArray = (input: unknown, field: string): boolean =>
  isRecord(input) && input[field] instanceof Int32Array;

/**
 * Builds an instance once, for several questions.
 *
 * @example
 * ```ts
 * toInstance({ groups: { roommates: { A: ['B'], B: ['A'] } } }).agentCount; // => 2
 * ```
 */
export function toInstance(input: InstanceInput, options: InputOptions = {}): Instance {
  // A program may pass all the options of a question, and only a name that is none of them is a slip.
  requireKnownOptions(options, [...INPUT_OPTIONS, 'kind', ...QUESTION_OPTIONS, ...BUDGET_OPTIONS]);
  const { ties, constraints } = options;
  const instance = hasArray(input, 'twin')
    ? (input as Instance)
    : buildInstance(
        hasArray(input, 'choices')
          ? (input as Preferences)
          : preferencesFromObject(input as InstanceObject),
        asTieBreak(ties),
      );
  return constraints
    ? withConstraints(instance, constraintsFromObject(instance, constraints))
    : instance;
}

const isName = (value: unknown): value is Name =>
  typeof value === 'string' || typeof value === 'number';

/** The agents of named pairs, two items each, with the first group's agent first. */
export function agentsOfPairs(index: NameIndex, pairs: unknown, path: string): number[] {
  const refuse = (place: string): never => {
    const mend = 'Write pairs as [["Ann", "Lab X"], …].';
    throw new InputError('INVALID_MATCHING', 'This is not a pair of names.', mend, { path: place });
  };
  if (!Array.isArray(pairs)) return refuse(path);
  return pairs.flatMap((pair: unknown, at) =>
    Array.isArray(pair) && pair.length === 2 && pair.every(isName)
      ? index.requirePair(String(pair[0]), String(pair[1]), { path: `${path}[${at}]` })
      : refuse(`${path}[${at}]`),
  );
}

function isMatching({ capacities, neighbors, twin }: Instance, entries: Int32Array): boolean {
  const free = capacities.slice();
  for (let pair = 0, last = -1; pair < entries.length; last = entries[pair++]) {
    const entry = entries[pair];
    if (entry <= last || !(entry < twin[entry])) return false;
    if (--free[neighbors[entry]] < 0 || --free[neighbors[twin[entry]]] < 0) return false;
  }
  return true;
}

export function toMatching(instance: Instance, input: MatchingInput): Matching {
  if (input instanceof Int32Array) {
    if (isMatching(instance, input)) return input;
    const problem = 'These entries are not a matching of this instance.';
    throw new InputError(
      'INVALID_MATCHING',
      problem,
      'Give the pairs by name, or use matchingFromPairs.',
    );
  }
  const agents = agentsOfPairs(
    new NameIndex(instance),
    isRecord(input) ? input.pairs : input,
    'pairs',
  );
  return matchingFromPairs(instance, agents, (pair) => ({ path: `pairs[${pair}]` }));
}

// Matchings as callers give them.
import {
  InputError,
  type Instance,
  type Matching,
  matchingFromPairs,
  type Name,
  NameIndex,
} from '@popmatch/graph-core';
import { sessionName } from '@popmatch/graph-core/internal/event';
import { isRecord } from '../options.js';

export type NamedPairs = readonly (readonly [Name, Name])[];

/** Pairs of names, or anything that has them as `pairs`, such as a result. `periods` has the period of each. */
export type PairsInput =
  NamedPairs | { readonly pairs?: NamedPairs; readonly periods?: readonly string[] };

/** Pairs by name, or a built matching. */
export type MatchingInput = PairsInput | Matching;

const isName = (value: unknown): value is Name =>
  typeof value === 'string' || typeof value === 'number';

/** With periods, the second name of each pair is that of a session. */
export function namesOfPairs(input: unknown, path: string): [string, string][] {
  const pairs = isRecord(input) ? input.pairs : input;
  const refuse = (place: string): never => {
    const mend = 'Write pairs as [["Ann", "Lab X"], …].';
    throw new InputError('INVALID_MATCHING', 'This is not a pair of names.', mend, { path: place });
  };
  if (!Array.isArray(pairs)) return refuse(path);
  const periods: unknown = isRecord(input) ? input.periods : undefined;
  if (
    periods !== undefined &&
    !(Array.isArray(periods) && periods.length === pairs.length && periods.every(isName))
  )
    throw new InputError(
      'INVALID_MATCHING',
      'The periods do not run parallel to the pairs.',
      'Give the name of one for each pair.',
      { path: 'periods' },
    );
  return pairs.map((pair: unknown, at) =>
    Array.isArray(pair) && pair.length === 2 && pair.every(isName)
      ? [
          String(pair[0]),
          periods ? sessionName(String(pair[1]), String(periods[at])) : String(pair[1]),
        ]
      : refuse(`${path}[${at}]`),
  );
}

/** The agents of named pairs, two items each, with the first group's agent first. */
export function agentsOfPairs(index: NameIndex, input: unknown, path: string): number[] {
  return namesOfPairs(input, path).flatMap(([agent, partner], at) =>
    index.requirePair(agent, partner, { path: `${path}[${at}]` }),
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
  const [[, first] = []] = instance.timetable ? namesOfPairs(input, 'pairs') : [];
  if ([...(instance.timetable?.sessions.values() ?? [])].some(({ place }) => place === first))
    throw new InputError(
      'INVALID_MATCHING',
      'The pairs do not say in which period each is.',
      'Give "periods" beside "pairs", or a column "period" in a table.',
    );
  const agents = agentsOfPairs(new NameIndex(instance), input, 'pairs');
  return matchingFromPairs(instance, agents, (pair) => ({ path: `pairs[${pair}]` }));
}

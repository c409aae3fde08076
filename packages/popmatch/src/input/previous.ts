// The matching that people were told before. It may name agents who have left since.
import {
  InputError,
  type Instance,
  type Matching,
  NameIndex,
  type Weights,
} from '@popmatch/graph-core';
import { findEntries } from '@popmatch/graph-core/internal/model';
import { type NamedPairs, namesOfPairs, type PairsInput } from './pairs.js';

export interface Previous {
  /** The pairs as they were given. */
  readonly named: NamedPairs;
  /** By agent of the first group who had partners: their names. */
  readonly partners: ReadonlyMap<number, readonly string[]>;
  /** The pairs of which both agents are still there, two items each. */
  readonly pairs: readonly number[];
  /** The names that are no longer in the instance. */
  readonly gone: readonly string[];
}

export function previousOf(instance: Instance, input: PairsInput): Previous {
  const [index, last] = [new NameIndex(instance), instance.groups.length - 1];
  const [partners, pairs, gone] = [new Map<number, string[]>(), [] as number[], new Set<string>()];
  const agentsOf = ([a, b]: string[]): number[] => [index.find(a, 0), index.find(b, last)];
  const known = (names: string[]): number => agentsOf(names).filter((agent) => agent >= 0).length;
  const named = namesOfPairs(input, 'previous');
  for (const pair of named) {
    const names = known(pair.toReversed()) > known(pair) ? pair.toReversed() : pair;
    const agents = agentsOf(names);
    agents.forEach((agent, side) => {
      if (agent < 0) gone.add(names[side]);
      else if (agent < instance.groups[0].end)
        partners.set(agent, [...(partners.get(agent) ?? []), names[1 - side]]);
    });
    if (!agents.includes(-1)) pairs.push(...agents);
  }
  const isAnyoneKnown =
    partners.size > 0 || instance.rules?.withdrawn.some(({ name }) => gone.has(name));
  if (isAnyoneKnown || gone.size === 0) return { named, partners, pairs, gone: [...gone] };
  const problem = 'The previous matching places nobody who is in this input.';
  throw new InputError('INVALID_MATCHING', problem, 'Give a matching of the same people.');
}

/** The previous pairs that a matching could still have. They may be more than the seats. */
export function keepablePairs(instance: Instance, { pairs }: Previous): Matching {
  return Int32Array.from(new Set(findEntries(instance, pairs).filter((at) => at >= 0))).sort();
}

/** As many of those as the seats hold, so that they form a matching. */
export function seatedPairs(instance: Instance, previous: Previous): Matching {
  const { neighbors, twin } = instance;
  const free = instance.capacities.slice();
  return keepablePairs(instance, previous).filter((pair) => {
    const ends = [neighbors[pair], neighbors[twin[pair]]];
    if (ends.some((agent) => free[agent] === 0)) return false;
    for (const agent of ends) free[agent]--;
    return true;
  });
}

export function keepsAll(instance: Instance, previous: Previous, matching: Matching): boolean {
  const held = new Set(matching);
  return keepablePairs(instance, previous).every((pair) => held.has(pair));
}

/**
 * Whether keeping the most pairs is moving the fewest. Someone who had several partners moves once,
 * however many of them go.
 */
export function countsPeople({ partners }: Previous): boolean {
  return [...partners.values()].every((names) => names.length === 1);
}

/** Weights that go by `first`, and where that leaves a choice by `next`, whose totals span less than `scale`. */
export function thenBy(first: Weights, next: Weights['of'], scale: bigint): Weights {
  return {
    of: (entry) => scale * first.of(entry) + next(entry),
    // Division rounds towards zero. The first total is the quotient rounded up, if `next` is at most 0.
    toValue: (total) => first.toValue((total > 0n ? total + scale - 1n : total) / scale),
  };
}

/** The weights that keep the most previous pairs: -1 for each of them. */
export function keptPairs(instance: Instance, previous: Previous): Weights {
  const isKept = new Uint8Array(instance.twin.length);
  for (const pair of keepablePairs(instance, previous))
    isKept[pair] = isKept[instance.twin[pair]] = 1;
  return { of: (entry) => (isKept[entry] ? -1n : 0n), toValue: Number };
}

export function thenFewestMoves(instance: Instance, first: Weights, previous: Previous): Weights {
  const kept = keptPairs(instance, previous);
  return thenBy(
    first,
    (entry) => kept.of(entry),
    BigInt(keepablePairs(instance, previous).length + 1),
  );
}

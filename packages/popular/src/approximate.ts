// The ½-approximation of "Popular Matchings and Limits to Tractability", Theorem 5.2. A popular
// matching is part of a stable matching together with part of a dominant one, so with values of at
// least 0 it is worth no more than the best of each kind together.
import {
  InputError,
  type Instance,
  type Matching,
  namedPairs,
  totalWeight,
  type Weights,
} from '@popmatch/graph-core';
import { connectedComponents } from '@popmatch/graph-core/internal/graphs';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import { quote } from '@popmatch/graph-core/text';
import { type Side } from '@popmatch/stable';
import { fixedPairs, latticeOptimum, requireSides, stableLattice } from '@popmatch/stable/internal';
import { mixByComponent, shared } from './pair-sets.js';
import { dominantLattice } from './dominant-matchings.js';

/** Weights are minimised, so both totals are at most 0, and `2 × weight ≤ bound ≤ weight`. */
export interface Approximation {
  readonly matching: Matching;
  readonly weight: bigint;
  /** No popular matching has a smaller total weight. If it equals `weight`, this one is optimal. */
  readonly bound: bigint;
}

const ASKED = 'The ½-approximation';

function requireGains(instance: Instance, weights: Weights): void {
  const { twin } = instance;
  for (let entry = 0; entry < twin.length; entry++) {
    if (twin[entry] < entry || weights.of(entry) <= 0n) continue;
    const value = weights.toValue(weights.of(entry));
    const pair = namedPairs(instance, [entry])[0].map(quote).join(' and ');
    throw new InputError(
      'UNSUPPORTED',
      value < 0
        ? `${ASKED} needs weights of at least 0, and the pair of ${pair} has the negative weight ${value}.`
        : `${ASKED} only maximises; no such guarantee is possible for a minimum.`,
      'Use an exact method.',
    );
  }
}

/**
 * A popular matching with at least half the greatest value, for an objective that is maximised and
 * nowhere negative. Each connected component takes its best stable or its best dominant matching.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups, costs: [['Ann', 'X', 3], ['Bo', 'X', 1]] }));
 * const weights = weightsOf(instance, { measure: 'cost', sense: 'maximize' });
 * const { weight, bound } = approximatePopularMatching(instance, weights);
 * [weight, bound].map(weights.toValue); // => [3, 4]
 * ```
 */
export function approximatePopularMatching(
  instance: Instance,
  weights: Weights,
  proposers: Side = 0,
): Approximation {
  return runToEnd(approximationSteps(instance, weights, proposers));
}

export function* approximationSteps(
  instance: Instance,
  weights: Weights,
  proposers: Side,
): Steps<Approximation> {
  requireSides(instance, ASKED, ['capacities']);
  requireGains(instance, weights);
  const [optima, fixedOfEach]: Matching[][] = [[], []];
  for (const latticeOfKind of [dominantLattice, stableLattice]) {
    yield;
    const lattice = latticeOfKind(instance, ASKED, proposers);
    yield;
    // Without constraints a lattice always has an optimum.
    optima.push(latticeOptimum(lattice, weights) as Matching);
    fixedOfEach.push(fixedPairs(lattice));
  }
  const [dominant, stable] = optima;

  const components = connectedComponents(instance);
  const stableLead = new Array<bigint>(components.count).fill(0n);
  const componentOf = (entry: number): number => components.componentOf[instance.neighbors[entry]];
  for (const entry of dominant) stableLead[componentOf(entry)] += weights.of(entry);
  for (const entry of stable) stableLead[componentOf(entry)] -= weights.of(entry);
  const matching = mixByComponent(
    instance,
    components,
    [dominant, stable],
    (component) => stableLead[component] > 0n,
  );
  // A pair that every popular matching has is in both optima, but counts once in any matching.
  const fixed = shared(fixedOfEach[0], fixedOfEach[1]);
  const bound =
    totalWeight(weights, dominant) + totalWeight(weights, stable) - totalWeight(weights, fixed);
  return { matching, weight: totalWeight(weights, matching), bound };
}

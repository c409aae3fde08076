// The allocations that are best by a sum, and need no vote: each is a few cheapest flows in a row.
import {
  type Instance,
  type Matching,
  rankOf,
  type Unknown,
  type Weights,
} from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { constrain, keepLargest, keepLeast, keepLightest, keepListed } from './aims.js';
import { layoutOf } from './flow/layout.js';
import { Network } from './flow/network.js';
import { type AllocationOptions, attempt, type NoAllocation } from './outcomes.js';
import { requireOneSided, requireTwoGroups } from './outcomes.js';
import type { OptimumProof } from './proofs.js';
import { explainNoFlow } from './shortage.js';

/** An allocation that meets the quotas and constraints, and the proof that it is best among those. */
export interface Optimum {
  readonly status: 'found';
  readonly matching: Matching;
  readonly proof: OptimumProof;
}

function* largestSteps(network: Network): Steps<Optimum | NoAllocation> {
  constrain(network);
  const prices = yield* keepLargest(network);
  if (!prices) return yield* explainNoFlow(network);
  return { status: 'found', matching: network.matching(), proof: { stages: [prices] } };
}

/** An allocation that places the most, for any two groups. */
export async function largestAllocation(
  instance: Instance,
  { budget, seed }: AllocationOptions = {},
): Promise<Optimum | NoAllocation | Unknown> {
  requireTwoGroups(instance);
  return attempt('Placing the most', largestSteps(new Network(layoutOf(instance, seed))), budget);
}

function* leastRankSteps(network: Network, weights?: Weights): Steps<Optimum | NoAllocation> {
  const largest = yield* largestSteps(network);
  if (largest.status === 'none') return largest;
  const stages = [...largest.proof.stages, ...(yield* keepLightest(network, weights))];
  yield* keepListed(network);
  return { status: 'found', matching: network.matching(), proof: { stages } };
}

/**
 * Places the most, at the least total weight, which by default is the rank. It takes any two groups,
 * whether one or both rank, and with any capacities.
 */
export async function leastRankAllocation(
  instance: Instance,
  { budget, seed, weights }: AllocationOptions & { readonly weights?: Weights } = {},
): Promise<Optimum | NoAllocation | Unknown> {
  requireTwoGroups(instance);
  const network = new Network(layoutOf(instance, seed));
  return attempt('Finding the least total', leastRankSteps(network, weights), budget);
}

/** The best rank after `done` that some pair has which is still open, or Infinity. */
function nextOpenRank({ layout, lower, upper }: Network, done: number): number {
  const { entry, instance } = layout;
  let next = Infinity;
  for (let arc = 0; arc < entry.length; arc++) {
    if (entry[arc] < 0 || lower[arc] === upper[arc]) continue;
    const rank = rankOf(instance, entry[arc], 0);
    if (rank > done && rank < next) next = rank;
  }
  return next;
}

/** Keeps the rank-maximal flows, and returns the prices for each rank. There must be a flow. */
export function* keepRankMaximal(network: Network): Steps<Float64Array[]> {
  const { instance } = network.layout;
  const stages: Float64Array[] = [];
  for (let rank; (rank = nextOpenRank(network, stages.length)) < Infinity;) {
    while (stages.length < rank - 1) stages.push(new Float64Array());
    const wanted = rank;
    stages.push(yield* keepLeast(network, (at) => (rankOf(instance, at, 0) === wanted ? -1 : 0)));
  }
  return stages;
}

function* rankMaximalSteps(network: Network, weights?: Weights): Steps<Optimum | NoAllocation> {
  constrain(network);
  if (!(yield* network.balance())) return yield* explainNoFlow(network);
  const stages = yield* keepRankMaximal(network);
  // The ranks' prices prove every allocation that is left, so these last choices need none.
  if (weights) yield* keepLightest(network, weights);
  yield* keepListed(network);
  return { status: 'found', matching: network.matching(), proof: { stages } };
}

/** The most people at rank 1, then the most at rank 2, and so on. `weights` choose among those. */
export async function rankMaximalAllocation(
  instance: Instance,
  { budget, seed, weights }: AllocationOptions & { readonly weights?: Weights } = {},
): Promise<Optimum | NoAllocation | Unknown> {
  requireOneSided(instance);
  const network = new Network(layoutOf(instance, seed));
  return attempt('Filling the ranks in turn', rankMaximalSteps(network, weights), budget);
}

// The allocations that are best by a sum, and need no vote: each is a few cheapest flows in a row.
import {
  type Instance,
  type Matching,
  rankOf,
  type Unknown,
  type Weights,
} from '@popmatch/graph-core';
import { range } from '@popmatch/graph-core/internal/event';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { constrain, keepLargest, keepLeast, keepLightest, keepListed } from './aims.js';
import { keepEven } from './even.js';
import { flowOf, layoutOf } from './flow/layout.js';
import { Network } from './flow/network.js';
import {
  type AllocationOptions,
  attempt,
  type NoAllocation,
  requirePlaces,
  requireTwoGroups,
} from './outcomes.js';
import type { OptimumProof, TurnsProof } from './proofs.js';
import { explainNoFlow } from './shortage.js';
import { keepInTurn } from './turns.js';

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

/** Chooses among the flows that are left: by `weights`, by who listed their place, by priority and by the loads. */
function* finish(network: Network, weights?: Weights): Steps<Matching> {
  if (weights) yield* keepLightest(network, weights);
  yield* keepListed(network);
  yield* keepInTurn(network);
  // The counts of each rank do not say who gets them, and a first place counts for more than a second.
  if ((network.layout.instance.claimants?.mostPlaces ?? 1) > 1) yield* keepLargest(network);
  yield* keepEven(network);
  return network.matching();
}

/** `then` chooses among the allocations that are best by the aim. The prices of the aim prove all of those. */
export interface OptimumOptions extends AllocationOptions {
  readonly then?: Weights;
}

function* leastRankSteps(
  network: Network,
  weights?: Weights,
  then?: Weights,
): Steps<Optimum | NoAllocation> {
  const largest = yield* largestSteps(network);
  if (largest.status === 'none') return largest;
  const stages = [...largest.proof.stages, ...(yield* keepLightest(network, weights))];
  return { status: 'found', matching: yield* finish(network, then), proof: { stages } };
}

/**
 * Places the most, at the least total weight, which by default is the rank. It takes any two groups,
 * whether one or both rank, and with any capacities.
 */
export async function leastRankAllocation(
  instance: Instance,
  { budget, seed, weights, then }: OptimumOptions & { readonly weights?: Weights } = {},
): Promise<Optimum | NoAllocation | Unknown> {
  requireTwoGroups(instance);
  const network = new Network(layoutOf(instance, seed));
  return attempt('Finding the least total', leastRankSteps(network, weights, then), budget);
}

/** Keeps the flows with the fewest at the worst rank, then at the next worst, and so on. Returns the prices for each rank. */
export function* keepGenerous(network: Network): Steps<Float64Array[]> {
  const { entry, instance } = network.layout;
  const isOpen = (rank: number): boolean =>
    entry.some(
      (at, arc) =>
        at >= 0 && network.lower[arc] < network.upper[arc] && rankOf(instance, at, 0) === rank,
    );
  const stages: Float64Array[] = [];
  for (let rank = worstRankIn(instance); rank > 1; rank--) {
    const wanted = rank;
    stages.push(
      isOpen(rank)
        ? yield* keepLeast(network, (at) => Number(rankOf(instance, at, 0) === wanted))
        : new Float64Array(),
    );
  }
  return stages;
}

export const worstRankIn = ({ ranks }: Instance): number =>
  ranks?.reduce((worst, rank) => Math.max(worst, rank), 0) ?? 0;

function* generousSteps(network: Network, then?: Weights): Steps<Optimum | NoAllocation> {
  const largest = yield* largestSteps(network);
  if (largest.status === 'none') return largest;
  const stages = [...largest.proof.stages, ...(yield* keepGenerous(network))];
  return { status: 'found', matching: yield* finish(network, then), proof: { stages } };
}

/** When one side ranks: places the most, and then has the fewest at the worst rank, at the next worst, and so on. */
export async function generousAllocation(
  instance: Instance,
  { budget, seed, then }: OptimumOptions = {},
): Promise<Optimum | NoAllocation | Unknown> {
  requirePlaces(instance);
  return attempt(
    'Emptying the worst ranks in turn',
    generousSteps(new Network(layoutOf(instance, seed)), then),
    budget,
  );
}

/** An allocation that serves the priorities in turn, with the proof of that. */
export interface InTurn extends Omit<Optimum, 'proof'> {
  readonly proof: TurnsProof;
}

function* prioritySteps(network: Network, then?: Weights): Steps<InTurn | NoAllocation> {
  const { instance, people } = network.layout;
  constrain(network);
  // Starting with nobody placed keeps each turn's search short.
  network.flow.set(flowOf(network.layout, new Int32Array()));
  if (!(yield* network.balance())) return yield* explainNoFlow(network);
  const proof = yield* keepInTurn(network, instance.claimants?.turns ?? [range(0, people)]);
  if (then) yield* keepLightest(network, then);
  yield* keepListed(network);
  yield* keepEven(network);
  return { status: 'found', matching: network.matching(), proof };
}

/** When one side ranks: for each priority from the highest, places the most of those people, at their least total rank. */
export async function priorityAllocation(
  instance: Instance,
  { budget, seed, then }: OptimumOptions = {},
): Promise<InTurn | NoAllocation | Unknown> {
  requirePlaces(instance);
  return attempt(
    'Serving the priorities in turn',
    prioritySteps(new Network(layoutOf(instance, seed)), then),
    budget,
  );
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
  return { status: 'found', matching: yield* finish(network, weights), proof: { stages } };
}

/** The most people at rank 1, then the most at rank 2, and so on. `weights` choose among those. */
export async function rankMaximalAllocation(
  instance: Instance,
  { budget, seed, weights }: AllocationOptions & { readonly weights?: Weights } = {},
): Promise<Optimum | NoAllocation | Unknown> {
  requirePlaces(instance);
  const network = new Network(layoutOf(instance, seed));
  return attempt('Filling the ranks in turn', rankMaximalSteps(network, weights), budget);
}

// Popular allocations: find prices, then the best flow among those that the prices prove popular.
import {
  type Instance,
  type Matching,
  totalWeight,
  type Unknown,
  type Weights,
} from '@popmatch/graph-core';
import { hasConstraints } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { constrain, keepLargest, keepLightest, keepListed } from './aims.js';
import { crowdOf } from './crowd.js';
import { descendingPrices } from './descent.js';
import { keepEven } from './even.js';
import { layoutOf } from './flow/layout.js';
import { Network } from './flow/network.js';
import {
  AGAINST_CONSTRAINTS,
  type AllocationOptions,
  attempt,
  type NoAllocation,
  requireOneSided,
} from './outcomes.js';
import { admit, firstTierPrices } from './prices.js';
import type { MarginProof, PopularOptimumProof } from './proofs.js';
import { explainNoFlow } from './shortage.js';
import { keepInTurn } from './turns.js';

/** Which popular allocation is wanted. */
export interface PopularOptions extends AllocationOptions {
  /** Only allocations that place the most compete. */
  readonly atMaximum?: boolean;
  /** The least total over all popular allocations, and of those the largest. */
  readonly weights?: Weights;
}

/** A popular allocation that meets the constraints. */
export interface PopularAllocation {
  readonly status: 'found';
  readonly matching: Matching;
  readonly proof: MarginProof;
  /** That no popular allocation is better. Only without lower quotas and `atMaximum`. */
  readonly optimum?: PopularOptimumProof;
}

/** The prices prove only some popular allocations, and another may weigh less. That needs the exact search. */
export interface Unsettled {
  readonly status: 'unsettled';
  /** The lightest of those that the prices prove. */
  readonly best: Matching;
  /** That `best` is popular. */
  readonly proof?: MarginProof;
  /** No allocation that competes weighs less, whether popular or not. */
  readonly bound: bigint;
}

/** Prices that prove some allocation popular. */
export interface Pricing {
  readonly status: 'found';
  readonly proof: MarginProof;
  /** By tree node: the upper quota that rivals obey. */
  readonly most: Int32Array;
  /** Present if the prices prove every popular allocation. */
  readonly firstChoices?: Matching;
}

/** Finds prices, and leaves the network with just the flows that they prove popular. */
export function* pricingSteps(network: Network, atMaximum = false): Steps<Pricing | NoAllocation> {
  const { root, least, unplaced } = network.layout;
  const most = network.layout.most.slice();
  const isFree =
    least.every((quota) => quota === 0) &&
    !network.layout.instance.claimants?.needsPlace.includes(1);
  if (!atMaximum && isFree) {
    const { prices, firstChoices } = yield* firstTierPrices(network);
    admit(network, prices);
    const proof = { margin: 0, prices: prices.slice(0, root) };
    if (yield* network.balance()) return { status: 'found', proof, most, firstChoices };
    const crowd = yield* crowdOf(network, prices, firstChoices);
    return { status: 'none', cause: 'votes', ...(crowd && { crowd }) };
  }
  network.open();
  const sizePrices = yield* keepLargest(network);
  if (!sizePrices) return yield* explainNoFlow(network);
  if (atMaximum) most[unplaced] = network.flow[unplaced];
  const prices = yield* descendingPrices(network, most);
  if (!prices) return { status: 'none', cause: 'votes' };
  const proof = { margin: 0, prices: prices.slice(0, root), ...(atMaximum && { sizePrices }) };
  return { status: 'found', proof, most };
}

/** Opens the network to all allocations that compete and meet the constraints. */
function openToConstrained(network: Network, most: Int32Array): void {
  network.open(most);
  constrain(network);
}

/** Narrows the network to flows that are popular and meet the constraints, at other prices if need be. */
function* obeyConstraints(network: Network, pricing: Pricing): Steps<MarginProof | undefined> {
  const { proof, most, firstChoices } = pricing;
  if (!hasConstraints(network.layout.instance.constraints)) return proof;
  constrain(network);
  if (yield* network.balance()) return proof;
  if (firstChoices) return undefined;
  openToConstrained(network, most);
  if (!(yield* network.balance())) return undefined;
  const prices = yield* descendingPrices(network, most, constrain);
  return prices && { ...proof, prices: prices.slice(0, network.layout.root) };
}

/** Keeps the lightest flows, and of those the largest. Returns the prices of each stage. */
function* keepBest(network: Network, weights?: Weights): Steps<Float64Array[]> {
  const stages = weights ? yield* keepLightest(network, weights) : [];
  return [...stages, (yield* keepLargest(network)) ?? new Float64Array()];
}

export function* popularSteps(
  network: Network,
  { atMaximum, weights }: PopularOptions,
): Steps<PopularAllocation | NoAllocation | Unsettled> {
  const pricing = yield* pricingSteps(network, atMaximum);
  if (pricing.status === 'none') return pricing;
  const proof = yield* obeyConstraints(network, pricing);
  if (!proof) return AGAINST_CONSTRAINTS;
  const stages = yield* keepBest(network, weights);
  yield* keepListed(network);
  // The vote does not care how far someone falls, but people do.
  yield* keepLightest(network);
  yield* keepInTurn(network);
  yield* keepEven(network);
  const { firstChoices, most } = pricing;
  const found = { status: 'found', matching: network.matching(), proof } as const;
  if (firstChoices) return { ...found, optimum: { firstChoices, stages } };
  if (!weights) return found;
  // It is the best of the popular allocations if none at all is better.
  openToConstrained(network, most);
  yield* keepBest(network, weights);
  const [best, ideal] = [found.matching, network.matching()];
  const bound = totalWeight(weights, ideal);
  const isIdeal = totalWeight(weights, best) === bound && best.length === ideal.length;
  return isIdeal ? found : { status: 'unsettled', best, proof, bound };
}

/**
 * A popular allocation, or the reason why there is none, in polynomial time. Without lower quotas it
 * is the largest. Constraints choose among the popular allocations, and do not bind their rivals.
 */
export async function popularAllocation(
  instance: Instance,
  options: PopularOptions = {},
): Promise<PopularAllocation | NoAllocation | Unsettled | Unknown> {
  requireOneSided(instance);
  const steps = popularSteps(new Network(layoutOf(instance, options.seed)), options);
  return attempt('Looking for a popular allocation', steps, options.budget);
}

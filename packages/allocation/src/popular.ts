// Popular allocations: find prices, then the best flow among those that the prices prove popular.
import { hasConstraints, type Instance, type Matching, type Weights } from '@popmatch/graph-core';
import type { Steps, Unknown } from '@popmatch/graph-core/internal';
import { constrain, keepLargest, keepLightest } from './aims.js';
import { layoutOf } from './flow/layout.js';
import { Network } from './flow/network.js';
import { AGAINST_CONSTRAINTS, type AllocationOptions, attempt } from './outcomes.js';
import { type NoAllocation, requireOneSided } from './outcomes.js';
import { admit, closeInadmissible, descendingPrices, firstTierPrices } from './prices.js';
import type { Crowd, MarginProof, PopularOptimumProof } from './proofs.js';
import { explainNoFlow } from './shortage.js';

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

/** Some allocation is popular, but the weights or constraints need the exact search. */
export interface Unsettled {
  readonly status: 'unsettled';
  /** A popular allocation that meets the constraints, if one was seen. */
  readonly best?: Matching;
}

/** Prices that prove some allocation popular. */
export interface Pricing {
  readonly status: 'found';
  readonly proof: MarginProof;
  /** Present if the prices prove every popular allocation. */
  readonly firstChoices?: Matching;
}

/** The people whom one person without a seat competes with, when only capacities count. */
function* crowdOf(
  network: Network,
  prices: Float64Array,
  firstChoices: Matching,
): Steps<Crowd | undefined> {
  const { root, head, most, downward, agents } = network.layout;
  const isBarred = new Uint8Array(root + 1);
  for (const node of downward) {
    isBarred[node] =
      prices[node] === 2 || prices[node] < prices[head[node]] ? 1 : isBarred[head[node]];
  }
  network.open();
  closeInadmissible(network, prices);
  for (let arc = root + 1; arc < head.length; arc++)
    if (isBarred[head[arc]]) network.upper[arc] = 0;
  network.flow.fill(0);
  if (yield* network.balance()) return undefined;
  const isIn = network.reach('forward', [network.excess.findIndex((amount) => amount > 0)]);
  const nodes = [...downward.filter((node) => isIn[node] > isIn[head[node]]).sort()];
  const people = [...agents.filter((_, at) => isIn[root + 1 + at]).sort()];
  return { people, nodes, seats: nodes.reduce((sum, node) => sum + most[node], 0), firstChoices };
}

/** Finds prices, and leaves the network with just the flows that they prove popular. */
export function* pricingSteps(network: Network, atMaximum = false): Steps<Pricing | NoAllocation> {
  const { root, least, unplaced } = network.layout;
  if (!atMaximum && least.every((quota) => quota === 0)) {
    const { prices, firstChoices } = yield* firstTierPrices(network);
    admit(network, prices);
    const proof = { margin: 0, prices: prices.slice(0, root) };
    if (yield* network.balance()) return { status: 'found', proof, firstChoices };
    const crowd = yield* crowdOf(network, prices, firstChoices);
    return { status: 'none', cause: 'votes', ...(crowd && { crowd }) };
  }
  network.open();
  const sizePrices = yield* keepLargest(network);
  if (!sizePrices) return yield* explainNoFlow(network);
  const most = network.layout.most.slice();
  if (atMaximum) most[unplaced] = network.flow[unplaced];
  const prices = yield* descendingPrices(network, most);
  if (!prices) return { status: 'none', cause: 'votes' };
  const proof = { margin: 0, prices: prices.slice(0, root), ...(atMaximum && { sizePrices }) };
  return { status: 'found', proof };
}

export function* popularSteps(
  network: Network,
  { atMaximum, weights }: PopularOptions,
): Steps<PopularAllocation | NoAllocation | Unsettled> {
  const pricing = yield* pricingSteps(network, atMaximum);
  if (pricing.status === 'none') return pricing;
  const { proof, firstChoices } = pricing;
  if (hasConstraints(network.layout.instance.constraints)) {
    constrain(network);
    if (!(yield* network.balance())) {
      return firstChoices ? AGAINST_CONSTRAINTS : { status: 'unsettled' };
    }
  }
  const stages = weights ? [yield* keepLightest(network, weights)] : [];
  stages.push((yield* keepLargest(network)) ?? new Float64Array());
  const matching = network.matching();
  if (firstChoices) return { status: 'found', matching, proof, optimum: { firstChoices, stages } };
  return weights ? { status: 'unsettled', best: matching } : { status: 'found', matching, proof };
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

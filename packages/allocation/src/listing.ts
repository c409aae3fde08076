// Problem: every allocation of a kind, each once, with one place for each person.
// Method: Lawler's partition. The others than one allocation are parted by the first person who differs.
// Cost: between two allocations, one flow for each person who could differ. With minimums, one descent.
import type { Budget, Matching } from '@popmatch/graph-core';
import { strongComponents } from '@popmatch/graph-core/internal/graphs';
import { runWithin, type Steps } from '@popmatch/graph-core/internal/steps';
import { constrain } from './aims.js';
import { descendingPrices } from './descent.js';
import type { Network } from './flow/network.js';
import { pricingSteps } from './popular.js';
import type { MarginProof } from './proofs.js';

/** An option that is taken or barred, after some earlier decisions. */
interface Decision {
  readonly arc: number;
  readonly flow: 0 | 1;
  readonly earlier?: Decision;
}

/** Leaves the network with a flow that obeys `narrow`, and gives something for it; or undefined if there is none. */
type Oracle<Found> = (narrow: (network: Network) => void) => Steps<Found | undefined>;

/** `isOneNetwork` says that the oracle leaves all flows that obey `narrow`, so that only those on a cycle can differ. */
async function* partition<Found>(
  network: Network,
  oracle: Oracle<Found>,
  isOneNetwork: boolean,
  budget: Budget,
): AsyncGenerator<[Matching, Found]> {
  const { layout, flow, head, tail } = network;
  for (const open: (Decision | undefined)[] = [undefined]; open.length > 0;) {
    let decided = open.pop();
    const isDecided = new Uint8Array(network.price.length);
    const narrow = (): void => {
      for (let each = decided; each; each = each.earlier) {
        network.restrict(each.arc, each.flow, each.flow);
        isDecided[tail[each.arc]] |= each.flow;
      }
    };
    const found = await runWithin(budget, 'Listing', oracle(narrow));
    if (found === undefined) continue;
    const component = isOneNetwork && strongComponents(network.residual('forward'));
    for (let arc = layout.root + 1; arc < flow.length; arc++) {
      if (flow[arc] === 0 || isDecided[tail[arc]]) continue;
      if (component && component[head[arc]] !== component[tail[arc]]) continue;
      open.push({ arc, flow: 0, earlier: decided });
      decided = { arc, flow: 1, earlier: decided };
    }
    yield [network.matching(), found];
  }
}

/** The flows that the network's bounds allow. */
export async function* eachFlow(network: Network, budget: Budget): AsyncGenerator<Matching> {
  const [lower, upper] = [network.lower.slice(), network.upper.slice()];
  const oracle: Oracle<true> = function* (narrow) {
    network.lower.set(lower);
    network.upper.set(upper);
    narrow(network);
    return (yield* network.balance()) || undefined;
  };
  for await (const [matching] of partition(network, oracle, true, budget)) yield matching;
}

/** The popular allocations that meet the constraints, each with its proof. */
export async function* eachPopular(
  network: Network,
  atMaximum: boolean,
  budget: Budget,
): AsyncGenerator<[Matching, MarginProof]> {
  const pricing = await runWithin(budget, 'Listing', pricingSteps(network, atMaximum));
  if (pricing.status === 'none') return;
  const { proof, most, firstChoices } = pricing;
  if (firstChoices) {
    constrain(network);
    for await (const matching of eachFlow(network, budget)) yield [matching, proof];
    return;
  }
  const oracle: Oracle<MarginProof> = function* (decide) {
    const narrow = (): void => {
      constrain(network);
      decide(network);
    };
    network.open(most);
    narrow();
    const prices = (yield* network.balance()) && (yield* descendingPrices(network, most, narrow));
    return prices ? { ...proof, prices: prices.slice(0, network.layout.root) } : undefined;
  };
  yield* partition(network, oracle, false, budget);
}

// Problem: prices that prove some allocation popular, under lower quotas or at maximum size.
// Method: start all at 0, and lower the nodes that cannot be filled until the admissible pairs hold a flow.
// Invariant: no price is below the highest prices that work, of those that are at most 0.
// Cost: one maximum flow a lowering. There are at most n² for n tree nodes, and few in practice.
// A chain of minimums needs one for each link, so a long descent also guesses where it will end.
// Source: Kavitha, Király, Matuschke, Schlotter and Schmidt-Kraepelin, "The Popular Assignment Problem".
import { indicesWhere } from '@popmatch/graph-core/internal/arrays';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Network } from './flow/network.js';
import { admit, writeExposures } from './prices.js';
import { chargeVotes } from './rival.js';

/** The descent guesses after this many lowerings, and again whenever their number has doubled. */
const FIRST_GUESS = 32;

/**
 * Tells when lowering prices is hopeless. The highest prices that work have a node that was never
 * lowered, or all could be raised. The same holds within a group that lies 2 or more below the rest:
 * nobody who accepts one of its places may hold any other, so it is an instance of its own.
 */
class Descent {
  private readonly hasFallen: Uint8Array;
  private group: number[] = [];
  private others: number[] = [];

  constructor(private readonly prices: Float64Array) {
    this.hasFallen = new Uint8Array(prices.length);
  }

  /** Lowers the marked nodes. False if no prices can work. */
  lower(isMarked: Uint8Array): boolean {
    const { prices, hasFallen } = this;
    const top = this.group.reduce((most, node) => Math.max(most, prices[node]), -Infinity);
    if (this.group.length === 0 || this.others.some((node) => prices[node] < top + 2)) {
      this.regroup();
    }
    for (let node = 0; node < prices.length; node++) {
      prices[node] -= isMarked[node];
      hasFallen[node] |= isMarked[node];
    }
    if (this.group.length > 0 && this.group.every((node) => hasFallen[node])) return false;
    return prices.includes(0) && prices.every((price) => price >= -prices.length);
  }

  /** Watches the nodes below the lowest gap, if there is one. */
  private regroup(): void {
    const { prices } = this;
    const sorted = prices.toSorted();
    const top = sorted.find((price, at) => sorted[at + 1] >= price + 2) ?? -Infinity;
    this.group = [...prices.keys()].filter((node) => prices[node] <= top);
    this.others = [...prices.keys()].filter((node) => prices[node] > top);
    this.hasFallen.fill(0);
  }
}

/**
 * Marks the nodes that are too dear for a constraint, if there are any: a forbidden place that its
 * price would fill, the parent of a forced place that its price would empty, and the place of a
 * forced pair that is not admissible.
 */
function tooDear(network: Network, prices: Float64Array): Uint8Array | undefined {
  const { lower, upper, head } = network;
  const isMarked = new Uint8Array(prices.length);
  for (let arc = 0; arc < head.length; arc++) {
    if (lower[arc] <= upper[arc]) continue;
    isMarked[arc < prices.length && prices[arc] > prices[head[arc]] ? arc : head[arc]] = 1;
  }
  return isMarked.includes(1) ? isMarked : undefined;
}

function cannotBeFilled(network: Network): Uint8Array {
  const { excess } = network;
  const deficits = indicesWhere(excess.length, (node) => excess[node] < 0);
  return network.reach('backward', deficits);
}

/**
 * Takes the allocation that suits the present prices best, and holds the vote. If no rival wins, this
 * returns the prices that show it, however far below the present ones they lie.
 */
function* guess(
  network: Network,
  prices: Float64Array,
  most: Int32Array,
  narrow?: (network: Network) => void,
): Steps<Float64Array | undefined> {
  const { layout, cost, price, flow } = network;
  network.open(most);
  narrow?.(network);
  cost.fill(0);
  writeExposures(layout, prices, cost);
  if (!(yield* network.minimize())) return undefined;
  network.open(most);
  chargeVotes(network, flow);
  yield* network.minimize();
  return network.totalCost() === 0 ? price.slice(0, prices.length) : undefined;
}

/**
 * Prices by tree node, where the root's is 0, or undefined if no allocation is popular. `most` are
 * the upper quotas. `narrow` sets constraints, which the allocation must meet and its rivals need not.
 * The network is left with just the flows that the prices prove popular.
 */
export function* descendingPrices(
  network: Network,
  most: Int32Array,
  narrow?: (network: Network) => void,
): Steps<Float64Array | undefined> {
  const { root, seats } = network.layout;
  const prices = new Float64Array(root + 1);
  const descent = new Descent(prices);
  // A node that can never be full is then asked for one more than there are, and no more.
  const reachable = most.map((quota) => Math.min(quota, seats + 1));
  for (let lowerings = 1, guessAt = FIRST_GUESS; ; lowerings++) {
    admit(network, prices, reachable);
    narrow?.(network);
    if (yield* network.balance()) return prices.map((price) => price - prices[root]);
    if (!descent.lower(tooDear(network, prices) ?? cannotBeFilled(network))) return undefined;
    yield;
    if (lowerings < guessAt) continue;
    guessAt *= 2;
    prices.set((yield* guess(network, prices, reachable, narrow)) ?? []);
  }
}

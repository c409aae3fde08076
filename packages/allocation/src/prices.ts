// Problem: prices under which some allocation is popular. An allocation is popular exactly when, for
// some prices, each person holds an admissible option and each node is as full as its price demands.
// Cost: one maximum flow, if there are no lower quotas. For those, see descent.ts.
// Source: Abraham, Irving, Kavitha and Mehlhorn, "Popular Matchings".
import type { Matching } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Layout } from './flow/layout.js';
import type { Network } from './flow/network.js';

/**
 * Writes, for each option of a person, the most that its holder could give a rival: the greatest vote
 * for another option, less that option's price. `prices` are by tree node. The list ends before `stop`.
 */
export function writeExposuresOf(
  { first, head, isTied }: Layout,
  node: number,
  prices: Float64Array,
  exposure: Float64Array,
  stop = first[node + 1],
): void {
  let cheapest = Infinity;
  for (let arc = first[node]; arc < stop; arc++)
    if (prices[head[arc]] < cheapest) cheapest = prices[head[arc]];
  for (let start = first[node], better = Infinity; start < stop;) {
    let end = start + 1;
    let equal = prices[head[start]];
    for (; end < stop && isTied[end]; end++) equal = Math.min(equal, prices[head[end]]);
    // This is the greatest of 1 - better, -equal and -1 - cheapest. Math.max is slower on doubles.
    let least = better - 1 < equal ? better - 1 : equal;
    if (cheapest + 1 < least) least = cheapest + 1;
    while (start < end) exposure[start++] = -least;
    if (equal < better) better = equal;
  }
}

export function writeExposures(layout: Layout, prices: Float64Array, exposure: Float64Array): void {
  for (let node = layout.root + 1; node < layout.first.length - 1; node++)
    writeExposuresOf(layout, node, prices, exposure);
}

/** Closes the options that are not admissible at these prices. */
export function closeInadmissible(network: Network, prices: Float64Array): void {
  const { layout, cost, head, upper } = network;
  writeExposures(layout, prices, cost);
  for (let arc = layout.root + 1; arc < head.length; arc++) {
    if (cost[arc] + prices[head[arc]] > 0) upper[arc] = 0;
  }
}

/** Sets the bounds to the allocations that these prices prove popular. `most` are the upper quotas. */
export function admit(network: Network, prices: Float64Array, most = network.layout.most): void {
  const { root, head, least } = network.layout;
  network.open();
  closeInadmissible(network, prices);
  for (let node = 0; node < root; node++) {
    const step = prices[node] - prices[head[node]];
    network.restrict(node, step > 0 ? most[node] : 0, step < 0 ? least[node] : most[node]);
  }
}

/** Without lower quotas, these prices prove every popular allocation. */
export function* firstTierPrices(
  network: Network,
): Steps<{ prices: Float64Array; firstChoices: Matching }> {
  const { root, first, head, most, isTied, downward, unplaced } = network.layout;
  const isSeatless = new Uint8Array(root + 1);
  for (const node of downward) isSeatless[node] = most[node] === 0 ? 1 : isSeatless[head[node]];
  network.open();
  network.lower.fill(0);
  network.flow.fill(0);
  for (let node = root + 1; node < first.length - 1; node++) {
    // Whoever abstains needs no seat for a first choice.
    let isPast = isTied[first[node + 1] - 1] === 1;
    for (let arc = first[node], hasTier = false; arc < first[node + 1]; arc++) {
      isPast ||= hasTier && !isTied[arc];
      if (isPast || isSeatless[head[arc]] || head[arc] === unplaced) network.upper[arc] = 0;
      else hasTier = true;
    }
  }
  yield* network.balance();
  const hasRoom = network.reach('backward', [root]);
  // A price of 2 keeps anyone from envying a place that has no seat.
  const prices = new Float64Array(root + 1).map((_, at) => (isSeatless[at] ? 2 : 1 - hasRoom[at]));
  return { prices, firstChoices: network.matching() };
}

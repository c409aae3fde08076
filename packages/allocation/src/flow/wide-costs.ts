// Problem: the cheapest flow when costs have more digits than doubles can add, as a third has.
// Method: bring the costs in 20 bits a round, and keep the prices as big integers. A round solves for
// the reduced costs. The last flow is nearly cheapest, so an arc whose reduced cost is more than any
// cycle can gain keeps its flow, and that cost may be clipped to a small number.
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Network } from './network.js';
import { MOST_EXACT } from './repricer.js';

const DIGIT_BITS = 20n;

/** People never follow each other, so a path has at most two arcs for each tree node. */
const longestPath = ({ layout }: Network): number => 2 * (layout.root + 1);

/** Whether sums of the network's costs are exact, with room to spare. */
export function fitsExactly(network: Network): boolean {
  const limit = MOST_EXACT / (4 * longestPath(network));
  return network.cost.every((cost) => Math.abs(cost) <= limit);
}

function* bitsOf({ cost }: Network, costOf: (arc: number) => bigint): Steps<bigint> {
  let all = 0n;
  for (let arc = 0; arc < cost.length; arc++) {
    const exact = costOf(arc);
    all |= exact < 0n ? -exact : exact;
    if (arc % 4096 === 0) yield;
  }
  return BigInt(all.toString(2).length);
}

/** There must be a flow. Returns the tree's prices as digits in base 2^20, the highest first. */
export function* minimizeWide(
  network: Network,
  costOf: (arc: number) => bigint,
): Steps<Float64Array[]> {
  const { cost, head, tail, price, layout } = network;
  const clip = (longestPath(network) + 1) * 2 ** Number(DIGIT_BITS);
  const digits: Float64Array[] = [];
  let exact = Array.from(price, () => 0n);
  const bits = yield* bitsOf(network, costOf);
  for (let shift = bits - (bits % DIGIT_BITS); shift >= 0n; shift -= DIGIT_BITS) {
    for (let arc = 0; arc < cost.length; arc++) {
      const reduced = Number((costOf(arc) >> shift) + exact[head[arc]] - exact[tail[arc]]);
      cost[arc] = Math.max(-clip, Math.min(clip, reduced));
      if (arc % 4096 === 0) yield;
    }
    if (!(yield* network.minimize())) throw new Error('A flow was lost between two digits.');
    digits.push(network.treePrices());
    exact = exact.map(
      (high, node) => (high + BigInt(price[node] - price[layout.root])) << DIGIT_BITS,
    );
  }
  return digits;
}

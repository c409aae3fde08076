// Why no allocation is popular, when there are no lower quotas: more people have all their admissible
// options in some places than those have seats. By Hall's theorem a failed flow shows such a crowd.
import type { Graph, Matching } from '@popmatch/graph-core';
import { indicesWhere } from '@popmatch/graph-core/internal/arrays';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Network } from './flow/network.js';
import { closeInadmissible } from './prices.js';
import type { Crowd } from './proofs.js';

/** The arcs to visit in search of a smaller crowd. */
const SHORTENING_WORK = 1e6;

/** The fewest nodes that one of `starts` reaches, as far as bounded work can tell. */
function smallestReach({ offsets, neighbors }: Graph, starts: Iterable<number>): number[] {
  const reachedFrom = new Int32Array(offsets.length).fill(-1);
  let smallest: number[] | undefined;
  let work = 0;
  for (const start of starts) {
    const queue = [start];
    const limit = smallest?.length ?? Infinity;
    reachedFrom[start] = start;
    for (let next = 0; next < queue.length && queue.length < limit; next++) {
      for (let at = offsets[queue[next]]; at < offsets[queue[next] + 1]; at++, work++) {
        if (reachedFrom[neighbors[at]] !== start) queue.push(neighbors[at]);
        reachedFrom[neighbors[at]] = start;
      }
    }
    if (queue.length < limit) smallest = queue;
    if (work > SHORTENING_WORK) break;
  }
  return smallest ?? [];
}

/** The people whom one person without a seat competes with, at the first-tier prices. */
export function* crowdOf(
  network: Network,
  prices: Float64Array,
  firstChoices: Matching,
): Steps<Crowd | undefined> {
  const { root, head, most, downward, agents } = network.layout;
  const { upper, excess } = network;
  const isBarred = new Uint8Array(root + 1);
  for (const node of downward) {
    const staysEmpty = prices[node] === 2 || prices[node] < prices[head[node]];
    isBarred[node] = staysEmpty ? 1 : isBarred[head[node]];
  }
  network.open();
  closeInadmissible(network, prices);
  for (let arc = root + 1; arc < head.length; arc++) if (isBarred[head[arc]]) upper[arc] = 0;
  network.flow.fill(0);
  if (yield* network.balance()) return undefined;
  const seatless = indicesWhere(excess.length, (node) => excess[node] > 0);
  const isIn = new Uint8Array(excess.length);
  for (const node of smallestReach(network.residual('forward'), seatless)) isIn[node] = 1;
  const nodes = [...downward.filter((node) => isIn[node] > isIn[head[node]]).sort()];
  const people = [...agents.filter((_, at) => isIn[root + 1 + at]).sort()];
  return { people, nodes, seats: nodes.reduce((sum, node) => sum + most[node], 0), firstChoices };
}

// The cheapest matching of a lattice by one minimum cut (Irving, Leather and Gusfield): a node
// weighs what it adds less what it removes, so a closed set weighs what its matching does.
import type { Matching, Weights } from '@popmatch/graph-core';
import { minimumClosure } from '@popmatch/graph-core/internal/graphs';
import {
  arcsBetweenBlocks,
  type Blocks,
  blocksUnder,
  constraintArcs,
  type Lattice,
  matchingOfSet,
} from './lattice.js';

/** By block: 1 in the smallest closed set of least weight. */
function cheapestBlocks(
  lattice: Lattice,
  blocks: Blocks,
  weights: Pick<Weights, 'of'>,
): Uint8Array {
  const { pairs, spans, always, never } = lattice;
  const { blockOf } = blocks;
  const [first, last] = [blockOf[always], blockOf[never]];
  const totals = new Array<bigint>(last + 1).fill(0n);
  for (let index = 0; index < pairs.length; index++) {
    let weight: bigint | undefined;
    for (let at = spans.offsets[index]; at < spans.offsets[index + 1]; at++) {
      const block = blockOf[spans.neighbors[at]];
      if (block === first || block === last) continue;
      weight ??= weights.of(pairs[index]);
      totals[block] += at % 2 === 0 ? weight : -weight;
    }
  }
  return minimumClosure(arcsBetweenBlocks(lattice, blocks), totals);
}

/**
 * The matching of least weight that meets the constraints, or null if none meets them. Among equals,
 * and without weights, it is the one that the proposers like best.
 */
export function latticeOptimum(
  lattice: Lattice,
  weights: Pick<Weights, 'of'> | null,
): Matching | null {
  const arcs = constraintArcs(lattice);
  const blocks = arcs && blocksUnder(lattice, arcs);
  if (!blocks) return null;
  const { blockOf } = blocks;
  const isChosen = weights
    ? cheapestBlocks(lattice, blocks, weights)
    : new Uint8Array(blockOf.length);
  isChosen[blockOf[lattice.always]] = 1;
  return matchingOfSet(lattice, (node) => isChosen[blockOf[node]] === 1);
}

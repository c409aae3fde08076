// The least degree of any minor bounds the treewidth from below. This contracts a node of least
// degree into its neighbour of least degree until nothing is left (Bodlaender, Koster and Wolle's
// contraction degeneracy heuristic). The cost is O(m + n × the bound).
import type { Graph } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { NodeQueue } from './node-queue.js';
import { ShrinkingGraph } from './shrinking-graph.js';

/** Stops early, with a weaker bound, after `workLimit` edge look-ups or on passing `enough`. */
export function* contractionBound(input: Graph, workLimit: number, enough: number): Steps<number> {
  const graph = new ShrinkingGraph(input);
  const { nodeCount, degree } = graph;
  const queue = new NodeQueue(nodeCount, nodeCount);
  for (let node = 0; node < nodeCount; node++) queue.set(node, degree[node]);
  let bound = 0;
  for (
    let left = nodeCount;
    left > bound + 1 && graph.work <= workLimit && bound <= enough;
    left--
  ) {
    const around = graph.remove(queue.pop());
    bound = Math.max(bound, around.length);
    let target = around[0];
    for (const other of around) if (degree[other] < degree[target]) target = other;
    for (const other of around) if (other !== target) graph.connect(target, other);
    for (const other of around) queue.set(other, degree[other]);
    if (left % 128 === 0) yield { stage: 'Bounding the width' };
  }
  return bound;
}

/** The greatest least degree of a subgraph: a weaker bound, in O(n + m) with no hashing. */
export function degeneracy({ offsets, neighbors }: Graph): number {
  const degree = offsets.subarray(1).map((end, node) => end - offsets[node]);
  const queue = new NodeQueue(degree.length, degree.length);
  degree.forEach((own, node) => queue.set(node, own));
  let bound = 0;
  for (let node = queue.pop(); node >= 0; node = queue.pop()) {
    bound = Math.max(bound, degree[node]);
    degree[node] = 0;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      if (degree[neighbors[at]] > bound) queue.set(neighbors[at], --degree[neighbors[at]]);
    }
  }
  return bound;
}

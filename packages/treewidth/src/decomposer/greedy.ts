// Greedy elimination orders: always take the node of least degree, or the one that adds the fewest
// edges. Eliminating a node is quadratic in its degree, so both stop at a limit and leave the
// remaining nodes to share one bag.
import type { Graph } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { NodeQueue } from './node-queue.js';
import { eliminate } from './reduce.js';
import { ShrinkingGraph } from './shrinking-graph.js';

/** An elimination order. The nodes that it leaves out share the root bag. */
export interface Ordering {
  readonly order: readonly number[];
  readonly width: number;
}

export interface GreedyLimits {
  /** Give up at a node of higher degree. */
  readonly width: number;
  /** Give up after this many edge look-ups. */
  readonly work: number;
}

/** Above this degree, fill is not counted but taken to be complete. */
const COUNTED_DEGREE = 24;
const MOST_FILL = (COUNTED_DEGREE * (COUNTED_DEGREE - 1)) / 2;

function fillScore(graph: ShrinkingGraph, node: number): number {
  if (graph.degree[node] > COUNTED_DEGREE) return 4 * MOST_FILL + graph.degree[node];
  const around = graph.neighborsOf(node);
  let fill = 0;
  for (let i = 1; i < around.length; i++) {
    for (let j = 0; j < i; j++) if (!graph.areAdjacent(around[i], around[j])) fill++;
  }
  return 4 * fill + around.length;
}

/** Nodes that are not adjacent get a bag each, with no need to add edges. The cost is O(n + m). */
export function independentOrdering({ offsets, neighbors }: Graph): Ordering {
  const isBlocked = new Uint8Array(offsets.length - 1);
  const order: number[] = [];
  let width = 0;
  for (let node = 0; node < isBlocked.length; node++) {
    if (isBlocked[node]) continue;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) isBlocked[neighbors[at]] = 1;
    width = Math.max(width, offsets[node + 1] - offsets[node]);
    order.push(node);
  }
  return { order, width: Math.max(width, isBlocked.length - order.length - 1) };
}

export function* greedyOrdering(
  input: Graph,
  rule: 'min-degree' | 'min-fill',
  limits: GreedyLimits,
): Steps<Ordering> {
  const graph = new ShrinkingGraph(input);
  const { nodeCount, degree } = graph;
  const queue = new NodeQueue(nodeCount, nodeCount + 4 * MOST_FILL);
  const order: number[] = [];
  let width = 0;
  let changed = Array.from({ length: nodeCount }, (_, node) => nodeCount - 1 - node);
  for (let nextPause = 0; order.length < nodeCount;) {
    for (const node of changed) {
      queue.set(node, rule === 'min-fill' ? fillScore(graph, node) : degree[node]);
      if (graph.work < nextPause) continue;
      nextPause = graph.work + 50_000;
      yield { stage: `Decomposing by ${rule}`, fraction: order.length / nodeCount };
    }
    const node = queue.pop();
    if (degree[node] > limits.width || graph.work + degree[node] ** 2 / 2 > limits.work) break;
    width = Math.max(width, degree[node]);
    order.push(node);
    changed = eliminate(graph, node);
  }
  return { order, width: Math.max(width, nodeCount - order.length - 1) };
}

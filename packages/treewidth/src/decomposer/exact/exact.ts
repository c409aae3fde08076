import type { Graph } from '@popmatch/graph-core';
import { connectedComponents, graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import { type Steps, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { Memory } from '../../support/memory.js';
import type { Bounds } from '../first-bounds.js';
import { Decision } from './decision.js';

/** Larger components are not attempted. */
const MOST_NODES = 1000;
const MEMORY_LIMIT = 512 * 2 ** 20;

/** The nodes of each connected component, largest first. */
export function partsOf(graph: Graph): number[][] {
  const { count, componentOf } = connectedComponents(graph);
  const parts = Array.from({ length: count }, (): number[] => []);
  componentOf.forEach((component, node) => parts[component].push(node));
  return parts.sort((a, b) => b.length - a.length);
}

/** Nodes of high degree come first, which keeps the inner blocks few. */
function subgraph({ offsets, neighbors }: Graph, nodes: number[]): Graph {
  nodes.sort((a, b) => offsets[b + 1] - offsets[b] - (offsets[a + 1] - offsets[a]));
  const numberOf = new Map(nodes.map((node, at) => [node, at]));
  return graphFromArcs(nodes.length, (arc) => {
    nodes.forEach((node, from) => {
      for (let at = offsets[node]; at < offsets[node + 1]; at++)
        arc(from, numberOf.get(neighbors[at]) ?? from);
    });
  });
}

/** Raises the lower bound one step at a time until it meets the upper, or memory runs out. */
export function* closeGap(bounds: Bounds, parts: number[][]): Steps {
  if (parts[0].length > MOST_NODES) return;
  const order: number[] = [];
  try {
    for (const nodes of parts) {
      const graph = subgraph(bounds.kernel, nodes);
      for (;;) {
        if (bounds.isTight) return;
        const found = yield* new Decision(graph, bounds.lowerBound, new Memory(MEMORY_LIMIT)).run();
        order.push(...(found ?? []).map((node) => nodes[node]));
        if (found) break;
        bounds.lowerBound++;
      }
    }
    bounds.offer({ order, width: bounds.lowerBound });
  } catch (error) {
    // Out of memory, the bounds stay as they are.
    stoppedBy(error);
  }
}

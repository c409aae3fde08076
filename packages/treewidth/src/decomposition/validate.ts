// The conditions of "Popular Matchings and Limits to Tractability", section 6.4, in linear time.
// A node's bags are connected exactly when just one of them, its top, has a parent without it.
// Two connected sets of bags meet exactly when one holds the top of the other.
import type { Graph } from '@popmatch/graph-core';
import { requireGraph } from '@popmatch/graph-core/internal/model';
import { bagOf, childrenOf, topDown, type TreeDecomposition } from './decomposition.js';

/** The first condition that fails. Messages count bags from 1, as PACE files do. */
export interface Violation {
  readonly condition: 'size' | 'tree' | 'bag' | 'node-coverage' | 'connectivity' | 'edge-coverage';
  readonly message: string;
}

/** What a message calls a node. */
export type Label = (node: number) => string;

function treeViolation({ parent }: TreeDecomposition): Violation | null {
  const isInRange = parent.every((above) => above >= -1 && above < parent.length);
  if (isInRange && topDown(parent).length === parent.length) return null;
  return { condition: 'tree', message: 'The bags do not form one tree.' };
}

function bagViolation(decomposition: TreeDecomposition, label: Label): Violation | null {
  const { nodeCount, offsets, members, parent } = decomposition;
  const fault = (message: string): Violation => ({ condition: 'bag', message });
  const ascends = offsets.every((offset, bag) => offset >= (bag > 0 ? offsets[bag - 1] : 0));
  if (!ascends || offsets.length !== parent.length + 1 || offsets.at(-1) !== members.length) {
    return fault('The offsets do not divide the members into one bag for each item of parent.');
  }
  const lastBag = new Int32Array(nodeCount).fill(-1);
  for (let bag = 0; bag < parent.length; bag++) {
    for (const node of bagOf(decomposition, bag)) {
      if (node < 0 || node >= nodeCount) return fault(`Bag ${bag + 1} holds an unknown vertex.`);
      if (lastBag[node] === bag) return fault(`Bag ${bag + 1} holds ${label(node)} twice.`);
      lastBag[node] = bag;
    }
  }
  return null;
}

/** Fills `top`, by node. */
function nodeViolation(
  decomposition: TreeDecomposition,
  top: Int32Array,
  label: Label,
): Violation | null {
  const { nodeCount, parent } = decomposition;
  const children = childrenOf(parent);
  const markedBy = new Int32Array(nodeCount).fill(-1);
  for (const node of bagOf(decomposition, parent.indexOf(-1))) top[node] = parent.indexOf(-1);
  for (let bag = 0; bag < parent.length; bag++) {
    for (const node of bagOf(decomposition, bag)) markedBy[node] = bag;
    for (let at = children.offsets[bag]; at < children.offsets[bag + 1]; at++) {
      const child = children.neighbors[at];
      for (const node of bagOf(decomposition, child)) {
        if (markedBy[node] === bag) continue;
        if (top[node] >= 0) {
          const message = `Bags ${top[node] + 1} and ${child + 1} hold ${label(node)}, but a bag between them does not.`;
          return { condition: 'connectivity', message };
        }
        top[node] = child;
      }
    }
  }
  const missing = top.indexOf(-1);
  if (missing < 0) return null;
  return { condition: 'node-coverage', message: `No bag holds ${label(missing)}.` };
}

function edgeViolation(
  { offsets, neighbors }: Graph,
  decomposition: TreeDecomposition,
  top: Int32Array,
  label: Label,
): Violation | null {
  const order = topDown(decomposition.parent);
  const depth = new Int32Array(order.length);
  for (const bag of order.subarray(1)) depth[bag] = depth[decomposition.parent[bag]] + 1;
  const markedBy = new Int32Array(top.length).fill(-1);
  for (const bag of order) {
    const members = bagOf(decomposition, bag);
    for (const node of members) markedBy[node] = bag;
    for (const node of members) {
      if (top[node] !== bag) continue;
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        const other = neighbors[at];
        if (markedBy[other] === bag || depth[top[other]] > depth[bag]) continue;
        const message = `No bag holds both ends of the edge between ${label(node)} and ${label(other)}.`;
        return { condition: 'edge-coverage', message };
      }
    }
  }
  return null;
}

/**
 * Null if this is a tree decomposition of the graph, and otherwise the condition that it violates.
 * `label` names a node in the message; by default node 0 is "vertex 1", as in PACE files.
 *
 * @example
 * ```ts
 * const triangle = readGr('p tw 3 3\n1 2\n2 3\n1 3\n');
 * const path = readTd('s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n');
 * validateDecomposition(triangle, path)?.condition; // => 'edge-coverage'
 * ```
 */
export function validateDecomposition(
  graph: Graph,
  decomposition: TreeDecomposition,
  label: Label = (node) => `vertex ${node + 1}`,
): Violation | null {
  requireGraph(graph);
  const nodeCount = graph.offsets.length - 1;
  if (decomposition.nodeCount !== nodeCount) {
    const message = `The decomposition is for ${decomposition.nodeCount} vertices, but the graph has ${nodeCount}.`;
    return { condition: 'size', message };
  }
  const top = new Int32Array(nodeCount).fill(-1);
  return (
    treeViolation(decomposition) ??
    bagViolation(decomposition, label) ??
    nodeViolation(decomposition, top, label) ??
    edgeViolation(graph, decomposition, top, label)
  );
}

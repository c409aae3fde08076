import type { Graph } from '@popmatch/graph-core';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';

/** A tree of bags. Bag b holds the nodes `members[offsets[b]..offsets[b + 1])`. */
export interface TreeDecomposition {
  /** The number of nodes of the graph. */
  readonly nodeCount: number;
  readonly offsets: Int32Array;
  readonly members: Int32Array;
  /** By bag: the next bag towards the root (the paper's successor), or -1 for the root. */
  readonly parent: Int32Array;
}

/**
 * One less than the size of the largest bag, and 0 for a graph without nodes. It is an upper bound
 * on the treewidth.
 *
 * @example
 * ```ts
 * widthOf(readTd('s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n')); // => 1
 * ```
 */
export function widthOf({ offsets }: TreeDecomposition): number {
  let width = 0;
  for (let bag = 1; bag < offsets.length; bag++) {
    width = Math.max(width, offsets[bag] - offsets[bag - 1] - 1);
  }
  return width;
}

export function bagOf({ offsets, members }: TreeDecomposition, bag: number): Int32Array {
  return members.subarray(offsets[bag], offsets[bag + 1]);
}

/** The arcs from each bag to its children. */
export function childrenOf(parent: Int32Array): Graph {
  return graphFromArcs(parent.length, (arc) => {
    for (let bag = 0; bag < parent.length; bag++) if (parent[bag] >= 0) arc(parent[bag], bag);
  });
}

/** The bags that hang from the first root, each after its parent. */
export function topDown(parent: Int32Array, children = childrenOf(parent)): Int32Array {
  const order = new Int32Array(parent.length);
  let count = 0;
  if (parent.includes(-1)) order[count++] = parent.indexOf(-1);
  for (let head = 0; head < count; head++) {
    const bag = order[head];
    for (let at = children.offsets[bag]; at < children.offsets[bag + 1]; at++) {
      order[count++] = children.neighbors[at];
    }
  }
  return order.subarray(0, count);
}

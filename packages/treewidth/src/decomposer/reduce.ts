// Safe reduction rules (Bodlaender, Koster and van den Eijkhof). A node can be eliminated first if
// its neighbours form a clique, or if all but one do and its degree is at most a lower bound. What
// is left is a minor, and the treewidth is the larger of its treewidth and the bound. This settles
// every graph of treewidth 2 in linear time.
import type { Graph } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { NodeQueue } from './node-queue.js';
import { ShrinkingGraph } from './shrinking-graph.js';

export interface Reduction {
  /** The nodes that were eliminated, in order. None had a degree above `lowerBound`. */
  readonly order: number[];
  readonly lowerBound: number;
  readonly kernel: Graph;
  /** By node of the kernel: its number in the graph. */
  readonly nodes: number[];
}

/** A test is quadratic in the degree, so nodes above this one are left alone. */
const HIGHEST_DEGREE = 32;

/** Whether all missing edges among the nodes share an end; with `isStrict`, whether none is missing. */
function isNearClique(graph: ShrinkingGraph, nodes: number[], isStrict: boolean): boolean {
  let [first, second, missing] = [-1, -1, 0];
  for (let i = 1; i < nodes.length; i++) {
    for (let j = 0; j < i; j++) {
      if (graph.areAdjacent(nodes[i], nodes[j])) continue;
      if (isStrict) return false;
      if (missing++ === 0) [first, second] = [i, j];
      if (first !== i && first !== j) first = -1;
      if (second !== i && second !== j) second = -1;
      if (first < 0 && second < 0) return false;
    }
  }
  return true;
}

/** Eliminates a node, and returns the nodes whose neighbourhoods changed. */
export function eliminate(graph: ShrinkingGraph, node: number): number[] {
  const changed = graph.remove(node);
  const count = changed.length;
  for (let i = 1; i < count; i++) {
    for (let j = 0; j < i; j++) {
      if (!graph.connect(changed[i], changed[j])) continue;
      const isFirstSmaller = graph.degree[changed[i]] < graph.degree[changed[j]];
      const [smaller, larger] = isFirstSmaller
        ? [changed[i], changed[j]]
        : [changed[j], changed[i]];
      if (graph.degree[smaller] > HIGHEST_DEGREE) continue;
      for (const common of graph.neighborsOf(smaller)) {
        if (graph.areAdjacent(common, larger) && !changed.includes(common)) changed.push(common);
      }
    }
  }
  return changed;
}

/** Applies the rules until none fits. `knownBound` must be a lower bound on the treewidth. */
export function* reduce(input: Graph, knownBound: number): Steps<Reduction> {
  const degrees = input.offsets.subarray(1).map((end, node) => end - input.offsets[node]);
  if (degrees.length > 0 && degrees.every((degree) => degree > HIGHEST_DEGREE)) {
    const lowerBound = Math.max(
      knownBound,
      degrees.reduce((low, own) => Math.min(low, own)),
    );
    return { order: [], lowerBound, kernel: input, nodes: [...degrees.keys()] };
  }
  const graph = new ShrinkingGraph(input);
  const { nodeCount, degree, isRemoved } = graph;
  const queue = new NodeQueue(nodeCount, HIGHEST_DEGREE + 1);
  const order: number[] = [];
  let lowerBound = knownBound;
  for (let tests = 1; ;) {
    for (let node = nodeCount - 1; node >= 0; node--) {
      if (!isRemoved[node]) queue.set(node, degree[node]);
    }
    for (let node = queue.pop(); node >= 0; node = queue.pop()) {
      if (tests++ % 1024 === 0) yield { stage: 'Reducing the graph' };
      if (degree[node] > HIGHEST_DEGREE) continue;
      if (!isNearClique(graph, graph.neighborsOf(node), degree[node] > lowerBound)) continue;
      lowerBound = Math.max(lowerBound, degree[node]);
      order.push(node);
      for (const other of eliminate(graph, node)) queue.set(other, degree[other]);
    }
    const least = degree.reduce(
      (low, own, at) => (isRemoved[at] ? low : Math.min(low, own)),
      Infinity,
    );
    if (least === Infinity || least <= lowerBound) break;
    lowerBound = least;
  }
  const { graph: kernel, nodes } = graph.remainder();
  return { order, lowerBound, kernel, nodes };
}

// What every caller does first, with work linear in the graph: reduce it, bound the kernel from
// below, and order the kernel greedily.
import type { Graph } from '@popmatch/graph-core';
import { requireGraph } from '@popmatch/graph-core/internal/model';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import type { TreeDecomposition } from '../decomposition/decomposition.js';
import { eliminationTree } from './from-order.js';
import { type GreedyLimits, greedyOrdering, independentOrdering, type Ordering } from './greedy.js';
import { contractionBound, degeneracy } from './lower-bound.js';
import { reduce, type Reduction } from './reduce.js';

/** Past this bound, a second pass of the rules seldom repays its time. */
const REDUCIBLE_WIDTH = 12;

/** The best that is known so far. Each stage improves it in place, so any may be cut short. */
export class Bounds {
  lowerBound: number;
  /** Of the kernel. */
  ordering: Ordering;
  private reduction: Omit<Reduction, 'lowerBound'>;

  constructor(private readonly graph: Graph) {
    const nodes = Array.from({ length: graph.offsets.length - 1 }, (_, node) => node);
    this.reduction = { order: [], kernel: graph, nodes };
    this.ordering = independentOrdering(graph);
    this.lowerBound = degeneracy(graph);
  }

  get kernel(): Graph {
    return this.reduction.kernel;
  }

  get upperBound(): number {
    return Math.max(this.lowerBound, this.ordering.width);
  }

  get isTight(): boolean {
    return this.ordering.width <= this.lowerBound;
  }

  offer(ordering: Ordering): void {
    const { width, order } = this.ordering;
    const isFuller = ordering.width === width && ordering.order.length >= order.length;
    if (ordering.width < width || isFuller) this.ordering = ordering;
  }

  decomposition(): TreeDecomposition {
    const { order, nodes } = this.reduction;
    return eliminationTree(
      this.graph,
      order.concat(this.ordering.order.map((node) => nodes[node])),
    );
  }

  /** Reduces the graph and bounds it from below, but goes no further once that passes `enough`. */
  *shrink(work: number, enough = Infinity): Steps {
    if (this.lowerBound <= enough) yield* this.reduceKernel();
    if (this.isTight || this.lowerBound > enough) return;
    const bound = yield* contractionBound(this.kernel, work, enough);
    if (bound <= this.lowerBound) return;
    this.lowerBound = bound;
    if (bound <= Math.min(enough, REDUCIBLE_WIDTH)) yield* this.reduceKernel();
  }

  /** Min-fill is the slower rule, and is tried only where min-degree came to an end. */
  *orderGreedily(limits: GreedyLimits): Steps {
    if (this.isTight) return;
    this.offer(yield* greedyOrdering(this.kernel, 'min-degree', limits));
    if (this.isTight || this.ordering.width > limits.width) return;
    this.offer(yield* greedyOrdering(this.kernel, 'min-fill', limits));
  }

  private *reduceKernel(): Steps {
    const { order, nodes } = this.reduction;
    const next = yield* reduce(this.kernel, this.lowerBound);
    this.lowerBound = next.lowerBound;
    this.reduction = {
      order: order.concat(next.order.map((node) => nodes[node])),
      kernel: next.kernel,
      nodes: next.nodes.map((node) => nodes[node]),
    };
    this.ordering = independentOrdering(next.kernel);
  }
}

/** Past this width, quick bounds are not refined. */
export const QUICK_WIDTH = 64;

/** A graph this large that is known to be wider than this gets only the bounds that need no copy of it. */
const [MANY_ENTRIES, NARROW] = [1e6, 4];

/** The treewidth lies between these, both included. */
export interface WidthBounds {
  readonly lower: number;
  readonly upper: number;
}

/**
 * Bounds on the treewidth, with work linear in the size of the graph. They are close on narrow
 * graphs, and can be far apart on wide ones.
 *
 * @example
 * ```ts
 * widthBounds(readGr('p tw 4 4\n1 2\n2 3\n3 4\n4 1\n')); // => { lower: 2, upper: 2 }
 * ```
 */
export function widthBounds(graph: Graph): WidthBounds {
  requireGraph(graph);
  const bounds = new Bounds(graph);
  if (graph.neighbors.length > MANY_ENTRIES && bounds.lowerBound > NARROW) {
    return { lower: bounds.lowerBound, upper: bounds.upperBound };
  }
  runToEnd(bounds.shrink(1e6 + graph.offsets.length, QUICK_WIDTH));
  const work = 3e6 + 20 * graph.offsets.length;
  const { lowerBound, kernel } = bounds;
  if (lowerBound <= QUICK_WIDTH && kernel.offsets.length * lowerBound ** 2 <= work)
    runToEnd(bounds.orderGreedily({ width: QUICK_WIDTH, work }));
  return { lower: bounds.lowerBound, upper: bounds.upperBound };
}

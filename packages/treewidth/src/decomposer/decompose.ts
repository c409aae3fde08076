import { Budget, type BudgetOptions, type Graph } from '@popmatch/graph-core';
import { seededRandom } from '@popmatch/graph-core/internal/arrays';
import { requireGraph } from '@popmatch/graph-core/internal/model';
import { runWithin, type Steps, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { type TreeDecomposition, widthOf } from '../decomposition/decomposition.js';
import { closeGap, partsOf } from './exact/exact.js';
import { Bounds, QUICK_WIDTH } from './first-bounds.js';
import { anneal, canAnneal } from './improve.js';

/** With a `timeLimit`, the search goes on until it passes or the bounds meet. */
export interface DecomposeOptions extends BudgetOptions {
  /** The default is 1. */
  readonly seed?: number;
}

export interface Decomposed {
  readonly decomposition: TreeDecomposition;
  /** The width of the decomposition: an upper bound on the treewidth. */
  readonly width: number;
  readonly lowerBound: number;
  /** Whether the bounds meet, so that `width` is proven to be the treewidth. */
  readonly isTreewidth: boolean;
}

/** Rounds double in length. Without a time limit there are this many. */
const DEFAULT_ROUNDS = 6;
/** Without a time limit, the exact search runs to its end on components of up to this size. */
const ALWAYS_EXACT = 40;
/** The first round: the annealer's steps, and the exact search's yields, which take about as long. */
const [FIRST_COOLING, FIRST_YIELDS] = [2e6, 8];

/** Takes up to `count` steps, and returns whether there are more. */
function* some(steps: Steps, count: number, bounds: Bounds): Steps<boolean> {
  for (let taken = 0; taken < count && !bounds.isTight; taken++) {
    const step = steps.next();
    if (step.done) return false;
    yield step.value;
  }
  return true;
}

/** Annealing lowers the upper bound and the exact search raises the lower, in turns. */
function* search(bounds: Bounds, { seed = 1, timeLimit }: DecomposeOptions): Steps {
  const isTimed = Number.isFinite(timeLimit);
  yield* bounds.shrink(1e7);
  const work = 1e7 + 100 * bounds.kernel.neighbors.length;
  yield* bounds.orderGreedily({ width: QUICK_WIDTH, work });
  if (bounds.upperBound > QUICK_WIDTH) yield* bounds.orderGreedily({ width: 1000, work: 2e7 });
  if (bounds.isTight) return;
  const random = seededRandom(seed);
  const parts = partsOf(bounds.kernel);
  const exact = closeGap(bounds, parts);
  for (let round = 0; !bounds.isTight && (isTimed || round < DEFAULT_ROUNDS); round++) {
    yield* anneal(bounds, FIRST_COOLING * 2 ** round, random);
    const isExactGoing = yield* some(exact, FIRST_YIELDS * 2 ** round, bounds);
    if (!isExactGoing && !canAnneal(bounds)) return;
  }
  if (parts[0].length <= ALWAYS_EXACT) yield* some(exact, Infinity, bounds);
}

/**
 * A tree decomposition of a graph or an instance, with a lower bound on the treewidth. It returns
 * as soon as the bounds meet. Without a time limit it does a fixed amount of work, so a seed always
 * gives the same result, and a graph of up to 40 nodes gets its exact treewidth.
 * When it is stopped it returns the best so far, which is always valid.
 *
 * @example
 * ```ts
 * const { width, isTreewidth } = await decompose(readGr('p tw 4 4\n1 2\n2 3\n3 4\n4 1\n'));
 * [width, isTreewidth]; // => [2, true]
 * ```
 */
export async function decompose(graph: Graph, options: DecomposeOptions = {}): Promise<Decomposed> {
  requireGraph(graph);
  const bounds = new Bounds(graph);
  const budget = new Budget(options);
  if (!budget.stopReason())
    await runWithin(budget, 'Decomposing', search(bounds, options)).catch(stoppedBy);
  const decomposition = bounds.decomposition();
  const [width, { lowerBound }] = [widthOf(decomposition), bounds];
  return { decomposition, width, lowerBound, isTreewidth: width === lowerBound };
}

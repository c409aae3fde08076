// What both programs do before their tables: check the input, prune, and decompose what is left.
import { InputError, type Instance } from '@popmatch/graph-core';
import { seededRandom } from '@popmatch/graph-core/internal/arrays';
import { requireFeatures } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { quote } from '@popmatch/graph-core/text';
import { Bounds } from './decomposer/first-bounds.js';
import { anneal } from './decomposer/improve.js';
import { type TreeDecomposition, widthOf } from './decomposition/decomposition.js';
import { dichotomic } from './decomposition/dichotomic.js';
import { type Layout, layoutOf } from './decomposition/layout.js';
import { validateDecomposition } from './decomposition/validate.js';
import { Choices } from './pruning/choices.js';
import { type EdgeTest, type PrunedGraph, prunedGraph } from './pruning/pruned-graph.js';

/** No table is attempted past this width. */
export const WIDEST = 20;

export interface ReadyPlan {
  readonly status: 'ready';
  readonly width: number;
  readonly graph: PrunedGraph;
  readonly layout: Layout;
}

/** `none` means that pruning alone has proved that there is no answer. */
export type Plan =
  | ReadyPlan
  | { readonly status: 'none' }
  | { readonly status: 'too-wide'; readonly width: number; readonly lowerBound?: number };

/** Refuses what neither program takes. */
export function requireSupported(instance: Instance, decomposition?: TreeDecomposition): void {
  const instead = 'Use another method, or ask without them.';
  requireFeatures(
    instance,
    ['roommates', 'constraints'],
    'a program on a tree decomposition',
    instead,
  );
  const label = (agent: number): string => `vertex ${agent + 1} (${quote(instance.nameOf(agent))})`;
  const violation = decomposition && validateDecomposition(instance, decomposition, label);
  if (!violation) return;
  const mend = 'Give a tree decomposition of this instance, whose agents count from 1 in order.';
  throw new InputError('INVALID_DECOMPOSITION', violation.message, mend);
}

function ready(graph: PrunedGraph, decomposition: TreeDecomposition): Plan {
  const width = widthOf(decomposition);
  if (width > WIDEST) return { status: 'too-wide', width };
  return { status: 'ready', width, graph, layout: layoutOf(dichotomic(decomposition)) };
}

export function* planOf(
  instance: Instance,
  matters: EdgeTest,
  decomposition?: TreeDecomposition,
): Steps<Plan> {
  const choices = new Choices(instance);
  yield;
  if (!(yield* choices.propagate())) return { status: 'none' };
  yield;
  const graph = prunedGraph(instance, choices, matters);
  yield;
  if (decomposition) return ready(graph, decomposition);
  const bounds = new Bounds(graph);
  yield* bounds.shrink(1e6 + graph.neighbors.length, WIDEST);
  if (bounds.lowerBound <= WIDEST) {
    yield* bounds.orderGreedily({ width: 2 * WIDEST, work: Infinity });
    const work = Math.min(2000 * bounds.upperBound * bounds.kernel.offsets.length, 2e7);
    if (bounds.upperBound <= 2 * WIDEST) yield* anneal(bounds, work, seededRandom(1));
  }
  const { upperBound: width, lowerBound } = bounds;
  return width > WIDEST
    ? { status: 'too-wide', width, lowerBound }
    : ready(graph, bounds.decomposition());
}

import { type Instance, matchingFromEntries, type Outcome } from '@popmatch/graph-core';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import type { TreeDecomposition } from '../decomposition/decomposition.js';
import { type Plan, planOf, requireSupported } from '../plan.js';
import { constrainsRoles } from '../pruning/pruned-graph.js';
import { runProgram, type SolveOptions } from '../run.js';
import { estimatedWork } from './estimate.js';
import { RolesProgram } from './program.js';

/** What the program on roles would face. */
export interface RolesEstimate {
  /** A guide to the running time, in no unit and not a bound; Infinity if the graph is too wide to try. */
  readonly work: number;
  /** The width of the decomposition after pruning; 0 if pruning proves that there is no answer. */
  readonly width: number;
}

export interface RolesOptions extends SolveOptions {
  /** From {@link estimateRolesWork} on the same instance, whose pruning and decomposition it reuses. */
  readonly estimate?: RolesEstimate;
}

const plans = new WeakMap<RolesEstimate, { instance: Instance; plan: Plan }>();

/**
 * Prunes and decomposes, in near-linear time, and estimates the work of {@link solveOnRoles}.
 *
 * @example
 * ```ts
 * const instance = buildInstance(generate({ model: 'partial-k-tree', width: 2, agents: 50, seed: 1 }));
 * estimateRolesWork(instance).work < 1e6; // => true
 * ```
 */
export function estimateRolesWork(
  instance: Instance,
  decomposition?: TreeDecomposition,
): RolesEstimate {
  return runToEnd(estimateSteps(instance, decomposition));
}

export function* estimateSteps(
  instance: Instance,
  decomposition?: TreeDecomposition,
): Steps<RolesEstimate> {
  requireSupported(instance, decomposition);
  const plan = yield* planOf(instance, constrainsRoles, decomposition);
  const estimate =
    plan.status === 'none'
      ? { work: 0, width: 0 }
      : { work: plan.status === 'ready' ? estimatedWork(plan) : Infinity, width: plan.width };
  plans.set(estimate, { instance, plan });
  return estimate;
}

/**
 * A popular matching of least weight that meets the instance's constraints, in any graph of small
 * treewidth. Capacities above 1 are refused.
 *
 * @example
 * ```ts
 * const groups = { g: { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] } };
 * (await solveOnRoles(buildInstance(preferencesFromObject({ groups })))).status; // => 'none'
 * ```
 */
export async function solveOnRoles(
  instance: Instance,
  options: RolesOptions = {},
): Promise<Outcome> {
  const { decomposition, estimate, weights } = options;
  requireSupported(instance, decomposition);
  const known = estimate && plans.get(estimate);
  const ran = await runProgram(
    known?.instance === instance ? known.plan : planOf(instance, constrainsRoles, decomposition),
    (plan, memory) => new RolesProgram(plan, memory, weights).run(),
    options,
  );
  if (ran.status !== 'found') return ran;
  return { status: 'found', matching: matchingFromEntries(instance, ran.result) };
}

import {
  Budget,
  type Instance,
  type Matching,
  type Outcome,
  type StopReason,
  totalWeight,
  type Weights,
} from '@popmatch/graph-core';

import { keepsTies, requireInstance } from '@popmatch/graph-core/internal/model';
import { runWithin, stoppedBy, throwIfStopped } from '@popmatch/graph-core/internal/steps';
import { requireSearchable } from './model/build.js';
import { objectionTo, objectiveOf, type SearchKind } from './model/model.js';
import { Optimization } from './optimize/optimize.js';
import { BUILDING, type Solutions, solutionsOf } from './solutions.js';
import { SatSolvers } from './solvers/sat.js';

/** A question for {@link search}. The constraints are the instance's. */
export interface SearchOptions {
  readonly kind: SearchKind;
  /** To minimise. Without them, any matching of the kind will do. */
  readonly weights?: Pick<Weights, 'of'> | null;
  readonly budget?: Budget;
}

/** How {@link searchAll} ended. */
export type ListEnd =
  | { readonly status: 'complete' }
  | { readonly status: 'unknown'; readonly reason: StopReason; readonly message: string };

/** Optimises the formula, and again whenever the optimum breaks a deferred condition. */
async function cheapest(
  instance: Instance,
  solutions: Solutions,
  weights: Pick<Weights, 'of'>,
): Promise<Outcome> {
  const { model, budget } = solutions;
  const { cnf } = model;
  const objective = await runWithin(
    budget,
    BUILDING,
    objectiveOf(model, (pair) => weights.of(pair)),
  );
  let best: Matching | undefined;
  let optimization: Optimization | undefined;
  const offer = (matching: Matching): void => {
    if (!best || totalWeight(weights, matching) < totalWeight(weights, best)) best = matching;
  };
  try {
    for (let values; (values = await solutions.find());) {
      offer(model.decode(values));
      await solutions.shave(values);
      while (objective.length <= cnf.variableCount) objective.push(0n);
      const isState = new Uint8Array(objective.length);
      for (const state of model.states) isState[state] = 1;
      optimization = new Optimization(
        { clauses: cnf.clauses, weights: objective, isState },
        values,
      );
      // Cuts and linear programs bound a formula well only if it is made of rotations.
      await optimization.run(solutions.solvers, instance.sides !== null && !keepsTies(instance));
      if (best && totalWeight(weights, best) <= optimization.bound)
        return { status: 'found', matching: best };
      if (await solutions.accepts(optimization.values)) {
        return { status: 'found', matching: model.decode(optimization.values) };
      }
    }
    return { status: 'none' };
  } catch (error) {
    const unknown = stoppedBy(error);
    const latest = optimization && model.decode(optimization.values);
    if (latest && !objectionTo(model, latest)) offer(latest);
    return {
      ...unknown,
      ...(best && { best }),
      ...(optimization && { bound: optimization.bound }),
    };
  }
}

/**
 * Finds a matching of one kind that meets the instance's constraints, in any graph with one seat
 * each, or in a market with several seats on one side. Where ties are kept, it takes the kinds `popular`
 * and `stable` in a market with one seat each. With weights, `found` means proven optimal. A limit gives `unknown`, with the best
 * matching and bound so far.
 *
 * @example
 * ```ts
 * const groups = { roommates: { a: ['b', 'c', 'd'], b: ['a', 'c'], c: ['a', 'b'], d: ['a'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }));
 * (await search(instance, { kind: 'dominant' })).status; // => 'found'
 * (await search(instance, { kind: 'strongly-dominant' })).status; // => 'none'
 * ```
 */
export async function search(instance: Instance, options: SearchOptions): Promise<Outcome> {
  requireInstance(instance);
  const { kind, weights, budget = new Budget() } = options;
  requireSearchable(instance, kind);
  const solvers = new SatSolvers(budget);
  try {
    const solutions = await solutionsOf(instance, kind, solvers);
    if (weights) return await cheapest(instance, solutions, weights);
    const values = await solutions.find();
    return values
      ? { status: 'found', matching: solutions.model.decode(values) }
      : { status: 'none' };
  } catch (error) {
    return stoppedBy(error);
  } finally {
    solvers.close();
  }
}

/**
 * Yields each matching of one kind that meets the constraints, once. The generator's return value
 * says whether that was all of them.
 *
 * @example
 * ```ts
 * const groups = { roommates: { a: ['b', 'c', 'd'], b: ['a', 'c'], c: ['a', 'b'], d: ['a'] } };
 * const all = searchAll(buildInstance(preferencesFromObject({ groups })), { kind: 'dominant' });
 * (await all.next()).done; // => false
 * (await all.next()).value; // => { status: 'complete' }
 * ```
 */
export async function* searchAll(
  instance: Instance,
  { kind, budget = new Budget() }: Omit<SearchOptions, 'weights'>,
): AsyncGenerator<Matching, ListEnd, undefined> {
  requireInstance(instance);
  requireSearchable(instance, kind);
  const solvers = new SatSolvers(budget);
  try {
    const solutions = await solutionsOf(instance, kind, solvers);
    const { model } = solutions;
    for (let values; (values = await solutions.find());) {
      const matching = model.decode(values);
      // Popular matchings are maximal, so every other one lacks one of these pairs.
      model.cnf.addAny(matching.map((pair) => -model.matched(pair)));
      yield matching;
      throwIfStopped(budget);
    }
    return { status: 'complete' };
  } catch (error) {
    return stoppedBy(error);
  } finally {
    solvers.close();
  }
}

import { Budget, InputError, type Instance, type Unknown } from '@popmatch/graph-core';
import { hardRulesOf, hasSeveralPlaces } from '@popmatch/graph-core/internal/event';
import { requireInstance, unsupported } from '@popmatch/graph-core/internal/model';
import {
  runWithin,
  type Steps,
  stoppedBy,
  throwIfStopped,
} from '@popmatch/graph-core/internal/steps';
import type { Crowd, Shortage } from './proofs.js';

/** What every solver takes. */
export interface AllocationOptions {
  readonly budget?: Budget;
  /** Draws among equally good answers, so that no row has an advantage. */
  readonly seed?: number;
}

/**
 * There is no answer, because of the quotas, because none is popular, or because of the constraints.
 * There is always a `crowd` without quotas and `atMaximum`, and nearly always with pools alone.
 */
export type NoAllocation =
  | { readonly status: 'none'; readonly cause: 'quotas'; readonly shortage: Shortage }
  | { readonly status: 'none'; readonly cause: 'votes'; readonly crowd?: Crowd }
  | { readonly status: 'none'; readonly cause: 'constraints' };

export const AGAINST_CONSTRAINTS: NoAllocation = { status: 'none', cause: 'constraints' };

/** Runs steps under a budget, and turns a limit into `unknown`. */
export async function attempt<Result>(
  stage: string,
  steps: Steps<Result>,
  budget = new Budget(),
): Promise<Result | Unknown> {
  try {
    throwIfStopped(budget);
    return await runWithin(budget, stage, steps);
  } catch (error) {
    return stoppedBy(error);
  }
}

function requireFlowRules(instance: Instance): void {
  if (hardRulesOf(instance).length > 0)
    throw unsupported(['hard-rules'], 'a flow', 'Use solve from popmatch.');
}

/** Only one side ranks, and each person gets one place. */
export function requireOneSided(instance: Instance): void {
  requirePlaces(instance);
  if (hasSeveralPlaces(instance))
    throw unsupported(['several-places'], 'a vote by the flows', 'Give each person one place.');
}

/** Only one side ranks. */
export function requirePlaces(instance: Instance): void {
  requireInstance(instance);
  if (instance.oneSided) return requireFlowRules(instance);
  const mend = 'Give the second group as places, without lists.';
  throw new InputError('UNSUPPORTED', 'This needs an instance in which only one side ranks.', mend);
}

export function requireTwoGroups(instance: Instance): void {
  requireInstance(instance);
  if (instance.groups.length === 2) return requireFlowRules(instance);
  const mend = 'Split the agents into two groups.';
  throw new InputError('UNSUPPORTED', 'This needs an instance with two groups.', mend);
}

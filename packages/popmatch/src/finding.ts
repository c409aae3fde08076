import {
  type Matching,
  type Objective,
  type Outcome,
  type StopReason,
  totalWeight,
  type Weights,
} from '@popmatch/graph-core';
import { stoppedBy } from '@popmatch/graph-core/internal/steps';
import type { Proof } from './proof/proof.js';

/** The part of an answer that a method supplies. `solve` adds the question, and verifies the whole. */
export interface Finding {
  readonly status: 'found' | 'none' | 'unknown';
  /** The method that decided it; several are joined by `+`. */
  readonly method: string;
  /** With `unknown`, the best one so far, if there is one. */
  readonly matching?: Matching;
  /** Where a method gives none, the kind finds one for the matching. */
  readonly proof?: Proof;
  /** The proposers' best stable matching, if the method met it on its way. */
  readonly stable?: Matching;
  /** With an objective and a matching: whether no other answer is better. */
  readonly optimal?: boolean;
  /** When a search was stopped: the aim that it had not settled, which `optimal` and `bound` are then about. */
  readonly openGoal?: Objective;
  /** When not optimal: no answer's value is better than this. */
  readonly bound?: number;
  /** Beside a matching that is not popular: that no other is. */
  readonly noPopular?: boolean;
  /** When one side ranks: the least-rank allocation, if the method met it on its way. */
  readonly leastRank?: Matching;
  /** With adaptive ties: the pairs that win their ties, where those are not the matching's own. */
  readonly tiePairs?: Matching;
  /** The earlier pairs that were held, where the kind would have moved some. Its guarantee is then given up. */
  readonly held?: Matching;
  /** With `previous`: whether no equally good answer moves fewer. */
  readonly fewestMoves?: boolean;
  /** With `found`: a limit cut some of the work short, so another run may answer otherwise. */
  readonly stopped?: StopReason;
  /** With `unknown`: the limit that was reached. */
  readonly reason?: StopReason;
  /** With `none`, `unknown` or `stopped`: why, for a person. */
  readonly message?: string;
}

/** For a method that names its limit, but gives no sentence. */
export const LIMITS_MET: Record<StopReason, string> = {
  'time-limit': 'The time limit was reached.',
  aborted: 'The run was stopped.',
  'memory-limit': 'The exact search needs more memory than it can have.',
  precision: 'The exact search could not be completed.',
};

export function foundOrNone(method: string, matching: Matching | null, proof?: Proof): Finding {
  return matching
    ? { status: 'found', method, matching, proof }
    : { status: 'none', method, proof };
}

/** What a bound on the total weight says of a matching: that it is optimal, or how good an answer can be. */
export function standingOf(
  weights: Weights | undefined,
  matching: Matching | undefined,
  bound: bigint | undefined,
): Pick<Finding, 'optimal' | 'bound'> {
  if (!weights || bound === undefined) return {};
  if (matching && bound === totalWeight(weights, matching)) return { optimal: true };
  return { optimal: matching && false, bound: weights.toValue(bound) };
}

/** An exact solver's outcome. One that was stopped with its bound met has found the optimum after all. */
export function findingOf(method: string, outcome: Outcome, weights?: Weights): Finding {
  if (outcome.status !== 'unknown')
    return foundOrNone(method, outcome.status === 'found' ? outcome.matching : null);
  const { best: matching, bound, reason, message } = outcome;
  const standing = standingOf(weights, matching, bound);
  if (standing.optimal) return { status: 'found', method, matching };
  return { status: 'unknown', method, matching, reason, message, ...standing };
}

/** What `work` finds, or `unknown` if a limit ends it. */
export function unlessStopped<Found>(
  method: string,
  work: () => Promise<Found>,
): Promise<Found | Finding> {
  return work().catch((error: unknown) => findingOf(method, stoppedBy(error)));
}

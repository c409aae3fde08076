import { verifyAllocation } from '@popmatch/allocation';
import type { Instance, Matching } from '@popmatch/graph-core';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import type { Answer } from './answer.js';
import { stableBaseline } from './methods/market.js';
import { isClassic } from './needs.js';
import { isSigned } from './proof/claims.js';
import { claimsOf } from './proof/verify-answer.js';
import { countPlaced, valueOf } from './result/figures.js';
import { strictListsFor } from './ties/strict.js';
import { electorateOf, hasVote } from './vote/electorate.js';
import { provedOf } from './words/claims.js';

/** A matching beside the stable one, in the figures that a person asks for first. */
export interface Summary {
  /** The agents of the first group who have a partner. */
  readonly placed: number;
  /** The same in every stable matching; null if there is none. */
  readonly placedByStable: number | null;
  /** The stable matching that was compared with. */
  readonly stable: Matching | null;
  /** False where stability means little or nothing, as when only one side ranks. */
  readonly isComparedWithStable: boolean;
  readonly stableMissesMinimums: boolean;
  readonly blockingPairCount: number;
  /** Whether the proof shows that no popular matching is larger. */
  readonly isLargestPopular: boolean;
  readonly cost: number;
  /** The objective's value, if there is an objective. */
  readonly value: number | undefined;
  /** What the verifier checked, in plain sentences. */
  readonly proved: string[];
}

function blockingPairCountOf(instance: Instance, { tiePairs }: Answer, matching: Matching): number {
  const lists = strictListsFor(instance, tiePairs ?? matching);
  return electorateOf(instance).blockingPairs(lists.instance, lists.toStrict(matching)).length;
}

/** Compares an answer's matching with the stable one. Null if the answer has no matching. */
export function summarize(instance: Instance, answer: Answer): Summary | null {
  requireInstance(instance);
  const { matching, objective, proof } = answer;
  if (!matching) return null;
  const claims = claimsOf(instance, answer);
  // Once the work was cut short, there is no time to find the stable matching.
  const isComparedWithStable =
    !instance.oneSided && hasVote(instance) && !(answer.stopped && !proof.rival);
  const isStable = !isComparedWithStable || claims.includes('stable');
  const blockingPairCount = isStable ? 0 : blockingPairCountOf(instance, answer, matching);
  const baseline = (): Matching | null =>
    blockingPairCount === 0
      ? matching
      : (answer.stable ?? stableBaseline(instance, answer.proposers));
  const stable = isComparedWithStable ? baseline() : null;
  return {
    placed: countPlaced(instance, matching),
    placedByStable: stable && countPlaced(instance, stable),
    stable,
    isComparedWithStable,
    stableMissesMinimums:
      !!stable && !!instance.quotas && verifyAllocation(instance, stable) !== null,
    blockingPairCount,
    isLargestPopular:
      claims.includes('largestPopular') || (isClassic(instance) && isSigned(proof.certificate)),
    cost: valueOf(instance, 'cost', matching),
    value: objective && valueOf(instance, objective.measure, matching),
    proved: provedOf(instance, answer),
  };
}

import type { Instance, Matching } from '@popmatch/graph-core';
import { blockingPairs, stableMatching } from '@popmatch/stable';
import type { Answer } from './answer.js';
import { isSigned } from './proof/claims.js';
import { claimsOf } from './proof/verify-answer.js';
import { countPlaced, valueOf } from './result/figures.js';
import { provedOf } from './words/claims.js';

/** A matching beside the stable one, in the figures that a person asks for first. */
export interface Summary {
  /** The agents of the first group who have a partner. */
  readonly placed: number;
  /** The same in every stable matching; null if there is none. */
  readonly placedByStable: number | null;
  /** The stable matching that was compared with. */
  readonly stable: Matching | null;
  readonly blockingPairCount: number;
  /** Whether the proof shows that no popular matching is larger. */
  readonly isLargestPopular: boolean;
  readonly cost: number;
  /** The objective's value, if there is an objective. */
  readonly value: number | undefined;
  /** What the verifier checked, in plain sentences. */
  readonly proved: string[];
}

/** Compares an answer's matching with the stable one. Null if the answer has no matching. */
export function summarize(instance: Instance, answer: Answer): Summary | null {
  const { matching, objective, proof } = answer;
  if (!matching) return null;
  const isStable = claimsOf(instance, answer).includes('stable');
  const blockingPairCount = isStable ? 0 : blockingPairs(instance, matching).length;
  const stable =
    blockingPairCount === 0
      ? matching
      : (answer.stable ?? stableMatching(instance, answer.proposers));
  return {
    placed: countPlaced(instance, matching),
    placedByStable: stable && countPlaced(instance, stable),
    stable,
    blockingPairCount,
    isLargestPopular: isSigned(proof.certificate),
    cost: valueOf(instance, 'cost', matching),
    value: objective && valueOf(instance, objective.measure, matching),
    proved: provedOf(instance, answer),
  };
}

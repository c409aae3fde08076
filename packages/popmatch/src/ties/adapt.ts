// Breaks adaptive ties for a question, so that any method for strict lists can answer it.
import type { Instance } from '@popmatch/graph-core';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import type { Finding } from '../finding.js';
import { seatedPairs } from '../input/previous.js';
import { adaptively } from '../methods/market.js';
import { type Question, questionOf, withObjective } from '../question.js';
import { isAdaptive, strictListsFor } from './strict.js';

/** A question in the form that a method takes, and the way back for what is found. */
export interface Adapted {
  readonly question: Question;
  readonly back: (finding: Finding) => Finding;
}

export const asItIs = (question: Question): Adapted => ({ question, back: (finding) => finding });

/**
 * The ties go to the pairs of the `aim` matching that the adaptive method finds. After a previous
 * matching they go to its pairs instead, as those should move as little as they can.
 */
export function* adaptSteps(
  asked: Question,
  aim: 'stable' | 'dominant' | 'as-ranks' = 'dominant',
): Steps<Adapted> {
  const { instance, previous, objective } = asked;
  if (aim === 'as-ranks' || !isAdaptive(instance)) return asItIs(asked);
  const found = previous ? undefined : yield* adaptively(asked, aim);
  const winners = previous ? seatedPairs(instance, previous) : found?.matching;
  yield;
  const lists = strictListsFor(instance, winners);
  const adapted = found && { [aim]: lists.there(found) };
  return {
    question: withObjective({ ...asked, instance: lists.instance, adapted }, objective),
    back: (finding) => ({
      ...lists.back(finding),
      // A stable matching of these lists is no fair baseline, as the ties were not broken for it.
      stable: found?.stable,
      tiePairs: winners,
      // With the ties broken in another way, fewer might move.
      fewestMoves: false,
    }),
  };
}

/** The instance with any adaptive ties broken, as `solve` breaks them for the plain question. */
export function strictInstance(instance: Instance): Instance {
  return runToEnd(adaptSteps(questionOf(instance, {}))).question.instance;
}

// Breaks adaptive ties for a question, so that any method for strict lists can answer it.
import type { Instance } from '@popmatch/graph-core';
import type { Finding } from '../finding.js';
import { keepablePairs } from '../input/previous.js';
import { adaptively } from '../methods/market.js';
import { type Question, questionOf, withObjective } from '../question.js';
import { isAdaptive, strictListsFor } from './strict.js';

/** A question on strict lists, and the way back for what is found on them. */
export interface Adapted {
  readonly question: Question;
  readonly back: (finding: Finding) => Finding;
}

/**
 * The ties go to the pairs of the `aim` matching that the adaptive method finds. After a previous
 * matching they go to its pairs instead, as those should move as little as they can.
 */
export function adapt(asked: Question, aim: 'stable' | 'dominant' = 'dominant'): Adapted {
  const { instance, previous, objective } = asked;
  if (!isAdaptive(instance)) return { question: asked, back: (finding) => finding };
  const found = previous ? undefined : adaptively(asked, aim);
  const winners = previous ? keepablePairs(instance, previous) : found?.matching;
  const lists = strictListsFor(instance, winners);
  const adapted = found && { [aim]: lists.there(found) };
  return {
    question: withObjective({ ...asked, instance: lists.instance, adapted }, objective),
    // A stable matching of these lists is no fair baseline, as the ties were not broken for it.
    back: (finding) => ({ ...lists.back(finding), stable: found?.stable, tiePairs: winners }),
  };
}

/** The instance with any adaptive ties broken, as `solve` breaks them for the plain question. */
export function strictInstance(instance: Instance): Instance {
  return adapt(questionOf(instance, {})).question.instance;
}

// The questions about two-sided markets that have polynomial answers.
import { hasConstraints, InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal';
import {
  approximatePopularMatching,
  dominantMatching,
  optimalDominantMatching,
  popularWithEasyConstraints,
} from '@popmatch/popular';
import { galeShapley, optimalStableMatching } from '@popmatch/stable';
import { type Finding, foundOrNone, standingOf } from '../finding.js';
import type { Question } from '../question.js';

/** Stable matchings all have one size, and so have dominant ones, so size needs no optimiser. */
export function asksOnlyForSize({ objective, instance }: Question): boolean {
  return !hasConstraints(instance.constraints) && (!objective || objective.measure === 'size');
}

export function stableInMarket(question: Question): Finding {
  const { instance, weights = null, proposers } = question;
  return asksOnlyForSize(question)
    ? foundOrNone('gale-shapley', galeShapley(instance, proposers))
    : foundOrNone('rotations', optimalStableMatching(instance, weights, proposers));
}

export function dominantInMarket(question: Question): Finding {
  const { instance, weights = null, proposers } = question;
  if (!asksOnlyForSize(question))
    return foundOrNone(
      'two-level-rotations',
      optimalDominantMatching(instance, weights, proposers),
    );
  const { matching, certificate, stable } = dominantMatching(instance, proposers);
  return { ...foundOrNone('two-level-proposals', matching, { certificate }), stable };
}

/** Stable matchings are the smallest popular ones, and dominant matchings the largest. */
export function extremePopular(question: Question): Finding {
  return (question.objective?.sense === 'minimize' ? stableInMarket : dominantInMarket)(question);
}

/** Settles the constraints that the popular pairs decide, or that a stable or dominant matching meets. */
export function popularByPairs(question: Question): Finding | null {
  const { instance, objective, proposers } = question;
  const easy = popularWithEasyConstraints(instance, proposers);
  if (easy.status === 'none') return foundOrNone('popular-pairs', null);
  if (easy.status === 'found' && !objective) return foundOrNone('popular-pairs', easy.matching);
  for (const route of objective ? [extremePopular] : [dominantInMarket, stableInMarket]) {
    const finding = route(question);
    if (finding.status === 'found') return finding;
  }
  return null;
}

export function approximately({ instance, objective, weights, proposers }: Question): Finding {
  if (!weights || objective?.sense !== 'maximize') {
    const problem = 'The method approximate without an objective to maximize is not supported.';
    throw new InputError('UNSUPPORTED', problem, advice`Use ${setting('maximize', 'cost')}.`);
  }
  const { matching, bound } = approximatePopularMatching(instance, weights, proposers);
  return { ...foundOrNone('approximate', matching), ...standingOf(weights, matching, bound) };
}

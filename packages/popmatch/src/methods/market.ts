// The questions about two-sided markets that have polynomial answers.
import { InputError, type Instance, type Matching } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import {
  hasConstraints,
  keepsTies,
  obstacleToAdaptive,
  singleSeatSide,
} from '@popmatch/graph-core/internal/model';
import {
  adaptiveDominantMatching,
  approximatePopularMatching,
  dominantMatching,
  optimalDominantMatching,
  popularWithEasyConstraints,
} from '@popmatch/popular';
import {
  galeShapley,
  optimalStableMatching,
  proposeAdaptively,
  type Side,
  stableMatching,
} from '@popmatch/stable';
import { type Finding, foundOrNone, standingOf } from '../finding.js';
import { keepsAll } from '../input/previous.js';
import type { Question } from '../question.js';
import { isAdaptive } from '../ties/strict.js';

/** Stable matchings all have one size, and so have dominant ones, so size needs no optimiser. */
export function asksOnlyForSize({ objective, instance, previous }: Question): boolean {
  const isFree = !previous && !hasConstraints(instance.constraints);
  return isFree && (!objective || objective.measure === 'size');
}

/** The same lists without their minimums, which stability does not look at. */
export function withoutMinimums(instance: Instance): Instance {
  const { quotas } = instance;
  if (!quotas) return instance;
  const pools = quotas.pools.map((pool) => ({ ...pool, lowerQuota: 0 }));
  return { ...instance, quotas: { ...quotas, pools, lower: new Int32Array(instance.agentCount) } };
}

/** The stable or dominant matching that breaking the ties adaptively gives, whatever the minimums. */
export function adaptively({ instance, proposers }: Question, aim: 'stable' | 'dominant'): Finding {
  const [method, free] = ['adaptive-proposals', withoutMinimums(instance)];
  if (aim === 'stable') return foundOrNone(method, proposeAdaptively(free, 1, proposers).matching);
  const { matching, certificate, stable } = adaptiveDominantMatching(free, proposers);
  return { ...foundOrNone(method, matching, { certificate }), stable };
}

/** The stable matching that an answer is compared with. Ties that are not yet broken are so adaptively. */
export function stableBaseline(instance: Instance, proposers: Side): Matching | null {
  const free = withoutMinimums(instance);
  if (!isAdaptive(free) && !keepsTies(free)) return stableMatching(free, proposers);
  const broken: Instance = { ...free, tieBreak: { method: 'adaptive' } };
  return obstacleToAdaptive(broken)
    ? stableMatching(broken, proposers)
    : proposeAdaptively(broken, 1, proposers).matching;
}

export function stableInMarket(question: Question): Finding {
  const { instance, weights = null, proposers } = question;
  return asksOnlyForSize(question)
    ? (question.adapted?.stable ?? foundOrNone('gale-shapley', galeShapley(instance, proposers)))
    : foundOrNone('rotations', optimalStableMatching(instance, weights, proposers));
}

export function dominantInMarket(question: Question): Finding {
  const { instance, weights = null, proposers } = question;
  if (!asksOnlyForSize(question))
    return foundOrNone(
      'two-level-rotations',
      optimalDominantMatching(instance, weights, proposers),
    );
  if (question.adapted?.dominant) return question.adapted.dominant;
  const { matching, certificate, stable } = dominantMatching(instance, proposers);
  return { ...foundOrNone('two-level-proposals', matching, { certificate }), stable };
}

/** Stable matchings are the smallest popular ones, and dominant matchings the largest. */
export function extremePopular(question: Question): Finding {
  return (question.objective?.sense === 'minimize' ? stableInMarket : dominantInMarket)(question);
}

/** The exact search for fewer moves is tried on markets with up to this many acceptable pairs. */
const MOST_SEARCHED_PAIRS = 2000;

/** The dominant matching that moves the fewest. Another popular matching of its size may move fewer. */
export function nearestDominant(question: Question): Finding | null {
  const { instance, previous } = question;
  const finding = dominantInMarket(question);
  if (previous && finding.matching && keepsAll(instance, previous, finding.matching))
    return finding;
  const isSmall =
    instance.twin.length / 2 <= MOST_SEARCHED_PAIRS && singleSeatSide(instance) !== null;
  return isSmall ? null : { ...finding, optimal: false };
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

// The questions about two-sided markets that have polynomial answers.
import { InputError, type Instance, type Matching } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import {
  hasConstraints,
  keepsTies,
  obstacleToAdaptive,
  singleSeatSide,
} from '@popmatch/graph-core/internal/model';
import { runWithin, type Steps } from '@popmatch/graph-core/internal/steps';
import { dominantMatching, popularWithEasyConstraints } from '@popmatch/popular';
import { approximationSteps, certified, optimalDominantSteps } from '@popmatch/popular/internal';
import { galeShapley, proposeAdaptively, type Side, stableMatching } from '@popmatch/stable';
import { adaptiveSteps, optimalStableSteps } from '@popmatch/stable/internal';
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

export const BREAKING_TIES = 'Breaking the ties';

/** The stable or dominant matching that breaking the ties adaptively gives, whatever the minimums. */
export function* adaptively(
  { instance, proposers }: Question,
  aim: 'stable' | 'dominant',
): Steps<Finding> {
  const [method, free] = ['adaptive-proposals', withoutMinimums(instance)];
  const proposals = yield* adaptiveSteps(free, aim === 'stable' ? 1 : 2, proposers);
  if (aim === 'stable') return foundOrNone(method, proposals.matching);
  const { matching, certificate, stable } = certified(free, proposals, proposers);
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

const ROTATING = 'Choosing among the rotations';

export async function stableInMarket(question: Question): Promise<Finding> {
  const { instance, weights = null, proposers, overtime, adapted } = question;
  if (asksOnlyForSize(question))
    return adapted?.stable ?? foundOrNone('gale-shapley', galeShapley(instance, proposers));
  const steps = optimalStableSteps(instance, weights, proposers);
  return foundOrNone('rotations', await runWithin(overtime, ROTATING, steps));
}

export async function dominantInMarket(question: Question): Promise<Finding> {
  const { instance, weights = null, proposers, overtime, adapted } = question;
  if (!asksOnlyForSize(question)) {
    const steps = optimalDominantSteps(instance, weights, proposers);
    return foundOrNone('two-level-rotations', await runWithin(overtime, ROTATING, steps));
  }
  if (adapted?.dominant) return adapted.dominant;
  const { matching, certificate, stable } = dominantMatching(instance, proposers);
  return { ...foundOrNone('two-level-proposals', matching, { certificate }), stable };
}

/** Stable matchings are the smallest popular ones, and dominant matchings the largest. */
export function extremePopular(question: Question): Promise<Finding> {
  return (question.objective?.sense === 'minimize' ? stableInMarket : dominantInMarket)(question);
}

/** The exact search for fewer moves is tried on markets with up to this many acceptable pairs. */
const MOST_SEARCHED_PAIRS = 2000;

/** The dominant matching that moves the fewest. Another popular matching of its size may move fewer. */
export async function nearestDominant(question: Question): Promise<Finding | null> {
  const { instance, previous } = question;
  const finding = await dominantInMarket(question);
  if (previous && finding.matching && keepsAll(instance, previous, finding.matching))
    return finding;
  const isSmall =
    instance.twin.length / 2 <= MOST_SEARCHED_PAIRS && singleSeatSide(instance) !== null;
  return isSmall ? null : finding;
}

/** Settles the constraints that the popular pairs decide, or that a stable or dominant matching meets. */
export async function popularByPairs(question: Question): Promise<Finding | null> {
  const { instance, objective, proposers } = question;
  const easy = popularWithEasyConstraints(instance, proposers);
  if (easy.status === 'none') return foundOrNone('popular-pairs', null);
  if (easy.status === 'found' && !objective) return foundOrNone('popular-pairs', easy.matching);
  for (const route of objective ? [extremePopular] : [dominantInMarket, stableInMarket]) {
    const finding = await route(question);
    if (finding.status === 'found') return finding;
  }
  return null;
}

export async function approximately(question: Question): Promise<Finding> {
  const { instance, objective, weights, proposers, overtime } = question;
  if (!weights || objective?.sense !== 'maximize') {
    const problem = 'The method approximate without an objective to maximize is not supported.';
    throw new InputError('UNSUPPORTED', problem, advice`Use ${setting('maximize', 'cost')}.`);
  }
  const steps = approximationSteps(instance, weights, proposers);
  const { matching, bound } = await runWithin(overtime, ROTATING, steps);
  return { ...foundOrNone('approximate', matching), ...standingOf(weights, matching, bound) };
}

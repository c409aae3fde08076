// The kinds that are best by sums, and need no vote. The flows come first. Where their answer breaks a rule
// that they cannot follow, it bounds and starts the search, which has the same aims as its goals.
import type { NoAllocation } from '@popmatch/allocation';
import { spreadLuck, verifyEvent } from '@popmatch/allocation/internal';
import type { Instance, Matching, Unknown } from '@popmatch/graph-core';
import { flowInstanceOf, type Scene, sceneOf } from '@popmatch/graph-core/internal/event';
import { runWithin, stoppedBy } from '@popmatch/graph-core/internal/steps';
import type { Best, Goal } from '@popmatch/search/internal-events';
import type { Finding } from '../finding.js';
import { ANY_EVENT, has } from '../needs.js';
import { proofFault } from '../proof/parts/index.js';
import type { Proof } from '../proof/proof.js';
import { LARGEST, type Question } from '../question.js';
import { valueOf } from '../result/figures.js';
import { LEAST_RANK, notFound } from './allocation.js';
import { conflictIn, withConflict } from './conflict.js';
import { goalsOf, isTotalRank, neutralityOf } from './event-goals.js';
import { withMargin } from './margin.js';
import { byWeights, type Route, type Support } from './route.js';

/** One such kind, for the flows and for the search. */
export interface ByAim {
  /** With the question's weights as its last aim. */
  readonly byFlow: (flow: Instance, question: Question) => Promise<Finding>;
  /** The aims, as costs on the entries of the scene. */
  readonly goals: (scene: Scene) => Goal[];
  /** Whether the priorities are among those. */
  readonly isInTurn?: boolean;
}

/** What a flow found, with its proof in the place that `proofOf` gives it. */
export function flowFinding<Evidence>(
  outcome: { status: 'found'; matching: Matching; proof: Evidence } | NoAllocation | Unknown,
  proofOf: (evidence: Evidence) => Proof,
): Finding {
  if (outcome.status !== 'found') return notFound('flow', outcome);
  return {
    status: 'found',
    method: 'flow',
    matching: outcome.matching,
    proof: proofOf(outcome.proof),
  };
}

/** How good an allocation could still be, when the search was stopped. `ideal` is the best that the flows allow. */
function boundsOf(
  instance: Instance,
  goals: readonly Goal[],
  ideal: Matching,
  { best, open }: Extract<Best, Unknown>,
): Partial<Finding> {
  const [first, second] = goals;
  const placesMost = 'place' in first && first.place.length === instance.groups[0].end;
  if (!placesMost) return {};
  if (open.goal === 0 && best?.length !== ideal.length)
    return { openGoal: LARGEST, optimal: best && false, bound: valueOf(instance, 'size', ideal) };
  if (!best || !second || !isTotalRank(second)) return {};
  const least = Math.max(
    best.length === ideal.length ? valueOf(instance, 'rank', ideal) : 0,
    open.goal === 1 ? open.bound : 0,
  );
  const own = valueOf(instance, 'rank', best);
  return {
    openGoal: LEAST_RANK,
    optimal: open.goal > 1,
    bound: open.goal > 1 ? undefined : Math.min(own, least),
  };
}

async function bySearch(
  question: Question,
  aim: ByAim,
  ideal: Finding & { matching: Matching },
): Promise<Finding> {
  const { instance, budget, seed } = question;
  const goals = goalsOf(question, aim.goals(sceneOf(instance)), aim.isInTurn);
  const { searchEvent } = await import('@popmatch/search/internal-events');
  const found = await searchEvent(instance, { goals, ideal: ideal.matching, budget, seed });
  if (found.status === 'none') return conflictIn(question);
  const matching = found.status === 'found' ? found.matching : found.best;
  // The prices of one best allocation prove every other.
  const isProved =
    matching && ideal.proof && proofFault({ instance, matching, proof: ideal.proof }) === null;
  const proof = isProved ? ideal.proof : {};
  if (found.status === 'found')
    return { status: 'found', method: 'search', matching: found.matching, proof };
  const { reason, message } = found;
  return {
    status: 'unknown',
    method: 'search',
    matching,
    proof,
    reason,
    message,
    ...boundsOf(instance, goals, ideal.matching, found),
  };
}

async function withLuckSpread(
  question: Question,
  aim: ByAim,
  finding: Finding & { matching: Matching },
): Promise<Finding> {
  const { instance, budget } = question;
  const steps = spreadLuck(
    instance,
    finding.matching,
    neutralityOf(question, aim.isInTurn ? [] : aim.goals(sceneOf(instance))),
  );
  try {
    return { ...finding, matching: await runWithin(budget, 'Spreading the luck', steps) };
  } catch (error) {
    const { reason, message } = stoppedBy(error);
    return {
      ...finding,
      stopped: reason,
      message: `${message} The worst-off might have done better.`,
    };
  }
}

/** The best allocation by an aim, without its margin. */
export async function bestByAim(question: Question, aim: ByAim): Promise<Finding> {
  const { instance, overtime } = question;
  const isHard = has(instance, 'hard-rules');
  const ideal = await aim.byFlow(
    flowInstanceOf(instance),
    isHard ? { ...question, budget: overtime } : question,
  );
  const { matching } = ideal;
  if (ideal.status === 'none') return withConflict(question, ideal);
  if (!matching || (ideal.status !== 'found' && !isHard)) return ideal;
  const found =
    isHard && verifyEvent(instance, matching) !== null
      ? await bySearch(question, aim, { ...ideal, matching })
      : ideal;
  const hasLuck = found.status === 'found' && has(instance, 'several-places');
  return hasLuck && found.matching
    ? withLuckSpread(question, aim, { ...found, matching: found.matching })
    : found;
}

/** `takes` is all that the kind can be asked with. */
export function aimRoutes(aim: ByAim, { only = [], takes }: Support): Route[] {
  const solve = async (question: Question): Promise<Finding> => {
    const { matching, ...found } = await bestByAim(question, aim);
    return found.status === 'found' && matching
      ? withMargin(question, { ...found, matching })
      : { ...found, matching };
  };
  return [
    byWeights({
      only,
      takes: takes.filter((need) => need !== 'hard-rules'),
      speed: 'fast',
      honours: ['seed', 'even'],
      solve,
    }),
    byWeights({
      only: ['one-side', 'hard-rules'],
      takes: ANY_EVENT,
      speed: 'hard',
      honours: ['seed', 'even'],
      solve,
    }),
  ];
}

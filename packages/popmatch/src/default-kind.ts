// The answer when no kind is named. It is popular where it can be, and its kind says whether it is.
import { Budget, type BudgetOptions, type Instance } from '@popmatch/graph-core';
import { overtimeOf } from '@popmatch/graph-core/internal/steps';
import type { Answer } from './answer.js';
import { answerTo } from './answering.js';
import { DEFAULT_KIND, type Kind } from './kinds/names.js';
import { routesFor } from './kinds/support.js';
import { has } from './needs.js';
import { statedMarginIn } from './proof/proof.js';
import type { Question } from './question.js';

const NEAREST: Kind = 'near-popular';

/** With several places each, no method for the vote is known. */
const FOR_SEVERAL: Kind = 'least-rank';

export const FOR_A_LOTTERY: Kind = 'maximum';

/** The kind that the default has if all goes well. */
export const usualKindFor = (instance: Instance): Kind =>
  has(instance, 'several-places') ? FOR_SEVERAL : DEFAULT_KIND;

export const isDefaultKind = (kind: unknown, instance: Instance): boolean =>
  has(instance, 'several-places')
    ? kind === FOR_SEVERAL
    : kind === DEFAULT_KIND || kind === NEAREST;

/** The search for a popular matching gets this long, and at most half of the time, before the nearest will do. */
const SEARCH_SECONDS = 20;

/** Whoever has places to fill needs an answer, so only the nearest is asked for. It is popular if any is. */
export function defaultKindFor({ instance, isMarginMinimized, isLottery, method }: Question): Kind {
  if (isLottery) return FOR_A_LOTTERY;
  if (has(instance, 'several-places')) return FOR_SEVERAL;
  return isMarginMinimized || (instance.oneSided && method === 'auto') ? NEAREST : DEFAULT_KIND;
}

async function nearest(question: Question): Promise<Answer> {
  const answer = await answerTo(NEAREST, question);
  const { matching, proof } = answer;
  const isPopular =
    !matching ||
    (statedMarginIn(proof) === 0 &&
      (proof.optimum?.aim !== 'size' || has(question.instance, 'hard-rules')));
  return isPopular && !question.isMarginMinimized ? { ...answer, kind: DEFAULT_KIND } : answer;
}

async function popularOrNearest(question: Question, options: BudgetOptions): Promise<Answer> {
  if (routesFor(NEAREST, question).length === 0) return answerTo(DEFAULT_KIND, question);
  if (routesFor(DEFAULT_KIND, question).length === 0) return nearest(question);
  const timeLimit = Math.min(SEARCH_SECONDS, question.budget.secondsLeft() / 2);
  const budget = new Budget({ ...options, timeLimit });
  const isHard = routesFor(DEFAULT_KIND, question).every(({ speed }) => speed !== 'fast');
  const first = isHard
    ? { ...question, budget, overtime: overtimeOf(budget, question.instance) }
    : question;
  const popular = await answerTo(DEFAULT_KIND, first);
  if (!isHard || popular.matching || popular.reason === 'aborted') return popular;
  const near = await nearest(question);
  if (!near.proof.rival) return near;
  if (popular.status === 'none') return { ...near, noPopular: true };
  const message = `${popular.message} A popular matching may still exist.`;
  return { ...near, stopped: popular.reason, message };
}

/** With `orNearest`, roommates and kept ties get an answer too when no popular one is found. */
export function defaultAnswer(
  question: Question,
  options: BudgetOptions & { readonly orNearest?: boolean },
): Promise<Answer> {
  const kind = defaultKindFor(question);
  if (kind !== DEFAULT_KIND) return kind === NEAREST ? nearest(question) : answerTo(kind, question);
  return options.orNearest ? popularOrNearest(question, options) : answerTo(DEFAULT_KIND, question);
}

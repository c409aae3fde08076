// Markets in which places have minimums, or supervisors who rank.
import { verifyAllocation } from '@popmatch/allocation';
import { runWithin, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { popularWithQuotasSteps } from '@popmatch/popular/internal';
import { type Finding, findingOf, foundOrNone } from '../finding.js';
import type { Route } from '../kinds/spec.js';
import { SUPERVISED } from '../needs.js';
import { type Question, withObjective } from '../question.js';
import { unmetQuotas } from './allocation.js';
import { dominantInMarket, stableInMarket, withoutMinimums } from './market.js';

async function popularWithMinimums(question: Question): Promise<Finding> {
  const { instance, proposers, budget, adapted } = question;
  const ready = adapted?.dominant;
  if (ready?.matching && verifyAllocation(instance, ready.matching) === null) return ready;
  const method = 'proposals-with-quotas';
  try {
    const steps = popularWithQuotasSteps(instance, proposers);
    const found = await runWithin(budget, 'Filling the minimums', steps);
    if (!found) return (await unmetQuotas(question)) ?? foundOrNone(method, null);
    const { matching, certificate, stable } = found;
    return { ...foundOrNone(method, matching, { certificate }), stable };
  } catch (error) {
    return findingOf(method, stoppedBy(error));
  }
}

/** Every stable matching gives each place the same load, so all meet the minimums or none does. */
export async function stableWithMinimums(question: Question): Promise<Finding> {
  const { instance } = question;
  const finding = stableInMarket({ ...question, instance: withoutMinimums(instance) });
  if (!finding.matching || verifyAllocation(instance, finding.matching) === null) return finding;
  const none = foundOrNone(finding.method, null, { shortStable: finding.matching });
  return (await unmetQuotas(question)) ?? none;
}

/** For a method with no weights: the answer is the usual one, and is not known to move the fewest. */
export const whateverMoves =
  (solve: (question: Question) => Finding | Promise<Finding>): Route['solve'] =>
  async (question) => {
    const finding = await solve(withObjective({ ...question, previous: undefined }));
    return question.previous ? { ...finding, optimal: false } : finding;
  };

/** A largest popular matching under minimums, or under supervisors. */
export const QUOTA_ROUTES: Route[] = [
  {
    only: ['lower-quotas'],
    takes: ['capacities', 'previous'],
    speed: 'fast',
    solve: whateverMoves(popularWithMinimums),
  },
  {
    only: ['supervisors'],
    takes: [...SUPERVISED, 'previous'],
    speed: 'fast',
    solve: whateverMoves(dominantInMarket),
  },
];

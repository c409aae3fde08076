// Markets in which places have minimums, or supervisors who rank.
import { verifyAllocation } from '@popmatch/allocation';
import { runWithin } from '@popmatch/graph-core/internal/steps';
import { popularUnderSupervisorsSteps, popularWithQuotasSteps } from '@popmatch/popular/internal';
import { type Finding, foundOrNone, unlessStopped } from '../finding.js';
import { SUPERVISED } from '../needs.js';
import type { Question } from '../question.js';
import { unmetQuotas } from './allocation.js';
import { dominantInMarket, stableInMarket, withoutMinimums } from './market.js';

import type { Route } from './route.js';

const [METHOD, STAGE] = ['proposals-with-quotas', 'Filling the minimums'];

async function popularWithMinimums(question: Question): Promise<Finding> {
  const { instance, proposers, budget, adapted } = question;
  const ready = adapted?.dominant;
  if (ready?.matching && verifyAllocation(instance, ready.matching) === null) return ready;
  return unlessStopped(METHOD, async () => {
    const found = await runWithin(budget, STAGE, popularWithQuotasSteps(instance, proposers));
    if (!found) return (await unmetQuotas(question)) ?? foundOrNone(METHOD, null);
    const { matching, certificate, stable } = found;
    return { ...foundOrNone(METHOD, matching, { certificate }), stable };
  });
}

/** The usual answer if it meets the minimums, and otherwise the supervisors' offers on more levels. */
async function supervisedWithMinimums(question: Question): Promise<Finding> {
  const { instance, budget } = question;
  const usual = await dominantInMarket({ ...question, instance: withoutMinimums(instance) });
  if (usual.matching && verifyAllocation(instance, usual.matching) === null) return usual;
  return (
    (await unmetQuotas(question)) ??
    unlessStopped(METHOD, async () => {
      const steps = popularUnderSupervisorsSteps(instance);
      const { matching, certificate } = await runWithin(budget, STAGE, steps);
      return foundOrNone(METHOD, matching, { certificate });
    })
  );
}

/** Every stable matching gives each place the same load, so all meet the minimums or none does. */
export async function stableWithMinimums(question: Question): Promise<Finding> {
  const { instance } = question;
  const finding = await stableInMarket({ ...question, instance: withoutMinimums(instance) });
  if (!finding.matching || verifyAllocation(instance, finding.matching) === null) return finding;
  const none = foundOrNone(finding.method, null, { shortStable: finding.matching });
  return (await unmetQuotas(question)) ?? none;
}

const byProposals = { speed: 'fast', honours: ['proposers'] } as const;

/** A largest popular matching under minimums, under supervisors, or under both. */
export const QUOTA_ROUTES: Route[] = [
  { ...byProposals, only: ['lower-quotas'], takes: ['capacities'], solve: popularWithMinimums },
  { ...byProposals, only: ['supervisors'], takes: SUPERVISED, solve: dominantInMarket },
  {
    ...byProposals,
    only: ['supervisors', 'lower-quotas'],
    takes: SUPERVISED,
    solve: supervisedWithMinimums,
  },
];

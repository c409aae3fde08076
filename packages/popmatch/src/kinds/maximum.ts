import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { runWithin } from '@popmatch/graph-core/internal/steps';
import { popularMaximumSteps } from '@popmatch/popular/internal';
import { LISTED, MOST_PLACED, TOTAL_RANK, votesAmongLargest } from '../explain/aims.js';
import { type Finding, foundOrNone, unlessStopped } from '../finding.js';
import { byPrices } from '../methods/allocation.js';
import { eventRoute } from '../methods/event-vote.js';
import { popularAllocations } from '../methods/listers.js';
import { lotteryRoute } from '../methods/lottery.js';
import { ANY_GOAL, byWeights } from '../methods/route.js';
import { ONE_SIDED } from '../needs.js';
import { claimsOfMargin } from '../proof/claims.js';
import type { Question } from '../question.js';
import { everywhere, type KindSpec, withTwoGroups } from './spec.js';

function onManyLevels(question: Question): Promise<Finding> {
  const { instance, proposers, budget, objective, previous, weights } = question;
  const method = 'multi-level-proposals';
  const isWeighted = previous !== undefined || objective?.measure !== 'size';
  const steps = popularMaximumSteps(instance, proposers, isWeighted ? weights : undefined);
  return unlessStopped(method, async () => {
    const { matching, certificate } = await runWithin(budget, 'Proposing on higher levels', steps);
    return foundOrNone(method, matching, { maximum: certificate });
  });
}

const inMarket = { speed: 'fast', honours: ['proposers'], solve: onManyLevels } as const;
const oneSided = {
  only: ['one-side'],
  honours: ['seed'],
  solve: (question: Question) => byPrices(question, true),
} as const;

export const maximum: KindSpec = {
  meaning: 'As many pairs as possible, and no matching of that size would win a vote against it.',
  title: 'Maximum matching that is popular among those of its size',
  label: 'Most placed, and unbeaten among those',
  isDefinedFor: everywhere,
  isOfferedFor: withTwoGroups,
  routes: [
    { ...inMarket, takes: [...ANY_CAPACITIES, 'size'] },
    byWeights({ ...inMarket, takes: ['capacities', 'size', 'cost-or-rank'] }),
    { ...oneSided, takes: ONE_SIDED, speed: 'fast', honours: ['seed', 'even'] },
    byWeights({ ...oneSided, takes: [...ONE_SIDED, ...ANY_GOAL], speed: 'hard' }),
    eventRoute('maximum'),
    lotteryRoute(true),
  ],
  listers: [popularAllocations(true)],
  searchKind: null,
  ties: 'dominant',
  claims: (proof) => (proof.lottery ? ['maximumLottery', ...claimsOfMargin(proof)] : ['maximum']),
  shows: [],
  promise: ({ vote, proviso }) =>
    `It places as many as can be, and no other that does so would win ${vote}${proviso}.`,
  aims: ({ instance, answer: { proof }, objective, moves }) =>
    proof.maximumPrices
      ? [
          MOST_PLACED,
          votesAmongLargest(instance, proof.maximumPrices.votes),
          ...objective,
          ...moves,
          LISTED,
          TOTAL_RANK,
        ]
      : [MOST_PLACED],
  hints: [],
};

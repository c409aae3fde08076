import { rankMaximalAllocation } from '@popmatch/allocation';
import { keepRankMaximal } from '@popmatch/allocation/internal';
import { type Aim, LISTED } from '../explain/aims.js';
import type { Finding } from '../finding.js';
import { notFound } from '../methods/allocation.js';
import { withMargin } from '../methods/margin.js';
import { byWeights } from '../methods/route.js';
import { ONE_SIDED } from '../needs.js';
import { claimsOfMargin } from '../proof/claims.js';
import type { Question } from '../question.js';
import { thoughItLoses } from './shared.js';
import { type KindSpec, whereOneSideRanks } from './spec.js';

async function rankByRank(question: Question): Promise<Finding> {
  const outcome = await rankMaximalAllocation(question.instance, question);
  if (outcome.status !== 'found') return notFound('flow', outcome);
  const proof = { optimum: { aim: 'rank-maximal' as const, ...outcome.proof } };
  return withMargin(question, {
    status: 'found',
    method: 'flow',
    matching: outcome.matching,
    proof,
  });
}

const BEST_RANKS_FIRST: Aim = {
  keep: keepRankMaximal,
  loss: 'give fewer first choices, or as many and fewer second choices, and so on',
  kept: 'gives as many of each choice',
};

export const rankMaximal: KindSpec = {
  meaning: 'When one side ranks: the most first choices, then the most second choices, and so on.',
  title: 'Rank-maximal matching',
  label: 'Most first choices',
  isDefinedFor: whereOneSideRanks,
  isOfferedFor: whereOneSideRanks,
  routes: [
    byWeights({
      only: ['one-side'],
      takes: [...ONE_SIDED, 'constraints'],
      speed: 'fast',
      honours: ['seed'],
      solve: rankByRank,
    }),
  ],
  listers: [],
  searchKind: null,
  ties: 'as-ranks',
  claims: (proof) => ['rankMaximal', ...claimsOfMargin(proof)],
  shows: ['margin'],
  promise: (terms) =>
    `It gives the most first choices, then the most second choices, and so on${thoughItLoses(terms)}.`,
  aims: ({ moves }) => [BEST_RANKS_FIRST, ...moves, LISTED],
  hints: [],
};

import { rankMaximalAllocation } from '@popmatch/allocation';
import type { Finding } from '../finding.js';
import { notFound, proofOfItsMargin } from '../methods/allocation.js';
import { ONE_SIDED } from '../needs.js';
import { claimsOfMargin } from '../proof/claims.js';
import type { Question } from '../question.js';
import type { KindSpec } from './spec.js';

async function rankByRank(question: Question): Promise<Finding> {
  const outcome = await rankMaximalAllocation(question.instance, question);
  if (outcome.status !== 'found') return notFound('flow', outcome);
  const { matching } = outcome;
  const optimum = { aim: 'rank-maximal' as const, ...outcome.proof };
  const proof = { ...proofOfItsMargin(question, matching), optimum };
  return { status: 'found', method: 'flow', matching, proof };
}

export const rankMaximal: KindSpec = {
  meaning: 'When one side ranks: the most first choices, then the most second choices, and so on.',
  title: 'Rank-maximal matching',
  routes: [
    {
      only: ['one-side'],
      takes: [...ONE_SIDED, 'constraints', 'previous'],
      speed: 'fast',
      solve: rankByRank,
    },
  ],
  claims: (proof) => ['rankMaximal', ...claimsOfMargin(proof)],
  shows: ['margin'],
};

import { leastRankAllocation } from '@popmatch/allocation';
import { weightsOf } from '@popmatch/graph-core';
import type { Finding } from '../finding.js';
import { thenFewestMoves } from '../input/previous.js';
import { LEAST_RANK, notFound, proofOfItsMargin } from '../methods/allocation.js';
import { TWO_GROUPS } from '../needs.js';
import { claimsOfMargin } from '../proof/claims.js';
import type { Question } from '../question.js';
import type { KindSpec } from './spec.js';

async function byFlow(question: Question): Promise<Finding> {
  const { instance, previous, budget, seed } = question;
  const plain = await leastRankAllocation(instance, { budget, seed });
  if (plain.status !== 'found') return notFound('flow', plain);
  // The prices of one best allocation prove every other, and so the one that moves the fewest.
  const weights = previous && thenFewestMoves(instance, weightsOf(instance, LEAST_RANK), previous);
  const chosen = weights ? await leastRankAllocation(instance, { budget, seed, weights }) : plain;
  if (chosen.status !== 'found') return notFound('flow', chosen);
  const { matching } = chosen;
  const optimum = { aim: 'least-rank' as const, ...plain.proof };
  const proof = { ...proofOfItsMargin(question, matching), optimum };
  return { status: 'found', method: 'flow', matching, proof };
}

export const leastRank: KindSpec = {
  meaning: 'Places the most, at the least total rank. It may lose a vote, and says by how much.',
  title: 'Least-rank matching',
  routes: [{ takes: [...TWO_GROUPS, 'constraints', 'previous'], speed: 'fast', solve: byFlow }],
  ties: 'as-ranks',
  claims: (proof) => ['leastRank', ...claimsOfMargin(proof)],
  shows: ['margin', 'ranks'],
};

import { leastRankAllocation } from '@popmatch/allocation';
import { type Instance, weightsOf } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { LISTED, MOST_PLACED, TOTAL_RANK } from '../explain/aims.js';
import type { Finding } from '../finding.js';
import { thenFewestMoves } from '../input/previous.js';
import { LEAST_RANK, notFound } from '../methods/allocation.js';
import { aimRoutes, flowFinding } from '../methods/by-aim.js';
import { mostPlaced, totalRank } from '../methods/event-goals.js';
import { bestAllocations } from '../methods/listers.js';
import { TWO_GROUPS } from '../needs.js';
import { claimsOfMargin } from '../proof/claims.js';
import type { Question } from '../question.js';
import { thoughItLoses } from './shared.js';
import { type Hint, type KindSpec, withTwoGroups } from './spec.js';

async function byFlow(
  flow: Instance,
  { instance, previous, budget, seed }: Question,
): Promise<Finding> {
  const outcome = await leastRankAllocation(flow, { budget, seed });
  const plain = flowFinding(outcome, (proof) => ({ optimum: { aim: 'least-rank', ...proof } }));
  if (plain.status !== 'found' || !previous) return plain;
  // The prices of one best allocation prove every other, and so the one that moves the fewest.
  const weights = thenFewestMoves(instance, weightsOf(instance, LEAST_RANK), previous);
  const chosen = await leastRankAllocation(flow, { budget, seed, weights });
  return chosen.status === 'found'
    ? { ...plain, matching: chosen.matching }
    : { ...notFound('flow', chosen), matching: plain.matching, proof: plain.proof };
}

/** Where the second group has long lists, its ranks outweigh those of the people who are placed. */
const bothRanksCount: Hint = ({ oneSided, groups, capacities }, { matching }) =>
  !oneSided &&
  !!matching &&
  capacities.subarray(0, groups[0].end).every((seats) => seats <= 1) &&
  advice`The total adds up the ranks of both groups. To count only those of the first, use ${setting('voters', groups[0].name)}.`;

export const leastRank: KindSpec = {
  meaning: 'Places the most, at the least total rank. It may lose a vote, and says by how much.',
  title: 'Least-rank matching',
  label: 'Most placed, best choices in total',
  isDefinedFor: withTwoGroups,
  isOfferedFor: withTwoGroups,
  routes: aimRoutes(
    { byFlow, goals: (scene) => [mostPlaced(scene), totalRank(scene)] },
    { takes: [...TWO_GROUPS, 'constraints'] },
  ),
  listers: [bestAllocations({ byFlow }, [MOST_PLACED, TOTAL_RANK])],
  searchKind: null,
  ties: 'as-ranks',
  claims: (proof) => ['leastRank', ...claimsOfMargin(proof)],
  shows: ['margin', 'ranks'],
  promise: (terms) =>
    `It places as many as can be, with the best choices in total${thoughItLoses(terms)}.`,
  aims: ({ moves }) => [MOST_PLACED, TOTAL_RANK, ...moves, LISTED],
  hints: [bothRanksCount],
};

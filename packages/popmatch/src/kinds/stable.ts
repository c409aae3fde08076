import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { ANY_CAPACITIES, keepsTies } from '@popmatch/graph-core/internal/model';
import { zeroCertificate } from '@popmatch/popular/internal';
import { stableMatchings } from '@popmatch/stable';
import { optimalStableSteps } from '@popmatch/stable/internal';
import { type Finding, foundOrNone } from '../finding.js';
import { searchRoutes } from '../methods/exact.js';
import { byLattice, searchListers } from '../methods/listers.js';
import { stableBaseline, stableInMarket } from '../methods/market.js';
import { stableWithMinimums } from '../methods/quotas.js';
import { irvingRoute, stableRoommates } from '../methods/roommates.js';
import { ANY_GOAL, byWeights, ifNone, type Support } from '../methods/route.js';
import { type Fallback, optimumBy } from '../methods/stopped.js';
import type { Question } from '../question.js';
import { popularRoomsMayExist } from './shared.js';
import { type Hint, type KindSpec, whereAllRank } from './spec.js';

/** However the ties are broken, a stable matching has no pair in which both would gain. */
function withTiesKept({ instance, proposers }: Question): Finding {
  return foundOrNone('adaptive-proposals', stableBaseline(instance, proposers));
}

const missesMinimums: Hint = (_, { proof }) =>
  !!proof.shortStable &&
  advice`The minimums can be met with blocking pairs: use ${setting('kind', 'popular')}, or ${setting('kind', 'envy-free')}, which leaves seats empty instead.`;

const KNOWN: Fallback = {
  inMarket: optimumBy(optimalStableSteps),
  amongRoommates: [stableRoommates],
};
const STRICT: Support = { takes: ['roommates', 'capacities'] };
const TIES_KEPT: Support = { only: ['ties'], takes: [] };
const byProposals = { speed: 'fast', honours: ['proposers'] } as const;
const takes = [...ANY_CAPACITIES, ...ANY_GOAL];

export const stable: KindSpec = {
  meaning: 'No two agents would both rather have each other.',
  title: 'Stable matching',
  label: 'No pair would break away',
  isDefinedFor: whereAllRank,
  isOfferedFor: whereAllRank,
  routes: [
    byWeights({ ...byProposals, takes, solve: stableInMarket }),
    byWeights({ ...byProposals, only: ['lower-quotas'], takes, solve: stableWithMinimums }),
    { ...byProposals, only: ['supervisors'], takes: ['capacities'], solve: stableInMarket },
    { ...byProposals, only: ['ties'], takes: ANY_CAPACITIES, solve: withTiesKept },
    ...searchRoutes('stable', KNOWN, TIES_KEPT),
    irvingRoute('fast', stableRoommates),
    ifNone(['roommates'], stableRoommates),
    ...searchRoutes('stable', KNOWN, STRICT),
  ],
  listers: [byLattice('rotations', stableMatchings), ...searchListers('stable', STRICT, TIES_KEPT)],
  searchKind: 'stable',
  ties: 'stable',
  // Where the indifferent abstain, a stable matching can lose a vote.
  prove: (instance, matching) =>
    keepsTies(instance) ? {} : { certificate: zeroCertificate(matching) },
  claims: ({ certificate }) => (certificate ? ['stable', 'popular'] : ['stable']),
  claimsOfNone: ({ partition, shortStable }) =>
    shortStable ? ['noStableMeets'] : partition && !partition.outgoing ? ['noStable'] : [],
  shows: [],
  promise: () => 'No two would both rather have each other than what they got.',
  aims: () => [],
  hints: [popularRoomsMayExist, missesMinimums],
};

import { ANY_CAPACITIES, keepsTies } from '@popmatch/graph-core/internal/model';
import { zeroCertificate } from '@popmatch/popular/internal';
import { stableMatchings } from '@popmatch/stable';
import { type Finding, foundOrNone } from '../finding.js';
import { searchRoutes } from '../methods/exact.js';
import { stableBaseline, stableInMarket } from '../methods/market.js';
import { stableWithMinimums, whateverMoves } from '../methods/quotas.js';
import { irvingRoutes, stableRoommates } from '../methods/roommates.js';
import type { Question } from '../question.js';
import { ANY_GOAL, type KindSpec } from './spec.js';

/** However the ties are broken, a stable matching has no pair in which both would gain. */
function withTiesKept({ instance, proposers }: Question): Finding {
  return foundOrNone('adaptive-proposals', stableBaseline(instance, proposers));
}

export const stable: KindSpec = {
  meaning: 'No two agents would both rather have each other.',
  title: 'Stable matching',
  routes: [
    { takes: [...ANY_CAPACITIES, ...ANY_GOAL], speed: 'fast', solve: stableInMarket },
    {
      only: ['lower-quotas'],
      takes: [...ANY_CAPACITIES, ...ANY_GOAL],
      speed: 'fast',
      solve: stableWithMinimums,
    },
    {
      only: ['supervisors'],
      takes: ['capacities', 'previous'],
      speed: 'fast',
      solve: whateverMoves(stableInMarket),
    },
    { only: ['ties'], takes: ANY_CAPACITIES, speed: 'fast', solve: withTiesKept },
    ...searchRoutes('stable', { only: ['ties'], takes: [] }),
    {
      only: ['ties', 'previous'],
      takes: ANY_CAPACITIES,
      speed: 'fast',
      solve: whateverMoves(withTiesKept),
    },
    ...irvingRoutes(stableRoommates),
    ...searchRoutes('stable', { takes: ['roommates', 'capacities'] }),
  ],
  ties: 'stable',
  // Where the indifferent abstain, a stable matching can lose a vote.
  prove: (instance, matching) =>
    keepsTies(instance) ? {} : { certificate: zeroCertificate(matching) },
  claims: ({ certificate }) => (certificate ? ['stable', 'popular'] : ['stable']),
  claimsOfNone: ({ partition, shortStable }) =>
    shortStable ? ['noStableMeets'] : partition && !partition.outgoing ? ['noStable'] : [],
  searchKind: 'stable',
  lattice: { method: 'rotations', matchings: stableMatchings },
};

import { ANY_CAPACITIES } from '@popmatch/graph-core/internal';
import { zeroCertificate } from '@popmatch/popular/internal';
import { stableMatchings } from '@popmatch/stable';
import { searchRoutes } from '../methods/exact.js';
import { stableInMarket } from '../methods/market.js';
import { irvingRoutes, stableRoommates } from '../methods/roommates.js';
import { ANY_GOAL, type KindSpec } from './spec.js';

export const stable: KindSpec = {
  meaning: 'No two agents would both rather have each other.',
  title: 'Stable matching',
  routes: [
    { takes: [...ANY_CAPACITIES, ...ANY_GOAL], speed: 'fast', solve: stableInMarket },
    ...irvingRoutes(stableRoommates),
    ...searchRoutes('stable'),
  ],
  prove: (_, matching) => ({ certificate: zeroCertificate(matching) }),
  claims: ({ certificate }) => (certificate ? ['stable', 'popular'] : ['stable']),
  claimsOfNone: ({ partition }) => (partition && !partition.outgoing ? ['noStable'] : []),
  searchKind: 'stable',
  lattice: { method: 'rotations', matchings: stableMatchings },
};

import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { searchRoutes } from '../methods/exact.js';
import { dominantInMarket } from '../methods/market.js';
import { irvingRoutes, stronglyDominantRoommates } from '../methods/roommates.js';
import { proveStanding } from '../proof/prove.js';
import { dominant } from './dominant.js';
import { ANY_GOAL, type KindSpec } from './spec.js';

export const stronglyDominant: KindSpec = {
  meaning: 'Dominant, with a witness of ±1. In a market this is the same as dominant.',
  title: 'Strongly dominant matching',
  routes: [
    { takes: [...ANY_CAPACITIES, ...ANY_GOAL], speed: 'fast', solve: dominantInMarket },
    ...irvingRoutes(stronglyDominantRoommates),
    ...searchRoutes('strongly-dominant', { takes: ['roommates', 'capacities'] }),
  ],
  prove: proveStanding,
  claims: () => ['stronglyDominant'],
  claimsOfNone: ({ partition }) => (partition?.outgoing ? ['noStronglyDominant'] : []),
  shows: ['partition'],
  searchKind: 'strongly-dominant',
  lattice: dominant.lattice,
};

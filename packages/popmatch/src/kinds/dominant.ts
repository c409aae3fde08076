import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { dominantMatchings } from '@popmatch/popular';
import { searchRoutes } from '../methods/exact.js';
import { dominantInMarket } from '../methods/market.js';
import { roommatesShortcut } from '../methods/roommates.js';
import { noneAmongOddComplete } from '../proof/claims.js';
import { proveStanding } from '../proof/prove.js';
import { ANY_GOAL, type KindSpec } from './spec.js';

export const dominant: KindSpec = {
  meaning: 'Popular, and every larger matching would lose a vote against it.',
  title: 'Dominant matching',
  routes: [
    { takes: [...ANY_CAPACITIES, ...ANY_GOAL], speed: 'fast', solve: dominantInMarket },
    roommatesShortcut('dominant'),
    ...searchRoutes('dominant', { takes: ['roommates', 'capacities'] }),
  ],
  prove: proveStanding,
  claims: () => ['dominant'],
  claimsOfNone: noneAmongOddComplete,
  searchKind: 'dominant',
  lattice: { method: 'two-level-rotations', matchings: dominantMatchings },
};

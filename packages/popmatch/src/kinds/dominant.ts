import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { dominantMatchings } from '@popmatch/popular';
import { optimalDominantSteps } from '@popmatch/popular/internal';
import { popularAims } from '../explain/aims.js';
import { searchRoutes } from '../methods/exact.js';
import { byLattice, searchListers } from '../methods/listers.js';
import { dominantInMarket } from '../methods/market.js';
import {
  dominantRoommates,
  irvingRoute,
  NO_POPULAR_ROOMS,
  stableAndDominant,
  stronglyDominantRoommates,
} from '../methods/roommates.js';
import { ANY_GOAL, byWeights, type Support } from '../methods/route.js';
import { optimumBy } from '../methods/stopped.js';
import { noneAmongOddComplete } from '../proof/claims.js';
import { proveStanding } from '../proof/prove.js';
import { popularRoomsMayExist, promiseOfPopular } from './shared.js';
import { type KindSpec, nowhere, whereAllRank } from './spec.js';

/** In a market, the dominant matchings are the strongly dominant ones too. */
export const IN_MARKET = {
  route: byWeights({
    takes: [...ANY_CAPACITIES, ...ANY_GOAL],
    speed: 'fast',
    honours: ['proposers'],
    solve: dominantInMarket,
  }),
  lister: byLattice('two-level-rotations', dominantMatchings),
  known: optimumBy(optimalDominantSteps),
};

const SEARCHED: Support = { takes: ['roommates', 'capacities'] };

export const dominant: KindSpec = {
  meaning: 'Popular, and every larger matching would lose a vote against it.',
  title: 'Dominant matching',
  label: 'Loses no vote, and beats all that place more',
  isDefinedFor: whereAllRank,
  isOfferedFor: nowhere,
  routes: [
    IN_MARKET.route,
    irvingRoute('shortcut', dominantRoommates),
    NO_POPULAR_ROOMS,
    ...searchRoutes(
      'dominant',
      { inMarket: IN_MARKET.known, amongRoommates: [stronglyDominantRoommates, stableAndDominant] },
      SEARCHED,
    ),
  ],
  listers: [IN_MARKET.lister, ...searchListers('dominant', SEARCHED)],
  searchKind: 'dominant',
  ties: 'dominant',
  prove: proveStanding,
  claims: () => ['dominant'],
  claimsOfNone: noneAmongOddComplete,
  shows: [],
  promise: promiseOfPopular,
  aims: popularAims,
  hints: [popularRoomsMayExist],
};

import { searchRoutes } from '../methods/exact.js';
import { searchListers } from '../methods/listers.js';
import { NO_POPULAR_ROOMS } from '../methods/roommates.js';
import { boundOfPopular, type Fallback } from '../methods/stopped.js';
import { noneAmongOddComplete } from '../proof/claims.js';
import { proveStanding } from '../proof/prove.js';
import { popularRoomsMayExist, promiseOfPopular } from './shared.js';
import { type KindSpec, nowhere, whereAllRank } from './spec.js';

/** No polynomial algorithm finds such a matching, but the bound on all popular ones holds. */
const BOUND_ALONE: Fallback = {
  *inMarket(...known) {
    yield* boundOfPopular(...known);
  },
  amongRoommates: [],
};

export const intermediate: KindSpec = {
  meaning: 'Popular, but neither stable nor dominant.',
  title: 'Popular matching that is neither stable nor dominant',
  label: 'Loses no vote, and lies between stable and dominant',
  isDefinedFor: whereAllRank,
  isOfferedFor: nowhere,
  routes: [
    NO_POPULAR_ROOMS,
    ...searchRoutes('intermediate', BOUND_ALONE, { takes: ['roommates'] }),
  ],
  listers: searchListers('intermediate', { takes: ['roommates'] }),
  searchKind: 'intermediate',
  ties: 'dominant',
  prove: proveStanding,
  claims: () => ['popular', 'unstable', 'notDominant'],
  claimsOfNone: noneAmongOddComplete,
  shows: [],
  promise: promiseOfPopular,
  aims: () => [],
  hints: [popularRoomsMayExist],
};

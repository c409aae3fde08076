import { searchRoutes } from '../methods/exact.js';
import { searchListers } from '../methods/listers.js';
import { irvingRoute, stronglyDominantRoommates } from '../methods/roommates.js';
import { ifNone, type Support } from '../methods/route.js';
import { dominant, IN_MARKET } from './dominant.js';
import type { KindSpec } from './spec.js';

const SEARCHED: Support = { takes: ['roommates', 'capacities'] };

export const stronglyDominant: KindSpec = {
  ...dominant,
  meaning: 'Dominant, with a witness of ±1. In a market this is the same as dominant.',
  title: 'Strongly dominant matching',
  routes: [
    IN_MARKET.route,
    irvingRoute('fast', stronglyDominantRoommates),
    ifNone(['roommates'], stronglyDominantRoommates),
    ...searchRoutes(
      'strongly-dominant',
      { inMarket: IN_MARKET.known, amongRoommates: [stronglyDominantRoommates] },
      SEARCHED,
    ),
  ],
  listers: [IN_MARKET.lister, ...searchListers('strongly-dominant', SEARCHED)],
  searchKind: 'strongly-dominant',
  claims: () => ['stronglyDominant'],
  claimsOfNone: ({ partition }) => (partition?.outgoing ? ['noStronglyDominant'] : []),
  shows: ['partition'],
};

import { searchRoutes } from '../methods/exact.js';
import { roommatesShortcut } from '../methods/roommates.js';
import { noneAmongOddComplete } from '../proof/claims.js';
import { proveStanding } from '../proof/prove.js';
import type { KindSpec } from './spec.js';

export const intermediate: KindSpec = {
  meaning: 'Popular, but neither stable nor dominant.',
  title: 'Popular matching that is neither stable nor dominant',
  routes: [roommatesShortcut('intermediate'), ...searchRoutes('intermediate')],
  prove: proveStanding,
  claims: () => ['popular', 'unstable', 'notDominant'],
  claimsOfNone: noneAmongOddComplete,
  searchKind: 'intermediate',
};

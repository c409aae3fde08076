import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { byPrices, priceRoutes } from '../methods/allocation.js';
import { byComponents, byNamedMethod } from '../methods/exact.js';
import {
  approximately,
  extremePopular,
  nearestDominant,
  popularByPairs,
} from '../methods/market.js';
import { QUOTA_ROUTES } from '../methods/quotas.js';
import { roommatesShortcut } from '../methods/roommates.js';
import { claimsOfPopular, noneAmongOddComplete } from '../proof/claims.js';
import { provePopular } from '../proof/prove.js';
import type { Method } from '../question.js';
import { ANY_GOAL, type KindSpec, type Need, type Route } from './spec.js';

const exactly = (method: Method, takes: readonly Need[], only?: readonly Need[]): Route => ({
  method,
  only,
  takes: [...takes, ...ANY_GOAL],
  speed: 'hard',
  solve: byNamedMethod,
});

export const popular: KindSpec = {
  meaning: 'No other matching would win a vote against it. In a market, a largest such matching.',
  title: 'Popular matching',
  titleIfLargest: 'Largest popular matching',
  routes: [
    ...priceRoutes(byPrices),
    ...QUOTA_ROUTES,
    { takes: [...ANY_CAPACITIES, 'size'], speed: 'fast', solve: extremePopular },
    { takes: [...ANY_CAPACITIES, 'size', 'constraints'], speed: 'shortcut', solve: popularByPairs },
    { only: ['previous'], takes: ANY_CAPACITIES, speed: 'shortcut', solve: nearestDominant },
    roommatesShortcut('popular'),
    { takes: ['roommates', ...ANY_GOAL], speed: 'hard', solve: byComponents },
    exactly('auto', ['capacities']),
    exactly('auto', [], ['ties']),
    exactly('treewidth', ['roommates']),
    exactly('tipping-points', ['roommates']),
    exactly('search', ['roommates', 'capacities']),
    exactly('search', [], ['ties']),
    {
      method: 'approximate',
      takes: [...ANY_CAPACITIES, 'size', 'cost-or-rank'],
      speed: 'fast',
      solve: approximately,
    },
  ],
  prove: provePopular,
  claims: claimsOfPopular,
  claimsOfNone: (proof, instance) =>
    proof.crowd ? ['noPopular'] : noneAmongOddComplete(proof, instance),
  searchKind: 'popular',
};

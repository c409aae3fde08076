import { ANY_CAPACITIES } from '@popmatch/graph-core/internal';
import { byComponents, byNamedMethod } from '../methods/exact.js';
import { approximately, extremePopular, popularByPairs } from '../methods/market.js';
import { roommatesShortcut } from '../methods/roommates.js';
import { isSigned, noneAmongOddComplete } from '../proof/claims.js';
import { provePopular } from '../proof/prove.js';
import { ANY_GOAL, type KindSpec, type Route } from './spec.js';

const exactly = (method: 'treewidth' | 'tipping-points' | 'search'): Route => ({
  method,
  takes: ['roommates', ...ANY_GOAL],
  speed: 'hard',
  solve: byNamedMethod,
});

export const popular: KindSpec = {
  meaning: 'No other matching would win a vote against it. In a market, a largest such matching.',
  title: 'Popular matching',
  titleIfLargest: 'Largest popular matching',
  routes: [
    { takes: [...ANY_CAPACITIES, 'size'], speed: 'fast', solve: extremePopular },
    { takes: [...ANY_CAPACITIES, 'size', 'constraints'], speed: 'shortcut', solve: popularByPairs },
    roommatesShortcut('popular'),
    { takes: ['roommates', ...ANY_GOAL], speed: 'hard', solve: byComponents },
    exactly('treewidth'),
    exactly('tipping-points'),
    exactly('search'),
    {
      method: 'approximate',
      takes: [...ANY_CAPACITIES, 'size', 'cost-or-rank'],
      speed: 'fast',
      solve: approximately,
    },
  ],
  prove: provePopular,
  claims: ({ certificate }) => [isSigned(certificate) ? 'stronglyDominant' : 'popular'],
  claimsOfNone: noneAmongOddComplete,
  searchKind: 'popular',
};

import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { ANY_CAPACITIES, hasConstraints } from '@popmatch/graph-core/internal/model';
import { popularAims } from '../explain/aims.js';
import { byPrices, priceRoutes } from '../methods/allocation.js';
import { eventRoute } from '../methods/event-vote.js';
import { byComponents, byNamedMethod } from '../methods/exact.js';
import { BY_TIPPING_POINTS, popularAllocations, searchListers } from '../methods/listers.js';
import { lotteryRoute } from '../methods/lottery.js';
import {
  approximately,
  extremePopular,
  nearestDominant,
  popularByPairs,
} from '../methods/market.js';
import { QUOTA_ROUTES } from '../methods/quotas.js';
import { irvingRoute, NO_POPULAR_ROOMS, popularRoommates } from '../methods/roommates.js';
import { ANY_GOAL, byWeights, type Need, type Route } from '../methods/route.js';
import { isClassic } from '../needs.js';
import { claimsOfMargin, claimsOfPopular, noneAmongOddComplete } from '../proof/claims.js';
import { provePopular } from '../proof/prove.js';
import type { Method } from '../question.js';
import { NEAR_POPULAR, promiseOfPopular } from './shared.js';
import { everywhere, type Hint, type KindSpec, nowhere } from './spec.js';

const exactly = (method: Method, takes: readonly Need[], only?: readonly Need[]): Route =>
  byWeights({
    method,
    only,
    takes: [...takes, ...ANY_GOAL],
    speed: 'hard',
    honours: [],
    solve: byNamedMethod,
  });

const ROUTES: Route[] = [
  ...priceRoutes(byPrices),
  eventRoute('popular'),
  lotteryRoute(false),
  ...QUOTA_ROUTES,
  {
    takes: [...ANY_CAPACITIES, 'size'],
    speed: 'fast',
    honours: ['proposers'],
    solve: extremePopular,
  },
  {
    takes: [...ANY_CAPACITIES, 'size', 'constraints'],
    speed: 'shortcut',
    honours: ['proposers'],
    solve: popularByPairs,
  },
  {
    takes: ANY_CAPACITIES,
    speed: 'shortcut',
    honours: ['previous', 'proposers'],
    solve: nearestDominant,
  },
  irvingRoute('shortcut', popularRoommates),
  NO_POPULAR_ROOMS,
  byWeights({
    takes: ['roommates', ...ANY_GOAL],
    speed: 'hard',
    honours: ['proposers'],
    solve: byComponents,
  }),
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
    honours: ['proposers'],
    solve: approximately,
  },
];

/** Among roommates the plain question takes any popular matching, which need not be a largest. */
const largerAmongRoommates: Hint = ({ sides, agentCount }, { objective, moves }, summary) =>
  !sides &&
  !!summary &&
  !objective &&
  !moves &&
  !summary.isLargestPopular &&
  summary.placed + 2 <= agentCount &&
  advice`Another popular matching may place more; ${setting('maximize', 'size')} finds a largest.`;

const roomsAllTheSame: Hint = ({ sides, constraints }, _, summary) =>
  !sides &&
  !summary &&
  !hasConstraints(constraints) &&
  advice`For rooms all the same, use ${NEAR_POPULAR}: it always has an answer, and tells how far from popular that is. ${setting('minimize', 'margin')} finds the nearest of all, and may take longer.`;

/** Whoever is left out adds nothing to a total, so the least total tends to leave people out. */
const leastTotalPlacesFewer: Hint = (instance, { objective }, summary) =>
  objective?.sense === 'minimize' &&
  objective.measure !== 'size' &&
  !!summary &&
  summary.placed < instance.groups[0].end &&
  isClassic(instance) &&
  !!instance.sides &&
  !summary.isLargestPopular &&
  advice`Those left out add nothing to the total, so a larger popular matching may exist. To keep to popular matchings of the largest size, use ${setting('kind', 'dominant')}.`;

const constraintsPlaceFewer: Hint = ({ constraints, groups }, { objective }, summary) =>
  !objective &&
  summary?.isLargestPopular === false &&
  summary.placed < groups[0].end &&
  hasConstraints(constraints) &&
  advice`The constraints may be why no more are placed. A constraint only chooses among the answers, and rivals need not obey it. For a rule that they obey too, use ${setting('pin', 'A,B')}, ${setting('exclude', 'A,B')} or ${setting('withdraw', 'NAME')}.`;

export const popular: KindSpec = {
  meaning: 'No other matching would win a vote against it. In a market, a largest such matching.',
  title: 'Popular matching',
  titleIfLargest: 'Largest popular matching',
  label: 'Loses no vote',
  isDefinedFor: everywhere,
  isOfferedFor: nowhere,
  routes: ROUTES,
  listers: [
    popularAllocations(false),
    ...BY_TIPPING_POINTS,
    ...searchListers(
      'popular',
      { takes: ['roommates', 'capacities'] },
      { only: ['ties'], takes: [] },
    ),
  ],
  searchKind: 'popular',
  ties: 'dominant',
  prove: provePopular,
  claims: (proof, instance) =>
    proof.lottery ? ['popularLottery', ...claimsOfMargin(proof)] : claimsOfPopular(proof, instance),
  claimsOfNone: (proof, instance) =>
    proof.crowd ? ['noPopular'] : noneAmongOddComplete(proof, instance),
  shows: [],
  promise: promiseOfPopular,
  aims: popularAims,
  hints: [largerAmongRoommates, roomsAllTheSame, leastTotalPlacesFewer, constraintsPlaceFewer],
};

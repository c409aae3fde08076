import type { Instance } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { ANY_CAPACITIES, hasConstraints } from '@popmatch/graph-core/internal/model';
import { runWithin } from '@popmatch/graph-core/internal/steps';
import { nearPopularRoommates } from '@popmatch/popular/internal';
import {
  type Aim,
  type Goals,
  LISTED,
  MOST_PLACED,
  popularAims,
  smallMargin,
  TOTAL_RANK,
} from '../explain/aims.js';
import { type Finding, foundOrNone, LIMITS_MET } from '../finding.js';
import {
  bestByWeights,
  byLeastMargin,
  byPriceSearch,
  nearOrUnknown,
  priceRoutes,
} from '../methods/allocation.js';
import { eventRoute } from '../methods/event-vote.js';
import { withMargin } from '../methods/margin.js';
import { adaptively, BREAKING_TIES, dominantInMarket } from '../methods/market.js';
import { QUOTA_ROUTES } from '../methods/quotas.js';
import { popularRoommates } from '../methods/roommates.js';
import type { Route } from '../methods/route.js';
import { hasOnly, ONE_SIDED } from '../needs.js';
import { statedMarginIn } from '../proof/proof.js';
import { provePopular } from '../proof/prove.js';
import type { Question } from '../question.js';
import { promiseOfPopular } from './shared.js';
import { everywhere, type Hint, type KindSpec, nowhere, type Terms } from './spec.js';

async function amongRoommates(question: Question): Promise<Finding> {
  const { instance, budget } = question;
  const linear = popularRoommates(question);
  if (linear) return linear;
  const matching = await nearPopularRoommates(instance, budget, true);
  const stopped = budget.stopReason();
  const near = { status: 'found', method: 'near-popular', matching } as const;
  const finding = nearOrUnknown(await withMargin(question, near));
  if (!stopped || !finding.proof?.rival) return finding;
  const message = `${LIMITS_MET[stopped]} A longer search may find a smaller margin.`;
  return { ...finding, stopped, message };
}

async function leastAmongRoommates(question: Question): Promise<Finding> {
  const linear = popularRoommates(question);
  if (linear) return linear;
  const { instance, budget } = question;
  const start = await nearPopularRoommates(instance, budget, false);
  const first = await withMargin(question, { status: 'found', method: 'search', matching: start });
  if (first.stopped) return { ...nearOrUnknown(first), optimal: false, bound: 0 };
  const from = { matching: start, rival: first.proof?.rival?.matching ?? start };
  const { searchLeastRoommatesMargin } = await import('@popmatch/search');
  const { matching, bound, stopped } = await searchLeastRoommatesMargin(instance, { budget, from });
  const isStart =
    matching.length === start.length && matching.every((pair, at) => pair === start[at]);
  const best = isStart
    ? first
    : await withMargin(question, { status: 'found', method: 'search', matching });
  const finding = nearOrUnknown({ ...best, noPopular: bound > 0 });
  if (!stopped) return finding;
  const message = `${stopped.message} The least margin is not proved.`;
  return { ...finding, ...stopped, optimal: false, bound, message };
}

/** It is popular if the indifferent keep what they have. Its margin is that of the vote in which they abstain. */
async function withTiesKept(question: Question): Promise<Finding> {
  const instance: Instance = { ...question.instance, tieBreak: { method: 'adaptive' } };
  const steps = adaptively({ ...question, instance }, 'dominant');
  const { method, matching, stable } = await runWithin(question.overtime, BREAKING_TIES, steps);
  if (!matching) return foundOrNone(method, null);
  return nearOrUnknown(await withMargin(question, { status: 'found', method, matching, stable }));
}

const oneSided = { takes: [...ONE_SIDED, 'constraints'], honours: ['seed'] } as const;

const ROUTES: Route[] = [
  {
    ...oneSided,
    only: ['one-side'],
    speed: 'fast',
    honours: ['seed', 'even'],
    solve: byPriceSearch,
  },
  ...priceRoutes(bestByWeights),
  { ...oneSided, only: ['one-side', 'margin'], speed: 'hard', solve: byLeastMargin },
  eventRoute('nearest'),
  // It looks only among the dominant matchings, so another popular one may move fewer.
  {
    takes: [...ANY_CAPACITIES, 'margin'],
    speed: 'fast',
    honours: ['previous', 'proposers'],
    solve: dominantInMarket,
  },
  ...QUOTA_ROUTES,
  {
    only: ['ties'],
    takes: ['capacities'],
    speed: 'fast',
    honours: ['proposers'],
    solve: withTiesKept,
  },
  { only: ['roommates'], takes: [], speed: 'fast', honours: [], solve: amongRoommates },
  {
    only: ['roommates', 'margin'],
    takes: [],
    speed: 'hard',
    honours: [],
    solve: leastAmongRoommates,
  },
];

function promise(terms: Terms): string {
  const { vote, lead, claims } = terms;
  if (claims.includes('popular')) return promiseOfPopular(terms);
  if (!lead) return `The work was stopped, so it is not known how this would fare in ${vote}.`;
  const opening = claims.includes('largest') ? 'It places as many as can be, and the' : 'The';
  return `${opening} best alternative would win ${vote} by ${lead}, ${claims.includes('margin') ? 'no more' : 'or more'}.`;
}

function aims(goals: Goals): Aim[] {
  const { answer, objective, moves } = goals;
  const { optimum, prices } = answer.proof;
  if (optimum?.aim !== 'size') return popularAims(goals);
  if (objective.length > 0) return [MOST_PLACED, ...objective, ...moves, LISTED];
  const isSearched = moves.length === 0 || answer.isMarginMinimized;
  if (!isSearched) return [MOST_PLACED, ...moves, LISTED, TOTAL_RANK];
  return prices ? [MOST_PLACED, smallMargin(prices), LISTED, TOTAL_RANK] : [MOST_PLACED];
}

/** The search on prices has shown that no allocation is popular. That among roommates has not. */
const lowerMargin: Hint = ({ sides, oneSided }, { method, proof, isMarginMinimized, noPopular }) =>
  (oneSided ? method === 'price-search' : !sides && !isMarginMinimized) &&
  (proof.rival?.margin ?? 0) > (oneSided || noPopular ? 1 : 0) &&
  advice`A smaller margin may be possible: ${setting('timeLimit', '60')} searches for longer, and ${setting('minimize', 'margin')} finds the least.`;

const lotteryInstead: Hint = (instance, { proof }) =>
  !!instance.oneSided &&
  !!proof.rival &&
  hasOnly(instance, ONE_SIDED) &&
  !hasConstraints(instance.constraints) &&
  advice`With ${setting('lottery')}, everyone gets odds that no rival beats on average.`;

export const nearPopular: KindSpec = {
  meaning: 'Popular if it can be; otherwise it loses a vote by little, and says by how much.',
  title: 'Near-popular matching',
  label: 'Loses a vote by little',
  isDefinedFor: everywhere,
  isOfferedFor: nowhere,
  routes: ROUTES,
  listers: [],
  searchKind: null,
  ties: 'dominant',
  prove: provePopular,
  claims(proof, _, status) {
    const { rival, optimum, crowd } = proof;
    const isOpen = status === 'unknown' && statedMarginIn(proof) === undefined;
    return [
      ...(crowd ? (['noPopular'] as const) : []),
      ...(optimum?.aim === 'size' ? (['largest'] as const) : []),
      ...(rival ? (['unpopular', 'margin'] as const) : isOpen ? [] : (['popular'] as const)),
    ];
  },
  shows: ['margin'],
  promise,
  aims,
  hints: [lotteryInstead, lowerMargin],
};

import { rankMaximalAllocation } from '@popmatch/allocation';
import { keepRankMaximal } from '@popmatch/allocation/internal';
import { type Aim, LISTED } from '../explain/aims.js';
import { aimRoutes, type ByAim, flowFinding } from '../methods/by-aim.js';
import { eachRank } from '../methods/event-goals.js';
import { bestAllocations } from '../methods/listers.js';
import { ANY_EVENT } from '../needs.js';
import { claimsOfMargin } from '../proof/claims.js';
import { thoughItLoses } from './shared.js';
import { type KindSpec, whereOneSideRanks } from './spec.js';

const RANK_BY_RANK: ByAim = {
  byFlow: async (flow, question) =>
    flowFinding(await rankMaximalAllocation(flow, question), (proof) => ({
      optimum: { aim: 'rank-maximal', ...proof },
    })),
  goals: (scene) => eachRank(scene, -1),
};

const BEST_RANKS_FIRST: Aim = {
  keep: keepRankMaximal,
  loss: 'give fewer first choices, or as many and fewer second choices, and so on',
  kept: 'gives as many of each choice',
};

export const rankMaximal: KindSpec = {
  meaning: 'When one side ranks: the most first choices, then the most second choices, and so on.',
  title: 'Rank-maximal matching',
  label: 'Most first choices',
  isDefinedFor: whereOneSideRanks,
  isOfferedFor: whereOneSideRanks,
  routes: aimRoutes(RANK_BY_RANK, { only: ['one-side'], takes: [...ANY_EVENT, 'constraints'] }),
  listers: [bestAllocations(RANK_BY_RANK, [BEST_RANKS_FIRST])],
  searchKind: null,
  ties: 'as-ranks',
  claims: (proof) => ['rankMaximal', ...claimsOfMargin(proof)],
  shows: ['margin'],
  promise: (terms) =>
    `It gives the most first choices, then the most second choices, and so on${thoughItLoses(terms)}.`,
  aims: ({ moves }) => [BEST_RANKS_FIRST, ...moves, LISTED],
  hints: [],
};

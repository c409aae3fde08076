import { generousAllocation } from '@popmatch/allocation';
import { keepGenerous } from '@popmatch/allocation/internal';
import { type Aim, LISTED, MOST_PLACED } from '../explain/aims.js';
import { aimRoutes, type ByAim, flowFinding } from '../methods/by-aim.js';
import { eachRank, mostPlaced } from '../methods/event-goals.js';
import { bestAllocations } from '../methods/listers.js';
import { ANY_EVENT } from '../needs.js';
import { claimsOfMargin } from '../proof/claims.js';
import { thoughItLoses } from './shared.js';
import { type KindSpec, whereOneSideRanks } from './spec.js';

const WORST_RANKS_FIRST: ByAim = {
  byFlow: async (flow, { budget, seed, weights }) =>
    flowFinding(await generousAllocation(flow, { budget, seed, then: weights }), (proof) => ({
      optimum: { aim: 'generous', ...proof },
    })),
  goals: (scene) => [mostPlaced(scene), ...eachRank(scene, 1).slice(1).reverse()],
};

const FEWEST_AT_WORST: Aim = {
  keep: keepGenerous,
  loss: 'put more people at the worst rank, or as many and more at the next worst, and so on',
  kept: 'gives as many of each choice',
};

export const generous: KindSpec = {
  meaning:
    'When one side ranks: places the most, with the fewest at the worst rank, then at the next worst, and so on.',
  title: 'Generous matching',
  label: 'Most placed, fewest poor choices',
  isDefinedFor: whereOneSideRanks,
  isOfferedFor: whereOneSideRanks,
  routes: aimRoutes(WORST_RANKS_FIRST, {
    only: ['one-side'],
    takes: [...ANY_EVENT, 'constraints'],
  }),
  listers: [bestAllocations(WORST_RANKS_FIRST, [MOST_PLACED, FEWEST_AT_WORST])],
  searchKind: null,
  ties: 'as-ranks',
  claims: (proof) => ['generous', ...claimsOfMargin(proof)],
  shows: ['margin'],
  promise: (terms) =>
    `It places as many as can be, and as few as can be in the poorest choices${thoughItLoses(terms)}.`,
  aims: ({ moves }) => [MOST_PLACED, FEWEST_AT_WORST, ...moves, LISTED],
  hints: [],
};

import { priorityAllocation } from '@popmatch/allocation';
import { keepInTurn } from '@popmatch/allocation/internal';
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { type Aim, LISTED, MOST_PLACED, TOTAL_RANK } from '../explain/aims.js';
import { aimRoutes, type ByAim, flowFinding } from '../methods/by-aim.js';
import { goalsInTurn } from '../methods/event-goals.js';
import { ANY_EVENT } from '../needs.js';
import { claimsOfMargin } from '../proof/claims.js';
import { thoughItLoses } from './shared.js';
import { type KindSpec, whereOneSideRanks } from './spec.js';

const IN_TURN: ByAim = {
  byFlow: async (flow, { budget, seed, weights }) =>
    flowFinding(await priorityAllocation(flow, { budget, seed, then: weights }), (inTurn) => ({
      inTurn,
    })),
  goals: goalsInTurn,
  isInTurn: true,
};

const PRIORITIES_FIRST: Aim = {
  keep: (network) => keepInTurn(network),
  reason: 'priority',
  said: (where) => `Any way of making room for you at ${where} would serve the priorities worse.`,
  kept: 'serves the priorities as well',
};

export const priority: KindSpec = {
  meaning:
    'When one side ranks: for each priority from the highest, places the most of those people at their least total rank.',
  title: 'Matching by priority',
  label: 'Higher priority first',
  isDefinedFor: whereOneSideRanks,
  isOfferedFor: ({ event }) => event?.priorities !== undefined,
  routes: aimRoutes(IN_TURN, { only: ['one-side'], takes: [...ANY_EVENT, 'constraints'] }),
  listers: [],
  searchKind: null,
  ties: 'as-ranks',
  claims: (proof) => ['inTurn', ...claimsOfMargin(proof)],
  shows: ['margin'],
  promise: (terms) =>
    `Those of a higher priority get the best that can be had, whatever that leaves for the others${thoughItLoses(terms)}.`,
  aims: ({ instance, moves }) => [
    ...(flowInstanceOf(instance).claimants?.turns ? [PRIORITIES_FIRST] : [MOST_PLACED, TOTAL_RANK]),
    ...moves,
    LISTED,
  ],
  hints: [
    ({ event }) =>
      !event?.priorities &&
      advice`Nobody has a priority, so this is the least-rank allocation. Name its column with ${setting('column', 'HEADER=priority')} if the higher goes first, or ${setting('column', 'HEADER=turn')} if the lower or earlier does.`,
  ],
};

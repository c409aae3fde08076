import type { Instance } from '@popmatch/graph-core';
import { rulesIn } from '@popmatch/graph-core/internal/event';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { keepsTies, unsupported } from '@popmatch/graph-core/internal/model';
import { obstacleToTrading, tradingCycles as trade } from '@popmatch/allocation/internal';
import type { Cause } from '../explain/aims.js';
import type { Finding } from '../finding.js';
import { withMargin } from '../methods/margin.js';
import { claimsOfMargin } from '../proof/claims.js';
import type { Question } from '../question.js';
import { thoughItLoses } from './shared.js';
import { type KindSpec, whereOneSideRanks } from './spec.js';

/** The rules of an event under which every cycle may trade. */
const FOLLOWED = ['current', 'priorities', 'eligible'];

const otherRule = ({ event }: Instance): string | undefined =>
  rulesIn(event).find(([name]) => !FOLLOWED.includes(name))?.[1].phrase;

function byTrading(question: Question): Promise<Finding> {
  const { instance, seed } = question;
  const other = otherRule(instance);
  if (other)
    throw unsupported(
      [],
      `the kind trading-cycles with ${other}`,
      advice`Leave out that rule, or ${setting('kind')}: every kind respects current places.`,
    );
  const { matching, rounds } = trade(instance, seed);
  return withMargin(question, {
    status: 'found',
    method: 'trading-cycles',
    matching,
    proof: { rounds },
  });
}

const TRADED_BEFORE: Cause = {
  said: (where) => `No seat at ${where} was left by the round of trading in which your turn came.`,
};

export const tradingCycles: KindSpec = {
  meaning:
    'When one side ranks: people swap their current places in cycles, until no group could do better.',
  title: 'Matching by trading',
  label: 'Swaps from the current places',
  isDefinedFor: whereOneSideRanks,
  isOfferedFor: (instance) =>
    !!instance.event?.current && !otherRule(instance) && !obstacleToTrading(instance),
  routes: [
    {
      only: ['one-side'],
      takes: ['capacities', 'ties', 'flow-rules'],
      speed: 'fast',
      honours: ['seed'],
      solve: byTrading,
    },
  ],
  listers: [],
  searchKind: null,
  ties: 'as-ranks',
  claims: (proof, instance) => [
    'core',
    ...(keepsTies(instance) ? [] : (['efficient'] as const)),
    ...claimsOfMargin(proof),
  ],
  shows: ['margin'],
  promise: (terms) =>
    `Nobody ends worse off, and no group could do better by swapping${thoughItLoses(terms)}.`,
  aims: () => [],
  whyMissed: ([reason, facts]) => [reason, facts, TRADED_BEFORE],
  hints: [
    ({ event }) =>
      !event?.current &&
      advice`Nobody has a current place, so each chose in turn. If a column has those places, use ${setting('column', 'HEADER=current')}.`,
  ],
};

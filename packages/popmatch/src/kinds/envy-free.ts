import { verifyAllocation } from '@popmatch/allocation';
import type { Instance } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { unsupported } from '@popmatch/graph-core/internal/model';
import { galeShapley } from '@popmatch/stable';
import { withOnlyMinimums, withSeatsFilled } from '@popmatch/stable/internal';
import { type Finding, foundOrNone } from '../finding.js';
import { unmetQuotas } from '../methods/allocation.js';
import { withoutMinimums } from '../methods/market.js';
import { has } from '../needs.js';
import type { Question } from '../question.js';
import type { Hint, KindSpec } from './spec.js';

const METHOD = 'proposals-with-quotas';

const isMarketOfPlaces = ({ groups, oneSided, capacities }: Instance): boolean =>
  groups.length === 2 &&
  !oneSided &&
  capacities.subarray(0, groups[0].end).every((seats) => seats <= 1);

/** The stable matching if it meets the minimums. Otherwise those are filled first, and then the seats that can be. */
async function withoutEnvy(question: Question): Promise<Finding> {
  const { instance, proposers } = question;
  if (!isMarketOfPlaces(instance))
    throw unsupported(
      [],
      'the kind envy-free here',
      'It needs two groups, of which the first gets one place each.',
    );
  const stable = galeShapley(withoutMinimums(instance), proposers);
  if (verifyAllocation(instance, stable) === null) return foundOrNone(METHOD, stable, {});
  const least = galeShapley(withOnlyMinimums(instance), proposers);
  if (verifyAllocation(instance, least) === null)
    return foundOrNone(METHOD, withSeatsFilled(instance, least), {});
  return (await unmetQuotas(question)) ?? foundOrNone(METHOD, null, { shortMinimums: least });
}

const withSomeEnvy: Hint = (_, { proof }) =>
  !!proof.shortMinimums &&
  advice`The minimums can be met with some envy: use ${setting('kind', 'popular')}.`;

export const envyFree: KindSpec = {
  meaning:
    'When both sides rank: meets the minimums, and no place takes someone over a person it ranks higher who wants to come.',
  title: 'Envy-free matching',
  label: 'Nobody is passed over',
  isDefinedFor: isMarketOfPlaces,
  isOfferedFor: (instance) => isMarketOfPlaces(instance) && has(instance, 'lower-quotas'),
  routes: [
    {
      takes: ['capacities', 'lower-quotas'],
      speed: 'fast',
      honours: ['proposers'],
      solve: withoutEnvy,
    },
  ],
  listers: [],
  searchKind: null,
  ties: 'stable',
  claims: () => ['envyFree'],
  claimsOfNone: ({ shortMinimums }) => (shortMinimums ? ['noEnvyFree'] : []),
  shows: [],
  promise: () =>
    'Every minimum is met, and nobody loses a seat to someone whom that place ranks lower.',
  aims: () => [],
  // A pair that would break away is at a free seat, for which the first in line cannot be spared.
  whyMissed: (because, choice, isPlace) =>
    because[0] !== 'passed-over'
      ? because
      : [
          'minimum',
          isPlace
            ? `Taking ${choice} would pass over someone whom a minimum needs elsewhere.`
            : `${choice} has a free seat, but giving it to you would pass over someone whom a minimum needs elsewhere.`,
        ],
  hints: [withSomeEnvy],
};

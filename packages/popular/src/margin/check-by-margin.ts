// The check of popularity for the votes that the linear search does not cover. A matching is popular
// when its strongest rival wins nothing, and the duals that bound that rival are then a certificate.
import type { Instance, Matching } from '@popmatch/graph-core';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import { PLAIN_MARKET, requireSides } from '@popmatch/stable/internal';
import { type Certificate, opposedCertificate } from '../certificate.js';
import { requireFeasible } from '../quotas/feasible.js';
import type { MarginBound } from './bound.js';
import { rivalForManySeats } from './many-seats.js';
import { type StrongestRival, trimmedRival } from './strongest-rival.js';

/** The exact margin with its proof, and a certificate too if that margin is 0. */
export type PopularityByMargin = StrongestRival &
  ({ readonly popular: true; readonly certificate: Certificate } | { readonly popular: false });

/** A seat's alpha is its dual less the 1 that it gains by staying. Its partner takes the opposite. */
export function certificateFrom(
  instance: Instance,
  matching: Matching,
  { filled }: MarginBound,
): Certificate {
  return opposedCertificate(instance, matching, (_, pair) => 1 - filled[2 * pair + 1] / 2);
}

/**
 * Decides whether a matching of a two-sided market is popular, with capacities, ties that are kept and
 * lower quotas. A matching that misses a lower quota is an error.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: [['X', 'Y']], Bo: ['X'] }, labs: { X: [['Ann', 'Bo']], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }), { method: 'keep' });
 * checkByMargin(instance, matchingFromPairs(instance, [0, 2])).margin; // => 2
 * ```
 */
export function checkByMargin(instance: Instance, matching: Matching): PopularityByMargin {
  return runToEnd(checkByMarginSteps(instance, matching));
}

export function* checkByMarginSteps(
  instance: Instance,
  matching: Matching,
): Steps<PopularityByMargin> {
  const takes = [...PLAIN_MARKET, 'ties', 'lower-quotas'] as const;
  const sides = requireSides(instance, 'checking by the strongest rival', takes);
  requireFeasible(instance, matching);
  const found = yield* rivalForManySeats(instance, sides, matching);
  const strongest = trimmedRival(instance, matching, found);
  return strongest.margin > 0
    ? { ...strongest, popular: false }
    : {
        ...strongest,
        popular: true,
        certificate: certificateFrom(instance, matching, strongest.bound),
      };
}

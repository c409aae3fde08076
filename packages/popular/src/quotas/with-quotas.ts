// Stable and popular matchings where places have lower quotas, and both sides rank.
import type { Instance, Matching } from '@popmatch/graph-core';
import { bipartiteMaximum } from '@popmatch/graph-core/internal/graphs';
import { unsupported } from '@popmatch/graph-core/internal/model';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import { galeShapley, proposeOnLevels, type Side } from '@popmatch/stable';
import { requireSides } from '@popmatch/stable/internal';
import { type CertifiedMatching, opposedCertificate } from '../certificate.js';
import { certified } from '../dominant.js';
import { placesBelowQuota } from './feasible.js';
import { progressOfDominant, skipLevels, topUp } from './top-up.js';

/**
 * The proposers' best stable matching, with the places that it leaves below their lower quotas. If
 * there are any, no stable matching meets the quotas, since each gives every place the same load.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'] }, labs: { X: ['Ann'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups, lowerQuotas: { labs: { Y: 1 } } }));
 * Array.from(stableWithQuotas(instance).short, instance.nameOf); // => ['Y']
 * ```
 */
export function stableWithQuotas(
  instance: Instance,
  proposers: Side = 0,
): { readonly matching: Matching; readonly short: Int32Array } {
  requireSides(instance, 'a stable matching', [
    'capacities',
    'seats-on-both-sides',
    'lower-quotas',
  ]);
  const matching = galeShapley({ ...instance, quotas: undefined }, proposers);
  return { matching, short: placesBelowQuota(instance, matching) };
}

/** `stable` is the proposers' best stable matching, which may miss a lower quota. */
export type PopularWithQuotas = (CertifiedMatching & { readonly stable: Matching }) | null;

function* canMeet(instance: Instance, lower: Int32Array): Steps<boolean> {
  const people = instance.groups[0].end;
  const capacities = lower.slice();
  capacities.set(instance.capacities.subarray(0, people));
  const { matching } = yield* bipartiteMaximum(
    { ...instance, capacities },
    (agent) => agent < people,
    new Int32Array(),
  );
  return matching.length === lower.reduce((sum, least) => sum + least, 0);
}

/** Long chains of places that pass people on can take quadratic time, so the work can be stopped. */
export function* popularWithQuotasSteps(
  instance: Instance,
  proposers: Side,
): Steps<PopularWithQuotas> {
  const asked = 'a popular matching that meets lower quotas';
  requireSides(instance, asked, ['capacities', 'lower-quotas']);
  const { groups, capacities, quotas } = instance;
  if (quotas && capacities.subarray(0, groups[0].end).some((seats) => seats > 1))
    throw unsupported(
      ['lower-quotas'],
      'a first group with several seats',
      'Give each of its agents one seat.',
    );
  const dominant = proposeOnLevels({ ...instance, quotas: undefined }, 2, proposers);
  if (!quotas || placesBelowQuota(instance, dominant.matching).length === 0)
    return certified(instance, dominant, proposers);
  if (!(yield* canMeet(instance, quotas.lower))) return null;
  const progress = progressOfDominant(instance, dominant, proposers);
  yield* skipLevels(instance, quotas.lower, progress);
  const { heldBy, levelOf } = topUp(instance, quotas.lower, progress);
  const matching = heldBy.filter((entry) => entry >= 0);
  const certificate = opposedCertificate(instance, matching, (person) => 2 * levelOf[person] - 1);
  return { matching, certificate, stable: dominant.stable };
}

/**
 * A largest popular matching among those that meet the lower quotas, or null if no matching meets
 * them. The first group must have one seat each. It is the proposers' dominant matching if that meets
 * the quotas. Its alphas are odd, so `verifyLargestPopular` proves both claims.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'] }, labs: { X: ['Ann'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups, lowerQuotas: { labs: { Y: 1 } } }));
 * namedPairs(instance, popularWithQuotas(instance)?.matching ?? []); // => [['Ann', 'Y']]
 * ```
 */
export function popularWithQuotas(instance: Instance, proposers: Side = 0): PopularWithQuotas {
  return runToEnd(popularWithQuotasSteps(instance, proposers));
}

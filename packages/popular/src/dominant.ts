// Dominant matchings in linear time: "Popular Matchings and Limits to Tractability", section 3.
import type { Instance, Matching } from '@popmatch/graph-core';
import {
  type Proposals,
  proposeAdaptively,
  proposeOnLevels,
  type Side,
  type StablePartition,
  stablePartition,
} from '@popmatch/stable';
import { pairsOfPartition } from '@popmatch/stable/internal';
import { type CertifiedMatching, opposedCertificate } from './certificate.js';

/**
 * A largest popular matching of a two-sided market, capacities included, by proposals on two
 * levels. It is dominant, and its witness is ±1 on every filled seat. `stable` is the proposers'
 * best stable matching, which the first level gives on the way.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }));
 * namedPairs(instance, dominantMatching(instance).matching); // => [['Ann', 'Y'], ['Bo', 'X']]
 * ```
 */
export function dominantMatching(
  instance: Instance,
  proposers: Side = 0,
): CertifiedMatching & { readonly stable: Matching } {
  return certified(instance, proposeOnLevels(instance, 2, proposers), proposers);
}

/**
 * The same for lists with ties, which it breaks so that more people get a better choice. The
 * certificate holds in the instance that `partnersFirst` builds from the matching, and `stable` is
 * what the same rule gives on one level. At least one side must have one seat each.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: [['X', 'Y']], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }), { method: 'adaptive' });
 * const { matching, certificate } = adaptiveDominantMatching(instance);
 * const strict = partnersFirst(instance, matching);
 * verifyPopular(strict.instance, strict.matching, certificate); // => { holds: true }
 * ```
 */
export function adaptiveDominantMatching(
  instance: Instance,
  proposers: Side = 0,
): CertifiedMatching & { readonly stable: Matching } {
  return certified(instance, proposeAdaptively(instance, 2, proposers), proposers);
}

/** The witness of proposals on two levels: +1 for a proposer on the lower level, and -1 on the upper. */
export function certified(
  instance: Instance,
  { matching, levels, stable }: Proposals,
  proposers: Side,
): CertifiedMatching & { readonly stable: Matching } {
  const certificate = opposedCertificate(instance, matching, (agent, pair) =>
    (instance.sides?.[agent] === proposers) === (levels[pair] === 0) ? 1 : -1,
  );
  return { matching, certificate, stable };
}

/** A strongly dominant matching, or the bidirected stable partition that rules one out. */
export type StronglyDominantResult =
  | (CertifiedMatching & {
      readonly status: 'found';
      /** By agent: 1 in the set R of Definition 3, and 0 in L. */
      readonly inRight: Uint8Array;
    })
  | { readonly status: 'none'; readonly partition: StablePartition };

/**
 * Theorem 3.2: a strongly dominant matching of any graph with unit capacities, by Irving's
 * algorithm on the bidirected graph. The witness is +1 on R and -1 on the matched agents of L.
 *
 * @example
 * ```ts
 * const groups = { roommates: { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] } };
 * stronglyDominantMatching(buildInstance(preferencesFromObject({ groups }))).status; // => 'none'
 * ```
 */
export function stronglyDominantMatching(instance: Instance): StronglyDominantResult {
  const partition = stablePartition(instance, 'bidirected');
  const inRight = partition.outgoing;
  if (partition.oddCycles.length > 0 || !inRight) return { status: 'none', partition };
  const matching = pairsOfPartition(instance, partition);
  const certificate = opposedCertificate(instance, matching, (agent) => (inRight[agent] ? 1 : -1));
  return { status: 'found', matching, certificate, inRight };
}

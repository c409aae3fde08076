// Sets of features that several methods and proofs share.
import type { Instance } from '@popmatch/graph-core';
import { ANY_CAPACITIES, type Feature, featuresOf } from '@popmatch/graph-core/internal/model';

/** Strict lists with no quotas: the model of "Popular Matchings and Limits to Tractability", with seats. */
export const CLASSIC = ['roommates', ...ANY_CAPACITIES] as const;

/** All that an instance can have when everyone ranks and votes. */
export const EVERYONE_VOTES = [...CLASSIC, 'ties', 'lower-quotas'] as const;

/** All that an instance can have when supervisors vote for the places. */
export const SUPERVISED = ['capacities', 'supervisors'] as const;

/** All that the flows follow when only one side ranks, and each gets one place. */
export const ONE_SIDED = [
  'one-side',
  'capacities',
  'ties',
  'lower-quotas',
  'pools',
  'flow-rules',
] as const;

/** The same with the rules that need a search. */
export const ONE_PLACE_EACH = [...ONE_SIDED, 'hard-rules'] as const;

/** All that an instance can have when only one side ranks. */
export const ANY_EVENT = [...ONE_PLACE_EACH, 'several-places'] as const;

/** All that an instance with two groups can have. */
export const TWO_GROUPS = [...ANY_EVENT, 'seats-on-both-sides', 'supervisors'] as const;

export const has = (instance: Instance, feature: Feature): boolean =>
  featuresOf(instance).includes(feature);

/** Whether the flows cannot tell the strongest rival of an allocation. */
export const isBeyondFlows = (instance: Instance): boolean =>
  has(instance, 'hard-rules') || has(instance, 'several-places');

/** Whether a margin may rest on a search, or be left open. */
export const hasSearchedVote = (instance: Instance): boolean =>
  !!instance.supervision || isBeyondFlows(instance);

/** Whether an instance has no feature but these. Constraints only choose among answers, and do not count. */
export function hasOnly(instance: Instance, features: readonly Feature[]): boolean {
  return featuresOf(instance).every((each) => each === 'constraints' || features.includes(each));
}

export const isClassic = (instance: Instance): boolean => hasOnly(instance, CLASSIC);

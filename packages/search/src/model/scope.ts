// The formulas that the search tries, from the smallest to the whole.
import type { Instance } from '@popmatch/graph-core';
import type { SearchKind } from './model.js';

/** Only `whole` has every solution. The others bound inner agents like minus ones, and have most. */
export type Scope = 'plus-bases' | 'bounded' | 'whole';

export function hasInnerAgents(kind: SearchKind): boolean {
  return kind !== 'stable' && kind !== 'strongly-dominant';
}

const SHORT_LIST = 7;

/** Whether the mean list is short enough for inner agents to lack links. */
export function hasShortLists({ agentCount, twin }: Instance): boolean {
  return twin.length < SHORT_LIST * agentCount;
}

/** The scopes in which to look for any one solution, in order. */
export function scopesFor(instance: Instance, kind: SearchKind): Scope[] {
  if (instance.sides || !hasInnerAgents(kind)) return ['whole'];
  return [hasShortLists(instance) ? 'bounded' : 'plus-bases', 'whole'];
}

/** Popular matchings are maximal, so in an even complete graph they leave no one out. */
export function isAlwaysPerfect({ agentCount, twin }: Instance): boolean {
  return agentCount % 2 === 0 && twin.length === agentCount * (agentCount - 1);
}

// A popular matching is dominant when G_M has no larger matching (Theorem 2.2). By the Tutte–Berge
// bound that holds if removing a barrier leaves as many odd components as there are unmatched
// agents and barrier agents together.
import type { Instance, Matching } from '@popmatch/graph-core';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import { isAgent, matchingFault, plainFault, type Verdict, verdictOf } from './claims.js';

function countOddComponents(instance: Instance, matching: Matching, isSeen: Uint8Array): number {
  const { agentCount, offsets, neighbors, twin } = instance;
  const partner = new Int32Array(agentCount).fill(neighbors.length);
  for (const entry of matching) {
    partner[neighbors[twin[entry]]] = entry;
    partner[neighbors[entry]] = twin[entry];
  }
  let odd = 0;
  for (let root = 0; root < agentCount; root++) {
    if (isSeen[root]) continue;
    isSeen[root] = 1;
    const members = [root];
    for (const agent of members) {
      for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
        const other = neighbors[entry];
        if (isSeen[other] || (entry > partner[agent] && twin[entry] > partner[other])) continue;
        isSeen[other] = 1;
        members.push(other);
      }
    }
    odd += members.length % 2;
  }
  return odd;
}

/** Checks that a barrier proves a matching dominant, given that it is popular. */
export function verifyBarrier(
  instance: Instance,
  matching: Matching,
  barrier: readonly number[],
): Verdict {
  requireInstance(instance);
  const fault = plainFault(instance) ?? matchingFault(instance, matching);
  if (fault) return verdictOf(fault);
  if (instance.capacities.some((capacity) => capacity > 1)) {
    return verdictOf('A barrier proves nothing when an agent has several seats.');
  }
  const isRemoved = new Uint8Array(instance.agentCount);
  for (const agent of barrier) {
    if (!isAgent(instance, agent) || isRemoved[agent])
      return verdictOf('The barrier has an unknown or repeated agent.');
    isRemoved[agent] = 1;
  }
  const unmatched = instance.agentCount - 2 * matching.length;
  const isTight = countOddComponents(instance, matching, isRemoved) === unmatched + barrier.length;
  return verdictOf(isTight ? null : 'The barrier leaves room for a larger matching that ties.');
}

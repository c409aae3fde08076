// A pin, or the option `unlistedLast`, can give someone a partner whom they never listed. Such a partner
// must not be shown to them as a choice of theirs.
import type { Instance } from '@popmatch/graph-core';
import { originOf } from './instance.js';

/** Tells whether an agent itself listed another. It is true for places, which have no list to lack one. */
export function listedIn(instance: Instance): (agent: number, other: number) => boolean {
  const { listed, preferences, unlistedLast } = originOf(instance) ?? {};
  if (!listed || !(unlistedLast ?? instance.rules?.pins.length)) return () => true;
  const { agentCount, offsets, choices, groups, places } = listed;
  // Withdrawals close up the agents' numbers, and keep their order.
  const gone = new Set(preferences?.withdrawn);
  const stated = new Int32Array(agentCount).map((_, at) => at).filter((at) => !gone.has(at));
  return (agent, other) => {
    const self = stated[agent];
    if (places && self >= groups[0].end) return true;
    return choices.subarray(offsets[self], offsets[self + 1]).includes(stated[other]);
  };
}

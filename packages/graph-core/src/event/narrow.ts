import type { Instance } from '../model/instance.js';
import { relinked } from './flow-instance.js';

/** A one-sided instance with only some of the people's entries, which are ascending. Each keeps its rank. */
export function withEntries(instance: Instance, entries: readonly number[]): Instance {
  const { groups, agentCount, neighbors, twin, ranks } = instance;
  const people = groups[0].end;
  const offsets = new Int32Array(people + 1);
  for (const entry of entries) offsets[neighbors[twin[entry]] + 1]++;
  for (let person = 0; person < people; person++) offsets[person + 1] += offsets[person];
  return {
    ...instance,
    ...relinked(offsets, people, agentCount, (at) => neighbors[entries[at]]),
    ranks: new Int32Array(2 * entries.length).map((_, at) => ranks?.[entries[at]] ?? 0),
    costs: null,
  };
}

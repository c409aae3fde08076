import { type Instance, type Matching, matchingFromEntries, ownerOf } from '@popmatch/graph-core';
import { seatingOf } from '@popmatch/graph-core/internal/model';

/**
 * The matching after an agent gives up the entry `from` and takes the entry `to`; -1 is an empty
 * seat. A new partner who has no seat left gives up its worst partner.
 */
export function reseat(instance: Instance, matching: Matching, from: number, to: number): Matching {
  const { twin, capacities } = instance;
  const dropped = [from, twin[from]];
  if (to >= 0) {
    const partner = ownerOf(instance, twin[to]);
    const { offsets, entries } = seatingOf(instance, matching);
    const worst = entries[offsets[partner + 1] - 1];
    if (offsets[partner + 1] - offsets[partner] >= capacities[partner])
      dropped.push(worst, twin[worst]);
  }
  const kept = matching.filter((entry) => !dropped.includes(entry));
  return matchingFromEntries(instance, to < 0 ? kept : [...kept, to]);
}

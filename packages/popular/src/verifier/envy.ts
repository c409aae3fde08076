import type { Instance, Matching } from '@popmatch/graph-core';

/**
 * Checks that nobody has justified envy, and that adding any pair would cause some. The first group has one seat
 * each. It gives the first fault, or null.
 */
export function envyFault(instance: Instance, matching: Matching): string | null {
  const { agentCount, groups, offsets, neighbors, twin, capacities, nameOf } = instance;
  const people = groups[0].end;
  if (groups.length !== 2 || capacities.subarray(0, people).some((seats) => seats > 1))
    return 'Envy is defined for people with one place each.';
  const [own, free] = [offsets.slice(1, people + 1), capacities.slice()];
  for (const entry of matching) {
    own[neighbors[twin[entry]]] = entry;
    free[neighbors[entry]]--;
  }
  for (let place = people; place < agentCount; place++) {
    let wanting: number | undefined;
    for (let entry = offsets[place]; entry < offsets[place + 1]; entry++) {
      const person = neighbors[entry];
      if (wanting !== undefined && twin[entry] === own[person])
        return `${nameOf(wanting)} has justified envy of ${nameOf(person)} at ${nameOf(place)}.`;
      if (twin[entry] < own[person]) wanting ??= person;
    }
    if (wanting !== undefined && free[place] > 0 && own[wanting] === offsets[wanting + 1])
      return `${nameOf(wanting)} could join ${nameOf(place)} without causing envy.`;
  }
  return null;
}

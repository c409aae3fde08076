import type { Instance, Matching } from '@popmatch/graph-core';
import type { Fault } from './ledger.js';

/**
 * Checks by `rounds`, a number for each person, that no group could all do better among themselves. Whatever someone
 * likes better must be full of people of earlier rounds, and nobody who held a place comes after the last of
 * those. So the earliest of a group could gain neither a free seat nor that of another member.
 */
export function verifyTrades(
  instance: Instance,
  matching: Matching,
  rounds: ArrayLike<number>,
): Fault {
  const { agentCount, groups, offsets, neighbors, twin, ranks, capacities, nameOf, event } =
    instance;
  if (!instance.oneSided || !ranks) return 'Places are traded only when one side ranks.';
  const [own, free] = [new Float64Array(groups[0].end).fill(Infinity), capacities.slice()];
  const last = new Float64Array(agentCount).fill(-Infinity);
  for (const entry of matching) {
    const [person, place] = [neighbors[twin[entry]], neighbors[entry]];
    own[person] = ranks[entry];
    free[place]--;
    last[place] = Math.max(last[place], rounds[person]);
  }
  const [current, places] = [
    new Map(event?.current?.map(({ person, place }) => [person, place])),
    new Map<string, number>(),
  ];
  for (let place = groups[0].end; place < agentCount; place++) places.set(nameOf(place), place);
  for (let person = 0; person < own.length; person++) {
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      const place = neighbors[entry];
      if (ranks[entry] < own[person] && (free[place] > 0 || last[place] >= rounds[person]))
        return `${nameOf(place)} had a seat left in the round of ${nameOf(person)}, who likes it better.`;
    }
    const held = places.get(current.get(nameOf(person)) ?? '');
    if (
      current.has(nameOf(person)) &&
      held !== undefined &&
      free[held] === 0 &&
      last[held] < rounds[person]
    )
      return `The seat of ${nameOf(person)} was given away before their round.`;
  }
  return null;
}

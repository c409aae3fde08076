// Someone has **justified envy** if a place that they like better holds a person whom it ranks lower. A
// matching without any may leave seats empty, and so may meet minimums that no stable matching meets.
// Source: Yokoi, "Envy-free matchings with lower quotas".
import type { Instance, Matching } from '@popmatch/graph-core';
import { partnerEntries } from '@popmatch/graph-core/internal/model';

/** The market in which each place has just the seats of its minimum. If its stable matchings leave one empty, envy cannot be avoided. */
export function withOnlyMinimums(instance: Instance): Instance {
  const { capacities, groups, quotas } = instance;
  const seats = capacities.map((own, agent) =>
    agent < groups[0].end ? own : (quotas?.lower[agent] ?? 0),
  );
  return { ...instance, capacities: seats, quotas: undefined };
}

/**
 * Gives each free seat to the best of those who want it, unless that person is needed where they are. The
 * start must be free of envy, and then so is each step. People only move up, so each list is passed once.
 */
export function withSeatsFilled(instance: Instance, start: Matching): Matching {
  const { groups, offsets, neighbors, twin, capacities, quotas } = instance;
  const people = groups[0].end;
  const [own, next] = [partnerEntries(instance, start).slice(0, people), offsets.slice()];
  const loads = new Int32Array(capacities.length);
  for (const entry of start) loads[neighbors[entry]]++;
  /** By place: the places that wait for it to have someone to spare. */
  const waiting = new Map<number, number[]>();
  const queue = Array.from(capacities.subarray(people), (_, at) => people + at);
  for (const place of queue)
    for (; loads[place] < capacities[place] && next[place] < offsets[place + 1]; next[place]++) {
      const [person, entry] = [neighbors[next[place]], twin[next[place]]];
      if (own[person] >= 0 && own[person] <= entry) continue;
      const left = own[person] < 0 ? undefined : neighbors[own[person]];
      if (left !== undefined && loads[left] <= (quotas?.lower[left] ?? 0)) {
        if (!waiting.get(left)?.push(place)) waiting.set(left, [place]);
        break;
      }
      own[person] = entry;
      loads[place]++;
      if (left !== undefined) loads[queue[queue.push(left) - 1]]--;
      for (const other of waiting.get(place) ?? []) queue.push(other);
      waiting.delete(place);
    }
  return own.filter((entry) => entry >= 0);
}

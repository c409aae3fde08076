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
 * Gives each free seat to the best of those who want it. If a minimum needs that person where they are, the
 * next in line there must be free to step in. The start must be free of envy, and then so is each step.
 * People only move up, so each list is passed once.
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
  const nextInLine = (place: number): number | undefined => {
    for (; next[place] < offsets[place + 1]; next[place]++) {
      const person = neighbors[next[place]];
      if (own[person] < 0 || own[person] > twin[next[place]]) return person;
    }
    return undefined;
  };
  /** The place whose minimum needs a person, if there is one. */
  const needing = (person: number): number | undefined => {
    const place = own[person] < 0 ? undefined : neighbors[own[person]];
    return place !== undefined && loads[place] <= (quotas?.lower[place] ?? 0) ? place : undefined;
  };
  const move = (person: number, place: number): void => {
    if (own[person] >= 0) {
      const left = neighbors[own[person]];
      loads[left]--;
      queue.push(left);
    }
    own[person] = twin[next[place]];
    loads[place]++;
    for (const other of waiting.get(place) ?? []) queue.push(other);
    waiting.delete(place);
  };
  for (const place of queue)
    for (
      let person;
      loads[place] < capacities[place] && (person = nextInLine(place)) !== undefined;
    ) {
      const left = needing(person);
      if (left !== undefined) {
        const standIn = nextInLine(left);
        if (standIn === undefined || needing(standIn) !== undefined) {
          if (!waiting.get(left)?.push(place)) waiting.set(left, [place]);
          break;
        }
        move(standIn, left);
      }
      move(person, place);
    }
  return own.filter((entry) => entry >= 0);
}

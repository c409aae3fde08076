// What the verifier needs where supervisors vote. A pair outside the matching may take any seat of its
// supervisor, unless its place is full: then it may take only a seat of that place.
import type { Instance, Matching } from '@popmatch/graph-core';

function loadsOfPools({ neighbors, quotas, supervision }: Instance, matching: Matching): number[] {
  if (!quotas || !supervision) return [];
  const loads = quotas.pools.map(() => 0);
  for (const entry of matching) loads[supervision.supervisorOf[neighbors[entry]]]++;
  return loads;
}

/** By pool: its empty seats, which are infinitely many if it has no capacity. */
export function emptySeatsOfPools(instance: Instance, matching: Matching): number[] {
  const pools = instance.quotas?.pools ?? [];
  return loadsOfPools(instance, matching).map(
    (load, at) => (pools[at].capacity ?? Infinity) - load,
  );
}

/** By pool: how many more students it has than it must. */
export function seatsAboveMinimums(instance: Instance, matching: Matching): number[] {
  const pools = instance.quotas?.pools ?? [];
  return loadsOfPools(instance, matching).map((load, at) => load - (pools[at].lowerQuota ?? 0));
}

/** By agent: the pool whose seats its newcomers may all take, or -1 if they may take only its own. */
export function sharedSeats(
  { supervision, capacities }: Instance,
  counts: Int32Array,
): Int32Array | undefined {
  return supervision?.supervisorOf.map((pool, agent) =>
    counts[agent] < capacities[agent] ? pool : -1,
  );
}

/** A seat whose holder leaves, or a newcomer, with the supervisor's number for its pair. */
export interface Change {
  readonly order: number;
  readonly place: number;
  readonly isNewcomer: boolean;
}

/**
 * A supervisor's net vote for a rival. The most seats go to someone better if the changes are read from
 * the best, and each newcomer to a full place is used there at the first chance. A full place gives up
 * to others only the seats that it has no newcomer for, and those are best taken from its end.
 */
export function supervisorsVote(
  changes: Change[],
  isFull: (place: number) => boolean,
  emptySeats: number,
): number {
  changes.sort((a, b) => a.order - b.order);
  const [waiting, surplus] = [new Map<number, number>(), new Map<number, number>()];
  const bump = (counts: Map<number, number>, place: number, by: number): number => {
    const before = counts.get(place) ?? 0;
    counts.set(place, before + by);
    return before;
  };
  const isWonAtHome = changes.map(({ place, isNewcomer }) => {
    bump(surplus, place, isNewcomer ? -1 : 1);
    if (isNewcomer) bump(waiting, place, 1);
    return (
      !isNewcomer && isFull(place) && (waiting.get(place) ?? 0) > 0 && bump(waiting, place, -1) > 0
    );
  });
  let [vote, openSeats, unseated] = [0, 0, 0];
  for (let at = changes.length - 1; at >= 0; at--) {
    const { place, isNewcomer } = changes[at];
    if (!isNewcomer) {
      vote += isWonAtHome[at] ? 1 : -1;
      if (!isFull(place) || (!isWonAtHome[at] && bump(surplus, place, -1) > 0)) openSeats++;
    } else if (!isFull(place)) {
      if (openSeats === 0) unseated++;
      else [vote, openSeats] = [vote + 2, openSeats - 1];
    }
  }
  return vote + Math.min(unseated, emptySeats);
}

// Students propose to places whose supervisors rank, on one or two levels, in O(n + m). A proposal is
// held; then an overfull place drops its worst, or else an overfull supervisor does. One level is the
// algorithm of Abraham, Irving and Manlove, "Two algorithms for the Student-Project Allocation problem".
//
// Invariant: whoever has dropped a proposal will never take a worse one. So each place and each
// supervisor has a bar that only rises, and finds its worst proposal by walking up from there.
import type { Graph, Instance, Supervision } from '@popmatch/graph-core';
import { poolCapacities } from '@popmatch/graph-core/internal/model';

/** The places, or the supervisors, with their lists of the places' entries from the best. */
class Receivers {
  private readonly free: Float64Array;
  /** By receiver: how many proposals lie below its bar, counting up from the worst on level 0. */
  private readonly passed: Int32Array;

  constructor(
    private readonly offsets: Int32Array,
    capacities: ArrayLike<number>,
    private readonly entryAt: (position: number) => number,
  ) {
    this.free = Float64Array.from(capacities);
    this.passed = new Int32Array(capacities.length);
  }

  admits(receiver: number, position: number, level: number): boolean {
    const [start, end] = [this.offsets[receiver], this.offsets[receiver + 1]];
    return level * (end - start) + end - 1 - position >= this.passed[receiver];
  }

  /** Changes the load, and says whether it is now too high. */
  add(receiver: number, count: number): boolean {
    return (this.free[receiver] -= count) < 0;
  }

  /** Raises the bar past the worst proposal that is held, and returns its entry. */
  passWorst(receiver: number, held: Uint8Array): number {
    const end = this.offsets[receiver + 1];
    const length = end - this.offsets[receiver];
    for (;;) {
      const count = this.passed[receiver]++;
      const level = count < length ? 0 : 1;
      const entry = this.entryAt(end - 1 - count + level * length);
      if (held[entry] === level + 1) return entry;
    }
  }
}

/**
 * Returns a function that goes on until the lists have been passed that many times. It gives, by
 * place's entry, the level of a held proposal plus 1, or 0.
 */
export function studentsPropose(
  instance: Instance,
  { supervisorOf }: Supervision,
  lists: Graph,
): (passes: number) => Uint8Array {
  const { groups, offsets, neighbors, twin, capacities } = instance;
  const places = new Receivers(offsets, capacities, (entry) => entry);
  const supervisors = new Receivers(
    lists.offsets,
    poolCapacities(instance),
    (at) => lists.neighbors[at],
  );
  const positionOf = new Int32Array(twin.length);
  for (let at = 0; at < lists.neighbors.length; at++) positionOf[twin[lists.neighbors[at]]] = at;
  const held = new Uint8Array(twin.length);
  const made = new Int32Array(groups[0].end);
  /** Makes the student's next proposal, and returns who is free after it, or -1. */
  const propose = (student: number, length: number): number => {
    const level = made[student] < length ? 0 : 1;
    const entry = offsets[student] + made[student]++ - level * length;
    const place = neighbors[entry];
    const pool = supervisorOf[place];
    if (
      !places.admits(place, twin[entry], level) ||
      !supervisors.admits(pool, positionOf[entry], level)
    )
      return student;
    held[twin[entry]] = level + 1;
    const isPlaceOverfull = places.add(place, 1);
    if (!supervisors.add(pool, 1) && !isPlaceOverfull) return -1;
    const worst = isPlaceOverfull
      ? places.passWorst(place, held)
      : supervisors.passWorst(pool, held);
    held[worst] = 0;
    places.add(neighbors[twin[worst]], -1);
    supervisors.add(pool, -1);
    return neighbors[worst];
  };
  let unplaced = Array.from(made.keys());
  return (passes) => {
    const waiting = unplaced;
    unplaced = [];
    // The free take turns with one proposal each, so that their cache misses overlap.
    for (let count = waiting.length, next = 0; count > 0; count = next, next = 0) {
      for (let at = 0; at < count; at++) {
        const student = waiting[at];
        const length = offsets[student + 1] - offsets[student];
        if (made[student] === passes * length) unplaced.push(student);
        else if ((waiting[next] = propose(student, length)) >= 0) next++;
      }
    }
    return held;
  };
}

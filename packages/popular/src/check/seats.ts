import type { Instance, Matching } from '@popmatch/graph-core';
import { type Seating, seatingOf } from '@popmatch/graph-core/internal/model';

/**
 * The filled seats of a matching, numbered as in a `Seating`. Where a seat may be empty, `~agent`
 * stands for an empty seat of that agent.
 */
export interface Seats extends Seating {
  readonly instance: Instance;
  readonly matching: Matching;
  /** By seat: the partner's seat. */
  readonly mate: Int32Array;
  /** By seat: its index in a certificate's `alpha`. */
  readonly slot: Int32Array;
}

export function seatsOf(instance: Instance, matching: Matching): Seats {
  const { offsets, entries } = seatingOf(instance, matching);
  const { neighbors, twin } = instance;
  const mate = new Int32Array(entries.length);
  const slot = new Int32Array(entries.length);
  // Seats ascend by entry, so they meet the pairs in the matching's order.
  for (let seat = 0, pair = 0; seat < entries.length; seat++) {
    const entry = entries[seat];
    if (twin[entry] < entry) continue;
    const partner = neighbors[entry];
    const other = findSeat(entries, offsets[partner], offsets[partner + 1] - 1, twin[entry]);
    mate[seat] = other;
    mate[other] = seat;
    slot[seat] = 2 * pair;
    slot[other] = 2 * pair++ + 1;
  }
  return { instance, matching, offsets, entries, mate, slot };
}

function findSeat(entries: Int32Array, first: number, last: number, entry: number): number {
  let [low, high] = [first, last];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (entries[middle] < entry) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function agentAt({ instance, entries }: Seats, seat: number): number {
  return seat < 0 ? ~seat : instance.neighbors[instance.twin[entries[seat]]];
}

/** The seat that an agent would give up first: an empty one if it has any. */
export function worstSeat({ instance, offsets }: Seats, agent: number): number {
  const filled = offsets[agent + 1] - offsets[agent];
  return filled === 0 || filled < instance.capacities[agent] ? ~agent : offsets[agent + 1] - 1;
}

// How well a matching serves each group, by the ranks that agents stated.
import { type Group, type Instance, rankOf } from '@popmatch/graph-core';
import type { Seating } from '@popmatch/graph-core/internal/model';
import { figure } from '@popmatch/graph-core/text';

export interface Tally {
  readonly agents: number;
  readonly placed: number;
  readonly seats: number;
  readonly filled: number;
  /** By rank, from 1: the filled seats whose partner has it. */
  readonly seatsByRank: Int32Array;
  readonly rankSum: number;
}

/** The ranks from `low` to `high`, both included. */
export interface Bin {
  readonly name: string;
  readonly low: number;
  readonly high: number;
}

export function tallyOf(instance: Instance, { offsets, entries }: Seating, group: Group): Tally {
  let [placed, seats, rankSum, worst] = [0, 0, 0, 0];
  for (let agent = group.start; agent < group.end; agent++) {
    if (offsets[agent + 1] > offsets[agent]) placed++;
    seats += instance.capacities[agent];
  }
  const ranks = entries
    .subarray(offsets[group.start], offsets[group.end])
    .map((entry) => rankOf(instance, entry));
  for (const rank of ranks) {
    rankSum += rank;
    worst = Math.max(worst, rank);
  }
  const seatsByRank = new Int32Array(worst + 1);
  for (const rank of ranks) seatsByRank[rank]++;
  const agents = group.end - group.start;
  return { agents, placed, seats, filled: ranks.length, seatsByRank, rankSum };
}

/** One bin for each number up to 10; if there are more, bins that end at 1, 2, 3, 5, 10, 20, 50… */
export function binsUpTo(largest: number): Bin[] {
  const bins: Bin[] = [];
  for (let low = 1; low <= largest; low = bins[bins.length - 1].high + 1) {
    const scale = 10 ** (String(low).length - 1);
    const round = [2, 5, 10].map((step) => step * scale).find((end) => end >= low) ?? low;
    const high = largest <= 10 || low <= 3 ? low : Math.min(largest, round);
    bins.push({ name: low === high ? figure(low) : `${figure(low)}–${figure(high)}`, low, high });
  }
  return bins;
}

export function sumIn(counts: Int32Array, { low, high }: Bin): number {
  return counts.subarray(low, high + 1).reduce((sum, count) => sum + count, 0);
}

export function hasSeveralSeats({ capacities }: Instance, { start, end }: Group): boolean {
  return capacities.subarray(start, end).some((capacity) => capacity > 1);
}

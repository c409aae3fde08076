import type { Instance } from '@popmatch/graph-core';
import { FALSE } from '../cnf.js';

/** Each round of shaving asks about ranks this much better than the last, down to the least. */
const RANK_RATIO = 0.85;
const LEAST_DOUBTED_RANK = 3;

/**
 * Rounds of literals to refute, the least likely first. An agent who is not plus seldom ranks its
 * partner low, as all whom it prefers must refuse it. `wants` has an array for each such role, and in
 * it the literal of "the owner has this role, and prefers this entry to what it has".
 */
export function doubtsOf({ agentCount, offsets }: Instance, wants: Int32Array[]): number[][] {
  const rounds: number[][] = [];
  const longest = offsets
    .subarray(1)
    .reduce((most, end, at) => Math.max(most, end - offsets[at]), 0);
  const lower = (rank: number): number => Math.floor(rank * RANK_RATIO);
  for (let rank = lower(longest); rank >= LEAST_DOUBTED_RANK; rank = lower(rank)) {
    const round: number[] = [];
    for (const literals of wants) {
      for (let agent = 0; agent < agentCount; agent++) {
        const entry = offsets[agent] + rank - 1;
        if (entry < offsets[agent + 1] && literals[entry] !== FALSE) round.push(literals[entry]);
      }
    }
    rounds.push(round);
  }
  return rounds;
}

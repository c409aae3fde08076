// From an alternating walk that a search found to a structure of Theorem 2.1 and its rival.
// A walk is a list of seats: items 2i and 2i + 1 become partners, and items 2i + 1 and 2i + 2 are
// partners now.
import { holdElection, type Matching } from '@popmatch/graph-core';
import { findEntries } from '@popmatch/graph-core/internal/model';
import { agentAt, type Seats } from './seats.js';

/** The three forbidden structures of Theorem 2.1, and the augmenting path of Theorem 2.2. */
export type Structure = 'cycle' | 'two-blocking-pairs' | 'path-from-unmatched' | 'augmenting-path';

/** A matching that differs from the checked one along one alternating path or cycle. */
export interface Rival {
  readonly matching: Matching;
  /** Votes for the rival minus votes against it. */
  readonly margin: number;
  readonly structure: Structure;
  /** The path or cycle. In the rival, agents 2i and 2i + 1 are partners. */
  readonly agents: readonly number[];
}

export function rivalAlong(seats: Seats, walk: number[], structure: Structure): Rival {
  const { instance, matching, slot } = seats;
  const agents = walk.map((seat) => agentAt(seats, seat));
  const isBroken = new Uint8Array(matching.length);
  for (const seat of walk) if (seat >= 0) isBroken[slot[seat] >> 1] = 1;
  const kept = matching.filter((_, pair) => !isBroken[pair]);
  const rival = new Int32Array(kept.length + walk.length / 2);
  rival.set(kept);
  rival.set(findEntries(instance, agents), kept.length);
  rival.sort();
  return {
    matching: rival,
    margin: holdElection(instance, matching, rival).margin,
    structure,
    agents,
  };
}

/**
 * Takes a walk that is simple but for its two ends. Each end is an empty seat, or is joined to the
 * walk by a blocking pair; at least one is the latter. An end that recurs either closes a cycle, or
 * lets its blocking pair serve from the other side.
 */
export function rivalFromWalk(seats: Seats, walk: number[]): Rival {
  const last = walk.length - 1;
  const head = walk.indexOf(walk[0], 1);
  const tail = walk.lastIndexOf(walk[last], last - 1);
  if (head > 0 && head % 2 === 0)
    return rivalAlong(seats, [...walk.slice(2, head + 1), walk[1]], 'cycle');
  if (tail > 0 && tail % 2 === 1)
    return rivalAlong(seats, [...walk.slice(tail + 1, last), walk[tail]], 'cycle');
  let path = walk;
  if (head > 0 && tail > 0 && tail < head)
    path = [walk[0], ...walk.slice(1, tail + 1), walk[last - 1]];
  else if (head > 0 || tail > 0) {
    path = [
      walk[head > 0 ? 1 : 0],
      ...walk.slice(Math.max(head, 1), tail > 0 ? tail + 1 : last),
      walk[tail > 0 ? last - 1 : last],
    ];
  }
  if (path[path.length - 1] < 0) return rivalAlong(seats, path.toReversed(), 'path-from-unmatched');
  return rivalAlong(seats, path, path[0] < 0 ? 'path-from-unmatched' : 'two-blocking-pairs');
}

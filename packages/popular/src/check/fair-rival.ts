// A rival that also wins when newcomers replace leavers first, as in Brandl and Kavitha's vote.
//
// The seat vote lets a rival put a newcomer in an empty seat of an agent while it empties a filled
// one. That agent then casts a vote for and a vote against, even if it is plainly worse off. Along one
// alternating path this happens only if the path starts and ends at the same agent. So the search
// first closes the empty seats of partly filled agents, and then follows paths that end elsewhere.
import { type Instance, type Matching, rankOf } from '@popmatch/graph-core';
import { keepsTies, seatingOf } from '@popmatch/graph-core/internal/model';
import { checkPopularity } from './check.js';
import { type Rival, rivalAlong } from './rival.js';
import { agentAt, type Seats, seatsOf, worstSeat } from './seats.js';

/** The search gives up after this many steps, which only a place with thousands of seats can need. */
const MOST_STEPS = 3e7;

/** The most votes for minus against when each newcomer faces one leaver. Both go best first. */
function bestDuels(leavers: number[], newcomers: number[]): number {
  const count = Math.max(leavers.length, newcomers.length);
  const [old, fresh] = [leavers, newcomers].map((ranks) => (at: number) => ranks[at] ?? Infinity);
  let votes = 0;
  for (let [o, p, f, g] = [0, count - 1, 0, count - 1]; f <= g;) {
    // The worst newcomer wins if it can, or else the best does; failing both, the worst meets the best.
    if (fresh(g) < old(p)) [votes, g, p] = [votes + 1, g - 1, p - 1];
    else if (fresh(f) < old(o)) [votes, f, o] = [votes + 1, f + 1, o + 1];
    else [votes, g, o] = [votes - Number(fresh(g) > old(o)), g - 1, o + 1];
  }
  return votes;
}

/** A rival's margin when, at each agent, newcomers take the seats of leavers before any empty one. */
export function replacementMargin(instance: Instance, matching: Matching, rival: Matching): number {
  const [now, then] = [seatingOf(instance, matching), seatingOf(instance, rival)];
  const [isHeld, isOffered] = [now, then].map(({ entries }) => new Set(entries));
  const worth = (entry: number): number => (keepsTies(instance) ? rankOf(instance, entry) : entry);
  let margin = 0;
  for (let agent = 0; agent < instance.agentCount; agent++) {
    const only = ({ offsets, entries }: typeof now, other: Set<number>): number[] =>
      [...entries.subarray(offsets[agent], offsets[agent + 1])]
        .filter((entry) => !other.has(entry))
        .map(worth);
    margin += bestDuels(only(now, isOffered), only(then, isHeld));
  }
  return margin;
}

/** A walk so far. It began at an empty seat of `source`, and `seat` has just lost its holder. */
interface Step {
  readonly source: number;
  readonly seat: number;
  /** The net votes of its new pairs: 0, or 2 once it has passed a blocking pair. */
  readonly votes: number;
  readonly before?: Step;
}

function walkOf({ mate }: Seats, last: Step): number[] {
  const walk: number[] = [];
  for (let step = last; step.before; step = step.before)
    walk.push(mate[step.seat], step.before.seat);
  return walk.reverse();
}

/**
 * The winning walks from an empty seat of one of `sources`. A walk that has fallen behind can never
 * win, since closing those seats left no rival. Two sources for each state are enough for one of
 * them to differ from the walk's last agent.
 */
function* winningWalks(seats: Seats, sources: number[]): Generator<number[]> {
  const { instance, offsets, entries, mate } = seats;
  const isMatched = new Set(entries);
  const seen = new Map<number, number[]>();
  const queue = sources.map((source): Step => ({ source, seat: ~source, votes: 0 }));
  let work = 0;
  for (const step of queue) {
    const { source, seat } = step;
    const agent = agentAt(seats, seat);
    if (step.votes > 0 && agent !== source) yield walkOf(seats, step);
    for (let entry = instance.offsets[agent]; entry < instance.offsets[agent + 1]; entry++) {
      if (++work > MOST_STEPS) return;
      if (isMatched.has(entry)) continue;
      const other = instance.neighbors[entry];
      const own = step.votes + (seat < 0 || entry < entries[seat] ? 1 : -1);
      if (own > 0 && worstSeat(seats, other) < 0) yield [...walkOf(seats, step), seat, ~other];
      for (let taken = offsets[other]; taken < offsets[other + 1]; taken++, work++) {
        const votes = Math.min(2, own + (instance.twin[entry] < entries[taken] ? 1 : -1));
        if (votes < 0) continue;
        const from = seen.get(2 * taken + votes / 2) ?? [];
        if (from.length === 2 || from.includes(source)) continue;
        seen.set(2 * taken + votes / 2, [...from, source]);
        queue.push({ source, seat: mate[taken], votes, before: step });
      }
    }
  }
}

/** A rival that wins under both votes, if one is found. Lists must be strict. */
export function fairRival(instance: Instance, matching: Matching): Rival['matching'] | null {
  const seats = seatsOf(instance, matching);
  const filled = instance.capacities.map((_, at) => seats.offsets[at + 1] - seats.offsets[at]);
  const capacities = filled.map((count, agent) => count || instance.capacities[agent]);
  const closed = checkPopularity({ ...instance, capacities }, matching);
  if (!closed.popular) return closed.rival.matching;
  const sources = [...capacities.keys()].filter((at) => capacities[at] < instance.capacities[at]);
  for (const walk of winningWalks(seats, sources)) {
    // A walk may meet a seat or a pair twice, and then it is no matching.
    if (new Set(walk).size < walk.length) continue;
    const rival = rivalAlong(seats, walk, 'path-from-unmatched').matching;
    const isMatching = new Set(rival).size === rival.length;
    if (isMatching && replacementMargin(instance, matching, rival) > 0) return rival;
  }
  return null;
}

// Checks in O(n + m) that no rival beats a matching by more than a stated margin.
//
// Count a seat's vote plus 1 if it is filled now, and call that its gain: it is never negative. Give
// each seat a dual of at least 0, and each set of k agents in a layer one vote for each of the
// floor(k / 2) pairs that fit in it. A pair whose gain these do not cover pays the rest itself. The
// sum bounds the gain of every rival, whatever the duals are. All amounts are in half votes.
//
// A place with a lower quota may have negative duals. A rival empties no more of its filled seats than
// it has above the quota, and each of those gives back at most the lowest dual.
//
// Where supervisors vote, the empty seats are theirs. A place's own dual is then a price, which is
// added for each of its seats and helps to cover each of its pairs.
import type { Instance, Matching } from '@popmatch/graph-core';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import {
  type Fault,
  isAgent,
  lowerQuota,
  matchingFault,
  preferenceOrder,
  type Seats,
  seatsOf,
  type Verdict,
  verdictOf,
} from './claims.js';
import { emptySeatsOfPools, sharedSeats } from './supervisors.js';
import { verifyRival } from './vote.js';

/** The numbers that bound a margin from above. A `MarginBound` has them. */
export interface MarginDuals {
  readonly filled: Int32Array;
  readonly empty: Int32Array;
  readonly pools?: Int32Array;
  readonly layers: readonly Int32Array[];
}

/** A pair gains at most 4, so more layers could not help. */
const MOST_LAYERS = 4;

function shapeFault(
  instance: Instance,
  { agents }: Seats,
  { filled, empty, layers, pools }: MarginDuals,
): Fault {
  const { agentCount, capacities } = instance;
  if (
    filled.length !== agents.length ||
    empty.length !== agentCount ||
    (instance.supervision && pools?.length !== instance.quotas?.pools.length)
  ) {
    return 'The duals do not run parallel to the seats.';
  }
  const isAllowed = (dual: number, seat: number): boolean =>
    dual >= 0 || lowerQuota(instance, agents[seat]) > 0;
  if (!filled.every(isAllowed) || [empty, pools].some((duals) => duals?.some((dual) => dual < 0)))
    return 'A dual is negative.';
  if (layers.length > MOST_LAYERS) return `There are more than ${MOST_LAYERS} layers of sets.`;
  if (layers.length > 0 && (instance.quotas || capacities.some((capacity) => capacity > 1))) {
    return 'Odd sets prove nothing when there are quotas, or an agent has several seats.';
  }
  const isLayer = (layer: Int32Array): boolean =>
    layer.length === agentCount && layer.every((set) => isAgent(instance, set));
  return layers.every(isLayer) ? null : 'A layer does not put each agent in a set.';
}

/** By entry: the least dual minus gain, over the seats that its pair could take in the owner's list. */
function seatSlacks(
  instance: Instance,
  { entries, counts }: Seats,
  duals: MarginDuals,
): Float64Array {
  const { agentCount, offsets, capacities } = instance;
  const orderOf = preferenceOrder(instance);
  // Until an entry has its slack, it has the dual of the seat that it holds, or infinity.
  const slacks = new Float64Array(instance.twin.length).fill(Infinity);
  duals.filled.forEach((dual, seat) => (slacks[entries[seat]] = dual));
  for (let agent = 0; agent < agentCount; agent++) {
    const [start, end] = [offsets[agent], offsets[agent + 1]];
    let least = counts[agent] < capacities[agent] ? duals.empty[agent] - 2 : Infinity;
    for (let entry = start; entry < end; entry++) least = Math.min(least, slacks[entry]);
    for (let last = end - 1, first = last; last >= start; last = first) {
      let inTier = Infinity;
      for (; first >= start && orderOf(first) === orderOf(last); first--)
        inTier = Math.min(inTier, slacks[first]);
      for (let entry = last; entry > first; entry--)
        slacks[entry] = slacks[entry] < Infinity ? slacks[entry] - 2 : Math.min(least, inTier - 2);
      least = Math.min(least, inTier - 4);
    }
  }
  return slacks;
}

/** Puts the slack over all of its supervisor's seats in place of its own, for each pair that may take them. */
function shareSlacks(
  instance: Instance,
  matching: Matching,
  duals: MarginDuals,
  counts: Int32Array,
  slacks: Float64Array,
): void {
  const { neighbors, twin, supervision } = instance;
  const poolOf = sharedSeats(instance, counts);
  if (!supervision || !poolOf) return;
  const { supervisorOf, precedence } = supervision;
  const dualOf = new Map(
    Array.from(matching, (entry, pair) => [entry, duals.filled[2 * pair + 1]]),
  );
  const least = emptySeatsOfPools(instance, matching).map((seats, pool) =>
    seats > 0 ? (duals.pools?.[pool] ?? 0) - 2 : Infinity,
  );
  const lower = (entry: number, slack: number): void => {
    const pool = supervisorOf[neighbors[entry]];
    least[pool] = Math.min(least[pool], slack);
  };
  dualOf.forEach((dual, entry) => lower(entry, dual));
  const worstFirst = twin
    .filter((back, entry) => back < entry)
    .sort((a, b) => precedence[b] - precedence[a]);
  for (const entry of worstFirst) {
    const [place, dual] = [neighbors[entry], dualOf.get(entry)];
    if (dual !== undefined) lower(entry, dual - 4);
    else if (poolOf[place] >= 0) slacks[twin[entry]] = least[poolOf[place]];
    slacks[twin[entry]] += duals.empty[place];
  }
}

function provenMargin(
  instance: Instance,
  matching: Matching,
  seats: Seats,
  duals: MarginDuals,
): number {
  const { agentCount, neighbors, twin, capacities } = instance;
  const { agents, counts } = seats;
  let total = duals.filled.reduce((sum, dual) => sum + dual, 0);
  duals.empty.forEach((dual, agent) => {
    const isPrice = instance.supervision && instance.supervision.supervisorOf[agent] >= 0;
    total += dual * (capacities[agent] - (isPrice ? 0 : counts[agent]));
  });
  emptySeatsOfPools(instance, matching).forEach((empty, pool) => {
    if (duals.pools?.[pool]) total += duals.pools[pool] * empty;
  });
  const lowest = new Int32Array(agentCount);
  duals.filled.forEach((dual, seat) => {
    const agent = agents[seat];
    lowest[agent] = Math.min(lowest[agent], dual);
  });
  lowest.forEach((dual, agent) => (total -= dual * (counts[agent] - lowerQuota(instance, agent))));
  for (const layer of duals.layers) {
    const sizes = new Int32Array(agentCount);
    for (const set of layer) if (++sizes[set] % 2 === 0) total += 2;
  }
  const slacks = seatSlacks(instance, seats, duals);
  shareSlacks(instance, matching, duals, counts, slacks);
  for (let entry = 0; entry < twin.length; entry++) {
    if (twin[entry] < entry) continue;
    let slack = slacks[entry] + slacks[twin[entry]];
    if (slack >= 0) continue;
    for (const layer of duals.layers) {
      if (layer[neighbors[entry]] === layer[neighbors[twin[entry]]]) slack += 2;
    }
    total += Math.max(0, -slack);
  }
  return Math.floor(total / 2) - 2 * matching.length;
}

/**
 * Checks that a rival beats a matching by exactly `margin`, and that `bound` proves that none does better.
 * With `atMost`, the bound need only prove that none does better than that.
 *
 * @example
 * ```ts
 * const instance = buildInstance(generate({ model: 'roommates', agents: 20, seed: 1 }));
 * const matching = maximumMatching(instance);
 * verifyMargin(instance, matching, strongestRival(instance, matching)); // => { holds: true }
 * ```
 */
export function verifyMargin(
  instance: Instance,
  matching: Matching,
  {
    margin,
    rival,
    bound,
    atMost = margin,
  }: {
    readonly margin: number;
    readonly atMost?: number;
    readonly rival: Matching;
    readonly bound: MarginDuals;
  },
): Verdict {
  requireInstance(instance);
  const seats = seatsOf(instance, matching);
  const fault = matchingFault(instance, matching, seats) ?? shapeFault(instance, seats, bound);
  if (fault) return verdictOf(fault);
  const proven = provenMargin(instance, matching, seats, bound);
  if (proven !== atMost)
    return verdictOf(`The duals bound the margin by ${proven}, not ${atMost}.`);
  return verifyRival(instance, matching, rival, margin);
}

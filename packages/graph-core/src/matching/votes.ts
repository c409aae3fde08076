// The election between two matchings. Each seat votes. A partner who is in both matchings keeps
// their seat, and the rival puts its newcomers in the other seats as suits it best. So with
// capacities, the margin of A over B need not be minus the margin of B over A.
//
// Where ties are kept, a seat that is indifferent abstains. Where a place has a lower quota, the rival
// keeps at least that many of its filled seats filled.
import { requireInstance } from '../model/built.js';
import { type Instance, tiersOf } from '../model/instance.js';
import type { Matching } from './matching.js';
import { seatingOf } from './seating.js';
import { eachSupervisorsVotes, type Turnover } from './supervisor-votes.js';

/** The votes when a rival challenges a matching. */
export interface Election {
  /** By agent: how many of its seats prefer the rival. A supervisor's count under one of its places. */
  readonly forRival: Int32Array;
  /** By agent: how many of its seats prefer the matching. */
  readonly againstRival: Int32Array;
  /** Votes for the rival minus votes against it. */
  readonly margin: number;
}

/** The items of ascending `a` that are not in ascending `b`. */
function difference(a: Int32Array, b: Int32Array): number[] {
  const only: number[] = [];
  for (let i = 0, j = 0; i < a.length; i++) {
    while (j < b.length && b[j] < a[i]) j++;
    if (j === b.length || b[j] !== a[i]) only.push(a[i]);
  }
  return only;
}

/** How many leavers are replaced by someone better, and how many by someone as good. */
interface Duels {
  readonly upgrades: number;
  readonly draws: number;
}

/** The duels that suit the rival best. Both lists hold tiers, best first. */
function bestDuels(leavers: number[], newcomers: number[]): Duels {
  let [upgrades, draws] = [0, 0];
  // Of the newcomers before `next`, the better ones without a duel are `spare`.
  let [next, spare, drawsInTier] = [0, 0, 0];
  leavers.forEach((tier, at) => {
    if (tier !== leavers[at - 1]) drawsInTier = 0;
    for (; newcomers[next] < tier; next++) spare++;
    if (spare > 0) {
      spare--;
      upgrades++;
    } else if (draws > drawsInTier) {
      // A newcomer who only drew in a better tier wins here.
      draws--;
      upgrades++;
    } else if (newcomers[next] === tier) {
      next++;
      draws++;
      drawsInTier++;
    }
  });
  return { upgrades, draws };
}

/**
 * Holds the vote between a matching and a rival.
 *
 * @example
 * ```ts
 * const instance = buildInstance(preferencesFromObject({ groups: { g: { A: ['B'], B: ['A'] } } }));
 * holdElection(instance, new Int32Array(), Int32Array.of(0)).margin; // => 2
 * ```
 */
export function holdElection(instance: Instance, matching: Matching, rival: Matching): Election {
  requireInstance(instance);
  const [now, then] = [seatingOf(instance, matching), seatingOf(instance, rival)];
  const forRival = new Int32Array(instance.agentCount);
  const againstRival = new Int32Array(instance.agentCount);
  const tierOf = tiersOf(instance);
  const { supervision } = instance;
  const supervised: Turnover[] = [];
  let margin = 0;
  const record = (agent: number, inFavour: number, against: number): void => {
    margin += (forRival[agent] = inFavour) - (againstRival[agent] = against);
  };
  for (let agent = 0; agent < instance.agentCount; agent++) {
    const [start, end] = [now.offsets[agent], now.offsets[agent + 1]];
    const [rivalStart, rivalEnd] = [then.offsets[agent], then.offsets[agent + 1]];
    if (start === end && rivalStart === rivalEnd) continue;
    const isSupervised = supervision !== undefined && supervision.supervisorOf[agent] >= 0;
    if (
      end - start === 1 &&
      rivalEnd - rivalStart === 1 &&
      !isSupervised &&
      instance.capacities[agent] === 1
    ) {
      const [before, after] = [tierOf(now.entries[start]), tierOf(then.entries[rivalStart])];
      record(agent, Number(after < before), Number(after > before));
      continue;
    }
    const held = now.entries.subarray(start, end);
    const offered = then.entries.subarray(rivalStart, rivalEnd);
    const [leavers, newcomers] = [difference(held, offered), difference(offered, held)];
    if (isSupervised) {
      supervised.push({ place: agent, held: held.length, leavers, newcomers });
      continue;
    }
    const { upgrades, draws } = bestDuels(leavers.map(tierOf), newcomers.map(tierOf));
    const aboveQuota = Math.max(0, offered.length - (instance.quotas?.lower[agent] ?? 0));
    const emptySeats = Math.min(instance.capacities[agent] - held.length, aboveQuota);
    const inEmptySeats = Math.min(emptySeats, newcomers.length - upgrades - draws);
    record(agent, upgrades + inEmptySeats, leavers.length - upgrades - draws);
  }
  if (supervision) eachSupervisorsVotes(instance, supervision, matching, supervised, record);
  return { forRival, againstRival, margin };
}

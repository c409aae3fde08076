// Checks a dual certificate in O(n + m). By weak duality no rival wins if the alphas add up to
// zero with the odd sets, no filled seat is more than 1 below an empty one, and every pair is
// covered: its votes are at most the alphas of any two seats that it could take.
// No rival may empty a seat of a place or a supervisor that is at its lower quota, so those seats may
// be lower. Under a supervisor, the seats of such a place go only to its own newcomers.
import type { Instance, Matching } from '@popmatch/graph-core';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import {
  agentName,
  type Fault,
  isAgent,
  lowerQuota,
  matchingFault,
  plainFault,
  preferenceOrder,
  pairName,
  type Seats,
  seatingFault,
  seatsOf,
  type Verdict,
  verdictOf,
} from './claims.js';
import { emptySeatsOfPools, seatsAboveMinimums, sharedSeats } from './supervisors.js';

/** What the verifier reads of a `Certificate`. */
export interface PopularityDuals {
  readonly alpha: Int32Array;
  readonly oddSets: readonly (readonly number[])[];
}

const LAST = 2 ** 31 - 1;

/** 1 if `a` is less than `b`, and otherwise 0. A branch here would be guessed wrongly half of the time. */
const isLess = (a: number, b: number): number => (a - b) >>> 31;

/** The least value of alpha minus vote, over the seats that an entry's pair could take at its owner. */
class Slacks {
  /** No slack is lower. */
  lowest: number;
  /**
   * Three items per agent, and then per pool: the lowest alpha of its seats, the worst holder among the
   * seats with that alpha, and the worst among those with 1 more. An empty seat's holder is `LAST`.
   */
  private readonly summary: Int32Array;
  private readonly orderOf: (entry: number) => number;
  private readonly poolOf: Int32Array | undefined;

  constructor(
    private readonly instance: Instance,
    matching: Matching,
    seats: Seats,
    alpha: Int32Array,
    emptyAlpha: number,
  ) {
    const { agentCount } = instance;
    const emptyOfPools = emptySeatsOfPools(instance, matching);
    this.lowest = emptyAlpha - 1;
    this.summary = new Int32Array(3 * (agentCount + emptyOfPools.length)).fill(-1);
    this.orderOf = preferenceOrder(instance);
    this.poolOf = sharedSeats(instance, seats.counts);
    this.addFilled(seats, alpha);
    this.addEmpty(seats, emptyAlpha);
    emptyOfPools.forEach(
      (empty, pool) => empty > 0 && this.add(agentCount + pool, emptyAlpha, LAST),
    );
  }

  of(agent: number, entry: number): number {
    const pool = this.poolOf?.[agent] ?? -1;
    if (pool < 0) return this.among(agent, entry);
    const shared = this.among(this.instance.agentCount + pool, entry);
    return lowerQuota(this.instance, agent) > 0
      ? Math.min(shared, this.among(agent, entry))
      : shared;
  }

  private among(voter: number, entry: number): number {
    const { summary } = this;
    const at = 3 * voter;
    const worst = summary[at + 1];
    // A supervisor without a seat can take nobody.
    if (worst < 0) return Infinity;
    const order = this.orderOf(entry);
    const beatsNobody = isLess(worst, order) & (1 - isLess(order, summary[at + 2]));
    return summary[at] - isLess(order, worst) + beatsNobody;
  }

  private addFilled({ agents, entries, counts }: Seats, alpha: Int32Array): void {
    const { agentCount, supervision } = this.instance;
    for (let seat = 0; seat < alpha.length; seat++) {
      const holder = this.orderOf(entries[seat]);
      this.add(agents[seat], alpha[seat], holder);
      const isShared = counts[agents[seat]] > lowerQuota(this.instance, agents[seat]);
      if (supervision && seat % 2 === 1 && isShared)
        this.add(agentCount + supervision.supervisorOf[agents[seat]], alpha[seat], holder);
    }
  }

  private addEmpty({ counts }: Seats, emptyAlpha: number): void {
    const { capacities, supervision } = this.instance;
    for (let agent = 0; agent < counts.length; agent++) {
      // The empty seats of a supervised place are its supervisor's.
      const isOwn = !supervision || supervision.supervisorOf[agent] < 0;
      if (counts[agent] < capacities[agent] && isOwn) this.add(agent, emptyAlpha, LAST);
    }
  }

  private add(voter: number, value: number, holder: number): void {
    const { summary } = this;
    const at = 3 * voter;
    this.lowest = Math.min(this.lowest, value - 1);
    if (summary[at + 1] < 0 || value < summary[at]) {
      summary[at + 2] = value + 1 === summary[at] ? summary[at + 1] : -1;
      summary[at + 1] = holder;
      summary[at] = value;
    } else if (value <= summary[at] + 1) {
      const item = at + 1 + value - summary[at];
      summary[item] = Math.max(summary[item], holder);
    }
  }
}

function oddSetFault(instance: Instance, { oddSets }: PopularityDuals, setOf: Int32Array): Fault {
  if (
    oddSets.length > 0 &&
    (instance.quotas || instance.capacities.some((capacity) => capacity > 1))
  ) {
    return 'Odd sets prove nothing when there are quotas, or an agent has several seats.';
  }
  for (const [index, set] of oddSets.entries()) {
    if (set.length % 2 === 0) return `Odd set ${index + 1} has an even number of agents.`;
    for (const agent of set) {
      if (!isAgent(instance, agent)) return `Odd set ${index + 1} has an unknown agent.`;
      if (setOf[agent] > 0) return `${agentName(instance, agent)} is in the odd sets twice.`;
      setOf[agent] = index + 1;
    }
  }
  return null;
}

function sumFault(
  instance: Instance,
  matching: Matching,
  { agents, entries, counts }: Seats,
  duals: PopularityDuals,
  emptyAlpha: number,
): Fault {
  const { alpha, oddSets } = duals;
  if (alpha.length !== agents.length) return 'The alphas do not run parallel to the pairs.';
  const spare = seatsAboveMinimums(instance, matching);
  let sum = oddSets.reduce((total, set) => total + set.length - 1, 0);
  for (let seat = 0; seat < alpha.length; seat++) {
    sum += alpha[seat];
    if (alpha[seat] >= emptyAlpha - 1) continue;
    if (counts[agents[seat]] === lowerQuota(instance, agents[seat])) continue;
    if (spare[instance.supervision?.supervisorOf[agents[seat]] ?? -1] === 0) continue;
    return `An alpha of ${pairName(instance, entries[seat - (seat % 2)])} is below ${emptyAlpha - 1}.`;
  }
  return sum === 0 ? null : `The alphas and odd sets add up to ${sum}, not 0.`;
}

function coverFault(
  instance: Instance,
  matching: Matching,
  alpha: Int32Array,
  setOf: Int32Array,
  slacks: Slacks,
  least = 0,
): Fault {
  const { agentCount, offsets, neighbors, twin } = instance;
  // Each pair is seen from its smaller agent, so a market's second group need not be visited.
  for (
    let agent = 0, pair = 0, unseen = twin.length >> 1;
    unseen > 0 && agent < agentCount;
    agent++
  ) {
    for (let entry = offsets[agent], end = offsets[agent + 1]; entry < end; entry++) {
      const other = neighbors[entry];
      if (other < agent) continue;
      unseen--;
      const isMatched = pair < matching.length && matching[pair] === entry;
      const own = isMatched ? alpha[2 * pair] : slacks.of(agent, entry);
      if (!isMatched && own + slacks.lowest >= least) continue;
      const cover = own + (isMatched ? alpha[2 * pair++ + 1] : slacks.of(other, twin[entry]));
      if (cover >= least || (cover >= -2 && setOf[agent] > 0 && setOf[agent] === setOf[other]))
        continue;
      return `The pair of ${pairName(instance, entry)} has more votes than its alphas cover.`;
    }
  }
  return null;
}

/** With an `emptyAlpha` other than 0, the proof holds only against rivals of the same size. */
export function certificateFault(
  instance: Instance,
  matching: Matching,
  duals: PopularityDuals,
  emptyAlpha = 0,
): Fault {
  const setOf = new Int32Array(instance.agentCount);
  const seats = seatsOf(instance, matching);
  return (
    seatingFault(instance, matching, seats) ??
    oddSetFault(instance, duals, setOf) ??
    sumFault(instance, matching, seats, duals, emptyAlpha) ??
    coverFault(
      instance,
      matching,
      duals.alpha,
      setOf,
      new Slacks(instance, matching, seats, duals.alpha, emptyAlpha),
    )
  );
}

/**
 * Checks that a certificate proves a matching popular. It shares no code with any solver.
 *
 * @example
 * ```ts
 * const instance = buildInstance(generate({ model: 'sparse', agents: 50, seed: 1 }));
 * const { matching, certificate } = dominantMatching(instance);
 * verifyPopular(instance, matching, certificate); // => { holds: true }
 * ```
 */
export function verifyPopular(
  instance: Instance,
  matching: Matching,
  certificate: PopularityDuals,
): Verdict {
  requireInstance(instance);
  return verdictOf(certificateFault(instance, matching, certificate));
}

/**
 * Checks that no two agents would both rather have each other. For strict lists, that is to say that
 * zeros certify the matching. Where ties are kept, a stable matching need not be popular.
 */
export function verifyStable(instance: Instance, matching: Matching): Verdict {
  requireInstance(instance);
  const zeros = new Int32Array(2 * matching.length);
  const noSets = new Int32Array(instance.agentCount);
  const seats = seatsOf(instance, matching);
  const fault =
    matchingFault(instance, matching, seats) ??
    coverFault(
      instance,
      matching,
      zeros,
      noSets,
      new Slacks(instance, matching, seats, zeros, 0),
      -1,
    );
  return verdictOf(
    fault && fault.replace(/has more votes than its alphas cover\.$/, 'blocks the matching.'),
  );
}

/** Checks a witness of ±1 without odd sets, which proves strong dominance by Theorem 3.1. */
export function verifyStronglyDominant(
  instance: Instance,
  matching: Matching,
  certificate: PopularityDuals,
): Verdict {
  requireInstance(instance);
  const isSigned =
    certificate.oddSets.length === 0 && certificate.alpha.every((value) => Math.abs(value) === 1);
  if (!isSigned) return verdictOf('Strong dominance needs alphas of ±1 and no odd sets.');
  return verdictOf(plainFault(instance) ?? certificateFault(instance, matching, certificate));
}

/**
 * Checks a certificate whose alphas are all odd, for strict lists. It proves the matching popular, and
 * that every larger one loses to it, so none is popular: a pair that takes an empty seat has an even
 * number of votes and an odd cover.
 */
export function verifyLargestPopular(
  instance: Instance,
  matching: Matching,
  certificate: PopularityDuals,
): Verdict {
  requireInstance(instance);
  if (instance.tieBreak?.method === 'keep') return verdictOf(plainFault(instance));
  const isOdd =
    certificate.oddSets.length === 0 && certificate.alpha.every((value) => value % 2 !== 0);
  if (!isOdd) return verdictOf('This proof needs odd alphas and no odd sets.');
  return verifyPopular(instance, matching, certificate);
}

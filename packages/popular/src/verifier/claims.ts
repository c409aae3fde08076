// The verifier's vocabulary. This folder imports only types from the rest of the project, so a
// fault in a solver cannot also be a fault in its check. A lint rule holds it to that.
import type { Instance, Matching } from '@popmatch/graph-core';
import { emptySeatsOfPools, seatsAboveMinimums } from './supervisors.js';

/** Whether a proof holds, and if not, its first fault. */
export type Verdict = { readonly holds: true } | { readonly holds: false; readonly reason: string };

/** A sentence on what is wrong, or null if nothing is. */
export type Fault = string | null;

export function verdictOf(fault: Fault): Verdict {
  return fault === null ? { holds: true } : { holds: false, reason: fault };
}

export function isAgent({ agentCount }: Instance, agent: number): boolean {
  return Number.isInteger(agent) && agent >= 0 && agent < agentCount;
}

export function agentName({ nameOf }: Instance, agent: number): string {
  return JSON.stringify(nameOf(agent));
}

export function pairName(instance: Instance, entry: number): string {
  const { neighbors, twin } = instance;
  return `${agentName(instance, neighbors[twin[entry]])} and ${agentName(instance, neighbors[entry])}`;
}

/** The filled seats. Seats 2i and 2i + 1 are those of the first and the second agent of the matching's pair i. */
export interface Seats {
  /** By seat: its agent, and its pair's entry in that agent's list. */
  readonly agents: Int32Array;
  readonly entries: Int32Array;
  /** By agent: its number of partners. */
  readonly counts: Int32Array;
}

export function seatsOf({ agentCount, neighbors, twin }: Instance, matching: Matching): Seats {
  const agents = new Int32Array(2 * matching.length);
  const entries = new Int32Array(agents.length);
  const counts = new Int32Array(agentCount);
  const seats = { agents, entries, counts };
  for (let pair = 0; pair < matching.length; pair++) {
    const entry = (entries[2 * pair] = matching[pair]);
    const back = (entries[2 * pair + 1] = twin[entry]);
    counts[(agents[2 * pair] = neighbors[back])]++;
    counts[(agents[2 * pair + 1] = neighbors[entry])]++;
  }
  return seats;
}

/** For the proofs that do not count the vote of supervisors under minimums. */
export function matchingFault(
  instance: Instance,
  matching: Matching,
  seats = seatsOf(instance, matching),
): Fault {
  return instance.supervision && hasMinimums(instance)
    ? 'With supervisors, this proof does not cover lower quotas.'
    : seatingFault(instance, matching, seats);
}

/** Checks that the pairs are acceptable, and keep every quota. */
export function seatingFault(
  instance: Instance,
  matching: Matching,
  { entries, counts }: Seats,
): Fault {
  return (
    scopeFault(instance) ??
    orderFault(entries) ??
    loadFault(instance, counts) ??
    poolFault(instance, matching)
  );
}

/** An entry that the instance does not have is not below its twin, which reads as 0. */
function orderFault(entries: Int32Array): Fault {
  for (let seat = 0, last = -1; seat < entries.length; last = entries[seat], seat += 2) {
    if (!(last < entries[seat] && entries[seat] < entries[seat + 1]))
      return `Pair ${seat / 2 + 1} is repeated or unknown.`;
  }
  return null;
}

function loadFault(instance: Instance, counts: Int32Array): Fault {
  for (let agent = 0; agent < counts.length; agent++) {
    if (counts[agent] > instance.capacities[agent]) {
      return `${agentName(instance, agent)} has more partners than seats.`;
    }
    if (counts[agent] < lowerQuota(instance, agent))
      return `${agentName(instance, agent)} has fewer partners than its minimum.`;
  }
  return null;
}

function poolFault(instance: Instance, matching: Matching): Fault {
  const nameAt = (spare: number[]): string | undefined =>
    JSON.stringify(instance.quotas?.pools[spare.findIndex((seats) => seats < 0)]?.name);
  const overfull = nameAt(emptySeatsOfPools(instance, matching));
  if (overfull) return `${overfull} has more students than seats.`;
  const short = nameAt(seatsAboveMinimums(instance, matching));
  return short ? `${short} has fewer students than its minimum.` : null;
}

function hasMinimums({ quotas }: Instance): boolean {
  return (
    quotas !== undefined &&
    (quotas.lower.some((least) => least > 0) || quotas.pools.some((pool) => pool.lowerQuota))
  );
}

export function lowerQuota({ quotas }: Instance, agent: number): number {
  return quotas ? quotas.lower[agent] : 0;
}

/** By entry: a number that is smaller for what its owner prefers, and equal where a tie is kept. */
export function preferenceOrder(instance: Instance): (entry: number) => number {
  const { groups, offsets, tieBreak, ranks, supervision } = instance;
  const firstOfPlaces = offsets[groups[0].end];
  if (supervision)
    return (entry) => (entry < firstOfPlaces ? entry : supervision.precedence[entry]);
  return ranks && tieBreak?.method === 'keep' ? (entry) => ranks[entry] : (entry) => entry;
}

/** For the proofs that hold only for strict lists without quotas. */
export function plainFault(instance: Instance): Fault {
  if (instance.tieBreak?.method === 'keep') return 'This proof does not cover ties that are kept.';
  if (instance.supervision) return 'This proof does not cover supervisors.';
  return hasMinimums(instance) ? 'This proof does not cover lower quotas.' : scopeFault(instance);
}

/** A proof must not pass for an instance whose vote it does not count. */
function scopeFault({ oneSided, quotas, supervision, tieBreak }: Instance): Fault {
  if (oneSided) return 'This proof is for instances in which both sides vote.';
  if (
    quotas?.pools.some(
      ({ list, lowerQuota, capacity }) => !list && (lowerQuota || capacity !== undefined),
    )
  )
    return 'This proof does not cover pools that rank nobody.';
  return supervision && tieBreak?.method === 'keep'
    ? 'With supervisors, this proof does not cover ties that are kept.'
    : null;
}

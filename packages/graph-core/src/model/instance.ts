import type { EventRules, Timetable } from '../event/values.js';
import type { Graph } from '../graph/graph.js';
import type { OneWayLoss } from './dropped.js';
import type { Roster, Unlisted } from './preferences.js';
import type { Quotas } from './quotas.js';
import type { Rules } from './rules.js';

/** Who votes for the places, and how. */
export interface Supervision {
  /** By agent: the pool that ranks for it, or -1. Every place that has a pair has one. */
  readonly supervisorOf: Int32Array;
  /** By entry, equal on twins. Of two of its pairs, a supervisor prefers the one with the smaller number. */
  readonly precedence: Int32Array;
}

/** What an answer must and must not hold. Pairs are entries, as in a `Matching`. */
export interface Constraints {
  readonly forcedPairs: readonly number[];
  readonly forbiddenPairs: readonly number[];
  /** Agents that must have a partner. */
  readonly forcedAgents: readonly number[];
  /** Agents that must have none. */
  readonly forbiddenAgents: readonly number[];
}

/** How a seed draws. With `names` the order of the input plays no part; `rows` shuffles that order. */
export type Draw = 'names' | 'rows';

/**
 * What becomes of ties. `order` breaks them as they stand in the input, and `random` by one seeded
 * lottery over all agents. With `keep` they stay, and the indifferent abstain. `adaptive` leaves them
 * to the solver, which breaks them so that more people get a better choice. Until then the lists
 * stand as with `order`, or with `random` if there is a seed.
 */
export type TieBreak =
  | { readonly method: 'order' }
  | { readonly method: 'random'; readonly seed: number; readonly draw?: Draw }
  | { readonly method: 'adaptive'; readonly seed?: number; readonly draw?: Draw }
  | { readonly method: 'keep'; readonly seed?: undefined };

/**
 * Mutual lists in flat arrays that are never mutated. An **entry** is a position in `neighbors`.
 * Each acceptable pair has two, one in each agent's list. An agent prefers the smaller of two of its
 * entries, unless ties are kept and the two have one rank. An agent of capacity 0 has an empty list.
 */
export interface Instance extends Roster, Graph {
  /** By entry: the entry of the same pair in the other agent's list. */
  readonly twin: Int32Array;
  /** By agent: its number of seats. Above 1 only when `sides` is not null. */
  readonly capacities: Int32Array;
  /** By agent: 0 or 1, different across each pair; the group, if there are two. Null if not bipartite. */
  readonly sides: Uint8Array | null;
  /** By entry, equal on twins. Null when no costs were given. */
  readonly costs: Float64Array | null;
  /** By entry, for {@link rankOf}. Null when each rank is the position in the list. */
  readonly ranks: Int32Array | null;
  readonly constraints: Constraints;
  /** Null when no list has a tie. */
  readonly tieBreak: TieBreak | null;
  /** Whether only the first group ranks and votes. Each place then lists its applicants, all at rank 0. */
  readonly oneSided?: boolean;
  /** Present if there are lower quotas or pools. */
  readonly quotas?: Quotas;
  /** Present if supervisors rank and vote for the places. Each place then has its supervisor's ranks. */
  readonly supervision?: Supervision;
  /** Present if there are any. The lists, capacities and quotas are then what the rules leave. */
  readonly rules?: Rules;
  /** The rules of an event. The pairs that they bar are no longer in the lists. */
  readonly event?: EventRules;
  /** Present if there are periods. */
  readonly timetable?: Timetable;
  /** Present if some agents accept those whom they did not list. */
  readonly unlisted?: Unlisted;
  /** By group. Present if some agent lost a choice that did not list it back. */
  readonly oneWay?: readonly OneWayLoss[];
  /** What building dropped, summarised. */
  readonly warnings: readonly string[];
}

/** The constraints that every matching meets. */
export const NO_CONSTRAINTS: Constraints = {
  forcedPairs: [],
  forbiddenPairs: [],
  forcedAgents: [],
  forbiddenAgents: [],
};

/** Whether anything is forced or forbidden. */
export function hasConstraints(constraints: Constraints): boolean {
  const { forcedPairs, forbiddenPairs, forcedAgents, forbiddenAgents } = constraints;
  return [forcedPairs, forbiddenPairs, forcedAgents, forbiddenAgents].some((set) => set.length > 0);
}

/** The agent in whose list an entry stands. */
export function ownerOf(instance: Instance, entry: number): number {
  return instance.neighbors[instance.twin[entry]];
}

/**
 * The rank that an entry has in its owner's list as stated, from 1. Dropped choices keep their
 * place, and tied choices share one.
 */
export function rankOf(
  instance: Instance,
  entry: number,
  owner = ownerOf(instance, entry),
): number {
  return instance.ranks?.[entry] ?? entry - instance.offsets[owner] + 1;
}

/** Whether an agent itself listed the partner whom it gives this rank. A pin may have rank 0. */
export function isListedRank({ unlisted }: Instance, agent: number, rank: number): boolean {
  return rank > 0 && rank !== unlisted?.ranks[agent];
}

/** Whether an entry is in its owner's list only because the unlisted count as last. */
export function isUnlisted(instance: Instance, entry: number): boolean {
  const last = instance.unlisted?.ranks[ownerOf(instance, entry)];
  return !!last && last === rankOf(instance, entry);
}

/** When one side ranks, whoever listed nothing has no vote: any place is as good to them as none. */
export function abstains({ oneSided, unlisted }: Instance, person: number): boolean {
  return oneSided === true && unlisted?.silent[person] === 1;
}

/** Whether no agent has more than one seat. */
export function hasUnitCapacities({ capacities }: Instance): boolean {
  for (let agent = 0; agent < capacities.length; agent++) if (capacities[agent] > 1) return false;
  return true;
}

/** Whether an agent is indifferent between two entries of one rank. */
export function keepsTies({ tieBreak }: Instance): boolean {
  return tieBreak?.method === 'keep';
}

/**
 * By entry: a number that is smaller for a choice that its owner prefers, and equal for a tie that is
 * kept. It compares only the entries of one list.
 */
export function tiersOf(instance: Instance): (entry: number) => number {
  const { ranks } = instance;
  return ranks && keepsTies(instance) ? (entry) => ranks[entry] : (entry) => entry;
}

/** A side on which no agent has several seats, `preferred` if that will do. Null if there is none. */
export function singleSeatSide(instance: Instance, preferred: 0 | 1 = 0): 0 | 1 | null {
  const { sides, capacities } = instance;
  if (!sides) return null;
  if (hasUnitCapacities(instance)) return preferred;
  const hasSeveral = [false, false];
  for (let agent = 0; agent < sides.length; agent++)
    if (capacities[agent] > 1) hasSeveral[sides[agent]] = true;
  const other = preferred === 0 ? 1 : 0;
  return !hasSeveral[preferred] ? preferred : hasSeveral[other] ? null : other;
}

/** Whether only one side ranks, and someone may get more than one place. Pins count. */
export function hasSeveralPlaces({ oneSided, capacities, groups, rules }: Instance): boolean {
  if (!oneSided) return false;
  const seats = capacities.slice(0, groups[0].end);
  for (const { agents } of rules?.pins ?? []) seats[agents[0]]++;
  return seats.some((count) => count > 1);
}

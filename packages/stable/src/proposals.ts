// Deferred acceptance on one or two levels, with capacities on both sides, in O(n + m).
// A proposer goes through its list once per level, and a receiver prefers any proposal of a higher
// level. One level is Gale–Shapley; two give a dominant matching.
import type { Instance, Matching, Supervision } from '@popmatch/graph-core';
import { nonzeroIndices, supervisorsLists } from '@popmatch/graph-core/internal';
import { PLAIN_MARKET, requireSides } from './sides.js';
import { studentsPropose } from './supervisors/student-proposals.js';
import { supervisorsPropose } from './supervisors/supervisor-proposals.js';

/** A value of `Instance.sides`. */
export type Side = 0 | 1;

/** A matching, and the level on which each pair was made. */
export interface LevelledMatching {
  readonly matching: Matching;
  /** Parallel to `matching`. */
  readonly levels: Uint8Array;
}

/** The outcome of proposals, with the stable matching that they had reached when level 0 ended. */
export interface Proposals extends LevelledMatching {
  readonly stable: Matching;
}

/** Sorts and unpacks pairs that are given as `2 × entry + level`, by their smaller entries. */
export function levelledFrom(items: Int32Array): LevelledMatching {
  const sorted = items.toSorted();
  return {
    matching: sorted.map((item) => item >> 1),
    levels: new Uint8Array(sorted.map((item) => item & 1)),
  };
}

/** An agent's record has four items, so that a proposal touches one cache line at each end. */
const RECORD = 4;
/** Both sides: the empty seats. */
const FREE = 0;
/** Proposer: how many proposals it has made. */
const MADE = 1;
/** Receiver: once it is full, the key of its worst proposal, which only falls. */
const CUTOFF = 1;
/** Full receiver: who made its worst proposal, and by which of its own entries. */
const WORST_AGENT = 2;
const WORST_ENTRY = 3;

/**
 * A **key** orders the proposals to one receiver, smaller first: the receiver's entry, plus the
 * number of entries on level 0.
 */
class Market {
  private readonly records: Int32Array;
  /**
   * By proposer's entry: the level of a held proposal plus 1, or 0. A receiver with several seats
   * has the same at its own entry, to find its worst one.
   */
  private readonly held: Uint8Array;
  /** The proposers with a free seat, first in first out, so that their cache misses overlap. */
  private waiting: Int32Array;
  private rejected: Int32Array;
  private rejectedCount = 0;
  private size = 0;
  /** Whether the first group proposes, so that its entries are the matching's, already sorted. */
  private readonly isInOrder: boolean;

  constructor(
    private readonly instance: Instance,
    private readonly sides: Uint8Array,
    private readonly proposers: Side,
  ) {
    const { agentCount, neighbors } = instance;
    this.isInOrder = proposers === 0 && instance.groups.length === 2;
    this.held = new Uint8Array(neighbors.length);
    this.records = new Int32Array(RECORD * agentCount);
    this.waiting = new Int32Array(agentCount);
    this.rejected = new Int32Array(agentCount);
    for (let agent = 0; agent < agentCount; agent++) {
      this.records[RECORD * agent + FREE] = instance.capacities[agent];
      this.records[RECORD * agent + CUTOFF] = sides[agent] === proposers ? 0 : 2 * neighbors.length;
    }
  }

  /** Goes on until each proposer is full or has been through its list this many times. */
  run(passes: number): void {
    for (let agent = 0; agent < this.sides.length; agent++) {
      const isFree = this.records[RECORD * agent + FREE] > 0;
      if (isFree && this.sides[agent] === this.proposers)
        this.rejected[this.rejectedCount++] = agent;
    }
    while (this.rejectedCount > 0) {
      const { rejected: waiting, rejectedCount: count } = this;
      this.rejected = this.waiting;
      this.waiting = waiting;
      this.rejectedCount = 0;
      for (let at = 0; at < count; at++) this.propose(waiting[at], passes);
    }
  }

  private propose(proposer: number, passes: number): void {
    const { offsets, neighbors, twin } = this.instance;
    const { records } = this;
    const own = RECORD * proposer;
    const first = offsets[proposer];
    const length = offsets[proposer + 1] - first;
    let made = records[own + MADE];
    while (made < length * passes && records[own + FREE] > 0) {
      const level = made < length ? 0 : 1;
      const entry = first + made++ - level * length;
      const key = twin[entry] + (1 - level) * neighbors.length;
      if (key < records[RECORD * neighbors[entry] + CUTOFF])
        this.accept(proposer, entry, level, key);
    }
    records[own + MADE] = made;
  }

  private accept(proposer: number, entry: number, level: number, key: number): void {
    const { held, records } = this;
    const receiver = this.instance.neighbors[entry];
    const record = RECORD * receiver;
    // A proposer who is already held moves up a level and keeps its seat.
    const isPromotion = level > 0 && held[entry] !== 0;
    held[entry] = level + 1;
    if (!isPromotion) {
      records[RECORD * proposer + FREE]--;
      if (records[record + FREE] === 0)
        this.reject(records[record + WORST_AGENT], records[record + WORST_ENTRY]);
      else {
        records[record + FREE]--;
        this.size++;
      }
    }
    records[record + WORST_AGENT] = proposer;
    records[record + WORST_ENTRY] = entry;
    if (this.instance.capacities[receiver] === 1) records[record + CUTOFF] = key;
    else {
      held[this.instance.twin[entry]] = level + 1;
      if (records[record + FREE] === 0) this.findWorst(receiver);
    }
  }

  private reject(proposer: number, entry: number): void {
    this.held[entry] = 0;
    // A proposer that already had a free seat is waiting, or has no choice left.
    if (this.records[RECORD * proposer + FREE]++ === 0)
      this.rejected[this.rejectedCount++] = proposer;
  }

  /** Walks up from the last cutoff, so each receiver's list is passed once per level. */
  private findWorst(receiver: number): void {
    const { offsets, neighbors, twin } = this.instance;
    const { held, records } = this;
    const record = RECORD * receiver;
    for (let level = 0; ; level++) {
      const shift = (1 - level) * neighbors.length;
      let entry = Math.min(offsets[receiver + 1] - 1, records[record + CUTOFF] - shift);
      // The proposal at the old cutoff may be gone, which only its proposer's entry shows.
      while (entry >= offsets[receiver] && (held[entry] !== level + 1 || held[twin[entry]] === 0))
        entry--;
      if (entry < offsets[receiver]) continue;
      records[record + CUTOFF] = entry + shift;
      records[record + WORST_AGENT] = neighbors[entry];
      records[record + WORST_ENTRY] = twin[entry];
      return;
    }
  }

  /** Appends a proposer's held proposals as `2 × entry + level`, and returns the new count. */
  private collect(proposer: number, pairs: Int32Array, count: number): number {
    const { offsets, twin } = this.instance;
    const { held } = this;
    const end = Math.min(
      offsets[proposer + 1],
      offsets[proposer] + this.records[RECORD * proposer + MADE],
    );
    let next = count;
    for (let entry = offsets[proposer]; entry < end; entry++) {
      if (held[entry] !== 0)
        pairs[next++] =
          2 * (this.isInOrder ? entry : Math.min(entry, twin[entry])) + held[entry] - 1;
    }
    return next;
  }

  result(): LevelledMatching {
    const matching = new Int32Array(this.size);
    const levels = new Uint8Array(this.size);
    for (let agent = 0, count = 0; count < this.size; agent++) {
      if (this.sides[agent] === this.proposers) count = this.collect(agent, matching, count);
    }
    if (!this.isInOrder) matching.sort();
    for (let pair = 0; pair < matching.length; pair++) {
      levels[pair] = matching[pair] & 1;
      matching[pair] >>= 1;
    }
    return { matching, levels };
  }
}

function withSupervisors(
  instance: Instance,
  supervision: Supervision,
  levelCount: 1 | 2,
  proposers: Side,
): Proposals {
  const lists = supervisorsLists(instance, supervision);
  const run = (proposers === 0 ? studentsPropose : supervisorsPropose)(
    instance,
    supervision,
    lists,
  );
  const after = (passes: number): LevelledMatching => {
    const held = run(passes);
    return levelledFrom(
      nonzeroIndices(held).map((entry) => 2 * instance.twin[entry] + held[entry] - 1),
    );
  };
  const first = after(1);
  return { ...(levelCount === 1 ? first : after(2)), stable: first.matching };
}

/** Runs deferred acceptance on a bipartite instance. Supervisors, if any, act for the second side. */
export function proposeOnLevels(
  instance: Instance,
  levelCount: 1 | 2,
  proposers: Side = 0,
): Proposals {
  const sides = requireSides(instance, 'deferred acceptance', [...PLAIN_MARKET, 'supervisors']);
  if (instance.supervision)
    return withSupervisors(instance, instance.supervision, levelCount, proposers);
  const market = new Market(instance, sides, proposers);
  market.run(1);
  const first = market.result();
  if (levelCount === 1) return { ...first, stable: first.matching };
  market.run(2);
  return { ...market.result(), stable: first.matching };
}

/**
 * The stable matching that the proposers like best.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }));
 * namedPairs(instance, galeShapley(instance)); // => [['Ann', 'X']]
 * ```
 */
export function galeShapley(instance: Instance, proposers: Side = 0): Matching {
  return proposeOnLevels(instance, 1, proposers).matching;
}

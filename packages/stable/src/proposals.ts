// Deferred acceptance on one or two levels, with capacities on both sides, in O(n + m).
// A proposer goes through its list once per level, and a receiver prefers any proposal of a higher
// level. One level is Gale–Shapley; two give a dominant matching.
import type { Instance, Matching, Supervision } from '@popmatch/graph-core';
import {
  IntList,
  keepFetched,
  nonzeroIndices,
  sortDistinct,
} from '@popmatch/graph-core/internal/arrays';
import { supervisorsLists } from '@popmatch/graph-core/internal/model';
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

/** Unpacks in place. */
function unpacked(items: Int32Array): LevelledMatching {
  const result = { matching: items, levels: new Uint8Array(items.length) };
  for (let pair = 0; pair < items.length; pair++) {
    result.levels[pair] = items[pair] & 1;
    items[pair] >>= 1;
  }
  return result;
}

/** Sorts and unpacks pairs that are given as `2 × entry + level`, by their smaller entries. */
export function levelledFrom(items: Int32Array): LevelledMatching {
  return unpacked(items.toSorted());
}

/** An agent's record has four items, so that all which a proposal needs of it is in one cache line. */
const RECORD = 4;
/** Proposer: where its list starts, how long that is, and how many proposals it has made. */
const START = 0;
const LENGTH = 1;
const MADE = 2;
/** Receiver: its seats, and how many are empty. */
const SEATS = 0;
const EMPTY = 1;
/** Receiver with one seat: who holds it, and by which of its own entries. */
const HOLDER = 2;
const HOLDERS_ENTRY = 3;

/** How a turn can end, other than with someone's rejection. */
const SEATED = -1;
const EXHAUSTED = -2;

/** How many turns are fetched together. What they read must stay in the cache until they are taken. */
const BATCH = 128;

/**
 * A proposer has a **turn** for each of its empty seats, in which it proposes until one is accepted.
 * A **key** orders the proposals to one receiver, smaller first: the receiver's entry, plus the
 * number of entries on level 0.
 */
class Market {
  private readonly records: Int32Array;
  /**
   * By receiver: once it is full, the key of its worst proposal, which only falls. Most proposals
   * read nothing else of the receiver, so these lie close together.
   */
  private readonly cutoffs: Int32Array;
  /** By entry of a receiver with several seats: the level of a held proposal plus 1, or 0. */
  private readonly held: Uint8Array;
  /** The turns for the next `run`: at first all, and later those that reached the end of a list. */
  private readonly waiting = new IntList();
  /** Between runs, each of these is waiting or has filled a seat. */
  private readonly turnCount: number;
  /** By turn of a batch: the entry of its first proposal. */
  private readonly ahead = new Int32Array(BATCH);

  constructor(
    private readonly instance: Instance,
    private readonly sides: Uint8Array,
    private readonly proposers: Side,
  ) {
    const { agentCount, neighbors } = instance;
    this.held = new Uint8Array(neighbors.length);
    this.cutoffs = new Int32Array(agentCount).fill(2 * neighbors.length);
    this.records = new Int32Array(RECORD * agentCount);
    this.waiting.reserve(agentCount);
    this.enrol();
    this.turnCount = this.waiting.length;
  }

  private enrol(): void {
    const { offsets, capacities } = this.instance;
    const { records, sides, proposers, waiting } = this;
    for (let agent = 0; agent < sides.length; agent++) {
      const own = RECORD * agent;
      if (sides[agent] !== proposers) {
        records[own + SEATS] = records[own + EMPTY] = capacities[agent];
        if (capacities[agent] === 0) this.cutoffs[agent] = 0;
        continue;
      }
      const length = offsets[agent + 1] - offsets[agent];
      records[own + START] = offsets[agent];
      records[own + LENGTH] = length;
      // One seat that can never be filled is enough to take a proposer through every level.
      const turns = length === 0 ? 0 : Math.min(capacities[agent], length + 1);
      for (let turn = 0; turn < turns; turn++) waiting.push(agent);
    }
  }

  /** Goes on until each proposer is full or has been through its list this many times. */
  run(passes: number): void {
    const turns = this.waiting.view().slice();
    this.waiting.length = 0;
    for (let count = turns.length; count > 0;) count = this.playRound(turns, count, passes);
  }

  /**
   * Takes the first `count` turns, and returns how many are due next. A turn gives rise to at most
   * one, so those can overwrite these.
   */
  private playRound(turns: Int32Array, count: number, passes: number): number {
    let due = 0;
    for (let at = 0; at < count; at++) {
      if (at % BATCH === 0) this.fetchAhead(turns, at, Math.min(BATCH, count - at));
      const outcome = this.propose(turns[at], passes);
      if (outcome >= 0) turns[due++] = outcome;
      else if (outcome === EXHAUSTED) this.waiting.push(turns[at]);
    }
    return due;
  }

  /** Brings into the cache what the first two proposals of each of these turns will read. */
  private fetchAhead(turns: Int32Array, start: number, count: number): void {
    const { neighbors, twin } = this.instance;
    const { records, cutoffs, ahead } = this;
    for (let at = 0; at < count; at++) {
      const own = RECORD * turns[start + at];
      ahead[at] = records[own + START] + (records[own + MADE] % records[own + LENGTH]);
    }
    let bits = 0;
    for (let at = 0; at < count; at++) bits |= neighbors[ahead[at]] | twin[ahead[at]];
    for (let at = 0; at < count; at++) {
      const first = neighbors[ahead[at]];
      const second = neighbors[Math.min(ahead[at] + 1, neighbors.length - 1)];
      bits |= cutoffs[first] | records[RECORD * first] | cutoffs[second] | records[RECORD * second];
    }
    keepFetched(bits);
  }

  /** One turn. Returns the proposer who is rejected in it, or how else it ends. */
  private propose(proposer: number, passes: number): number {
    const { neighbors, twin } = this.instance;
    const { records, cutoffs } = this;
    const own = RECORD * proposer;
    const start = records[own + START];
    const length = records[own + LENGTH];
    for (let made = records[own + MADE]; made < length * passes;) {
      const level = Number(made >= length);
      const entry = start + made++ - level * length;
      const key = twin[entry] + (1 - level) * neighbors.length;
      records[own + MADE] = made;
      if (key < cutoffs[neighbors[entry]]) return this.accept(proposer, entry, level, key);
    }
    return EXHAUSTED;
  }

  /**
   * Returns the proposer who is rejected for this proposal, if any. One who is held already moves up a
   * level and rejects its own proposal, so its turn comes again.
   */
  private accept(proposer: number, entry: number, level: number, key: number): number {
    const { records } = this;
    const receiver = this.instance.neighbors[entry];
    const record = RECORD * receiver;
    if (records[record + SEATS] > 1) return this.acceptAmongOthers(receiver, entry, level);
    const rejected = records[record + EMPTY] > 0 ? SEATED : records[record + HOLDER];
    records[record + EMPTY] = 0;
    records[record + HOLDER] = proposer;
    records[record + HOLDERS_ENTRY] = entry;
    this.cutoffs[receiver] = key;
    return rejected;
  }

  private acceptAmongOthers(receiver: number, entry: number, level: number): number {
    const { neighbors, twin } = this.instance;
    const { held, records } = this;
    const record = RECORD * receiver;
    const own = twin[entry];
    let rejected = SEATED;
    if (held[own] !== 0) rejected = neighbors[own];
    else if (records[record + EMPTY] > 0) records[record + EMPTY]--;
    else {
      const worst = this.cutoffs[receiver] % twin.length;
      rejected = neighbors[worst];
      held[worst] = 0;
    }
    held[own] = level + 1;
    if (records[record + EMPTY] === 0) this.lowerCutoff(receiver);
    return rejected;
  }

  /** Walks up from the last cutoff, so each receiver's list is passed once per level. */
  private lowerCutoff(receiver: number): void {
    const { offsets } = this.instance;
    const { held, cutoffs } = this;
    for (let level = 0; ; level++) {
      const shift = (1 - level) * held.length;
      let entry = Math.min(offsets[receiver + 1] - 1, cutoffs[receiver] - shift);
      while (entry >= offsets[receiver] && held[entry] !== level + 1) entry--;
      if (entry < offsets[receiver]) continue;
      cutoffs[receiver] = entry + shift;
      return;
    }
  }

  /** Writes the held proposals as `2 × entry + level`. */
  private collect(pairs: Int32Array): void {
    const { offsets, twin } = this.instance;
    const { held, records, cutoffs, sides, proposers } = this;
    for (let agent = 0, count = 0; count < pairs.length; agent++) {
      const record = RECORD * agent;
      if (sides[agent] === proposers || records[record + EMPTY] === records[record + SEATS])
        continue;
      if (records[record + SEATS] === 1) {
        const level = Number(cutoffs[agent] < twin.length);
        const own = cutoffs[agent] % twin.length;
        pairs[count++] = 2 * Math.min(own, records[record + HOLDERS_ENTRY]) + level;
        continue;
      }
      for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
        if (held[entry] !== 0) pairs[count++] = 2 * Math.min(entry, twin[entry]) + held[entry] - 1;
      }
    }
  }

  result(): LevelledMatching {
    const items = new Int32Array(this.turnCount - this.waiting.length);
    this.collect(items);
    return unpacked(sortDistinct(items, 2 * this.held.length));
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

// Proposals on as many levels as it takes, in a market where every proposer can fill its seats
// (Kavitha, "A size-popularity tradeoff in the stable marriage problem"). It takes O(nm log n) at worst.
//
// The **level of an entry** is that of the latest proposal made by it, or -1. Invariant: the receiver
// of each unmatched entry with a level is full and holds only better proposals, or has a floor that
// bars it. Climbing one level at a time is slow when an empty seat is far away. So after each O(m)
// proposals, all proposers are lifted at once as far as the invariant allows, as push-relabel
// algorithms do with their labels.
import type { Instance } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { Rises } from './rises.js';

/** Who proposes to whom. */
export interface Roles {
  /** By agent: 1 for a proposer. */
  readonly proposes: Uint8Array;
  /** By agent: the seats to fill or to offer. */
  readonly seats: Int32Array;
  /** By entry: 1 if the pair takes part. */
  readonly isOpen: Uint8Array;
}

/**
 * By receiver: the best proposal that it refuses even with an empty seat, like a reserve price in an
 * auction. Floors let a climb go on from where another ended.
 */
export interface Floors {
  readonly levels: Float64Array;
  /** On the floor's own level, the receiver takes the entries before this one. */
  readonly entries: Int32Array;
}

/** Floors that refuse no proposal of level 0. */
export function lowestFloors(agentCount: number): Floors {
  return { levels: new Float64Array(agentCount).fill(-1), entries: new Int32Array(agentCount) };
}

export class Climb {
  /** By proposer's entry. */
  readonly isHeld: Uint8Array;
  /** By proposer: its current level, and the entry by which it proposes next. */
  private readonly level: Float64Array;
  private readonly next: Int32Array;
  private readonly free: Int32Array;
  /** From each receiver's offset: a heap of its entries that are held, worst first. */
  private readonly heap: Int32Array;
  /** Parallel to `heap`: the level when last looked at. Levels only rise, so it is refreshed lazily. */
  private readonly heapLevel: Float64Array;
  private waiting: number[] = [];
  private work = 0;

  constructor(
    private readonly instance: Instance,
    private readonly roles: Roles,
    private readonly floors: Floors = lowestFloors(instance.agentCount),
  ) {
    const entryCount = instance.twin.length;
    this.isHeld = new Uint8Array(entryCount);
    this.level = new Float64Array(instance.agentCount);
    this.next = instance.offsets.slice();
    this.free = roles.seats.slice();
    this.heap = new Int32Array(entryCount);
    this.heapLevel = new Float64Array(entryCount);
    for (let agent = 0; agent < instance.agentCount; agent++) {
      if (!roles.proposes[agent] || this.free[agent] === 0) continue;
      this.level[agent] = this.firstLevel(agent);
      this.waiting.push(agent);
    }
  }

  /** Yields at each lift, so that a caller can stop. */
  *run(): Steps {
    const { agentCount, twin } = this.instance;
    while (this.waiting.length > 0) {
      if (this.work > agentCount + twin.length / 2) yield this.lift();
      const turn = this.waiting;
      this.waiting = [];
      for (const proposer of turn) this.propose(proposer);
    }
  }

  levelOf(proposer: number, entry: number): number {
    return this.level[proposer] - (entry < this.next[proposer] ? 0 : 1);
  }

  /** After the run: floors just below each full receiver's worst proposal. The others keep theirs. */
  floorsReached(): Floors {
    const { agentCount, offsets } = this.instance;
    const { proposes, seats } = this.roles;
    const [levels, entries] = [this.floors.levels.slice(), this.floors.entries.slice()];
    for (let agent = 0; agent < agentCount; agent++) {
      if (proposes[agent] || seats[agent] === 0 || this.free[agent] > 0) continue;
      levels[agent] = this.worstLevel(agent);
      entries[agent] = this.heap[offsets[agent]] + 1;
    }
    return { levels, entries };
  }

  /** No receiver would take this proposer on a lower level. */
  private firstLevel(proposer: number): number {
    const { offsets, neighbors } = this.instance;
    let lowest = Infinity;
    for (let entry = offsets[proposer]; entry < offsets[proposer + 1]; entry++) {
      if (this.roles.isOpen[entry]) lowest = Math.min(lowest, this.floors.levels[neighbors[entry]]);
    }
    return Math.max(0, lowest);
  }

  /** Goes through the list at most once, so that a lift can come before a long climb. */
  private propose(proposer: number): void {
    const { offsets, neighbors, twin } = this.instance;
    const { free, next, isHeld } = this;
    const [start, end] = [offsets[proposer], offsets[proposer + 1]];
    for (let left = end - start; left > 0 && free[proposer] > 0; left--, this.work++) {
      if (next[proposer] === end) {
        next[proposer] = start;
        this.level[proposer]++;
      }
      const entry = next[proposer]++;
      if (isHeld[entry] || !this.roles.isOpen[entry]) continue;
      if (!this.accepts(neighbors[entry], twin[entry], this.level[proposer])) continue;
      isHeld[entry] = 1;
      free[proposer]--;
    }
    if (free[proposer] > 0) this.waiting.push(proposer);
  }

  private accepts(receiver: number, entry: number, level: number): boolean {
    const { offsets, neighbors, twin } = this.instance;
    const { free, heap } = this;
    const root = offsets[receiver];
    if (this.margin(receiver, entry, level) >= 0) return false;
    if (free[receiver] > 0) {
      // The heap fills from its end, which is how a heap is built in linear time.
      this.sink(receiver, --free[receiver], entry, level);
      return true;
    }
    const rejected = neighbors[heap[root]];
    this.isHeld[twin[heap[root]]] = 0;
    if (free[rejected]++ === 0) this.waiting.push(rejected);
    this.sink(receiver, 0, entry, level);
    return true;
  }

  /** By how many levels a proposal could rise and still be refused. */
  private margin(receiver: number, entry: number, level: number): number {
    const { levels, entries } = this.floors;
    if (this.free[receiver] > 0)
      return levels[receiver] - level - (entry < entries[receiver] ? 1 : 0);
    const lead = this.worstLevel(receiver) - level;
    return lead - (entry < this.heap[this.instance.offsets[receiver]] ? 1 : 0);
  }

  /** Brings a full receiver's worst proposal to the root of its heap, and returns its level. */
  private worstLevel(receiver: number): number {
    const { offsets, neighbors, twin } = this.instance;
    const { heap, heapLevel } = this;
    const root = offsets[receiver];
    for (;;) {
      const worst = heap[root];
      const current = this.levelOf(neighbors[worst], twin[worst]);
      if (current === heapLevel[root]) return current;
      this.sink(receiver, 0, worst, current);
    }
  }

  /** Puts a proposal at a place of a receiver's heap, and lets it sink below worse ones. */
  private sink(receiver: number, from: number, entry: number, level: number): void {
    const { heap, heapLevel } = this;
    const root = this.instance.offsets[receiver];
    const end = root + this.roles.seats[receiver];
    const isWorse = (at: number, than: number, thanLevel: number): boolean =>
      heapLevel[at] < thanLevel || (heapLevel[at] === thanLevel && heap[at] > than);
    let at = root + from;
    for (let child = 2 * at - root + 1; child < end; child = 2 * at - root + 1) {
      if (child + 1 < end && isWorse(child + 1, heap[child], heapLevel[child])) child++;
      if (!isWorse(child, entry, level)) break;
      heap[at] = heap[child];
      heapLevel[at] = heapLevel[child];
      at = child;
    }
    heap[at] = entry;
    heapLevel[at] = level;
  }

  /**
   * Dijkstra's algorithm from the empty seats of the receivers. A receiver's bar rises no more than
   * its holders let it, and a proposer rises no more than the bars that keep it out.
   */
  private lift(): void {
    const { agentCount, offsets, neighbors, twin } = this.instance;
    const { proposes, isOpen } = this.roles;
    const { free, isHeld } = this;
    const rises = new Rises(agentCount);
    for (let agent = 0; agent < agentCount; agent++) {
      if (!proposes[agent] && free[agent] > 0) rises.limit(agent, 0);
    }
    for (let pending = this.waiting.length, agent; pending > 0 && (agent = rises.next()) >= 0;) {
      const { height } = rises;
      if (proposes[agent] && free[agent] > 0) pending--;
      for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
        const other = neighbors[entry];
        if (!isOpen[entry] || rises.of[other] <= height) continue;
        if (proposes[agent]) {
          if (isHeld[entry]) rises.limit(other, height + this.lead(agent, entry));
        } else if (!isHeld[twin[entry]]) {
          const level = this.levelOf(other, twin[entry]);
          rises.limit(other, height + this.margin(agent, entry, level));
        }
      }
    }
    for (let agent = 0; agent < agentCount; agent++)
      this.level[agent] += Math.min(rises.of[agent], rises.height);
    this.work = 0;
  }

  /** By how many levels a full receiver's worst proposal could rise and not pass this held one. */
  private lead(proposer: number, entry: number): number {
    const { neighbors, twin } = this.instance;
    if (this.roles.seats[neighbors[entry]] === 1) return 0;
    return Math.max(
      0,
      -1 - this.margin(neighbors[entry], twin[entry], this.levelOf(proposer, entry)),
    );
  }
}

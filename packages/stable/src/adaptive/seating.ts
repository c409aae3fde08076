// Who sits where while proposers with one seat each propose to a whole tier at once.
import type { Instance } from '@popmatch/graph-core';
import { LEVEL, type Merits } from './merits.js';

/** The bar of a receiver that has an empty seat. */
export const OPEN = -1;

const OUT_OF_REACH = 2 ** 31 - 1;

export class TierSeating {
  /** By proposer: its current tier is the entries from `tierStart` up to `tierEnd`. */
  readonly tierStart: Int32Array;
  readonly tierEnd: Int32Array;
  /** By proposer: what its level adds to its merits. */
  readonly bonus: Int32Array;
  /** By proposer: the entry by which it is held, or -1. */
  readonly heldBy: Int32Array;
  /** By proposer that is held: its seat. */
  readonly seatOf: Int32Array;
  /** By seat: its holder. A receiver's filled seats run from `firstSeat` up to `seatEnd`. */
  readonly holder: Int32Array;
  readonly firstSeat: Int32Array;
  readonly seatEnd: Int32Array;
  /** By receiver: `OPEN`, or the least merit that it still takes. It only rises. */
  readonly bar: Int32Array;
  /** By seat: no other receiver that its holder could move to has a lower bar. It saves most looks. */
  private readonly floor: Int32Array;
  /** How many entries have been looked at, as a measure of the work. */
  reads = 0;

  constructor(
    readonly instance: Instance,
    readonly merits: Merits,
    /** By receiver: the least merit that it takes from the start, even into an empty seat. */
    readonly thresholds: Int32Array = new Int32Array(instance.agentCount),
  ) {
    const { agentCount, offsets, capacities } = instance;
    this.tierStart = offsets.slice();
    this.tierEnd = offsets.slice();
    this.bonus = new Int32Array(agentCount);
    this.heldBy = new Int32Array(agentCount).fill(-1);
    this.seatOf = new Int32Array(agentCount);
    this.firstSeat = new Int32Array(agentCount + 1);
    for (let agent = 0; agent < agentCount; agent++) {
      const listed = offsets[agent + 1] - offsets[agent];
      this.firstSeat[agent + 1] = this.firstSeat[agent] + Math.min(capacities[agent], listed);
    }
    this.seatEnd = this.firstSeat.slice();
    this.holder = new Int32Array(this.firstSeat[agentCount]);
    this.floor = new Int32Array(this.holder.length);
    this.bar = new Int32Array(agentCount).fill(OPEN);
  }

  /** Moves a proposer on to its next tier. Returns false at the end of its list. */
  descend(proposer: number): boolean {
    const { offsets, ranks } = this.instance;
    const start = this.tierEnd[proposer];
    if (start === offsets[proposer + 1]) return false;
    let end = start + 1;
    while (ranks && end < offsets[proposer + 1] && ranks[end] === ranks[start]) end++;
    this.tierStart[proposer] = start;
    this.tierEnd[proposer] = end;
    return true;
  }

  /** Puts a proposer before the start of its list again, one level up. */
  promote(proposer: number): void {
    this.bonus[proposer] += LEVEL;
    this.tierEnd[proposer] = this.instance.offsets[proposer];
  }

  isPastFirstTier(proposer: number): boolean {
    return this.tierStart[proposer] > this.instance.offsets[proposer];
  }

  meetsThreshold(proposer: number, entry: number): boolean {
    const threshold = this.thresholds[this.instance.neighbors[entry]];
    return threshold === 0 || this.merits.merit[entry] + this.bonus[proposer] >= threshold;
  }

  /** The entry of the proposer's tier with the lowest bar that it clears, other than its own; or -1. */
  easiest(proposer: number): number {
    const { neighbors } = this.instance;
    const { bar, merits } = this;
    const bonus = this.bonus[proposer];
    const own = this.heldBy[proposer];
    this.reads += this.tierEnd[proposer] - this.tierStart[proposer];
    let best = -1;
    for (
      let entry = this.tierStart[proposer], least = OUT_OF_REACH;
      entry < this.tierEnd[proposer];
      entry++
    ) {
      const height = bar[neighbors[entry]];
      if (height >= least || entry === own || merits.merit[entry] + bonus < height) continue;
      if (!this.meetsThreshold(proposer, entry)) continue;
      least = height;
      best = entry;
      if (height === OPEN) break;
    }
    return best;
  }

  /** Whether a seat's holder is as happy with another receiver that has a bar below `limit`. */
  canMoveBelow(seat: number, limit: number): boolean {
    if (this.floor[seat] >= limit) return false;
    const entry = this.easiest(this.holder[seat]);
    this.floor[seat] = entry < 0 ? OUT_OF_REACH : this.bar[this.instance.neighbors[entry]];
    return this.floor[seat] < limit;
  }

  takeEmptySeat(proposer: number, entry: number): void {
    const receiver = this.instance.neighbors[entry];
    this.sit(proposer, entry, this.seatEnd[receiver]++);
    const filled = this.seatEnd[receiver] - this.firstSeat[receiver];
    if (filled === this.instance.capacities[receiver]) this.bar[receiver] = 0;
  }

  /** Gives a filled seat to a proposer, and returns who had it. */
  replace(proposer: number, entry: number, seat: number): number {
    const leaver = this.holder[seat];
    this.heldBy[leaver] = -1;
    this.sit(proposer, entry, seat);
    return leaver;
  }

  sit(proposer: number, entry: number, seat: number): void {
    this.holder[seat] = proposer;
    this.floor[seat] = OPEN;
    this.seatOf[proposer] = seat;
    this.heldBy[proposer] = entry;
  }
}

// The search for an empty seat that a proposer can get at nobody's cost: it takes a holder's seat,
// that holder moves within its own tier, and so on. It is a breadth-first search over receivers.
//
// A search that fails has reached a set of full receivers whose holders have nowhere else to go. Only
// proposers with nowhere else to go will ever join them, so no later search enters that set.
import { OPEN, type TierSeating } from './seating.js';

/** Searches that succeed may read each entry this often, and some more, which keeps the time linear. */
const PASSES = 20;
const SPARE_READS = 3e7;

const SEALED = 2 ** 31 - 1;

export class Vacancies {
  /** By receiver: the number of the last search that reached it, or `SEALED`. */
  private readonly seenIn: Int32Array;
  /** By receiver: the proposer's entry by which that search reached it. */
  private readonly reachedBy: Int32Array;
  private readonly queue: Int32Array;
  private tail = 0;
  private searches = 0;
  private readsLeft: number;

  constructor(private readonly seating: TierSeating) {
    const { agentCount, twin } = seating.instance;
    this.seenIn = new Int32Array(agentCount);
    this.reachedBy = new Int32Array(agentCount);
    this.queue = new Int32Array(agentCount);
    this.readsLeft = SPARE_READS + PASSES * twin.length;
  }

  /** Seats a free proposer if a chain of moves ends in an empty seat, and says whether one did. */
  seat(proposer: number): boolean {
    const { holder, firstSeat, seatEnd } = this.seating;
    if (this.readsLeft < 0) return false;
    const readsBefore = this.seating.reads;
    this.searches++;
    this.tail = 0;
    let found = this.visit(proposer);
    for (let head = 0; found < 0 && head < this.tail; head++) {
      const receiver = this.queue[head];
      for (let seat = firstSeat[receiver]; found < 0 && seat < seatEnd[receiver]; seat++)
        found = this.visit(holder[seat]);
    }
    if (found < 0) {
      for (let at = 0; at < this.tail; at++) this.seenIn[this.queue[at]] = SEALED;
      return false;
    }
    this.readsLeft -= this.seating.reads - readsBefore;
    this.shift(found);
    return true;
  }

  /** Queues the receivers of a proposer's tier. Returns the entry of one with an empty seat, or -1. */
  private visit(proposer: number): number {
    const { instance, tierStart, tierEnd, bar } = this.seating;
    this.seating.reads += tierEnd[proposer] - tierStart[proposer];
    for (let entry = tierStart[proposer]; entry < tierEnd[proposer]; entry++) {
      const receiver = instance.neighbors[entry];
      if (this.seenIn[receiver] >= this.searches || !this.seating.meetsThreshold(proposer, entry))
        continue;
      // Only a sealed receiver has raised its bar, so this one takes the proposer.
      if (bar[receiver] === OPEN) return entry;
      this.seenIn[receiver] = this.searches;
      this.reachedBy[receiver] = entry;
      this.queue[this.tail++] = receiver;
    }
    return -1;
  }

  /** Moves everyone along the chain, from its end back to the free proposer. */
  private shift(last: number): void {
    const { seating } = this;
    const { neighbors, twin } = seating.instance;
    for (let entry = last, seat = -1; ;) {
      const mover = neighbors[twin[entry]];
      const [left, leftSeat] = [seating.heldBy[mover], seating.seatOf[mover]];
      if (seat < 0) seating.takeEmptySeat(mover, entry);
      else seating.sit(mover, entry, seat);
      if (left < 0) return;
      entry = this.reachedBy[neighbors[left]];
      seat = leftSeat;
    }
  }
}

// Deferred acceptance in which a proposer offers itself to a whole tier at once, so that its ties are
// broken only when it matters. The proposers have one seat each.
//
// Each full receiver has a **bar**, which only rises. Invariant: a receiver holds only proposals that
// clear its bar, and a proposer leaves a tier only when it clears no bar there. So nobody strictly
// prefers a receiver who strictly prefers them, whatever else is chosen along the way.
//
// The rest only serves quality. Before a receiver raises its bar, it passes on a holder who is just as
// happy with a receiver whose bar is lower. Bars then rise evenly, as the labels do in Goldberg and
// Tarjan's push-relabel method, and few are turned away who could push out someone else. Bars are
// compared in steps, and a receiver asks each holder once a step, so the time is O(steps × m).
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { type LevelledMatching, levelledFrom } from '../proposals.js';
import { LEVEL, LEVEL_BITS, meritAt } from './merits.js';
import { OPEN, type TierSeating } from './seating.js';
import { Vacancies } from './vacancies.js';

const NOBODY = -1;
/** Rounds a bar down to one of 32 steps a level. Finer steps cost time, and gain little. */
const STEP_MASK = -1 << (LEVEL_BITS - 5);

export class TierProposals {
  private readonly vacancies: Vacancies;
  /** By receiver: how many proposals lie below its bar, counting up from the worst on level 0. */
  private readonly passed: Int32Array;
  /** By receiver: the next seat whose holder it has not asked to move since its bar rose a step. */
  private readonly unasked: Int32Array;

  constructor(
    readonly seating: TierSeating,
    readonly proposers: Int32Array,
  ) {
    this.vacancies = new Vacancies(seating);
    this.passed = new Int32Array(seating.instance.agentCount);
    this.unasked = seating.firstSeat.slice();
  }

  /** Goes on until each proposer is held, or has been through its list this many times. */
  *run(passes: 1 | 2): Steps {
    let waiting: Int32Array = this.proposers.filter((each) => this.seating.heldBy[each] < 0);
    for (; waiting.length > 0; yield) waiting = this.round(waiting, passes);
  }

  /** Those who are free go down one tier, so first choices are settled first. Returns who is free then. */
  private round(waiting: Int32Array, passes: 1 | 2): Int32Array {
    const { seating } = this;
    let count = 0;
    for (const proposer of waiting) {
      if (!seating.descend(proposer)) {
        if (seating.bonus[proposer] === (passes - 1) * LEVEL) continue;
        seating.promote(proposer);
        if (!seating.descend(proposer)) continue;
      }
      const loser = this.vacancies.seat(proposer) ? NOBODY : this.contend(proposer);
      if (loser !== NOBODY) waiting[count++] = loser;
    }
    return waiting.subarray(0, count);
  }

  /** Lets a free proposer into its tier. Returns whoever ends up with no receiver left in theirs. */
  private contend(proposer: number): number {
    const { seating } = this;
    for (let free = proposer; ;) {
      const entry = seating.easiest(free);
      if (entry < 0) return free;
      const receiver = seating.instance.neighbors[entry];
      if (seating.bar[receiver] === OPEN) {
        seating.takeEmptySeat(free, entry);
        return NOBODY;
      }
      // Room that is made for a later choice only passes the loss on to someone's first.
      let seat = seating.isPastFirstTier(free) ? -1 : this.seatOfMover(receiver);
      if (seat < 0) seat = this.raiseBar(receiver, entry);
      if (seat >= 0) free = seating.replace(free, entry, seat);
    }
  }

  /** The seat of a holder who can move to a receiver whose bar is on a lower step, or -1. */
  private seatOfMover(receiver: number): number {
    const { seating, unasked } = this;
    const step = seating.bar[receiver] & STEP_MASK;
    while (unasked[receiver] < seating.seatEnd[receiver]) {
      const seat = unasked[receiver]++;
      if (seating.canMoveBelow(seat, step)) return seat;
    }
    return -1;
  }

  /**
   * Raises the bar until it reaches the next step, or passes the newcomer or a holder. Returns that
   * holder's seat, or else -1.
   */
  private raiseBar(receiver: number, offered: number): number {
    const { instance, merits, bar, bonus, heldBy, seatOf, firstSeat } = this.seating;
    const first = instance.offsets[receiver];
    const length = instance.offsets[receiver + 1] - first;
    for (const step = bar[receiver] & STEP_MASK; ;) {
      const count = this.passed[receiver]++;
      const level = count < length ? 0 : 1;
      const at = count - level * length;
      const entry = merits.ascending[first + at];
      bar[receiver] = level * LEVEL + meritAt(at + 1, length);
      const isNewStep = (bar[receiver] & STEP_MASK) !== step;
      if (isNewStep) this.unasked[receiver] = firstSeat[receiver];
      const owner = merits.proposers[first + at];
      if ((entry === offered || heldBy[owner] === entry) && bonus[owner] === level * LEVEL)
        return entry === offered ? -1 : seatOf[owner];
      if (isNewStep) return -1;
    }
  }

  result(): LevelledMatching {
    const { instance, heldBy, bonus } = this.seating;
    const held = this.proposers.filter((proposer) => heldBy[proposer] >= 0);
    return levelledFrom(
      held.map((proposer) => {
        const entry = heldBy[proposer];
        return 2 * Math.min(entry, instance.twin[entry]) + bonus[proposer] / LEVEL;
      }),
    );
  }
}

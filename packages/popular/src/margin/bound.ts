// A seat's **gain** from a rival is its vote, plus 1 if it is filled now: 2 for a better partner, 1
// for the same, and 0 for a worse one or none; an empty seat gains 1 from anyone. A rival's margin
// is its total gain less the number of filled seats, so the strongest rival is a heaviest matching.
import type { Matching } from '@popmatch/graph-core';

/** Duals that bound the gain of every rival, in half votes. `verifyMargin` checks them. */
export interface MarginBound {
  /**
   * Items 2i and 2i + 1 belong to the seats of the first and second agent of the matching's pair i.
   * Only a place with a lower quota may have negative ones.
   */
  readonly filled: Int32Array;
  /** By agent: the dual of each of its empty seats. For a supervisor's place, a price on each of its pairs. */
  readonly empty: Int32Array;
  /** By pool, where supervisors vote: the dual of each of its empty seats. */
  readonly pools?: Int32Array;
  /** Each layer splits the agents into sets worth one vote. By agent: an agent that names its set. */
  readonly layers: readonly Int32Array[];
}

/** A rival of the greatest gain, and the proof of that. */
export interface BoundedRival {
  readonly rival: Matching;
  readonly bound: MarginBound;
}

// What the solvers hand to the verifiers. A **node** is a number that counts the places from 0, then
// the pools in their stated order, and last "unplaced".
import type { Matching } from '@popmatch/graph-core';

/** A whole number for each node. What lies in no pool is compared with a price of 0. */
export type Prices = ArrayLike<number>;

/** The most by which a rival wins. A margin of 0 means popular. */
export interface MarginProof {
  readonly margin: number;
  /** They show that no rival wins by more. */
  readonly prices: Prices;
  /** It wins by that much. Absent at margin 0. */
  readonly rival?: Matching;
  /** Present when only rivals of maximum size count. They show that none places more. */
  readonly sizePrices?: Prices;
}

/** That an allocation is best by several aims, of which each breaks the ties of those before. */
export interface OptimumProof {
  /**
   * One set of prices an aim. It is empty where the aims before leave no choice about this one. Weights
   * with many digits take several sets in a row: the prices' digits in base 2^20, the highest first.
   */
  readonly stages: readonly Prices[];
}

/** That an allocation is the best of the popular ones. */
export interface PopularOptimumProof extends OptimumProof {
  /** A largest allocation of first choices alone. It settles what a popular allocation can hold. */
  readonly firstChoices: Matching;
}

/** That the quotas cannot be met: `needed` is more than `available`. */
export interface Shortage {
  /** Nodes whose minimums add up to `needed`. */
  readonly needy: readonly number[];
  /** Nodes around or inside those, whose capacities count towards `available`. */
  readonly capped: readonly number[];
  /** All who apply to a needy place outside the capped nodes. They make up the rest of `available`. */
  readonly people: readonly number[];
  readonly needed: number;
  readonly available: number;
}

/** That no allocation is popular: one would have to put more `people` in `nodes` than fit. */
export interface Crowd {
  readonly people: readonly number[];
  readonly nodes: readonly number[];
  /** The capacities of the nodes together. */
  readonly seats: number;
  /** A largest allocation of first choices alone. It settles what a popular allocation can hold. */
  readonly firstChoices: Matching;
}

/**
 * That an allocation serves the priorities in turn. Stage 2k shows that the people of the kth priority get
 * the most places, and stage 2k + 1 that they get the least total rank. A stage has only the prices that
 * are not 0, by node, and the root is the node after "unplaced". A stage with none is left out.
 */
export type TurnsProof = ReadonlyMap<number, ReadonlyMap<number, number>>;

/** Each person holds `tickets`. By entry of their lists, `odds` says how many of those win that place. */
export interface Lottery {
  readonly tickets: number;
  readonly odds: ArrayLike<number>;
}

/** That no rival wins a vote against a lottery by as much as 0.01 in expectation. */
export interface LotteryProof {
  /** In tickets. */
  readonly prices: Prices;
  /** Present when only allocations that place the most compete. They show that the drawn one does. */
  readonly sizePrices?: Prices;
}

import type { Crowd, Prices, Shortage, TurnsProof } from '@popmatch/allocation';
import type { Lottery, LotteryProof } from '@popmatch/allocation/internal';
import type { Matching } from '@popmatch/graph-core';
import type { Certificate, MarginBound, MaximumCertificate } from '@popmatch/popular';
import type { Refutation } from '@popmatch/search/internal';
import type { StablePartition } from '@popmatch/stable';

/** Rules that cannot all be met. It proves nothing, and a result that has it says so under `unproved`. */
export interface Conflict {
  /** As in "Film needs 10". Without any one of them the others could be met, unless the search was stopped. */
  rules: string[];
  /** For each, a change that would lift it. */
  mends: string[];
}

/** That an allocation is the best by an aim. `popular` means by the objective, and then by size. */
export interface Optimum {
  readonly aim: 'size' | 'least-rank' | 'rank-maximal' | 'generous' | 'popular';
  readonly stages: readonly Prices[];
  readonly firstChoices?: Matching;
}

/** The evidence for an answer. Which parts it has depends on what is claimed. */
export interface Proof {
  readonly certificate?: Certificate;
  /** For dominance, where the certificate is not ±1. */
  readonly barrier?: readonly number[];
  /** Against dominance: a larger matching that ties the vote. */
  readonly larger?: Matching;
  /** Against popularity: a matching that wins the vote. */
  readonly rival?: { readonly matching: Matching; readonly margin: number };
  /** That no rival has a greater margin than `rival`. */
  readonly marginBound?: MarginBound;
  /** For the kind `maximum`. */
  readonly maximum?: MaximumCertificate;
  /** For `none`. */
  readonly partition?: Pick<StablePartition, 'successors' | 'outgoing'>;
  /** When one side ranks, in place of `certificate` and `marginBound`. */
  readonly prices?: Prices;
  /** When one side ranks, in place of `maximum`. */
  readonly maximumPrices?: { readonly size: Prices; readonly votes: Prices };
  readonly optimum?: Optimum;
  /** For the kind `priority`. */
  readonly inTurn?: TurnsProof;
  /** The odds from which the matching was drawn, and that no rival beats them. */
  readonly lottery?: Lottery;
  readonly lotteryPrices?: LotteryProof;
  /** No evidence: the rules of an event that a search found to conflict. */
  readonly conflict?: Conflict;
  /** That the quotas cannot be met. */
  readonly shortage?: Shortage;
  /** That no allocation is popular. */
  readonly crowd?: Crowd;
  /** That no stable matching meets the minimums: one that misses them. */
  readonly shortStable?: Matching;
  /** That no envy-free matching meets the minimums. */
  readonly shortMinimums?: Matching;
  /** For the kind `trading-cycles`. By person. */
  readonly rounds?: Int32Array;
  /** On request: that no matching of the kind exists, or that none is better by the objective. */
  readonly refutation?: Refutation;
  /** No evidence: the greatest margin, where only a search could tell it. */
  readonly searched?: { readonly margin: number };
}

/** The margin of the strongest rival, if the proof shows it. */
export function marginIn({ certificate, prices, marginBound, rival }: Proof): number | undefined {
  return certificate || prices || marginBound ? (rival?.margin ?? 0) : undefined;
}

/** The same, or else what a search found. */
export const statedMarginIn = (proof: Proof): number | undefined =>
  marginIn(proof) ?? proof.searched?.margin;

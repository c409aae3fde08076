import type { ConstraintsObject, Draw, Objective, StopReason } from '@popmatch/graph-core';
import type { Refutation } from '@popmatch/search/internal';
import type { Kind } from '../kinds/names.js';
import type { CertificateObject } from '../proof/parts/certificate.js';
import type { CrowdObject } from '../proof/parts/crowd.js';
import type { InTurnObject } from '../proof/parts/in-turn.js';
import type { LotteryObject, LotteryPricesObject } from '../proof/parts/lottery.js';
import type { MarginBoundObject } from '../proof/parts/margin-bound.js';
import type { MaximumCertificateObject } from '../proof/parts/maximum.js';
import type { MaximumPricesObject } from '../proof/parts/maximum-prices.js';
import type { OptimumObject } from '../proof/parts/optimum.js';
import type { ShortageObject } from '../proof/parts/shortage.js';
import type { StablePartitionObject } from '../proof/parts/stable-partition.js';
import type { Conflict } from '../proof/proof.js';
import type { WorstOff } from './event.js';
import type { LeastRankProfile, Profile } from './figures.js';
import type { Moves } from './moves.js';
import type { AgentsByGroup, Pair, ValuesByGroup } from './names.js';
import type { PricesObject } from './nodes.js';
import type { Reading } from './reading.js';

/** The parts of a proof that `solve` and `check` share. */
export interface ProofObject {
  certificate?: CertificateObject;
  /** Proves dominance where the alphas are not all ±1: a Tutte–Berge set of G_M. */
  barrier?: AgentsByGroup;
  /** Proves a matching not dominant: it is larger and ties the vote. */
  larger?: { pairs: Pair[] };
  /** Proves a matching not popular. */
  rival?: { pairs: Pair[]; periods?: string[]; margin: number };
  /** Proves that no rival has a greater margin. */
  marginBound?: MarginBoundObject;
  /** Proves a matching largest, and popular among the largest. */
  maximumCertificate?: MaximumCertificateObject;
  /** When one side ranks: proves that no rival wins, or none by more than `rival`. */
  prices?: PricesObject;
  /** When one side ranks, in place of `maximumCertificate`. */
  maximumPrices?: MaximumPricesObject;
  /** Proves an allocation the largest, or the best by rank or by the objective. */
  optimum?: OptimumObject;
  /** Proves that an allocation serves the priorities in turn. */
  inTurn?: InTurnObject;
  /** With the option `lottery`: the odds from which `pairs` were drawn. */
  lottery?: LotteryObject;
  /** Proves that no rival wins a vote against those odds. */
  lotteryPrices?: LotteryPricesObject;
  /** Rules of an event that cannot all be met, on the word of the search. */
  conflict?: Conflict;
  /** Proves that the quotas cannot be met. */
  shortage?: ShortageObject;
  /** Proves that no allocation is popular. */
  crowd?: CrowdObject;
  /** Proves that no stable matching meets the minimums: this one does not. */
  shortStable?: { pairs: Pair[] };
  /** Proves that no envy-free matching meets the minimums: this is stable with only their seats, and leaves one empty. */
  shortMinimums?: { pairs: Pair[] };
  /** Proves that no group could do better by trading: the round in which each person left. */
  rounds?: ValuesByGroup;
  /** With supervisors, or in an event: the greatest margin, where only a search could tell it. It proves nothing. */
  searched?: { margin: number };
  /** The sets L and R of Definition 3, for a strongly dominant matching with unit capacities. */
  partition?: { left: AgentsByGroup; right: AgentsByGroup };
}

/** A result of any status. It is plain JSON. */
export interface Result extends ProofObject, Reading {
  version: 1;
  status: 'found' | 'none' | 'unknown';
  kind: Kind;
  /** The method that decided it; several are joined by `+`. */
  method: string;
  /** With `found`; and with `unknown` if there is a best matching so far. */
  pairs?: Pair[];
  /** With periods: that of each pair. Every other field names a place in a period as "Clay (Morning)". */
  periods?: string[];
  /** If places may close: those that did. */
  closed?: string[];
  /** With several places each. */
  worstOff?: WorstOff;
  /** The agents with no partner at all. */
  unmatched?: AgentsByGroup;
  cost?: number;
  /** When one side ranks, and for `least-rank`: how many have a first choice, a second, and so on. */
  rankCounts?: number[];
  objective?: (Objective | { measure: 'margin'; sense: 'minimize' }) & { value?: number };
  /** With an objective and a matching: whether no other answer is better. */
  optimal?: boolean;
  /** When not optimal: no answer's value is better than this. */
  bound?: number;
  /** For the kinds that need not be popular: the margin of the strongest rival, or 0. */
  margin?: number;
  /** Beside a matching that is not popular: no other is either. */
  noPopular?: true;
  /** When one side ranks: what `least-rank` would give, and its votes as the challenger. */
  leastRank?: LeastRankProfile;
  /** With pins or exclusions: what the same question gives without them; null for `none`. */
  withoutRules?: Profile | null;
  /** The changes since the previous matching, and whether no equally good answer moves fewer. */
  moves?: Moves & { fewest?: boolean };
  /** With the option `hold`: the earlier pairs that stayed, if the kind would have moved some. */
  held?: Pair[];
  /** Present if equal loads chose among equally good answers. */
  even?: true;
  /** The seed that drew among equally good answers. Without it, the order of the input chose. */
  seed?: number;
  /** `names` if that draw did not depend on the order of the input. */
  draw?: Draw;
  /** With adaptive ties: the pairs that win their ties, where those are not `pairs`. */
  tiePairs?: Pair[];
  stablePartition?: StablePartitionObject;
  /** With the option `proof`: the refutation behind a `none` or an optimum that has no short proof. */
  proof?: Refutation;
  /** With the option `proof`: the limit that was reached before the proof was complete. */
  proofStopped?: StopReason;
  /** With `unknown`: the limit that was reached. */
  reason?: StopReason;
  /** With `found`: a limit cut some of the work short, so another run may answer otherwise. */
  stopped?: StopReason;
  /** With `none`, `unknown` or `stopped`: why, for a person. */
  message?: string;
  /** What the verifier checked, for a person. */
  proved: string[];
  /** What the result also says, on the word of its method alone. Older results lack it. */
  unproved?: string[];
  /** The constraints that were in force. */
  constraints?: ConstraintsObject;
}

/** A result whose status is `found`, and which therefore has a matching. */
export interface FoundResult extends Result {
  status: 'found';
  pairs: Pair[];
  unmatched: AgentsByGroup;
  cost: number;
}

/** What `solve` returns: a {@link Result} in which `status === 'found'` narrows `pairs`. */
export type SolveResult = FoundResult | (Result & { status: 'none' | 'unknown' });

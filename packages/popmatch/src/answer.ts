import type { Draw, Objective, StopReason } from '@popmatch/graph-core';
import type { Side } from '@popmatch/stable';
import type { Finding } from './finding.js';
import type { Kind } from './kinds/names.js';
import type { Proof } from './proof/proof.js';
import type { Wish } from './question.js';
import type { LeastRankProfile, Profile } from './result/figures.js';
import type { Moves } from './result/moves.js';

/** A verified answer in agent and entry numbers. `toResult` gives it names. */
export interface Answer extends Finding {
  readonly kind: Kind;
  readonly proof: Proof;
  /** The side that proposed, or would have. */
  readonly proposers: Side;
  readonly objective?: Objective;
  /** Whether the least margin was asked for. `optimal` and `bound` are then about that. */
  readonly isMarginMinimized?: boolean;
  /** Present if equal loads chose among equally good answers. */
  readonly even?: true;
  /** The seed that drew among equally good answers. */
  readonly seed?: number;
  /** Present if that draw went by names. */
  readonly draw?: Draw;
  /** The options that were given, but on which the method could not act. */
  readonly unheeded?: readonly Wish[];
  /** Of a saved result, in place of `leastRank`: that allocation's figures. */
  readonly leastRankProfile?: LeastRankProfile;
  readonly moves?: Moves;
  /** With the option `proof`: the limit that was reached before the proof was complete. */
  readonly proofStopped?: StopReason;
  /** With pins or exclusions: the answer to the same question without them; null if there is none. */
  readonly withoutRules?: Profile | null;
}

import type { Objective, StopReason } from '@popmatch/graph-core';
import type { Side } from '@popmatch/stable';
import type { Finding } from './finding.js';
import type { Kind } from './kinds/index.js';
import type { Proof } from './proof/proof.js';
import type { Profile } from './result/figures.js';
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
  /** The seed that drew among equally good allocations. */
  readonly seed?: number;
  /** With `previous`: whether no equally good answer moves fewer. */
  readonly fewestMoves?: boolean;
  readonly moves?: Moves;
  /** With the option `proof`: the limit that was reached before the proof was complete. */
  readonly proofStopped?: StopReason;
  /** With pins or exclusions: the answer to the same question without them; null if there is none. */
  readonly withoutRules?: Profile | null;
}

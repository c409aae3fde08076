import type { Matching } from '../matching/matching.js';

/** The limit that stopped a solver before it had an answer. */
export type StopReason = 'time-limit' | 'aborted' | 'memory-limit' | 'precision';

/**
 * What an exact solver returns. With weights, `found` means proven optimal. A limit gives
 * `unknown`, never `none`.
 */
export type Outcome =
  | { readonly status: 'found'; readonly matching: Matching }
  | { readonly status: 'none' }
  | {
      readonly status: 'unknown';
      readonly reason: StopReason;
      /** A sentence for a person, such as the width that was too large. */
      readonly message: string;
      /** The best answer so far. It meets every condition but optimality. */
      readonly best?: Matching;
      /** No answer has a smaller total weight than this. */
      readonly bound?: bigint;
    };

/** A limit was reached. */
export type Unknown = Extract<Outcome, { status: 'unknown' }>;

import type { Advice, Election, Instance, Matching } from '@popmatch/graph-core';
import type { Feature } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Verdict } from '@popmatch/popular';
import type { Proof } from '../proof/proof.js';

/** The vote in one model of preferences. */
export interface Electorate {
  readonly takes: readonly Feature[];
  /** What to do about any other feature. */
  readonly mend: string | Advice;
  readonly elect: (instance: Instance, matching: Matching, rival: Matching) => Election;
  readonly blockingPairs: (instance: Instance, matching: Matching) => Int32Array;
  /** A proof that the matching is popular, or else its strongest rival with a proof of the margin. */
  readonly proveMargin: (instance: Instance, matching: Matching) => Steps<Proof>;
  readonly verifyStable: (instance: Instance, matching: Matching) => Verdict;
  readonly verifyRival: (
    instance: Instance,
    matching: Matching,
    rival: Matching,
    margin: number,
  ) => Verdict;
}

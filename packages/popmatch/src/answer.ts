import type { Objective } from '@popmatch/graph-core';
import type { Side } from '@popmatch/stable';
import type { Finding } from './finding.js';
import type { Kind } from './kinds/index.js';
import type { Proof } from './proof/proof.js';

/** A verified answer in agent and entry numbers. `toResult` gives it names. */
export interface Answer extends Finding {
  readonly kind: Kind;
  readonly proof: Proof;
  /** The side that proposed, or would have. */
  readonly proposers: Side;
  readonly objective?: Objective;
}

import type { Matching } from '@popmatch/graph-core';
import type { Certificate, MarginBound, MaximumCertificate } from '@popmatch/popular';
import type { StablePartition } from '@popmatch/stable';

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
}

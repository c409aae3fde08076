import type { Instance, Matching } from '@popmatch/graph-core';
import { gather } from '@popmatch/graph-core/internal/arrays';

/**
 * The dual solution that proves a matching popular. Each unmatched pair's wt is at most the alphas
 * of its two seats, plus 2 if they share an odd set. Empty seats have alpha 0.
 */
export interface Certificate {
  /** Items 2i and 2i + 1 belong to the first and the second agent of the matching's pair i. */
  readonly alpha: Int32Array;
  /** Disjoint sets of agents. A bipartite instance needs none. */
  readonly oddSets: readonly (readonly number[])[];
}

/** A popular matching with its proof. */
export interface CertifiedMatching {
  readonly matching: Matching;
  readonly certificate: Certificate;
}

/** The certificate of any stable matching. */
export function zeroCertificate(matching: Matching): Certificate {
  return { alpha: new Int32Array(2 * matching.length), oddSets: [] };
}

/** The certificate that gives each pair's first agent `firstAlpha`, and its partner the opposite. */
export function opposedCertificate(
  { neighbors, twin }: Instance,
  matching: Matching,
  firstAlpha: (agent: number, pair: number) => number,
): Certificate {
  const alpha = new Int32Array(2 * matching.length);
  const firsts = gather(neighbors, gather(twin, matching));
  for (let pair = 0; pair < matching.length; pair++) {
    alpha[2 * pair] = firstAlpha(firsts[pair], pair);
    alpha[2 * pair + 1] = -alpha[2 * pair];
  }
  return { alpha, oddSets: [] };
}

// Checks in O(n + m) that a matching has the greatest size and that no other of that size beats it.
// Every pair of any matching takes a seat of the cover or is one of the pairs that miss the cover,
// which bounds the size. Matchings of equal size have equally many empty seats, so the empty seats
// may share any alpha in the dual certificate.
import type { Instance, Matching } from '@popmatch/graph-core';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import { agentName, type Fault, isAgent, plainFault, type Verdict, verdictOf } from './claims.js';
import { certificateFault } from './popularity.js';

/** What the verifier reads of a `MaximumCertificate`. */
export interface MaximumDuals {
  readonly alpha: Int32Array;
  readonly emptyAlpha: number;
  readonly cover: ArrayLike<number>;
}

function sizeFault(instance: Instance, size: number, cover: ArrayLike<number>): Fault {
  const { agentCount, offsets, neighbors, capacities } = instance;
  const inCover = new Uint8Array(agentCount);
  let bound = 0;
  for (let at = 0; at < cover.length; at++) {
    const agent = cover[at];
    if (!isAgent(instance, agent)) return 'The cover has an unknown agent.';
    if (inCover[agent]) return `${agentName(instance, agent)} is in the cover twice.`;
    inCover[agent] = 1;
    bound += capacities[agent];
  }
  for (let agent = 0; agent < agentCount; agent++) {
    if (inCover[agent]) continue;
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (neighbors[entry] > agent && !inCover[neighbors[entry]]) bound++;
    }
  }
  return bound === size ? null : `The cover allows ${bound} pairs, and the matching has ${size}.`;
}

/**
 * Checks that a certificate proves a matching to be of the greatest size, and popular among those.
 *
 * @example
 * ```ts
 * const instance = buildInstance(generate({ model: 'sparse', agents: 200, listLength: 3, seed: 1 }));
 * const { matching, certificate } = popularMaximumMatching(instance);
 * verifyPopularMaximum(instance, matching, certificate); // => { holds: true }
 * ```
 */
export function verifyPopularMaximum(
  instance: Instance,
  matching: Matching,
  { alpha, emptyAlpha, cover }: MaximumDuals,
): Verdict {
  requireInstance(instance);
  if ((emptyAlpha | 0) !== emptyAlpha) {
    return verdictOf('The alpha of the empty seats is not a 32-bit whole number.');
  }
  return verdictOf(
    plainFault(instance) ??
      certificateFault(instance, matching, { alpha, oddSets: [] }, emptyAlpha) ??
      sizeFault(instance, matching.length, cover),
  );
}

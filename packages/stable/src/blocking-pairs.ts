import { type Instance, type Matching } from '@popmatch/graph-core';
import { acceptanceBounds, requireFeatures } from '@popmatch/graph-core/internal/model';
import { PLAIN_MARKET } from './sides.js';

const TAKES = [...PLAIN_MARKET, 'roommates', 'lower-quotas'] as const;

/**
 * The unmatched pairs whose agents would both rather have each other, as ascending entries.
 * An agent who is indifferent does not block. A matching is stable when it has none. Takes O(n + m).
 *
 * @example
 * ```ts
 * const instance = buildInstance(preferencesFromObject({ groups: { g: { A: ['B'], B: ['A'] } } }));
 * namedPairs(instance, blockingPairs(instance, new Int32Array())); // => [['A', 'B']]
 * ```
 */
export function blockingPairs(instance: Instance, matching: Matching): Int32Array {
  const { groups, offsets, neighbors, twin } = instance;
  requireFeatures(
    instance,
    [...TAKES, instance.supervision ? 'supervisors' : 'ties'],
    'finding blocking pairs',
    'Ask without them.',
  );
  const bounds = acceptanceBounds(instance, matching);
  let blocking = new Int32Array(16);
  let count = 0;
  // Each pair is seen from its smaller agent, who is in the first group.
  for (let agent = 0, pair = 0, { end } = groups[0]; agent < end; agent++) {
    for (let entry = offsets[agent]; entry < bounds[agent]; entry++) {
      if (twin[entry] < entry || twin[entry] >= bounds[neighbors[entry]]) continue;
      while (pair < matching.length && matching[pair] < entry) pair++;
      if (pair < matching.length && matching[pair] === entry) continue;
      if (count === blocking.length) {
        const full = blocking;
        blocking = new Int32Array(2 * count);
        blocking.set(full);
      }
      blocking[count++] = entry;
    }
  }
  return blocking.subarray(0, count);
}

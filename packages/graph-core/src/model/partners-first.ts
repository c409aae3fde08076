// The strict lists behind the promise "no rival wins, if those who are indifferent keep what they
// have". They follow from the stated ties and the pairs alone, so anyone can rebuild them: within
// each tie, an agent's own partners move to the front, and all else keeps its order.
import type { Matching } from '../matching/matching.js';
import { requireInstance } from './built.js';
import { unsupported } from './features.js';
import type { Instance } from './instance.js';

/** An instance whose ties are broken in favour of one matching, with the ways there and back. */
export interface PartnersFirst {
  /** It has the same agents, and the same ranks, costs and constraints for each pair. */
  readonly instance: Instance;
  /** The same pairs in the same order, so a certificate runs parallel to both. */
  readonly matching: Matching;
  /** By entry of the given instance: its entry in the strict one. */
  readonly toStrict: Int32Array;
  /** By entry of the strict instance: its entry in the given one. */
  readonly toStated: Int32Array;
}

function partnersToFront(
  { agentCount, offsets, twin, ranks }: Instance,
  matching: Matching,
): Int32Array {
  const isMatched = new Uint8Array(twin.length);
  for (const entry of matching) isMatched[entry] = isMatched[twin[entry]] = 1;
  const order = new Int32Array(twin.length);
  for (let agent = 0, next = 0; agent < agentCount; agent++) {
    for (let start = next; start < offsets[agent + 1]; start = next) {
      let end = start + 1;
      while (ranks && end < offsets[agent + 1] && ranks[end] === ranks[start]) end++;
      for (let entry = start; entry < end; entry++) if (isMatched[entry]) order[next++] = entry;
      for (let entry = start; entry < end; entry++) if (!isMatched[entry]) order[next++] = entry;
    }
  }
  return order;
}

/**
 * The instance in which each agent's partners in `matching` win their ties. It takes O(n + m). To
 * carry another matching across, map its entries and pass them to `matchingFromEntries`.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: [['X', 'Y']] }, labs: { X: ['Ann'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }), { method: 'adaptive' });
 * const strict = partnersFirst(instance, matchingFromPairs(instance, [0, 2])).instance;
 * strict.nameOf(strict.neighbors[0]); // => 'Y'
 * ```
 */
export function partnersFirst(stated: Instance, matching: Matching): PartnersFirst {
  requireInstance(stated);
  if (stated.supervision)
    throw unsupported(
      ['supervisors'],
      'letting partners win their ties',
      'Break ties by order or lottery.',
    );
  const toStated = partnersToFront(stated, matching);
  const [toStrict, neighbors, twin] = [0, 1, 2].map(() => new Int32Array(toStated.length));
  for (let entry = 0; entry < toStated.length; entry++) toStrict[toStated[entry]] = entry;
  for (let entry = 0; entry < toStated.length; entry++) {
    neighbors[entry] = stated.neighbors[toStated[entry]];
    twin[entry] = toStrict[stated.twin[toStated[entry]]];
  }
  const { costs, constraints, tieBreak } = stated;
  const moved = (pairs: readonly number[]): number[] =>
    pairs.map((entry) => toStrict[entry]).sort((a, b) => a - b);
  const instance: Instance = {
    ...stated,
    neighbors,
    twin,
    costs: costs && costs.map((_, entry) => costs[toStated[entry]]),
    constraints: {
      ...constraints,
      forcedPairs: moved(constraints.forcedPairs),
      forbiddenPairs: moved(constraints.forbiddenPairs),
    },
    tieBreak: tieBreak?.method === 'keep' ? { method: 'adaptive' } : tieBreak,
  };
  return { instance, matching: matching.map((entry) => toStrict[entry]), toStrict, toStated };
}

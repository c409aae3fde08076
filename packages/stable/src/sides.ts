import type { Instance } from '@popmatch/graph-core';
import {
  ANY_CAPACITIES,
  type Feature,
  featuresOf,
  requireFeatures,
} from '@popmatch/graph-core/internal/model';

/** Strict lists and any capacities. Constraints are met or play no part, as each function says. */
export const PLAIN_MARKET: readonly Feature[] = [...ANY_CAPACITIES, 'constraints'];

/**
 * The sides of a two-sided market that has no feature beyond `takes`. Any other instance is refused,
 * and `asked` says what for, as in "finding rotations".
 */
export function requireSides(instance: Instance, asked: string, takes = PLAIN_MARKET): Uint8Array {
  const mend = !instance.sides
    ? 'Give two groups, or ask a question about roommates.'
    : featuresOf(instance).includes('ties') && !takes.includes('ties')
      ? 'Break the ties.'
      : 'Ask without them, or use a method that takes them.';
  requireFeatures(instance, takes, asked[0].toLowerCase() + asked.slice(1), mend);
  if (!instance.sides) throw new Error('A market was expected to refuse roommates.');
  return instance.sides;
}

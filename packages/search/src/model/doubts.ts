import type { Instance } from '@popmatch/graph-core';
import { FALSE } from '../cnf.js';

/** Each round of shaving takes the pairs down to this share of the wishes of its first. */
const ROUND_RATIO = 0.85;

/** By entry: the literal of "the owner has this role, and this partner". */
type Matched = { readonly matched: Int32Array };

/**
 * Rounds of literals to refute, the least likely first. An agent who is not plus must be refused by all
 * whom it prefers to its partner. So a pair is the less likely, the more such wishes its ends have.
 */
export function doubtsOf(
  { offsets, neighbors, twin }: Instance,
  roles: Readonly<Record<'minus' | 'underPlus' | 'underMinus' | 'zero', Matched>>,
): number[][] {
  const wishesOf = (entry: number): number => entry - offsets[neighbors[twin[entry]]];
  const byWishes: number[][] = [];
  for (const role of [roles.underMinus, roles.underPlus, roles.zero, roles.minus]) {
    const hasPlusEnd = role === roles.minus;
    role.matched.forEach((literal, entry) => {
      if (literal === FALSE || (!hasPlusEnd && twin[entry] < entry)) return;
      (byWishes[wishesOf(entry) + (hasPlusEnd ? 0 : wishesOf(twin[entry]))] ??= []).push(literal);
    });
  }
  const rounds: number[][] = [];
  for (let end = byWishes.length, start; end > 0; end = start) {
    start = Math.floor(end * ROUND_RATIO);
    rounds.push(byWishes.slice(start, end).reverse().flat());
  }
  return rounds;
}

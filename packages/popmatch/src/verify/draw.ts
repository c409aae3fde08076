// A lottery is fair only if its pairs are those that the announced seed draws, so that draw is repeated.
import { drawAgain, layoutOf } from '@popmatch/allocation/internal';
import { matchingFromEntries } from '@popmatch/graph-core';
import { inDrawnOrder } from '@popmatch/graph-core/internal/model';
import { ORDER_OF_A_LOTTERY } from '../draw.js';
import type { Subject } from '../proof/parts/part.js';

/** Null for a result that is no lottery, whose seed only its method can vouch for. */
export function drawFault(seed: unknown, { instance, matching, proof }: Subject): string | null {
  if (!proof.lottery) return null;
  const { tickets, odds } = proof.lottery;
  const { instance: ordered, entries } = inDrawnOrder(instance, ORDER_OF_A_LOTTERY);
  const lottery = { tickets, odds: Float64Array.from(odds, (_, entry) => odds[entries[entry]]) };
  const drawn = typeof seed === 'number' && drawAgain(layoutOf(ordered), lottery, seed);
  const pairs =
    drawn &&
    matchingFromEntries(
      instance,
      drawn.map((entry) => entries[entry]),
    );
  return String(pairs) === String(matching) ? null : 'The seed draws other pairs from these odds.';
}

// The random changes of prices that annealing tries. Prices are by tree node.
import type { Random } from '@popmatch/graph-core/internal/arrays';
import type { Layout } from './flow/layout.js';

/** Shifts by 1 the price of a node, with or without all inside it; of two; or of all as dear as one. */
export function nudged(layout: Layout, prices: Float64Array, random: Random): Float64Array {
  const { unplaced, head, downward, least } = layout;
  const [picked, step, style] = [random(unplaced), 2 * random(2) - 1, random(8)];
  const shift = prices.map((price) => (style === 2 && price >= prices[picked] ? step : 0));
  shift[picked] = step;
  if (style < 2) shift[random(unplaced)] = 2 * random(2) - 1;
  if (style !== 2 && style !== 3) for (const node of downward) shift[node] += shift[head[node]];
  const next = prices.slice();
  for (const node of downward) {
    if (node === unplaced) continue;
    next[node] += shift[node];
    // A node without a minimum gains nothing by being cheaper than its parent.
    if (least[node] === 0) next[node] = Math.max(next[node], next[head[node]]);
  }
  return next;
}

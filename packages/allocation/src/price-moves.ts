// The changes of prices that the search for a small margin tries. Prices are by tree node.
import type { Random } from '@popmatch/graph-core/internal/arrays';
import type { Layout } from './flow/layout.js';

/** By tree node: the demand for one seat. A first choice counts 1, a second ½, and so on. */
function demandOf({ first, head, isTied, root, most, downward }: Layout): Float64Array {
  const demand = new Float64Array(root + 1);
  for (let node = root + 1; node < first.length - 1; node++) {
    for (let arc = first[node], weight = 2; arc < first[node + 1]; arc++) {
      if (!isTied[arc]) weight /= 2;
      demand[head[arc]] += weight;
    }
  }
  for (const node of downward.toReversed()) demand[head[node]] += demand[node];
  return demand.map((total, node) => total / Math.max(1, most[node]));
}

export class PriceMoves {
  private readonly demand: Float64Array;

  constructor(
    private readonly layout: Layout,
    private readonly random: Random,
  ) {
    this.demand = demandOf(layout);
  }

  /**
   * Shifts by `step` a share of the nodes whose price is `level`. Mostly, those in greatest demand
   * rise and those in least demand fall, but chance has a say, so that a second try differs.
   */
  wave(prices: Float64Array, level: number, step: number, share: number): Float64Array {
    const { layout, random } = this;
    const drawn = this.demand.map((demand) => step * demand * (1 + random(1024) / 1024));
    const nodes = layout.turns.filter((node) => prices[node] === level && node !== layout.unplaced);
    nodes.sort((a, b) => drawn[b] - drawn[a]);
    const shift = new Float64Array(prices.length);
    for (const node of nodes.subarray(0, Math.ceil(share * nodes.length))) shift[node] = step;
    return this.shifted(prices, shift);
  }

  /** Shifts by 1 the price of a node, with or without all inside it; of two; or of all as dear as one. */
  nudge(prices: Float64Array): Float64Array {
    const { random } = this;
    const { unplaced, head, downward } = this.layout;
    const [picked, step, style] = [random(unplaced), 2 * random(2) - 1, random(8)];
    const shift = prices.map((price) => (style === 2 && price >= prices[picked] ? step : 0));
    shift[picked] = step;
    if (style < 2) shift[random(unplaced)] = 2 * random(2) - 1;
    if (style !== 2 && style !== 3) for (const node of downward) shift[node] += shift[head[node]];
    return this.shifted(prices, shift);
  }

  private shifted(prices: Float64Array, shift: Float64Array): Float64Array {
    const { unplaced, head, downward, least } = this.layout;
    const next = prices.slice();
    for (const node of downward) {
      if (node === unplaced) continue;
      next[node] += shift[node];
      // A node without a minimum gains nothing by being cheaper than its parent.
      if (least[node] === 0) next[node] = Math.max(next[node], next[head[node]]);
    }
    return next;
  }
}

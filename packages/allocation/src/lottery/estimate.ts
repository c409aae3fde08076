// Problem: roughly the chances and prices of a popular lottery, so that the exact program can leave out
// the options that are far from being used.
// Method: the lottery plays against itself. Each player shifts its chances to the options whose vote less
// price is highest, and a node's price follows its load. Korpelevich's extragradient steps make that
// converge, and each round starts from the mean of the one before.
// Cost: O(m) a step. It only adds and multiplies, so it is the same on every machine.
import { range } from '@popmatch/graph-core/internal/event';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { type Game, shortfallsOf } from './game.js';

const STEPS_A_ROUND = 150;
/** An option within this of its player's best may come into use during a round. */
const NEAR = 0.5;
/** Steps are these shares of the longest that are stable for the options that are near. */
const [CHANCE_PACE, PRICE_PACE] = [1.2, 0.5];

/** The chances by option, and then by tree node the rise in price over its parent. */
type Point = Float64Array;

export class Estimate {
  private point: Point;
  private readonly probe: Point;
  private readonly prices: Float64Array;
  private readonly loads: Float64Array;
  /** How fast a player's chances follow its votes, and a node's price its load. */
  private readonly chancePaces: Float64Array;
  private readonly pricePaces: Float64Array;

  /** `flow` is an allocation by arc, and `prices` are by tree node. */
  constructor(
    private readonly game: Game,
    flow: Int32Array,
    prices: Float64Array,
  ) {
    const { layout, arc, members } = game;
    const { root, downward } = layout;
    this.point = new Float64Array(arc.length + root);
    this.probe = this.point.slice();
    [this.prices, this.loads, this.pricePaces] = [0, 0, 0].map(() => new Float64Array(root + 1));
    this.chancePaces = new Float64Array(members.length);
    arc.forEach((own, at) => (this.point[at] = flow[own]));
    for (const node of downward)
      this.point[arc.length + node] = prices[node] - prices[layout.head[node]];
  }

  get chances(): Float64Array {
    return this.point.subarray(0, this.game.arc.length);
  }

  shortfalls(): Float64Array {
    return shortfallsOf(this.game, this.chances, this.treePrices());
  }

  private treePrices(point = this.point): Float64Array {
    const { layout, arc } = this.game;
    for (const node of layout.downward)
      this.prices[node] = this.prices[layout.head[node]] + point[arc.length + node];
    return this.prices;
  }

  /** Returns the most by which a price has changed. */
  *round(): Steps<number> {
    const [mean, before] = [new Float64Array(this.point.length), this.treePrices().slice()];
    this.setPaces();
    for (let count = 0; count < STEPS_A_ROUND; count++) {
      this.step(this.point, this.probe);
      this.step(this.probe, this.point);
      addShare(this.probe, 1 / STEPS_A_ROUND, mean);
      yield;
    }
    this.point = mean;
    return this.treePrices().reduce(
      (most, price, node) => Math.max(most, Math.abs(price - before[node])),
      0,
    );
  }

  private setPaces(): void {
    const [{ layout, first, head, members }, { chances, chancePaces }] = [this.game, this];
    const [shortfalls, pulls] = [this.shortfalls(), this.pricePaces.fill(0)];
    members.forEach(({ length }, player) => {
      const near = range(first[player], first[player + 1]).filter(
        (at) => shortfalls[at] < NEAR || chances[at] > 0,
      );
      chancePaces[player] = CHANCE_PACE / Math.max(2, near.length);
      for (const at of near) pulls[head[at]] += length * chancePaces[player];
    });
    for (const node of layout.downward.toReversed()) pulls[layout.head[node]] += pulls[node];
    pulls.forEach((pull, node) => (pulls[node] = PRICE_PACE / Math.max(1, pull)));
  }

  /** Moves from the present point as `seen` pulls, and writes the end to `next`. */
  private step(seen: Point, next: Point): void {
    const { layout, first, head, isTied, members, most } = this.game;
    const { point, loads, chancePaces, pricePaces } = this;
    const prices = this.treePrices(seen);
    loads.fill(0);
    for (let player = 0; player < members.length; player++) {
      const stop = first[player + 1];
      const size = members[player].length;
      const pace = chancePaces[player];
      for (let from = first[player], better = 0; from < stop;) {
        let to = from + 1;
        let equal = seen[from];
        while (to < stop && isTied[to]) equal += seen[to++];
        for (; from < to; from++) {
          loads[head[from]] += size * seen[from];
          next[from] = point[from] - pace * (2 * better + equal + prices[head[from]]);
        }
        better += equal;
      }
      makeChances(next, first[player], stop);
    }
    for (let at = layout.downward.length - 1; at >= 0; at--) {
      const node = layout.downward[at];
      const rise = point[head.length + node];
      const ifFull = rise + pricePaces[node] * (loads[node] - most[node]);
      const ifAtMinimum = rise + pricePaces[node] * (loads[node] - layout.least[node]);
      next[head.length + node] = ifFull > 0 ? ifFull : Math.min(0, ifAtMinimum);
      loads[layout.head[node]] += loads[node];
    }
  }
}

function addShare(values: Float64Array, share: number, sums: Float64Array): void {
  for (let at = 0; at < values.length; at++) sums[at] += share * values[at];
}

/** Makes some values the nearest ones that are not negative and add up to 1, by Michelot's method. */
function makeChances(values: Float64Array, start: number, stop: number): void {
  let level = -Infinity;
  for (let at = start; at < stop; at++) if (values[at] - 1 > level) level = values[at] - 1;
  for (let before = -1, count = 0; count !== before;) {
    let sum = 0;
    before = count || -1;
    count = 0;
    for (let at = start; at < stop; at++) {
      if (values[at] <= level) continue;
      sum += values[at];
      count++;
    }
    level = Math.max(level, (sum - 1) / count);
  }
  for (let at = start; at < stop; at++) values[at] = values[at] > level ? values[at] - level : 0;
}

// Problem: an allocation of small margin, among the flows that a network allows. The least is NP-hard.
// Method: any prices bound the margin of any allocation, by its exposures plus the worth of the seats.
// For fixed prices the best allocation is a cheapest flow, and for a fixed allocation the best prices
// come from its strongest rival. Alternate the two, and anneal on the prices to leave local optima.
// Invariant: `best` is an allowed allocation with its exact margin.
import { type Matching, type Random, seededRandom } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal';
import { Network } from './flow/network.js';
import { writeExposures } from './prices.js';
import type { MarginProof } from './proofs.js';
import { chargeVotes, marginProofOf } from './rival.js';

/** Prices by tree node, and a margin that some allowed allocation does not exceed under them. */
interface Point {
  readonly prices: Float64Array;
  readonly bound: number;
}

/** The moves of one cooling, for each tree node. */
const MOVES_PER_NODE = 30;

export class PriceSearch {
  best: { matching: Matching; proof: MarginProof } | undefined;
  /** The coolings since `best` last improved. */
  stalls = 0;
  private bestPoint: Point | undefined;
  private readonly rivals: Network;
  private readonly random: Random;

  constructor(
    private readonly allowed: Network,
    seed = 0,
  ) {
    this.rivals = new Network(allowed.layout);
    this.random = seededRandom(seed + 1);
  }

  get work(): number {
    return this.allowed.work + this.rivals.work;
  }

  /** Finds the margin of the allowed network's flow, starting from these prices if there are any. */
  *judge(guess?: Float64Array): Steps<Point> {
    const { allowed, rivals } = this;
    const { root, unplaced } = allowed.layout;
    rivals.flow.set(allowed.flow);
    chargeVotes(rivals, allowed.flow);
    rivals.price.fill(0).set(guess ?? []);
    yield* rivals.resume();
    const prices = rivals.price.slice(0, root + 1).map((price) => price - rivals.price[root]);
    prices[unplaced] = 0;
    const point = { prices, bound: 0 - rivals.totalCost() };
    if (point.bound < (this.best?.proof.margin ?? Infinity)) {
      this.best = { matching: allowed.matching(), proof: marginProofOf(rivals) };
      this.stalls = 0;
    }
    if (point.bound <= (this.bestPoint?.bound ?? Infinity)) this.bestPoint = point;
    return point;
  }

  /** Alternates from these prices, while that helps and `goesOn`. */
  *descend(start: Float64Array, goesOn: () => boolean): Steps {
    for (let point: Point = { prices: start, bound: Infinity }; ;) {
      yield* this.allocate(point.prices, true);
      const next = yield* this.judge(point.prices);
      if (next.bound >= point.bound || !goesOn()) return;
      point = next;
    }
  }

  /** One run of annealing from the best prices so far, at a heat drawn by lot. */
  *cool(goesOn: () => boolean): Steps {
    const { random } = this;
    const { root, people } = this.allowed.layout;
    let point = this.bestPoint ?? (yield* this.judge());
    const moves = MOVES_PER_NODE * root;
    // A move changes the bound by about as much as a node's load varies.
    const heat = 0.3 * Math.sqrt(1 + people / root) * 2 ** random(3);
    this.stalls++;
    for (let move = 0; move < moves && goesOn(); move++) {
      const prices = this.neighborOf(point.prices);
      const bound = yield* this.allocate(prices);
      const slack = -heat * (1 - move / moves) * Math.log((1 + random(1024)) / 1024);
      if (bound > point.bound + slack) continue;
      const isPromising = bound < point.bound || random(4) === 0;
      point = isPromising ? yield* this.judge(prices) : { prices, bound };
    }
  }

  /** Makes the allowed network's flow the allocation of least bound, and returns that bound. */
  private *allocate(prices: Float64Array, isFresh = false): Steps<number> {
    const { allowed } = this;
    const { root, head, least, most, people } = allowed.layout;
    yield;
    writeExposures(allowed.layout, prices, allowed.cost);
    if (isFresh) allowed.price.fill(0);
    yield* allowed.resume();
    let bound = allowed.totalCost();
    for (let node = 0; node < root; node++) {
      const step = prices[node] - prices[head[node]];
      bound += step * (step > 0 ? Math.min(people, most[node]) : least[node]);
    }
    return bound;
  }

  /** Shifts by 1 the price of a node with all inside it, of two such, or of all that are as dear as one. */
  private neighborOf(prices: Float64Array): Float64Array {
    const { random } = this;
    const { unplaced, head, downward, least } = this.allowed.layout;
    const shift = new Float64Array(prices.length);
    const [picked, step, style] = [random(unplaced), 2 * random(2) - 1, random(8)];
    shift[picked] = step;
    if (style < 2) shift[random(unplaced)] = 2 * random(2) - 1;
    const next = prices.slice();
    for (const node of downward) {
      if (node === unplaced) continue;
      if (style === 2) shift[node] = prices[node] >= prices[picked] ? step : 0;
      else if (style !== 3) shift[node] += shift[head[node]];
      next[node] += shift[node];
      // A node without a minimum gains nothing by being cheaper than its parent.
      if (least[node] === 0) next[node] = Math.max(next[node], next[head[node]]);
    }
    return next;
  }
}

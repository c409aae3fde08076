// Problem: an allocation of small margin, among the flows that a network allows. The least is NP-hard.
// Method: any prices bound the margin of any allocation, by its exposures plus the worth of the seats.
// For fixed prices the best allocation is a cheapest flow, and for a fixed allocation the best prices
// come from its strongest rival. Alternate the two. To leave a local optimum, shift many prices at once,
// which suits large instances, and anneal on single prices, which suits small ones.
// Invariant: `best` is an allowed allocation with its exact margin.
import type { Matching } from '@popmatch/graph-core';
import { type Random, seededRandom } from '@popmatch/graph-core/internal/arrays';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { keepLightest, keepListed } from './aims.js';
import { keepEven } from './even.js';
import { Network } from './flow/network.js';
import { PriceMoves } from './price-moves.js';
import { writeExposures } from './prices.js';
import type { MarginProof } from './proofs.js';
import { chargeVotes, marginProofOf } from './rival.js';
import { keepInTurn } from './turns.js';

/** Prices by tree node, and a margin that some allowed allocation does not exceed under them. */
interface Point {
  readonly prices: Float64Array;
  readonly bound: number;
}

/** The moves of one cooling, for each tree node. */
const MOVES_PER_NODE = 30;
/** Alternating goes on while a round takes this share off the margin. */
const LEAST_GAIN = 0.01;
/** The shares of one level's nodes that a wave shifts, in the order in which they are tried. */
const SHARES = [1 / 8, 1 / 32, 1 / 2, 1];

export class PriceSearch {
  best: { matching: Matching; proof: MarginProof } | undefined;
  /** The coolings since `best` last improved. */
  stalls = 0;
  private bestPoint: Point | undefined;
  private readonly rivals: Network;
  private readonly random: Random;
  private readonly moves: PriceMoves;

  constructor(
    private readonly allowed: Network,
    seed = 0,
  ) {
    this.rivals = new Network(allowed.layout);
    this.random = seededRandom(seed + 1);
    this.moves = new PriceMoves(allowed.layout, this.random);
  }

  get margin(): number {
    return this.best?.proof.margin ?? Infinity;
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
    if (point.bound < this.margin) {
      this.best = { matching: allowed.matching(), proof: marginProofOf(rivals) };
      this.stalls = 0;
    }
    if (point.bound <= (this.bestPoint?.bound ?? Infinity)) this.bestPoint = point;
    return point;
  }

  /** Alternates from these prices, while that helps and `goesOn`. */
  *descend(start: Float64Array, goesOn: () => boolean): Steps {
    for (let prices = start; ;) {
      const bound = yield* this.allocate(prices, true);
      const point = yield* this.judge(prices);
      if (point.bound >= (1 - LEAST_GAIN) * bound || !goesOn()) return;
      prices = point.prices;
    }
  }

  /** Alternates from each wave over the best prices, and repeats a wave for as long as it helps. */
  *shake(goesOn: () => boolean): Steps {
    let point = this.bestPoint ?? (yield* this.judge());
    const waves = [...new Set(point.prices.toSorted().reverse())].flatMap((level) => [
      [level, -1],
      [level, 1],
    ]);
    for (const share of SHARES) {
      for (const [level, step] of waves) {
        for (let before = Infinity; point.bound < (1 - LEAST_GAIN) * before && goesOn();) {
          const { prices } = point;
          const next = this.moves.wave(prices, level, step, share);
          before = point.bound;
          if (next.some((price, node) => price !== prices[node])) yield* this.descend(next, goesOn);
          point = this.bestPoint ?? point;
        }
      }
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
      const prices = this.moves.nudge(point.prices);
      const bound = yield* this.allocate(prices);
      const slack = -heat * (1 - move / moves) * Math.log((1 + random(1024)) / 1024);
      if (bound > point.bound + slack) continue;
      const isPromising = bound < point.bound || random(4) === 0;
      point = isPromising ? yield* this.judge(prices) : { prices, bound };
    }
  }

  /** Ends the search with the least total rank that the best prices allow. The margin cannot rise. */
  *polish(): Steps {
    const { prices } = this.bestPoint ?? (yield* this.judge());
    yield* this.allocate(prices, true);
    this.allowed.keepCheapest();
    yield* keepListed(this.allowed);
    yield* keepLightest(this.allowed);
    yield* keepInTurn(this.allowed);
    yield* keepEven(this.allowed);
    yield* this.judge(prices);
    this.best = { matching: this.allowed.matching(), proof: marginProofOf(this.rivals) };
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
}

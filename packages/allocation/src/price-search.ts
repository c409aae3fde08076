// Problem: an allocation of small margin, among the flows that a network allows. The least is NP-hard.
// Method: any prices bound the margin of any allocation, by its exposures plus the worth of the seats.
// For fixed prices the best allocation is a cheapest flow, and for a fixed allocation the best prices
// come from its strongest rival. Alternate the two. To leave a local optimum, follow the forecasts of many
// moves at once, which suits large instances. Small ones gain more from single moves, by forecast or by lot.
// Invariant: `best` is an allowed allocation with its exact margin.
import type { Matching } from '@popmatch/graph-core';
import { type Random, seededRandom } from '@popmatch/graph-core/internal/arrays';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { keepLightest, keepListed } from './aims.js';
import { keepEven } from './even.js';
import { Network } from './flow/network.js';
import { Forecaster, type Move, movesToFollow, worthOfSeats } from './price-forecast.js';
import { nudged } from './price-moves.js';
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
/** Steering ends after so many steps in a row that found nothing better. */
const MOST_IDLE_STEPS = 3;
/** Two patterns of tolls are alike if they differ at no more than this share of the nodes. */
const ALIKE_SHARE = 0.25;
const WANDERING_STEPS = 10;

/** By tree node, where the root's is 0. */
const pricesIn = ({ price, layout: { root } }: Network): Float64Array =>
  price.slice(0, root + 1).map((each) => each - price[root]);

function moved(prices: Float64Array, moves: readonly Move[]): Float64Array {
  const next = prices.slice();
  for (const { node, step } of moves) next[node] += step;
  return next;
}

const areAlike = (tolls: Float64Array, others: Float64Array): boolean =>
  tolls.filter((toll, node) => toll !== others[node]).length <= ALIKE_SHARE * tolls.length;

export class PriceSearch {
  best: { matching: Matching; proof: MarginProof } | undefined;
  /** The coolings since `best` last improved. */
  stalls = 0;
  private bestPoint: Point | undefined;
  private readonly rivals: Network;
  private readonly random: Random;
  private readonly forecaster: Forecaster;
  /** The prices for which the allowed network now holds the best allocation. */
  private allocated: Float64Array | undefined;

  constructor(
    private readonly allowed: Network,
    seed = 0,
  ) {
    this.rivals = new Network(allowed.layout);
    this.random = seededRandom(seed + 1);
    this.forecaster = new Forecaster(allowed);
  }

  get margin(): number {
    return this.best?.proof.margin ?? Infinity;
  }

  get work(): number {
    return this.allowed.work + this.rivals.work + this.forecaster.work;
  }

  /** Finds the margin of the allowed network's flow, starting from these prices if there are any. */
  *judge(guess?: Float64Array, isFinal = false): Steps<Point> {
    const { allowed, rivals } = this;
    rivals.flow.set(allowed.flow);
    chargeVotes(rivals, allowed.flow);
    rivals.price.fill(0).set(guess ?? []);
    yield* rivals.resume();
    const prices = pricesIn(rivals);
    prices[allowed.layout.unplaced] = 0;
    const point = { prices, bound: 0 - rivals.totalCost() };
    if (point.bound < this.margin || isFinal) {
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

  /**
   * Follows many forecasts at a time from the best prices so far, and returns the best prices after that.
   * If the clock may cut it short, it finds the margin after each gain, so that none is lost.
   */
  *steer(goesOn: () => boolean, isTimed: boolean): Steps<Float64Array> {
    const { forecaster } = this;
    let best = this.bestPoint ?? (yield* this.judge());
    let [{ prices }, last, other]: [Point, Float64Array?, Float64Array?] = [best];
    for (let idle = 0; idle < MOST_IDLE_STEPS && goesOn(); idle++) {
      if (last) {
        const forecasts = [last, other].flatMap((tolls) =>
          tolls ? [forecaster.forecast(prices, tolls)] : [],
        );
        const moves = movesToFollow(forecasts[0], forecasts[1]);
        if (moves.length === 0) break;
        prices = moved(prices, moves);
      }
      const bound = yield* this.allocate(prices, true);
      if (bound < best.bound) {
        best = isTimed ? yield* this.judge(prices) : (this.bestPoint = { prices, bound });
        idle = -1;
      }
      const tolls = pricesIn(this.allowed);
      if (last && !areAlike(last, tolls)) other = last;
      last = tolls;
    }
    return best.prices;
  }

  /** Takes the best single move each time, even for the worse. A place that has moved rests for a few steps. */
  *wander(goesOn: () => boolean): Steps {
    const { random } = this;
    let best = this.bestPoint ?? (yield* this.judge());
    let { prices } = best;
    const restsUntil = new Int32Array(prices.length);
    for (let step = 0; step < WANDERING_STEPS && goesOn(); step++) {
      if ((yield* this.allocate(prices)) < best.bound) best = yield* this.judge(prices);
      const { moves } = this.forecaster.forecast(prices, pricesIn(this.allowed));
      let [chosen, most]: [Move | undefined, number] = [undefined, -Infinity];
      for (const move of moves) {
        const gain = move.gain + random(1024) / 1024;
        if (restsUntil[move.node] <= step && gain > most) [chosen, most] = [move, gain];
      }
      if (!chosen) return;
      prices = moved(prices, [chosen]);
      restsUntil[chosen.node] = step + 2 + random(4);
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
      const prices = nudged(this.allowed.layout, point.prices, random);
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
    if (prices !== this.allocated) yield* this.allocate(prices, true);
    this.allowed.keepCheapest();
    yield* keepListed(this.allowed);
    yield* keepLightest(this.allowed);
    yield* keepInTurn(this.allowed);
    yield* keepEven(this.allowed);
    yield* this.judge(prices, true);
  }

  /** Makes the allowed network's flow the allocation of least bound, and returns that bound. */
  private *allocate(prices: Float64Array, isFresh = false): Steps<number> {
    const { allowed } = this;
    const { root, head } = allowed.layout;
    yield;
    writeExposures(allowed.layout, prices, allowed.cost);
    if (isFresh) allowed.price.fill(0);
    yield* allowed.resume();
    this.allocated = prices;
    let bound = allowed.totalCost();
    for (let node = 0; node < root; node++)
      bound += worthOfSeats(allowed.layout, node, prices[node] - prices[head[node]]);
    return bound;
  }
}

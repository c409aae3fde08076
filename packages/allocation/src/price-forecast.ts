// Problem: which places should become dearer or cheaper, for a smaller bound on the margin?
// Method: the cheapest flow that gave the bound has prices of its own, here called tolls. With all other
// tolls fixed, each person takes their cheapest option alone, so one pass foretells every single change.
// A forecast is too hopeful if so many moves are followed that the tolls shift, so a flow checks each.
import { indicesWhere } from '@popmatch/graph-core/internal/arrays';
import type { Layout } from './flow/layout.js';
import type { Network } from './flow/network.js';
import { writeExposuresOf } from './prices.js';

/** A step of one place's price, and what it may take off the bound. */
export interface Move {
  readonly node: number;
  readonly step: number;
  readonly gain: number;
}

/** What some tolls foretell: the bound at the present prices, and each move. */
export interface Forecast {
  readonly bound: number;
  readonly moves: readonly Move[];
}

/** What the seats of a tree node add to the bound, if it is dearer than its parent by `rise`. */
export function worthOfSeats({ least, most, people }: Layout, node: number, rise: number): number {
  return rise * (rise > 0 ? Math.min(people, most[node]) : least[node]);
}

/** The share of the gainful moves that are followed at once. */
const SHARE = 0.5;
const BLENDS = 32;

/**
 * The moves to follow. Too many of one sort tip the tolls over into another pattern, so a forecast by that
 * pattern is blended in. The blend is the one after which the worse of the two bounds is least.
 */
export function movesToFollow(own: Forecast, other: Forecast = own): Move[] {
  let [best, least]: [number[], number] = [[], Infinity];
  for (let blend = other === own ? 0 : BLENDS; blend >= 0; blend--) {
    const gains = own.moves.map(
      ({ gain }, at) => gain + ((other.moves[at].gain - gain) * blend) / BLENDS,
    );
    const gainful = indicesWhere(gains.length, (at) => gains[at] > 0);
    const ranked = [...gainful].sort((a, b) => gains[b] - gains[a]);
    const chosen = ranked.slice(0, Math.ceil(SHARE * ranked.length));
    const after = ({ bound, moves }: Forecast): number =>
      chosen.reduce((left, at) => left - moves[at].gain, bound);
    const worse = Math.max(after(own), after(other));
    if (worse < least) [best, least] = [chosen, worse];
  }
  return best.map((at) => own.moves[at]);
}

/** A place's own toll may answer a step by -1, 0 or 1. Each table has a cell for each of those. */
const ANSWERS = 3;
/** Each step that is tried costs a pass over the list, so steps are tried on only so many of a person's best options. */
const MOST_TRIED = 32;

export class Forecaster {
  /** About how many arcs were visited so far. */
  work = 0;
  private tolls: Float64Array;
  private readonly hasLongLists: boolean;
  private readonly trial: Float64Array;
  /** By place and answer: how much more the people pay, if the prices stay. */
  private readonly unchanged: Float64Array;
  /** The same for a step down and a step up, beyond `unchanged`. */
  private readonly afterFall: Float64Array;
  private readonly afterRise: Float64Array;

  constructor(private readonly network: Network) {
    const cells = ANSWERS * network.layout.root;
    this.tolls = network.price;
    this.hasLongLists = network.first.some(
      (start, node, first) => first[node + 1] > start + MOST_TRIED,
    );
    this.trial = new Float64Array(network.head.length);
    this.unchanged = new Float64Array(cells);
    this.afterFall = new Float64Array(cells);
    this.afterRise = new Float64Array(cells);
  }

  /** The network's costs must be the exposures at these prices. The tolls may be earlier ones, with the root's at 0. */
  forecast(given: Float64Array, tolls: Float64Array): Forecast {
    const { layout, first, head } = this.network;
    const { unchanged, afterFall, afterRise } = this;
    const prices = given.slice();
    this.tolls = tolls;
    for (const table of [unchanged, afterFall, afterRise]) table.fill(0);
    let bound = 0;
    for (let node = layout.root + 1; node < first.length - 1; node++)
      bound += this.addPerson(node, prices);
    const moves: Move[] = [];
    for (let node = 0; node < layout.root; node++) {
      const rise = prices[node] - prices[head[node]];
      const now = worthOfSeats(layout, node, rise);
      if (node >= layout.instance.agentCount - layout.people) {
        bound += now - this.income(node, 0);
        continue;
      }
      const before = now + this.bestAnswer(node);
      const move = (step: number, table: Float64Array): Move => {
        const after = worthOfSeats(layout, node, rise + step) + this.bestAnswer(node, table);
        return { node, step, gain: before - after };
      };
      bound += before;
      moves.push(move(1, afterRise));
      if (this.mayFall(node, prices)) moves.push(move(-1, afterFall));
    }
    return { bound, moves };
  }

  /** What a node's toll takes in, at the load that the toll asks for. */
  private income(node: number, answer: number): number {
    const { head, lower, upper, layout } = this.network;
    const rise = this.tolls[node] + answer - this.tolls[head[node]];
    return rise * (rise > 0 ? Math.min(layout.people, upper[node]) : lower[node]);
  }

  /** The most that people pay beyond a place's income, over the answers of its toll. */
  private bestAnswer(place: number, after?: Float64Array): number {
    let most = -Infinity;
    for (let at = 0, cell = ANSWERS * place; at < ANSWERS; at++, cell++) {
      const paid = this.unchanged[cell] + (after?.[cell] ?? 0);
      most = Math.max(most, paid - this.income(place, at - 1));
    }
    return most;
  }

  /**
   * A node without a minimum gains nothing by being cheaper than its parent. With one, that counts for
   * all who list it however late, which cannot be foretold from their best options.
   */
  private mayFall(node: number, prices: Float64Array): boolean {
    const { least, head } = this.network.layout;
    return (least[node] > 0 && !this.hasLongLists) || prices[node] > prices[head[node]];
  }

  /** Returns what the person pays. A price counts for them only while no option that they prefer is as cheap. */
  private addPerson(node: number, prices: Float64Array): number {
    const { layout, cost, first, head, upper } = this.network;
    const { unchanged, afterFall, afterRise, tolls } = this;
    const start = first[node];
    const stop = first[node + 1];
    let least = Infinity;
    let second = Infinity;
    for (let arc = start; arc < stop; arc++) {
      const paid = upper[arc] > 0 ? cost[arc] + tolls[head[arc]] : Infinity;
      if (paid < second) second = paid < least ? least : paid;
      if (paid < least) least = paid;
    }
    for (let arc = start, better = Infinity; arc < stop; arc++) {
      const place = head[arc];
      const price = prices[place];
      if (upper[arc] > 0 && cost[arc] + tolls[place] === least) {
        unchanged[ANSWERS * place]--;
        if (second > least) unchanged[ANSWERS * place + 2]++;
      }
      if (arc >= start + MOST_TRIED) continue;
      if (price < better) this.tryStep(afterRise, node, arc, prices, 1);
      if (price <= better && this.mayFall(place, prices))
        this.tryStep(afterFall, node, arc, prices, -1);
      if (price < better && !layout.isTied[arc + 1]) better = price;
    }
    return least;
  }

  private tryStep(
    table: Float64Array,
    node: number,
    arc: number,
    prices: Float64Array,
    step: number,
  ): void {
    const { layout, cost, head, first } = this.network;
    const start = first[node];
    const stop = Math.min(first[node + 1], start + MOST_TRIED);
    prices[head[arc]] += step;
    writeExposuresOf(layout, node, prices, this.trial, stop);
    prices[head[arc]] -= step;
    this.add(table, 1, start, stop, arc, this.trial);
    this.add(table, -1, start, stop, arc, cost);
  }

  /** Adds what a person pays at these exposures, for each answer by the place of `own`. */
  private add(
    table: Float64Array,
    sign: number,
    start: number,
    stop: number,
    own: number,
    exposure: Float64Array,
  ): void {
    const { head, upper } = this.network;
    const { tolls } = this;
    let elsewhere = Infinity;
    for (let arc = start; arc < stop; arc++) {
      const paid = exposure[arc] + tolls[head[arc]];
      if (paid < elsewhere && arc !== own && upper[arc] > 0) elsewhere = paid;
    }
    this.work += stop - start;
    const here = upper[own] > 0 ? exposure[own] + tolls[head[own]] : Infinity;
    if (Math.min(elsewhere, here) === Infinity) return;
    for (let at = 0; at < ANSWERS; at++)
      table[ANSWERS * head[own] + at] += sign * Math.min(elsewhere, here + at - 1);
  }
}

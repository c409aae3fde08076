// Problem: the cheapest flow on a layout, within bounds that its user narrows.
// Method: primal-dual. Route all that tight arcs can carry, reprice, and repeat. Wide costs are
// brought in two bits at a time, so that the phases stay few (Edmonds and Karp's scaling).
// Invariant: with reduced cost = cost + price(head) - price(tail), an arc is at its lower bound if
// that is positive and at its upper bound if negative. So a flow that balances is cheapest.
import type { Graph, Matching } from '@popmatch/graph-core';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Arcs } from './arcs.js';
import { type Layout, matchingOf, seatsOf } from './layout.js';
import { Repricer } from './repricer.js';
import { Router } from './router.js';

const SCALE = 4;
const WIDEST_UNSCALED = 32;

function widestOf(cost: Float64Array): number {
  let widest = 0;
  for (let arc = 0; arc < cost.length; arc++)
    if (Math.abs(cost[arc]) > widest) widest = Math.abs(cost[arc]);
  return widest;
}

export class Network implements Arcs {
  readonly first: Int32Array;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  readonly flow: Int32Array;
  readonly excess: Float64Array;
  /** By arc. Whole numbers. */
  readonly cost: Float64Array;
  readonly price: Float64Array;
  private readonly supply: Float64Array;
  private readonly router: Router;
  private readonly repricer: Repricer;
  private passes = 0;

  constructor(readonly layout: Layout) {
    const { first, tail, head, root, agents, instance } = layout;
    this.first = first;
    this.tail = tail;
    this.head = head;
    this.lower = new Int32Array(head.length);
    this.upper = new Int32Array(head.length);
    this.flow = new Int32Array(head.length);
    this.cost = new Float64Array(head.length);
    this.excess = new Float64Array(first.length - 1);
    this.price = new Float64Array(first.length - 1);
    this.supply = new Float64Array(first.length - 1);
    this.supply[root] = -layout.seats;
    agents.forEach((agent, at) => (this.supply[root + 1 + at] = seatsOf(instance, agent)));
    this.router = new Router(this, layout.turns);
    this.repricer = new Repricer(this, this.price);
    this.open();
  }

  /** About how many arcs were visited so far: a clock that is the same on every machine. */
  get work(): number {
    return this.passes * this.head.length + this.router.work;
  }

  /** Sets the bounds to the quotas alone. `most` are the upper ones, by tree node. */
  open(most: ArrayLike<number> = this.layout.most): void {
    const { least, root, instance } = this.layout;
    const { lower, upper, first, supply } = this;
    lower.fill(0).set(least);
    upper.fill(1).set(most);
    if (instance.claimants) return;
    for (let node = root + 1; node < supply.length; node++)
      upper[first[node + 1] - 1] = supply[node];
  }

  /** Narrows an arc's bounds. If they cross, there is no flow. */
  restrict(arc: number, least: number, most: number): void {
    this.lower[arc] = Math.max(this.lower[arc], least);
    this.upper[arc] = Math.min(this.upper[arc], most);
  }

  /** Looks for any flow. If there is none, no excess that is left can reach a deficit. */
  *balance(): Steps<boolean> {
    this.cost.fill(0);
    this.price.fill(0);
    if (!this.settle(this.cost)) return false;
    if (this.isBalanced()) return true;
    yield* this.router.route(this.chooseTightArcs(this.cost));
    return this.isBalanced();
  }

  /** Finds the cheapest flow, or returns false if there is no flow. */
  *minimize(): Steps<boolean> {
    const { cost, price } = this;
    const widest = widestOf(cost);
    let unit = 1;
    while (widest > WIDEST_UNSCALED * unit) unit *= SCALE;
    price.fill(0);
    for (const coarse = new Float64Array(unit > 1 ? cost.length : 0); unit > 1; unit /= SCALE) {
      for (let arc = 0; arc < cost.length; arc++) coarse[arc] = Math.floor(cost[arc] / unit);
      if (!(yield* this.resume(coarse))) return false;
      const origin = price[this.layout.root];
      for (let node = 0; node < price.length; node++) price[node] = SCALE * (price[node] - origin);
    }
    return yield* this.resume();
  }

  /** The same from the present prices, which is quick after a small change. */
  *resume(cost = this.cost): Steps<boolean> {
    if (!this.settle(cost)) return false;
    if (this.isBalanced()) return true;
    for (;;) {
      const count = this.chooseTightArcs(cost);
      yield* this.router.route(count);
      if (this.isBalanced()) return true;
      yield;
      this.passes += 2;
      this.linkRouted(count);
      if (!this.repricer.reprice(cost)) return false;
    }
  }

  /** After `minimize`: narrows the bounds so that just the cheapest flows are left. */
  keepCheapest(): void {
    const { cost, price, head, tail, lower, upper, flow } = this;
    for (let arc = 0; arc < head.length; arc++) {
      if (cost[arc] + price[head[arc]] !== price[tail[arc]]) lower[arc] = upper[arc] = flow[arc];
    }
  }

  /** The prices of the tree nodes, where the root's is 0. */
  treePrices(): Float64Array {
    const { root } = this.layout;
    return this.price.slice(0, root).map((price) => price - this.price[root]);
  }

  totalCost(): number {
    const { cost, flow } = this;
    let total = 0;
    for (let arc = 0; arc < cost.length; arc++) total += cost[arc] * flow[arc];
    return total;
  }

  matching(): Matching {
    return matchingOf(this.layout, this.flow);
  }

  /** The ways in which flow can move, or their reverses. */
  residual(direction: 'forward' | 'backward'): Graph {
    const { lower, upper, flow } = this;
    const [from, to] = direction === 'forward' ? [this.tail, this.head] : [this.head, this.tail];
    return graphFromArcs(this.price.length, (add) => {
      for (let arc = 0; arc < flow.length; arc++) {
        if (flow[arc] < upper[arc]) add(from[arc], to[arc]);
        if (flow[arc] > lower[arc]) add(to[arc], from[arc]);
      }
    });
  }

  /** By node: 1 if flow can move to it from one of `starts`, or, backward, from it to one of them. */
  reach(direction: 'forward' | 'backward', starts: Iterable<number>): Uint8Array {
    const { offsets, neighbors } = this.residual(direction);
    const isReached = new Uint8Array(this.price.length);
    const queue = [...starts];
    for (const node of queue) isReached[node] = 1;
    for (const node of queue) {
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        if (!isReached[neighbors[at]]) queue.push(neighbors[at]);
        isReached[neighbors[at]] = 1;
      }
    }
    return isReached;
  }

  private isBalanced(): boolean {
    const { excess } = this;
    for (let node = 0; node < excess.length; node++) if (excess[node] !== 0) return false;
    return true;
  }

  /** Makes the invariant hold, and keeps what flow it can. False if some bounds cross. */
  private settle(cost: Float64Array): boolean {
    const { first, head, lower, upper, flow, price, excess, supply } = this;
    const { root } = this.layout;
    this.passes += 2;
    excess.set(supply);
    for (let node = 0; node < price.length; node++) {
      const stop = first[node + 1];
      if (node > root && supply[node] === 1) {
        let cheapest = Infinity;
        for (let arc = first[node]; arc < stop; arc++) {
          const paid = cost[arc] + price[head[arc]];
          if (paid < cheapest && upper[arc] > 0) cheapest = paid;
        }
        if (cheapest < Infinity) price[node] = cheapest;
      }
      for (let arc = first[node]; arc < stop; arc++) {
        if (lower[arc] > upper[arc]) return false;
        const reduced = cost[arc] + price[head[arc]] - price[node];
        if (reduced > 0 || flow[arc] < lower[arc]) flow[arc] = lower[arc];
        if (reduced < 0 || flow[arc] > upper[arc]) flow[arc] = upper[arc];
        if (flow[arc] === 0) continue;
        excess[node] -= flow[arc];
        excess[head[arc]] += flow[arc];
      }
    }
    return true;
  }

  /**
   * Hands the router the tight arcs, and returns their number. It leaves out those of the leaves: most
   * people hold their only tight arc, and no path leads through them. The repricer hears of the rest.
   */
  private chooseTightArcs(cost: Float64Array): number {
    const { first, head, lower, upper, flow, price, excess, repricer } = this;
    const { turns, root } = this.layout;
    const { chosen } = this.router;
    let count = 0;
    this.passes++;
    repricer.clearLinks();
    for (let at = 0; at < price.length; at++) {
      const node = at < root ? turns[at] : at;
      const before = count;
      let isLinked = false;
      const own = price[node];
      for (let arc = first[node], stop = first[node + 1]; arc < stop; arc++) {
        const reduced = cost[arc] + price[head[arc]] - own;
        if (reduced > 0 || lower[arc] === upper[arc]) continue;
        if (reduced === 0) chosen[count++] = arc;
        else repricer.link(node, head[arc], reduced);
        isLinked ||= reduced < 0;
      }
      if (node <= root || count !== before + 1 || excess[node] !== 0) continue;
      const only = chosen[--count];
      if (flow[only] === lower[only]) continue;
      if (isLinked) repricer.link(node, head[only], 0);
      else repricer.linkLeaf(node, head[only]);
    }
    return count;
  }

  private linkRouted(count: number): void {
    const { head, tail, lower, flow, repricer } = this;
    const { chosen } = this.router;
    for (let at = 0; at < count; at++) {
      const arc = chosen[at];
      if (flow[arc] > lower[arc]) repricer.link(tail[arc], head[arc], 0);
    }
  }
}

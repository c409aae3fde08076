// Problem: for each priority in turn, keep the flows that place the most of its people, at their least
// total rank.
// Method: a turn of many people is two cheapest flows. A turn of few changes the flow only near them, so
// it takes shortest paths from those people, and touches no node that the search does not reach.
// Invariant: between stages every price is 0 and the flow is feasible.
// Cost: with all priorities different it is a serial dictatorship, in about linear time.
import { type Graph, rankOf } from '@popmatch/graph-core';
import { range } from '@popmatch/graph-core/internal/event';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { emptyCostOf } from './aims.js';
import type { Network } from './flow/network.js';
import type { TurnsProof } from './proofs.js';

/** A turn of more than this share of all people goes over the whole network. */
const LARGE_SHARE = 1 / 16;

type Prices = Map<number, number>;

class LocalStages {
  private readonly incoming: Graph;
  private readonly cost: Float64Array;
  private readonly price: Float64Array;
  private readonly excess = new Map<number, number>();
  private readonly priced = new Set<number>();
  /** By node, during one search: its distance, and the arc by which it was reached. */
  private readonly distance: Float64Array;
  private readonly via: Int32Array;

  constructor(private readonly network: Network) {
    const { head, price } = network;
    // The graph leads from each node to the arcs that enter it.
    this.incoming = graphFromArcs(price.length, (add) =>
      head.forEach((node, arc) => add(node, arc)),
    );
    this.cost = new Float64Array(head.length);
    this.price = new Float64Array(price.length);
    this.distance = new Float64Array(price.length).fill(Infinity);
    this.via = new Int32Array(price.length);
  }

  /** Keeps the flows in which these people's arcs cost the least. */
  keepCheapest(nodes: readonly number[], costOf: (arc: number) => number): Prices {
    const { first, lower, upper, layout } = this.network;
    for (const node of nodes) this.startAtCheapest(node, costOf);
    for (const node of nodes) while ((this.excess.get(node) ?? 0) > 0) this.augmentFrom(node);
    const { offsets, neighbors } = this.incoming;
    const settle = (arc: number): void => {
      if (this.reduced(arc) !== 0) lower[arc] = upper[arc] = this.network.flow[arc];
    };
    const prices: Prices = new Map();
    for (const node of this.priced) {
      for (let arc = first[node]; arc < first[node + 1]; arc++) settle(arc);
      for (let at = offsets[node]; at < offsets[node + 1]; at++) settle(neighbors[at]);
      if (node <= layout.root) prices.set(node, this.price[node]);
    }
    for (const node of this.priced) this.price[node] = 0;
    for (const node of nodes) this.cost.fill(0, first[node], first[node + 1]);
    this.priced.clear();
    return prices;
  }

  private reduced(arc: number): number {
    return this.cost[arc] + this.price[this.network.head[arc]] - this.price[this.network.tail[arc]];
  }

  private move(arc: number, units: number): void {
    const { flow, head, tail } = this.network;
    flow[arc] += units;
    for (const [node, change] of [
      [tail[arc], -units],
      [head[arc], units],
    ]) {
      const excess = (this.excess.get(node) ?? 0) + change;
      if (excess === 0) this.excess.delete(node);
      else this.excess.set(node, excess);
    }
  }

  /** The person lets go of every option that is dearer than their cheapest open one. */
  private startAtCheapest(node: number, costOf: (arc: number) => number): void {
    const { first, lower, upper, flow } = this.network;
    const open = range(first[node], first[node + 1]).filter((arc) => lower[arc] < upper[arc]);
    if (open.length === 0) return;
    for (const arc of open) this.cost[arc] = costOf(arc);
    this.price[node] = Math.min(...open.map((arc) => this.cost[arc]));
    this.priced.add(node);
    for (const arc of open)
      if (this.reduced(arc) > 0 && flow[arc] > lower[arc]) this.move(arc, lower[arc] - flow[arc]);
  }

  /** Dijkstra's search, depth first among equals, so that it leaves a place by its free seat at once. */
  private nearestDeficit(start: number, reached: number[], settled: number[]): number {
    const { first, head, tail, lower, upper, flow, layout } = this.network;
    const [{ distance, via, excess }, { offsets, neighbors }] = [this, this.incoming];
    const buckets: (number[] | undefined)[] = [[start]];
    const relax = (node: number, far: number, arc: number): void => {
      if (far >= distance[node]) return;
      if (distance[node] === Infinity) reached.push(node);
      [distance[node], via[node]] = [far, arc];
      (buckets[far] ??= []).push(node);
    };
    distance[start] = 0;
    for (let near = 0; near < buckets.length; near++)
      for (let node; (node = buckets[near]?.pop()) !== undefined;) {
        if (distance[node] < near) continue;
        if ((excess.get(node) ?? 0) < 0) return node;
        settled.push(node);
        // The root has thousands of children, and the one that is wanted is mostly among the few deficits.
        for (const [child, amount] of node === layout.root ? excess : []) {
          if (
            amount > 0 ||
            head[child] !== node ||
            flow[child] === lower[child] ||
            this.reduced(child) !== 0
          )
            continue;
          relax(child, near, child);
          return child;
        }
        for (let at = offsets[node]; at < offsets[node + 1]; at++) {
          const arc = neighbors[at];
          if (flow[arc] > lower[arc]) relax(tail[arc], near - this.reduced(arc), arc);
        }
        for (let arc = first[node + 1] - 1; arc >= first[node]; arc--)
          if (flow[arc] < upper[arc]) relax(head[arc], near + this.reduced(arc), arc);
      }
    throw new Error('A flow was lost between two turns.');
  }

  private augmentFrom(start: number): void {
    const [{ head, tail }, { distance, via }] = [this.network, this];
    const [reached, settled] = [[start], [] as number[]];
    const end = this.nearestDeficit(start, reached, settled);
    for (const node of settled.filter((each) => distance[each] < distance[end])) {
      this.price[node] += distance[end] - distance[node];
      this.priced.add(node);
    }
    for (let node = end; node !== start;) {
      const [arc, isForward] = [via[node], head[via[node]] === node];
      this.move(arc, isForward ? 1 : -1);
      node = isForward ? tail[arc] : head[arc];
    }
    for (const node of reached) distance[node] = Infinity;
  }
}

function* overWholeNetwork(
  network: Network,
  nodes: readonly number[],
  costOf: (arc: number) => number,
): Steps<Prices> {
  const { first, cost } = network;
  cost.fill(0);
  for (const node of nodes)
    for (let arc = first[node]; arc < first[node + 1]; arc++) cost[arc] = costOf(arc);
  if (!(yield* network.minimize())) throw new Error('A flow was lost between two turns.');
  network.keepCheapest();
  return new Map([...network.treePrices().entries()].filter(([, price]) => price !== 0));
}

/** `turns` are the people of each priority, from the highest. The network must hold a flow. */
export function* keepInTurn(
  network: Network,
  turns = network.layout.instance.claimants?.turns ?? [],
): Steps<TurnsProof> {
  const { layout } = network;
  const { instance, entry, agents, root, people } = layout;
  const [proof, nodeOf] = [
    new Map<number, Prices>(),
    new Int32Array(turns.length > 0 ? people : 0),
  ];
  if (turns.length > 0) agents.forEach((agent, at) => (nodeOf[agent] = root + 1 + at));
  const costs = [
    (arc: number): number => (entry[arc] < 0 ? emptyCostOf(layout, arc) : 0),
    (arc: number): number => (entry[arc] < 0 ? 0 : rankOf(instance, entry[arc], 0)),
  ];
  let local: LocalStages | undefined;
  for (const [turn, persons] of turns.entries()) {
    const nodes = persons.map((person) => nodeOf[person]).sort((a, b) => a - b);
    const isLarge = nodes.length > Math.max(2, LARGE_SHARE * people);
    for (const [at, costOf] of costs.entries()) {
      const prices = isLarge
        ? yield* overWholeNetwork(network, nodes, costOf)
        : (local ??= new LocalStages(network)).keepCheapest(nodes, costOf);
      if (prices.size > 0) proof.set(2 * turn + at, prices);
    }
    yield;
  }
  return proof;
}

// Problem: keep the flows in which a few people's arcs cost the least, without touching the rest of the network.
// Method: primal-dual, with a search along tight arcs from an excess and from a deficit in turn. If the two meet,
// a unit moves. Otherwise the side that ran out, which is the smaller, changes its prices.
// Invariant: between calls every price is 0 and the flow is feasible.
import type { Graph } from '@popmatch/graph-core';
import { range } from '@popmatch/graph-core/internal/event';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import type { Network } from './network.js';

/** A side of the search looks at so many arcs before the other has its turn. */
const ARCS_PER_TURN = 8;
const [UNSEEN, START] = [-2, -1];

/** One side of the search. `sign` is 1 if it goes with the flow from an excess, and -1 if against it from a deficit. */
class Side {
  /** By node: the arc by which it was reached. */
  readonly via: Int32Array;
  readonly nodes: number[] = [];
  /** The node that is being scanned, and how many of its arcs are done. */
  at = 0;
  done = 0;

  constructor(
    readonly sign: 1 | -1,
    nodeCount: number,
  ) {
    this.via = new Int32Array(nodeCount).fill(UNSEEN);
  }

  restart(start: number): void {
    for (const node of this.nodes) this.via[node] = UNSEEN;
    this.nodes.length = this.at = this.done = 0;
    this.nodes.push(start);
    this.via[start] = START;
  }
}

export class LocalFlow {
  /** Leads from each node to the arcs that enter it. Those that can no longer change are cut off at `ends`. */
  private readonly incoming: Graph;
  private readonly ends: Int32Array;
  private readonly cost: Float64Array;
  private readonly price: Float64Array;
  private readonly excess: Int32Array;
  private readonly deficits: number[] = [];
  private readonly priced = new Set<number>();
  private readonly sides: readonly Side[];

  constructor(private readonly network: Network) {
    const {
      head,
      price: { length },
    } = network;
    this.incoming = graphFromArcs(length, (add) => head.forEach((node, arc) => add(node, arc)));
    this.ends = this.incoming.offsets.slice(1);
    this.cost = new Float64Array(head.length);
    this.price = new Float64Array(length);
    this.excess = new Int32Array(length);
    this.sides = [new Side(1, length), new Side(-1, length)];
  }

  /** `nodes` are the people. It returns the prices of the tree that are not 0. */
  keepCheapest(nodes: readonly number[], costOf: (arc: number) => number): Map<number, number> {
    const { first, lower, upper, flow, layout } = this.network;
    for (const node of nodes) this.startAtCheapest(node, costOf);
    for (const node of nodes) while (this.excess[node] > 0) this.search(node);
    const prices = new Map<number, number>();
    for (const node of this.priced) {
      for (let at = 0, arc; (arc = this.arcAt(node, at)) >= 0; at++)
        if (this.reduced(arc) !== 0) lower[arc] = upper[arc] = flow[arc];
      if (node <= layout.root && this.price[node] !== 0) prices.set(node, this.price[node]);
    }
    for (const node of this.priced) this.price[node] = 0;
    for (const node of nodes) this.cost.fill(0, first[node], first[node + 1]);
    this.priced.clear();
    return prices;
  }

  private reduced(arc: number): number {
    return this.cost[arc] + this.price[this.network.head[arc]] - this.price[this.network.tail[arc]];
  }

  /** A node's arcs by number, its own first, and -1 after the last. */
  private arcAt(node: number, at: number): number {
    const { first, lower, upper } = this.network;
    if (first[node] + at < first[node + 1]) return first[node] + at;
    const { offsets, neighbors } = this.incoming;
    const slot = offsets[node] + at - (first[node + 1] - first[node]);
    while (slot < this.ends[node] && lower[neighbors[slot]] === upper[neighbors[slot]])
      neighbors[slot] = neighbors[--this.ends[node]];
    return slot < this.ends[node] ? neighbors[slot] : -1;
  }

  /** What it costs a side to leave a node by this arc, or Infinity if the arc has no room that way. */
  private lengthOf(arc: number, node: number, { sign }: Side): number {
    const { tail, lower, upper, flow } = this.network;
    if ((tail[arc] === node) === sign > 0)
      return flow[arc] < upper[arc] ? this.reduced(arc) : Infinity;
    return flow[arc] > lower[arc] ? -this.reduced(arc) : Infinity;
  }

  private otherEnd(arc: number, node: number): number {
    return this.network.head[arc] + this.network.tail[arc] - node;
  }

  private move(arc: number, units: number): void {
    const { flow, head, tail } = this.network;
    flow[arc] += units;
    this.excess[tail[arc]] -= units;
    this.excess[head[arc]] += units;
  }

  /** The person lets go of every option that is dearer than their cheapest open one. */
  private startAtCheapest(node: number, costOf: (arc: number) => number): void {
    const { first, head, lower, upper, flow } = this.network;
    const open = range(first[node], first[node + 1]).filter((arc) => lower[arc] < upper[arc]);
    if (open.length === 0) return;
    for (const arc of open) this.cost[arc] = costOf(arc);
    this.price[node] = Math.min(...open.map((arc) => this.cost[arc]));
    this.priced.add(node);
    for (const arc of open.filter((each) => this.reduced(each) > 0 && flow[each] > lower[each])) {
      this.move(arc, lower[arc] - flow[arc]);
      this.deficits.push(head[arc]);
    }
  }

  /** Moves one unit, or changes some prices. */
  private search(start: number): void {
    const { deficits, excess, sides } = this;
    while (excess[deficits[deficits.length - 1]] === 0) deficits.pop();
    sides[0].restart(start);
    sides[1].restart(deficits[deficits.length - 1]);
    for (let turn = 0; ; turn ^= 1) {
      const [side, other] = [sides[turn], sides[turn ^ 1]];
      const goal = this.advance(side, other);
      if (goal >= 0) {
        if (other.via[goal] !== UNSEEN) this.moveAlong(other, goal);
        return this.moveAlong(side, goal);
      }
      if (side.at === side.nodes.length) return this.reprice(side);
    }
  }

  /** Takes a side's turn. It returns a node that completes a path, or -1. */
  private advance(side: Side, other: Side): number {
    const { nodes, via, sign } = side;
    for (let steps = 0; steps < ARCS_PER_TURN && side.at < nodes.length; steps++) {
      const node = nodes[side.at];
      const arc = this.arcAt(node, side.done++);
      if (arc < 0) {
        side.at++;
        side.done = 0;
      } else if (this.lengthOf(arc, node, side) === 0) {
        const next = this.otherEnd(arc, node);
        if (via[next] !== UNSEEN) continue;
        via[next] = arc;
        nodes.push(next);
        if (other.via[next] !== UNSEEN || sign * this.excess[next] < 0) return next;
      }
    }
    return -1;
  }

  private moveAlong({ via, sign }: Side, end: number): void {
    for (let node = end; via[node] !== START; node = this.otherEnd(via[node], node))
      this.move(via[node], this.network.head[via[node]] === node ? sign : -sign);
  }

  /** Shifts the prices of all that a side has reached, until an arc leads on. */
  private reprice(side: Side): void {
    let gap = Infinity;
    for (const node of side.nodes)
      for (let at = 0, arc; (arc = this.arcAt(node, at)) >= 0; at++)
        if (side.via[this.otherEnd(arc, node)] === UNSEEN)
          gap = Math.min(gap, this.lengthOf(arc, node, side));
    if (gap === Infinity) throw new Error('A flow was lost between two turns.');
    for (const node of side.nodes) {
      this.price[node] += side.sign * gap;
      this.priced.add(node);
    }
  }
}

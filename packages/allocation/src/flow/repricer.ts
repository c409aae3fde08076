// Problem: change prices so that each deficit that can be reached has a path of tight arcs from an excess.
// Method: Dijkstra's, from all excesses at once. Most nodes are reached by a tight arc, and skip the heap.
// A leaf is a person who holds their only tight arc, and so is as far as its place. Its other arcs
// cost at least 1, so it waits until all within 1 more is settled. Mostly the search ends before that.
// Invariant: no residual arc has a negative reduced cost. Cost: O(m log n), and near O(m) in practice.
import { Stopped } from '@popmatch/graph-core/internal/steps';
import type { Arcs } from './arcs.js';
import { NodeHeap } from './heap.js';

/** Costs and prices stay below this, so that each sum of a few of them is exact. */
export const MOST_EXACT = 2 ** 50;

/** If more than one node in this many is a waiting leaf, a sweep over all nodes is quicker. */
const SWEEP_SHARE = 32;

export class Repricer {
  /** By node: the place that a leaf holds, or -1. The leaves of a place form a linked list. */
  private readonly stem: Int32Array;
  private readonly firstLeaf: Int32Array;
  private readonly nextLeaf: Int32Array;
  private readonly leafCount: Int32Array;
  private readonly distance: Float64Array;
  private readonly heap: NodeHeap;
  /** The nodes whose distance is final, nearest first, but for the leaves. */
  private readonly settled: Int32Array;
  private settledCount = 0;
  /** Linked lists, by head, of the arcs whose flow can fall: their tails, and what that would cost. */
  private readonly firstLink: Int32Array;
  private readonly nextLink: Int32Array;
  private readonly linkTail: Int32Array;
  private readonly linkLength: Float64Array;
  private linkCount = 0;

  constructor(
    private readonly arcs: Arcs,
    private readonly price: Float64Array,
  ) {
    this.stem = new Int32Array(price.length);
    this.firstLeaf = new Int32Array(price.length);
    this.nextLeaf = new Int32Array(price.length);
    this.leafCount = new Int32Array(price.length);
    this.distance = new Float64Array(price.length);
    this.heap = new NodeHeap(this.distance);
    this.settled = new Int32Array(price.length);
    this.firstLink = new Int32Array(price.length);
    this.nextLink = new Int32Array(arcs.head.length);
    this.linkTail = new Int32Array(arcs.head.length);
    this.linkLength = new Float64Array(arcs.head.length);
  }

  clearLinks(): void {
    for (const list of [this.firstLink, this.firstLeaf, this.stem]) list.fill(-1);
    this.leafCount.fill(0);
    this.linkCount = 0;
  }

  /** Before `reprice`, the caller links each arc whose flow can fall, with its reduced cost. */
  link(tail: number, head: number, reduced: number): void {
    const at = this.linkCount++;
    this.nextLink[at] = this.firstLink[head];
    this.firstLink[head] = at;
    this.linkTail[at] = tail;
    this.linkLength[at] = -reduced;
  }

  /** The same for the only arc of a leaf. */
  linkLeaf(leaf: number, place: number): void {
    this.stem[leaf] = place;
    this.nextLeaf[leaf] = this.firstLeaf[place];
    this.firstLeaf[place] = leaf;
    this.leafCount[place]++;
  }

  /** False if no deficit can be reached. */
  reprice(cost: Float64Array): boolean {
    const farthest = this.measure(cost, this.startAtExcesses());
    this.heap.clear();
    this.raisePrices(farthest);
    return farthest >= 0;
  }

  private raisePrices(farthest: number): void {
    const { distance, price, stem } = this;
    for (let node = 0; node < price.length; node++) {
      const far = distance[stem[node] < 0 ? node : stem[node]];
      if (far < farthest) price[node] += farthest - far;
      if (Math.abs(price[node]) <= MOST_EXACT) continue;
      throw new Stopped('precision', 'The costs have too many digits to be added exactly.');
    }
  }

  /** Returns the number of deficits. */
  private startAtExcesses(): number {
    const { excess } = this.arcs;
    const { distance, settled } = this;
    let deficits = 0;
    this.settledCount = 0;
    for (let node = 0; node < excess.length; node++) {
      distance[node] = excess[node] > 0 ? 0 : Infinity;
      if (excess[node] > 0) settled[this.settledCount++] = node;
      else if (excess[node] < 0) deficits++;
    }
    return deficits;
  }

  /** Returns the distance of the farthest deficit that can be reached, or -1. */
  private measure(cost: Float64Array, deficits: number): number {
    const { distance, heap, settled } = this;
    let farthest = -1;
    // The leaves of the settled nodes from `waiting` on have not been scanned.
    for (let at = 0, waiting = 0; ;) {
      if (at < this.settledCount) {
        const reached = this.spread(at, cost, deficits);
        if (reached > 0) farthest = distance[settled[at]];
        if ((deficits -= reached) === 0) return farthest;
        at = this.settledCount;
      } else if (waiting < at && heap.leastKey() > distance[settled[waiting]] + 1)
        waiting = this.scanLeaves(waiting, cost);
      else if (heap.size > 0) settled[this.settledCount++] = heap.pop();
      else return farthest;
    }
  }

  /** Scans the settled nodes from `at` on, and all that tight arcs lead to. Returns how many are deficits. */
  private spread(at: number, cost: Float64Array, deficits: number): number {
    const { excess } = this.arcs;
    let reached = 0;
    for (; at < this.settledCount && reached < deficits; at++) {
      const node = this.settled[at];
      if (excess[node] < 0) reached++;
      this.scanLinks(node);
      this.scanArcs(node, cost, this.distance[node]);
    }
    return reached;
  }

  /** Scans the leaves of the settled nodes that are as far as the one at `from`, and returns where those end. */
  private scanLeaves(from: number, cost: Float64Array): number {
    const { distance, firstLeaf, nextLeaf, leafCount, settled, settledCount } = this;
    const radius = distance[settled[from]];
    let end = from;
    let count = 0;
    while (end < settledCount && distance[settled[end]] === radius)
      count += leafCount[settled[end++]];
    if (count * SWEEP_SHARE >= distance.length) this.sweepLeaves(cost, radius);
    else {
      for (let at = from; at < end; at++)
        for (let leaf = firstLeaf[settled[at]]; leaf >= 0; leaf = nextLeaf[leaf])
          this.scanArcs(leaf, cost, radius);
    }
    return end;
  }

  private sweepLeaves(cost: Float64Array, radius: number): void {
    const { distance, stem } = this;
    for (let node = 0; node < stem.length; node++) {
      if (stem[node] >= 0 && distance[stem[node]] === radius) this.scanArcs(node, cost, radius);
    }
  }

  private scanArcs(node: number, cost: Float64Array, radius: number): void {
    const { first, head, flow, upper } = this.arcs;
    const { distance, price } = this;
    const base = radius - price[node];
    for (let arc = first[node], stop = first[node + 1]; arc < stop; arc++) {
      const next = head[arc];
      const through = base + cost[arc] + price[next];
      if (through >= distance[next] || flow[arc] === upper[arc]) continue;
      distance[next] = through;
      this.enqueue(next, radius);
    }
  }

  private scanLinks(node: number): void {
    const { distance, nextLink, linkTail, linkLength } = this;
    for (let at = this.firstLink[node]; at >= 0; at = nextLink[at]) {
      const through = distance[node] + linkLength[at];
      if (through >= distance[linkTail[at]]) continue;
      distance[linkTail[at]] = through;
      this.enqueue(linkTail[at], distance[node]);
    }
  }

  private enqueue(node: number, radius: number): void {
    if (this.distance[node] > radius || this.heap.has(node)) this.heap.raise(node);
    else this.settled[this.settledCount++] = node;
  }
}

// Problem: change prices so that each deficit that can be reached has a path of tight arcs from an excess.
// Method: Dijkstra's, from all excesses at once. Most nodes are reached by a tight arc, and skip the heap.
// Leaves cannot lead on at the same distance, so they wait, and are then scanned in the order of memory.
// Invariant: no residual arc has a negative reduced cost. Cost: O(m log n), and near O(m) in practice.
import { Stopped } from '@popmatch/graph-core/internal/steps';
import type { Arcs } from './arcs.js';
import { NodeHeap } from './heap.js';

/** Costs and prices stay below this, so that each sum of a few of them is exact. */
export const MOST_EXACT = 2 ** 50;

/** If more than one node in this many is a waiting leaf, a sweep over all nodes is quicker. */
const SWEEP_SHARE = 32;

export class Repricer {
  /** By node, written by the caller: 1 if it is balanced and has just one tight arc. */
  readonly isLeaf: Uint8Array;
  private readonly distance: Float64Array;
  private readonly heap: NodeHeap;
  /** The nodes whose distance is final, nearest first, but for the leaves that wait. */
  private readonly settled: Int32Array;
  private settledCount = 0;
  private readonly waiting: Int32Array;
  private waitingCount = 0;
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
    this.isLeaf = new Uint8Array(price.length);
    this.distance = new Float64Array(price.length);
    this.heap = new NodeHeap(this.distance);
    this.settled = new Int32Array(price.length);
    this.waiting = new Int32Array(price.length);
    this.firstLink = new Int32Array(price.length);
    this.nextLink = new Int32Array(arcs.head.length);
    this.linkTail = new Int32Array(arcs.head.length);
    this.linkLength = new Float64Array(arcs.head.length);
  }

  clearLinks(): void {
    this.firstLink.fill(-1);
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

  /** False if no deficit can be reached. */
  reprice(cost: Float64Array): boolean {
    const farthest = this.measure(cost, this.startAtExcesses());
    const { distance, price } = this;
    this.heap.clear();
    for (let node = 0; node < price.length; node++) {
      if (distance[node] < farthest) price[node] += farthest - distance[node];
      if (Math.abs(price[node]) <= MOST_EXACT) continue;
      throw new Stopped('precision', 'The costs have too many digits to be added exactly.');
    }
    return farthest >= 0;
  }

  /** Returns the number of deficits. */
  private startAtExcesses(): number {
    const { excess } = this.arcs;
    const { distance, settled } = this;
    let deficits = 0;
    this.settledCount = this.waitingCount = 0;
    for (let node = 0; node < excess.length; node++) {
      distance[node] = excess[node] > 0 ? 0 : Infinity;
      if (excess[node] > 0) settled[this.settledCount++] = node;
      else if (excess[node] < 0) deficits++;
    }
    return deficits;
  }

  /** Returns the distance of the farthest deficit that can be reached, or -1. */
  private measure(cost: Float64Array, deficits: number): number {
    const { excess } = this.arcs;
    const { distance, heap, settled } = this;
    let farthest = -1;
    for (let at = 0, radius = 0; ;) {
      if (at < this.settledCount) {
        const node = settled[at++];
        radius = distance[node];
        if (excess[node] < 0) farthest = radius;
        if (excess[node] < 0 && --deficits === 0) return farthest;
        this.scanLinks(node);
        this.scanArcs(node, cost);
      } else if (this.waitingCount > 0 && heap.leastKey() > radius) this.scanLeaves(cost, radius);
      else if (heap.size > 0) settled[this.settledCount++] = heap.pop();
      else return farthest;
    }
  }

  /** No arc leads into a person, so a leaf has no links. */
  private scanLeaves(cost: Float64Array, radius: number): void {
    const { waiting, waitingCount, distance, isLeaf } = this;
    this.waitingCount = 0;
    if (waitingCount * SWEEP_SHARE < waiting.length) {
      for (let at = 0; at < waitingCount; at++) this.scanArcs(waiting[at], cost);
      return;
    }
    for (let node = 0; node < isLeaf.length; node++) {
      if (distance[node] === radius && isLeaf[node] === 1) this.scanArcs(node, cost);
    }
  }

  private scanArcs(node: number, cost: Float64Array): void {
    const { first, head, flow, upper } = this.arcs;
    const { distance, price } = this;
    const base = distance[node] - price[node];
    for (let arc = first[node], stop = first[node + 1]; arc < stop; arc++) {
      const next = head[arc];
      const through = base + cost[arc] + price[next];
      if (through >= distance[next] || flow[arc] === upper[arc]) continue;
      distance[next] = through;
      this.enqueue(next, distance[node]);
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
    else if (this.isLeaf[node] === 1) this.waiting[this.waitingCount++] = node;
    else this.settled[this.settledCount++] = node;
  }
}

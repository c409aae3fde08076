// Problem: change prices so that each deficit that can be reached has a path of tight arcs from an excess.
// Method: Dijkstra's, from all excesses at once. Most nodes are reached by a tight arc, and skip the heap.
// Invariant: no residual arc has a negative reduced cost. Cost: O(m log n), and near O(m) in practice.
import { Stopped } from '@popmatch/graph-core/internal';
import type { Arcs } from './arcs.js';
import { NodeHeap } from './heap.js';

/** Costs and prices stay below this, so that each sum of a few of them is exact. */
export const MOST_EXACT = 2 ** 50;

export const tooPrecise = (): Stopped =>
  new Stopped('precision', 'The costs have too many digits to be added exactly.');

export class Repricer {
  private readonly distance: Float64Array;
  private readonly heap: NodeHeap;
  /** The nodes whose distance is final, nearest first. */
  private readonly settled: Int32Array;
  private settledCount = 0;
  /** Linked lists of the arcs into each node whose flow can fall. */
  private readonly firstUsed: Int32Array;
  private readonly nextUsed: Int32Array;

  constructor(
    private readonly arcs: Arcs,
    private readonly price: Float64Array,
  ) {
    this.distance = new Float64Array(price.length);
    this.heap = new NodeHeap(this.distance);
    this.settled = new Int32Array(price.length);
    this.firstUsed = new Int32Array(price.length);
    this.nextUsed = new Int32Array(arcs.head.length);
  }

  /** False if no deficit can be reached. */
  reprice(cost: Float64Array): boolean {
    const { excess } = this.arcs;
    const { distance, heap, settled, price } = this;
    this.linkUsedArcs();
    let deficits = 0;
    this.settledCount = 0;
    for (let node = 0; node < price.length; node++) {
      distance[node] = excess[node] > 0 ? 0 : Infinity;
      if (excess[node] > 0) settled[this.settledCount++] = node;
      else if (excess[node] < 0) deficits++;
    }
    let farthest = -1;
    for (let at = 0; deficits > 0 && (at < this.settledCount || heap.size > 0); at++) {
      if (at === this.settledCount) settled[this.settledCount++] = heap.pop();
      if (excess[settled[at]] < 0) {
        farthest = distance[settled[at]];
        deficits--;
      }
      this.scan(settled[at], cost);
    }
    heap.clear();
    for (let node = 0; node < price.length; node++) {
      if (distance[node] < farthest) price[node] += farthest - distance[node];
      if (Math.abs(price[node]) > MOST_EXACT) throw tooPrecise();
    }
    return farthest >= 0;
  }

  private linkUsedArcs(): void {
    const { head, flow, lower } = this.arcs;
    const { firstUsed, nextUsed } = this;
    firstUsed.fill(-1);
    for (let arc = 0; arc < head.length; arc++) {
      if (flow[arc] === 0 || flow[arc] === lower[arc]) continue;
      nextUsed[arc] = firstUsed[head[arc]];
      firstUsed[head[arc]] = arc;
    }
  }

  private scan(node: number, cost: Float64Array): void {
    const { first, head, tail, flow, upper } = this.arcs;
    const { distance, price, nextUsed } = this;
    const base = distance[node] - price[node];
    for (let arc = first[node], stop = first[node + 1]; arc < stop; arc++) {
      if (flow[arc] === upper[arc]) continue;
      const through = base + cost[arc] + price[head[arc]];
      if (through >= distance[head[arc]]) continue;
      distance[head[arc]] = through;
      this.enqueue(head[arc], node);
    }
    for (let arc = this.firstUsed[node]; arc >= 0; arc = nextUsed[arc]) {
      const through = base - cost[arc] + price[tail[arc]];
      if (through >= distance[tail[arc]]) continue;
      distance[tail[arc]] = through;
      this.enqueue(tail[arc], node);
    }
  }

  private enqueue(node: number, from: number): void {
    if (this.distance[node] > this.distance[from] || this.heap.has(node)) this.heap.raise(node);
    else this.settled[this.settledCount++] = node;
  }
}

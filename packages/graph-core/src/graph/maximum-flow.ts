// Flows in which every path carries one unit, as in matching problems. Dinic's method: label the
// nodes by their distance from the source, and saturate the paths that step up one label at a time.
// A path may enter the sink from any label, so one round serves paths of many lengths.
import type { Steps } from '../solving/steps.js';
import { type Graph, graphFromArcs } from './graph.js';

/** By node, its arcs; and parallel to those, their heads. */
interface Usable extends Graph {
  readonly heads: Int32Array;
}

/** Arcs with capacities. The reverse of an arc is `arc ^ 1`, and its room is the arc's flow. */
export class MaximumFlow {
  /** By arc: the node that it leads to. */
  readonly head: Int32Array;
  /** By arc: how much more it can carry. */
  readonly room: Int32Array;
  arcCount = 0;
  readonly source: number;
  readonly sink: number;

  /** The nodes below `innerNodes` are the caller's, and the source and the sink follow them. */
  constructor(innerNodes: number, mostArcs: number) {
    this.source = innerNodes;
    this.sink = innerNodes + 1;
    this.head = new Int32Array(2 * mostArcs);
    this.room = new Int32Array(2 * mostArcs);
  }

  /** Adds an arc and its reverse, and returns the arc. */
  add(from: number, to: number, capacity: number, flow = 0): number {
    const arc = this.arcCount;
    this.arcCount += 2;
    this.head[arc] = to;
    this.head[arc + 1] = from;
    this.room[arc] = capacity - flow;
    this.room[arc + 1] = flow;
    return arc;
  }

  /**
   * Raises the flow to a maximum, using only the arcs that `isUsable` picks and their reverses.
   * Returns, by node, a number that is 0 only if the source can no longer reach it.
   */
  *saturate(isUsable: (arc: number) => boolean = () => true): Steps<Int32Array> {
    const usable = this.arcsWhere(isUsable);
    const label = new Int32Array(this.sink + 1);
    const scratch = new Int32Array(this.sink + 1);
    for (yield; this.relabel(usable, label, scratch); yield) this.block(usable, label, scratch);
    return label;
  }

  private arcsWhere(isUsable: (arc: number) => boolean): Usable {
    const { head } = this;
    const arcs = graphFromArcs(this.sink + 1, (add) => {
      for (let arc = 0; arc < this.arcCount; arc += 2) {
        if (!isUsable(arc)) continue;
        add(head[arc + 1], arc);
        add(head[arc], arc + 1);
      }
    });
    // A copy of the heads in the order of reading saves a cache miss per arc.
    const heads = new Int32Array(arcs.neighbors.length);
    for (let at = 0; at < heads.length; at++) heads[at] = head[arcs.neighbors[at]];
    return { ...arcs, heads };
  }

  /** Returns whether the sink is in reach. */
  private relabel(
    { offsets, neighbors: arcs, heads }: Usable,
    label: Int32Array,
    queue: Int32Array,
  ): boolean {
    const { room, source, sink } = this;
    label.fill(0)[source] = 1;
    queue[0] = source;
    for (let next = 0, tail = 1; next < tail; next++) {
      const node = queue[next];
      if (node === sink) continue;
      for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
        if (label[heads[at]] !== 0 || room[arcs[at]] === 0) continue;
        label[(queue[tail++] = heads[at])] = label[node] + 1;
      }
    }
    return label[sink] > 0;
  }

  private block(
    { offsets, neighbors: arcs, heads }: Usable,
    label: Int32Array,
    path: Int32Array,
  ): void {
    const { head, room, source, sink } = this;
    const current = offsets.slice();
    for (let node = source, depth = 0; ;) {
      if (node === sink) {
        while (depth > 0) {
          room[path[--depth]]--;
          room[path[depth] ^ 1]++;
        }
        node = source;
        continue;
      }
      const [end, above] = [offsets[node + 1], label[node] + 1];
      let at = current[node];
      while (
        at < end &&
        !((label[heads[at]] === above || heads[at] === sink) && room[arcs[at]] > 0)
      )
        at++;
      current[node] = at;
      if (at < end) {
        path[depth++] = arcs[at];
        node = heads[at];
      } else {
        if (depth === 0) return;
        label[node] = 0;
        node = head[path[--depth] ^ 1];
      }
    }
  }
}

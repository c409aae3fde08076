// Simulated annealing on elimination trees. A node's separator is the set of neighbours of its
// subtree. Rotating a node above its parent changes just one separator, so a move costs about the
// width times the number of children. The energy grows exponentially with each separator's size,
// as the cost of a dynamic program does, which gives a slope where the width alone is flat.
import type { Graph } from '@popmatch/graph-core';
import type { Random } from '@popmatch/graph-core/internal/arrays';
import { topDown } from '../decomposition/decomposition.js';
import { eliminationTree } from './from-order.js';
import type { Ordering } from './greedy.js';

/** How far a separator may grow past the width at the start. */
const HEADROOM = 3;

export class Annealer {
  best: Ordering;
  /** Node `nodeCount` is a root above all components. */
  private readonly parent: Int32Array;
  private readonly children: number[][];
  /** The separator of v is `separators[v * stride..v * stride + size[v])`. */
  private readonly separators: Int32Array;
  private readonly size: Int32Array;
  private readonly stride: number;
  /** By size: the number of separators. */
  private readonly census: Int32Array;
  private readonly proposal: Int32Array;
  private readonly mark: Float64Array;
  private stamp = 0;
  private work = 0;

  constructor(
    private readonly graph: Graph,
    start: Ordering,
    private readonly random: Random,
  ) {
    const nodeCount = graph.offsets.length - 1;
    const order = [...new Set([...start.order, ...new Array<number>(nodeCount).keys()])];
    this.best = start;
    const tree = eliminationTree(graph, order);
    this.stride = start.width + HEADROOM;
    this.parent = new Int32Array(nodeCount + 1).fill(-1);
    this.children = Array.from({ length: nodeCount + 1 }, (): number[] => []);
    this.separators = new Int32Array(nodeCount * this.stride);
    this.size = new Int32Array(nodeCount);
    this.census = new Int32Array(this.stride + 1);
    this.proposal = new Int32Array(this.stride + 1);
    this.mark = new Float64Array(nodeCount);
    order.forEach((node, turn) => {
      const separator = tree.members.subarray(tree.offsets[turn] + 1, tree.offsets[turn + 1]);
      this.separators.set(separator, node * this.stride);
      this.census[(this.size[node] = separator.length)]++;
      this.parent[node] = order[tree.parent[turn]] ?? nodeCount;
      this.children[this.parent[node]].push(node);
    });
  }

  /** Tries moves for about `work` steps. A separator as large as the best width has energy 1. */
  run(work: number, temperature: number, growth: number): void {
    const { size, parent, random } = this;
    const { width } = this.best;
    const energy = Float64Array.from(this.census, (_, count) => growth ** (count - width));
    for (this.work = 0; this.work < work; this.work += 4) {
      const node = random(size.length);
      if (parent[node] === size.length) continue;
      const count = this.propose(node, parent[node]);
      if (count > this.stride) continue;
      const rise = energy[count] - energy[size[node]];
      if (rise > 0 && random(2 ** 30) >= 2 ** 30 * Math.exp(-rise / temperature)) continue;
      const wasWidest = size[node] >= this.best.width;
      this.rotate(node, parent[node], count);
      if (wasWidest && count < this.best.width) this.keepIfWithin(this.best.width - 1);
    }
  }

  /** At the end of a cooling the tree has few large bags, so it wins a tie with the best. */
  settle(): Ordering {
    this.keepIfWithin(this.best.width);
    return this.best;
  }

  private touches(node: number, other: number): boolean {
    const start = node * this.stride;
    for (let at = start; at < start + this.size[node]; at++) {
      if (this.separators[at] === other) return true;
    }
    return false;
  }

  /** The separator that `above` would have below `node`. Returns its size. */
  private propose(node: number, above: number): number {
    const { separators, size, stride, mark, proposal } = this;
    const { offsets, neighbors } = this.graph;
    // The new separator is `node` and those of the old one that the smaller subtree still touches.
    const stamp = ++this.stamp;
    for (let at = offsets[above]; at < offsets[above + 1]; at++) mark[neighbors[at]] = stamp;
    for (const child of this.children[above]) if (child !== node) this.markSeparator(child);
    for (const child of this.children[node]) {
      if (this.touches(child, above)) this.markSeparator(child);
    }
    let count = 0;
    proposal[count++] = node;
    for (let at = above * stride; at < above * stride + size[above]; at++) {
      if (mark[separators[at]] === stamp) proposal[count++] = separators[at];
    }
    this.work += offsets[above + 1] - offsets[above] + size[above] + this.children[node].length;
    return count;
  }

  private markSeparator(node: number): void {
    const { separators, mark, stamp } = this;
    const start = node * this.stride;
    for (let at = start; at < start + this.size[node]; at++) mark[separators[at]] = stamp;
    this.work += this.size[node];
  }

  private rotate(node: number, above: number, count: number): void {
    const { separators, size, stride, parent, children } = this;
    const top = parent[above];
    // The root's list is never read, and can be long.
    if (top < size.length) children[top][children[top].indexOf(above)] = node;
    const [lower, upper] = [children[above], children[node]];
    lower[lower.indexOf(node)] = lower[lower.length - 1];
    lower.pop();
    for (let at = upper.length - 1; at >= 0; at--) {
      if (!this.touches(upper[at], above)) continue;
      parent[upper[at]] = above;
      lower.push(upper[at]);
      upper[at] = upper[upper.length - 1];
      upper.pop();
    }
    upper.push(above);
    parent[above] = node;
    parent[node] = top;
    this.census[size[node]]--;
    this.census[count]++;
    size[node] = size[above];
    size[above] = count;
    for (let at = 0; at < size[node]; at++)
      separators[node * stride + at] = separators[above * stride + at];
    for (let at = 0; at < count; at++) separators[above * stride + at] = this.proposal[at];
  }

  private keepIfWithin(most: number): void {
    let width = this.stride;
    while (this.census[width] === 0) width--;
    if (width > most) return;
    this.best = { order: Array.from(topDown(this.parent).subarray(1).reverse()), width };
  }
}

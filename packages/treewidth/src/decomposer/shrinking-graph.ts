import type { Graph } from '@popmatch/graph-core';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import { RowIndex } from '../support/row-index.js';

/**
 * A graph that loses nodes and gains edges, each in constant amortised time, so that a node of
 * high degree costs nothing when a neighbour goes. Lists are linked, and cleaned when read.
 */
export class ShrinkingGraph {
  readonly nodeCount: number;
  readonly degree: Int32Array;
  readonly isRemoved: Uint8Array;
  /** The edges looked up so far: a measure of time that is the same on every machine. */
  work = 0;
  /** Arc 2e + i leads to end i of edge e, so the index's words are the arcs' heads. */
  private readonly edges = new RowIndex(2);
  private readonly firstArc: Int32Array;
  private readonly nextArc: number[] = [];
  private readonly ends = new Int32Array(2);

  constructor({ offsets, neighbors }: Graph) {
    this.nodeCount = offsets.length - 1;
    this.degree = new Int32Array(this.nodeCount);
    this.isRemoved = new Uint8Array(this.nodeCount);
    this.firstArc = new Int32Array(this.nodeCount).fill(-1);
    this.edges.clear(neighbors.length >> 1);
    for (let node = 0; node < this.nodeCount; node++) {
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        if (node < neighbors[at]) this.connect(node, neighbors[at]);
      }
    }
    this.work = 0;
  }

  areAdjacent(first: number, second: number): boolean {
    return this.edges.find(this.keyOf(first, second)) >= 0;
  }

  /** Returns whether the edge is new. */
  connect(first: number, second: number): boolean {
    const { ends, firstArc } = this;
    const edge = this.edges.intern(this.keyOf(first, second));
    if (2 * edge < this.nextArc.length) return false;
    this.nextArc.push(firstArc[ends[1]], firstArc[ends[0]]);
    firstArc[ends[1]] = 2 * edge;
    firstArc[ends[0]] = 2 * edge + 1;
    this.degree[first]++;
    this.degree[second]++;
    return true;
  }

  neighborsOf(node: number): number[] {
    const { nextArc, firstArc } = this;
    const heads = this.edges.words;
    const found: number[] = [];
    for (let arc = firstArc[node], previous = -1; arc >= 0; arc = nextArc[arc]) {
      if (!this.isRemoved[heads[arc]]) {
        found.push(heads[arc]);
        previous = arc;
      } else if (previous < 0) firstArc[node] = nextArc[arc];
      else nextArc[previous] = nextArc[arc];
    }
    return found;
  }

  /** Returns the neighbours that the node had. */
  remove(node: number): number[] {
    const around = this.neighborsOf(node);
    this.isRemoved[node] = 1;
    for (const other of around) this.degree[other]--;
    return around;
  }

  /** What is left, renumbered, and by new number the old one. */
  remainder(): { graph: Graph; nodes: number[] } {
    const nodes: number[] = [];
    const numberOf = new Int32Array(this.nodeCount);
    for (let node = 0; node < this.nodeCount; node++) {
      if (!this.isRemoved[node]) numberOf[node] = nodes.push(node) - 1;
    }
    const graph = graphFromArcs(nodes.length, (arc) => {
      for (const node of nodes) {
        for (const other of this.neighborsOf(node)) arc(numberOf[node], numberOf[other]);
      }
    });
    return { graph, nodes };
  }

  private keyOf(first: number, second: number): Int32Array {
    this.work++;
    this.ends[0] = Math.min(first, second);
    this.ends[1] = Math.max(first, second);
    return this.ends;
  }
}

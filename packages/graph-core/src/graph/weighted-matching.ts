// A matching of greatest weight in any graph whose weights are small whole numbers, by Edmonds'
// primal-dual method in the form of Pettie's "A simple reduction from maximum weight matching to
// maximum cardinality matching". With weights up to W it takes W rounds. Each finds a maximum
// matching among the tight edges with the blossoms shrunk, and then moves the duals by one half.
//
// Invariant: every edge is covered, every matched edge is tight, the exposed nodes have the lowest
// dual, and a blossom less any one of its parts has a perfect matching of tight edges between the
// others. That inner matching is found only when the blossom is opened.
import type { Steps } from '../solving/steps.js';
import { augmentToMaximum, Reach } from './edmonds.js';
import { type Graph, graphFromArcs } from './graph.js';

/** Edge i joins `ends[2i]` and `ends[2i + 1]`. */
export interface WeightedEdges {
  readonly ends: Int32Array;
  readonly weights: Uint8Array;
}

/** A matching and the duals that prove it heaviest. */
export interface HeaviestMatching {
  /** By node: its matched edge, or -1. */
  readonly edgeOf: Int32Array;
  /** By node: twice its dual. */
  readonly doubledDuals: Int32Array;
  /** Each layer splits the nodes into odd sets with dual 1. By node: a node that names its set. */
  readonly layers: readonly Int32Array[];
}

class Solver implements HeaviestMatching {
  /** Only edges between outermost blossoms are recorded. */
  readonly edgeOf: Int32Array;
  readonly doubledDuals: Int32Array;
  /** Outermost first. A blossom with dual z is in z layers, and the last layer has none. */
  readonly layers: Int32Array[];

  constructor(
    nodeCount: number,
    private readonly edges: WeightedEdges,
    heaviest: number,
  ) {
    this.edgeOf = new Int32Array(nodeCount).fill(-1);
    this.doubledDuals = new Int32Array(nodeCount).fill(heaviest);
    const alone = this.edgeOf.map((_, node) => node);
    this.layers = Array.from({ length: heaviest + 2 }, () => alone.slice());
  }

  round(): void {
    const { edgeOf, doubledDuals, layers } = this;
    const { ends } = this.edges;
    const outer = layers[0].slice();
    const { reach, base } = this.match(outer, this.tightEdges(outer, 0));
    this.open(0, (node) => reach[outer[node]] === Reach.odd);
    for (let node = 0; node < outer.length; node++) {
      if (reach[outer[node]] === Reach.odd) {
        doubledDuals[node]++;
        for (let depth = 1; depth < layers.length; depth++)
          layers[depth - 1][node] = layers[depth][node];
      } else if (reach[outer[node]] === Reach.even) {
        doubledDuals[node]--;
        for (let depth = layers.length - 1; depth > 0; depth--)
          layers[depth][node] = layers[depth - 1][node];
        layers[0][node] = base[outer[node]];
        const edge = edgeOf[node];
        if (edge >= 0 && base[outer[ends[2 * edge]]] === base[outer[ends[2 * edge + 1]]])
          edgeOf[node] = -1;
      }
    }
  }

  /** Matches the parts of the picked blossoms of a layer, but for the one part that leads out. */
  open(depth: number, isPicked: (node: number) => boolean): void {
    const { edgeOf, doubledDuals } = this;
    const { ends } = this.edges;
    const [outer, inner] = [this.layers[depth], this.layers[depth + 1]];
    // A blossom's base is its matched node, or else a node whose dual lets it stay exposed.
    const baseOf = outer.slice();
    const priority = (node: number): number => (edgeOf[node] >= 0 ? -1 : doubledDuals[node]);
    for (let node = 0; node < outer.length; node++) {
      if (priority(node) < priority(baseOf[outer[node]])) baseOf[outer[node]] = node;
    }
    const isFree = (node: number): boolean => inner[node] !== inner[baseOf[outer[node]]];
    const within = this.tightEdges(
      inner,
      depth + 1,
      (a, b) => outer[a] === outer[b] && isPicked(a) && isFree(a) && isFree(b),
    );
    if (within.length === 0) return;
    const mate = new Int32Array(outer.length).fill(-1);
    augmentToMaximum(shrunkGraph(ends, within, inner), mate);
    this.record(inner, within, mate);
  }

  /** The tight edges between different sets, among nodes that share `shared` layers. */
  private tightEdges(
    setOf: Int32Array,
    shared: number,
    isWanted?: (a: number, b: number) => boolean,
  ): number[] {
    const { ends, weights } = this.edges;
    const duals = this.doubledDuals;
    const tight: number[] = [];
    for (let edge = 0; edge < weights.length; edge++) {
      const [a, b] = [ends[2 * edge], ends[2 * edge + 1]];
      if (duals[a] + duals[b] !== 2 * (weights[edge] - shared) || setOf[a] === setOf[b]) continue;
      if (!isWanted || isWanted(a, b)) tight.push(edge);
    }
    return tight;
  }

  /** Extends the matching of the outermost blossoms to a maximum one. */
  private match(outer: Int32Array, tight: number[]): ReturnType<typeof augmentToMaximum> {
    const { ends } = this.edges;
    const mate = new Int32Array(outer.length).fill(-1);
    this.edgeOf.forEach((edge, node) => {
      if (edge >= 0) mate[outer[node]] = outer[ends[2 * edge] + ends[2 * edge + 1] - node];
    });
    const forest = augmentToMaximum(shrunkGraph(ends, tight, outer), mate);
    this.edgeOf.fill(-1);
    this.record(outer, tight, mate);
    return forest;
  }

  /** Picks an edge for each two sets that are mates, and clears `mate`. */
  private record(setOf: Int32Array, edges: number[], mate: Int32Array): void {
    const { ends } = this.edges;
    for (const edge of edges) {
      const [a, b] = [ends[2 * edge], ends[2 * edge + 1]];
      if (mate[setOf[a]] !== setOf[b]) continue;
      mate[setOf[a]] = mate[setOf[b]] = -1;
      this.edgeOf[a] = this.edgeOf[b] = edge;
    }
  }
}

function shrunkGraph(ends: Int32Array, edges: number[], setOf: Int32Array): Graph {
  return graphFromArcs(setOf.length, (arc) => {
    for (const edge of edges) {
      arc(setOf[ends[2 * edge]], setOf[ends[2 * edge + 1]]);
      arc(setOf[ends[2 * edge + 1]], setOf[ends[2 * edge]]);
    }
  });
}

/**
 * A matching of greatest weight. The time grows with the largest weight, so keep that small.
 *
 * @example
 * ```ts
 * const path = { ends: Int32Array.of(0, 1, 1, 2, 2, 3), weights: Uint8Array.of(1, 3, 1) };
 * [...runToEnd(heaviestMatching(4, path)).edgeOf]; // => [-1, 1, 1, -1]
 * ```
 */
export function* heaviestMatching(
  nodeCount: number,
  edges: WeightedEdges,
): Steps<HeaviestMatching> {
  const heaviest = edges.weights.reduce((most, weight) => Math.max(most, weight), 0);
  const solver = new Solver(nodeCount, edges, heaviest);
  for (let round = 0; round < heaviest; round++) yield solver.round();
  const layers = solver.layers.filter((layer) => layer.some((set, node) => set !== node));
  layers.forEach((_, depth) => solver.open(depth, () => true));
  return { edgeOf: solver.edgeOf, doubledDuals: solver.doubledDuals, layers };
}

// The least cut of a set that holds some given agents. The **cut** of a set is the weight of the two
// partitions' edges that leave it.
//
// Following a pair of one partition and then a pair of the other gives a **strand**. Take a strand
// with an agent who is alone at each end. Any part of it has a cut of 2 or more, so a set that also
// meets a second such strand has 4. Where strands end in odd cycles, a maximum flow tells the cut.
import type { Graph } from '@popmatch/graph-core';
import { graphFromArcs, MaximumFlow } from '@popmatch/graph-core/internal/graphs';
import { runToEnd } from '@popmatch/graph-core/internal/steps';
import { componentsOfLinks } from '@popmatch/popular/internal';
import { type Partitions, WHOLE } from './partitions.js';

/** There is a flow for each two strands that end in odd cycles. With more of those, their cuts count as 0. */
const MOST_KNOTTED = 1000;

/** The cuts of the sets that avoid some nodes. */
export class Cuts {
  private readonly strandOf: Int32Array;
  /** From each strand to its agents. */
  private readonly members: Graph;
  /** By strand: the weight, in halves, of its edges to the outside. */
  private readonly leaks: Int32Array;
  /** By each strand that has an edge to another: its node in the network. */
  private readonly nodes = new Map<number, number>();
  private readonly network: MaximumFlow;
  /** The network's room before any flow. */
  private readonly unused: Int32Array;
  private readonly known = new Map<string, number>();

  /** `outside` has the ground and any agents that the sets avoid. */
  constructor(
    partitions: Partitions,
    private readonly outside: ReadonlySet<number>,
  ) {
    // Taking in the other end of a pair never raises a cut, so each strand counts as one node.
    const { count, componentOf } = componentsOfLinks(partitions.ground + 1, (link) =>
      partitions.eachEdge((from, to, weight) => {
        if (weight === WHOLE && !outside.has(from) && !outside.has(to)) link(from, to);
      }),
    );
    this.strandOf = componentOf;
    this.members = graphFromArcs(count, (arc) => componentOf.forEach(arc));
    this.leaks = new Int32Array(count);
    const knots: [number, number, number][] = [];
    partitions.eachEdge((from, to, weight) => {
      if (outside.has(to)) this.leaks[componentOf[from]] += weight;
      else if (outside.has(from)) this.leaks[componentOf[to]] += weight;
      else if (componentOf[from] !== componentOf[to])
        knots.push([this.nodeOf(componentOf[from]), this.nodeOf(componentOf[to]), weight]);
    });
    const network = (this.network = new MaximumFlow(
      this.nodes.size,
      2 * this.nodes.size + knots.length,
    ));
    // A node's arc from the source is number 4 × node. It stays shut unless the set holds the node.
    for (const [strand, node] of this.nodes) {
      network.add(network.source, node, 0);
      network.add(node, network.sink, this.leaks[strand]);
    }
    for (const [from, to, weight] of knots) network.add(from, to, 2 * weight, weight);
    this.unused = network.room.slice();
  }

  /** No set with all of these agents has a smaller cut. */
  least(agents: readonly number[]): number {
    if (agents.some((agent) => this.outside.has(agent))) return Infinity;
    const knotted: number[] = [];
    let halves = 0;
    for (const strand of new Set(agents.map((agent) => this.strandOf[agent]))) {
      const node = this.nodes.get(strand);
      if (node === undefined) halves += this.leaks[strand];
      else if (this.nodes.size <= MOST_KNOTTED) knotted.push(node);
    }
    return (halves + this.flowFrom(knotted)) / WHOLE;
  }

  /** The agents of a cycle, and of each strand that leaves it and comes back. */
  withLoops(cycle: readonly number[]): number[] {
    const { strandOf } = this;
    const [met, looping] = [new Set<number>(), new Set<number>()];
    for (const agent of cycle) (met.has(strandOf[agent]) ? looping : met).add(strandOf[agent]);
    const { offsets, neighbors } = this.members;
    const onLoops = [...looping]
      .flatMap((strand) => [...neighbors.subarray(offsets[strand], offsets[strand + 1])])
      .sort((a, b) => a - b);
    return [...new Set([...cycle, ...onLoops])];
  }

  private nodeOf(strand: number): number {
    const node = this.nodes.get(strand) ?? this.nodes.size;
    this.nodes.set(strand, node);
    return node;
  }

  private flowFrom(nodes: number[]): number {
    const { network, known } = this;
    const key = String(nodes.sort());
    let flow = nodes.length === 0 ? 0 : known.get(key);
    if (flow === undefined) {
      network.room.set(this.unused);
      // A strand's own cut is 2 at most.
      for (const node of nodes) network.room[4 * node] = 2 * WHOLE;
      runToEnd(network.saturate());
      flow = nodes.reduce((sum, node) => sum + network.room[4 * node + 1], 0);
      known.set(key, flow);
    }
    return flow;
  }
}

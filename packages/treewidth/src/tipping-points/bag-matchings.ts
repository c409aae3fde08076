import type { Graph } from '@popmatch/graph-core';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import type { PrunedGraph } from '../pruning/pruned-graph.js';

/** Enumerates B-matchings: a partner, or none, for each agent of a bag. */
export class BagMatchings {
  /** By agent of the bag: the entry of its partner, or the end of its list if it is exposed. */
  readonly entryOf: Int32Array;
  /** By agent: the values of `entryOf` that pruning has left. */
  private readonly options: Graph;

  constructor(private readonly graph: PrunedGraph) {
    const { offsets, roles } = graph;
    this.entryOf = new Int32Array(offsets.length - 1);
    this.options = graphFromArcs(this.entryOf.length, (arc) => {
      for (let agent = 0; agent < this.entryOf.length; agent++) {
        for (let entry = offsets[agent]; entry <= offsets[agent + 1]; entry++) {
          if (roles[entry + agent] !== 0) arc(agent, entry);
        }
      }
    });
  }

  /** -1 for an exposed agent. */
  partnerOf(agent: number): number {
    const { offsets, neighbors } = this.graph;
    return this.entryOf[agent] < offsets[agent + 1] ? neighbors[this.entryOf[agent]] : -1;
  }

  optionCount(agent: number): number {
    return this.options.offsets[agent + 1] - this.options.offsets[agent];
  }

  /**
   * Sets `entryOf` to each matching in turn, and yields true. A start of `count` agents is taken no
   * further unless `isViable(count)`; then it yields false, so that the caller can always pause.
   */
  *each(agents: readonly number[], isViable: (count: number) => boolean): Generator<boolean> {
    const { offsets, neighbors } = this.options;
    const next = agents.map((agent) => offsets[agent]);
    if (agents.length === 0) yield true;
    for (let depth = 0; depth >= 0 && agents.length > 0;) {
      const agent = agents[depth];
      if (next[depth] === offsets[agent + 1]) {
        next[depth--] = offsets[agent];
        continue;
      }
      this.entryOf[agent] = neighbors[next[depth]++];
      if (!this.agreesWithEarlier(agents, depth) || !isViable(depth + 1)) yield false;
      else if (depth + 1 === agents.length) yield true;
      else depth++;
    }
  }

  private agreesWithEarlier(agents: readonly number[], depth: number): boolean {
    const agent = agents[depth];
    const partner = this.partnerOf(agent);
    for (let at = 0; at < depth; at++) {
      const otherPartner = this.partnerOf(agents[at]);
      if ((partner === agents[at]) !== (otherPartner === agent)) return false;
      if (partner >= 0 && partner === otherPartner) return false;
    }
    return true;
  }
}

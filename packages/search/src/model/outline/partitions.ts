// Two stable partitions, as yardsticks for every popular matching of roommates.
//
// A stable partition of the plain graph, and one of the bidirected graph, always exist. Read each as a
// fractional matching: a pair has weight 1, and each step of an odd cycle has weight ½. No matching
// wins a vote against either. That limits how far a popular matching can stray from them, as
// `outline.ts` says.
import type { Instance } from '@popmatch/graph-core';
import { stablePartition, type StablePartition } from '@popmatch/stable';

/** Weights are counted in halves. Each agent has a total of 1 in each partition. */
export const WHOLE = 2;

export class Partitions {
  readonly plain: StablePartition;
  readonly bidirected: StablePartition;
  /** The node to which an agent who is alone is joined. The other nodes are the agents. */
  readonly ground: number;

  constructor(private readonly instance: Instance) {
    this.plain = stablePartition(instance, 'plain');
    this.bidirected = stablePartition(instance, 'bidirected');
    this.ground = instance.agentCount;
  }

  /** Reports each pair, step of an odd cycle and agent who is alone, with its weight in halves. */
  eachEdge(edge: (from: number, to: number, weight: number) => void): void {
    const { neighbors, twin } = this.instance;
    for (const { successors } of [this.plain, this.bidirected]) {
      successors.forEach((entry, agent) => {
        if (entry < 0) edge(agent, this.ground, WHOLE);
        else if (successors[neighbors[entry]] !== twin[entry]) edge(agent, neighbors[entry], 1);
        else if (entry < twin[entry]) edge(agent, neighbors[entry], WHOLE);
      });
    }
  }
}

/**
 * By entry: what the partition's witness has to spare on this pair, in halves. An agent has half
 * of its successor and half of its predecessor, and each half adds ½ to its alpha if it is outgoing.
 */
export function sparesOf(
  { offsets, neighbors, twin }: Instance,
  { successors, outgoing }: StablePartition,
): Int8Array {
  // A demand is a vote for the pair less the alpha. An agent who is alone votes for everyone.
  const demands = new Int8Array(twin.length).fill(WHOLE);
  successors.forEach((step, predecessor) => {
    if (step < 0) return;
    const agent = neighbors[step];
    const alpha = outgoing ? WHOLE * (outgoing[agent] - outgoing[predecessor]) : 0;
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++)
      demands[entry] = Math.sign(successors[agent] - entry) + Math.sign(twin[step] - entry) - alpha;
  });
  return demands.map((demand, entry) => -demand - demands[twin[entry]]);
}

// Irving's algorithm, carried on past failure as Tan does, so that it always ends with a stable
// partition. It takes O(n + m), and also runs on the bidirected graph of "Popular Matchings and
// Limits to Tractability", section 3, without building it.
import { type Instance, type Matching, matchingFromEntries } from '@popmatch/graph-core';
import { requireFeatures } from '@popmatch/graph-core/internal/model';

/**
 * A permutation of the agents in which each prefers its successor to its predecessor, and no two
 * prefer each other to their predecessors. Its cycles are single agents, pairs and odd cycles.
 * A stable matching exists exactly when there is no odd cycle of three or more.
 */
export interface StablePartition {
  /** By agent: the entry of its successor, or -1 if it is alone. */
  readonly successors: Int32Array;
  /** By agent, in the bidirected graph only: 1 if the edge to its successor is outgoing. */
  readonly outgoing: Uint8Array | null;
  /** The agents of each odd cycle, each followed by its successor. */
  readonly oddCycles: number[][];
}

/**
 * The reduced lists. A **place** is an entry; in the bidirected graph an entry is the outgoing edge
 * and `entryCount` more is the incoming one. A place is live while it is within the `last` of both
 * its agents, so deleting is only moving a `last`.
 */
class Table {
  readonly first: Int32Array;
  private readonly second: Int32Array;
  private readonly last: Int32Array;
  private readonly entryCount: number;
  /** What an incoming place adds to its entry; 0 in the plain graph. */
  private readonly shift: number;

  constructor(
    private readonly instance: Instance,
    isBidirected: boolean,
  ) {
    this.entryCount = instance.neighbors.length;
    this.shift = isBidirected ? this.entryCount : 0;
    this.first = new Int32Array(instance.agentCount).fill(-1);
    this.second = new Int32Array(instance.agentCount).fill(-1);
    this.last = instance.offsets.slice(1).map((end) => end - 1 + this.shift);
  }

  private target(place: number): number {
    return this.instance.neighbors[place < this.entryCount ? place : place - this.entryCount];
  }

  private twin(place: number): number {
    const { twin } = this.instance;
    return place < this.entryCount ? twin[place] + this.shift : twin[place - this.entryCount];
  }

  /** The agent's best live place from `from` on, or -1. */
  private liveFrom(agent: number, from: number): number {
    const { offsets, neighbors, twin } = this.instance;
    const { last, shift } = this;
    const outgoingEnd = Math.min(offsets[agent + 1] - 1, last[agent]);
    for (let place = from; place <= outgoingEnd; place++) {
      if (twin[place] + shift <= last[neighbors[place]]) return place;
    }
    if (shift === 0) return -1;
    for (
      let entry = Math.max(from - shift, offsets[agent]);
      entry <= last[agent] - shift;
      entry++
    ) {
      if (twin[entry] <= last[neighbors[entry]]) return entry + shift;
    }
    return -1;
  }

  /** Phase 1. After it, each agent with a list is last for its first choice. */
  proposeAll(): void {
    const { agentCount, offsets } = this.instance;
    const holder = new Int32Array(agentCount).fill(-1);
    for (let newcomer = 0; newcomer < agentCount; newcomer++) {
      for (let agent = newcomer; agent >= 0;) {
        const place = this.liveFrom(agent, Math.max(offsets[agent], this.first[agent] + 1));
        this.first[agent] = place;
        if (place < 0) break;
        const receiver = this.target(place);
        const rejected = holder[receiver];
        holder[receiver] = agent;
        this.last[receiver] = this.twin(place);
        agent = rejected;
      }
    }
  }

  hasChoice(agent: number): boolean {
    return this.first[agent] >= 0 && this.first[agent] !== this.last[agent];
  }

  /** The agent who is pushed out if this one moves to its second choice. */
  displacedBy(agent: number): number {
    const place = this.liveFrom(agent, Math.max(this.first[agent] + 1, this.second[agent]));
    this.second[agent] = place;
    return this.target(this.last[this.target(place)]);
  }

  /** Moves each agent of a rotation to its second choice, unless that would empty a list. */
  tryEliminate(rotation: Int32Array): boolean {
    const { first, second, last } = this;
    const before = rotation.map((agent) => last[this.target(second[agent])]);
    for (const agent of rotation) last[this.target(second[agent])] = this.twin(second[agent]);
    if (rotation.some((agent) => second[agent] > last[agent])) {
      rotation.forEach((agent, at) => (last[this.target(second[agent])] = before[at]));
      return false;
    }
    for (const agent of rotation) first[agent] = second[agent];
    return true;
  }

  cycleThrough(start: number): number[] {
    const cycle = [start];
    for (
      let next = this.target(this.first[start]);
      next !== start;
      next = this.target(this.first[next])
    ) {
      cycle.push(next);
    }
    return cycle;
  }
}

/** Phase 2. The path that led to a rotation stays valid after it, which keeps the phase linear. */
function eliminateRotations(table: Table, agentCount: number): number[][] {
  const oddCycles: number[][] = [];
  const isInOddCycle = new Uint8Array(agentCount);
  const path = new Int32Array(agentCount);
  const depthOf = new Int32Array(agentCount).fill(-1);
  for (let start = 0, depth = 0; start < agentCount;) {
    const agent = depth > 0 ? path[depth - 1] : start;
    if (!table.hasChoice(agent) || isInOddCycle[agent]) {
      if (depth > 0) depthOf[path[--depth]] = -1;
      else start++;
      continue;
    }
    const next = depth > 0 ? table.displacedBy(agent) : start;
    if (depthOf[next] < 0) {
      depthOf[next] = depth;
      path[depth++] = next;
      continue;
    }
    const rotation = path.subarray(depthOf[next], depth);
    depth = depthOf[next];
    for (const member of rotation) depthOf[member] = -1;
    if (table.tryEliminate(rotation)) continue;
    for (const member of rotation) isInOddCycle[member] = 1;
    oddCycles.push(table.cycleThrough(next));
  }
  return oddCycles;
}

/**
 * A stable partition of an instance with unit capacities, or of its bidirected graph, in which each
 * pair is two opposite edges and every agent prefers outgoing edges to incoming ones.
 */
export function stablePartition(
  instance: Instance,
  graph: 'plain' | 'bidirected' = 'plain',
): StablePartition {
  const mend = 'Give strict lists and one seat each, or use deferred acceptance for a market.';
  requireFeatures(instance, ['roommates', 'constraints'], "Irving's algorithm", mend);
  const entryCount = instance.neighbors.length;
  const table = new Table(instance, graph === 'bidirected');
  table.proposeAll();
  const oddCycles = eliminateRotations(table, instance.agentCount);
  return {
    successors: table.first.map((place) => (place < entryCount ? place : place - entryCount)),
    outgoing:
      graph === 'plain'
        ? null
        : Uint8Array.from(table.first, (place) => Number(place >= 0 && place < entryCount)),
    oddCycles,
  };
}

/** The cycles of length two of a stable partition. */
export function pairsOfPartition(instance: Instance, { successors }: StablePartition): Matching {
  const { neighbors, twin } = instance;
  const isPair = (entry: number): boolean =>
    entry >= 0 && entry < twin[entry] && successors[neighbors[entry]] === twin[entry];
  return matchingFromEntries(instance, successors.filter(isPair));
}

/** A stable matching, or the partition whose odd cycles prove that there is none. */
export type IrvingResult =
  | { readonly status: 'found'; readonly matching: Matching }
  | { readonly status: 'none'; readonly partition: StablePartition };

/**
 * Solves stable roommates, with incomplete lists and any number of agents.
 *
 * @example
 * ```ts
 * const groups = { roommates: { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] } };
 * irving(buildInstance(preferencesFromObject({ groups }))).status; // => 'none'
 * ```
 */
export function irving(instance: Instance): IrvingResult {
  const partition = stablePartition(instance);
  if (partition.oddCycles.length > 0) return { status: 'none', partition };
  return { status: 'found', matching: pairsOfPartition(instance, partition) };
}

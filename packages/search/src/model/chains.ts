// The partners that an agent passes through as rotations are eliminated. A proposer moves down its
// list and a receiver up, so "my partner is worse than this" is an interval of the agent's chain.
import type { Graph, Instance } from '@popmatch/graph-core';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import type { RotationPoset, Side } from '@popmatch/stable';
import { type Cnf, FALSE } from '../cnf.js';

/** The event that the first literal holds and the second, which implies it, does not. */
export type Span = readonly [from: number, until: number];

export const NEVER: Span = [FALSE, FALSE];

/** The stable matchings of an instance, in the components whose gate is true. Ask only about agents with one seat. */
export class Chains {
  /** By agent: its entries in the order that it holds them. */
  private readonly chain: Graph;
  /** Parallel to the chains: the literal from which that entry is held. */
  private readonly since: Int32Array;

  /**
   * Adds a variable for each rotation, and the precedences within a component. Those between two
   * components hold only if both gates are true, so they are the caller's to state.
   */
  constructor(
    cnf: Cnf,
    private readonly instance: Instance,
    { top, count, offsets, added, predecessors }: RotationPoset,
    private readonly gateOf: (agent: number) => number,
    componentOf: Int32Array,
    proposers: Side,
  ) {
    const { agentCount, neighbors, twin, sides } = instance;
    const proposerOf = (entry: number): number =>
      neighbors[sides?.[neighbors[entry]] === proposers ? entry : twin[entry]];
    const agentIn = (rotation: number): number => proposerOf(added[offsets[rotation]]);
    const literals = new Int32Array(count);
    for (let rotation = 0; rotation < count; rotation++) {
      const gate = gateOf(agentIn(rotation));
      literals[rotation] = gate === FALSE ? FALSE : cnf.variable();
      cnf.add(-literals[rotation], gate);
      for (let at = predecessors.offsets[rotation]; at < predecessors.offsets[rotation + 1]; at++) {
        const earlier = predecessors.neighbors[at];
        if (componentOf[agentIn(earlier)] !== componentOf[agentIn(rotation)]) continue;
        cnf.add(-literals[rotation], literals[earlier]);
      }
    }
    const byAgent = (itemOf: (entry: number, literal: number) => number): Graph =>
      graphFromArcs(agentCount, (arc) => {
        const enter = (entry: number, literal: number): void => {
          arc(neighbors[twin[entry]], itemOf(entry, literal));
          arc(neighbors[entry], itemOf(twin[entry], literal));
        };
        for (const entry of top) enter(entry, gateOf(proposerOf(entry)));
        for (let rotation = 0; rotation < count; rotation++) {
          for (let move = offsets[rotation]; move < offsets[rotation + 1]; move++) {
            enter(added[move], literals[rotation]);
          }
        }
      });
    this.chain = byAgent((entry) => entry);
    this.since = byAgent((_, literal) => literal).neighbors;
  }

  /** When the agent's partner is worse than this entry of its list, or it has none. */
  worseThan(agent: number, entry: number): Span {
    const { offsets, neighbors: held } = this.chain;
    const [start, end] = [offsets[agent], offsets[agent + 1]];
    if (start === end) return [this.gateOf(agent), FALSE];
    const startsWorse = held[start] > entry;
    if (startsWorse === held[end - 1] > entry)
      return startsWorse ? [this.since[start], FALSE] : NEVER;
    let [low, high] = [start, end - 1];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (held[middle] > entry === startsWorse) low = middle;
      else high = middle;
    }
    return startsWorse ? [this.since[start], this.since[high]] : [this.since[high], FALSE];
  }

  /** When this entry is matched. */
  holding(entry: number): Span {
    const { neighbors, twin } = this.instance;
    const agent = neighbors[twin[entry]];
    const [start, end] = [this.chain.offsets[agent], this.chain.offsets[agent + 1]];
    const at = start + this.chain.neighbors.subarray(start, end).indexOf(entry);
    return at < start ? NEVER : [this.since[at], at + 1 < end ? this.since[at + 1] : FALSE];
  }

  /** The literal of "the gate is true and the agent has no partner". */
  alone(agent: number): number {
    const { offsets } = this.chain;
    return offsets[agent] === offsets[agent + 1] ? this.gateOf(agent) : FALSE;
  }
}

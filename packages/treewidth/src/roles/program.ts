// The dynamic program on roles (see pruning/roles.ts). A table covers the edges applied below a bag.
// Invariant: for each way to give roles and partners that those edges allow, the table has its state
// at no greater cost. Each edge is applied in one bag that holds both ends, and an agent is
// forgotten with its last edge. For bounded width and degree the cost is linear in the agents.
import type { Weights } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Layout } from '../decomposition/layout.js';
import type { ReadyPlan } from '../plan.js';
import type { PrunedGraph } from '../pruning/pruned-graph.js';
import { Limbs } from '../support/limbs.js';
import type { Memory } from '../support/memory.js';
import { EdgeOperation } from './apply-edge.js';
import { JoinOperation } from './join.js';
import { Places } from './runs.js';
import { type Operation, Table } from './table.js';
import { Trails } from './trails.js';
import { Trie } from './trie.js';

const WORK_BETWEEN_YIELDS = 50_000;
/** A longer list is read only in its agent's last bag, so that a star stays linear. */
const LONGEST_SCAN = 64;

export class RolesProgram {
  readonly graph: PrunedGraph;
  readonly slotOf: Uint8Array;
  readonly places: Places;
  readonly limbs: Limbs;
  readonly trie: Trie;
  readonly row: Int32Array;
  readonly spareRow: Int32Array;
  private readonly layout: Layout;
  private readonly trails: Trails;
  private readonly isApplied: Uint8Array;
  /** By slot: the agent that held it last. */
  private readonly agentAt: Int32Array;
  /** The tables of the subtrees that wait for their parents, the current one last. */
  private readonly stack: Table[] = [];
  private readonly unused: Table[] = [];
  private bag = 0;
  private work = 0;

  constructor(
    { graph, layout }: ReadyPlan,
    private readonly memory: Memory,
    weights?: Pick<Weights, 'of'>,
  ) {
    this.graph = graph;
    this.layout = layout;
    this.slotOf = layout.slotOf;
    this.places = new Places(graph);
    this.limbs = new Limbs(graph, weights);
    this.trie = new Trie(memory);
    this.trails = new Trails(memory);
    this.row = new Int32Array(layout.slotCount);
    this.spareRow = new Int32Array(layout.slotCount);
    this.agentAt = new Int32Array(layout.slotCount).fill(-1);
    this.isApplied = new Uint8Array(graph.twin.length);
  }

  /** The pairs of a cheapest answer as entries of the instance, or null if there is none. */
  *run(): Steps<number[] | null> {
    const { stack, layout } = this;
    for (; this.bag < layout.parent.length; this.bag++) {
      if (layout.predecessors[2 * this.bag] < 0) stack.push(this.takeTable().reset());
      if (layout.predecessors[2 * this.bag + 1] >= 0 && !(yield* this.join())) return null;
      const edges = this.openEdges();
      for (let entry = this.takeEdge(edges); entry >= 0; entry = this.takeEdge(edges)) {
        if (!(yield* this.apply(entry))) return null;
      }
    }
    const entries = this.trails.entriesOf(stack[0]?.trails[0] ?? 0);
    return entries.map((entry) => this.graph.original[entry]);
  }

  /** The unapplied edges within this bag. Each leaving agent's own entries are all there. */
  private openEdges(): number[] {
    const { offsets, members, lastBag } = this.layout;
    const { graph, isApplied, bag, slotOf, agentAt } = this;
    const edges: number[] = [];
    for (let at = offsets[bag]; at < offsets[bag + 1]; at++)
      agentAt[slotOf[members[at]]] = members[at];
    for (let at = offsets[bag]; at < offsets[bag + 1]; at++) {
      const agent = members[at];
      const [start, end] = [graph.offsets[agent], graph.offsets[agent + 1]];
      if (lastBag[agent] !== bag && end - start > LONGEST_SCAN) continue;
      for (let entry = start; entry < end; entry++) {
        const other = graph.neighbors[entry];
        if (!isApplied[entry] && agentAt[slotOf[other]] === other) edges.push(entry);
      }
    }
    return edges;
  }

  /**
   * The next edge to apply, or -1. One between two agents of the table mostly strikes states out, so
   * it goes first. One that brings an agent in multiplies them, so it waits until it must be applied.
   */
  private takeEdge(edges: number[]): number {
    const { isApplied, slotOf } = this;
    const { neighbors, twin } = this.graph;
    const { columns } = this.stack[this.stack.length - 1];
    let chosen = -1;
    for (const entry of edges) {
      if (isApplied[entry]) continue;
      const [agent, other] = [neighbors[twin[entry]], neighbors[entry]];
      if (columns[slotOf[agent]]?.agent === agent && columns[slotOf[other]]?.agent === other) {
        chosen = entry;
        break;
      }
      if (chosen < 0 && this.layout.lastBag[agent] === this.bag) chosen = entry;
    }
    if (chosen >= 0) isApplied[chosen] = isApplied[twin[chosen]] = 1;
    return chosen;
  }

  private apply(entry: number): Steps<boolean> {
    const source = this.stack[this.stack.length - 1];
    const target = this.takeTable();
    return this.perform(new EdgeOperation(this, entry, source, target), source, target, 1);
  }

  private join(): Steps<boolean> {
    const [first, second] = this.stack.slice(-2);
    const [larger, smaller] =
      first.states.size < second.states.size ? [second, first] : [first, second];
    const target = this.takeTable();
    return this.perform(new JoinOperation(this, larger, smaller, target), larger, target, 2);
  }

  /** Fills `target`, which replaces the top `used` tables. Returns whether it has a state. */
  private *perform(
    operation: Operation,
    source: Table,
    target: Table,
    used: number,
  ): Steps<boolean> {
    const { stack, layout } = this;
    const { size } = source.states;
    target.states.clear(size);
    for (let state = 0; state < size;) {
      state = this.expandSome(operation, state, size);
      if (this.work < WORK_BETWEEN_YIELDS) continue;
      this.work = 0;
      const stage = `Filling tables of width ${layout.slotCount - 1}`;
      yield { stage, fraction: this.bag / layout.parent.length };
    }
    this.unused.push(...stack.splice(-used, used, target));
    if (this.trails.isSweepDue) {
      this.trails.sweep(stack.map(({ trails, states }) => trails.subarray(0, states.size)));
    }
    return target.states.size > 0;
  }

  /** The hot loop stands outside the generator, where engines optimise it better. */
  private expandSome(operation: Operation, start: number, end: number): number {
    let state = start;
    while (state < end && this.work < WORK_BETWEEN_YIELDS) this.work += operation.expand(state++);
    return state;
  }

  private takeTable(): Table {
    return (
      this.unused.pop() ?? new Table(this.layout.slotCount, this.limbs, this.trails, this.memory)
    );
  }
}

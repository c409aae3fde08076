// Algorithm 1 of "Popular Matchings and Limits to Tractability". For a bag B, S is what it shares
// with its successor and X is the rest of its subtree. Invariant: B's table has one value for each
// (S, X)-tipping point of a locally popular matching. Tables are combined through their families
// alone (Claims 8 and 9), and X is never looked at again. For bounded width and degree the cost is
// linear in the agents.
//
// Unlike in the paper, an edge within S is left to the bag that forgets one of its ends, so that
// each edge is glued in, and each pair paid for, exactly once.
import type { Progress } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { bagOf } from '../decomposition/decomposition.js';
import type { ReadyPlan } from '../plan.js';
import type { Memory } from '../support/memory.js';
import { BagMatchings } from './bag-matchings.js';
import { Families, FORBIDDEN, FORGET, NO_PATHS, STOP_COVERED, STOP_EXPOSED } from './families.js';
import type { Ledger } from './ledgers.js';
import { PointTable } from './point-table.js';

/** One iteration of Algorithm 1. */
interface Iteration<Value> {
  /** B − S: the agents that join X here. */
  readonly leaving: readonly number[];
  /** The edges that are glued in here, as entries. */
  readonly edges: readonly number[];
  /** The tables of the predecessors, and this bag's. */
  readonly first: PointTable<Value>;
  readonly second: PointTable<Value>;
  readonly table: PointTable<Value>;
}

export class TippingPoints<Value> {
  private readonly families: Families;
  private readonly matchings: BagMatchings;
  /** The table of a predecessor that is not there. */
  private readonly absent: PointTable<Value>;
  private readonly unused: PointTable<Value>[] = [];
  /** By bag: the first bag of its subtree. */
  private readonly subtreeStart: Int32Array;
  private bag = 0;
  private work = 0;

  constructor(
    private readonly plan: ReadyPlan,
    private readonly memory: Memory,
    private readonly ledger: Ledger<Value>,
  ) {
    this.families = new Families(plan.layout.slotCount, memory, () => this.progress());
    this.matchings = new BagMatchings(plan.graph);
    this.subtreeStart = new Int32Array(plan.layout.parent.length);
    this.absent = this.emptyTable([]);
    this.absent.values[this.absent.pointOf(this.matchings.entryOf, NO_PATHS)] = ledger.empty;
  }

  /** The value of the root's one tipping point, or null if there is no popular matching. */
  *run(): Steps<Value | null> {
    const { parent, predecessors, lastBag } = this.plan.layout;
    const waiting: PointTable<Value>[] = [];
    for (; this.bag < parent.length; this.bag++) {
      const { bag, absent } = this;
      const [firstBag, secondBag] = predecessors.subarray(2 * bag, 2 * bag + 2);
      this.subtreeStart[bag] = firstBag < 0 ? bag : this.subtreeStart[firstBag];
      const second = (secondBag < 0 ? null : waiting.pop()) ?? absent;
      const first = (firstBag < 0 ? null : waiting.pop()) ?? absent;
      const agents = Array.from(bagOf(this.plan.layout, bag));
      const leaving = agents.filter((agent) => lastBag[agent] === bag);
      const table = this.emptyTable(agents.filter((agent) => lastBag[agent] !== bag));
      yield* this.fill({ leaving, edges: this.edgesAt(leaving), first, second, table }, agents);
      // Steps 22 and 23.
      if (table.values.length === 0) return null;
      waiting.push(table);
      for (const used of [first, second]) if (used !== absent) this.unused.push(used.clear([]));
    }
    return (waiting.pop() ?? this.absent).values[0];
  }

  /** Steps 13 and 14: each B-matching that agrees with the predecessors. A leaf is no special case. */
  private *fill(iteration: Iteration<Value>, bag: number[]): Steps {
    const { first, second, table } = iteration;
    const { matchings } = this;
    const below = new Set([...first.separator, ...second.separator]);
    const agents = [...new Set([...below, ...bag])];
    // Nothing has narrowed down the agents that are new here, so each combination would take a row.
    const fresh = table.separator.filter((agent) => !below.has(agent));
    const rows = fresh.reduce((count, agent) => count * matchings.optionCount(agent), 1);
    if (rows > this.memory.limit) throw this.memory.exhausted();
    const isViable = (count: number): boolean =>
      (count !== first.separator.length || first.firstPoint(matchings.entryOf) >= 0) &&
      (count !== below.size || second.firstPoint(matchings.entryOf) >= 0);
    for (const isWhole of matchings.each(agents, isViable)) {
      if (isWhole) yield* this.combine(iteration);
      if (++this.work % 256 === 0) yield this.progress();
    }
  }

  /** Steps 15 to 17, for one B-matching and all tipping points of the predecessors that it fits. */
  private *combine(iteration: Iteration<Value>): Steps {
    const { first, second, table, edges } = iteration;
    const { families, ledger } = this;
    const { entryOf } = this.matchings;
    const { original, neighbors, twin } = this.plan.graph;
    let own = NO_PATHS;
    for (const entry of edges) own = yield* families.glue(own, this.familyOfEdge(entry));
    const matched = edges.filter((entry) => entryOf[neighbors[twin[entry]]] === entry);
    ledger.begin(matched.map((entry) => original[entry]));
    for (let two = second.firstPoint(entryOf); two >= 0; two = second.nextPoint(two)) {
      const partial = yield* families.glue(own, second.familyOf(two));
      if (partial === FORBIDDEN) continue;
      for (let one = first.firstPoint(entryOf); one >= 0; one = first.nextPoint(one)) {
        if (++this.work % 256 === 0) yield this.progress();
        const family = this.closed(yield* families.glue(partial, first.familyOf(one)), iteration);
        if (family === FORBIDDEN) continue;
        const point = table.pointOf(entryOf, family);
        table.values[point] = ledger.update(
          table.values[point],
          first.values[one],
          second.values[two],
        );
      }
    }
  }

  /** An edge as G_M has it under the B-matching: matched, (+,+), (+,−) or left out. */
  private familyOfEdge(entry: number): number {
    const { neighbors, twin } = this.plan.graph;
    const { slotOf } = this.plan.layout;
    const { entryOf } = this.matchings;
    const [agent, other] = [neighbors[twin[entry]], neighbors[entry]];
    if (entryOf[agent] === entry)
      return this.families.ofEdge(2 * slotOf[agent], 2 * slotOf[other], 0);
    const pluses = Number(entry < entryOf[agent]) + Number(twin[entry] < entryOf[other]);
    if (pluses === 0) return NO_PATHS;
    return this.families.ofEdge(2 * slotOf[agent] + 1, 2 * slotOf[other] + 1, pluses - 1);
  }

  /** Turns a family on the whole bag into one on S. */
  private closed(onBag: number, { leaving, table }: Iteration<Value>): number {
    const { slotOf, lastBag } = this.plan.layout;
    const { families, matchings, bag } = this;
    let family = onBag;
    for (const agent of leaving) {
      const stop = matchings.partnerOf(agent) < 0 ? STOP_EXPOSED : STOP_COVERED;
      family = families.close(families.close(family, stop, slotOf[agent]), FORGET, slotOf[agent]);
    }
    for (const agent of table.separator) {
      const partner = matchings.partnerOf(agent);
      if (partner < 0) family = families.close(family, STOP_EXPOSED, slotOf[agent]);
      else if (lastBag[partner] >= this.subtreeStart[bag] && lastBag[partner] <= bag) {
        family = families.close(family, STOP_COVERED, slotOf[agent]);
      }
    }
    return family;
  }

  /** The edges from the leaving agents to those that were not forgotten before them. */
  private edgesAt(leaving: readonly number[]): number[] {
    const { offsets, neighbors } = this.plan.graph;
    const { lastBag } = this.plan.layout;
    const edges: number[] = [];
    for (const agent of leaving) {
      for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
        const other = neighbors[entry];
        if ((lastBag[other] - this.bag || other - agent) > 0) edges.push(entry);
      }
    }
    return edges;
  }

  private emptyTable(separator: readonly number[]): PointTable<Value> {
    const { slotOf, slotCount } = this.plan.layout;
    const table =
      this.unused.pop() ??
      new PointTable<Value>(slotOf, slotCount, this.memory, this.ledger.bytesPerValue);
    return table.clear(separator);
  }

  private progress(): Progress {
    const { width, layout } = this.plan;
    return {
      stage: `Finding tipping points at width ${width}`,
      fraction: this.bag / layout.parent.length,
    };
  }
}

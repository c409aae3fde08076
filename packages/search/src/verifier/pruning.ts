// Replays the runs of proposals that cut the lists before the formula is written. A step only names its
// subjects, and what follows from it is worked out here, so no step can claim too much. Why a run
// proves its bound is argued under "Pruning" in the manual's page on refutations. A step takes O(m).
import type { Instance } from '@popmatch/graph-core';
import type { PruningStep } from './statement.js';

const NOBODY = -1;

/** Everyone but the subjects proposes, never past the proposal that it holds, and holds its best one. */
class Run {
  /** The entries, in the subjects' lists, of the proposals that they received and keep. */
  readonly kept: number[] = [];
  private readonly held: Int32Array;
  private readonly holder: Int32Array;
  private readonly next: Int32Array;

  /** `subjects` gives each one its last acceptable entry, and `last` does so for all other agents. */
  constructor(
    private readonly instance: Instance,
    last: Int32Array,
    private readonly subjects: ReadonlyMap<number, number>,
  ) {
    this.held = last.slice();
    this.holder = new Int32Array(instance.agentCount).fill(NOBODY);
    this.next = instance.offsets.slice();
    for (let agent = 0; agent < instance.agentCount; agent++) this.goOn(agent);
  }

  /** A subject proposes along one of its entries. */
  add(subject: number, entry: number): void {
    this.goOn(this.propose(subject, entry));
  }

  private goOn(first: number): void {
    const { next, held, subjects, instance } = this;
    for (let agent = first; agent !== NOBODY && !subjects.has(agent);) {
      if (next[agent] === instance.offsets[agent + 1] || next[agent] > held[agent]) return;
      agent = this.propose(agent, next[agent]++);
    }
  }

  /** Returns who is rejected. */
  private propose(agent: number, entry: number): number {
    const [receiver, back] = [this.instance.neighbors[entry], this.instance.twin[entry]];
    if (back > this.held[receiver]) return agent;
    const last = this.subjects.get(receiver);
    if (last !== undefined) {
      if (back > last) return agent;
      this.kept.push(back);
      return NOBODY;
    }
    const rejected = this.holder[receiver];
    this.held[receiver] = back;
    this.holder[receiver] = agent;
    return rejected;
  }
}

/** What the steps so far have shown. A bound at the end of a list means that the agent may be alone. */
export class Pruning {
  /** By agent: its worst entry in any role but plus. */
  readonly low: Int32Array;
  /** By agent: its worst entry as minus or zero. */
  readonly minus: Int32Array;
  /** By entry: 1 if a step has shown that its ends are not inner partners. */
  private readonly isRuledOut: Uint8Array;

  constructor(private readonly instance: Instance) {
    this.low = instance.offsets.slice(1);
    this.minus = this.low.slice();
    this.isRuledOut = new Uint8Array(instance.twin.length);
  }

  mayBeInner(entry: number): boolean {
    const { neighbors, twin } = this.instance;
    const isWithin = (end: number): boolean => twin[end] <= this.low[neighbors[end]];
    return !this.isRuledOut[entry] && isWithin(entry) && isWithin(twin[entry]);
  }

  /** Returns whether the step showed anything new. */
  apply(step: PruningStep): boolean {
    if (step[0] === 'inner') return this.tryPair(step[1], step[2]);
    const [role, agent] = step;
    const { low, minus } = this;
    const before = this[role][agent];
    if (role === 'minus') minus[agent] = this.worstOf(agent, before, 0);
    else {
      low[agent] = this.worstOf(agent, before, 1);
      minus[agent] = Math.min(minus[agent], low[agent]);
      const end = this.instance.offsets[agent + 1];
      // Only an inner agent can do worse than a minus one.
      while (low[agent] > minus[agent] && (low[agent] === end || !this.mayBeInner(low[agent])))
        low[agent]--;
    }
    return this[role][agent] < before;
  }

  /** The agent's partner is no worse than each proposal that it receives, but for `excused` of them. */
  private worstOf(agent: number, last: number, excused: number): number {
    const run = new Run(this.instance, this.low, new Map([[agent, last]]));
    const bound = (): number => run.kept.sort((a, b) => a - b)[excused] ?? last;
    let entry = this.instance.offsets[agent];
    // Each of these proposals assumes that the partner is further down.
    while (entry < bound()) run.add(agent, entry++);
    return Math.max(entry - 1, bound());
  }

  /** Inner partners receive at most one proposal between them that they prefer to each other. */
  private tryPair(agent: number, partner: number): boolean {
    const { offsets, neighbors, twin } = this.instance;
    const pair = neighbors.subarray(0, offsets[agent + 1]).indexOf(partner, offsets[agent]);
    if (pair < 0 || !this.mayBeInner(pair)) return false;
    const subjects = new Map([
      [agent, pair],
      [partner, twin[pair]],
    ]);
    const run = new Run(this.instance, this.low, subjects);
    for (const [subject, last] of subjects) {
      for (let entry = offsets[subject]; entry < last; entry++) run.add(subject, entry);
    }
    if (run.kept.length <= 1) return false;
    this.isRuledOut[pair] = this.isRuledOut[twin[pair]] = 1;
    return true;
  }
}

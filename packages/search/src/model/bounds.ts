// How low an agent who is not plus can rank its partner. Let agents propose down their lists, never
// past the proposal that they hold, and hold their best one, as in the first phase of Irving's algorithm.
// Say that v falls when it first holds a proposal, from u, that it prefers to its partner. If u prefers
// its own partner to v, that partner has rejected u, and so fell before v. By the clauses of the roles,
// in any run, in any order and stopped anywhere:
//
// 1. No minus agent falls. Let w be the first, by x. Then x prefers its partner, and is not plus, as
//    that partner would be minus. So x is inner with base w, and its partner fell before w. Let y be
//    the first of this odd set to fall, by z. Now z prefers its partner too, so it is neither plus nor
//    in the set, and z = w. So x rejected w before w proposed to y, and x cannot propose to w later.
// 2. No zero agent falls, since the first would fall by a plus or zero agent who prefers its partner.
// 3. The first of an odd set to fall does so by the base, since a plus agent or a member who prefers
//    its partner is ruled out in the same way. So none falls in a run in which the base is silent.
//
// All three still hold if one agent who is not plus proposes at once to all whom it prefers to its
// partner, as only a plus agent can fall by it. Its surplus proposals displace others until one comes
// back to it. On random complete lists that cuts a list of n to a few times √n.
import type { Instance } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal';
import { hasTightBounds, type Scope } from './scope.js';

/** A run for each agent costs agents times entries at worst. Above this, one run has to do. */
const MOST_PROPOSALS = 200_000_000;
const NOBODY = -1;

/** A finished run in which one agent may be silent. */
class Run {
  /** By agent: the entry of the proposal that it holds, or the end of its list. */
  readonly held: Int32Array;
  /** By agent: the first entry to which it has not proposed. */
  private readonly next: Int32Array;
  private readonly trial: readonly [held: Int32Array, next: Int32Array];

  constructor(
    private readonly instance: Instance,
    silent: number,
  ) {
    this.held = instance.offsets.slice(1);
    this.next = instance.offsets.slice(0, -1);
    for (let agent = 0; agent < instance.agentCount; agent++) {
      if (agent !== silent) this.propose(agent, this.held, this.next);
    }
    this.trial = [this.held.slice(), this.next.slice()];
  }

  /** The worst entry that the agent can have if it does not fall, or `floor` if that is worse. */
  worstOf(agent: number, floor = 0): number {
    if (this.held[agent] <= floor) return floor;
    const [held, next] = this.trial;
    held.set(this.held);
    next.set(this.next);
    let entry = next[agent];
    // From here on the agent proposes only in this loop, and not when it is displaced.
    next[agent] = this.instance.offsets[agent + 1];
    while (entry < held[agent] && floor < held[agent]) {
      const displaced = this.offer(entry++, held);
      if (displaced !== agent) this.propose(displaced, held, next);
    }
    return Math.max(floor, held[agent], entry - 1);
  }

  /** Returns who is rejected: the entry's owner, the proposer whom it displaces, or nobody. */
  private offer(entry: number, held: Int32Array): number {
    const { offsets, neighbors, twin } = this.instance;
    const other = neighbors[entry];
    const rival = held[other];
    if (twin[entry] > rival) return neighbors[twin[entry]];
    held[other] = twin[entry];
    return rival < offsets[other + 1] ? neighbors[rival] : NOBODY;
  }

  private propose(first: number, held: Int32Array, next: Int32Array): void {
    const { offsets } = this.instance;
    let agent = first;
    while (agent !== NOBODY && next[agent] < offsets[agent + 1] && next[agent] <= held[agent]) {
      agent = this.offer(next[agent]++, held);
    }
  }
}

function isRunEachAffordable({ agentCount, twin }: Instance): boolean {
  return agentCount * (agentCount + twin.length) <= MOST_PROPOSALS;
}

/** By agent: its worst entry as a minus or zero agent, or the end of its list if it may be alone. */
export function* worstEntries(instance: Instance): Steps<Int32Array> {
  const run = new Run(instance, NOBODY);
  const worst = run.held.slice();
  if (!isRunEachAffordable(instance)) return worst;
  for (let agent = 0; agent < instance.agentCount; agent++) {
    worst[agent] = run.worstOf(agent);
    yield;
  }
  return worst;
}

/** By agent: its worst entry as an inner agent. `worst` covers the odd sets without a base. */
export function* worstInnerEntries(
  instance: Instance,
  scope: Scope,
  worst: Int32Array,
): Steps<Int32Array> {
  const { agentCount, offsets } = instance;
  if (scope !== 'whole') return worst;
  if (!isRunEachAffordable(instance)) return offsets.slice(1);
  const isTight = hasTightBounds(instance);
  const inner = worst.slice();
  for (let base = 0; base < agentCount; base++) {
    const run = new Run(instance, base);
    for (let agent = 0; agent < agentCount; agent++) {
      if (agent === base) continue;
      const floor = inner[agent];
      inner[agent] = isTight ? run.worstOf(agent, floor) : Math.max(floor, run.held[agent]);
    }
    yield;
  }
  return inner;
}

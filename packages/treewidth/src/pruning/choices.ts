// Which partners and roles each agent can still have. A choice is struck out when no choice of some
// neighbour agrees with it (arc consistency). An edge sees only whether a partner lies above or
// below it, so the best and worst place of each role answer for a whole list, and a pass is O(m).
// Every popular matching that meets the constraints keeps at least one assignment of roles.
import type { Instance } from '@popmatch/graph-core';
import { popularStructure } from '@popmatch/popular';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { HOLDS, MINUS, PLUS, REJECTS, SUPPORTED, WANTS, ZERO } from './roles.js';

/** Pruning is optional, so it ends after this many passes' worth of work. */
const MOST_PASSES = 40;

/**
 * An agent's **places** are its entries and then one for being unmatched. Entry e of agent a is
 * place `e + a`.
 */
export class Choices {
  /** By place: the set of roles left. */
  readonly roles: Uint8Array;
  /** At `4 * agent + role`: the first and last place left. They cross when there is none. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;

  constructor(private readonly instance: Instance) {
    const { agentCount, offsets } = instance;
    this.roles = initialRoles(instance);
    this.first = new Int32Array(4 * agentCount);
    this.last = new Int32Array(4 * agentCount);
    for (let agent = 0; agent < agentCount; agent++) {
      for (let role = 0; role < 4; role++) {
        this.first[4 * agent + role] = offsets[agent] + agent;
        this.last[4 * agent + role] = offsets[agent + 1] + agent;
      }
      this.tighten(agent);
    }
  }

  /** The set of stances that an agent can take towards one of its entries. */
  stances(agent: number, entry: number): number {
    const place = entry + agent;
    let stances = this.roles[place] << (4 * HOLDS);
    for (let role = 0, at = 4 * agent; role < 4; role++, at++) {
      if (this.first[at] > this.last[at]) continue;
      if (this.first[at] < place) stances |= 1 << (4 * REJECTS + role);
      if (this.last[at] > place) stances |= 1 << (4 * WANTS + role);
    }
    return stances;
  }

  /** Returns false if an agent is left without a choice, which proves that there is no answer. */
  *propagate(): Steps<boolean> {
    const { agentCount, offsets, neighbors, twin } = this.instance;
    const queue = new Int32Array(agentCount).map((_, agent) => agent);
    const isQueued = new Uint8Array(agentCount).fill(1);
    let workLeft = MOST_PASSES * neighbors.length + 10_000;
    for (let head = 0, tail = agentCount; head < tail && workLeft > 0; head++) {
      const agent = queue[head % agentCount];
      isQueued[agent] = 0;
      for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
        const other = neighbors[entry];
        const allowed = SUPPORTED[this.stances(agent, entry)];
        if (!this.restrict(other, twin[entry], allowed) || isQueued[other]) continue;
        isQueued[other] = 1;
        queue[tail++ % agentCount] = other;
      }
      workLeft -= offsets[agent + 1] - offsets[agent];
      if (head % 512 === 511) yield { stage: 'Pruning' };
    }
    return queue.every((_, agent) => this.hasChoice(agent));
  }

  private hasChoice(agent: number): boolean {
    for (let at = 4 * agent; at < 4 * agent + 4; at++) {
      if (this.first[at] <= this.last[at]) return true;
    }
    return false;
  }

  /** Returns whether anything was struck out. */
  private restrict(agent: number, entry: number, allowed: number): boolean {
    const struck = this.stances(agent, entry) & ~allowed;
    if (struck === 0) return false;
    const { roles, first, last } = this;
    const place = entry + agent;
    roles[place] &= ~(struck >> (4 * HOLDS));
    for (let role = 0, at = 4 * agent; role < 4; role++, at++) {
      if (struck & (1 << (4 * REJECTS + role))) {
        while (first[at] < place) roles[first[at]++] &= ~(1 << role);
      }
      if (struck & (1 << (4 * WANTS + role))) {
        while (last[at] > place) roles[last[at]--] &= ~(1 << role);
      }
    }
    this.tighten(agent);
    return true;
  }

  private tighten(agent: number): void {
    const { roles, first, last } = this;
    for (let role = 0, at = 4 * agent; role < 4; role++, at++) {
      while (first[at] <= last[at] && !(roles[first[at]] & (1 << role))) first[at]++;
      while (first[at] <= last[at] && !(roles[last[at]] & (1 << role))) last[at]--;
    }
  }
}

/** In a bipartite graph nobody is inner, zeros have stable partners, and the rest dominant ones. */
function initialRoles(instance: Instance): Uint8Array {
  const { agentCount, offsets, neighbors, twin, sides, constraints } = instance;
  const roles = new Uint8Array(neighbors.length + agentCount).fill(sides ? 0 : 0b1111);
  const placesOf = (pair: number): number[] => [
    pair + neighbors[twin[pair]],
    twin[pair] + neighbors[pair],
  ];
  const allow = (pairs: Int32Array, set: number): void => {
    for (const pair of pairs) for (const place of placesOf(pair)) roles[place] |= set;
  };
  if (sides) {
    const { stablePairs, dominantPairs } = popularStructure(instance);
    allow(stablePairs, 1 << ZERO);
    allow(dominantPairs, (1 << PLUS) | (1 << MINUS));
  }
  const unmatched = (agent: number): number => offsets[agent + 1] + agent;
  const keepOnly = (agent: number, place: number): void => {
    roles.fill(0, offsets[agent] + agent, place).fill(0, place + 1, unmatched(agent) + 1);
  };
  for (let agent = 0; agent < agentCount; agent++) roles[unmatched(agent)] = 1 << ZERO;
  for (const agent of constraints.forcedAgents) roles[unmatched(agent)] = 0;
  for (const agent of constraints.forbiddenAgents) keepOnly(agent, unmatched(agent));
  for (const place of constraints.forbiddenPairs.flatMap(placesOf)) roles[place] = 0;
  for (const entry of constraints.forcedPairs.flatMap((pair) => [pair, twin[pair]])) {
    keepOnly(neighbors[entry], twin[entry] + neighbors[entry]);
  }
  return roles;
}

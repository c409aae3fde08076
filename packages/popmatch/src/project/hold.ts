// Which earlier pairs can stay as they are after a change.
import { type Instance, NameIndex } from '@popmatch/graph-core';
import { findEntries } from '@popmatch/graph-core/internal/model';
import type { Pair } from '../result/names.js';

/**
 * Those that the rules still allow. Where they no longer fit a place or a pool, all of its pairs are
 * let go, and the solver chooses who must move.
 */
export function heldPairs(instance: Instance, before: readonly Pair[]): Pair[] {
  const { capacities, quotas, groups } = instance;
  const index = new NameIndex(instance);
  const known = before
    .map((pair) => ({
      pair,
      agents: [index.find(pair[0], 0), index.find(pair[1], groups.length - 1)],
    }))
    .filter(({ agents }) => !agents.includes(-1));
  const entries = findEntries(
    instance,
    known.flatMap(({ agents }) => agents),
  );
  const allowed = known.filter((_, at) => entries[at] >= 0);
  const loads = new Int32Array(instance.agentCount);
  for (const { agents } of allowed) for (const agent of agents) loads[agent]++;
  const isOverfull = loads.map((load, agent) => Number(load > capacities[agent]));
  for (const { members, capacity = Infinity } of quotas?.pools ?? []) {
    const load = members.reduce((sum, place) => sum + loads[place], 0);
    if (load > capacity) for (const place of members) isOverfull[place] = 1;
  }
  return allowed
    .filter(({ agents }) => !agents.some((at) => isOverfull[at]))
    .map(({ pair }) => pair);
}

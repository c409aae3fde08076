import { bipartition } from '../graph/graph.js';
import type { Instance } from './instance.js';
import type { Quotas } from './quotas.js';
import { pairsByKey, type Rules } from './rules.js';

/** A part of an instance, with the way back to the whole. */
export interface SubInstance {
  readonly instance: Instance;
  /** By entry of the part: the entry in the whole. Ascending, so it maps matchings to matchings. */
  readonly entries: Int32Array;
}

/** Gives the new numbers of those agents who are kept. */
type Renumber = (agents: readonly number[]) => number[];

function quotasAmong(quotas: Quotas, kept: number[], renumber: Renumber): Quotas {
  return {
    ...quotas,
    lower: Int32Array.from(kept, (agent) => quotas.lower[agent]),
    poolOf: Int32Array.from(kept, (agent) => quotas.poolOf[agent]),
    pools: quotas.pools.map((pool) => ({
      ...pool,
      members: renumber(pool.members),
      list: pool.list?.map(renumber),
    })),
  };
}

function rulesAmong({ pins, exclusions, withdrawn }: Rules, renumber: Renumber): Rules {
  const keptPair = (pair: readonly number[]): [number, number][] => {
    const [a, b] = renumber(pair);
    return b === undefined ? [] : [[a, b]];
  };
  return {
    pins: pins.flatMap((pin) => keptPair(pin.agents).map((agents) => ({ ...pin, agents }))),
    exclusions: [...pairsByKey(exclusions).values()].flatMap(keptPair).flat(),
    withdrawn,
  };
}

/**
 * The instance on the agents with a nonzero item in `keep`, which must be whole connected
 * components. It takes O(n + m), so cut out many components together rather than one by one.
 */
export function subInstance(whole: Instance, keep: ArrayLike<number>): SubInstance {
  const newAgent = new Int32Array(whole.agentCount + 1);
  const kept: number[] = [];
  const starts = [0];
  for (let agent = 0; agent < whole.agentCount; agent++) {
    if (keep[agent]) {
      starts.push(starts[kept.length] + whole.offsets[agent + 1] - whole.offsets[agent]);
      kept.push(agent);
    }
    newAgent[agent + 1] = kept.length;
  }
  const offsets = Int32Array.from(starts);
  const entries = new Int32Array(offsets[kept.length]);
  kept.forEach((agent, at) => {
    for (let entry = offsets[at]; entry < offsets[at + 1]; entry++) {
      entries[entry] = whole.offsets[agent] + entry - offsets[at];
    }
  });
  const ownerOf = (entry: number): number => whole.neighbors[whole.twin[entry]];
  const newEntry = (entry: number): number =>
    offsets[newAgent[ownerOf(entry)]] + entry - whole.offsets[ownerOf(entry)];
  const pairs = (set: readonly number[]): number[] =>
    set.filter((entry) => keep[ownerOf(entry)]).map(newEntry);
  const agents = (set: readonly number[]): number[] =>
    set.filter((agent) => keep[agent]).map((agent) => newAgent[agent]);
  const { sides, costs, ranks, constraints, labelOf, contacts, quotas, rules, supervision } = whole;
  const instance: Instance = {
    ...whole,
    agentCount: kept.length,
    groups: whole.groups.map((group) => ({
      ...group,
      start: newAgent[group.start],
      end: newAgent[group.end],
    })),
    nameOf: (agent) => whole.nameOf(kept[agent]),
    offsets,
    neighbors: entries.map((entry) => newAgent[whole.neighbors[entry]]),
    twin: entries.map((entry) => newEntry(whole.twin[entry])),
    capacities: Int32Array.from(kept, (agent) => whole.capacities[agent]),
    sides: null,
    costs: costs && Float64Array.from(entries, (entry) => costs[entry]),
    ranks: ranks && entries.map((entry) => ranks[entry]),
    constraints: {
      forcedPairs: pairs(constraints.forcedPairs),
      forbiddenPairs: pairs(constraints.forbiddenPairs),
      forcedAgents: agents(constraints.forcedAgents),
      forbiddenAgents: agents(constraints.forbiddenAgents),
    },
    ...(labelOf && { labelOf: (agent) => labelOf(kept[agent]) }),
    ...(contacts && { contacts: { ...contacts, of: (agent) => contacts.of(kept[agent]) } }),
    ...(quotas && { quotas: quotasAmong(quotas, kept, agents) }),
    ...(supervision && {
      supervision: {
        supervisorOf: Int32Array.from(kept, (agent) => supervision.supervisorOf[agent]),
        precedence: entries.map((entry) => supervision.precedence[entry]),
      },
    }),
    ...(rules && { rules: rulesAmong(rules, agents) }),
  };
  const partSides = sides ? Uint8Array.from(kept, (agent) => sides[agent]) : bipartition(instance);
  return { instance: { ...instance, sides: partSides }, entries };
}

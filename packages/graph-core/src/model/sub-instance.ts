// An instance on some of the agents, or on all of them in another order. Every field that is indexed by
// agent, entry or pool is renumbered here.
import { bipartition } from '../graph/graph.js';
import type { Instance } from './instance.js';
import type { Quotas } from './quotas.js';
import { pairsByKey, type Pin, type Rules } from './rules.js';

/** A part of an instance, with the way back to the whole. */
export interface SubInstance {
  readonly instance: Instance;
  /** By entry of the part: the entry in the whole. Ascending, so it maps matchings to matchings. */
  readonly entries: Int32Array;
}

/** An instance with other numbers, and by each new entry and pool its old number. */
export interface Rearranged {
  readonly instance: Instance;
  readonly entries: Int32Array;
  readonly pools: readonly number[];
}

/** Gives the new numbers of those agents who are kept. */
type Renumber = (agents: readonly number[]) => number[];

/** By number below `count`: its position in `items`, or -1. */
export function inverseOf(items: ArrayLike<number>, count: number): Int32Array {
  const positions = new Int32Array(count).fill(-1);
  for (let at = 0; at < items.length; at++) positions[items[at]] = at;
  return positions;
}

function quotasAmong(
  quotas: Quotas,
  kept: readonly number[],
  pools: readonly number[],
  renumber: Renumber,
): Quotas {
  const newPool = inverseOf(pools, pools.length);
  return {
    lower: Int32Array.from(kept, (agent) => quotas.lower[agent]),
    poolOf: Int32Array.from(kept, (agent) => newPool[quotas.poolOf[agent]] ?? -1),
    parentOf: Int32Array.from(pools, (pool) => newPool[quotas.parentOf[pool]] ?? -1),
    pools: pools.map((at) => {
      const pool = quotas.pools[at];
      return { ...pool, members: renumber(pool.members), list: pool.list?.map(renumber) };
    }),
  };
}

function rulesAmong({ pins, exclusions, withdrawn }: Rules, renumber: Renumber): Rules {
  const keptPin = ({ agents, ranks, cost }: Pin): Pin[] => {
    const [a, b] = renumber(agents);
    if (b === undefined) return [];
    return [
      a < b
        ? { agents: [a, b], ranks, cost }
        : { agents: [b, a], ranks: [ranks[1], ranks[0]], cost },
    ];
  };
  return {
    pins: pins.flatMap(keptPin).sort((p, q) => p.agents[0] - q.agents[0]),
    exclusions: [...pairsByKey(exclusions).values()]
      .map(renumber)
      .filter((pair) => pair.length === 2)
      .flat(),
    withdrawn,
  };
}

/**
 * The instance on the agents in `kept`, which must be whole connected components, group by group.
 * `pools` is the new order of the pools, and `reorder` may sort each agent's old entries in place.
 */
export function rearranged(
  whole: Instance,
  kept: readonly number[],
  pools: readonly number[],
  reorder?: (list: Int32Array, agent: number) => void,
): Rearranged {
  const offsets = new Int32Array(kept.length + 1);
  kept.forEach((agent, at) => {
    offsets[at + 1] = offsets[at] + whole.offsets[agent + 1] - whole.offsets[agent];
  });
  const entries = new Int32Array(offsets[kept.length]);
  kept.forEach((agent, at) => {
    for (let entry = offsets[at]; entry < offsets[at + 1]; entry++)
      entries[entry] = whole.offsets[agent] + entry - offsets[at];
    reorder?.(entries.subarray(offsets[at], offsets[at + 1]), agent);
  });
  const newAgent = inverseOf(kept, whole.agentCount);
  const newEntry = inverseOf(entries, whole.twin.length);
  const newPool = inverseOf(pools, pools.length);
  const agents: Renumber = (set) => set.map((agent) => newAgent[agent]).filter((at) => at >= 0);
  const pairs = (set: readonly number[]): number[] =>
    set.map((pair) => Math.min(newEntry[pair], newEntry[whole.twin[pair]])).filter((at) => at >= 0);
  const byAgent = (values: ArrayLike<number>): Int32Array =>
    Int32Array.from(kept, (agent) => values[agent]);
  const before = (end: number): number => kept.reduce((count, at) => count + Number(at < end), 0);
  const { costs, ranks, constraints, labelOf, contacts, quotas, rules, supervision } = whole;
  const { unlisted, tieBreak, oneSided, event, timetable, oneWay, warnings } = whole;
  // Every field is named, so that the compiler asks about a new one. Those in the first line hold no numbers.
  const instance: Instance = {
    ...{ tieBreak, oneSided, event, timetable, oneWay, warnings, sides: null },
    agentCount: kept.length,
    groups: whole.groups.map((each) => ({
      ...each,
      start: before(each.start),
      end: before(each.end),
    })),
    nameOf: (agent) => whole.nameOf(kept[agent]),
    offsets,
    neighbors: entries.map((entry) => newAgent[whole.neighbors[entry]]),
    twin: entries.map((entry) => newEntry[whole.twin[entry]]),
    capacities: byAgent(whole.capacities),
    costs: costs && Float64Array.from(entries, (entry) => costs[entry]),
    ranks: ranks && entries.map((entry) => ranks[entry]),
    constraints: {
      forcedPairs: pairs(constraints.forcedPairs),
      forbiddenPairs: pairs(constraints.forbiddenPairs),
      forcedAgents: agents(constraints.forcedAgents),
      forbiddenAgents: agents(constraints.forbiddenAgents),
    },
    labelOf: labelOf && ((agent) => labelOf(kept[agent])),
    contacts: contacts && { ...contacts, of: (agent) => contacts.of(kept[agent]) },
    quotas: quotas && quotasAmong(quotas, kept, pools, agents),
    supervision: supervision && {
      supervisorOf: byAgent(supervision.supervisorOf).map((pool) => newPool[pool] ?? -1),
      precedence: entries.map((entry) => supervision.precedence[entry]),
    },
    rules: rules && rulesAmong(rules, agents),
    unlisted: unlisted && { ranks: byAgent(unlisted.ranks), silent: byAgent(unlisted.silent) },
  } satisfies Instance & Record<keyof Instance, unknown>;
  // Within one group, the first agent of each component decides which side is which.
  const sides =
    whole.sides && whole.groups.length === 2
      ? Uint8Array.from(byAgent(whole.sides))
      : bipartition(instance);
  return { instance: { ...instance, sides }, entries, pools };
}

/**
 * The instance on the agents with a nonzero item in `keep`, which must be whole connected
 * components. It takes O(n + m), so cut out many components together rather than one by one.
 */
export function subInstance(whole: Instance, keep: ArrayLike<number>): SubInstance {
  const kept = [...whole.capacities.keys()].filter((agent) => keep[agent]);
  const { instance, entries } = rearranged(whole, kept, [...(whole.quotas?.pools.keys() ?? [])]);
  const { sides } = whole;
  // A part of a market keeps the market's proposers.
  if (!sides) return { instance, entries };
  return { instance: { ...instance, sides: Uint8Array.from(kept, (at) => sides[at]) }, entries };
}

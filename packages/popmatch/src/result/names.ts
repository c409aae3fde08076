// From agent and entry numbers to the names in a result.
import { type Instance, type Matching, namedPairs, ownerOf } from '@popmatch/graph-core';

/** Two names, with the first group's agent first. */
export type Pair = [string, string];

/** Names under the name of their group. */
export type AgentsByGroup = Record<string, string[]>;

/** Names with a number each, under the name of their group. An agent who is not there has 0. */
export type ValuesByGroup = Record<string, [string, number][]>;

function byGroup<Item>(
  { groups }: Instance,
  test: (agent: number) => boolean,
  itemOf: (agent: number) => Item,
): Record<string, Item[]> {
  return Object.fromEntries(
    groups.map(({ name, start, end }) => {
      const items: Item[] = [];
      for (let agent = start; agent < end; agent++) if (test(agent)) items.push(itemOf(agent));
      return [name, items];
    }),
  );
}

export function agentsWhere(instance: Instance, test: (agent: number) => boolean): AgentsByGroup {
  return byGroup(instance, test, instance.nameOf);
}

export function namedAgents(instance: Instance, agents: Iterable<number>): AgentsByGroup {
  const isNamed = new Uint8Array(instance.agentCount);
  for (const agent of agents) isNamed[agent] = 1;
  return agentsWhere(instance, (agent) => isNamed[agent] === 1);
}

export function namedValues(instance: Instance, values: ArrayLike<number>): ValuesByGroup {
  const named = (agent: number): [string, number] => [instance.nameOf(agent), values[agent]];
  return byGroup(instance, (agent) => values[agent] !== 0, named);
}

/** Puts a row for each pin among the rows of a matching's pairs, in the order of their first agents. */
function withPinRows<Row>(
  instance: Instance,
  matching: Matching,
  rows: Row[],
  rowOf: (agents: readonly number[]) => Row,
): Row[] {
  const pins = instance.rules?.pins ?? [];
  if (pins.length === 0) return rows;
  return [
    ...pins.map(({ agents }) => ({ first: agents[0], row: rowOf(agents) })),
    ...rows.map((row, pair) => ({ first: ownerOf(instance, matching[pair]), row })),
  ]
    .sort((a, b) => a.first - b.first)
    .map(({ row }) => row);
}

/** A matching's pairs by name, the pinned ones among them. */
export function pairsOf(instance: Instance, matching: Matching): Pair[] {
  const named = ([a, b]: readonly number[]): Pair => [instance.nameOf(a), instance.nameOf(b)];
  return withPinRows(instance, matching, namedPairs(instance, matching), named);
}

/** Two values for each pair, in the order of {@link pairsOf}. A pinned pair has zeros. */
export function parallelToPairs(
  instance: Instance,
  matching: Matching,
  values: Int32Array,
): [number, number][] {
  const rows = Array.from(matching, (_, pair): [number, number] => [
    values[2 * pair],
    values[2 * pair + 1],
  ]);
  return withPinRows(instance, matching, rows, () => [0, 0]);
}

// Places and pools by name, in both directions. The allocation package numbers them as **nodes**: the
// places from 0, then the pools, and last "unplaced". In an event they are those that the flows see.
import type { Prices } from '@popmatch/allocation';
import type { Instance } from '@popmatch/graph-core';
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { quote } from '@popmatch/graph-core/text';
import { asArray, asRecord, asRows, malformed, misfit, ResultReader } from './reader.js';

/** Some places and pools. */
export interface PlacesObject {
  places: string[];
  pools: string[];
}

/** A whole number for each place and pool, and for staying unplaced. What is not listed has 0. */
export interface PricesObject {
  places: [string, number][];
  pools: [string, number][];
  unplaced: number;
}

function placeCount(instance: Instance): number {
  return flowInstanceOf(instance).agentCount - instance.groups[0].end;
}

export const unplacedOf = (instance: Instance): number =>
  placeCount(instance) + (flowInstanceOf(instance).quotas?.pools.length ?? 0);

export function byName<Item>(
  instance: Instance,
  nodes: readonly number[],
  itemOf: (name: string, node: number) => Item,
): { places: Item[]; pools: Item[] } {
  const [places, { groups, quotas, nameOf }] = [placeCount(instance), flowInstanceOf(instance)];
  return {
    places: nodes
      .filter((node) => node < places)
      .map((node) => itemOf(nameOf(groups[0].end + node), node)),
    pools: nodes
      .filter((node) => node >= places)
      .map((node) => itemOf(quotas?.pools[node - places].name ?? '', node)),
  };
}

export function writeNodes(instance: Instance, nodes: readonly number[]): PlacesObject {
  return byName(instance, nodes, (name) => name);
}

export function writePrices(instance: Instance, prices: Prices): PricesObject {
  const unplaced = unplacedOf(instance);
  const priced = [...Array(unplaced).keys()].filter((node) => prices[node] !== 0);
  return {
    ...byName(instance, priced, (name, node): [string, number] => [name, prices[node]]),
    unplaced: prices[unplaced] || 0,
  };
}

/** A proof may have thousands of lists of nodes, so what finds them is made once. */
const FINDERS = new WeakMap<ResultReader, [ResultReader, Map<unknown, number>]>();

export function readNodes(json: unknown, given: ResultReader, path: string): number[] {
  const instance = flowInstanceOf(given.instance);
  const { places = [], pools = [] } = asRecord(json, path);
  const [reader, poolAt] = FINDERS.get(given) ?? [
    instance.agentCount === given.instance.agentCount ? given : new ResultReader(instance, []),
    new Map<unknown, number>(instance.quotas?.pools.map(({ name }, at) => [name, at])),
  ];
  FINDERS.set(given, [reader, poolAt]);
  if (instance.groups.length !== 2) throw misfit(path, 'Roommates have no places.');
  return [
    ...reader.agents(places, path, 1).map((agent) => agent - instance.groups[0].end),
    ...asArray(pools, path).map((name) => {
      const pool = poolAt.get(name);
      if (pool === undefined) throw misfit(path, `There is no pool ${quote(String(name))}.`);
      return placeCount(instance) + pool;
    }),
  ];
}

/** Prices can be as large as costs. Their verifier refuses those that are not exact. */
export function asPrice(value: unknown, path: string): number {
  if (typeof value === 'number') return value;
  throw malformed(path, 'a number');
}

/** The prices that are listed, by node. */
export function readListedPrices(
  json: unknown,
  reader: ResultReader,
  path: string,
): Map<number, number> {
  const { places = [], pools = [], unplaced = 0 } = asRecord(json, path);
  const rows = [places, pools].map((each) => asRows(each, path, 'names with a price each'));
  const names = rows.map((each) => each.map(([name]) => name));
  const nodes = readNodes({ places: names[0], pools: names[1] }, reader, path);
  const prices = new Map(rows.flat().map(([, price], at) => [nodes[at], asPrice(price, path)]));
  if (prices.size < nodes.length) throw misfit(path, 'A place or pool has two prices.');
  return prices.set(unplacedOf(reader.instance), asPrice(unplaced, path));
}

export function readPrices(json: unknown, reader: ResultReader, path: string): Prices {
  const listed = readListedPrices(json, reader, path);
  const prices = new Float64Array(unplacedOf(reader.instance) + 1);
  for (const [node, price] of listed) prices[node] = price;
  return prices;
}

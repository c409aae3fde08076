// Places and pools by name, in both directions. The allocation package numbers them as **nodes**: the
// places from 0, then the pools, and last "unplaced".
import type { Prices } from '@popmatch/allocation';
import type { Instance } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import { asArray, asRecord, asRows, malformed, misfit, type ResultReader } from './reader.js';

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

const placeCount = ({ agentCount, groups }: Instance): number => agentCount - groups[0].end;
const unplacedOf = (instance: Instance): number =>
  placeCount(instance) + (instance.quotas?.pools.length ?? 0);

function byName<Item>(
  instance: Instance,
  nodes: readonly number[],
  itemOf: (name: string, node: number) => Item,
): { places: Item[]; pools: Item[] } {
  const [places, { groups, quotas }] = [placeCount(instance), instance];
  return {
    places: nodes
      .filter((node) => node < places)
      .map((node) => itemOf(instance.nameOf(groups[0].end + node), node)),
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

export function readNodes(json: unknown, reader: ResultReader, path: string): number[] {
  const { instance } = reader;
  const { places = [], pools = [] } = asRecord(json, path);
  const poolAt = new Map<unknown, number>(instance.quotas?.pools.map(({ name }, at) => [name, at]));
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
function asPrice(value: unknown, path: string): number {
  if (typeof value === 'number') return value;
  throw malformed(path, 'a number');
}

export function readPrices(json: unknown, reader: ResultReader, path: string): Prices {
  const { places = [], pools = [], unplaced = 0 } = asRecord(json, path);
  const rows = [places, pools].map((each) => asRows(each, path, 'names with a price each'));
  const names = rows.map((each) => each.map(([name]) => name));
  const nodes = readNodes({ places: names[0], pools: names[1] }, reader, path);
  if (new Set(nodes).size < nodes.length) throw misfit(path, 'A place or pool has two prices.');
  const prices = new Float64Array(unplacedOf(reader.instance) + 1);
  rows.flat().forEach(([, price], at) => (prices[nodes[at]] = asPrice(price, path)));
  prices[prices.length - 1] = asPrice(unplaced, path);
  return prices;
}

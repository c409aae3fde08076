// Small instances in which only one side ranks, and brute force on them, written from the definitions.
import type { Instance, InstanceObject, Matching, PoolObject } from '@popmatch/graph-core';
import { permutation, type Random, seededRandom } from '@popmatch/graph-core/internal/arrays';
import fc from 'fast-check';

/** What a random allocation instance may have beside ties, capacities and nested pools. */
export interface AllocationExtras {
  readonly lowerQuotas?: boolean;
  /** Costs of either sign, in tenths. */
  readonly costs?: boolean;
  readonly constraints?: boolean;
}

const namesOf = (prefix: string, count: number): string[] =>
  Array.from({ length: count }, (_, at) => `${prefix}${at}`);

function randomList(
  places: string[],
  isAlike: boolean,
  tieOdds: number,
  random: Random,
): string[][] {
  const order = isAlike && random(5) > 0 ? [...places.keys()] : permutation(places.length, random);
  const tiers: string[][] = [];
  for (const place of order) {
    if (random(5) === 0) continue;
    if (tiers.length === 0 || random(6) >= tieOdds) tiers.push([]);
    tiers[tiers.length - 1].push(places[place]);
  }
  return tiers;
}

function randomPools(
  places: string[],
  hasMinimums: boolean,
  random: Random,
): Record<string, PoolObject> {
  const order = [...permutation(places.length, random)].map((at) => places[at]);
  const cut = 1 + random(places.length);
  const sets = [order.slice(0, 1 + random(cut)), order.slice(0, cut), order.slice(cut), order];
  const pools = sets
    .filter((members) => members.length > 0 && random(4) === 0)
    .map((members): PoolObject => {
      const capacity = random(members.length + 3);
      const lowerQuota = hasMinimums && random(3) === 0 ? random(capacity + 1) : 0;
      return { members, lowerQuota, ...(random(5) > 0 && { capacity }) };
    });
  return Object.fromEntries(pools.map((pool, at) => [`pool${at}`, pool]));
}

function randomAllocation(most: number, extras: AllocationExtras, random: Random): InstanceObject {
  const people = namesOf('a', most - random(1 + random(most)));
  const places = namesOf('p', 4 - random(1 + random(4)));
  const [isAlike, tieOdds] = [random(3) > 0, random(3)];
  const lists = people.map((name) => [name, randomList(places, isAlike, tieOdds, random)] as const);
  const seats = places.map((name) => [name, [0, 1, 1, 1, 1, 1, 1, 2, 2, 3][random(10)]] as const);
  const minimums = seats.map(([name, count]) => [name, random(3) ? 0 : random(count + 1)] as const);
  const pairs = lists
    .flatMap(([name, list]) => list.flat().map((place) => [name, place] as const))
    .filter(([, place]) => seats[places.indexOf(place)][1] > 0);
  const maybe = <Item>(items: Item[]): Item[] =>
    items.length > 0 && random(5) === 0 ? [items[random(items.length)]] : [];
  return {
    groups: { people: Object.fromEntries(lists), places },
    capacities: { places: Object.fromEntries(seats) },
    pools: randomPools(places, extras.lowerQuotas === true, random),
    ...(extras.lowerQuotas && { lowerQuotas: { places: Object.fromEntries(minimums) } }),
    ...(extras.costs && { costs: pairs.map(([a, b]) => [a, b, (random(61) - 30) / 10] as const) }),
    ...(extras.constraints && {
      constraints: {
        forcedPairs: maybe(pairs),
        forbiddenPairs: maybe(pairs),
        forcedAgents: { people: maybe(people), places: maybe(places) },
        forbiddenAgents: { people: maybe(people), places: maybe(places) },
      },
    }),
  };
}

/** Up to `people` who rank up to 4 places. Places and pools may have no seats, and lists may be empty. */
export function allocationInstances(
  people = 5,
  extras: AllocationExtras = {},
): fc.Arbitrary<InstanceObject> {
  return fc.noBias(fc.nat()).map((seed) => randomAllocation(people, extras, seededRandom(seed)));
}

/** Every allocation of two groups that keeps the capacities, minimums and pools. */
export function allAllocations(instance: Instance): Matching[] {
  const { offsets, neighbors, twin, capacities, quotas } = instance;
  const load = new Int32Array(instance.agentCount);
  const found: Matching[] = [];
  const meetsQuotas = (): boolean =>
    !quotas ||
    (quotas.lower.every((least, agent) => load[agent] >= least) &&
      quotas.pools.every(({ members, lowerQuota = 0, capacity = Infinity }) => {
        const total = members.reduce((sum, place) => sum + load[place], 0);
        return total >= lowerQuota && total <= capacity;
      }));
  const extend = (taken: number[], from: number): void => {
    if (meetsQuotas()) found.push(Int32Array.from(taken));
    for (let entry = from; entry < offsets[instance.groups[0].end]; entry++) {
      const ends = [neighbors[entry], neighbors[twin[entry]]];
      if (ends.some((agent) => load[agent] === capacities[agent])) continue;
      for (const agent of ends) load[agent]++;
      extend([...taken, entry], entry + 1);
      for (const agent of ends) load[agent]--;
    }
  };
  extend([], 0);
  return found;
}

/** For each of these allocations, the most by which one of them beats it. 0 means popular among them. */
export function allocationMargins(instance: Instance, allocations: readonly Matching[]): number[] {
  const { neighbors, twin, ranks, tieBreak, groups } = instance;
  const standings = allocations.map((matching) => {
    const standing = new Array<number>(groups[0].end).fill(neighbors.length + 1000);
    for (const entry of matching) {
      standing[neighbors[twin[entry]]] =
        ranks && tieBreak?.method === 'keep' ? ranks[entry] : entry;
    }
    return standing;
  });
  const lead = (now: number[], then: number[]): number =>
    now.reduce((sum, standing, person) => sum + Math.sign(standing - then[person]), 0);
  return standings.map((now) =>
    standings.reduce((most, then) => Math.max(most, lead(now, then)), 0),
  );
}

/** Those of the allocations that place the most. */
export function largestAllocations(allocations: readonly Matching[]): Matching[] {
  const most = allocations.reduce((size, { length }) => Math.max(size, length), 0);
  return allocations.filter(({ length }) => length === most);
}

/** The popular allocations, whatever the constraints. With `atMaximum` only the largest compete. */
export function allPopularAllocations(instance: Instance, atMaximum = false): Matching[] {
  const all = atMaximum ? largestAllocations(allAllocations(instance)) : allAllocations(instance);
  const margins = allocationMargins(instance, all);
  return all.filter((_, at) => margins[at] === 0);
}

// Pins, exclusions and withdrawals. Rivals obey them too, so they are settled before solving: the
// instance is what they leave, and no algorithm has to know about them.
import { InputError, quote } from '../errors.js';
import { groupOf, type Pool, type Preferences, type StatedCosts } from './preferences.js';
import { forPeople } from './shown-names.js';

/** A pair that took its seats before solving. */
export interface Pin {
  /** The smaller agent first. */
  readonly agents: readonly [number, number];
  /** The rank that each gave the other, or 0 for none. */
  readonly ranks: readonly [number, number];
  readonly cost: number;
}

/** What was settled before solving. */
export interface Rules {
  readonly pins: readonly Pin[];
  /** Two agents for each pair. */
  readonly exclusions: readonly number[];
  /** These are no longer agents of the instance. */
  readonly withdrawn: readonly { readonly group: string; readonly name: string }[];
}

type Pair = [number, number];

/** Each pair once, under a key that is the same in either order. */
export function pairsByKey(agents: ArrayLike<number> = []): Map<string, Pair> {
  const pairs = new Map<string, Pair>();
  for (let at = 0; at < agents.length; at += 2) {
    const pair = [agents[at], agents[at + 1]].sort((a, b) => a - b) as Pair;
    pairs.set(pair.join(), pair);
  }
  return pairs;
}

function statedRank(preferences: Preferences, agent: number, other: number): number {
  const { offsets, choices, tied, unlisted } = preferences;
  const seen = new Set<number>();
  for (let at = offsets[agent], rank = 0, isRanked = false; at < offsets[agent + 1]; at++) {
    if (!tied?.[at]) isRanked = false;
    if (seen.has(choices[at])) continue;
    seen.add(choices[at]);
    if (!isRanked) rank++;
    isRanked = true;
    if (choices[at] === other) return unlisted?.silent[agent] ? unlisted.ranks[agent] : rank;
  }
  return 0;
}

/** The rank that a place gave a person: its own, or else that of its supervisor. */
function rankByPlace(preferences: Preferences, place: number, person: number): number {
  if (!preferences.places) return statedRank(preferences, place, person);
  const supervisor = preferences.pools?.find(
    ({ list, members }) => list && members.includes(place),
  );
  return 1 + (supervisor?.list?.findIndex((tier) => tier.includes(person)) ?? -1);
}

function costsOfPins(pins: Map<string, Pair>, costs?: StatedCosts): Map<string, number> {
  const found = new Map<string, number>();
  for (let at = 0; costs && pins.size > 0 && at < costs.values.length; at++) {
    const [a, b] = [costs.pairs[2 * at], costs.pairs[2 * at + 1]];
    const key = `${Math.min(a, b)},${Math.max(a, b)}`;
    if (pins.has(key)) found.set(key, costs.values[at]);
  }
  return found;
}

/** Undefined if the preferences have no rule. */
export function rulesOf(preferences: Preferences): Rules | undefined {
  const { nameOf } = preferences;
  const withdrawn = new Set(preferences.withdrawn);
  const [pins, exclusions] = [preferences.pins, preferences.exclusions].map(
    (agents) =>
      new Map(
        [...pairsByKey(agents)].filter(([, [a, b]]) => !withdrawn.has(a) && !withdrawn.has(b)),
      ),
  );
  if (pins.size + exclusions.size + withdrawn.size === 0) return undefined;
  const costs = costsOfPins(pins, preferences.costs);
  return {
    pins: Array.from(pins, ([key, [a, b]]): Pin => {
      const fault = a === b ? 'are one agent' : exclusions.has(key) && 'are also excluded';
      if (fault) {
        const problem = `${quote(nameOf(a))} and ${quote(nameOf(b))} are pinned, but ${fault}.`;
        throw new InputError('INVALID_CONSTRAINT', problem, 'Drop one of the rules.');
      }
      const ranks = [statedRank(preferences, a, b), rankByPlace(preferences, b, a)] as const;
      return { agents: [a, b], ranks, cost: costs.get(key) ?? 0 };
    }).sort((p, q) => p.agents[0] - q.agents[0] || p.agents[1] - q.agents[1]),
    exclusions: [...exclusions.values()].flat(),
    withdrawn: Array.from(withdrawn, (agent) => ({
      group: groupOf(preferences, agent).name,
      name: nameOf(agent),
    })),
  };
}

function overfilled(what: string, pinned: string[], capacity: number): InputError {
  const names = pinned.slice(0, 8).map(quote).join(', ') + (pinned.length > 8 ? ', …' : '');
  return new InputError(
    'INVALID_CONSTRAINT',
    `${what} has a capacity of ${capacity}, but is pinned to ${pinned.length}: ${names}.`,
    'Drop a pin, or raise the capacity.',
  );
}

/** The preferences with only the seats and minimums that the rules leave. */
export function withoutTakenSeats(preferences: Preferences, { pins }: Rules): Preferences {
  const { agentCount, nameOf, withdrawn = [] } = forPeople(preferences);
  const partnersOf = (agents: readonly number[]): string[] =>
    pins.flatMap(({ agents: [a, b] }) =>
      agents.includes(b) ? [nameOf(a)] : agents.includes(a) ? [nameOf(b)] : [],
    );
  const taken = new Int32Array(agentCount);
  for (const { agents } of pins) for (const agent of agents) taken[agent]++;
  const capacities = taken.map((count, agent) => {
    const capacity = preferences.capacities?.[agent] ?? 1;
    if (count > capacity) throw overfilled(quote(nameOf(agent)), partnersOf([agent]), capacity);
    return capacity - count;
  });
  const lowerQuotas = preferences.lowerQuotas?.map((least, at) => Math.max(0, least - taken[at]));
  for (const agent of withdrawn) {
    capacities[agent] = 0;
    if (lowerQuotas) lowerQuotas[agent] = 0;
  }
  const isGone = new Set(withdrawn);
  const pools = preferences.pools?.map((pool): Pool => {
    const { name, members, capacity, lowerQuota = 0 } = pool;
    const count = [...new Set(members)].reduce((sum, place) => sum + taken[place], 0);
    if (capacity !== undefined && count > capacity)
      throw overfilled(`The pool ${quote(name)}`, partnersOf(members), capacity);
    // A pool leaves with the last of its places, and takes its minimum along.
    const hasLeft = members.length > 0 && members.every((place) => isGone.has(place));
    return {
      ...pool,
      capacity: capacity === undefined ? undefined : capacity - count,
      lowerQuota: hasLeft ? 0 : Math.max(0, lowerQuota - count),
    };
  });
  const exclusions = [...(preferences.exclusions ?? []), ...pins.flatMap(({ agents }) => agents)];
  return { ...preferences, capacities, lowerQuotas, pools, exclusions };
}

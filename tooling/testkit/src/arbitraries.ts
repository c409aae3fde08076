// Small random instances as plain objects, so that a failure prints as a replayable case.
import type { InstanceObject } from '@popmatch/graph-core';
import { permutation, type Random, seededRandom } from '@popmatch/graph-core/internal/arrays';
import fc from 'fast-check';

/** What a random instance has beside its lists. */
export interface Extras {
  /** Costs of either sign, in tenths. */
  readonly costs?: boolean;
  /** Up to three forced or forbidden pairs and agents. */
  readonly constraints?: boolean;
  /** Each choice ties with the one before it two times in five. */
  readonly ties?: boolean;
}

type Pair = [string, string];
type Groups = Record<string, string[]>;

function shuffled<Item>(items: Item[], random: Random): Item[] {
  return [...permutation(items.length, random)].map((at) => items[at]);
}

function inTiers(names: string[], random: Random): string[][] {
  const tiers: string[][] = [];
  for (const name of names) {
    if (tiers.length > 0 && random(5) < 2) tiers[tiers.length - 1].push(name);
    else tiers.push([name]);
  }
  return tiers;
}

function assemble(members: Groups, pairs: Pair[], random: Random, extras: Extras): InstanceObject {
  const listOf = (name: string): string[] =>
    shuffled(
      pairs.flatMap(([a, b]) => (a === name ? [b] : b === name ? [a] : [])),
      random,
    );
  const groups = Object.fromEntries(
    Object.entries(members).map(([group, names]) => [
      group,
      Object.fromEntries(
        names.map((name) => [name, extras.ties ? inTiers(listOf(name), random) : listOf(name)]),
      ),
    ]),
  );
  return {
    groups,
    ...(extras.costs && { costs: pairs.map(([a, b]) => [a, b, (random(61) - 30) / 10] as const) }),
    ...(extras.constraints && { constraints: constraintsOn(members, pairs, random) }),
  };
}

function constraintsOn(
  members: Groups,
  pairs: Pair[],
  random: Random,
): InstanceObject['constraints'] {
  const pairSets: Pair[][] = [[], []];
  const agentSets: Groups[] = [{}, {}];
  for (let count = random(4); count > 0; count--) {
    const [group, names] = shuffled(Object.entries(members), random)[0];
    if (random(2) === 0 && pairs.length > 0) pairSets[random(2)].push(pairs[random(pairs.length)]);
    else (agentSets[random(2)][group] ??= []).push(names[random(names.length)]);
  }
  const [forcedPairs, forbiddenPairs] = pairSets;
  const [forcedAgents, forbiddenAgents] = agentSets;
  return { forcedPairs, forbiddenPairs, forcedAgents, forbiddenAgents };
}

const namesOf = (prefix: string, count: number): string[] =>
  Array.from({ length: count }, (_, at) => `${prefix}${at}`);

/** Uniform draws: fast-check's bias towards small values would waste most cases on trivial ones. */
function seeded<Value>(make: (random: Random) => Value): fc.Arbitrary<Value> {
  return fc.noBias(fc.nat()).map((seed) => make(seededRandom(seed)));
}

const sizeUpTo = (most: number, random: Random): number => 1 + Math.max(random(most), random(most));

/** One group of up to `maxAgents`, from sparse to complete. */
export function roommatesObjects(
  maxAgents: number,
  extras: Extras = {},
): fc.Arbitrary<InstanceObject> {
  return seeded((random) => {
    const agents = namesOf('a', sizeUpTo(maxAgents, random));
    const density = 3 + random(8);
    const pairs = agents
      .flatMap((a, at) => agents.slice(at + 1).map((b): Pair => [a, b]))
      .filter(() => random(10) < density);
    return assemble({ agents }, pairs, random, extras);
  });
}

/** Two groups of up to `maxPerSide`. `capacities` bounds each group's, and now and then one is 0. */
export function marketObjects(
  maxPerSide: number,
  extras: Extras & { readonly capacities?: readonly [number, number] } = {},
): fc.Arbitrary<InstanceObject> {
  return seeded((random) => {
    const left = namesOf('a', sizeUpTo(maxPerSide, random));
    const right = namesOf('b', sizeUpTo(maxPerSide, random));
    const density = 4 + random(7);
    const pairs = left
      .flatMap((a) => right.map((b): Pair => [a, b]))
      .filter(() => random(10) < density);
    const object = assemble({ left, right }, pairs, random, extras);
    if (!extras.capacities) return object;
    // Forcing a pair on an agent without a seat is an input error.
    const fewest = object.constraints?.forcedPairs?.length ? 1 : 0;
    const seats = (names: string[], most: number): Record<string, number> =>
      Object.fromEntries(names.map((name) => [name, random(20) === 0 ? fewest : 1 + random(most)]));
    const [leftMost, rightMost] = extras.capacities;
    return {
      ...object,
      capacities: { left: seats(left, leftMost), right: seats(right, rightMost) },
    };
  });
}

/**
 * Up to `mostPeople` with one seat each and short lists, and up to `mostPlaces` with up to three seats.
 */
export function placementObjects(
  mostPeople: number,
  mostPlaces: number,
  extras: Extras & { readonly lowerQuotas?: boolean } = {},
): fc.Arbitrary<InstanceObject> {
  return seeded((random) => {
    const left = namesOf('a', sizeUpTo(mostPeople, random));
    const right = namesOf('b', sizeUpTo(mostPlaces, random));
    const pairs = left.flatMap((a) =>
      shuffled(right, random)
        .slice(0, 1 + random(3))
        .map((b): Pair => [a, b]),
    );
    const seats = right.map(() => 1 + Math.min(random(3), 1 + random(2)));
    const byPlace = (loadOf: (seats: number) => number): Record<string, number> =>
      Object.fromEntries(right.map((name, at) => [name, loadOf(seats[at])]));
    return {
      ...assemble({ left, right }, pairs, random, extras),
      capacities: { right: byPlace((most) => most) },
      ...(extras.lowerQuotas && { lowerQuotas: { right: byPlace((most) => random(most + 1)) } }),
    };
  });
}

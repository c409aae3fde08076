// Events with skewed demand, as instance JSON.
import { generate } from '@popmatch/graph-core';
import { seededRandom } from '@popmatch/graph-core/internal/arrays';

export interface EventShape {
  readonly people: number;
  readonly places: number;
  readonly listLength: number;
  /** With a minimum, every place may close. */
  readonly seats: readonly [least: number, most: number];
  readonly placesEach?: number;
  readonly periods?: number;
  /** So many pairs are kept together. Each pair has one list. */
  readonly friends?: number;
  readonly classes?: { readonly count: number; readonly most: number };
  /** Every third place is then open to two of four years. */
  readonly hasYears?: boolean;
  /** Each person gets a priority below this. */
  readonly priorities?: number;
}

const SKEW = 0.7;

export function eventJson(shape: EventShape, seed = 1): string {
  const {
    listLength,
    seats,
    placesEach,
    periods,
    friends = 0,
    classes,
    hasYears,
    priorities,
  } = shape;
  const named = (prefix: string, length: number): string[] =>
    Array.from({ length }, (_, at) => prefix + at);
  const [people, places] = [named('s', shape.people), named('p', shape.places)];
  const sizes = { agents: people.length, receivers: places.length, listLength };
  const { choices } = generate({ model: 'one-sided', seed, skew: SKEW, ...sizes });
  const random = seededRandom(seed);
  const each = (names: readonly string[], of: (at: number) => unknown): object =>
    Object.fromEntries(names.map((name, at) => [name, of(at)]));
  const listOf = (person: number): string[] => {
    const start = listLength * (person < 2 * friends ? person - (person % 2) : person);
    return Array.from(
      choices.subarray(start, start + listLength),
      (agent) => places[agent - people.length],
    );
  };
  const restricted = places.filter((_, at) => at % 3 === 1);
  return JSON.stringify({
    groups: { people: each(people, listOf), places },
    capacities: {
      people: placesEach && each(people, () => placesEach),
      places: each(places, () => seats[1]),
    },
    ...(seats[0] > 0 && {
      lowerQuotas: { places: each(places, () => seats[0]) },
      mayClose: places,
    }),
    periods: periods && each(named('period ', periods), () => ({ places })),
    together: Array.from({ length: friends }, (_, at) => people.slice(2 * at, 2 * at + 2)),
    traits: {
      class: classes && each(people, (at) => (at < 2 * friends ? at >> 1 : at) % classes.count),
      year: hasYears && each(people, () => random(4)),
    },
    mix: classes && [{ trait: 'class', most: classes.most }],
    eligible: hasYears && each(restricted, (at) => ({ year: at % 2 === 0 ? [0, 1] : [2, 3] })),
    priorities: priorities && each(people, () => random(priorities)),
  });
}

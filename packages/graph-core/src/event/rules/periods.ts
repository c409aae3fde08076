import { InputError, quote } from '../../errors.js';
import { asArray, asEntries, asFields } from '../../model/shapes.js';
import { counted, nameList } from '../../words.js';
import { gathered, type Scene } from '../scene.js';
import { type Names, readByName, readCount, type Row, type RuleSpec } from '../spec.js';
import type { NamedTiers, Period } from '../values.js';

function readPeriod(name: string, json: unknown, names: Names, path: string): Period {
  const fields = asFields(json, path, ['places', 'capacities', 'lowerQuotas', 'lists']);
  const places = [
    ...new Set(
      asArray(fields.get('places'), path, 'its places, as an array').map((place) =>
        names.place(place, path),
      ),
    ),
  ];
  const byName = <Value>(
    field: string,
    read: (name: string, value: unknown, path: string) => [string, Value],
  ): Map<string, Value> | undefined =>
    fields.get(field) === undefined
      ? undefined
      : readByName(fields.get(field), `${path}.${field}`, read);
  const countOf = (place: string, value: unknown, at: string): [string, number] => {
    if (places.includes(names.place(place, at))) return [place, readCount(value, at)];
    throw new InputError(
      'INVALID_INSTANCE',
      `${quote(place)} is not offered in ${quote(name)}.`,
      'Add it to the places of that period.',
      { path: at },
    );
  };
  const listOf = (person: string, list: unknown, at: string): [string, NamedTiers] => [
    names.person(person, at),
    asArray(list, at, 'an array of names, best first').map((tier) =>
      [tier].flat().map((place) => names.place(place, at)),
    ),
  ];
  return {
    name,
    places,
    capacities: byName('capacities', countOf),
    lowerQuotas: byName('lowerQuotas', countOf),
    lists: byName('lists', listOf),
  };
}

/** A person is at one place at a time, and at no place twice. */
function* rowsOfPerson(person: number, scene: Scene): Generator<Row> {
  const entries = scene.entriesOf(person);
  const nameOf = (entry: number): string => scene.labelOf(scene.sessionOf(entry));
  for (const variables of gathered(entries, (entry) =>
    scene.periodOf(scene.sessionOf(entry)),
  ).values())
    yield {
      variables,
      most: 1,
      family: `periods ${person}`,
      why: (entry) => ['clash', `${nameOf(entry)} clashes with another of your places.`],
    };
  for (const variables of gathered(entries, (entry) =>
    scene.placeOf(scene.sessionOf(entry)),
  ).values())
    if (variables.length > 1)
      yield {
        variables,
        most: 1,
        why: (entry) => [
          'clash',
          `You have ${scene.placeOf(scene.sessionOf(entry))} in another period.`,
        ],
      };
}

const toObject = <Value>(byName?: ReadonlyMap<string, Value>): object | undefined =>
  byName && Object.fromEntries(byName);

/** `sessions.ts` makes a session of each place in each period, before anything else is built. */
export const periods: RuleSpec<readonly Period[]> = {
  phrase: 'periods',
  tell: (all) =>
    `${counted(all.length, 'period')} (${nameList(
      all.map(({ name }) => name),
      6,
    )})${all[0].lists ? ', each with its own choices' : ''}`,
  read: (json, names, path) =>
    asEntries(json, path, 'an object from names to periods').map(([name, period]) =>
      readPeriod(name, period, names, `${path}[${quote(name)}]`),
    ),
  write: (all) =>
    Object.fromEntries(
      all.map(({ name, places, capacities, lowerQuotas, lists }) => {
        const plain =
          lists &&
          new Map(
            Array.from(lists, ([person, tiers]) => [
              person,
              tiers.map((tier) => (tier.length > 1 ? tier : tier[0])),
            ]),
          );
        return [
          name,
          {
            places,
            capacities: toObject(capacities),
            lowerQuotas: toObject(lowerQuotas),
            lists: toObject(plain),
          },
        ];
      }),
    ),
  needsProgram: (_, scene) => scene.hasSeveralPlaces || !!scene.instance.timetable?.pins.length,
  *rows(_, scene) {
    for (let person = 0; person < scene.people; person++)
      if (scene.instance.capacities[person] > 1) yield* rowsOfPerson(person, scene);
    for (const [name, place] of scene.instance.timetable?.pins ?? [])
      for (const person of scene.sessionsOf(place).length > 0 ? scene.peopleNamed([name]) : [])
        yield {
          variables: scene
            .entriesOf(person)
            .filter((entry) => scene.placeOf(scene.sessionOf(entry)) === place),
          least: 1,
          demand: { what: `${name} is pinned to ${place}`, mend: `drop the pin of ${name}` },
          why: () => ['constraint', `The organisers gave you ${place} beforehand.`],
        };
  },
};

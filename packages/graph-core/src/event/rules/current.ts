import { quote } from '../../errors.js';
import { rankOf } from '../../model/instance.js';
import { NameIndex } from '../../model/names.js';
import type { Preferences } from '../../model/preferences.js';
import { pairsByKey } from '../../model/rules.js';
import { asArray, shapeError } from '../../model/shapes.js';
import { counted } from '../../words.js';
import { listsFrom, tiersAt } from '../lists.js';
import { gathered } from '../scene.js';
import type { RuleSpec, Stated } from '../spec.js';
import type { Current } from '../values.js';

/** A current place that its holder did not list is their last choice. */
export function withCurrentListed(preferences: Preferences): Preferences {
  const { event, offsets, choices, tied, agentCount } = preferences;
  if (!event?.current || preferences.timetable) return preferences;
  const index = new NameIndex(preferences);
  const added = gathered(
    event.current
      .map(({ person, place }) => [index.require(person, 0), index.require(place, 1)])
      .filter(
        ([person, place]) =>
          !choices.subarray(offsets[person], offsets[person + 1]).includes(place),
      ),
    ([person]) => person,
  );
  if (added.size === 0) return preferences;
  const listOf = (agent: number): number[][] => [
    ...tiersAt({ offsets, choices, tied }, agent),
    ...(added.get(agent) ?? []).map(([, place]) => [place]),
  ];
  return { ...preferences, ...listsFrom(agentCount, listOf) };
}

/** Gives each its rank. The rule lapses with a place that has withdrawn, and for someone who has a pin. */
export function rankedCurrent(all: readonly Current[], { preferences, index }: Stated): Current[] {
  const { nameOf, timetable, withdrawn, pins } = preferences;
  const gone = new Set(withdrawn);
  const pinned = new Set([
    ...[...pairsByKey(pins).values()].flatMap(([person, place]) => (gone.has(place) ? [] : person)),
    ...(timetable?.pins ?? []).map(([name]) => index.find(name, 0)),
  ]);
  return all.flatMap(({ person: name, place }) => {
    const person = index.find(name, 0);
    const isCurrent = (session: number): boolean =>
      !gone.has(session) &&
      (timetable?.sessions.get(nameOf(session))?.place ?? nameOf(session)) === place;
    const rank = 1 + tiersAt(preferences, person).findLastIndex((tier) => tier.some(isCurrent));
    return rank > 0 && !gone.has(person) && !pinned.has(person)
      ? { person: name, place, rank }
      : [];
  });
}

export const current: RuleSpec<readonly Current[]> = {
  phrase: 'current places',
  tell: (all) => `${counted(all.length, 'current place')}, which nobody gives up for a worse one`,
  read: (json, names, path) =>
    asArray(json, path, 'an array of pairs').map((pair, at) => {
      const [person, place, ...rest] = asArray(pair, `${path}[${at}]`, '[person, place]');
      if (rest.length > 0)
        throw shapeError(`${path}[${at}]`, 'exactly two names, as [person, place]', pair);
      return {
        person: names.person(person, `${path}[${at}]`),
        place: names.place(place, `${path}[${at}]`),
      };
    }),
  write: (all) => all.map(({ person, place }) => [person, place]),
  validate(all, { preferences: { capacities }, index, refuse }) {
    for (const [name, own] of gathered(all, ({ person }) => person))
      if (own.length > (capacities?.[index.find(name, 0)] ?? 1))
        refuse(
          name,
          `${quote(name)} has ${own.length} current places, which is more than they can get.`,
          'Keep one of them.',
        );
  },
  bars(all, { preferences, index }) {
    const worse = new Map<number, number[]>();
    for (const { person: name, rank } of all) {
      const person = index.find(name, 0);
      if ((preferences.capacities?.[person] ?? 1) === 1)
        worse.set(person, tiersAt(preferences, person).slice(rank).flat());
    }
    return (person, place) =>
      worse.get(person)?.includes(place)
        ? ['constraint', 'It would be worse than your current place.']
        : undefined;
  },
  needsProgram: (all, scene) =>
    scene
      .peopleNamed(all.map(({ person }) => person))
      .some((person) => scene.instance.capacities[person] > 1),
  *rows(all, scene) {
    for (const [name, own] of gathered(all, ({ person }) => person))
      for (const person of scene.peopleNamed([name]))
        for (const { place, rank = 0 } of own) {
          const label = scene.labelOf(person);
          yield {
            variables: scene
              .entriesOf(person)
              .filter((entry) => rankOf(scene.instance, entry) <= rank),
            least: own.filter((other) => (other.rank ?? 0) <= rank).length,
            demand: {
              what: `${label} must keep ${place} or do better`,
              mend: `take away the current place of ${label}`,
            },
          };
        }
  },
};

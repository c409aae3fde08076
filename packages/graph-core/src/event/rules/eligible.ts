import { asArray, asName } from '../../model/shapes.js';
import { forPeople } from '../../model/shown-names.js';
import { counted } from '../../words.js';
import { range } from '../scene.js';
import { readByName, type RuleSpec } from '../spec.js';
import { requireTrait, traitKey, traitValues } from '../traits.js';
import type { EventRules } from '../values.js';

export const eligible: RuleSpec<NonNullable<EventRules['eligible']>> = {
  phrase: 'places that are open only to some',
  worksWhenBothRank: true,
  tell: (byPlace) => `${counted(byPlace.size, 'place')} open only to some`,
  read: (json, names, path) =>
    readByName(json, path, (place, byTrait, at) => [
      names.place(place, path),
      readByName(byTrait, at, (trait, values, inner) => [
        trait,
        asArray(values, inner, 'an array of values').map((value) => asName(value, inner)),
      ]),
    ]),
  write: (byPlace) =>
    Object.fromEntries(
      Array.from(byPlace, ([place, byTrait]) => [place, Object.fromEntries(byTrait)]),
    ),
  validate(byPlace, stated) {
    for (const [place, byTrait] of byPlace)
      for (const trait of byTrait.keys()) requireTrait(stated, trait, place);
  },
  bars(byPlace, { preferences }) {
    const { agentCount, nameOf, timetable } = preferences;
    const traits = new Set([...byPlace.values()].flatMap((byTrait) => [...byTrait.keys()]));
    const valuesBy = new Map(
      Array.from(traits, (trait) => [trait, traitValues(preferences, trait) ?? []]),
    );
    const testsOf = range(0, agentCount).map((agent) => {
      const byTrait =
        agent < preferences.groups[0].end
          ? []
          : byPlace.get(timetable?.sessions.get(nameOf(agent))?.place ?? nameOf(agent));
      return Array.from(byTrait ?? [], ([trait, values]) => ({
        trait,
        own: valuesBy.get(trait) ?? [],
        open: new Set(values.map(traitKey)),
      }));
    });
    return (person, place) => {
      const failed = testsOf[place].find(({ own, open }) => !open.has(own[person]));
      return (
        failed && [
          'not-eligible',
          `${forPeople(preferences).nameOf(place)} is not open to your ${failed.trait.toLowerCase()}.`,
        ]
      );
    };
  },
  needsProgram: () => false,
};

import type { Preferences } from '../../model/preferences.js';
import { pairsByKey } from '../../model/rules.js';
import { asArray, asName } from '../../model/shapes.js';
import { forPeople } from '../../model/shown-names.js';
import { counted } from '../../words.js';
import { range } from '../scene.js';
import { readByName, type RuleSpec, type Stated } from '../spec.js';
import { requireTrait, traitKey, traitValues } from '../traits.js';
import type { EventRules } from '../values.js';

type Eligible = NonNullable<EventRules['eligible']>;

/** Gives the trait, in lower case, for which a place is not open to a person. */
function missingTraits(
  byPlace: Eligible,
  preferences: Preferences,
): (person: number, place: number) => string | undefined {
  const { agentCount, groups, nameOf, timetable } = preferences;
  const traits = new Set([...byPlace.values()].flatMap((byTrait) => [...byTrait.keys()]));
  const valuesBy = new Map(
    Array.from(traits, (trait) => [trait, traitValues(preferences, trait) ?? []]),
  );
  const testsOf = range(0, agentCount).map((agent) => {
    const byTrait =
      agent < groups[0].end
        ? []
        : byPlace.get(timetable?.sessions.get(nameOf(agent))?.place ?? nameOf(agent));
    return Array.from(byTrait ?? [], ([trait, values]) => ({
      trait: trait.toLowerCase(),
      own: valuesBy.get(trait) ?? [],
      open: new Set(values.map(traitKey)),
    }));
  });
  return (person, place) => testsOf[place].find(({ own, open }) => !open.has(own[person]))?.trait;
}

/** A pin that leaves the period open counts for each session of its place. */
function pinsIn({
  preferences: { pins = [], timetable },
  index,
}: Stated): Map<string, [number, number]> {
  const open = (timetable?.pins ?? []).flatMap(([person, pinned]) =>
    [...(timetable?.sessions ?? [])].flatMap(([session, { place }]) =>
      place === pinned ? [index.find(person, 0), index.find(session, 1)] : [],
    ),
  );
  return pairsByKey([...pins, ...open]);
}

export const eligible: RuleSpec<Eligible> = {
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
    const { preferences, warn } = stated;
    const [{ nameOf }, missingTrait] = [
      forPeople(preferences),
      missingTraits(byPlace, preferences),
    ];
    for (const [person, place] of pinsIn(stated).values()) {
      const trait = missingTrait(person, place);
      if (trait)
        warn(
          `${nameOf(place)} is not open to the ${trait} of ${nameOf(person)}, but a pin makes an exception.`,
        );
    }
  },
  bars(byPlace, stated) {
    const { preferences } = stated;
    const [missingTrait, pins] = [missingTraits(byPlace, preferences), pinsIn(stated)];
    return (person, place) => {
      const trait = missingTrait(person, place);
      return trait === undefined || (pins.size > 0 && pins.has([person, place].join()))
        ? undefined
        : ['not-eligible', `${forPeople(preferences).nameOf(place)} is not open to your ${trait}.`];
    };
  },
  needsProgram: () => false,
};

// The rules of an event. JSON, validation, features and the program's rows all come from this record.
import { advice, setting } from '../advice.js';
import { InputError } from '../errors.js';
import type { Instance } from '../model/instance.js';
import { NameIndex } from '../model/names.js';
import type { Preferences, Roster } from '../model/preferences.js';
import { asName } from '../model/shapes.js';
import { hasSupervisors } from '../model/supervisors.js';
import { apart } from './rules/apart.js';
import { current, rankedCurrent } from './rules/current.js';
import { eligible } from './rules/eligible.js';
import { mayClose } from './rules/may-close.js';
import { mix } from './rules/mix.js';
import { periods } from './rules/periods.js';
import { priorities } from './rules/priorities.js';
import { together } from './rules/together.js';
import { sceneOf } from './scene.js';
import type { Obstacle, RuleSpec, Stated } from './spec.js';
import { writeTraits } from './traits.js';
import type { EventRules } from './values.js';

type Specs = { readonly [Name in keyof EventRules]-?: RuleSpec<NonNullable<EventRules[Name]>> };

export const EVENT_RULES: Specs = {
  periods,
  mayClose,
  together,
  apart,
  eligible,
  mix,
  priorities,
  current,
};

export type RuleName = keyof EventRules;

export const RULE_NAMES = Object.keys(EVENT_RULES) as RuleName[];

const sizeOf = (value: EventRules[RuleName] = []): number =>
  'size' in value ? value.size : value.length;

/** How many items each stated rule has. Undefined if there is none. */
export const ruleSizes = (event?: EventRules): Partial<Record<RuleName, number>> | undefined =>
  event && Object.fromEntries(rulesIn(event).map(([name]) => [name, sizeOf(event[name])]));

/** The rules that are stated, each with its spec. An empty one is none. */
export function rulesIn(
  event: EventRules = {},
): [name: RuleName, spec: RuleSpec<unknown>, value: unknown][] {
  return RULE_NAMES.flatMap((name) => {
    const value = event[name];
    return sizeOf(value)
      ? [[name, EVENT_RULES[name], value] as [RuleName, RuleSpec<unknown>, unknown]]
      : [];
  });
}

/** Reads the fields of instance JSON that are rules of an event. Undefined if there is none. */
export function readEvent(
  fields: ReadonlyMap<string, unknown>,
  roster: Roster,
  index: NameIndex,
): EventRules | undefined {
  const nameIn =
    (group: number) =>
    (value: unknown, path: string): string =>
      roster.nameOf(index.require(asName(value, path), group, { path }));
  const names = { person: nameIn(0), place: nameIn(roster.groups.length - 1) };
  const given = RULE_NAMES.filter((name) => (fields.get(name) ?? null) !== null);
  return given.length > 0
    ? Object.fromEntries(
        given.map((name) => [name, EVENT_RULES[name].read(fields.get(name), names, name)]),
      )
    : undefined;
}

/** The same fields, as plain JSON. */
export function writeEvent(preferences: Preferences): [field: string, json: unknown][] {
  const traits = writeTraits(preferences);
  const rules = rulesIn(preferences.event).map(([name, spec, value]): [string, unknown] => [
    name,
    spec.write(value),
  ]);
  return traits ? [['traits', traits], ...rules] : rules;
}

function statedFor(
  name: RuleName,
  preferences: Preferences,
  index: NameIndex,
  warnings: string[],
): Stated {
  const refuse: Stated['refuse'] = (about, problem, mend) => {
    throw new InputError(
      'INVALID_CONSTRAINT',
      problem,
      mend,
      preferences.placeOfRule?.(name, about) ?? { path: name },
    );
  };
  return { preferences, index, refuse, warn: (sentence) => void warnings.push(sentence) };
}

/** Checks the rules against the lists, which must have their sessions, and gives them as the instance keeps them. */
export function settledEvent(preferences: Preferences, warnings: string[]): EventRules | undefined {
  const rules = rulesIn(preferences.event);
  if (rules.length === 0) return undefined;
  const isOneSided = preferences.places && !hasSupervisors(preferences);
  const refused = rules.find(
    ([, spec]) => !isOneSided && !(spec.worksWhenBothRank && preferences.groups.length === 2),
  );
  if (refused) {
    const [{ groups }, problem] = [
      preferences,
      `The rule ${refused[0]} (${refused[1].phrase}) works only when one side ranks.`,
    ];
    const voters =
      groups.length === 2
        ? advice`, or let one side rank alone with ${setting('voters', groups[0].name)}`
        : '';
    throw new InputError('UNSUPPORTED', problem, advice`Leave it out${voters}.`);
  }
  const index = new NameIndex(preferences);
  for (const [name, spec, value] of rules)
    spec.validate?.(value, statedFor(name, preferences, index, warnings));
  const event: EventRules = Object.fromEntries(rules.map(([name, , value]) => [name, value]));
  return event.current
    ? {
        ...event,
        current: rankedCurrent(event.current, statedFor('current', preferences, index, warnings)),
      }
    : event;
}

/** Tells why the rules bar a pair of the stated lists, if they do. */
export function barsOf(
  preferences: Preferences,
  event?: EventRules,
): ((person: number, place: number) => Obstacle | undefined) | undefined {
  const barring = rulesIn(event).filter(([, spec]) => 'bars' in spec);
  if (barring.length === 0) return undefined;
  const index = new NameIndex(preferences);
  const tests = barring.flatMap(
    ([name, spec, value]) => spec.bars?.(value, statedFor(name, preferences, index, [])) ?? [],
  );
  return (person, place) =>
    tests.reduce<Obstacle | undefined>((found, test) => found ?? test(person, place), undefined);
}

/** The pairs that the rules bar, two items each. */
export function barredPairs(preferences: Preferences, event?: EventRules): number[] {
  const [{ offsets, choices, groups }, barOf, pairs] = [
    preferences,
    barsOf(preferences, event),
    [] as number[],
  ];
  for (let person = 0; barOf && person < groups[0].end; person++)
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++)
      if (barOf(person, choices[entry])) pairs.push(person, choices[entry]);
  return pairs;
}

/** The rules that the flows cannot follow in this instance. */
export function hardRulesOf(instance: Instance): RuleName[] {
  return rulesIn(instance.event).flatMap(([name, spec, value]) =>
    spec.needsProgram(value, sceneOf(instance)) ? name : [],
  );
}

/** The rules in a sentence, or nothing if there are none. */
export function eventWords(event?: EventRules, withdrawn: readonly string[] = []): string[] {
  const told = rulesIn(event).map(([, spec, value]) => spec.tell(value, withdrawn));
  return told.length > 0 ? [`Rules of the event: ${told.join('; ')}.`] : [];
}

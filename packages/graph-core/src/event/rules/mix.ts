import { quote } from '../../errors.js';
import { asArray, asFields, asName } from '../../model/shapes.js';
import { counted, nameList } from '../../words.js';
import { gathered, type Scene } from '../scene.js';
import { mostSeatsIn, type Names, type Obstacle, readCount, type RuleSpec } from '../spec.js';
import { requireTrait, traitKey, traitValues } from '../traits.js';
import type { Mix } from '../values.js';

/** One bound, on the people of one value in one session. */
export interface Share {
  readonly rule: Mix;
  readonly session: number;
  readonly value: string;
  readonly entries: readonly number[];
}

export function* sharesIn(rules: readonly Mix[], scene: Scene): Generator<Share> {
  for (const rule of rules) {
    const values = traitValues(scene.instance, rule.trait) ?? [];
    const bounded =
      rule.value === undefined ? new Set(values.filter(Boolean)) : new Set([traitKey(rule.value)]);
    for (const session of rule.places?.flatMap((place) => scene.sessionsOf(place)) ??
      scene.sessions) {
      const byValue = gathered(
        scene.applicantsOf(session),
        (entry) => values[scene.personOf(entry)],
      );
      for (const value of rule.least ? bounded : byValue.keys())
        if (bounded.has(value)) yield { rule, session, value, entries: byValue.get(value) ?? [] };
    }
  }
}

/** Upper bounds on one trait make each place a pool of one hidden place for each value. */
const isFlowMix = (rules: readonly Mix[]): boolean =>
  rules.every(({ least, trait }) => !least && traitKey(trait) === traitKey(rules[0].trait));

function readMix(json: unknown, names: Names, path: string): Mix {
  const fields = asFields(json, path, ['trait', 'least', 'most', 'value', 'places']);
  const optional = <Value>(
    field: string,
    read: (value: unknown, path: string) => Value,
  ): Value | undefined =>
    fields.get(field) === undefined ? undefined : read(fields.get(field), `${path}.${field}`);
  return {
    trait: asName(fields.get('trait'), `${path}.trait`),
    least: optional('least', readCount),
    most: optional('most', readCount),
    value: optional('value', asName),
    places: optional('places', (value, at) =>
      asArray(value, at, 'an array of places').map((name) => names.place(name, at)),
    ),
  };
}

/** As in "at most 4 of each class". */
function boundWords({ least, most, value, trait }: Mix): string {
  const bounds = [least && `at least ${least}`, most !== undefined && `at most ${most}`];
  return `${bounds.filter(Boolean).join(' and ') || 'any number'} of ${value ?? `each ${trait}`}`;
}

export const mix: RuleSpec<readonly Mix[]> = {
  phrase: 'a mix',
  tell: (rules) =>
    rules
      .map((rule) => `${boundWords(rule)} in ${rule.places ? nameList(rule.places, 4) : 'a place'}`)
      .join('; '),
  read: (json, names, path) =>
    asArray(json, path, 'an array of bounds').map((each, at) =>
      readMix(each, names, `${path}[${at}]`),
    ),
  write: (rules) => rules,
  validate(rules, stated) {
    for (const { trait, least = 0, most = Infinity, value } of rules) {
      requireTrait(stated, trait, trait);
      if (least > most)
        stated.refuse(
          trait,
          `The mix of ${quote(trait)} asks for at least ${least} and at most ${most}.`,
          'Change one of the two.',
        );
      const values = new Set(traitValues(stated.preferences, trait)?.filter(Boolean));
      const needed = least * (value === undefined ? values.size : 1);
      if (needed > mostSeatsIn(stated.preferences))
        stated.warn(
          `The mix of ${quote(trait)} needs ${counted(needed, 'person', 'people')} in a place, and none has so many seats.`,
        );
      if (value !== undefined && !values.has(traitKey(value)))
        stated.refuse(
          trait,
          `Nobody has ${quote(value)} as their ${quote(trait)}.`,
          'Mend the spelling, or drop the rule.',
        );
    }
  },
  needsProgram(rules, scene) {
    const pinned = new Set(scene.pinned);
    const isOverfull = ({ rule, entries }: Share): boolean =>
      entries.filter((entry) => pinned.has(entry)).length > (rule.most ?? Infinity);
    // Only the program can tell which pins are to blame.
    return !isFlowMix(rules) || (pinned.size > 0 && [...sharesIn(rules, scene)].some(isOverfull));
  },
  *rows(rules, scene) {
    const demands = new Map(
      rules.map((rule) => [
        rule,
        { what: `a place takes ${boundWords(rule)}`, mend: `loosen the mix of ${rule.trait}` },
      ]),
    );
    for (const { rule, session, value, entries } of sharesIn(rules, scene)) {
      const [{ least, most, trait }, name, demand] = [
        rule,
        scene.labelOf(session),
        demands.get(rule),
      ];
      const family = `mix ${rules.indexOf(rule)} ${value} ${scene.placeOf(session)}`;
      const full = (): Obstacle => [
        'mix',
        `The seats of your ${trait.toLowerCase()} at ${name} were taken.`,
      ];
      const short = (): Obstacle => [
        'mix',
        `${name} would then lack its mix by ${trait.toLowerCase()}.`,
      ];
      if (most !== undefined) yield { variables: entries, most, family, demand, why: full };
      if (least)
        yield {
          variables: [...entries, scene.runs(session)],
          factors: [...entries.map(() => 1), -least],
          least: 0,
          family: `least ${family}`,
          demand,
          why: short,
        };
    }
  },
};

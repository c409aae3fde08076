// Sets and undoes the rules of an event.
import { counted, quote } from '@popmatch/graph-core/text';
import { type Edit, onTables, refuse, tiersWith } from './edits.js';
import type { InPeriod, Row, Rule, Seat, Side, Tiers } from './model.js';
import { keyOfRule, present, sessionsOf } from './rows.js';

const MOST_PERIODS = 100;

/** The list that stands for a person's lists for all periods. */
export const jointList = (periods: readonly InPeriod[]): Tiers =>
  tiersWith(
    periods.flatMap(({ choices = [] }) => choices),
    (name) => name,
  );

/** If there are as many as before and the order is not all that changed, they are the old ones renamed. */
export function setPeriods(names: readonly string[]): Edit {
  return ({ tables, before, told, ...rest }) => {
    if (new Set(names).size < names.length || names.length > MOST_PERIODS)
      refuse('The periods are not valid.', `Give up to ${MOST_PERIODS} different names.`);
    const old = tables.periods ?? [];
    const newName = (name: string): string | undefined => {
      const heir = old.length === names.length ? names[old.indexOf(name)] : undefined;
      return names.includes(name) ? name : heir && !old.includes(heir) ? heir : undefined;
    };
    const follow = (row: Row): Row => {
      if (!row.periods) return row;
      if (names.length === 0) return { ...row, periods: undefined };
      const periods = row.periods.flatMap((each) => {
        const name = newName(each.name);
        return name === undefined ? [] : { ...each, name };
      });
      return { ...row, periods, ...(row.choices && { choices: jointList(periods) }) };
    };
    const moved = ([a, b, period]: Seat): Seat =>
      period === undefined ? [a, b] : [a, b, newName(period) ?? period];
    return {
      ...rest,
      tables: {
        ...tables,
        periods: names.length > 0 ? names : undefined,
        people: tables.people.map(follow),
        places: tables.places.map(follow),
      },
      before: before.map(moved),
      told: told?.map(moved),
    };
  };
}

/** Gives every row of a side the same value of some fields. */
export const setForAll = (side: Side, fields: Partial<Row>): Edit =>
  onTables((tables) => ({ [side]: tables[side].map((row) => ({ ...row, ...fields })) }));

/** It overrules what single rows said. Without a number, each gets one place in each period. */
export const setPlacesEach = (placesEach?: number): Edit =>
  onTables(({ people }) => {
    if (placesEach === 0) refuse('Each must get at least one place.', 'Give a number from 1.');
    return { placesEach, people: people.map((row) => ({ ...row, seats: undefined })) };
  });

/** Two people are kept together or apart, and not both. */
export const setCompany = (is: 'together' | 'apart', people: readonly string[]): Edit =>
  onTables((tables) => {
    const rule = { is, people, places: [] };
    if (new Set(people).size < 2) refuse('These are not two people.', 'Pick somebody else.');
    const sessions = present(tables.places).flatMap((row) => sessionsOf(tables, row));
    if (is === 'together' && sessions.every(({ seats }) => seats < people.length))
      refuse(`No place has ${counted(people.length, 'seat')}.`, 'Add seats first.');
    const isReplaced = (old: Rule): boolean =>
      (old.is === 'together' || old.is === 'apart') &&
      keyOfRule({ ...old, is }) === keyOfRule(rule);
    return { rules: [...tables.rules.filter((old) => !isReplaced(old)), rule] };
  });

/** Bounds the people of each value of a trait, in every session. With neither bound, the rule goes. */
export const setMix = (trait: string, least?: number, most?: number): Edit =>
  onTables(({ rules }) => {
    if ((least ?? 0) > (most ?? Infinity))
      refuse(`For ${quote(trait)}, the least is above the most.`, 'Change one of the two.');
    const others = rules.filter((rule) => !isPlainMix(rule, trait));
    const rule = { is: 'mix', people: [], places: [], mix: { trait, least, most } } as const;
    return { rules: least || most !== undefined ? [...others, rule] : others };
  });

export const isPlainMix = ({ mix, places }: Rule, trait: string): boolean =>
  mix?.trait === trait && mix.value === undefined && places.length === 0;

/** Without a place, the person has none to keep. */
export const setCurrent = (person: string, place?: string): Edit =>
  onTables(({ rules }) => {
    const own = rules.filter(({ is, people }) => is === 'current' && people[0] === person);
    if (own[0]?.places[0] === place) return {};
    const rule =
      place === undefined ? [] : [{ is: 'current', people: [person], places: [place] } as const];
    return { rules: [...rules.filter((each) => !own.includes(each)), ...rule] };
  });

// The changes that a coordinator can make. Each gives new data, or throws an error that says why not.
import { InputError } from '@popmatch/graph-core';
import { asShown } from '@popmatch/graph-core/internal/messages';
import { counted, quote } from '@popmatch/graph-core/text';
import type { Pending, Plan, Row, Rule, Seat, Side, Tables, Tiers } from './model.js';
import {
  byName,
  chosenBy,
  keyOfRule,
  pairRule,
  placesWanted,
  seatsOn,
  sessionsOf,
  survives,
} from './rows.js';

/** A setup, with the earlier pairs that must follow a change of names. */
export type Draft = Omit<Pending, 'way'>;

export type Edit = (draft: Draft) => Draft;

export function refuse(problem: string, mend: string): never {
  throw new InputError('INVALID_INSTANCE', problem, mend);
}

export const onTables =
  (change: (tables: Tables) => Partial<Tables>): Edit =>
  (draft) => ({ ...draft, tables: { ...draft.tables, ...change(draft.tables) } });

export const withPlan =
  (change: Partial<Plan>): Edit =>
  (draft) => ({ ...draft, plan: { ...draft.plan, ...change } });

export const inTurn =
  (...edits: readonly Edit[]): Edit =>
  (draft) =>
    edits.reduce((so, edit) => edit(so), draft);

/** Each name once, where it first stands. `newName` gives undefined for one that goes. */
export function tiersWith(tiers: Tiers, newName: (name: string) => string | undefined): Tiers {
  const seen = new Set<string>();
  const isFresh = (name: string): boolean => seen.size < seen.add(name).size;
  return tiers
    .map((tier) => tier.flatMap((name) => newName(name) ?? []).filter(isFresh))
    .filter((tier) => tier.length > 0);
}

/** The tables in which all mentions of one side have their new names. Untouched rows stay the same objects. */
export function withMentions(
  tables: Tables,
  side: Side,
  newName: (name: string) => string | undefined,
): Tables {
  const isTouched = (names: readonly string[] = []): boolean =>
    names.some((name) => newName(name) !== name);
  const rowsOn = (own: Side): Row[] =>
    tables[own].map((row) => {
      if (chosenBy(tables, own) === side && row.choices?.some(isTouched))
        return {
          ...row,
          choices: tiersWith(row.choices, newName),
          periods: row.periods?.map((each) => ({
            ...each,
            choices: tiersWith(each.choices ?? [], newName),
          })),
        };
      return side === 'places' && row.members && isTouched(row.members)
        ? { ...row, members: tiersWith([row.members], newName).flat() }
        : row;
    });
  const rules = tables.rules.flatMap((rule) => {
    if (side === 'supervisors' || !isTouched(rule[side])) return rule;
    const rest = { ...rule, [side]: rule[side].flatMap((name) => newName(name) ?? []) };
    return survives(rule, rest) ? rest : [];
  });
  return {
    ...tables,
    people: rowsOn('people'),
    places: rowsOn('places'),
    supervisors: rowsOn('supervisors'),
    rules,
  };
}

function renamed(side: Side, from: string, to: string): Edit {
  const newName = (name: string): string => (name === from ? to : name);
  return ({ tables, before, told, ...rest }) => {
    const follow = ([a, b, ...period]: Seat): Seat => [
      side === 'people' ? newName(a) : a,
      side === chosenBy(tables, 'people') ? newName(b) : b,
      ...period,
    ];
    return {
      ...rest,
      tables: withMentions(tables, side, newName),
      before: before.map(follow),
      told: told?.map(follow),
    };
  };
}

const changeRow = (side: Side, name: string, change: (row: Row) => Partial<Row>): Edit =>
  onTables((tables) => ({
    [side]: tables[side].map((row) => (row.name === name ? { ...row, ...change(row) } : row)),
  }));

function requireSound(tables: Tables, side: Side, row: Row, old?: string): void {
  const { name, choices = [], members = [], minimum = 0 } = row;
  const { seats = side === 'supervisors' ? Infinity : 1 } = row;
  const keyOf = (text: string): string => asShown(text).toLowerCase();
  if (name === '') refuse('The name is empty.', 'Type one.');
  if (
    name !== old &&
    tables[side].some((other) => other.name !== old && keyOf(other.name) === keyOf(name))
  )
    refuse(
      `There is a ${quote(asShown(name))} already.`,
      side === 'places' ? 'Give another name, or merge the two.' : 'Give another name.',
    );
  for (const each of side === 'places' ? sessionsOf(tables, row) : [{ seats, minimum }])
    if (each.minimum > each.seats)
      refuse(
        `The minimum of ${each.minimum} is above the ${counted(each.seats, 'seat')}.`,
        'Lower it, or add seats.',
      );
  const [known, places] = [byName(tables[chosenBy(tables, side)]), byName(tables.places)];
  const stranger =
    choices.flat().find((each) => !known.has(each)) ?? members.find((each) => !places.has(each));
  if (stranger !== undefined)
    refuse(`There is no ${quote(stranger)}.`, 'Pick a name from the list, or add it first.');
}

/** Adds a row, or with `old` replaces the one of that name. */
export function putRow(side: Side, typed: Row, old?: string): Edit {
  const row = {
    ...typed,
    name: typed.name.trim(),
    choices: typed.choices && tiersWith(typed.choices, (name) => name),
  };
  return (draft) => {
    requireSound(draft.tables, side, row, old);
    if (old === undefined)
      return onTables((tables) => ({ [side]: [...tables[side], { ...row, byHand: 'added' }] }))(
        draft,
      );
    const put = changeRow(side, old, ({ byHand = 'edited', formerly = [] }) => ({
      ...row,
      byHand,
      ...(row.name !== old && { formerly: [...formerly, old], isUnconfirmed: undefined }),
    }));
    return row.name === old ? put(draft) : inTurn(put, renamed(side, old, row.name))(draft);
  };
}

export const removeRow = (side: Side, gone: string): Edit =>
  onTables((tables) => {
    const rest = { ...tables, [side]: tables[side].filter(({ name }) => name !== gone) };
    return withMentions(rest, side, (name) => (name === gone ? undefined : name));
  });

export const setWithdrawn = (side: Side, name: string, isWithdrawn: boolean): Edit =>
  changeRow(side, name, () => ({ isWithdrawn: isWithdrawn || undefined }));

export const confirmPlace = (name: string): Edit =>
  changeRow('places', name, () => ({ isUnconfirmed: undefined }));

/** Whoever chose `from` has then chosen `into`, which gets `seats` if they are given. */
export function mergePlaces(from: string, into: string, seats?: number): Edit {
  return (draft) => {
    const [lost, kept] = [from, into].map((name) => byName(draft.tables.places).get(name));
    if (!lost || !kept || lost === kept)
      refuse('These are not two places.', 'Pick another to merge with.');
    const formerly = [...(kept.formerly ?? []), ...(lost.formerly ?? []), from];
    const own = seats !== undefined &&
      seats !== (kept.seats ?? 1) && { seats, byHand: kept.byHand ?? ('edited' as const) };
    requireSound(draft.tables, 'places', { ...kept, ...own }, into);
    // The place must not come under the supervisor of the other as well.
    const leave = onTables(({ places, supervisors }) => ({
      places: places.filter((row) => row !== lost),
      supervisors: supervisors.map((row) => ({
        ...row,
        members: row.members?.filter((name) => name !== from),
      })),
    }));
    const keep = changeRow('places', into, () => ({ ...own, formerly, isUnconfirmed: undefined }));
    // The earlier pairs keep the old place, since those who had it are moved.
    const redirect = onTables((tables) =>
      withMentions(tables, 'places', (name) => (name === from ? into : name)),
    );
    return inTurn(leave, keep, redirect)(draft);
  };
}

export const setSeats =
  (side: Side, name: string, quota: Pick<Row, 'seats' | 'minimum'>): Edit =>
  (draft) => {
    const row = byName(draft.tables[side]).get(name);
    // A number for the place holds in all its periods.
    const periods = row?.periods?.map((each) => ({ ...each, ...quota }));
    return putRow(side, { ...row, name, ...quota, periods }, name)(draft);
  };

export const seatsForEach = (seats: number): Edit =>
  onTables((tables) => ({
    places: tables.places.map((row) => {
      const minimum = Math.max(...sessionsOf(tables, row).map((each) => each.minimum));
      if (minimum > seats)
        refuse(
          `${quote(asShown(row.name))} has a minimum of ${minimum}.`,
          'Lower it first, or give more seats.',
        );
      if (sessionsOf(tables, row).every((each) => each.seats === seats)) return row;
      const periods = row.periods?.map((each) => ({ ...each, seats }));
      return { ...row, seats, periods, byHand: row.byHand ?? 'edited' };
    }),
  }));

export const removeRule = (gone: Rule): Edit =>
  onTables(({ rules }) => ({ rules: rules.filter((rule) => keyOfRule(rule) !== keyOfRule(gone)) }));

/** A pair is pinned or kept apart, and not both. A new pin replaces the old one of someone with one seat, or the one for its period. */
export const setPair = (is: 'pin' | 'exclusion', pair: Seat): Edit =>
  onTables((tables) => {
    const [rule, people] = [pairRule(is, tables, pair), byName(tables.people)];
    const isMoved = (name: string, { period }: Rule): boolean =>
      is === 'pin' &&
      rule.people.includes(name) &&
      (placesWanted(tables, people.get(name) ?? {}) === 1 ||
        (period !== undefined && period === rule.period));
    const isReplaced = (old: Rule): boolean =>
      (old.is === 'pin' || old.is === 'exclusion') &&
      (keyOfRule({ ...old, is }) === keyOfRule(rule) ||
        (old.is === 'pin' && old.people.some((name) => isMoved(name, old))));
    return { rules: [...tables.rules.filter((old) => !isReplaced(old)), rule] };
  });

/** Each gets what the other has. */
export function swap(one: string, other: string): Edit {
  return (draft) => {
    const { tables, before } = draft;
    const seats = seatsOn('people', tables, before);
    const [mine, theirs] = [one, other].map(
      (name) => seats.get(name)?.map(([, partner]) => partner) ?? [],
    );
    if (mine.length > 1 || theirs.length > 1)
      refuse('One of the two has several places.', 'Move them one by one.');
    if (mine[0] === theirs[0] || mine[0] === (tables.market === 'roommates' && other))
      refuse('A swap would change nothing for these two.', 'Pick somebody else.');
    // Someone who gives their place to one who had none must not keep it at a bystander's cost.
    const give = (name: string, [old]: string[], partner: string[]): Edit =>
      partner.length > 0 ? setPair('pin', [name, partner[0]]) : setPair('exclusion', [name, old]);
    return inTurn(give(one, mine, theirs), give(other, theirs, mine))(draft);
  };
}

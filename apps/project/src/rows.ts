// Small facts about the tables, which need no solver.
import { asShown } from '@popmatch/graph-core/internal/messages';
import {
  type Project,
  type Row,
  type Rule,
  type Seat,
  type Setup,
  type Side,
  SIDES,
  type Tables,
  type Tiers,
} from './model.js';

/** The side whose names stand in the lists of `side`. */
export const chosenBy = ({ market }: Tables, side: Side): Side =>
  side === 'people' && market !== 'roommates' ? 'places' : 'people';

export const byName = (rows: readonly Row[]): Map<string, Row> =>
  new Map(rows.map((row) => [row.name, row]));

export const present = (rows: readonly Row[]): Row[] => rows.filter((row) => !row.isWithdrawn);

/** What a sentence calls the rows of a side, as in "students". */
export function nounFor({ groups, market }: Tables, side: Side): string {
  if (side === 'supervisors') return side;
  const usual = side === 'places' && market === 'two-sided' ? 'partners' : side;
  return groups[SIDES.indexOf(side)]?.noun ?? usual;
}

export function traitValuesIn({ columns, people }: Tables, trait: string): string[] {
  const at = columns.findIndex(({ header }) => header === trait);
  return [...new Set(people.map(({ facts }) => facts?.[at] ?? ''))].filter(Boolean);
}

/** From 1, or 0 if the row does not list the name. */
export function rankIn(row: Row, name: string, period?: string): number {
  const { choices = [] } = row.periods?.find((each) => each.name === period) ?? row;
  return 1 + choices.findIndex((tier) => tier.includes(name));
}

export const placesWanted = ({ placesEach, periods }: Tables, { seats }: Partial<Row>): number =>
  Math.min(seats ?? placesEach ?? periods?.length ?? 1, periods?.length ?? Infinity);

/** Each time that a place runs. Without periods that is once, in a period with no name. */
export function sessionsOf(
  { periods }: Tables,
  { seats = 1, minimum = 0, periods: own }: Row,
): { period?: string; seats: number; minimum: number }[] {
  return (periods ?? [undefined]).flatMap((period) => {
    const then = own?.find(({ name }) => name === period);
    return own && !then
      ? []
      : { period, seats: then?.seats ?? seats, minimum: then?.minimum ?? minimum };
  });
}

/** As in "Clay (Morning)", which is also how the library names a session. */
export const seatWords = ([, partner, period]: Seat): string =>
  period === undefined ? partner : `${partner} (${period})`;

/** As in "Clay, then Judo or Film". */
export const listWords = (tiers: Tiers = []): string =>
  tiers.map((tier) => tier.map(asShown).join(' or ')).join(', then ');

export function pairRule(is: Rule['is'], { market }: Tables, [a, b, period]: Seat): Rule {
  return market === 'roommates'
    ? { is, people: [a, b], places: [] }
    : { is, people: [a], places: [b], ...(period !== undefined && { period }) };
}

export const namesOf = ({ people, places }: Rule): string[] => [...people, ...places];

/** The same for the same rule, in whichever order it has its people. */
export const keyOfRule = ({ is, people, places, mix }: Rule): string =>
  JSON.stringify([is, people.toSorted(), places, mix?.trait, mix?.value, mix?.least, mix?.most]);

/** Whether a rule still says something with only some of its names. */
export function survives(rule: Rule, { people, places }: Pick<Rule, 'people' | 'places'>): boolean {
  if (rule.is === 'together' || rule.is === 'apart') return people.length > 1;
  if (rule.is === 'mix') return places.length > 0 || rule.places.length === 0;
  return people.length + places.length === namesOf(rule).length;
}

/** A rule rests while those whom it needs have withdrawn. Someone may hold a place that is no longer offered. */
export function rulesInForce(tables: Tables): Rule[] {
  const [people, places] = [tables.people, tables.places].map((rows) => byName(present(rows)));
  const isOffered = ({ period, places: [name] }: Rule): boolean =>
    period === undefined ||
    sessionsOf(tables, places.get(name) ?? { name }).some((each) => each.period === period);
  return tables.rules.filter(isOffered).filter((rule) =>
    survives(rule, {
      people: rule.people.filter((name) => people.has(name)),
      places: rule.places.filter((name) => rule.is === 'current' || places.has(name)),
    }),
  );
}

/** A result has its voters first, who may be the places. This turns pairs from either order to the other. */
export function oriented({ tables, plan }: Setup, pairs: readonly Seat[]): readonly Seat[] {
  const isTurned = plan.voters !== undefined && plan.voters === tables.groups[1]?.name;
  return isTurned ? pairs.map(([a, b]) => [b, a]) : pairs;
}

/** The allocation, with the people first. Undefined if there is none. */
export function pairsIn(project: Setup & Pick<Project, 'result'>): readonly Seat[] | undefined {
  const { pairs, periods } = project.result ?? {};
  return (
    pairs && (periods ? pairs.map(([a, b], at) => [a, b, periods[at]]) : oriented(project, pairs))
  );
}

/** By name on one side: its seats, each with that name first. */
export function seatsOn(
  side: Side,
  { market }: Tables,
  pairs: readonly Seat[],
): Map<string, Seat[]> {
  const seats = new Map<string, Seat[]>();
  const add = (seat: Seat): void => {
    if (!seats.get(seat[0])?.push(seat)) seats.set(seat[0], [seat]);
  };
  for (const [a, b, period] of pairs) {
    if (side === 'people') add([a, b, period]);
    if ((side === 'people') === (market === 'roommates')) add([b, a, period]);
  }
  return seats;
}

/** By name on one side: its partners, each with its period if there are periods. */
export const partnersOn = (
  side: Side,
  tables: Tables,
  pairs: readonly Seat[],
): Map<string, string[]> =>
  new Map(
    Array.from(seatsOn(side, tables, pairs), ([name, seats]) => [name, seats.map(seatWords)]),
  );

export function ranks({ market, supervisors }: Tables, side: Side): boolean {
  if (side === 'supervisors') return supervisors.some(({ choices }) => choices);
  return side === 'people' || market === 'two-sided';
}

/** Only then can an event have rules other than who may come. */
export const isOneSided = (tables: Tables): boolean =>
  tables.market === 'one-sided' && !ranks(tables, 'supervisors');

/** The name itself if it is free, or else with a number after it. */
export function freeName(name: string, taken: Pick<ReadonlySet<string>, 'has'>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name} (${count})`;
  return free;
}

/** Gives the place that another was merged into, and any other name as it is. */
export function heirsIn({ places }: Tables): (name: string) => string {
  const known = byName(places);
  const heirs = new Map(
    places.flatMap(({ name, formerly = [] }) => formerly.map((old) => [old, name])),
  );
  return (name) => (known.has(name) ? name : (heirs.get(name) ?? name));
}

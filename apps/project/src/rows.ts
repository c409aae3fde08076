// Small facts about the tables, which need no solver.
import { asShown } from '@popmatch/graph-core/internal/messages';
import type { Pair } from 'popmatch';
import {
  type Project,
  type Row,
  type Rule,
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

/** From 1, or 0 if the row does not list the name. */
export const rankIn = ({ choices = [] }: Row, name: string): number =>
  1 + choices.findIndex((tier) => tier.includes(name));

/** As in "Clay, then Judo or Film". */
export const listWords = (tiers: Tiers = []): string =>
  tiers.map((tier) => tier.map(asShown).join(' or ')).join(', then ');

export function pairRule(is: Rule['is'], { market }: Tables, [a, b]: readonly string[]): Rule {
  return market === 'roommates'
    ? { is, people: [a, b], places: [] }
    : { is, people: [a], places: [b] };
}

export const namesOf = ({ people, places }: Rule): string[] => [...people, ...places];

/** The same for the same rule, in whichever order it has its people. */
export const keyOfRule = ({ is, people, places }: Rule): string =>
  JSON.stringify([is, people.toSorted(), places]);

/** A rule rests while someone whom it names has withdrawn. */
export function rulesInForce(tables: Tables): Rule[] {
  const [people, places] = [tables.people, tables.places].map((rows) => byName(present(rows)));
  return tables.rules.filter(
    (rule) =>
      rule.people.every((name) => people.has(name)) &&
      rule.places.every((name) => places.has(name)),
  );
}

/** A result has its voters first, who may be the places. This turns pairs from either order to the other. */
export function oriented({ tables, plan }: Setup, pairs: readonly Pair[]): readonly Pair[] {
  const isTurned = plan.voters !== undefined && plan.voters === tables.groups[1]?.name;
  return isTurned ? pairs.map(([a, b]) => [b, a]) : pairs;
}

/** The allocation, with the people first. Undefined if there is none. */
export const pairsIn = (project: Setup & Pick<Project, 'result'>): readonly Pair[] | undefined =>
  project.result?.pairs && oriented(project, project.result.pairs);

/** By name on one side: its partners. */
export function partnersOn(
  side: Side,
  { market }: Tables,
  pairs: readonly Pair[],
): Map<string, string[]> {
  const partners = new Map<string, string[]>();
  const add = (name: string, partner: string): void => {
    if (!partners.get(name)?.push(partner)) partners.set(name, [partner]);
  };
  for (const [a, b] of pairs) {
    if (side === 'people') add(a, b);
    if ((side === 'people') === (market === 'roommates')) add(b, a);
  }
  return partners;
}

export function ranks({ market, supervisors }: Tables, side: Side): boolean {
  if (side === 'supervisors') return supervisors.some(({ choices }) => choices);
  return side === 'people' || market === 'two-sided';
}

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

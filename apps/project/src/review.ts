// What looks wrong in the tables, all of it at once, before anything is solved.
import { asShown, nearKey, typoDistance } from '@popmatch/graph-core/internal/messages';
import { counted, figure, nameList, quote } from '@popmatch/graph-core/text';
import {
  confirmPlace,
  type Edit,
  mergePlaces,
  putRow,
  removeRow,
  removeRule,
  setSeats,
  setWithdrawn,
} from './edits.js';
import type { Row, Setup, Tables } from './model.js';
import {
  byName,
  chosenBy,
  isOneSided,
  nounFor,
  placesWanted,
  present,
  rulesInForce,
  sessionsOf,
} from './rows.js';
import { ruleWords } from './rule-words.js';

export interface Concern {
  readonly problem: string;
  /** `asks` must be settled or waved through before allocating. `stops` leaves no allocation. */
  readonly weight: 'stops' | 'asks' | 'tells';
  readonly mends: readonly { readonly label: string; readonly edit: Edit }[];
}

/** The pairs of names that may be compared in the search for typos. */
const COMPARISONS = 200_000;
const MOST_OF_A_KIND = 50;

const shown = ({ name }: Row): string => quote(asShown(name));

/** By place: how many put it first, and how many list it at all. */
export function demandIn(tables: Tables): Map<string, { firsts: number; listers: number }> {
  const demand = new Map(tables.places.map(({ name }) => [name, { firsts: 0, listers: 0 }]));
  for (const { choices = [] } of present(tables.people))
    for (const [at, tier] of choices.entries())
      for (const counts of tier.flatMap((name) => demand.get(name) ?? []))
        [counts.firsts, counts.listers] = [counts.firsts + Number(at === 0), counts.listers + 1];
  return demand;
}

function typos(tables: Tables, listersOf: (row: Row) => number): Concern[] {
  const places = present(tables.places).sort((a, b) => listersOf(a) - listersOf(b));
  const keys = places.map(({ name }) => nearKey(name));
  return places.slice(0, COMPARISONS / places.length).flatMap((row, at) => {
    const isMeant = (other: Row, index: number): boolean =>
      (index > at || !other.isUnconfirmed) &&
      typoDistance(keys[at], keys[index]) < Infinity &&
      (listersOf(row) <= 3 || 3 * listersOf(row) <= listersOf(other));
    const meant = row.isUnconfirmed && places.findLast(isMeant);
    if (!meant) return [];
    const mends = [
      { label: `Use ${asShown(meant.name)}`, edit: mergePlaces(row.name, meant.name) },
      { label: `Keep ${asShown(row.name)}`, edit: confirmPlace(row.name) },
    ];
    const problem = `${shown(row)}, chosen ${counted(listersOf(row), 'time')}, may be a typo for ${shown(meant)}.`;
    return { problem, weight: 'asks', mends };
  });
}

/** Two rows whose names differ only in their spelling, or that have one email address. */
function secondAnswers({ people }: Tables): Concern[] {
  const earlier = new Map<string, Row>();
  return present(people).flatMap((row) => {
    const mails = row.facts?.filter((fact) => fact.includes('@')) ?? [];
    const keys = [
      nearKey(row.name).split(' ').sort().join(),
      ...mails.map((mail) => mail.toLowerCase()),
    ].filter(Boolean);
    const first = keys.map((key) => earlier.get(key)).find(Boolean);
    for (const key of keys) earlier.set(key, row);
    if (!first) return [];
    const mends = [first, row].map(({ name }) => ({
      label: `Remove ${asShown(name)}`,
      edit: removeRow('people', name),
    }));
    return {
      problem: `${shown(first)} and ${shown(row)} may be one person who answered twice.`,
      weight: 'tells',
      mends,
    };
  });
}

/** How many must come to a place, in all its periods. */
const neededAt = (tables: Tables, row: Row): number =>
  row.mayClose ? 0 : sessionsOf(tables, row).reduce((sum, { minimum }) => sum + minimum, 0);

function shortMinimums({ tables, plan }: Setup): Concern[] {
  const people = present(tables.people);
  const pins = rulesInForce(tables).filter(({ is }) => is === 'pin' || is === 'current');
  const willingFor = (places: readonly string[]): number =>
    people.filter(
      ({ choices = [] }) =>
        plan.unlistedLast ?? choices.some((tier) => tier.some((name) => places.includes(name))),
    ).length + pins.filter((pin) => places.includes(pin.places[0])).length;
  const short = (['places', 'supervisors'] as const).flatMap((side) =>
    present(tables[side]).flatMap((row): Concern[] => {
      const { name, members = [name] } = row;
      const [minimum, times] =
        side === 'places'
          ? [neededAt(tables, row), sessionsOf(tables, row).length]
          : [row.minimum ?? 0, 1];
      const willing = minimum > 0 ? willingFor(members) : 0;
      if (willing >= minimum) return [];
      const lower = Math.floor(willing / times);
      const mends = [
        ...(side === 'places' && isOneSided(tables)
          ? [{ label: 'Let it close', edit: putRow(side, { ...row, mayClose: true }, name) }]
          : []),
        { label: `Lower it to ${lower}`, edit: setSeats(side, name, { minimum: lower }) },
        ...(side === 'places'
          ? [{ label: `Withdraw ${asShown(name)}`, edit: setWithdrawn(side, name, true) }]
          : []),
      ];
      return [
        {
          problem: `${shown(row)} needs ${figure(minimum)}, but only ${figure(willing)} chose it.`,
          weight: 'stops',
          mends,
        },
      ];
    }),
  );
  const needed = present(tables.places).reduce((sum, row) => sum + neededAt(tables, row), 0);
  const wanted = people.reduce((sum, row) => sum + placesWanted(tables, row), 0);
  const problem = `The minimums add up to ${figure(needed)}, and there are only ${figure(people.length)} ${nounFor(tables, 'people')}.`;
  return needed > wanted ? [...short, { problem, weight: 'stops', mends: [] }] : short;
}

/** Where the chosen rank too, someone whom none of them lists cannot be placed. A late entrant is often such. */
function unlistedPeople({ tables, plan }: Setup): string[] {
  if (tables.market === 'one-sided' || (plan.unlistedLast ?? plan.voters)) return [];
  const listers = present(tables[chosenBy(tables, 'people')]);
  const listed = new Map(listers.map(({ name, choices = [] }) => [name, new Set(choices.flat())]));
  return present(tables.people).flatMap(({ name, choices = [] }) =>
    choices.length === 0 || choices.flat().some((chosen) => listed.get(chosen)?.has(name))
      ? []
      : asShown(name),
  );
}

/** Friends who have no choice in common would both be left out. */
function friendsAtOdds({ tables, plan }: Setup): Concern[] {
  const people = byName(present(tables.people));
  return rulesInForce(tables).flatMap((rule): Concern[] => {
    if (rule.is !== 'together' || plan.unlistedLast) return [];
    const lists = rule.people
      .flatMap((name) => people.get(name) ?? [])
      .map(({ choices = [] }) => choices.flat());
    if (lists[0].some((place) => lists.every((list) => list.includes(place)))) return [];
    const problem = `${ruleWords(rule)}, but have no choice in common, so none of them can be placed.`;
    return [
      { problem, weight: 'tells', mends: [{ label: 'Let them part', edit: removeRule(rule) }] },
    ];
  });
}

export const seatsIn = (tables: Tables): number =>
  present(tables.places)
    .flatMap((row) => sessionsOf(tables, row))
    .reduce((sum, { seats }) => sum + seats, 0);

export function concernsOf(setup: Setup): Concern[] {
  const { tables } = setup;
  const [people, seats, demand] = [present(tables.people), seatsIn(tables), demandIn(tables)];
  if (people.length === 0) return [];
  const silent = people
    .filter(({ choices = [] }) => choices.length === 0)
    .map(({ name }) => asShown(name));
  const unlisted = unlistedPeople(setup);
  const remarks = [
    unlisted.length > 0 &&
      `None of their choices lists them back, so they cannot be placed: ${nameList(unlisted, 8)}.`,
    tables.market !== 'roommates' &&
      seats < people.length &&
      `There ${seats === 1 ? 'is' : 'are'} only ${counted(seats, 'seat')} for ${figure(people.length)} ${nounFor(tables, 'people')}.`,
    silent.length > 0 &&
      `${counted(silent.length, 'list is', 'lists are')} empty: ${nameList(silent, 8)}.`,
  ];
  return [
    ...shortMinimums(setup),
    ...typos(tables, ({ name }) => demand.get(name)?.listers ?? 0).slice(0, MOST_OF_A_KIND),
    ...secondAnswers(tables).slice(0, MOST_OF_A_KIND),
    ...friendsAtOdds(setup).slice(0, MOST_OF_A_KIND),
    ...remarks.flatMap((problem): Concern[] =>
      problem ? [{ problem, weight: 'tells', mends: [] }] : [],
    ),
  ];
}

// From the project's tables to the library's lists, and back.
import {
  type Contacts,
  type InstanceObject,
  type Preferences,
  preferencesFromObject,
} from '@popmatch/graph-core';
import { asShown } from '@popmatch/graph-core/internal/messages';
import type { Pair } from 'popmatch';
import { tiersWith } from '../edits.js';
import type { Column, Row, Rule, Tables, Tiers } from '../model.js';
import { namesOf, placesWanted, rulesInForce, seatWords } from '../rows.js';
import { eventFieldsIn, eventObjectOf, eventRulesIn } from './event.js';

function instanceObjectOf(tables: Tables): InstanceObject {
  const { market, groups, people, places, supervisors } = tables;
  const wanting =
    tables.placesEach === undefined
      ? people
      : people.map((row) => ({ ...row, seats: placesWanted(tables, row) }));
  const sides = [wanting, places].slice(0, groups.length);
  const byGroup = <Value>(of: (rows: readonly Row[], side: number) => Value): Map<string, Value> =>
    new Map(sides.map((rows, side) => [groups[side].name, of(rows, side)]));
  const numbers = (field: 'seats' | 'minimum'): Map<string, Map<string, number>> | undefined =>
    sides.some((rows) => rows.some((row) => row[field] !== undefined))
      ? byGroup(
          (rows) =>
            new Map(
              rows.flatMap((row) => (row[field] === undefined ? [] : [[row.name, row[field]]])),
            ),
        )
      : undefined;
  const inForce = rulesInForce(tables);
  const pairs = (is: Rule['is'], rules: readonly Rule[] = inForce): Pair[] =>
    rules.flatMap((rule) =>
      rule.is === is && namesOf(rule).length === 2 ? [namesOf(rule) as Pair] : [],
    );
  const singles = (is: Rule['is']): Map<string, string[]> =>
    byGroup((_, side) =>
      inForce.flatMap((rule) =>
        rule.is === is && namesOf(rule).length === 1 ? rule[side === 0 ? 'people' : 'places'] : [],
      ),
    );
  const costs = inForce.filter(({ is }) => is === 'cost');
  const hasConstraints = inForce.some(({ is }) => is === 'forced' || is === 'forbidden');
  const pools = supervisors.map(
    ({ name, members = [], seats, minimum, choices }) =>
      [name, { members, capacity: seats, lowerQuota: minimum, list: choices }] as const,
  );
  return {
    ...eventObjectOf(tables, inForce),
    groups: byGroup((rows, side) =>
      side === 1 && market === 'one-sided'
        ? rows.map(({ name }) => name)
        : new Map(rows.map(({ name, choices = [] }) => [name, choices])),
    ),
    capacities: numbers('seats'),
    lowerQuotas: numbers('minimum'),
    pools: pools.length > 0 ? new Map(pools) : undefined,
    pins: pairs(
      'pin',
      inForce.filter(({ period }) => period === undefined),
    ),
    exclusions: pairs('exclusion'),
    costs:
      costs.length > 0
        ? pairs('cost', costs).map(([a, b], at) => [a, b, costs[at].value ?? 0])
        : undefined,
    constraints: hasConstraints
      ? {
          forcedPairs: pairs('forced'),
          forbiddenPairs: pairs('forbidden'),
          forcedAgents: singles('forced'),
          forbiddenAgents: singles('forbidden'),
        }
      : undefined,
  };
}

/** Instance JSON has no pin to one session, so those are given as options. */
export const sessionPinsOf = (tables: Tables): Pair[] =>
  rulesInForce(tables).flatMap(({ people: [person], places: [place], period }) =>
    period === undefined ? [] : [[person, seatWords([person, place, period])]],
  );

/** `listed` are the columns that all participants may see. */
export function preferencesOf(tables: Tables, listed?: readonly string[]): Preferences {
  const lists = preferencesFromObject(instanceObjectOf(tables));
  const [{ columns }, rows] = [tables, [...tables.people, ...tables.places]];
  const having = (test: (column: Column) => boolean | undefined): number[] =>
    columns.flatMap((column, at) => (test(column) ? at : []));
  const contacts: Contacts = {
    headers: columns.map(({ header }) => header),
    of: (agent) => columns.map((_, at) => rows[agent].facts?.[at] ?? ''),
    confidential: having(({ header, isPrivate }) =>
      listed ? !listed.includes(header) : isPrivate,
    ),
    traits: having(({ isTrait }) => isTrait),
  };
  return {
    ...lists,
    groups: lists.groups.map((group, side) => ({
      ...group,
      noun: tables.groups[side].noun,
    })),
    withdrawn: rows.flatMap(({ isWithdrawn }, agent) => (isWithdrawn ? agent : [])),
    placeOfQuota: undefined,
    pools: lists.pools?.map((pool) => ({ ...pool, place: undefined })),
    ...(rows.some(({ name }) => name !== asShown(name)) && {
      labelOf: (agent) => asShown(rows[agent].name),
    }),
    ...(columns.length > 0 && { contacts }),
  };
}

function rulesIn({ groups, nameOf, pins, exclusions, costs, constraints }: Preferences): Rule[] {
  const ruleOf = (is: Rule['is'], agents: readonly number[]): Rule => ({
    is,
    people: agents.filter((agent) => agent < groups[0].end).map(nameOf),
    places: agents.filter((agent) => agent >= groups[0].end).map(nameOf),
    isFromFile: true,
  });
  const ofPairs = (is: Rule['is'], agents: ArrayLike<number> = []): Rule[] =>
    Array.from({ length: agents.length / 2 }, (_, at) =>
      ruleOf(is, [agents[2 * at], agents[2 * at + 1]]),
    );
  return [
    ...ofPairs('pin', pins),
    ...ofPairs('exclusion', exclusions),
    ...ofPairs('cost', costs?.pairs).map((rule, at) => ({ ...rule, value: costs?.values[at] })),
    ...(['forced', 'forbidden'] as const).flatMap((is) => [
      ...ofPairs(is, constraints?.[`${is}Pairs`]),
      ...(constraints?.[`${is}Agents`] ?? []).map((agent) => ruleOf(is, [agent])),
    ]),
  ];
}

function columnsIn({ contacts, agentCount }: Preferences): Column[] {
  const cells = Array.from(
    { length: contacts ? agentCount : 0 },
    (_, agent) => contacts?.of(agent) ?? [],
  );
  const isPhone = (cell: string): boolean => /^[+(]?(\d[\s()./-]{0,2}){7,}$/.test(cell);
  return (contacts?.headers ?? []).map((header, at) => ({
    header,
    isTrait: contacts?.traits?.includes(at) || undefined,
    isPrivate:
      contacts?.confidential?.includes(at) || cells.some((row) => isPhone(row[at])) || undefined,
  }));
}

/**
 * Places whose lists only say whom they accept come out as a side that ranks. `hasWanted` says that the
 * input gave each person's number of places, so that even the usual number counts as given.
 */
export function tablesOf(preferences: Preferences, hasWanted = false): Tables {
  const periods = preferences.event?.periods?.map(({ name }) => name);
  const [eventFields, withdrawn] = [eventFieldsIn(preferences), new Set(preferences.withdrawn)];
  const { groups, nameOf, offsets, choices, tied, capacities, lowerQuotas, contacts } = preferences;
  const market =
    groups.length === 1
      ? 'roommates'
      : preferences.places === 'accept-all'
        ? 'one-sided'
        : 'two-sided';
  const listOf = (agent: number): Tiers => {
    const tiers: string[][] = [];
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++)
      if (!(tied?.[entry] && tiers.at(-1)?.push(nameOf(choices[entry]))))
        tiers.push([nameOf(choices[entry])]);
    return tiersWith(tiers, (name) => name);
  };
  const rowOf = (agent: number): Row => {
    const [isPlace, facts] = [agent >= groups[0].end, contacts?.of(agent)];
    return {
      name: nameOf(agent),
      ...(!(isPlace && market === 'one-sided') && { choices: listOf(agent) }),
      ...(capacities &&
        (isPlace || hasWanted || capacities[agent] !== (periods?.length ?? 1)) && {
          seats: capacities[agent],
        }),
      ...(withdrawn.has(agent) && { isWithdrawn: true }),
      ...eventFields(agent),
      ...(lowerQuotas && isPlace && { minimum: lowerQuotas[agent] }),
      ...(facts?.some(Boolean) && { facts }),
    };
  };
  const [people, places = []] = groups.map(({ start, end }) =>
    Array.from({ length: end - start }, (_, at) => rowOf(start + at)),
  );
  const supervisors = (preferences.pools ?? []).map(
    ({ name, members, capacity, lowerQuota, list }) => ({
      ...{ name, members: members.map(nameOf), seats: capacity, minimum: lowerQuota },
      choices:
        list &&
        tiersWith(
          list.map((tier) => tier.map(nameOf)),
          (each) => each,
        ),
    }),
  );
  const names = groups.map(({ name, noun }) => ({ name, noun }));
  return {
    market,
    groups: names,
    people,
    places,
    supervisors,
    columns: columnsIn(preferences),
    rules: [...rulesIn(preferences), ...eventRulesIn(preferences)],
    ...(periods && { periods }),
  };
}

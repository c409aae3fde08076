// The rules of an event: from the project's tables to instance JSON, and from the library's lists back.
import type { InstanceObject, PeriodObject, Preferences } from '@popmatch/graph-core';
import { admittedBy, traitKey } from '@popmatch/graph-core/internal/event';
import type { InPeriod, Row, Rule, Tables } from '../model.js';
import { sessionsOf, traitValuesIn } from '../rows.js';

function periodsOf(tables: Tables): InstanceObject['periods'] {
  const hasLists = tables.people.some(({ periods }) => periods);
  const periodOf = (period: string): PeriodObject => {
    const sessions = tables.places.flatMap((row) =>
      sessionsOf(tables, row).flatMap((each) =>
        each.period === period ? { ...each, name: row.name } : [],
      ),
    );
    // Someone who gave one list for all periods has it in each.
    const listOf = ({ periods, choices = [] }: Row): NonNullable<Row['choices']> =>
      periods ? (periods.find(({ name }) => name === period)?.choices ?? []) : choices;
    return {
      places: sessions.map(({ name }) => name),
      capacities: new Map(sessions.map(({ name, seats }) => [name, seats])),
      lowerQuotas: new Map(sessions.map(({ name, minimum }) => [name, minimum])),
      lists: hasLists ? new Map(tables.people.map((row) => [row.name, listOf(row)])) : undefined,
    };
  };
  return tables.periods && new Map(tables.periods.map((name) => [name, periodOf(name)]));
}

/** `rules` are those in force. */
export function eventObjectOf(tables: Tables, rules: readonly Rule[]): Partial<InstanceObject> {
  const { people, places } = tables;
  const admitted = (trait: string, values: readonly string[] | string): readonly string[] =>
    typeof values === 'string' ? (admittedBy(values, traitValuesIn(tables, trait)) ?? []) : values;
  const all = (kind: Rule['is']): Rule[] => rules.filter(({ is }) => is === kind);
  return {
    periods: periodsOf(tables),
    mayClose: places.flatMap(({ name, mayClose }) => (mayClose ? name : [])),
    together: all('together').map((rule) => rule.people),
    apart: all('apart').map((rule) => rule.people),
    eligible: new Map(
      places.flatMap(({ name, openTo = [] }) =>
        openTo.length > 0
          ? [[name, new Map(openTo.map(({ trait, values }) => [trait, admitted(trait, values)]))]]
          : [],
      ),
    ),
    mix: all('mix').flatMap(({ mix, places: some }) =>
      mix ? { ...mix, places: some.length > 0 ? some : undefined } : [],
    ),
    priorities: new Map(
      people.flatMap(({ name, priority }) => (priority ? [[name, priority]] : [])),
    ),
    current: all('current').map((rule) => [rule.people[0], rule.places[0]]),
  };
}

export function eventRulesIn({ event = {} }: Preferences): Rule[] {
  const { current = [], mix = [] } = event;
  return [
    ...(['together', 'apart'] as const).flatMap((is) =>
      (event[is] ?? []).map((people) => ({ is, people, places: [] })),
    ),
    ...current.map(({ person, place }) => ({
      is: 'current' as const,
      people: [person],
      places: [place],
    })),
    ...mix.flatMap(({ places, ...bounds }) =>
      places?.length === 0
        ? []
        : { is: 'mix' as const, people: [], places: places ?? [], mix: bounds },
    ),
  ].map((rule) => ({ ...rule, isFromFile: true }));
}

/** Gives what the event says of each agent. A rule that the input does not have gives no field. */
export function eventFieldsIn(preferences: Preferences): (agent: number) => Partial<Row> {
  const { event = {}, groups, nameOf, contacts } = preferences;
  const { periods, priorities, eligible } = event;
  const closable = event.mayClose && new Set(event.mayClose);
  const offered = periods?.map(({ places }) => new Set(places)) ?? [];
  const headerOf = (trait: string): string =>
    contacts?.headers.find((header) => traitKey(header) === traitKey(trait)) ?? trait;
  const runsOf = (place: string): InPeriod[] | undefined =>
    periods?.flatMap(({ name, capacities, lowerQuotas }, at) =>
      offered[at].has(place)
        ? { name, seats: capacities?.get(place), minimum: lowerQuotas?.get(place) }
        : [],
    );
  return (agent) => {
    const own = nameOf(agent);
    if (agent < groups[0].end)
      return {
        ...(priorities && { priority: priorities.get(own) ?? 0 }),
        ...(periods?.[0].lists && {
          periods: periods.map(({ name, lists }) => ({ name, choices: lists?.get(own) ?? [] })),
        }),
      };
    return {
      ...(periods && { periods: runsOf(own) }),
      ...(closable && { mayClose: closable.has(own) }),
      ...(eligible && {
        openTo: Array.from(eligible.get(own) ?? [], ([trait, values]) => ({
          trait: headerOf(trait),
          values: preferences.openTo?.get(own)?.get(trait) ?? values,
        })),
      }),
    };
  };
}

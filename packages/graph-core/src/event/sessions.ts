// Makes a session of each place in each period. From then on the sessions are the places, so that seats,
// minimums, ranks and tables need know nothing of periods.
import { InputError, quote } from '../errors.js';
import { NameIndex } from '../model/names.js';
import type { Preferences, Roster } from '../model/preferences.js';
import { pairsByKey } from '../model/rules.js';
import { listsFrom, tiersAt } from './lists.js';
import { withCurrentListed } from './rules/current.js';
import { gathered, range } from './scene.js';
import type { Period } from './values.js';

export const sessionName = (place: string, period: string): string => `${place} (${period})`;

interface Session {
  /** As an agent of the stated lists. */
  readonly place: number;
  readonly period: Period;
  readonly isOffered: boolean;
}

/** A place that is chosen where it is not offered gets a session with no seat, so that later choices keep their ranks. */
function sessionsIn(
  { groups, agentCount, nameOf }: Preferences,
  periods: readonly Period[],
): Session[] {
  const offered = periods.map(({ places }) => new Set(places));
  const chosen = periods.map(({ lists }) => new Set([...(lists?.values() ?? [])].flat(2)));
  return range(groups[0].end, agentCount).flatMap((place) => {
    const name = nameOf(place);
    const own = periods.flatMap((period, at) =>
      offered[at].has(name) || chosen[at].has(name)
        ? { place, period, isOffered: offered[at].has(name) }
        : [],
    );
    return own.length > 0 ? own : { place, period: periods[0], isOffered: false };
  });
}

function requireUsable({ constraints, unlisted }: Preferences, periods: readonly Period[]): void {
  const refuse = (problem: string, mend: string): never => {
    throw new InputError('INVALID_INSTANCE', problem, mend, { path: 'periods' });
  };
  if (periods.length === 0)
    refuse('There is no period.', 'Give at least one, or leave the field out.');
  const bare = periods.find(({ lists }) => !lists);
  if (bare && periods.some(({ lists }) => lists))
    refuse(
      `The period ${quote(bare.name)} has no lists, but another has.`,
      'Give lists to every period, or to none.',
    );
  if (constraints ?? unlisted)
    refuse(
      'Periods cannot be combined with constraints, or with lists that were lengthened.',
      'Use pins and exclusions instead.',
    );
}

/** A pin to a place that has several sessions leaves the period open, and the program settles it. */
function pinsOf(
  stated: Preferences,
  offeredOf: (place: number) => readonly number[],
): [fixed: number[], open: [string, string][]] {
  const [fixed, open] = [[] as number[], [] as [string, string][]];
  for (const [person, place] of pairsByKey(stated.pins).values()) {
    const sessions = offeredOf(place);
    if (sessions.length === 1) fixed.push(person, sessions[0]);
    else open.push([stated.nameOf(person), stated.nameOf(place)]);
  }
  return [fixed, open];
}

/** How the agents with sessions stand to those of the stated lists. The people keep their numbers. */
class Renumbering {
  readonly people: number;
  readonly agentCount: number;
  private readonly byOld: Map<number, number[]>;

  constructor(
    { groups }: Preferences,
    readonly sessions: readonly Session[],
  ) {
    this.people = groups[0].end;
    this.agentCount = this.people + sessions.length;
    this.byOld = gathered(range(0, this.agentCount), this.oldOf);
  }

  readonly sessionAt = (agent: number): Session | undefined => this.sessions[agent - this.people];
  readonly oldOf = (agent: number): number => this.sessionAt(agent)?.place ?? agent;
  readonly newOf = (old: number): number[] => this.byOld.get(old) ?? [];
}

/** `open` are the pins whose period is not settled. */
function listsOfSessions(
  stated: Preferences,
  periods: readonly Period[],
  { people, agentCount, sessionAt, oldOf, newOf }: Renumbering,
  open: readonly (readonly [string, string])[],
): ReturnType<typeof listsFrom> {
  const [index, pinnedTo] = [new NameIndex(stated), gathered(open, ([person]) => person)];
  const listOf = (agent: number): number[][] => {
    if (agent >= people || !periods[0].lists)
      return tiersAt(stated, oldOf(agent)).map((tier) => tier.flatMap(newOf));
    const tiers: number[][] = [];
    for (const period of periods)
      period.lists?.get(stated.nameOf(agent))?.forEach((tier, rank) => {
        (tiers[rank] ??= []).push(
          ...tier
            .flatMap((name) => newOf(index.require(name, 1)))
            .filter((each) => sessionAt(each)?.period === period),
        );
      });
    return tiers;
  };
  // The search can only settle the period of a pin that is in the list, so one that is not comes last.
  return listsFrom(agentCount, (agent) => {
    const tiers = listOf(agent);
    const unlisted = (agent < people ? (pinnedTo.get(stated.nameOf(agent)) ?? []) : [])
      .map(([, place]) => newOf(index.find(place, 1)))
      .filter((own) => !tiers.flat().some((session) => own.includes(session)));
    return [...tiers, ...unlisted];
  });
}

export function withSessions(given: Preferences): Preferences {
  const stated = withCurrentListed(given);
  const { event, groups, nameOf, labelOf, contacts, costs, placeOf, placeOfQuota } = stated;
  const periods = event?.periods;
  if (!periods || stated.timetable || groups.length !== 2) return stated;
  requireUsable(stated, periods);
  const renumbering = new Renumbering(stated, sessionsIn(stated, periods));
  const { people, agentCount, sessions, sessionAt, oldOf, newOf } = renumbering;
  const named = (of: Roster['nameOf']) => (agent: number) =>
    agent < people
      ? of(agent)
      : sessionName(of(oldOf(agent)), sessions[agent - people].period.name);
  const countsOf = (field: 'capacities' | 'lowerQuotas', usual: number): Int32Array =>
    Int32Array.from(range(0, agentCount), (agent) => {
      const [session, count] = [sessionAt(agent), stated[field]?.[oldOf(agent)] ?? usual];
      if (!session) return Math.min(count, periods.length);
      return session.isOffered ? (session.period[field]?.get(nameOf(session.place)) ?? count) : 0;
    });
  const spread = (pairs: ArrayLike<number> = []): [number, number, number][] =>
    range(0, pairs.length / 2).flatMap((at) => {
      const [person, place] = [pairs[2 * at], pairs[2 * at + 1]].sort((a, b) => a - b);
      return newOf(place).map((session): [number, number, number] => [person, session, at]);
    });
  const [pins, open] = pinsOf(stated, (place) =>
    newOf(place).filter((each) => sessionAt(each)?.isOffered),
  );
  const [names, priced] = [range(0, agentCount).map(named(nameOf)), spread(costs?.pairs)];
  return {
    ...{ agentCount, event, pins, places: stated.places, placeOfRule: stated.placeOfRule },
    ...listsOfSessions(stated, periods, renumbering, open),
    groups: [groups[0], { ...groups[1], noun: 'sessions', end: agentCount }],
    nameOf: (agent) => names[agent],
    labelOf: labelOf && named(labelOf),
    contacts: contacts && { ...contacts, of: (agent) => contacts.of(oldOf(agent)) },
    capacities: countsOf('capacities', 1),
    lowerQuotas: countsOf('lowerQuotas', 0),
    pools: stated.pools?.map((pool) => ({ ...pool, members: pool.members.flatMap(newOf) })),
    exclusions: spread(stated.exclusions).flatMap(([person, session]) => [person, session]),
    withdrawn: stated.withdrawn?.flatMap(newOf),
    costs: costs && {
      pairs: Int32Array.from(priced.flatMap(([a, b]) => [a, b])),
      values: Float64Array.from(priced, ([, , at]) => costs.values[at]),
    },
    placeOf: placeOf && ((agent) => placeOf(oldOf(agent))),
    placeOfQuota: placeOfQuota && ((agent) => placeOfQuota(oldOf(agent))),
    timetable: {
      sessions: new Map(
        sessions.map(({ place, period }, at) => [
          names[people + at],
          { place: nameOf(place), period: period.name },
        ]),
      ),
      pins: open,
    },
  };
}

// Checks each rule of an event from its definition, by name.
import type { EventRules, Instance, Matching } from '@popmatch/graph-core';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import { type Fault, isSetBelow, verifyAllocation } from './ledger.js';

/** A pair of the allocation. A pinned one has no rank that a rule could ask for. */
interface Seat {
  readonly person: string;
  readonly session: string;
  readonly place: string;
  readonly period?: string;
  readonly rank: number;
  readonly isPinned: boolean;
}

interface Attendance {
  readonly instance: Instance;
  /** Everyone who has not withdrawn is a key. */
  readonly byPerson: ReadonlyMap<string, readonly Seat[]>;
  /** Only the sessions that have anyone are. */
  readonly bySession: ReadonlyMap<string, readonly Seat[]>;
  /** By person. Empty for one who has none. */
  readonly traitOf: (trait: string) => ReadonlyMap<string, string>;
}

const keyOf = (text: string): string => text.trim().toLowerCase();

function attendanceOf(instance: Instance, matching: Matching): Attendance {
  const { groups, nameOf, neighbors, twin, ranks, rules, timetable, contacts } = instance;
  const people = Array.from({ length: groups[0].end }, (_, person) => nameOf(person));
  const [byPerson, bySession] = [
    new Map(people.map((name) => [name, [] as Seat[]])),
    new Map<string, Seat[]>(),
  ];
  const add = (person: number, agent: number, rank: number, isPinned: boolean): void => {
    const session = nameOf(agent);
    const seat = {
      person: people[person],
      session,
      place: session,
      ...timetable?.sessions.get(session),
      rank,
      isPinned,
    };
    byPerson.get(seat.person)?.push(seat);
    if (!bySession.get(session)?.push(seat)) bySession.set(session, [seat]);
  };
  for (const { agents } of rules?.pins ?? []) add(agents[0], agents[1], 0, true);
  for (const entry of matching)
    add(neighbors[twin[entry]], neighbors[entry], ranks?.[entry] ?? 0, false);
  const known = new Map<string, Map<string, string>>();
  const traitOf = (trait: string): Map<string, string> => {
    const column =
      contacts?.traits?.find((at) => keyOf(contacts.headers[at]) === keyOf(trait)) ?? -1;
    const values =
      known.get(trait) ??
      new Map(people.map((name, person) => [name, keyOf(contacts?.of(person)[column] ?? '')]));
    return known.set(trait, values).get(trait) ?? values;
  };
  return { instance, byPerson, bySession, traitOf };
}

const hasRepeat = (items: readonly unknown[]): boolean => new Set(items).size < items.length;

/** Each gives the ways in which its rule is broken. The compiler asks for one for every rule. */
const CHECKS: {
  [Name in keyof EventRules]-?: (
    value: NonNullable<EventRules[Name]>,
    attendance: Attendance,
  ) => Iterable<string>;
} = {
  *periods(_, { instance, byPerson }) {
    for (const [person, seats] of byPerson) {
      if (hasRepeat(seats.map(({ period }) => period)))
        yield `${person} has two places in one period.`;
      if (hasRepeat(seats.map(({ place }) => place))) yield `${person} has one place twice.`;
    }
    const gone = new Set(instance.rules?.withdrawn.map(({ name }) => name));
    const offered = new Set(
      [...(instance.timetable?.sessions ?? [])].flatMap(([name, { place }]) =>
        gone.has(name) ? [] : place,
      ),
    );
    for (const [person, place] of instance.timetable?.pins ?? [])
      if (offered.has(place) && byPerson.get(person)?.every((seat) => seat.place !== place))
        yield `${person} is pinned to ${place}.`;
  },
  // The ledger holds a place that has anyone to its minimum.
  mayClose: () => [],
  *together(teams, { byPerson }) {
    for (const members of teams.map((team) => team.filter((name) => byPerson.has(name)))) {
      const weeks = members.map((name) =>
        JSON.stringify(
          byPerson
            .get(name)
            ?.map(({ session }) => session)
            .sort(),
        ),
      );
      if (new Set(weeks).size > 1) yield `${members.join(' and ')} are not together.`;
    }
  },
  *apart(sets, { byPerson }) {
    for (const set of sets)
      if (hasRepeat(set.flatMap((name) => byPerson.get(name)?.map(({ session }) => session) ?? [])))
        yield `${set.join(' and ')} are not kept apart.`;
  },
  *eligible(byPlace, { instance, byPerson, traitOf }) {
    const open = new Set(instance.timetable?.pins.map((pin) => JSON.stringify(pin)));
    const isException = ({ isPinned, person, place }: Seat): boolean =>
      isPinned || (open.size > 0 && open.has(JSON.stringify([person, place])));
    for (const [person, seats] of byPerson)
      for (const { place } of seats.filter((seat) => !isException(seat)))
        for (const [trait, values] of byPlace.get(place) ?? [])
          if (!values.some((value) => keyOf(value) === traitOf(trait).get(person)))
            yield `${place} is not open to ${person}.`;
  },
  *mix(rules, { bySession, traitOf }) {
    for (const { trait, least = 0, most = Infinity, value, places } of rules) {
      const values =
        value === undefined ? new Set(traitOf(trait).values()) : new Set([keyOf(value)]);
      for (const [session, seats] of bySession) {
        const counts = new Map(least > 0 ? Array.from(values, (each) => [each, 0]) : []);
        for (const own of seats.map(({ person }) => traitOf(trait).get(person) ?? ''))
          counts.set(own, (counts.get(own) ?? 0) + 1);
        for (const [own, count] of !places || places.includes(seats[0].place) ? counts : [])
          if (own !== '' && values.has(own) && (count < least || count > most))
            yield `${session} has ${count} whose ${trait} is ${own}.`;
      }
    }
  },
  priorities: () => [],
  *current(all, { byPerson }) {
    const ranksBy = new Map<string, number[]>();
    for (const { person, rank = 0 } of all)
      ranksBy.set(person, [...(ranksBy.get(person) ?? []), rank]);
    for (const [person, ranks] of ranksBy) {
      const got = byPerson
        .get(person)
        ?.map(({ rank }) => rank)
        .sort((a, b) => a - b);
      if (got && ranks.sort((a, b) => a - b).some((rank, at) => !(got[at] <= rank)))
        yield `${person} is worse off than at their current place.`;
    }
  },
};

/** Checks that an allocation keeps all quotas, and every rule of its event. */
export function verifyEvent(instance: Instance, matching: Matching): Fault {
  requireInstance(instance);
  const { event, quotas, nameOf, timetable, offsets, groups } = instance;
  if (!event) return verifyAllocation(instance, matching);
  if (!isSetBelow(matching, offsets[groups[0].end]))
    return 'A pair is not acceptable, or comes twice.';
  const [attendance, closable] = [attendanceOf(instance, matching), new Set(event.mayClose)];
  const isClosed = (name: string): boolean =>
    closable.has(timetable?.sessions.get(name)?.place ?? name) && !attendance.bySession.has(name);
  const open = quotas && {
    ...quotas,
    lower: quotas.lower.map((least, agent) => (least > 0 && isClosed(nameOf(agent)) ? 0 : least)),
  };
  for (const [name, value] of Object.entries(event))
    for (const fault of CHECKS[name as keyof EventRules](value as never, attendance)) return fault;
  return verifyAllocation({ ...instance, event: undefined, quotas: open }, matching);
}

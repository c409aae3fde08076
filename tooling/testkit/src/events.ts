// Small events as instance JSON, and all their allocations, by brute force from the definitions.
import fc from 'fast-check';

type List = string[][];
type ByName<Value> = Record<string, Value>;

export interface EventCase {
  groups: { people: ByName<List>; places: string[] };
  capacities: { people: ByName<number>; places: ByName<number> };
  lowerQuotas: { places: ByName<number> };
  traits: ByName<ByName<string>>;
  pools?: ByName<{ members: string[]; capacity: number; lowerQuota: number }>;
  periods?: ByName<{ places: string[]; capacities?: ByName<number>; lists?: ByName<List> }>;
  mayClose?: string[];
  together?: string[][];
  apart?: string[][];
  eligible?: ByName<ByName<string[]>>;
  mix?: { trait: string; least?: number; most?: number; value?: string; places?: string[] }[];
  priorities?: ByName<number>;
  current?: [string, string][];
  pins?: [string, string][];
  exclusions?: [string, string][];
}

export interface Seat {
  readonly person: string;
  readonly place: string;
  readonly period?: string;
  /** 0 for a pin outside the list. */
  readonly rank: number;
}

export type Timetable = readonly Seat[];

const names = (letter: string, count: number): string[] =>
  Array.from({ length: count }, (_, at) => `${letter}${at}`);

/** `isPlain` keeps to one place each, and to the rules that are flows. */
function eventOf(draw: (below: number) => number, isPlain: boolean): EventCase {
  const [hasPeriods, isSeveral] = [draw(4) === 0, !isPlain && draw(3) === 0];
  const [people, places] = [
    names('a', 2 + draw(isSeveral || hasPeriods ? 2 : 4)),
    names('p', 2 + draw(2)),
  ];
  const pick = (items: string[]): string => items[draw(items.length)];
  const some = (items: string[]): string[] => items.filter(() => draw(4) > 0);
  const each = <Value>(items: string[], of: () => Value): ByName<Value> =>
    Object.fromEntries(items.map((item) => [item, of()]));
  const maybe = <Value>(oneIn: number, of: () => Value): Value | undefined =>
    draw(oneIn) === 0 ? of() : undefined;
  const hard = <Value>(oneIn: number, of: () => Value): Value | undefined =>
    isPlain ? undefined : maybe(oneIn, of);
  const list = (): List => {
    const order = some(places).map((place, at) => ({ place, key: at + 1.5 * draw(2) }));
    const tiers: List = [];
    for (const { place } of order.sort((a, b) => a.key - b.key))
      if (draw(5) > 0 || !tiers.at(-1)?.push(place)) tiers.push([place]);
    return tiers;
  };
  const hasOwnLists = hasPeriods && draw(3) === 0;
  const period = (): NonNullable<EventCase['periods']>[string] => {
    const offered = some(places);
    return {
      places: offered,
      capacities: maybe(3, () => each(offered.slice(0, 1), () => 2)),
      lists: hasOwnLists ? each(people, list) : undefined,
    };
  };
  const seats = each(places, () => 1 + draw(3));
  const pair = (): [string, string][] => [[pick(people), pick(places)]];
  return {
    groups: { people: each(people, () => (hasOwnLists ? [] : list())), places },
    capacities: {
      people: each(people, () => (isSeveral ? 1 + Math.min(1, draw(4)) : 1)),
      places: seats,
    },
    lowerQuotas: {
      places: Object.fromEntries(
        places.map((place) => [place, maybe(isPlain ? 6 : 3, () => 1 + draw(seats[place])) ?? 0]),
      ),
    },
    traits: {
      class: each(people, () => pick(['x', 'y'])),
      team: each(people, () => pick(['u', 'v'])),
    },
    pools: maybe(5, () => ({
      q: { members: places.slice(0, 2), capacity: 1 + draw(3), lowerQuota: Number(draw(4) === 0) },
    })),
    periods: hasPeriods ? each(['M', 'N'], period) : undefined,
    mayClose: isPlain || draw(4) === 0 ? undefined : some(places),
    together: hard(3, () => [people.slice(0, 2)]),
    apart: hard(4, () => [people.slice(1, 3 + draw(2))]),
    eligible: maybe(4, () => ({ [pick(places)]: { class: [pick(['x', 'y'])] } })),
    mix: maybe(3, () => [
      {
        trait: 'class',
        most: 1 + draw(2),
        least: hard(4, () => 1),
        places: maybe(3, () => some(places)),
      },
      ...(hard(5, () => [{ trait: 'team', most: 1 }]) ?? []),
    ]),
    priorities: maybe(3, () => each(some(people), () => draw(4))),
    current: hasOwnLists ? undefined : maybe(4, pair),
    pins: hasPeriods ? undefined : maybe(6, pair),
    exclusions: maybe(6, pair),
  };
}

export const events = (isPlain = false): fc.Arbitrary<EventCase> =>
  fc.array(fc.nat(), { minLength: 300, maxLength: 300 }).map((numbers) => {
    let at = 0;
    return JSON.parse(
      JSON.stringify(eventOf((below) => Math.floor(numbers[at++ % 300] / 7) % below, isPlain)),
    ) as EventCase;
  });

const isAmong = (pairs: string[][] | undefined, person: string, place: string): boolean =>
  !!pairs?.some(([a, b]) => a === person && b === place);

export const isAt = (
  one: Omit<Seat, 'person' | 'rank'>,
  other: Omit<Seat, 'person' | 'rank'>,
): boolean => one.place === other.place && one.period === other.period;

export class EventWorld {
  readonly people: string[];
  readonly sessions: { place: string; period?: string; seats: number }[];
  readonly all: Timetable[];

  constructor(
    readonly event: EventCase,
    readonly withdrawn: readonly string[] = [],
  ) {
    const { groups, periods, capacities } = event;
    this.people = Object.keys(groups.people).filter((name) => !withdrawn.includes(name));
    const sessions = periods
      ? Object.entries(periods).flatMap(([period, own]) =>
          own.places.map((place) => ({
            place,
            period,
            seats: own.capacities?.[place] ?? capacities.places[place],
          })),
        )
      : groups.places.map((place) => ({ place, seats: capacities.places[place] }));
    this.sessions = sessions.filter(({ place }) => !withdrawn.includes(place));
    this.all = this.people
      .reduce<Timetable[]>(
        (so, person) =>
          so.flatMap((seats) => this.weeksOf(person).map((week) => [...seats, ...week])),
        [[]],
      )
      .filter((seats) => this.obeys(seats));
  }

  /** A current place that its holder did not list comes last. */
  rankOf(person: string, place: string, period = ''): number {
    const { groups, periods, current } = this.event;
    const list = periods?.[period].lists?.[person] ?? groups.people[person];
    return (
      1 + list.findIndex((tier) => tier.includes(place)) ||
      (isAmong(current, person, place) ? list.length + 1 : 0)
    );
  }

  isEligible(person: string, place: string): boolean {
    const { eligible, traits } = this.event;
    return Object.entries(eligible?.[place] ?? {}).every(([trait, values]) =>
      values.includes(traits[trait][person]),
    );
  }

  /** All sets of sessions that one person could have, if nobody else were there. */
  weeksOf(person: string): Timetable[] {
    const { capacities, pins, exclusions, current } = this.event;
    const pinned = this.sessions.filter(({ place }) => isAmong(pins, person, place));
    const seats = this.sessions
      .map(({ place, period }) => ({
        person,
        place,
        period,
        rank: this.rankOf(person, place, period),
      }))
      .filter(
        ({ place, rank }) =>
          isAmong(pins, person, place) ||
          (rank > 0 && this.isEligible(person, place) && !isAmong(exclusions, person, place)),
      );
    const fits = (week: Timetable, seat: Seat): boolean =>
      week.length < capacities.people[person] &&
      week.every(
        ({ place, period }) => place !== seat.place && (!period || period !== seat.period),
      );
    const own = current?.find(
      ([name, place]) => name === person && pinned.length === 0 && !this.withdrawn.includes(place),
    );
    const floor = own && this.rankOf(person, own[1], Object.keys(this.event.periods ?? {})[0]);
    return seats
      .reduce<Timetable[]>(
        (so, seat) => so.flatMap((week) => (fits(week, seat) ? [week, [...week, seat]] : [week])),
        [[]],
      )
      .filter(
        (week) =>
          pinned.every((pin) => week.some((seat) => isAt(seat, pin))) &&
          (!floor || week.some(({ rank }) => rank <= floor)),
      );
  }

  obeys(seats: Timetable): boolean {
    const {
      lowerQuotas,
      mayClose,
      pools = {},
      together = [],
      apart = [],
      mix = [],
      traits,
    } = this.event;
    const isSound = (session: EventWorld['sessions'][number]): boolean => {
      const there = seats.filter((seat) => isAt(seat, session)).map(({ person }) => person);
      const among = (set: string[]): number =>
        there.filter((person) => set.includes(person)).length;
      if (there.length === 0)
        return lowerQuotas.places[session.place] === 0 || !!mayClose?.includes(session.place);
      const isMixed = ({
        trait,
        least = 0,
        most = Infinity,
        places,
      }: (typeof mix)[number]): boolean =>
        places?.includes(session.place) === false ||
        this.people.every((person) => {
          const count = among(
            this.people.filter((other) => traits[trait][other] === traits[trait][person]),
          );
          return count >= least && count <= most;
        });
      return (
        there.length <= session.seats &&
        there.length >= lowerQuotas.places[session.place] &&
        together.every((team) =>
          [0, team.filter((name) => this.people.includes(name)).length].includes(among(team)),
        ) &&
        apart.every((set) => among(set) <= 1) &&
        mix.every(isMixed)
      );
    };
    return (
      this.sessions.every(isSound) &&
      Object.values(pools).every(({ members, capacity, lowerQuota }) => {
        const load = seats.filter(({ place }) => members.includes(place)).length;
        return load <= capacity && load >= lowerQuota;
      })
    );
  }

  /** The rival's lead. A place that a person keeps stays in its seat, and the rival fills the others as suits it best. */
  lead(own: Timetable, rival: Timetable): number {
    const hasOwnLists = Object.values(this.event.periods ?? {}).some(({ lists }) => lists);
    const best = (held: number[], offered: number[]): number =>
      held.length === 0
        ? 0
        : Math.max(
            ...offered.map(
              (rank, at) =>
                Math.sign(held[0] - rank) + best(held.slice(1), offered.toSpliced(at, 1)),
            ),
          );
    return this.people.reduce((sum, person) => {
      const [held, offered] = [own, rival].map((seats) =>
        seats.filter((seat) => seat.person === person),
      );
      const seats = this.event.capacities.people[person];
      const padded = (some: Timetable, length: number): number[] =>
        Array.from({ length }, (_, at) => some[at]?.rank ?? 99);
      if (hasOwnLists && seats > 1)
        return ['M', 'N'].reduce(
          (total, name) =>
            total +
            best(
              ...([held, offered].map((some) =>
                padded(
                  some.filter(({ period }) => period === name),
                  1,
                ),
              ) as [number[], number[]]),
            ),
          sum,
        );
      const only = (some: Timetable, other: Timetable): Timetable =>
        some.filter(
          (seat) =>
            !other.some((each) => (hasOwnLists ? isAt(seat, each) : seat.place === each.place)),
        );
      const [lost, gained] = [only(held, offered), only(offered, held)];
      const free = seats - (held.length - lost.length);
      return sum + best(padded(lost, free), padded(gained, free));
    }, 0);
  }

  marginOf(own: Timetable, rivals = this.all): number {
    return Math.max(...rivals.map((rival) => this.lead(own, rival)));
  }

  /** The allocation that has these pairs, if it obeys the rules. */
  find({ pairs = [], periods }: { pairs?: string[][]; periods?: string[] }): Timetable | undefined {
    const has = (seats: Timetable, [name, place]: string[], at: number): boolean =>
      seats.some((seat) => seat.person === name && isAt(seat, { place, period: periods?.[at] }));
    return this.all.find(
      (seats) => seats.length === pairs.length && pairs.every((pair, at) => has(seats, pair, at)),
    );
  }

  asPairs(seats: Timetable): { pairs: string[][]; periods?: string[] } {
    return {
      pairs: seats.map(({ person, place }) => [person, place]),
      ...(this.event.periods && { periods: seats.map(({ period = '' }) => period) }),
    };
  }
}

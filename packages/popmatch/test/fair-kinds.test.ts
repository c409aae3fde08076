// Trading cycles, envy-free matchings and equal loads, against brute force.
import assert from 'node:assert/strict';
import { events, EventWorld, isAt } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { explainAll, InputError, solve, verify } from '../src/index.js';
import { savedAndVerified } from './support.js';
import { scenarios } from './truth/scenarios.js';
import { hasPair, leastBy, partnersIn, World } from './truth/world.js';

const RUNS = Number(process.env.POPMATCH_RUNS ?? 750) / 5;
const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
const unlessRefused = (error) =>
  error instanceof InputError ? fc.pre(false) : Promise.reject(error);
const rankIn = (seats, person) => seats.find((seat) => seat.person === person)?.rank ?? 99;

const housing = fc
  .tuple(events(true), fc.array(fc.nat(3), { minLength: 5 }))
  .map(([event, picks]) => {
    const { groups, capacities, traits, priorities, eligible, pins, exclusions } = event;
    const current = Object.keys(groups.people).flatMap((name, at) =>
      groups.places[picks[at]] ? [[name, groups.places[picks[at]]]] : [],
    );
    return {
      groups,
      capacities,
      traits,
      priorities,
      eligible,
      pins,
      exclusions,
      current,
      lowerQuotas: { places: Object.fromEntries(groups.places.map((name) => [name, 0])) },
    };
  });

it('after trading, no group could do better, and with strict lists nobody could for free', async () => {
  let rejected = 0;
  const property = fc.asyncProperty(
    housing,
    fc.option(fc.nat(), { nil: undefined }),
    async (event, seed) => {
      const result = savedAndVerified(
        event,
        await solve(event, { kind: 'trading-cycles', seed }).catch(unlessRefused),
      );
      const world = new EventWorld(event);
      const isBlocked = (own) =>
        world.people
          .reduce(
            (sets, person) =>
              sets.flatMap((set) => [
                set,
                ...world
                  .weeksOf(person)
                  .flat()
                  .filter(({ rank }) => rank < rankIn(own, person))
                  .map((seat) => [...set, seat]),
              ]),
            [[]],
          )
          .some(
            (group) =>
              group.length > 0 &&
              world.sessions.every(({ place, seats }) => {
                const there = (some) => some.filter((seat) => seat.place === place).length;
                const held = group.filter(({ person }) =>
                  hasPair(event.current, person, place),
                ).length;
                return there(group) <= Math.max(held, there(own) < seats ? 1 : 0);
              }),
          );
      const own = world.find(result);
      assert(own && !isBlocked(own));
      assert.equal(result.margin, world.marginOf(own));
      const gains = (other) => world.people.map((name) => rankIn(own, name) - rankIn(other, name));
      if (result.proved.some((sentence) => sentence.includes('unless someone else')))
        assert(
          !world.all.map(gains).some((all) => all.every((gain) => gain >= 0) && all.some(Boolean)),
        );
      const roundOf = new Map(result.rounds.people);
      for (const { agent, missed } of explainAll(event, result))
        for (const { name } of missed.filter(({ sentence }) =>
          sentence.includes('round of trading'),
        ))
          assert(
            own.every(
              ({ person, place }) =>
                place !== name ||
                hasPair(event.pins ?? [], person, place) ||
                roundOf.get(person) < roundOf.get(agent),
            ),
          );
      for (const other of world.all.filter(isBlocked).slice(0, 3)) {
        const forged = { kind: result.kind, rounds: result.rounds, ...world.asPairs(other) };
        assert.equal(verify(event, forged).status, 'fails');
        rejected++;
      }
    },
  );
  await fc.assert(property, { numRuns: RUNS });
  expect(rejected).toBeGreaterThan(RUNS / 10);
});

it('trading follows the cycles, and refuses a rule that would break them', async () => {
  const groups = {
    people: { Ann: ['Y', 'X'], Bo: ['Z', 'Y'], Cy: ['Y', 'Z'] },
    places: ['X', 'Y', 'Z'],
  };
  const [input, kind] = [
    {
      groups,
      current: [
        ['Ann', 'X'],
        ['Bo', 'Y'],
        ['Cy', 'Z'],
      ],
    },
    'trading-cycles',
  ];
  expect((await solve(input, { kind })).pairs).toEqual([
    ['Ann', 'X'],
    ['Bo', 'Z'],
    ['Cy', 'Y'],
  ]);
  await expect(solve(input, { kind, periods: 1 })).rejects.toThrow(/trading-cycles with periods/);
  await expect(solve(input, { kind, exclude: [['Ann', 'X']] })).rejects.toThrow(
    /must be able to stay/,
  );
});

const markets = scenarios
  .filter(
    ({ object: { groups, capacities } }) =>
      groups.places && !Array.isArray(groups.places) && !capacities.people,
  )
  .chain(({ object, options: { ties, seed, pin, exclude, withdraw } }) =>
    fc.array(fc.nat(2), { minLength: 4 }).map((least) => ({
      object: {
        ...object,
        lowerQuotas: {
          places: Object.fromEntries(
            Object.entries(object.capacities.places).map(([name, seats], at) => [
              name,
              Math.min(seats, Number(least[at] === 0)),
            ]),
          ),
        },
      },
      options: { ties, seed, pin, exclude, withdraw },
    })),
  );

it('an envy-free matching meets the minimums and can take no pair, or there is none', async () => {
  const seen = new Set();
  const property = fc.asyncProperty(markets, async ({ object, options }) => {
    const result = savedAndVerified(
      object,
      await solve(object, { ...options, kind: 'envy-free' }).catch(unlessRefused),
    );
    const world = new World(object, options);
    const isFair = (m) =>
      !world.open.some(
        ([person, place]) =>
          partnersIn(m, person).every(
            (own) =>
              !hasPair(world.pins, person, own) &&
              world.rankOf(person, place) < world.rankOf(person, own),
          ) &&
          partnersIn(m, place).some(
            (other) =>
              !hasPair(world.pins, other, place) &&
              world.rankOf(place, person) < world.rankOf(place, other),
          ),
      );
    const isMaximal = (m) =>
      !world.open.some(
        (pair) => !hasPair(m, ...pair) && world.fits([...m, pair]) && isFair([...m, pair]),
      );
    const isStrict = !result.ties;
    seen.add(result.shortMinimums ? 'envy' : result.status);
    if (!result.pairs)
      return assert(
        result.shortage ? world.all.length === 0 : !isStrict || !world.all.some(isFair),
      );
    assert(
      world.meetsMinimums(result.pairs) &&
        isFair(result.pairs) &&
        (!isStrict || isMaximal(result.pairs)),
    );
    for (const { agent, missed } of explainAll(object, result))
      for (const { name } of missed.filter(
        ({ sentence }) => isStrict && sentence.includes('pass over'),
      ))
        assert(!isFair([...result.pairs.filter(([person]) => person !== agent), [agent, name]]));
    for (const pairs of isStrict ? world.all : [])
      assert.equal(
        verify(object, { kind: 'envy-free', pairs }, options).holds,
        isFair(pairs) && isMaximal(pairs),
      );
    const forged = { kind: 'envy-free', status: 'none', shortMinimums: { pairs: world.pins } };
    if (isStrict) assert.equal(verify(object, forged, options).status, 'fails');
  });
  await fc.assert(property, { numRuns: 4 * RUNS });
  expect(seen).toEqual(new Set(['found', 'none', 'envy']));
});

it('a free seat stays empty if the first in line is needed elsewhere', async () => {
  const groups = {
    people: { Ann: ['X', 'Y'], Bo: ['X'] },
    places: { X: ['Ann', 'Bo'], Y: ['Ann'] },
  };
  const input = { groups, lowerQuotas: { places: { Y: 1 } } };
  const result = await solve(input, { kind: 'envy-free' });
  expect(result.pairs).toEqual([['Ann', 'Y']]);
  expect(explainAll(input, result).map(({ missed }) => missed[0].sentence)).toEqual([
    'X has a free seat, but without you Y would be below its minimum.',
    'X has a free seat, but giving it to you would pass over someone whom a minimum needs elsewhere.',
  ]);
});

it('of equally good answers, the one with the most equal loads is taken', async () => {
  let gains = 0;
  const indifferent = events().map((event) => {
    const people = Object.entries(event.groups.people).map(([name, list], at) => [
      name,
      at > 0 && list.length > 0 ? [list.flat()] : list,
    ]);
    return {
      ...event,
      priorities: undefined,
      groups: { ...event.groups, people: Object.fromEntries(people) },
    };
  });
  const property = fc.asyncProperty(
    indifferent,
    fc.constantFrom('least-rank', 'popular'),
    async (event, kind) => {
      const result = savedAndVerified(
        event,
        await solve(event, { kind, even: true }).catch(unlessRefused),
      );
      const world = new EventWorld(event);
      const own = result.pairs && world.find(result);
      // With minimums, the prices of one popular allocation need not prove the others.
      const hasFloor =
        event.current ||
        event.pools?.q.lowerQuota ||
        Object.values(event.lowerQuotas.places).some(Boolean);
      fc.pre(own && (kind === 'least-rank' || !hasFloor));
      const squares = (seats) =>
        sum(world.sessions, (each) => seats.filter((seat) => isAt(seat, each)).length ** 2);
      const keyOf = (seats) => [
        ...[1, 2].map(
          (least) =>
            -world.people.filter(
              (name) => seats.filter(({ person }) => person === name).length >= least,
            ).length,
        ),
        sum(seats, ({ rank }) => rank),
      ];
      const equals = leastBy(
        world.all.filter((seats) => kind !== 'popular' || world.marginOf(seats) === 0),
        keyOf,
      );
      assert.equal(squares(own), Math.min(...equals.map(squares)));
      gains += Number(equals.some((seats) => squares(seats) > squares(own)));
      for (const { agent, missed } of explainAll(event, result))
        for (const { name } of missed.filter(
          ({ sentence }) => sentence.includes('less equal') && !event.periods,
        ))
          assert(
            equals
              .filter((seats) =>
                seats.some(({ person, place }) => person === agent && place === name),
              )
              .every((seats) => squares(seats) > squares(own)),
          );
    },
  );
  await fc.assert(property, { numRuns: RUNS });
  expect(gains).toBeGreaterThan(RUNS / 20);
});

it('equal loads are also sought among supervisors, and by the default', async () => {
  const people = Object.fromEntries(['Ann', 'Bo'].map((name) => [name, [['W', 'X', 'Y', 'Z']]]));
  const pools = {
    P: { members: ['W', 'X'], capacity: 2 },
    Q: { members: ['Y', 'Z'], capacity: 2 },
  };
  const { pairs } = await solve(
    { groups: { people, places: ['W', 'X', 'Y', 'Z'] }, pools },
    { even: true },
  );
  expect(pairs.filter(([, place]) => pools.P.members.includes(place))).toHaveLength(1);
});

it('someone whom a minimum needs moves up, if the next in line can step in', async () => {
  const market = {
    groups: {
      students: { Ann: ['X', 'Y'], Bo: ['X', 'Y'], Cy: ['X'] },
      labs: { X: ['Ann', 'Bo', 'Cy'], Y: ['Ann', 'Bo'] },
    },
    capacities: { labs: { X: 3 } },
    lowerQuotas: { labs: { Y: 1 } },
  };
  const { pairs } = await solve(market, { kind: 'envy-free' });
  expect(pairs.map(String)).toEqual(['Ann,X', 'Bo,Y']);
});

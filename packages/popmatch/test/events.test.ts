// Every rule of an event, alone and mixed, against brute force. POPMATCH_RUNS tries more cases.
import assert from 'node:assert/strict';
import { events, EventWorld, isAt } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  check,
  checkBySearch,
  compare,
  explainAll,
  InputError,
  solve,
  toInstance,
  verify,
  wordsOf,
} from '../src/index.js';

const RUNS = Number(process.env.POPMATCH_RUNS ?? 1250) / 2.5;

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const order = (a, b) => a.map((each, at) => each - b[at]).find(Boolean) ?? 0;
const seatsOf = (seats, people) => seats.filter(({ person }) => people.includes(person));
const atRank = (seats, wanted) => seats.filter(({ rank }) => rank === wanted).length;

/** The most people with one place, and then the most with two. Smaller is better in all these keys. */
const placed = (seats, people) =>
  [1, 2].map((least) => -people.filter((name) => seatsOf(seats, [name]).length >= least).length);
const placedAndRank = (seats, people) => [
  ...placed(seats, people),
  sum(seatsOf(seats, people).map(({ rank }) => rank)),
];
const inTurn = (seats, { people, event: { priorities = {} } }) =>
  [3, 2, 1, 0].flatMap((level) =>
    placedAndRank(
      seats,
      people.filter((name) => (priorities[name] ?? 0) === level),
    ),
  );

const KEYS = {
  'least-rank': (seats, { people }) => placedAndRank(seats, people),
  'rank-maximal': (seats) => [1, 2, 3, 4].map((rank) => -atRank(seats, rank)),
  generous: (seats, { people }) => [
    ...placed(seats, people),
    ...[4, 3, 2].map((rank) => atRank(seats, rank)),
  ],
  priority: inTurn,
};

const bestBy = (all, keyOf) => {
  const [least] = all.map(keyOf).sort(order);
  return all.filter((seats) => order(keyOf(seats), least) === 0);
};

const questions = fc.record({
  event: events(),
  withdraw: fc.constantFrom([], [], [], [], ['a0'], ['p1']),
  kind: fc.constantFrom(undefined, undefined, 'popular', 'maximum', ...Object.keys(KEYS)),
  lottery: fc.constantFrom({}, { seed: 3 }, { seed: 4, draw: 'names' }),
  earlier: fc.constantFrom(undefined, undefined, 'previous', 'hold'),
  picks: fc.tuple(fc.nat(), fc.nat()),
});

/** Rules that contradict each other on their face are refused, with their names. */
function worldOf({ event, withdraw }) {
  try {
    toInstance(event, { withdraw });
    return new EventWorld(event, withdraw);
  } catch (error) {
    if (!(error instanceof InputError) || !/INVALID_(CONSTRAINT|CAPACITY)/.test(error.code))
      throw error;
    return fc.pre(false);
  }
}

const isSeveral = ({ people, event }) => people.some((name) => event.capacities.people[name] > 1);

function checkKind(world, result, own, kept) {
  const { all } = world;
  const largest = bestBy(all, (seats) => [-seats.length]);
  let equals = KEYS[result.kind] && bestBy(all, (seats) => KEYS[result.kind](seats, world));
  if (result.kind === 'popular') assert.equal(world.marginOf(own), 0);
  if (result.kind === 'maximum')
    assert(largest.includes(own) && world.marginOf(own, largest) === 0);
  if (result.kind === 'near-popular')
    assert(largest.includes(own) && all.every((seats) => world.marginOf(seats) > 0));
  if (!equals) return;
  if (kept) equals = bestBy(equals, (seats) => [-kept(seats)]);
  assert(bestBy(equals, (seats) => inTurn(seats, world)).includes(own));
}

/** What each reason says of the allocation. `there` are those in the session. */
const REASONS = {
  closed: ({ there, event, place }) =>
    there.length === 0 && (event.lowerQuotas.places[place] > 1 || event.mix),
  full: ({ there, session }) => there.length === session.seats,
  'not-eligible': ({ world, agent, place }) => !world.isEligible(agent, place),
  clash: ({ own, agent, session }) =>
    seatsOf(own, [agent]).some(
      ({ place, period }) => period === session.period || place === session.place,
    ),
  together: ({ event, agent }) => event.together[0].includes(agent),
  apart: ({ event, agent, there }) =>
    event.apart[0].includes(agent) && seatsOf(there, event.apart[0]).length > 0,
  mix: ({ event, agent, there }) =>
    event.mix.some(
      ({ trait, least, most }) =>
        least ||
        there.filter(({ person }) => event.traits[trait][person] === event.traits[trait][agent])
          .length >= most,
    ),
  priority: ({ event }) => !!event.priorities,
  'free-seat': ({ there, session }) => there.length < session.seats,
};

function checkLetters(world, result, own, seen) {
  for (const { agent, missed } of explainAll(world.event, result))
    for (const { name, reason, sentence } of missed) {
      const [, place, period] = /^(\w+)(?: \((\w)\))?$/.exec(name);
      const session = world.sessions.find((each) => isAt(each, { place, period }));
      const there = own.filter((seat) => isAt(seat, { place, period }));
      assert(
        sentence !== '' &&
          (REASONS[reason]?.({ world, event: world.event, own, agent, place, session, there }) ??
            true),
        `${agent}, ${name}: ${reason}. ${sentence}`,
      );
      seen.add(reason);
    }
}

it('each kind gives what its definition asks, with a true margin and true reasons', async () => {
  const seen = new Set();
  const property = fc.asyncProperty(questions, async (question) => {
    const [world, { event, withdraw, kind, lottery, earlier, picks }] = [
      worldOf(question),
      question,
    ];
    const { all } = world;
    const before = earlier && all[picks[0] % all.length];
    const options = {
      withdraw,
      kind,
      ...lottery,
      ...(before && { [earlier]: world.asPairs(before) }),
    };
    if (isSeveral(world) && kind && !KEYS[kind])
      return void (await expect(solve(event, options)).rejects.toThrow(/several places each/));
    const result = JSON.parse(JSON.stringify(await solve(event, options)));
    const verification = verify(event, result);
    assert.notEqual(verification.status, 'fails', verification.reason);
    assert.deepEqual(
      [verification.proved, verification.unproved],
      [result.proved, result.unproved],
    );
    assert.doesNotMatch(JSON.stringify(wordsOf(event, result)), /undefined|NaN/);
    seen.add(`${result.status} ${result.method}`);
    if (result.status !== 'found') {
      assert.equal(result.status, 'none');
      if (result.shortage ?? result.conflict) return assert.equal(all.length, 0);
      const rivals = kind === 'maximum' ? bestBy(all, (seats) => [-seats.length]) : all;
      return assert(
        result.held ??
          (all.length > 0 && kind && rivals.every((seats) => world.marginOf(seats, rivals) > 0)),
      );
    }
    const own = world.find(result);
    assert(own, 'It breaks a rule.');
    const kept =
      before &&
      ((seats) =>
        seats.filter((seat) => before.some((old) => old.person === seat.person && isAt(old, seat)))
          .length);
    if (earlier === 'hold') assert.equal(kept(own), before.length);
    if (!result.held) checkKind(world, result, own, kept);
    if (!isSeveral(world) && result.kind !== 'maximum')
      assert.equal(result.margin, world.marginOf(own));
    const closed = world.sessions.filter(
      (each) => event.mayClose?.includes(each.place) && !own.some((seat) => isAt(seat, each)),
    );
    assert.equal(result.closed?.length ?? 0, closed.length);
    checkLetters(world, result, own, seen);
  });
  await fc.assert(property, { numRuns: RUNS });
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'found search',
      'none search',
      'closed',
      'together',
      'mix',
      'not-eligible',
      'clash',
    ]),
  );
});

it('check and compare hold the vote among all who obey the rules, and refuse any other', async () => {
  const property = fc.asyncProperty(questions, async (question) => {
    const [world, { event, withdraw, picks }] = [worldOf(question), question];
    fc.pre(world.all.length > 0);
    const [own, other] = picks.map((pick) => world.all[pick % world.all.length]);
    const result = JSON.parse(JSON.stringify(check(event, world.asPairs(own), { withdraw })));
    assert.deepEqual(
      [result.margin, result.popular],
      [world.marginOf(own), world.marginOf(own) === 0],
    );
    assert.equal(verify(event, result).reason, undefined);
    assert.equal(
      compare(event, world.asPairs(other), world.asPairs(own), { withdraw }).margin,
      world.lead(own, other),
    );
    const weeks = world.people.map((name) => world.weeksOf(name));
    const mixed = weeks.flatMap((some, at) => some[(picks[0] >> (2 * at)) % some.length]);
    if (world.obeys(mixed)) return;
    assert.throws(() => check(event, world.asPairs(mixed), { withdraw }), InputError);
    const forged = { kind: 'least-rank', ...world.asPairs(mixed) };
    assert.equal(verify(event, forged, { withdraw }).status, 'fails');
  });
  await fc.assert(property, { numRuns: RUNS });
});

it('the search finds the strongest rival where trying all cannot', async () => {
  const crowd = Object.fromEntries(Array.from({ length: 61 }, (_, at) => [`b${at}`, []]));
  const property = fc.asyncProperty(questions, async (question) => {
    const [world, { event, withdraw, picks }] = [worldOf(question), question];
    fc.pre(world.all.length > 0);
    const own = world.all[picks[0] % world.all.length];
    const large = {
      ...event,
      groups: { ...event.groups, people: { ...event.groups.people, ...crowd } },
    };
    assert.equal(
      (await checkBySearch(large, world.asPairs(own), { withdraw })).margin,
      world.marginOf(own),
    );
  });
  await fc.assert(property, { numRuns: RUNS / 4 });
});

it('a draw by names does not depend on the order of the input', async () => {
  const reversed = (value) =>
    Array.isArray(value)
      ? value.toReversed().map(reversed)
      : typeof value === 'object'
        ? Object.fromEntries(Object.entries(value).reverse())
        : value;
  const property = fc.asyncProperty(questions, async (question) => {
    const [world, { event }] = [worldOf({ ...question, withdraw: [] }), question];
    const turned = {
      ...event,
      groups: { people: reversed(event.groups.people), places: reversed(event.groups.places) },
    };
    for (const rule of ['together', 'apart', 'priorities', 'mayClose'])
      if (event[rule]) turned[rule] = reversed(event[rule]);
    const [one, other] = await Promise.all(
      [event, turned].map((each) => solve(each, { seed: 9, draw: 'names' })),
    );
    assert.equal(world.find(one), world.find(other));
  });
  await fc.assert(property, { numRuns: RUNS / 5 });
});

it('nor does it depend on the order in which strict lists name a place', async () => {
  const drawn = async (names) => {
    const event = {
      groups: {
        people: Object.fromEntries(names.map((name) => [name, ['p0', 'p1', 'p2']])),
        places: ['p0', 'p1', 'p2'],
      },
      capacities: { places: { p0: 2, p2: 2 } },
      lowerQuotas: { places: { p1: 1 } },
      mayClose: ['p1'],
      traits: { class: { a0: 'y', a1: 'y', a2: 'x', a3: 'x' } },
      mix: [{ trait: 'class', least: 1, most: 1 }],
    };
    return (await solve(event, { seed: 9, draw: 'names' })).pairs.sort();
  };
  expect(await drawn(['a0', 'a1', 'a2', 'a3'])).toEqual(await drawn(['a3', 'a2', 'a1', 'a0']));
});

it('rules are searched even where no list has a rank left', async () => {
  const input = {
    groups: { people: { Ann: ['X'], Bo: ['Y'] }, places: ['X', 'Y'] },
    capacities: { places: { X: 2 } },
  };
  const rules = { together: [['Ann', 'Bo']], pin: [['Ann', 'Y']] };
  expect((await solve(input, { kind: 'rank-maximal', ...rules })).status).toBe('none');
});

it('a result is not verified or explained by an input that has lost one of its rules', async () => {
  const groups = { people: { Ann: ['X', 'Y'], Bo: ['Y', 'X'] }, places: ['X', 'Y'] };
  const input = { groups, capacities: { places: { X: 2, Y: 2 } } };
  const result = await solve({ ...input, together: [['Ann', 'Bo']] });
  expect(verify(input, result).reason).toMatch(/made with people who are kept together/);
  expect(() => explainAll(input, result)).toThrow(/lacks some of that rule/);
});

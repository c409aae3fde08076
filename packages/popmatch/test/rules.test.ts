// Pins, exclusions, withdrawals and the previous matching, for every kind of instance.
import assert from 'node:assert/strict';
import { namedPairs } from '@popmatch/graph-core';
import {
  allAllocations,
  allocationInstances,
  allPopularAllocations,
  instanceOf,
  largestAllocations,
  lists,
  marketObjects,
  Oracle,
  placementObjects,
  roommatesObjects,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyze, check, solve, solveInstance, toInstance, verify, wordsOf } from '../src/index.js';
import { least, matchingIn, savedAndVerified } from './support.js';

const classic = fc.oneof(roommatesObjects(6), marketObjects(4), placementObjects(4, 3));
const keyOf = (pair) => pair.join();

it('the answer is popular among the matchings that keep the rules', async () => {
  const property = fc.asyncProperty(classic, fc.nat(), fc.nat(), async (object, first, second) => {
    const whole = instanceOf(object);
    const all = [...whole.twin.keys()].filter((entry) => entry < whole.twin[entry]);
    fc.pre(all.length >= 2 && first % all.length !== second % all.length);
    const [pinned, excluded] = [first, second].map((pick) => all[pick % all.length]);
    const [pin, exclude] = [pinned, excluded].map((entry) => namedPairs(whole, [entry]));
    const oracle = new Oracle(whole);
    const allowed = oracle.matchings.filter(
      (each) => each.includes(pinned) && !each.includes(excluded),
    );
    const popular = allowed.filter((each) =>
      allowed.every((rival) => oracle.margin(each, rival) <= 0),
    );
    const result = savedAndVerified(object, await solve(object, { pin, exclude }));
    assert.equal(result.status, popular.length > 0 ? 'found' : 'none');
    assert.equal(result.withoutRules === null, oracle.popularMatchings().length === 0);
    if (!result.pairs) return;
    assert(popular.some((each) => each.join() === matchingIn(whole, result).join()));
    if (whole.sides) assert.equal(result.pairs.length, largestAllocations(popular)[0].length);
    const pairs = result.pairs.filter((pair) => keyOf(pair) !== keyOf(pin[0]));
    assert.equal(verify(object, { ...result, pairs }).status, 'fails');
  });
  await fc.assert(property, { numRuns: 150 });
});

describe('the fewest moves, after one has withdrawn, agree with brute force', () => {
  const stillKept = (instance, previous, matching) => {
    const before = new Set(previous.map(keyOf));
    return namedPairs(instance, matching).filter((pair) => before.has(keyOf(pair))).length;
  };
  it.each([
    [
      'markets',
      fc.oneof(marketObjects(4), placementObjects(5, 3)),
      (it) => new Oracle(it).popularMatchings(),
    ],
    ['roommates', roommatesObjects(6), (it) => new Oracle(it).popularMatchings()],
    ['one side', allocationInstances(5), (it) => allPopularAllocations(it)],
  ])('%s', async (_, objects, popularIn) => {
    const property = fc.asyncProperty(objects, fc.nat(), async (object, pick) => {
      const whole = instanceOf(object);
      const all = whole.oneSided ? allAllocations(whole) : new Oracle(whole).matchings;
      const previous = namedPairs(
        whole,
        largestAllocations(all).at(-(1 + (pick % largestAllocations(all).length))),
      );
      fc.pre(previous.length > 2);
      const instance = toInstance(object, { withdraw: ['a0'] });
      const wanted = largestAllocations(popularIn(instance));
      const result = savedAndVerified(
        object,
        await solve(object, { kind: 'popular', withdraw: ['a0'], previous }),
      );
      if (wanted.length === 0) return assert.equal(result.status, 'none');
      const lost = (matching) => -stillKept(instance, previous, matching);
      assert.deepEqual([result.moves.fewest, result.pairs.length], [true, wanted[0].length]);
      assert.equal(lost(matchingIn(instance, result)), least(wanted, lost));
      const now = new Set(result.pairs.map(keyOf));
      const moved = previous.filter((pair) => !now.has(keyOf(pair)));
      const people = moved.flatMap((pair) => (whole.groups.length === 1 ? pair : pair[0]));
      assert.deepEqual(
        result.moves.moved.map(({ agent }) => agent).sort(),
        people.filter((name) => name !== 'a0').sort(),
      );
    });
    await fc.assert(property, { numRuns: 40 });
  });
});

const LABS = lists('Ann: X Y; Bo: X; Cy: Y', 'X: Ann Bo; Y: Ann Cy; Z:');

async function wordsFor(options, question = {}) {
  const instance = toInstance(LABS, options);
  return wordsOf(instance, await solveInstance(instance, question));
}

it('a pin takes its seat though neither listed the other, and says what it cost', async () => {
  const result = await solve(LABS, { pin: [['Cy', 'X']] });
  expect(savedAndVerified(LABS, result).pairs).toEqual([
    ['Ann', 'Y'],
    ['Cy', 'X'],
  ]);
  expect(check(LABS, result, { pin: [['Cy', 'X']] }).popular).toBe(true);
  expect(
    (
      await wordsFor({
        exclude: [
          ['Bo', 'X'],
          ['Cy', 'Y'],
        ],
      })
    ).facts.join(),
  ).toContain('Without the pins and exclusions, the answer would place 2');
});

it('a withdrawal with the last result as pins moves nobody, and fills the seat', async () => {
  const last = await solve(LABS, { kind: 'stable' });
  expect((await solve(LABS, { withdraw: ['Ann'], pins: last })).moves).toEqual({
    moved: [],
    newlyPlaced: [{ agent: 'Bo', from: [], to: ['X'] }],
    gone: ['Ann'],
  });
});

it('points from a costly constraint to the rules', async () => {
  const { hints } = await wordsFor({
    constraints: {
      forcedPairs: [
        ['Bo', 'X'],
        ['Ann', 'X'],
      ],
    },
  });
  expect(hints.flat()).toContainEqual({ option: 'pin', value: 'A,B' });
});

it.each([
  [
    {
      pin: [
        ['Ann', 'X'],
        ['Bo', 'X'],
      ],
    },
    /"X" has a capacity of 1, but is pinned to 2: "Ann", "Bo"/,
  ],
  [{ pin: [['Dee', 'X']] }, /pin\[0\]: "Dee" is not in the group/],
  [{ pin: [['Ann', 'X']], exclude: [['X', 'Ann']] }, /pinned, but are also excluded/],
  [{ withdraw: ['Dee'] }, /"Dee" is not in the group/],
  [{ previous: [['Dee', 'W']] }, /places nobody who is in this input/],
])('refuses %j', (options, message) => expect(solve(LABS, options)).rejects.toThrow(message));

it('refuses rules for an instance that is already built', () =>
  expect(solve(toInstance(LABS), { pin: [['Ann', 'X']] })).rejects.toThrow(/already built/));

it('an analysis counts the pinned as placed', async () => {
  expect(await analyze(LABS, { pin: [['Bo', 'Z']], agent: { name: 'Bo' } })).toMatchObject({
    sizes: { stable: 3, largestPopular: 3, maximum: 3 },
    fixedPairs: expect.arrayContaining([['Bo', 'Z']]),
    neverPlaced: { left: [], right: [] },
    agent: { placed: 'always', partners: ['Z'] },
  });
});

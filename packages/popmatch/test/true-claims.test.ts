// Claims that were once false, each at its smallest or on instances too large for truth.test.ts.
import assert from 'node:assert/strict';
import { seededRandom } from '@popmatch/graph-core/internal/arrays';
import {
  allocationInstances,
  allPopularAllocations,
  lists,
  marketObjects,
  supervisedObjects,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compare, solve, solveInstance, toInstance, verify, wordsOf } from '../src/index.js';
import { warningsOf } from '../src/internal.js';
import { corruptionsOf, matchingIn, savedAndVerified, verdictOn } from './support.js';
import { ballotsOf, hasPair, World } from './truth/world.js';

describe('the fewest moves', () => {
  it('holds for roommates whom a linear algorithm could settle', async () => {
    const previous = [
      ['A', 'B'],
      ['C', 'D'],
    ];
    const { pairs, moves } = await solve(lists('A: D B; B: D A; C: D; D: A B C'), { previous });
    expect([pairs, moves]).toMatchObject([previous, { moved: [], fewest: true }]);
  });

  it('is not claimed where ties could have been broken otherwise', async () => {
    const students = { Ann: ['Y', 'X'], Bo: ['X'], Di: ['X', 'Y'] };
    const groups = { students, labs: { X: [['Di', 'Ann', 'Bo']], Y: ['Di', 'Ann'] } };
    const { moves } = await solve({ groups }, { ties: 'adaptive', previous: [['Di', 'Y']] });
    expect(moves.fewest).toBe(moves.moved.length === 0);
  });

  it('warns where the method cannot look for them', async () => {
    const instance = toInstance(lists('a: b c; b: c a; c: a b'));
    const stays = (await solveInstance(instance, { kind: 'near-popular' })).matching[0];
    const previous = [stays === 0 ? ['b', 'c'] : ['a', 'b']];
    const answer = await solveInstance(instance, { kind: 'near-popular', previous });
    expect(answer).toMatchObject({ fewestMoves: false, unheeded: ['previous'] });
    expect(warningsOf(answer)).toHaveLength(1);
  });
});

it('decimal costs of any length get the exact optimum under minimums', async () => {
  let searched = 0;
  const property = fc.asyncProperty(
    allocationInstances(5, { lowerQuotas: true, costs: true }),
    fc.nat(),
    async (stated, seed) => {
      // The costs differ only in their last digits, so every round of digits counts.
      const [random, scale] = [seededRandom(seed), [1e2, 1e9][seed % 2]];
      const units = stated.costs.map(() => (500 + random(2)) * scale + random(1000));
      const object = {
        ...stated,
        costs: stated.costs.map(([a, b], at) => [a, b, units[at] / scale]),
      };
      const [instance, result] = [
        toInstance(object),
        await solve(object, { kind: 'popular', maximize: 'cost' }),
      ];
      const totalOf = (matching) =>
        matching.reduce(
          (sum, entry) => sum + BigInt(Math.round(scale * instance.costs[entry])),
          0n,
        );
      const popular = allPopularAllocations(instance);
      assert.equal(result.status, popular.length > 0 ? 'found' : 'none');
      assert(popular.every((each) => totalOf(each) <= totalOf(matchingIn(instance, result))));
      searched += Number(result.method === 'search');
    },
  );
  await fc.assert(property, { numRuns: 80 });
  expect(searched).toBeGreaterThan(3);
});

it("a stopped search's bound counts the pinned pairs, as the value does", async () => {
  const groups = {
    pupils: { Ann: ['X', 'Y'], Bo: ['X'], Cy: ['Z'] },
    clubs: { X: ['Ann', 'Bo'], Y: ['Ann'], Z: ['Cy'] },
  };
  const object = {
    groups,
    costs: [
      ['Cy', 'Z', 100],
      ['Ann', 'X', 3],
      ['Ann', 'Y', 2],
      ['Bo', 'X', 2],
    ],
  };
  const result = await solve(object, {
    pin: [['Cy', 'Z']],
    maximize: 'cost',
    method: 'approximate',
  });
  expect([result.objective.value, result.bound]).toEqual([104, 107]);
  savedAndVerified(object, result);
});

describe('minimums with supervisors', () => {
  const withMinimums = fc
    .tuple(supervisedObjects(5, 4, 2), fc.nat())
    .map(([{ groups, capacities, pools }, seed]) => {
      const random = seededRandom(seed);
      const tiers = (list) => list.map((name) => [name]);
      const each = (record, of) =>
        Object.fromEntries(Object.entries(record).map(([name, value]) => [name, of(value)]));
      return {
        groups: { people: each(groups.students, tiers), places: groups.projects },
        capacities: { places: capacities.projects },
        lowerQuotas: {
          places: each(capacities.projects, (seats) => (random(2) ? random(seats + 1) : 0)),
        },
        pools: each(pools, ({ members, list, capacity = 9 }) => ({
          members,
          capacity,
          list: tiers(list),
          lowerQuota: members.length > 0 && random(2) ? Math.min(capacity, random(4)) : 0,
        })),
      };
    });

  it('give a largest popular matching, and no false one verifies', async () => {
    let raised = 0;
    const property = fc.asyncProperty(withMinimums, async (object) => {
      const [world, result] = [
        new World(object, {}),
        savedAndVerified(object, await solve(object)),
      ];
      assert.equal(result.status, world.all.length > 0 ? 'found' : 'none');
      if (!result.pairs) return;
      const vote = ballotsOf(world).abstaining;
      assert(vote.isOfKind('dominant', result.pairs));
      if (result.method !== 'proposals-with-quotas') return;
      raised++;
      // The same alphas on any other pairs must not pass for a matching that loses.
      for (const pairs of world.unbound.filter(({ length }) => length === result.pairs.length)) {
        const { holds } = verify(object, {
          pairs,
          kind: 'popular',
          certificate: result.certificate,
        });
        assert(!holds || (world.meetsMinimums(pairs) && vote.isPopular(pairs)));
      }
      for (const { path, saved } of corruptionsOf({ certificate: result.certificate }, ['x']))
        assert.equal(verdictOn(object, { ...result, ...saved }).status, 'fails', path.join());
    });
    await fc.assert(property, { numRuns: 250 });
    expect(raised).toBeGreaterThan(20);
  });
});

describe('someone who listed nothing', () => {
  const people = { Eli: [], Ada: ['Clay', 'Judo'], Bram: ['Clay', 'Judo'] };
  const clubs = (...names) => ({ groups: { people, clubs: names } });

  it.each([undefined, 'maximum', 'least-rank', 'rank-maximal'])(
    'takes no seat that was asked for, with %s',
    async (kind) => {
      const options = { kind, unlistedLast: 'all' };
      expect((await solve(clubs('Clay', 'Judo'), options)).unmatched.people).toEqual(['Eli']);
      const spare = await solve(clubs('Clay', 'Judo', 'Film'), options);
      expect([hasPair(spare.pairs, 'Eli', 'Film'), spare.rankCounts]).toEqual([true, [1, 1, 1]]);
    },
  );

  it('is read as it was in a result that does not say otherwise', async () => {
    const result = await solve(clubs('Clay', 'Judo'), { unlistedLast: 'all', silentLast: false });
    expect(result).toMatchObject({ rankCounts: [2], unmatched: { people: ['Bram'] } });
    expect(verify(clubs('Clay', 'Judo'), JSON.parse(JSON.stringify(result))).holds).toBe(true);
  });
});

it('among equally good answers, a seat goes to someone who listed it', async () => {
  const people = { Cy: ['X'], Ann: ['X', 'Y', 'Z'], Di: [['X']], Bo: ['Y'] };
  const groups = { people, clubs: [...'XYZ'] };
  const options = {
    unlistedLast: 'people',
    pin: [
      ['Di', 'X'],
      ['Bo', 'Y'],
    ],
  };
  expect((await solve({ groups }, options)).pairs).toContainEqual(['Ann', 'Z']);
  const clubs = { X: [], Y: [], Z: [] };
  const market = await solve(
    { groups: { people, clubs } },
    { ...options, unlistedLast: 'all', ties: 'adaptive' },
  );
  expect(market.pairs).toContainEqual(['Ann', 'Z']);
});

it('with ties, compare also gives one count that is the same from both sides', () => {
  const property = fc.property(
    marketObjects(3, { ties: true, capacities: [1, 2] }),
    fc.nat(),
    ({ groups, capacities }, seed) => {
      const object = {
        groups: { people: groups.left, places: groups.right },
        capacities: { people: capacities.left, places: capacities.right },
      };
      const [world, random] = [new World(object, {}), seededRandom(seed)];
      const [a, b] = [0, 1].map(() => world.all[random(world.all.length)]);
      const [{ mirrored, ties }, back] = [
        [a, b],
        [b, a],
      ].map((both) => compare(object, ...both, { ties: 'adaptive' }));
      assert.equal(!mirrored, !ties);
      if (!mirrored) return;
      assert.deepEqual(
        [mirrored.votesForFirst, mirrored.votesForSecond],
        [back.mirrored.votesForSecond, back.mirrored.votesForFirst],
      );
      // A challenger that seats its newcomers as it likes does at least as well, and with one seat each the same.
      const { abstaining } = ballotsOf(world);
      assert(
        -abstaining.margin(a, b) <= mirrored.margin && mirrored.margin <= abstaining.margin(b, a),
      );
    },
  );
  fc.assert(property, { numRuns: 300 });
});

it('with orNearest, roommates always get rooms, and are told that none are popular', async () => {
  const three = lists('a: b c; b: c a; c: a b');
  expect((await solve(three)).status).toBe('none');
  const result = await solve(three, { orNearest: true });
  expect(result).toMatchObject({
    status: 'found',
    kind: 'near-popular',
    margin: 1,
    noPopular: true,
  });
  expect(wordsOf(three, result).facts).toContain('No popular matching exists.');
  expect((await solve(lists('a: b; b: a'), { orNearest: true })).kind).toBe('popular');
});

it('verify refuses a kind that means nothing for the instance', () => {
  const groups = { pupils: { Ann: ['X'], Bo: ['X', 'Y'] }, clubs: ['X', 'Y'] };
  const result = { version: 1, status: 'found', kind: 'stable', pairs: [['Bo', 'X']] };
  expect(() => verify({ groups }, result)).toThrow('means nothing where only one side ranks');
});

// What is said of all matchings at once, when one side ranks or supervisors do, against brute force.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyze, count, InputError, list } from '../src/index.js';
import { savedAndVerified } from './support.js';
import { scenarios } from './truth/scenarios.js';
import { ballotsOf, hasPair, leastBy, World } from './truth/world.js';

const RUNS = Number(process.env.POPMATCH_RUNS ?? 750) / 5;
const keyOf = (pairs) => pairs.map(String).sort().join(' ');
const unlessRefused = (error) =>
  error instanceof InputError ? fc.pre(false) : Promise.reject(error);
const hasSupervisors = ({ pools = {} }) => Object.values(pools).some((pool) => pool.list);

const KEYS = {
  'least-rank': (world, m) => [-m.length, world.totalRank(m)],
  'rank-maximal': (world, m) => world.rankCounts(m).map((each) => -each),
  generous: (world, m) => [-m.length, ...world.rankCounts(m).reverse()],
};

it('list and count give each allocation of a kind once', async () => {
  let longest = 0;
  const allocations = scenarios.filter(
    ({ object }) => Array.isArray(object.groups.places) && !hasSupervisors(object),
  );
  const kinds = fc.constantFrom('popular', 'popular', 'maximum', ...Object.keys(KEYS));
  const property = fc.asyncProperty(
    allocations,
    kinds,
    async ({ object, options: given }, kind) => {
      const { pin, exclude, withdraw, constraints, unlistedLast } = given;
      const options = { kind, pin, exclude, withdraw, constraints, unlistedLast };
      const counted = await count(object, options).catch(unlessRefused);
      const world = new World(object, options);
      const wanted = KEYS[kind]
        ? leastBy(world.allowed, (m) => KEYS[kind](world, m))
        : world.allowed.filter((m) => ballotsOf(world).abstaining.isOfKind(kind, m));
      const listed = [];
      for await (const result of list(object, options))
        listed.push(keyOf(savedAndVerified(object, result).pairs));
      assert.deepEqual(listed.sort(), wanted.map(keyOf).sort());
      assert.equal(counted.count, BigInt(wanted.length));
      longest = Math.max(longest, wanted.length);
    },
  );
  await fc.assert(property, { numRuns: RUNS });
  expect(longest).toBeGreaterThan(5);
});

it('with supervisors, an analysis has the pairs of all popular matchings', async () => {
  const strict = (tiers) => tiers.flat().map((name) => [name]);
  const mapped = (object, of) =>
    Object.fromEntries(Object.entries(object).map(([name, value]) => [name, of(value)]));
  const supervised = scenarios.filter(
    ({ object }) => hasSupervisors(object) && !object.lowerQuotas,
  );
  const property = fc.asyncProperty(
    supervised,
    async ({ object: tied, options: { pin, exclude } }) => {
      const object = {
        ...tied,
        groups: { ...tied.groups, people: mapped(tied.groups.people, strict) },
        pools: mapped(tied.pools, (pool) => ({ ...pool, list: strict(pool.list) })),
      };
      const analysis = await analyze(object, { pin, exclude, agent: { name: 'a0' } }).catch(
        unlessRefused,
      );
      const world = new World(object, { pin, exclude });
      const popular = world.all.filter(ballotsOf(world).abstaining.isPopular);
      const pairs = [...world.pins, ...world.open];
      const placing = popular.filter((m) => world.loadOf(m, ['a0']) > 0).length;
      expect([
        analysis.status,
        keyOf(analysis.popularPairs),
        keyOf(analysis.fixedPairs),
        analysis.sizes.largestPopular,
        analysis.agent.placed,
      ]).toEqual([
        'found',
        keyOf(pairs.filter((pair) => popular.some((m) => hasPair(m, ...pair)))),
        keyOf(pairs.filter((pair) => popular.every((m) => hasPair(m, ...pair)))),
        Math.max(...popular.map(({ length }) => length)),
        placing === 0 ? 'never' : placing === popular.length ? 'always' : 'sometimes',
      ]);
    },
  );
  await fc.assert(property, { numRuns: RUNS });
});

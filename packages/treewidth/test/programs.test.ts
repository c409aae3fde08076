import {
  buildInstance,
  generate,
  seededRandom,
  totalWeight,
  weightsOf,
} from '@popmatch/graph-core';
import { checkPopularity } from '@popmatch/popular';
import {
  chain,
  instanceOf,
  lists,
  marketObjects,
  matchingOf,
  NEEDS_ODD_SET,
  opposed,
  roommatesObjects,
  THREE_ROOMMATES,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  countPopular,
  estimateRolesWork,
  listPopular,
  readTd,
  solveOnRoles,
} from '../src/index.js';
import { expectBruteForce, listAll, randomDecomposition, SOLVERS } from './helpers.js';

const objectives = fc.record({
  measure: fc.constantFrom('cost', 'cost', 'rank', 'size'),
  sense: fc.constantFrom('minimize', 'maximize'),
});
const seeds = fc.noBias(fc.nat());
const leastCost = (instance) => weightsOf(instance, { measure: 'cost', sense: 'minimize' });
const narrow = (options) => buildInstance(generate({ model: 'partial-k-tree', ...options }));

/** Separate squares of agents, each with two popular matchings. */
function squares(count, costs = []) {
  const square = (i) =>
    `a${i}: x${i} y${i}; b${i}: y${i} x${i}; x${i}: b${i} a${i}; y${i}: a${i} b${i}`;
  return instanceOf({
    ...lists(Array.from({ length: count }, (_, i) => square(i)).join(';')),
    costs,
  });
}

describe('against brute force', () => {
  test.each([
    ['roommates', roommatesObjects(6, { costs: true })],
    ['roommates with constraints', roommatesObjects(6, { costs: true, constraints: true })],
    ['markets', opposed(marketObjects(4, { costs: true, constraints: true }))],
  ])('%s', async (_, objects) => {
    const property = fc.asyncProperty(objects, objectives, async (object, objective) => {
      const instance = instanceOf(object);
      await expectBruteForce(instance, { weights: weightsOf(instance, objective) });
    });
    await fc.assert(property, { numRuns: 350 });
  });

  test('sparse graphs on arbitrary decompositions', async () => {
    const property = fc.asyncProperty(seeds, async (seed) => {
      const instance = narrow({ agents: 8, width: 2 + (seed % 2), keep: 0.7, maxCost: 9, seed });
      const decomposition = randomDecomposition(instance, seededRandom(seed));
      await expectBruteForce(instance, { weights: leastCost(instance), decomposition });
    });
    await fc.assert(property, { numRuns: 150 });
  });

  test('no popular matching', async () => {
    expect(await expectBruteForce(instanceOf(THREE_ROOMMATES), {})).toEqual([]);
  });

  test('no agents', async () => {
    expect(await expectBruteForce(instanceOf({ groups: { agents: {} } }), {})).toHaveLength(1);
  });

  test('an optimum that needs an odd set', async () => {
    const instance = instanceOf({ ...NEEDS_ODD_SET, costs: [['a', 'd', -1]] });
    for (const solve of SOLVERS) {
      const { matching } = await solve(instance, { weights: leastCost(instance) });
      expect(matching).toEqual(matchingOf(instance, 'a-d b-c'));
      expect(checkPopularity(instance, matching).certificate.oddSets).toHaveLength(1);
    }
  });

  test('a written decomposition with joins, a repeated bag and an empty one', async () => {
    const instance = instanceOf(lists('a: c d e b; b: e a d c; c: b a; d: a b f; e: a b; f: d'));
    const bags = ['1 2', '1 2 3', '1 2 4', '1 2 5', '4 6', '1 2', ''];
    const decomposition = readTd(
      `s td 7 3 6\n${bags.map((bag, at) => `b ${at + 1} ${bag}\n`).join('')}1 2\n1 3\n1 6\n6 4\n3 5\n1 7`,
    );
    const weights = weightsOf(instance, { measure: 'size', sense: 'maximize' });
    expect(await expectBruteForce(instance, { weights, decomposition })).not.toEqual([]);
  });
});

describe('past brute force', () => {
  test('the programs agree with each other, the list and the checker', async () => {
    const property = fc.asyncProperty(seeds, async (seed) => {
      const planted = seed % 3 > 0;
      const instance = narrow({ agents: 24, width: 2 + (seed % 2), planted, maxCost: 50, seed });
      const weights = leastCost(instance);
      const { matchings } = await listAll(instance);
      expect(new Set(matchings.map(String)).size).toBe(matchings.length);
      expect(matchings.every((one) => checkPopularity(instance, one).popular)).toBe(true);
      const least = Math.min(...matchings.map((one) => Number(totalWeight(weights, one))));
      for (const solve of SOLVERS) {
        const { matching } = await solve(instance, { weights });
        expect(matching ? Number(totalWeight(weights, matching)) : Infinity).toBe(least);
      }
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test('an instance long enough for its trails to be swept', async () => {
    const instance = narrow({ agents: 4000, width: 2, planted: true, maxCost: 50, seed: 1 });
    const dense = narrow({ agents: 1500, width: 3, planted: true, maxCost: 50, seed: 1 });
    const weights = leastCost(instance);
    const [first, second] = await Promise.all(SOLVERS.map((solve) => solve(instance, { weights })));
    expect(totalWeight(weights, first.matching)).toBe(totalWeight(weights, second.matching));
    const { matching } = await solveOnRoles(dense, { weights: leastCost(dense) });
    expect(checkPopularity(dense, matching).popular).toBe(true);
  });

  test.each(SOLVERS)('a long path needs no deep stack: %o', async (solve) => {
    const instance = chain(20_001);
    expect(checkPopularity(instance, (await solve(instance)).matching).popular).toBe(true);
  });

  test.each(SOLVERS)(
    'a centre with thousands of triangles fits in little memory: %o',
    async (solve) => {
      const blades = Array.from({ length: 3000 }, (_, i) => i);
      const rows = blades.map((i) => `a${i}: b${i} hub; b${i}: a${i} hub`);
      const hub = `hub: ${blades.map((i) => `a${i} b${i}`).join(' ')} last; last: hub`;
      const instance = instanceOf(lists([hub, ...rows].join(';')));
      const { matching } = await solve(instance, { memoryLimit: 2 ** 24 });
      expect(matching).toHaveLength(3001);
      expect(checkPopularity(instance, matching).popular).toBe(true);
    },
  );

  test('counts past 2^53, and lists the first without the rest', async () => {
    const instance = squares(80);
    expect(await countPopular(instance)).toEqual({ status: 'counted', count: 2n ** 80n });
    const list = listPopular(instance);
    const [first, second] = [await list.next(), await list.next()];
    expect(first.value).toHaveLength(160);
    expect(second.value).not.toEqual(first.value);
  });

  test('an estimate is reused only for its own instance', async () => {
    const estimate = estimateRolesWork(squares(1));
    expect(estimate.width).toBe(2);
    expect(await solveOnRoles(instanceOf(THREE_ROOMMATES), { estimate })).toEqual({
      status: 'none',
    });
    const instance = squares(3);
    const own = estimateRolesWork(instance);
    expect(await solveOnRoles(instance, { estimate: own })).toEqual(await solveOnRoles(instance));
  });
});

describe('exact costs', () => {
  test.each([
    [1e15, 1e-9, 1e15, 2e-9],
    [0.3, 0, 0.1, 0.20000000000000004],
    [-1e300, -5e-324, -1e300, 0],
    [2 ** 53, 0, 2 ** 53, 1],
  ])('%d + %d is less than %d + %d', async (...values) => {
    const pairs = [
      ['a0', 'x0'],
      ['b0', 'y0'],
      ['a0', 'y0'],
      ['b0', 'x0'],
    ];
    for (const shift of [0, 2]) {
      const instance = squares(
        1,
        pairs.map((pair, at) => [...pair, values[(at + shift) % 4]]),
      );
      for (const solve of SOLVERS) {
        const { matching } = await solve(instance, { weights: leastCost(instance) });
        expect(matching).toEqual(matchingOf(instance, shift ? 'a0-y0 b0-x0' : 'a0-x0 b0-y0'));
      }
    }
  });

  test('weights of several limbs that nearly cancel', async () => {
    const property = fc.asyncProperty(seeds, async (seed) => {
      const instance = narrow({ agents: 8, width: 2, planted: true, seed });
      const random = seededRandom(seed);
      const term = (bits) => BigInt(random(3) - 1) << BigInt(bits);
      const values = Array.from(
        instance.twin,
        () => term(140) + term(96) + term(48) + term(47) + term(0),
      );
      const of = (entry) => values[Math.min(entry, instance.twin[entry])];
      await expectBruteForce(instance, { weights: { of } });
    });
    await fc.assert(property, { numRuns: 75 });
  });
});

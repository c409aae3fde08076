import {
  buildInstance,
  generate,
  matchingFromEntries,
  ownerOf,
  permutation,
  seededRandom,
} from '@popmatch/graph-core';
import {
  instanceOf,
  matchingOf,
  Oracle,
  roommatesObjects,
  THREE_ROOMMATES,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { strongestRival, verifyMargin } from '../src/index.js';
import { everyMarket } from './markets.js';

it.each([
  ['roommates', roommatesObjects(8)],
  ['markets', everyMarket()],
])('finds the exact margin in %s, and no duals prove a smaller one', (_, objects) => {
  const random = seededRandom(1);
  const property = fc.property(objects, (object) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    for (let trial = 0; trial < 4; trial++) {
      const matching = oracle.matchings[random(oracle.matchings.length)];
      const result = strongestRival(instance, matching);
      expect(result.margin).toBe(oracle.worstMargin(matching));
      expect(oracle.margin(matching, result.rival)).toBe(result.margin);
      expect(verifyMargin(instance, matching, result)).toEqual({ holds: true });
      if (result.margin === 0) expect(result.rival).toEqual(matching);

      const shake = (duals) => duals.map((dual) => Math.max(0, dual - (random(3) ? 0 : random(4))));
      const { filled, empty, layers } = result.bound;
      const bound = { filled: shake(filled), empty: shake(empty), layers: layers.map(shake) };
      const { reason } = verifyMargin(instance, matching, { ...result, bound, margin: -1 });
      expect(Number(/by (-?\d+)/.exec(reason)[1])).toBeGreaterThanOrEqual(result.margin);
    }
  });
  fc.assert(property, { numRuns: 300 });
});

it('proves its margin on instances too large for brute force', () => {
  const random = seededRandom(2);
  for (let seed = 0; seed < 600; seed++) {
    const [agents, listLength] = [20 + random(200), 2 + random(6)];
    const preferences = generate({
      model: seed % 2 ? 'roommates' : 'sparse',
      seed,
      agents,
      listLength,
      ...(seed % 2 ? {} : { receivers: 8 + random(30) }),
    });
    const capacities = Int32Array.from({ length: preferences.agentCount }, (_, agent) =>
      seed % 2 ? 1 : 1 + random(agent < agents ? 3 : 30),
    );
    const instance = buildInstance({ ...preferences, capacities });
    const free = capacities.slice();
    const entries = permutation(instance.twin.length, random).filter((entry) => {
      const ends = [ownerOf(instance, entry), instance.neighbors[entry]];
      if (ends[0] > ends[1] || ends.some((agent) => free[agent] === 0) || random(8) === 0)
        return false;
      for (const agent of ends) free[agent]--;
      return true;
    });
    const matching = matchingFromEntries(instance, entries);
    expect(verifyMargin(instance, matching, strongestRival(instance, matching))).toEqual({
      holds: true,
    });
  }
});

it('names the fault of a corrupted proof', () => {
  const instance = instanceOf(THREE_ROOMMATES);
  const matching = matchingOf(instance, 'a-b');
  const result = strongestRival(instance, matching);
  const reason = (change) => verifyMargin(instance, matching, { ...result, ...change }).reason;
  const duals = (change) => reason({ bound: { ...result.bound, ...change } });
  expect(reason({ margin: 0, rival: matching })).toMatch(/bound the margin by 1, not 0/);
  expect(reason({ rival: matching })).toMatch(/margin is 0, not 1/);
  expect(duals({ filled: Int32Array.of(-1, 9) })).toMatch(/negative/);
  expect(duals({ filled: Int32Array.of(9, 9) })).toMatch(/bound the margin by/);
  expect(duals({ empty: Int32Array.of(0) })).toMatch(/parallel/);
  expect(duals({ layers: [Int32Array.of(0, 0, 3)] })).toMatch(/layer/);
  expect(duals({ layers: new Array(5).fill(Int32Array.of(0, 1, 2)) })).toMatch(/more than 4/);
});

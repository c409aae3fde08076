import {
  buildInstance,
  generate,
  meetsConstraints,
  totalWeight,
  weightsOf,
} from '@popmatch/graph-core';
import {
  chain,
  instanceOf,
  lists,
  marketObjects,
  opposed,
  Oracle,
  THREE_ROOMMATES,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  blockingPairs,
  galeShapley,
  optimalStableMatching,
  rotationPoset,
  stableMatchings,
  stablePairs,
} from '../src/index.js';

const extras = { costs: true, constraints: true };
const plain = fc.oneof(
  marketObjects(5, extras),
  marketObjects(4, { ...extras, capacities: [1, 2] }),
  marketObjects(4, { ...extras, capacities: [2, 2] }),
);
const markets = fc.oneof(plain, opposed(plain), opposed(plain));
const sorted = (matchings) => [...matchings].map(String).sort();

it('lists, and optimises over, exactly the stable matchings that meet the constraints', () => {
  let most = 0;
  const property = fc.property(markets, fc.constantFrom(0, 1), (object, side) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const stable = oracle.stableMatchings();
    const allowed = stable.filter((matching) => oracle.meets(matching));
    most = Math.max(most, allowed.length);
    expect([...stablePairs(instance)]).toEqual(
      [...new Set(stable.flatMap((matching) => [...matching]))].sort((a, b) => a - b),
    );
    expect(sorted(stableMatchings(instance, side))).toEqual(sorted(allowed));
    for (const sense of ['minimize', 'maximize']) {
      const weights = weightsOf(instance, { measure: 'cost', sense });
      const best = optimalStableMatching(instance, weights, side);
      if (allowed.length === 0) expect(best).toBeNull();
      else expect(sorted(allowed)).toContain(String(best));
      expect(
        allowed.filter((other) => totalWeight(weights, other) < totalWeight(weights, best)),
      ).toEqual([]);
    }
    const proposersBest = galeShapley(instance, side);
    if (meetsConstraints(instance, proposersBest)) {
      expect(optimalStableMatching(instance, null, side)).toEqual(proposersBest);
      expect(optimalStableMatching(instance, { of: () => 7n }, side)).toEqual(proposersBest);
    }
  });
  fc.assert(property, { numRuns: 750 });
  expect(most).toBeGreaterThan(4);
});

/** Irving and Leather's family: i ranks j by `i xor j`, and the other side the other way round. */
function xorMarket(size) {
  const side = (own, other, flip) =>
    Object.fromEntries(
      Array.from({ length: size }, (_, i) => [
        own + i,
        Array.from({ length: size }, (_, rank) => other + (i ^ rank ^ flip)),
      ]),
    );
  return instanceOf({ groups: { left: side('a', 'b', 0), right: side('b', 'a', size - 1) } });
}

it('counts a family with exponentially many stable matchings, and lists a huge one lazily', () => {
  const counts = [2, 4, 8].map((size) => new Set(sorted(stableMatchings(xorMarket(size)))).size);
  expect(counts).toEqual([2, 10, 268]);
  const large = xorMarket(64);
  expect(rotationPoset(large).count).toBe((64 * 63) / 2);
  const [first, second, third] = stableMatchings(large);
  expect(new Set(sorted([first, second, third])).size).toBe(3);
  expect(blockingPairs(large, third)).toHaveLength(0);
});

it('lists the same matchings from either side of markets too large for brute force', () => {
  for (let seed = 0; seed < 40; seed++) {
    const capacity = 1 + (seed % 3);
    const options = {
      model: 'complete',
      seed,
      agents: 60,
      receivers: 60 / capacity,
      capacity,
      maxCost: 99,
    };
    const instance = buildInstance(generate(options));
    const all = [...stableMatchings(instance, 0)];
    expect(sorted(stableMatchings(instance, 1))).toEqual(sorted(all));
    expect(all.filter((matching) => blockingPairs(instance, matching).length > 0)).toEqual([]);
    const weights = weightsOf(instance, { measure: 'cost', sense: 'minimize' });
    const totals = all.map((matching) => Number(totalWeight(weights, matching)));
    expect(Number(totalWeight(weights, optimalStableMatching(instance, weights)))).toBe(
      Math.min(...totals),
    );
  }
});

it('tells costs apart far beyond the precision of a double, and weighs only stable pairs', () => {
  const object = lists('A: X Y; B: Y X; C: X', 'X: B A C; Y: A B');
  const costs = [
    ['A', 'X', 1e300],
    ['A', 'Y', 1e300],
    ['B', 'Y', 1e-300],
  ];
  const instance = instanceOf({ ...object, costs });
  const weights = weightsOf(instance, { measure: 'cost', sense: 'minimize' });
  const weighed = new Set();
  const spy = { of: (entry) => (weighed.add(entry), weights.of(entry)) };
  expect(optimalStableMatching(instance, spy)).toEqual(galeShapley(instance, 1));
  expect(weighed).toEqual(new Set(stablePairs(instance)));
});

it('takes one group with interleaved sides, and refuses roommates at once', () => {
  expect([...stableMatchings(chain(100_001))].map((matching) => matching.length)).toEqual([50_000]);
  expect(() => stableMatchings(instanceOf(THREE_ROOMMATES))).toThrow(
    /With roommates.*listing stable matchings/,
  );
});

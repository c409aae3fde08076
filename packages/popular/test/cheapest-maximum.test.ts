import { totalWeight, weightsOf } from '@popmatch/graph-core';
import { instanceOf, marketObjects, opposed, Oracle, placementObjects } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { popularMaximumMatching, verifyPopularMaximum } from '../src/index.js';

const RUNS = 80;
const costs = { costs: true };
const weightsFor = (instance) => weightsOf(instance, { measure: 'cost', sense: 'minimize' });

test.each([
  ['short lists', placementObjects(7, 5, costs)],
  ['many rotations', opposed(marketObjects(5, costs))],
  ['seats in the second group', opposed(marketObjects(5, { ...costs, capacities: [1, 2] }))],
  ['seats in the first group', marketObjects(4, { ...costs, capacities: [2, 1] })],
])('it is the cheapest of the popular maximum matchings: %s', (_, objects) => {
  fc.assert(
    fc.property(objects, fc.constantFrom(0, 1), (object, proposers) => {
      const instance = instanceOf(object);
      const weights = weightsFor(instance);
      const { matching, certificate } = popularMaximumMatching(instance, proposers, weights);
      expect(verifyPopularMaximum(instance, matching, certificate)).toEqual({ holds: true });
      const oracle = new Oracle(instance);
      const cheaper = oracle.matchings.filter(
        (one) =>
          one.length === matching.length &&
          totalWeight(weights, one) < totalWeight(weights, matching),
      );
      expect(cheaper.filter((one) => oracle.isPopularAmongMaximum(one))).toEqual([]);
    }),
    { numRuns: RUNS },
  );
});

test('larger markets reach one cost from either side', () => {
  fc.assert(
    fc.property(marketObjects(25, costs), (object) => {
      const instance = instanceOf(object);
      const weights = weightsFor(instance);
      const [first, second] = [0, 1].map((side) => popularMaximumMatching(instance, side, weights));
      expect(verifyPopularMaximum(instance, first.matching, first.certificate)).toEqual({
        holds: true,
      });
      expect(totalWeight(weights, first.matching)).toBe(totalWeight(weights, second.matching));
    }),
    { numRuns: RUNS / 4 },
  );
});

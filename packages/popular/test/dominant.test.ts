import { namedPairs } from '@popmatch/graph-core';
import {
  instanceOf,
  marketObjects,
  NO_STABLE_MATCHING,
  Oracle,
  roommatesObjects,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  dominantMatching,
  stronglyDominantMatching,
  verifyPartition,
  verifyStronglyDominant,
} from '../src/index.js';

it('finds a largest popular matching from either side, with capacities', () => {
  const markets = fc.oneof(
    marketObjects(4),
    marketObjects(4, { capacities: [1, 3] }),
    marketObjects(3, { capacities: [3, 3] }),
  );
  const property = fc.property(markets, fc.constantFrom(0, 1), (object, side) => {
    const instance = instanceOf(object);
    const { matching, certificate } = dominantMatching(instance, side);
    const oracle = new Oracle(instance);
    expect(oracle.isDominant(matching)).toBe(true);
    expect(oracle.popularMatchings().filter((other) => other.length > matching.length)).toEqual([]);
    expect(verifyStronglyDominant(instance, matching, certificate)).toEqual({ holds: true });
  });
  fc.assert(property, { numRuns: 1000 });
});

it('finds a strongly dominant matching exactly when there is one, with a proof either way', () => {
  const statuses = new Set();
  const property = fc.property(roommatesObjects(7), (object) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const result = stronglyDominantMatching(instance);
    statuses.add(result.status);
    if (result.status === 'none') {
      expect(oracle.matchings.some((matching) => oracle.isStronglyDominant(matching))).toBe(false);
      expect(verifyPartition(instance, result.partition)).toEqual({ holds: true });
    } else {
      expect(oracle.isStronglyDominant(result.matching)).toBe(true);
      expect(verifyStronglyDominant(instance, result.matching, result.certificate)).toEqual({
        holds: true,
      });
    }
  });
  fc.assert(property, { numRuns: 1000 });
  expect(statuses.size).toBe(2);
});

it('gives the partition of Definition 3', () => {
  const instance = instanceOf(NO_STABLE_MATCHING);
  const result = stronglyDominantMatching(instance);
  expect([
    [
      [
        ['d0', 'd1'],
        ['d2', 'd3'],
      ],
      [0, 1, 0, 1],
    ],
    [
      [
        ['d0', 'd2'],
        ['d1', 'd3'],
      ],
      [0, 1, 1, 0],
    ],
  ]).toContainEqual([namedPairs(instance, result.matching), [...result.inRight]]);
});

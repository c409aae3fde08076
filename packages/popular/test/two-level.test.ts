import { matchingFromEntries } from '@popmatch/graph-core';
import { matchingAfter, rotationPoset } from '@popmatch/stable';
import { instanceOf, lists, marketObjects, opposed, Oracle } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { twoLevelInstance } from '../src/index.js';

function matchingsByRotations(instance, side) {
  const poset = rotationPoset(instance, side);
  const { offsets, neighbors } = poset.predecessors;
  let sets = [[]];
  for (let rotation = 0; rotation < poset.count; rotation++) {
    const needs = neighbors.subarray(offsets[rotation], offsets[rotation + 1]);
    sets = sets.flatMap((set) =>
      (needs.every((earlier) => set[earlier]) ? [0, 1] : [0]).map((bit) => [...set, bit]),
    );
  }
  return sets.map((set) => matchingAfter(instance, poset, set));
}

it('has one closed set of rotations per stable matching, and on two levels gives the dominant ones', () => {
  const markets = fc.oneof(
    marketObjects(4),
    marketObjects(4, { capacities: [1, 2] }),
    marketObjects(4, { capacities: [3, 1] }),
  );
  const property = fc.property(
    fc.oneof(markets, opposed(markets)),
    fc.constantFrom(0, 1),
    (object, side) => {
      const instance = instanceOf(object);
      const oracle = new Oracle(instance);
      expect(matchingsByRotations(instance, side).map(String).sort()).toEqual(
        oracle.stableMatchings().map(String).sort(),
      );
      const { instance: doubled, originalOf, levelOf } = twoLevelInstance(instance);
      const dominant = matchingsByRotations(doubled, side).map((matching) =>
        matchingFromEntries(instance, matching.map(originalOf)),
      );
      expect(new Set(dominant.map(String))).toEqual(
        new Set(oracle.dominantMatchings().map(String)),
      );
      doubled.twin.forEach((back, entry) => expect(levelOf(back)).toBe(levelOf(entry)));
    },
  );
  fc.assert(property, { numRuns: 750 });
});

it('refuses a market in which both copies of a pair could be matched', () => {
  const capacities = { left: { a: 2 }, right: { x: 2 } };
  const instance = instanceOf({ ...lists('a: x', 'x: a'), capacities });
  expect(() => twoLevelInstance(instance, 'This search')).toThrow(/This search .* many-to-many/);
});

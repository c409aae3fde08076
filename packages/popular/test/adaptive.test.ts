import { matchingFromEntries, namedPairs, partnersFirst, rankOf } from '@popmatch/graph-core';
import { adaptiveLists, galeShapley, proposeAdaptively } from '@popmatch/stable';
import { instanceOf, marketObjects, Oracle, placementObjects } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  adaptiveDominantMatching,
  dominantMatching,
  verifyStable,
  verifyStronglyDominant,
} from '../src/index.js';

const HOLDS = { holds: true };
const ties = { ties: true };
const small = fc.oneof(
  placementObjects(6, 4, ties),
  marketObjects(4, { ...ties, capacities: [2, 1] }),
  marketObjects(4, ties),
);
const seeds = fc.constantFrom(undefined, 1, 2);
const sides = fc.constantFrom(0, 1);

test('the result is dominant, and the first level stable, once partners win their ties', () => {
  fc.assert(
    fc.property(small, seeds, sides, (object, seed, proposers) => {
      const instance = instanceOf(object, { method: 'adaptive', seed });
      const { matching, certificate, stable } = adaptiveDominantMatching(instance, proposers);
      const strict = partnersFirst(instance, matching);
      expect(new Oracle(strict.instance).isDominant(strict.matching)).toBe(true);
      expect(verifyStronglyDominant(strict.instance, strict.matching, certificate)).toEqual(HOLDS);
      const kept = { ...instance, tieBreak: { method: 'keep' } };
      expect(new Oracle(kept).isStable(stable)).toBe(true);
      expect(stable).toEqual(proposeAdaptively(instance, 1, proposers).matching);
    }),
    { numRuns: 250 },
  );
});

test('larger markets pass the verifier', () => {
  fc.assert(
    fc.property(placementObjects(300, 100, ties), sides, (object, proposers) => {
      const instance = instanceOf(object, { method: 'adaptive' });
      const { matching, certificate, stable } = adaptiveDominantMatching(instance, proposers);
      const [strict, first] = [matching, stable].map((one) => partnersFirst(instance, one));
      expect(verifyStronglyDominant(strict.instance, strict.matching, certificate)).toEqual(HOLDS);
      expect(verifyStable(first.instance, first.matching)).toEqual(HOLDS);
    }),
    { numRuns: 12 },
  );
});

test('strict lists give what plain proposals give', () => {
  fc.assert(
    fc.property(placementObjects(40, 12), sides, (object, proposers) => {
      const instance = instanceOf(object);
      expect(adaptiveDominantMatching(instance, proposers)).toEqual(
        dominantMatching(instance, proposers),
      );
    }),
  );
});

test('everyone gets their first tier whenever that is possible', () => {
  fc.assert(
    fc.property(placementObjects(5, 5, ties), (object) => {
      const instance = instanceOf(object, { method: 'adaptive' });
      const isIdeal = (matching) =>
        matching.length === instance.groups[0].end &&
        matching.every((entry) => rankOf(instance, entry) === 1);
      const { matching, stable } = adaptiveDominantMatching(instance);
      const isPossible = new Oracle(instance).matchings.some(isIdeal);
      expect([isIdeal(matching), isIdeal(stable)]).toEqual([isPossible, isPossible]);
    }),
    { numRuns: 200 },
  );
});

test('a chain of a thousand moves makes room for the last to come', () => {
  const count = 1000;
  const left = Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`a${at}`, [[`b${at}`, `b${at + 1}`]]]),
  );
  const right = Object.fromEntries(
    Array.from({ length: count + 1 }, (_, at) => [
      `b${at}`,
      at === 0 ? ['a0', 'last'] : at === count ? [`a${at - 1}`] : [`a${at}`, `a${at - 1}`],
    ]),
  );
  const instance = instanceOf(
    { groups: { left: { ...left, last: ['b0'] }, right } },
    { method: 'adaptive' },
  );
  expect(galeShapley(instance)).toHaveLength(count);
  expect(proposeAdaptively(instance, 1).matching).toHaveLength(count + 1);
});

test('a receiver who is indifferent takes the one who ranks it higher', () => {
  const left = { a: ['x', 'y'], b: ['y'], c: ['x'] };
  const right = { x: ['c', 'a'], y: [['a', 'b']] };
  const instance = instanceOf({ groups: { left, right } }, { method: 'adaptive' });
  expect(namedPairs(instance, proposeAdaptively(instance, 1).matching)).toContainEqual(['b', 'y']);
});

test('the lists that it yields keep ranks, costs and constraints with their pairs', () => {
  fc.assert(
    fc.property(placementObjects(6, 4, { ...ties, costs: true, constraints: true }), (object) => {
      const stated = instanceOf(object, { method: 'adaptive' });
      const { instance, matching, toStated, toStrict } = adaptiveLists(stated, 2);
      const facts = (of, entry) => [
        namedPairs(of, [entry, of.twin[entry]]),
        rankOf(of, entry),
        of.costs?.[entry],
        of.constraints.forcedPairs.includes(entry),
        of.constraints.forbiddenPairs.includes(entry),
      ];
      toStrict.forEach((moved, entry) =>
        expect(facts(instance, moved)).toEqual(facts(stated, entry)),
      );
      const back = matchingFromEntries(
        stated,
        matching.map((entry) => toStated[entry]),
      );
      expect(back).toEqual(adaptiveDominantMatching(stated).matching);
    }),
    { numRuns: 50 },
  );
});

test('in crowded markets it gives more first choices than the order of the lists does', () => {
  const firsts = [0, 0];
  for (const object of fc.sample(placementObjects(80, 40, ties), 20)) {
    const instance = instanceOf(object, { method: 'adaptive' });
    [dominantMatching, adaptiveDominantMatching].forEach((solve, at) => {
      firsts[at] += solve(instance).matching.filter(
        (entry) => rankOf(instance, entry) === 1,
      ).length;
    });
  }
  expect(firsts[1]).toBeGreaterThan(firsts[0]);
});

import { instanceOf, Oracle, placementObjects } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  checkByMargin,
  dominantMatching,
  popularWithQuotas,
  stableWithQuotas,
  verifyLargestPopular,
  verifyPopular,
} from '../src/index.js';

const HOLDS = { holds: true };
const RUNS = 240;
const sides = fc.constantFrom(0, 1);
const small = placementObjects(7, 4, { lowerQuotas: true });

test('it finds a largest popular matching among the feasible ones, if there is one', () => {
  fc.assert(
    fc.property(small, sides, (object, proposers) => {
      const instance = instanceOf(object);
      const oracle = new Oracle(instance);
      const found = popularWithQuotas(instance, proposers);
      expect(found !== null).toBe(oracle.matchings.length > 0);
      if (!found) return;
      const { matching, certificate } = found;
      expect(oracle.isDominant(matching)).toBe(true);
      expect(
        oracle.matchings.filter((one) => one.length > matching.length && oracle.isPopular(one)),
      ).toEqual([]);
      expect(verifyLargestPopular(instance, matching, certificate)).toEqual(HOLDS);
      const plain = dominantMatching({ ...instance, quotas: undefined }, proposers).matching;
      if (oracle.matchings.map(String).includes(String(plain))) expect(matching).toEqual(plain);
    }),
    { numRuns: RUNS },
  );
});

test('a stable matching meets the quotas only if the first one does', () => {
  fc.assert(
    fc.property(small, sides, (object, proposers) => {
      const instance = instanceOf(object);
      const { matching, short } = stableWithQuotas(instance, proposers);
      const stable = new Oracle(instance).stableMatchings().map(String);
      expect(stable.includes(String(matching))).toBe(short.length === 0);
      expect(stable.length > 0).toBe(short.length === 0);
    }),
  );
});

test('larger markets pass the verifier and the check', () => {
  fc.assert(
    fc.property(placementObjects(120, 40, { lowerQuotas: true }), sides, (object, proposers) => {
      const instance = instanceOf(object);
      const found = popularWithQuotas(instance, proposers);
      if (!found) return;
      expect(verifyLargestPopular(instance, found.matching, found.certificate)).toEqual(HOLDS);
      expect(
        verifyPopular(
          instance,
          found.matching,
          checkByMargin(instance, found.matching).certificate,
        ),
      ).toEqual(HOLDS);
    }),
    { numRuns: RUNS / 8 },
  );
});

test('a chain of minimums takes a level for each link, and low alphas need a quota', () => {
  const count = 3000;
  const names = Array.from({ length: count + 1 }, (_, at) => at);
  const left = Object.fromEntries(names.slice(1).map((at) => [`a${at}`, [`b${at - 1}`, `b${at}`]]));
  const right = Object.fromEntries(
    names.map((at) => [`b${at}`, [`a${at + 1}`, `a${at}`].filter((name) => name in left)]),
  );
  const lowerQuotas = { right: Object.fromEntries(names.slice(1).map((at) => [`b${at}`, 1])) };
  const instance = instanceOf({ groups: { left, right }, lowerQuotas });
  const { matching, certificate } = popularWithQuotas(instance);
  expect(Math.max(...certificate.alpha)).toBeGreaterThan(count);
  expect(verifyLargestPopular(instance, matching, certificate)).toEqual(HOLDS);
  expect(verifyPopular({ ...instance, quotas: undefined }, matching, certificate).holds).toBe(
    false,
  );
  expect(() => checkByMargin(instance, matching.slice(1))).toThrow(/"b1" is 1 short/);
});

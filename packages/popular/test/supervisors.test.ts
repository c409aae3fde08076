import {
  buildInstance,
  holdElection,
  matchingFromPairs,
  NameIndex,
  namedPairs,
  preferencesFromObject,
  rankOf,
} from '@popmatch/graph-core';
import { blockingPairs, galeShapley, stablePairs } from '@popmatch/stable';
import { instanceOf, SupervisedOracle, supervisedObjects } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  checkPopularity,
  checkWithSupervisors,
  dominantMatching,
  verifyLargestPopular,
  verifyMargin,
  verifyPopular,
  verifyRival,
  verifyStable,
} from '../src/index.js';

const HOLDS = { holds: true };
const RUNS = 80;
const picks = fc.noBias(fc.nat());
const size = (assignment) => Object.values(assignment).filter(Boolean).length;

function forSome(check) {
  fc.assert(
    fc.property(supervisedObjects(5, 4, 2), picks, picks, (object, ...numbers) => {
      const instance = instanceOf(object);
      const oracle = new SupervisedOracle(object);
      const index = new NameIndex(instance);
      const nobody = oracle.matchings[0];
      check({
        object,
        instance,
        oracle,
        picked: numbers.map((number) => oracle.matchings[number % oracle.matchings.length]),
        named: (matching) => ({ ...nobody, ...Object.fromEntries(namedPairs(instance, matching)) }),
        built: (assignment) =>
          matchingFromPairs(
            instance,
            Object.entries(assignment).flatMap(([a, b]) => (b ? index.requirePair(a, b) : [])),
          ),
      });
    }),
    { numRuns: RUNS },
  );
}

test('students get their best stable matching when they propose, and their worst when supervisors do', () => {
  forSome(({ object, instance, oracle, named }) => {
    const stable = oracle.matchings.filter((one) => oracle.blockingPairs(one).length === 0);
    const [best, worst] = [0, 1].map((side) => named(galeShapley(instance, side)));
    expect(stable).toEqual(expect.arrayContaining([best, worst]));
    for (const [student, list] of Object.entries(object.groups.students)) {
      const ranks = stable.map((one) => list.indexOf(one[student]));
      expect([best, worst].map((one) => list.indexOf(one[student]))).toEqual([
        Math.min(...ranks),
        Math.max(...ranks),
      ]);
    }
  });
});

test('two levels give a largest popular matching from either side, with its proof', () => {
  forSome(({ instance, oracle, named }) => {
    for (const side of [0, 1]) {
      const { matching, certificate } = dominantMatching(instance, side);
      expect(oracle.isPopular(named(matching))).toBe(true);
      expect(
        oracle.matchings.filter((one) => size(one) > matching.length && oracle.isPopular(one)),
      ).toEqual([]);
      expect(verifyLargestPopular(instance, matching, certificate)).toEqual(HOLDS);
      expect(
        verifyPopular(instance, matching, checkWithSupervisors(instance, matching).certificate),
      ).toEqual(HOLDS);
    }
  });
});

test('votes and blocking pairs are those of the definitions', () => {
  forSome(({ instance, oracle, picked, built }) => {
    const [matching, rival] = picked.map(built);
    const margin = oracle.margin(...picked);
    expect(holdElection(instance, matching, rival).margin).toBe(margin);
    expect(verifyRival(instance, matching, rival, margin)).toEqual(HOLDS);
    const blocking = oracle.blockingPairs(picked[0]);
    expect(namedPairs(instance, blockingPairs(instance, matching))).toEqual(blocking);
    expect(verifyStable(instance, matching).holds).toBe(blocking.length === 0);
  });
});

test('the margin is exact, its bound holds, and no forged proof passes', () => {
  forSome(({ instance, oracle, picked: [assignment], built }) => {
    const matching = built(assignment);
    const found = checkWithSupervisors(instance, matching);
    expect(found).toMatchObject({ margin: oracle.worstMargin(assignment), isExact: true });
    expect(verifyMargin(instance, matching, found)).toEqual(HOLDS);
    for (let code = 0; code < 2 ** matching.length && found.margin > 0; code++) {
      const alpha = found.bound.filled.map((_, seat) =>
        ((code >> (seat >> 1)) + seat) % 2 ? 1 : -1,
      );
      expect(verifyPopular(instance, matching, { alpha, oddSets: [] }).holds).toBe(false);
      const filled = found.bound.filled.map((dual, seat) => Math.max(0, dual + 2 * alpha[seat]));
      const forged = {
        margin: 0,
        rival: matching,
        atMost: found.margin - 1,
        bound: { ...found.bound, filled },
      };
      expect(verifyMargin(instance, matching, forged).holds).toBe(false);
    }
  });
});

const groups = { students: { a: ['x', 'y'], b: ['y'], c: ['y'] }, projects: ['x', 'y'] };
const under = (list, capacity = 1) => ({
  groups,
  pools: { Ng: { members: ['x', 'y'], capacity, list } },
});

test('an overfull supervisor is no matching', () => {
  const instance = instanceOf(under(['a', 'b', 'c']));
  const matching = matchingFromPairs(instance, [0, 3, 1, 4]);
  expect(verifyStable(instance, matching)).toEqual({
    holds: false,
    reason: '"Ng" has more students than seats.',
  });
  expect(() => checkWithSupervisors(instance, matching)).toThrow(/"Ng" is 1 above/);
});

test("a supervisor's ties need breaking, and its ranks count tiers", () => {
  const object = under([['c', 'b'], 'a']);
  expect(() => instanceOf(object)).toThrow(/"Ng" has a tie between "c" and "b"/);
  const instance = instanceOf(object, { method: 'adaptive' });
  expect(instance.tieBreak).toEqual({ method: 'order' });
  expect(namedPairs(instance, galeShapley(instance))).toEqual([['c', 'y']]);
  expect([0, 1, 2, 3].map((entry) => rankOf(instance, instance.twin[entry]))).toEqual([2, 2, 1, 1]);
  const winners = [1, 2, 3, 4, 5, 6].map((seed) =>
    String(galeShapley(instanceOf(object, { method: 'random', seed }))),
  );
  expect(new Set(winners).size).toBe(2);
});

test("a supervisor follows the lottery on a student's own ties", () => {
  const object = { ...under(['a']), groups: { ...groups, students: { a: [['x', 'y']] } } };
  for (const seed of [1, 2, 3, 4]) {
    const instance = instanceOf(object, { method: 'random', seed });
    expect([...galeShapley(instance, 1)]).toEqual([0]);
  }
});

test('pins and withdrawals leave the rest to be solved', () => {
  const solved = (preferences) => {
    const instance = buildInstance(preferences);
    return namedPairs(instance, galeShapley(instance));
  };
  const object = under(['a', 'b', 'c']);
  expect(solved({ ...preferencesFromObject(object), withdrawn: [0] })).toEqual([['b', 'y']]);
  expect(solved(preferencesFromObject({ ...object, pins: [['c', 'y']] }))).toEqual([]);
});

test('what has no meaning or no method is refused', () => {
  const instance = instanceOf(under(['a', 'b', 'c']));
  for (const ask of [stablePairs, checkPopularity])
    expect(() => ask(instance, new Int32Array())).toThrow(/With supervisors/);
  const only = { members: ['x'], list: ['a'] };
  expect(() => instanceOf({ groups, pools: { only } })).toThrow(
    /"y" has applicants but no supervisor/,
  );
  expect(() => instanceOf({ groups, pools: { only, ...under(['a']).pools } })).toThrow(
    /two supervisors/,
  );
  const ranking = { ...groups, projects: { x: ['a'], y: ['b'] } };
  expect(() => instanceOf({ groups: ranking, pools: { only } })).toThrow(/lists of its own/);
});

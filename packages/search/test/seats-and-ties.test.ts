import { totalWeight, weightsOf } from '@popmatch/graph-core';
import { instanceOf, marketObjects, opposed, Oracle, placementObjects } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { search } from '../src/index.js';
import { keys, leastWeight, listed } from './support.js';

const IS = { popular: 'isPopular', stable: 'isStable', dominant: 'isDominant' };

async function agreesWithBruteForce(instance, kinds) {
  const oracle = new Oracle(instance);
  const weights = weightsOf(instance, { measure: 'cost', sense: 'minimize' });
  for (const kind of kinds) {
    const expected = oracle.matchings.filter((one) => oracle.meets(one) && oracle[IS[kind]](one));
    expect(keys(await listed(instance, kind)), kind).toEqual(keys(expected));
    const outcome = await search(instance, { kind, weights });
    expect(outcome.status).toBe(expected.length > 0 ? 'found' : 'none');
    if (outcome.status !== 'found') continue;
    expect(keys(expected)).toContain(String(outcome.matching));
    expect(totalWeight(weights, outcome.matching)).toBe(leastWeight(weights, expected));
  }
}

const eitherWay = (make) =>
  fc.oneof(...[false, true].map((constraints) => make({ costs: true, constraints })));

test.each([
  ['short lists', eitherWay((extras) => placementObjects(6, 5, extras))],
  [
    'many rotations',
    eitherWay((extras) => opposed(marketObjects(4, { ...extras, capacities: [1, 2] }))),
  ],
  [
    'seats in the first group',
    eitherWay((extras) => marketObjects(4, { ...extras, capacities: [2, 1] })),
  ],
])('with capacities, the search agrees with brute force: %s', async (_, objects) => {
  await fc.assert(
    fc.asyncProperty(objects, (object) =>
      agreesWithBruteForce(instanceOf(object), Object.keys(IS)),
    ),
    { numRuns: 45 },
  );
});

test('with ties kept, the search agrees with brute force', async () => {
  await fc.assert(
    fc.asyncProperty(
      eitherWay((extras) => marketObjects(4, { ...extras, ties: true })),
      (object) =>
        agreesWithBruteForce(instanceOf(object, { method: 'keep' }), ['popular', 'stable']),
    ),
    { numRuns: 50 },
  );
});

test('with ties kept, there may be no popular matching', async () => {
  const left = { a: ['x', 'y', 'z'], b: ['x', 'y', 'z'], c: ['x', 'y', 'z'] };
  const anyone = [['a', 'b', 'c']];
  const instance = instanceOf(
    { groups: { left, right: { x: anyone, y: anyone, z: anyone } } },
    { method: 'keep' },
  );
  expect(await search(instance, { kind: 'popular' })).toEqual({ status: 'none' });
});

// Minimums and supervisors when both sides rank, from plain objects to a saved result.
import assert from 'node:assert/strict';
import { namedPairs, totalWeight, weightsOf } from '@popmatch/graph-core';
import {
  allAllocations,
  instanceOf,
  largestAllocations,
  Oracle,
  placementObjects,
  SupervisedOracle,
  supervisedObjects,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { check, compare, explain, solve, verify } from '../src/index.js';
import { least, matchingIn, savedAndVerified } from './support.js';

const withMinimums = placementObjects(5, 3, { lowerQuotas: true });
const rankOf = (instance) => (matching) =>
  Number(totalWeight(weightsOf(instance, { measure: 'rank', sense: 'minimize' }), matching));

it('minimums: a largest popular matching, a stable one, or a proof that there is none', async () => {
  const proofs = new Set();
  const property = fc.asyncProperty(withMinimums, fc.nat(), async (object, pick) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    for (const kind of ['popular', 'stable']) {
      const wanted = kind === 'stable' ? oracle.stableMatchings() : oracle.popularMatchings();
      const result = savedAndVerified(object, await solve(object, { kind }));
      assert.deepEqual(
        [result.status, result.unproved],
        [wanted.length > 0 ? 'found' : 'none', []],
      );
      proofs.add(['certificate', 'shortage', 'shortStable'].find((field) => result[field]));
      const found = result.pairs && matchingIn(instance, result).join();
      assert(!found || largestAllocations(wanted).some((each) => each.join() === found));
    }
    if (oracle.matchings.length === 0) return;
    const matching = oracle.matchings[pick % oracle.matchings.length];
    const checked = savedAndVerified(
      object,
      check(object, namedPairs(instance, matching), { margin: true }),
    );
    assert.equal(checked.margin, oracle.worstMargin(matching));
  });
  await fc.assert(property, { numRuns: 100 });
  expect([...proofs].sort()).toEqual(['certificate', 'shortStable', 'shortage']);
});

it('minimums with adaptive ties, pins and a withdrawal: each saved result verifies', async () => {
  const objects = placementObjects(5, 3, { lowerQuotas: true, ties: true });
  const kinds = fc.constantFrom('popular', 'stable', 'least-rank');
  const property = fc.asyncProperty(objects, kinds, async (object, kind) => {
    fc.pre('a2' in object.groups.left);
    const options = { kind, ties: { method: 'adaptive' }, pin: [['a0', 'b0']], withdraw: ['a1'] };
    const result = savedAndVerified(object, await solve(object, options));
    assert(result.proved.length > 0);
  });
  await fc.assert(property, { numRuns: 75 });
});

it.each([
  ['minimums', withMinimums],
  ['supervisors', supervisedObjects(4, 3, 2)],
  [
    'a pool that ranks nobody',
    placementObjects(4, 3).map((it) => ({
      ...it,
      pools: { all: { members: Object.keys(it.groups.right), capacity: 2 } },
    })),
  ],
])('least-rank under %s', async (_, objects) => {
  const property = fc.asyncProperty(objects, async (object) => {
    const instance = instanceOf(object);
    const largest = largestAllocations(allAllocations(instance));
    const result = savedAndVerified(object, await solve(object, { kind: 'least-rank' }));
    if (largest.length === 0) return assert.equal(result.status, 'none');
    const matching = matchingIn(instance, result);
    assert.deepEqual(
      [matching.length, rankOf(instance)(matching)],
      [largest[0].length, least(largest, rankOf(instance))],
    );
    assert.equal(
      result.margin,
      object.pools?.all ? undefined : check(object, result, { margin: true }).margin,
    );
  });
  await fc.assert(property, { numRuns: 80 });
});

const assignmentOf = (object, { pairs }) => ({
  ...Object.fromEntries(Object.keys(object.groups.students).map((name) => [name, null])),
  ...Object.fromEntries(pairs),
});
const pairsOf = (assignment) => Object.entries(assignment).filter(([, project]) => project);

it('supervisors: stable from either side, largest popular, and the check of any matching', async () => {
  const property = fc.asyncProperty(supervisedObjects(4, 3, 2), fc.nat(), async (object, pick) => {
    const oracle = new SupervisedOracle(object);
    for (const proposers of ['students', 'projects']) {
      const stable = savedAndVerified(object, await solve(object, { kind: 'stable', proposers }));
      assert.deepEqual(oracle.blockingPairs(assignmentOf(object, stable)), []);
    }
    const popular = savedAndVerified(object, await solve(object));
    const sizes = oracle.matchings
      .filter((each) => oracle.isPopular(each))
      .map((each) => pairsOf(each).length);
    assert(oracle.isPopular(assignmentOf(object, popular)));
    assert.deepEqual(
      [popular.pairs.length, popular.proved[1]],
      [Math.max(...sizes), 'No popular matching is larger.'],
    );
    const other = oracle.matchings[pick % oracle.matchings.length];
    const checked = check(object, pairsOf(other));
    assert.equal(checked.margin, oracle.worstMargin(other));
    assert.notEqual(verify(object, checked).status, 'fails');
    assert.equal(verify(object, { ...checked, popular: !checked.popular }).status, 'fails');
    assert.equal(compare(object, checked.rival ?? checked, checked).margin, checked.margin);
  });
  await fc.assert(property, { numRuns: 60 });
});

const THESES = {
  groups: { students: { Ann: ['X'], Bo: ['Y'] }, projects: ['X', 'Y'] },
  pools: { Ng: { members: ['X', 'Y'], capacity: 1, list: ['Ann', 'Bo'] } },
};

it('a supervisor casts one ballot, and is not named in an explanation', async () => {
  expect(check(THESES, [['Bo', 'Y']]).rival.ballots.at(-1)).toMatchObject({
    agent: 'Ng',
    gains: ['Ann (X)'],
    loses: ['Bo (Y)'],
  });
  expect(explain(THESES, await solve(THESES), { agent: 'Bo' }).missed[0].sentence).toBe(
    'The seat of the supervisor of Y went to someone ranked higher than you.',
  );
});

it('refuses to vote where places rank under a pool that does not, and says what works', async () => {
  const groups = { students: { Ann: ['X'], Bo: ['Y'] }, projects: { X: ['Ann'], Y: ['Bo'] } };
  const object = { groups, pools: { Ng: { members: ['X', 'Y'], capacity: 1 } } };
  await expect(solve(object)).rejects.toThrow(/{ kind: "least-rank" }.*{ voters: "students" }/);
  expect((await solve(object, { voters: 'students' })).pairs).toHaveLength(1);
});

it('maximum takes an objective', async () => {
  const property = fc.asyncProperty(placementObjects(5, 3), async (object) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const wanted = oracle.matchings.filter((each) => oracle.isPopularAmongMaximum(each));
    const result = savedAndVerified(
      object,
      await solve(object, { kind: 'maximum', minimize: 'rank' }),
    );
    assert.equal(result.objective.value, least(wanted, rankOf(instance)));
  });
  await fc.assert(property, { numRuns: 60 });
});

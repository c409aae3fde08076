// Ties from plain objects to a saved result, against brute force under both votes.
import assert from 'node:assert/strict';
import { namedPairs, partnersFirst } from '@popmatch/graph-core';
import { instanceOf, marketObjects, Oracle, placementObjects } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  check,
  compare,
  list,
  solve,
  solveInstance,
  toInstance,
  verify,
  wordsOf,
} from '../src/index.js';
import { isOfKind, matchingIn, savedAndVerified } from './support.js';

const [ADAPTIVE, KEEP] = [{ method: 'adaptive' }, { method: 'keep' }];
const markets = fc.oneof(
  placementObjects(5, 3, { ties: true, costs: true }),
  marketObjects(4, { ties: true, costs: true }),
  marketObjects(3, { ties: true, costs: true, capacities: [2, 1] }),
);

/** Whether a result is of its kind when the indifferent keep what they have. */
function holdsWeakly(object, result): boolean {
  const given = instanceOf(object, result.ties);
  const strict = partnersFirst(
    given,
    matchingIn(given, { pairs: result.tiePairs ?? result.pairs }),
  );
  const kind = result.kind === 'near-popular' ? 'popular' : result.kind;
  return isOfKind(new Oracle(strict.instance), kind, matchingIn(strict.instance, result));
}

it.each([
  [{}, 200],
  [{ proposers: 'right', ties: { method: 'adaptive', seed: 4 } }, 100],
  [{ kind: 'stable' }, 100],
  [{ kind: 'maximum' }, 80],
  [{ kind: 'dominant', minimize: 'cost' }, 80],
  [{ minimize: 'cost' }, 40],
])('adaptive ties, %j', async (options, numRuns) => {
  const property = fc.asyncProperty(markets, async (object) => {
    const result = savedAndVerified(object, await solve(object, { ties: ADAPTIVE, ...options }));
    assert(holdsWeakly(object, result));
    assert.equal(
      check(object, result, { ties: result.ties }).popular || result.kind === 'maximum',
      true,
    );
  });
  await fc.assert(property, { numRuns });
});

it('a kind that needs a blocking pair saves the pairs that won the ties', async () => {
  const groups = {
    left: { a: ['x', 'y'], b: ['x'], c: ['z', 'w'], d: ['z'], e: [['u', 'v']] },
    right: { x: ['a', 'b'], y: ['a'], z: ['c', 'd'], w: ['c'], u: ['e'], v: ['e'] },
  };
  const result = await solve({ groups }, { ties: ADAPTIVE, kind: 'intermediate' });
  expect(holdsWeakly({ groups }, savedAndVerified({ groups }, result))).toBe(true);
  expect(result.tiePairs).toHaveLength(5);
  for await (const each of list({ groups }, { ties: ADAPTIVE })) savedAndVerified({ groups }, each);
});

it('kept ties: solve decides existence, and gives a largest', async () => {
  const statuses = new Set();
  const property = fc.asyncProperty(marketObjects(4, { ties: true }), async (object) => {
    const instance = instanceOf(object, KEEP);
    const sizes = new Oracle(instance).popularMatchings().map(({ length }) => length);
    const result = savedAndVerified(object, await solve(object, { ties: KEEP }));
    statuses.add(result.status);
    assert.equal(result.pairs?.length, sizes.length > 0 ? Math.max(...sizes) : undefined);
  });
  await fc.assert(property, { numRuns: 60 });
  const alike = { left: { a: ['x', 'y', 'z'], b: ['x', 'y', 'z'], c: ['x', 'y', 'z'] } };
  const right = Object.fromEntries(['x', 'y', 'z'].map((name) => [name, [['a', 'b', 'c']]]));
  expect((await solve({ groups: { ...alike, right } }, { ties: KEEP })).status).toBe('none');
  expect(statuses).toContain('found');
});

it('kept ties: check, compare, and the kinds that always have an answer', async () => {
  const seated = marketObjects(3, { ties: true, capacities: [2, 2] });
  const property = fc.asyncProperty(fc.oneof(markets, seated), fc.nat(), async (object, pick) => {
    const instance = instanceOf(object, KEEP);
    const oracle = new Oracle(instance);
    const matching = oracle.matchings[pick % oracle.matchings.length];
    const pairs = namedPairs(instance, matching);
    const result = savedAndVerified(object, check(object, pairs, { ties: KEEP, margin: true }));
    assert.deepEqual(
      [result.margin, result.stable],
      [oracle.worstMargin(matching), oracle.isStable(matching)],
    );
    assert.equal(
      compare(object, result.rival ?? pairs, pairs, { ties: KEEP }).margin,
      result.margin,
    );
    const stable = savedAndVerified(object, await solve(object, { ties: KEEP, kind: 'stable' }));
    assert(oracle.isStable(matchingIn(instance, stable)));
  });
  await fc.assert(property, { numRuns: 150 });
});

const TIED = {
  groups: { s: { Ann: [['X', 'Y']], Bo: ['X'] }, l: { X: ['Ann', 'Bo'], Y: ['Ann'] } },
};

it('claims no more than is true of the lists as given', async () => {
  const result = await solve(TIED, { ties: ADAPTIVE });
  expect(result.proved[0]).toContain('if those who are indifferent keep what they have');
  const proved = ['No other matching would win a vote against this one.'];
  expect(verify(TIED, { ...result, proved }).status).toBe('fails');
  expect(verify(TIED, { ...result, ties: KEEP }).status).toBe('fails');
});

it('compares with the stable matching of the same rule', async () => {
  const factsBy = async (ties) => {
    const instance = toInstance(TIED, { ties });
    return wordsOf(instance, await solveInstance(instance)).facts.join();
  };
  expect(await factsBy(ADAPTIVE)).toContain('It is also stable');
  expect(await factsBy({ method: 'order' })).toContain('1 more placed than in the stable matching');
});

it('says when it falls back, and points to unlistedLast when one-way entries leave people out', async () => {
  const rooms = { groups: { people: { A: [['B', 'C']], B: ['A', 'C'], C: ['A', 'B'] } } };
  expect(await solve(rooms, { ties: ADAPTIVE })).toMatchObject({
    ties: { method: 'order' },
    warnings: [expect.stringContaining('cannot be broken adaptively')],
  });
  const short = { groups: { mentees: { Ann: ['X'], Bo: ['Y'] }, mentors: { X: ['Ann'], Y: [] } } };
  const instance = toInstance(short);
  const [hint] = wordsOf(instance, await solveInstance(instance)).hints;
  expect(hint).toContainEqual({ option: 'unlistedLast', value: 'mentors' });
  const all = await solve(short, { unlistedLast: 'mentors', ties: ADAPTIVE });
  expect(savedAndVerified(short, all).pairs).toHaveLength(2);
});

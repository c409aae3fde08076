import assert from 'node:assert/strict';
import { namedPairs } from '@popmatch/graph-core';
import {
  instanceOf,
  lists,
  marketObjects,
  NEEDS_ODD_SET,
  NO_STABLE_MATCHING,
  Oracle,
  roommatesObjects,
  THREE_ROOMMATES,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyze, check, compare, solve, verify } from '../src/index.js';

const objects = fc.oneof(roommatesObjects(6), marketObjects(3, { capacities: [2, 2] }));

it('check and compare agree with brute force, and a saved check verifies', () => {
  const property = fc.property(objects, fc.boolean(), (object, margin) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const last = oracle.matchings.at(-1);
    for (const matching of oracle.matchings) {
      const result = check(object, namedPairs(instance, matching), { margin });
      assert.deepEqual(
        [result.stable, result.popular, result.dominant],
        [oracle.isStable(matching), oracle.isPopular(matching), oracle.isDominant(matching)],
      );
      assert.equal(result.margin, margin ? oracle.worstMargin(matching) : undefined);
      assert(verify(object, result).holds);
      assert(!verify(object, { ...result, popular: !result.popular }).holds);
      const { first, second } = compare(instance, matching, last);
      assert.deepEqual(
        [first.margin, second.margin],
        [oracle.margin(last, matching), oracle.margin(matching, last)],
      );
    }
  });
  fc.assert(property, { numRuns: 75 });
});

it.each([[0, 0], [0, 1], [2, 0], [3], [-1], [99]])(
  'refuses entries that are no matching, %#',
  (...entries) => {
    expect(() => check(THREE_ROOMMATES, Int32Array.from(entries))).toThrow(/not a matching/);
  },
);

it('tells who votes for the rival', () => {
  expect(check(THREE_ROOMMATES, [['a', 'b']])).toMatchObject({
    forbidden: { structure: 'path-from-unmatched', agents: ['c', 'b'] },
    rival: {
      pairs: [['b', 'c']],
      margin: 1,
      ballots: [
        { agent: 'a', loses: ['b'], gains: [], votesAgainst: 1 },
        { agent: 'b', loses: ['a'], gains: ['c'], votesFor: 1 },
        { agent: 'c', loses: [], gains: ['b'], votesFor: 1 },
      ],
    },
  });
});

describe('verify', () => {
  const market = {
    ...lists('a: x y; b: x y z; c: x', 'x: a b c; y: a b; z: b'),
    costs: [['a', 'y', 1]],
  };

  it('takes the pairs in any order and either way round', async () => {
    const result = await solve(market);
    const turn = (rows) => rows.map((row) => row.toReversed()).reverse();
    const turned = {
      ...result,
      pairs: turn(result.pairs),
      certificate: { alpha: turn(result.certificate.alpha), oddSets: [] },
    };
    expect(verify(market, turned).holds).toBe(true);
    expect(verify(market, { ...turned, certificate: result.certificate }).holds).toBe(false);
  });

  it.each([
    [market, {}, (result) => (result.certificate.alpha[0] = [0, 1])],
    [market, {}, (result) => (result.certificate.alpha[0] = [0.5, -0.5])],
    [market, {}, (result) => result.certificate.alpha.pop()],
    [market, {}, (result) => delete result.certificate],
    [market, {}, (result) => (result.pairs[0][1] = 'nobody')],
    [market, {}, (result) => result.pairs.push(result.pairs[0])],
    [market, {}, (result) => (result.kind = 'stable')],
    [market, {}, (result) => (result.kind = 'intermediate')],
    [market, {}, (result) => result.cost++],
    [market, {}, (result) => result.unmatched.left.push('a')],
    [market, {}, (result) => (result.constraints = { forbiddenPairs: [result.pairs[0]] })],
    [market, { kind: 'stable' }, (result) => (result.kind = 'dominant')],
    [market, { kind: 'maximum' }, (result) => (result.maximumCertificate.cover = {})],
    [market, { minimize: 'rank' }, (result) => result.objective.value--],
    [
      NO_STABLE_MATCHING,
      { kind: 'stable' },
      (result) => result.stablePartition.cycles[0].reverse(),
    ],
    [
      NO_STABLE_MATCHING,
      { kind: 'strongly-dominant' },
      (result) =>
        ([result.partition.left, result.partition.right] = [
          result.partition.right,
          result.partition.left,
        ]),
    ],
    [NEEDS_ODD_SET, { kind: 'dominant' }, (result) => (result.certificate.oddSets = [])],
    [NEEDS_ODD_SET, { kind: 'dominant' }, (result) => (result.kind = 'strongly-dominant')],
    [THREE_ROOMMATES, { kind: 'near-popular' }, (result) => (result.margin = 0)],
    [THREE_ROOMMATES, { kind: 'near-popular' }, (result) => delete result.marginBound],
  ])('rejects corruption %#', async (object, options, corrupt) => {
    const result = await solve(object, options);
    expect(verify(object, result).status).toBe('holds');
    corrupt(result);
    expect(verify(object, result)).toMatchObject({ status: 'fails', reason: expect.any(String) });
  });

  it('does not take a proof for another claim', async () => {
    const noStable = await solve(NO_STABLE_MATCHING, { kind: 'stable' });
    expect(verify(NO_STABLE_MATCHING, { ...noStable, kind: 'popular' }).status).toBe('no-proof');
    expect(verify(market, await solve(market, { minimize: 'cost' })).unproved).toEqual([
      'That the matching is optimal.',
    ]);
  });

  it('breaks ties as the result says', async () => {
    const tied = { groups: { a: { s: [['x', 'y']] }, b: { x: ['s'], y: ['s'] } } };
    for (let seed = 0; seed < 6; seed++) {
      expect(verify(tied, await solve(tied, { ties: { method: 'random', seed } })).holds).toBe(
        true,
      );
    }
  });

  it('meets any JSON with a verdict or a typed error', async () => {
    const results = [
      await solve(THREE_ROOMMATES),
      await solve(THREE_ROOMMATES, { kind: 'near-popular' }),
    ];
    const fields = [
      ...new Set(results.flatMap(Object.keys)),
      'certificate',
      'barrier',
      'larger',
      'constraints',
      'objective',
      'partition',
      'maximumCertificate',
      'ties',
    ];
    const property = fc.property(
      fc.constantFrom(...results),
      fc.constantFrom(...fields),
      fc.jsonValue(),
      (result, field, value) => {
        try {
          expect(['holds', 'fails', 'no-proof']).toContain(
            verify(THREE_ROOMMATES, { ...result, [field]: value }).status,
          );
        } catch (error) {
          expect(error.name).toBe('InputError');
        }
      },
    );
    fc.assert(property, { numRuns: 1000 });
  });
});

it('analyze agrees with brute force', async () => {
  const property = fc.asyncProperty(
    fc.oneof(roommatesObjects(6), marketObjects(4, { capacities: [1, 2] })),
    async (object) => {
      const instance = instanceOf(object);
      const oracle = new Oracle(instance);
      const popular = oracle.popularMatchings();
      const analysis = await analyze(object, { agent: { name: 'a0' } });
      const pairs = [...new Set(popular.flatMap((matching) => [...matching]))].sort(
        (a, b) => a - b,
      );
      const most = (matchings) =>
        matchings.length > 0 ? Math.max(...matchings.map(({ length }) => length)) : null;
      expect(analysis.popularPairs).toEqual(namedPairs(instance, pairs));
      expect(analysis.fixedPairs).toEqual(
        namedPairs(
          instance,
          pairs.filter((pair) => popular.every((matching) => matching.includes(pair))),
        ),
      );
      expect(analysis.sizes).toEqual({
        stable: most(oracle.stableMatchings()),
        largestPopular: most(popular),
        maximum: most(oracle.matchings),
      });
      const placing = popular.filter((matching) =>
        matching.some((entry) => entry < instance.offsets[1]),
      ).length;
      expect(analysis.agent.placed).toBe(
        placing === 0 ? 'never' : placing === popular.length ? 'always' : 'sometimes',
      );
    },
  );
  await fc.assert(property, { numRuns: 150 });
});

it('analyze gives each component its state under a witness', async () => {
  const market = lists('a: x y; b: x; c: z', 'x: a b; y: a; z: c');
  const { components } = await analyze(market, {
    matching: [
      ['a', 'y'],
      ['b', 'x'],
      ['c', 'z'],
    ],
  });
  expect(components).toEqual([
    { agents: { left: ['a', 'b'], right: ['x', 'y'] }, state: 'unit' },
    { agents: { left: ['c'], right: ['z'] }, state: 'zero' },
  ]);
});

import assert from 'node:assert/strict';
import { buildInstance, generate, namedPairs, totalWeight, weightsOf } from '@popmatch/graph-core';
import {
  instanceOf,
  lists,
  marketObjects,
  NO_STABLE_MATCHING,
  Oracle,
  roommatesObjects,
  THREE_ROOMMATES,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { count, list, solve, solveInstance, toResult, verify } from '../src/index.js';
import { disjointUnion, isOfKind } from './support.js';

const extras = { costs: true, constraints: true };
const objectives = fc.option(
  fc.record({
    measure: fc.constantFrom('cost', 'rank', 'size'),
    sense: fc.constantFrom('minimize', 'maximize'),
  }),
  { freq: 3, nil: undefined },
);
const unitObjects = fc.oneof(
  roommatesObjects(7, extras),
  roommatesObjects(7, { costs: true }),
  marketObjects(4, extras),
  marketObjects(4, { costs: true }),
  fc.tuple(roommatesObjects(4, extras), roommatesObjects(5, { costs: true })).map(disjointUnion),
);

async function assertAnswer(object, kind, method, objective) {
  const instance = instanceOf(object);
  const oracle = new Oracle(instance);
  const wanted = oracle.matchings.filter(
    (matching) => oracle.meets(matching) && isOfKind(oracle, kind, matching),
  );
  const answer = await solveInstance(instance, {
    kind,
    method,
    ...(objective && { [objective.sense]: objective.measure }),
  });
  assert.equal(answer.status, wanted.length > 0 ? 'found' : 'none');
  const verification = verify(object, JSON.parse(JSON.stringify(toResult(instance, answer))));
  if (answer.status === 'none')
    return assert.equal(verification.status, answer.proof.partition ? 'holds' : 'no-proof');
  assert.equal(verification.status, 'holds');
  assert(wanted.some((matching) => matching.join() === answer.matching.join()));
  const isPlainMarket = kind === 'popular' && instance.sides && !object.constraints;
  const goal = objective ?? (isPlainMarket && { measure: 'size', sense: 'maximize' });
  if (!goal) return;
  const weights = weightsOf(instance, goal);
  assert(
    wanted.every(
      (matching) => totalWeight(weights, matching) >= totalWeight(weights, answer.matching),
    ),
  );
  assert.equal(answer.optimal, objective && true);
}

describe('every route agrees with brute force, and its saved result verifies', () => {
  it.each([
    ['popular', 'auto', 700],
    ['popular', 'treewidth', 150],
    ['popular', 'tipping-points', 150],
    ['popular', 'search', 100],
    ['stable', 'auto', 250],
    ['dominant', 'auto', 250],
    ['strongly-dominant', 'auto', 250],
    ['intermediate', 'auto', 100],
  ])('%s by %s', async (kind, method, numRuns) => {
    await fc.assert(
      fc.asyncProperty(unitObjects, objectives, (object, objective) =>
        assertAnswer(object, kind, method, objective),
      ),
      { numRuns },
    );
  });

  it.each(['stable', 'dominant', 'popular'])(
    '%s with capacities, objectives and constraints',
    async (kind) => {
      const markets = marketObjects(4, { ...extras, capacities: [1, 3] });
      await fc.assert(
        fc.asyncProperty(markets, objectives, (object, objective) =>
          assertAnswer(object, kind, 'auto', objective),
        ),
        { numRuns: 100 },
      );
    },
  );

  it.each(['popular', 'maximum'])('%s with capacities on both sides', async (kind) => {
    await fc.assert(
      fc.asyncProperty(marketObjects(3, { capacities: [2, 3] }), (object) =>
        assertAnswer(object, kind, 'auto', undefined),
      ),
      { numRuns: 100 },
    );
  });

  it('near-popular, with its true margin', async () => {
    const margins = new Set();
    const property = fc.asyncProperty(roommatesObjects(7), async (object) => {
      const instance = instanceOf(object);
      const answer = await solveInstance(instance, { kind: 'near-popular' });
      const result = toResult(instance, answer);
      margins.add(result.margin);
      expect(result.margin).toBe(new Oracle(instance).worstMargin(answer.matching));
      expect(verify(object, result).holds).toBe(true);
    });
    await fc.assert(property, { numRuns: 150 });
    expect(margins).toContain(1);
  });

  it.each(['popular', 'stable', 'dominant', 'strongly-dominant', 'intermediate'])(
    'list and count, %s',
    async (kind) => {
      const property = fc.asyncProperty(unitObjects, async (object) => {
        const instance = instanceOf(object);
        const oracle = new Oracle(instance);
        const wanted = oracle.matchings.filter(
          (matching) => oracle.meets(matching) && isOfKind(oracle, kind, matching),
        );
        const listed = [];
        for await (const { pairs } of list(object, { kind })) listed.push(pairs.join());
        expect(listed.sort()).toEqual(
          wanted.map((matching) => namedPairs(instance, matching).join()).sort(),
        );
        expect((await count(object, { kind })).count).toBe(BigInt(wanted.length));
      });
      await fc.assert(property, { numRuns: 80 });
    },
  );
});

const LABS = { ...lists('Ann: X Y; Bo: X', 'X: Ann Bo; Y: Ann'), costs: [['Ann', 'Y', 2.5]] };

it('gives the documented JSON', async () => {
  expect(await solve(LABS)).toEqual({
    version: 1,
    status: 'found',
    kind: 'popular',
    method: 'two-level-proposals',
    pairs: [
      ['Ann', 'Y'],
      ['Bo', 'X'],
    ],
    unmatched: { left: [], right: [] },
    cost: 2.5,
    certificate: {
      alpha: [
        [1, -1],
        [-1, 1],
      ],
      oddSets: [],
    },
    proved: [expect.stringContaining('no popular matching is larger')],
    unproved: [],
  });
});

it('lets either group propose', async () => {
  const market = lists('a: x y; b: y x', 'x: b a; y: a b');
  expect((await solve(market, { kind: 'stable' })).pairs).toEqual([
    ['a', 'x'],
    ['b', 'y'],
  ]);
  expect((await solve(market, { kind: 'stable', proposers: 'right' })).pairs).toEqual([
    ['a', 'y'],
    ['b', 'x'],
  ]);
});

it('proves that no stable or popular matching exists where an odd cycle can', async () => {
  expect((await solve(NO_STABLE_MATCHING, { kind: 'stable' })).stablePartition).toEqual({
    cycles: [['d1', 'd2', 'd3']],
  });
  expect(await solve(THREE_ROOMMATES)).toMatchObject({ status: 'none', method: 'irving' });
});

it('says when the approximation is not known to be optimal', async () => {
  const market = lists('a: x y; b: x', 'x: a b; y: a');
  const costs = [
    ['a', 'x', 3],
    ['a', 'y', 1],
  ];
  expect(
    await solve({ ...market, costs }, { method: 'approximate', maximize: 'cost' }),
  ).toMatchObject({ status: 'found', cost: 3, optimal: false, bound: 4 });
});

describe('a limit gives unknown, never none', () => {
  const wide = buildInstance(
    generate({ model: 'sparse', agents: 3000, listLength: 5, maxCost: 99, seed: 1 }),
  );

  it.each(['auto', 'treewidth', 'tipping-points', 'search'])(
    'with the best matching so far, by %s',
    async (method) => {
      const result = await solve(wide, { method, minimize: 'cost', signal: AbortSignal.abort() });
      expect(result).toMatchObject({ status: 'unknown', optimal: false, pairs: expect.any(Array) });
      expect(verify(wide, result).holds).toBe(true);
    },
  );

  it('while proposing on many levels', async () => {
    const market = generate({ model: 'sparse', agents: 2000, listLength: 4, seed: 1 });
    expect(await solve(market, { kind: 'maximum', timeLimit: 0 })).toMatchObject({
      status: 'unknown',
      reason: 'time-limit',
    });
  });

  it('as the last item of a list', async () => {
    const statuses = [];
    for await (const { status } of list(wide, { timeLimit: 0 })) statuses.push(status);
    expect(statuses).toEqual(['unknown']);
    expect(await count(wide, { kind: 'stable', timeLimit: 0 })).toMatchObject({
      status: 'unknown',
      atLeast: 0n,
    });
  });
});

describe('refuses by name', () => {
  const seats = { ...LABS, capacities: { right: { X: 2 } } };
  it.each([
    [
      { ...LABS, capacities: { left: { Ann: 2 }, right: { X: 2 } } },
      { minimize: 'cost' },
      /several seats on both sides, the kind popular with a cost objective/,
    ],
    [LABS, { kind: 'rank-maximal' }, /where everyone ranks.*{ voters: "left" }/],
    [seats, { kind: 'intermediate' }, /capacities above 1, the kind intermediate/],
    [seats, { method: 'treewidth' }, /method treewidth/],
    [LABS, { kind: 'near-popular', minimize: 'rank' }, /near-popular with a rank objective/],
    [
      LABS,
      { kind: 'near-popular', constraints: { forcedPairs: [['Bo', 'X']] } },
      /near-popular with constraints/,
    ],
    [THREE_ROOMMATES, { kind: 'maximum' }, /two-sided/],
    [LABS, { kind: 'stable', method: 'treewidth' }, /treewidth with the kind stable/],
    [LABS, { method: 'approximate', minimize: 'cost' }, /{ maximize: "cost" }/],
    [LABS, { minimize: 'cost', maximize: 'size' }, /two objectives/],
    [LABS, { kind: 'best' }, /"best" is not a valid kind/],
    [LABS, { proposers: 'nobody' }, /"left", "right"/],
    [LABS, { minimise: 'rank' }, /"minimise" is unknown/],
    [LABS, { timeLimit: NaN }, /limit is not valid/],
    [LABS, { ties: { method: 'first' } }, /"method": "order"/],
    [LABS, { ties: 'random' }, /needs a seed/],
  ])('question %#', async (object, options, message) => {
    await expect(solve(object, options)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });
});

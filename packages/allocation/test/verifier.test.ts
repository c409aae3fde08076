// Proofs that were tampered with. That a sound proof passes for no other allocation is in brute-force.test.ts.
import { weightsOf } from '@popmatch/graph-core';
import { assert, expect, it } from 'vitest';
import * as allocation from '../src/index.js';
import { having, instanceOf } from './support.js';

const HOSTILE = [0.5, NaN, Infinity, -Infinity, 2 ** 53, -1e300];
const list = ['X', 'Y', 'Z'];
const alike = instanceOf({ a: list, b: list, c: list, d: ['W'] });

/** The numbers with one of them replaced by a hostile value, one left out, or one added. */
const spoilt = (numbers: ArrayLike<number>): number[][] => {
  const all = Array.from(numbers);
  const replaced = all.flatMap((_, at) => HOSTILE.map((value) => all.with(at, value)));
  return [...replaced, all.slice(1), [...all, all[0]]];
};

function expectOnly<Value>(sound: Value, others: Value[], verify: (value: Value) => string | null) {
  expect(verify(sound)).toBeNull();
  expect(others.filter((other) => verify(other) === null)).toEqual([]);
}

it('says which quota an allocation breaks', () => {
  const instance = instanceOf(
    { a: ['X', 'Y'], b: ['X', 'Z'] },
    { lowerQuotas: { places: { X: 1 } }, pools: { Ng: { members: ['X', 'Y'], capacity: 1 } } },
  );
  const faults = [[0, 3], [0, 2], [1, 3], [1, 2], [0, 1], [0, 0], [4], [-1]].map((entries) =>
    allocation.verifyAllocation(instance, Int32Array.from(entries)),
  );
  expect(faults).toEqual([
    null,
    'X has 2, above its capacity of 1.',
    'X has 0, below its minimum of 1.',
    'The pool Ng has 2, above its capacity of 1.',
    'a has too many places.',
    ...Array(3).fill('A pair is not acceptable, or comes twice.'),
  ]);
});

it('rejects a false margin, rival or price', async () => {
  const { matching, proof } = having('near', await allocation.nearPopularAllocation(alike));
  const flat = new Float64Array(proof.prices.length);
  const others = [
    ...[0, 2, ...HOSTILE].map((margin) => ({ ...proof, margin })),
    ...[...spoilt(proof.prices), flat, flat.map(() => 2 ** 51)].map((prices) => ({
      ...proof,
      prices,
    })),
    { ...proof, rival: matching },
    { ...proof, rival: Int32Array.of(0, 3, 6, 9) },
    { margin: 0, prices: proof.prices },
  ];
  expectOnly(proof, others, (each) => allocation.verifyMargin(alike, matching, each));
  expect(allocation.verifyMargin(alike, matching, proof, { atMaximum: true })).toMatch(/the most/);
});

it('rejects false prices of an optimum', async () => {
  const least = having('found', await allocation.leastRankAllocation(alike));
  const greedy = having('found', await allocation.rankMaximalAllocation(alike));
  for (const [{ matching, proof }, verify] of [
    [least, allocation.verifyLeastRank],
    [greedy, allocation.verifyRankMaximal],
  ] as const) {
    const { stages } = proof;
    const others = [
      ...stages.flatMap((prices, at) => spoilt(prices).map((each) => stages.with(at, each))),
      stages.map((prices) => Array.from(prices, () => 0)),
      stages.map(() => []),
      stages.slice(0, 1),
      [],
    ];
    expectOnly(stages, others, (each) => verify(alike, matching, { stages: each }));
  }
});

it('weighs costs of 17 digits exactly', async () => {
  const costs = [
    ['a', 'X', 0.1 + 0.2],
    ['a', 'Y', 1e9],
    ['b', 'X', 0.3],
    ['b', 'Y', 1e9],
  ];
  const instance = instanceOf({ a: ['X', 'Y'], b: ['X', 'Y'] }, { costs });
  const weights = weightsOf(instance, { measure: 'cost', sense: 'minimize' });
  const answer = having('found', await allocation.leastRankAllocation(instance, { weights }));
  expectOnly(Int32Array.of(1, 2), [Int32Array.of(0, 3)], (matching) =>
    allocation.verifyLeastRank(instance, matching, answer.proof, weights),
  );
  expect([...answer.matching]).toEqual([1, 2]);
  const { stages } = answer.proof;
  const others = [stages.slice(0, -1), ...spoilt(stages[2]).map((each) => stages.with(2, each))];
  expectOnly(stages, others, (each) =>
    allocation.verifyLeastRank(instance, answer.matching, { stages: each }, weights),
  );
});

it('names the smallest crowd, and rejects a false one', async () => {
  const other = ['P', 'Q'];
  const instance = instanceOf(
    { a: other, b: other, c: other, d: other, e: other, f: list, g: list, h: list },
    { capacities: { places: { P: 2, Q: 2 } } },
  );
  const answer = having('none', await allocation.popularAllocation(instance));
  assert(answer.cause === 'votes' && answer.crowd);
  const { crowd } = answer;
  expect(crowd).toMatchObject({ people: [5, 6, 7], nodes: [2, 3], seats: 2 });
  const others = [
    ...spoilt(crowd.people).map((people) => ({ ...crowd, people })),
    ...spoilt(crowd.nodes).map((nodes) => ({ ...crowd, nodes })),
    ...[1, ...HOSTILE].map((seats) => ({ ...crowd, seats })),
    { ...crowd, people: [0, 6, 7] },
    { ...crowd, nodes: [2], seats: 1 },
    { ...crowd, firstChoices: crowd.firstChoices.slice(1) },
    { ...crowd, firstChoices: crowd.firstChoices.map((entry) => entry + 1) },
  ];
  expectOnly(crowd, others, (each) => allocation.verifyCrowd(instance, each));
});

it('names the places that are short of applicants, and rejects a false shortage', async () => {
  const people = { a: ['X', 'Y'], b: ['Z'], c: ['Z'] };
  const instance = instanceOf(people, { lowerQuotas: { places: { X: 1, Y: 1, Z: 1 } } });
  const answer = having('none', await allocation.largestAllocation(instance));
  assert(answer.cause === 'quotas');
  const { shortage } = answer;
  expect(shortage).toEqual({ needy: [0, 1], capped: [], people: [0], needed: 2, available: 1 });
  const others = [
    ...spoilt(shortage.needy).map((needy) => ({ ...shortage, needy })),
    ...spoilt(shortage.people).map((named) => ({ ...shortage, people: named })),
    ...[3, ...HOSTILE].map((needed) => ({ ...shortage, needed })),
    { ...shortage, people: [], available: 0 },
    { ...shortage, capped: [0, 1], people: [], available: 2 },
    { needy: [0, 1, 2], capped: [], people: [0, 1, 2], needed: 3, available: 3 },
  ];
  expectOnly(shortage, others, (each) => allocation.verifyShortage(instance, each));
});

import { popularAllocation, verifyLargest, verifyMargin } from '@popmatch/allocation';
import {
  Budget,
  buildInstance,
  generate,
  type Instance,
  type Matching,
  meetsConstraints,
  preferencesFromObject,
  totalWeight,
  weightsOf,
} from '@popmatch/graph-core';
import {
  allAllocations,
  allocationInstances,
  allocationMargins,
  allPopularAllocations,
  largestAllocations,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { assert, expect, it } from 'vitest';
import {
  searchAllocationAnalysis,
  searchLeastMargin,
  searchPopularAllocation,
} from '../src/index.js';

// Each case starts a worker, so there are few, and they are chosen to need one.
const numRuns = Number(process.env.POPMATCH_RUNS ?? 2);
const instances = allocationInstances(6, { costs: true, constraints: true, lowerQuotas: true }).map(
  (object) => buildInstance(preferencesFromObject(object)),
);
const allowed = (instance: Instance, all: Matching[]): Matching[] =>
  all.filter((matching) => meetsConstraints(instance, matching));

it('optimises over all popular allocations, and analyses them', () =>
  fc.assert(
    fc.asyncProperty(instances, fc.boolean(), async (instance, atMaximum) => {
      const weights = weightsOf(instance, { measure: 'cost', sense: 'minimize' });
      const quick = await popularAllocation(instance, { atMaximum, weights });
      fc.pre(quick.status === 'unsettled');
      const popular = allPopularAllocations(instance, atMaximum);
      const entries = Int32Array.from(instance.neighbors.keys());
      expect(await searchAllocationAnalysis(instance, { atMaximum })).toMatchObject({
        isComplete: true,
        possiblePairs: entries.filter((entry) => popular.some((each) => each.includes(entry))),
        certainPairs: entries.filter((entry) => popular.every((each) => each.includes(entry))),
        smallestSize: Math.min(...popular.map(({ length }) => length)),
        largestSize: Math.max(...popular.map(({ length }) => length)),
      });
      const score = (each: Matching): number =>
        10 * Number(totalWeight(weights, each)) - each.length;
      const answer = await searchPopularAllocation(instance, { atMaximum, weights, seed: 1 });
      const wanted = allowed(instance, popular);
      assert(answer.status === 'found');
      expect(wanted.map(String)).toContain(String(answer.matching));
      expect(score(answer.matching)).toBe(Math.min(...wanted.map(score)));
      expect(verifyMargin(instance, answer.matching, answer.proof, { atMaximum })).toBeNull();
    }),
    { numRuns, endOnFailure: true },
  ));

it('proves the least margin among the allocations that place the most', () =>
  fc.assert(
    fc.asyncProperty(instances, async (instance) => {
      const quick = await popularAllocation(instance);
      fc.pre(quick.status === 'none' && quick.cause !== 'quotas');
      const all = allAllocations(instance);
      const [margins, largest] = [
        allocationMargins(instance, all),
        largestAllocations(allowed(instance, all)),
      ];
      const least = Math.min(...largest.map((each) => margins[all.indexOf(each)]));
      fc.pre(least > 1 && least < Infinity);
      const answer = await searchLeastMargin(instance);
      assert(answer.status === 'near');
      expect([answer.proof.margin, answer.bound, answer.stoppedBy]).toEqual([
        least,
        least,
        undefined,
      ]);
      expect(verifyMargin(instance, answer.matching, answer.proof)).toBeNull();
      expect(verifyLargest(instance, answer.matching, answer.largest)).toBeNull();
    }),
    { numRuns, endOnFailure: true },
  ));

it('takes a popular allocation as the least margin, though another places more', async () => {
  const people = { a: ['X', 'Y'], b: ['X', 'Y', 'Z'], c: ['X'] };
  const instance = buildInstance(
    preferencesFromObject({ groups: { people, places: ['X', 'Y', 'Z'] } }),
  );
  expect(await searchLeastMargin(instance)).toMatchObject({
    status: 'found',
    matching: { length: 2 },
  });
});

it('keeps the best margin and a bound when it is stopped', async () => {
  const instance = buildInstance(
    generate({ model: 'one-sided', agents: 12, receivers: 4, capacity: 3, skew: 10, seed: 1 }),
  );
  const controller = new AbortController();
  const budget = new Budget({
    signal: controller.signal,
    onProgress: ({ stage }) => stage.includes('HiGHS') && controller.abort(),
  });
  const answer = await searchLeastMargin(instance, { budget });
  assert(answer.status === 'near');
  expect(answer).toMatchObject({ stoppedBy: 'aborted', bound: 1 });
  expect(verifyMargin(instance, answer.matching, answer.proof)).toBeNull();
});

import {
  buildInstance,
  type Instance,
  type InstanceObject,
  type Matching,
  meetsConstraints,
  ownerOf,
  preferencesFromObject,
  rankOf,
  totalWeight,
  type Weights,
  weightsOf,
} from '@popmatch/graph-core';
import {
  allAllocations,
  allocationInstances,
  allocationMargins,
  allPopularAllocations,
  largestAllocations,
  supervisedObjects,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { assert, expect, it } from 'vitest';
import * as allocation from '../src/index.js';

const numRuns = Number(process.env.POPMATCH_RUNS ?? 120);
const extras = { costs: true, constraints: true };
const objects = fc.oneof(
  allocationInstances(5, { costs: true }),
  allocationInstances(5, extras),
  allocationInstances(5, { costs: true, lowerQuotas: true }),
  allocationInstances(5, { ...extras, lowerQuotas: true }),
);

function forAll(
  check: (instance: Instance, seed?: number) => Promise<void>,
  cases = objects,
): Promise<void> {
  const seeds = fc.option(fc.nat(), { nil: undefined, freq: 2 });
  const property = fc.asyncProperty(cases, seeds, fc.nat(3), (object, seed, ties) =>
    check(
      buildInstance(preferencesFromObject(object), {
        method: ties === 1 || !Array.isArray(Object.values(object.groups)[1]) ? 'order' : 'keep',
      }),
      seed,
    ),
  );
  return fc.assert(property, { numRuns, endOnFailure: true });
}

const allowed = (instance: Instance, all = allAllocations(instance)): Matching[] =>
  all.filter((matching) => meetsConstraints(instance, matching));
const scaleOf = (seed = 0): bigint => [1n, 1n, 10n ** 11n, 7n ** 30n][seed % 4];
/** With a scale above 1, the costs are large, and only their last digits tell many apart. */
const costsOf = (instance: Instance, scale: bigint): Weights => {
  const weights = weightsOf(instance, { measure: 'cost', sense: 'minimize' });
  if (scale === 1n) return weights;
  const noise = (entry: number): bigint => BigInt(entry % 7) ** BigInt(entry % 13);
  return { ...weights, of: (entry) => (weights.of(entry) / 10n) * scale + noise(entry) };
};
const lightest = (all: Matching[], weights: Weights): Matching[] => {
  const totals = all.map((each) => totalWeight(weights, each));
  const least = totals.reduce((low, total) => (total < low ? total : low));
  return all.filter((_, at) => totals[at] === least);
};
const has = (all: Matching[], matching: Matching): boolean =>
  all.map(String).includes(String(matching));

function checkNone(instance: Instance, none: allocation.NoAllocation): void {
  if (none.cause === 'quotas')
    expect(allocation.verifyShortage(instance, none.shortage)).toBeNull();
  expect(allAllocations(instance).length === 0).toBe(none.cause === 'quotas');
}

/** The answer is one of the best, and its proof passes for those and for no other allocation. */
function checkBest(
  instance: Instance,
  answer: Matching,
  best: Matching[],
  verify: (matching: Matching) => allocation.Fault,
): void {
  expect(verify(answer)).toBeNull();
  const passing = allAllocations(instance).filter((each) => verify(each) === null);
  expect(passing.map(String)).toEqual(best.map(String));
}

it.each([
  [false, false],
  [false, true],
  [true, false],
  [true, true],
])('finds popular allocations (maximum: %s, weights: %s)', (atMaximum, isWeighted) =>
  forAll(async (instance, seed) => {
    const weights = isWeighted ? costsOf(instance, scaleOf(seed)) : undefined;
    const popular = allPopularAllocations(instance, atMaximum);
    const wanted = allowed(instance, popular);
    const answer = await allocation.popularAllocation(instance, { atMaximum, weights, seed });
    const isEasy =
      !atMaximum &&
      !instance.quotas?.lower.some(Boolean) &&
      !instance.quotas?.pools.some((pool) => pool.lowerQuota);
    assert(answer.status !== 'unknown');
    if (answer.status === 'none') {
      checkNone(instance, answer);
      expect(wanted).toEqual([]);
      expect(popular.length > 0).toBe(answer.cause === 'constraints');
      if (answer.cause !== 'votes' || !isEasy) return;
      // With pools, the cause may be a place that must be filled at another's expense.
      if (!answer.crowd && instance.quotas) return;
      assert(answer.crowd);
      expect(allocation.verifyCrowd(instance, answer.crowd)).toBeNull();
    } else if (answer.status === 'unsettled') {
      assert(weights && !isEasy && has(wanted, answer.best));
      expect(answer.bound).toBeLessThanOrEqual(totalWeight(weights, lightest(wanted, weights)[0]));
    } else {
      const { matching, proof, optimum } = answer;
      expect(has(wanted, matching)).toBe(true);
      expect(allocation.verifyMargin(instance, matching, proof, { atMaximum })).toBeNull();
      expect(optimum !== undefined).toBe(isEasy);
      const best = largestAllocations(weights ? lightest(wanted, weights) : wanted);
      if (weights) expect(has(best, matching)).toBe(true);
      if (!optimum) return;
      checkBest(instance, matching, best, (each) =>
        allocation.verifyPopularOptimum(instance, each, optimum, weights),
      );
    }
  }),
);

/** The same lists as a market in which both sides rank, and the first group has several seats. */
function asMarket(object: InstanceObject): InstanceObject {
  const { people, places } = object.groups as {
    people: Record<string, string[][]>;
    places: string[];
  };
  const names = Object.keys(people);
  const applicants = (place: string): string[] =>
    names.filter((name) => people[name].flat().includes(place));
  return {
    ...object,
    groups: {
      people,
      places: Object.fromEntries(places.map((place) => [place, applicants(place).reverse()])),
    },
    capacities: {
      ...object.capacities,
      people: Object.fromEntries(names.map((name, at) => [name, 3 - at])),
    },
  };
}

it.each([
  ['one side ranks', objects],
  ['both sides rank', allocationInstances(3, { ...extras, lowerQuotas: true }).map(asMarket)],
  ['supervisors rank', supervisedObjects(4, 4, 2)],
])('places the most at the least weight when %s', (_, cases) =>
  forAll(async (instance, seed) => {
    const weights =
      seed === undefined || !instance.costs ? undefined : costsOf(instance, scaleOf(seed));
    const answer = await allocation.leastRankAllocation(instance, { weights, seed });
    assert(answer.status !== 'unknown');
    expect(answer.status === 'none').toBe(allowed(instance).length === 0);
    if (answer.status === 'none') return checkNone(instance, answer);
    const ranks = weightsOf(instance, { measure: 'rank', sense: 'minimize' });
    const best = lightest(largestAllocations(allowed(instance)), weights ?? ranks);
    checkBest(instance, answer.matching, best, (each) =>
      allocation.verifyLeastRank(instance, each, answer.proof, weights),
    );
  }, cases),
);

it('finds rank-maximal allocations', () =>
  forAll(async (instance, seed) => {
    const answer = await allocation.rankMaximalAllocation(instance, { seed });
    assert(answer.status !== 'unknown');
    expect(answer.status === 'none').toBe(allowed(instance).length === 0);
    if (answer.status === 'none') return checkNone(instance, answer);
    const steep = {
      of: (entry: number) => -(10n ** BigInt(5 - rankOf(instance, entry))),
      toValue: Number,
    };
    checkBest(instance, answer.matching, lightest(allowed(instance), steep), (each) =>
      allocation.verifyRankMaximal(instance, each, answer.proof),
    );
  }));

it.each([false, true])('finds the strongest rival (maximum: %s)', (atMaximum) =>
  forAll(async (instance, seed = 0) => {
    const all = atMaximum ? largestAllocations(allAllocations(instance)) : allAllocations(instance);
    if (all.length === 0) return;
    const [matching, margins] = [all[seed % all.length], allocationMargins(instance, all)];
    const answer = await allocation.strongestRival(instance, matching, { atMaximum });
    assert(answer.status === 'found');
    const { margin, rival = matching, prices } = answer.proof;
    expect(margin).toBe(margins[seed % all.length]);
    expect(allocation.countVotes(instance, matching, rival).margin).toBe(margin);
    expect(allocation.verifyMargin(instance, matching, answer.proof, { atMaximum })).toBeNull();
    const claim = { ...answer.proof, prices, margin: 0, rival: undefined };
    const passing = all.filter(
      (each) => !allocation.verifyMargin(instance, each, claim, { atMaximum }),
    );
    expect(passing.filter((each) => margins[all.indexOf(each)] > 0)).toEqual([]);
  }),
);

it('is popular if it can be, and else places the most at nearly the least margin', () =>
  forAll(async (instance, seed) => {
    const answer = await allocation.nearPopularAllocation(instance, { seed });
    assert(answer.status !== 'unknown');
    expect(answer.status === 'none').toBe(allowed(instance).length === 0);
    if (answer.status === 'none') return checkNone(instance, answer);
    expect(allocation.verifyMargin(instance, answer.matching, answer.proof)).toBeNull();
    const popular = allowed(instance, allPopularAllocations(instance));
    expect(answer.status === 'found').toBe(popular.length > 0);
    if (answer.status === 'found') return;
    const all = allAllocations(instance);
    const [margins, largest] = [
      allocationMargins(instance, all),
      largestAllocations(allowed(instance, all)),
    ];
    const least = Math.min(...largest.map((each) => margins[all.indexOf(each)]));
    expect(least).toBeGreaterThanOrEqual(answer.bound);
    expect(answer.proof.margin).toBeLessThanOrEqual(least + 1);
    checkBest(instance, answer.matching, largest, (each) =>
      allocation.verifyLargest(instance, each, answer.largest),
    );
  }));

it('analyses all popular allocations without lower quotas', () =>
  forAll(async (instance) => {
    const popular = allPopularAllocations(instance);
    const answer = await allocation.analyzeAllocations(instance);
    expect(answer).toMatchObject({
      maximumSize: largestAllocations(allAllocations(instance))[0].length,
    });
    expect(answer.status).toBe(popular.length > 0 ? 'found' : 'none');
    if (answer.status !== 'found') return;
    const entries = Int32Array.from(instance.neighbors.keys());
    const people = new Int32Array(instance.groups[0].end).map((_, at) => at);
    const times = (person: number): number =>
      popular.filter((each) => each.some((entry) => ownerOf(instance, entry) === person)).length;
    expect(answer).toMatchObject({
      isComplete: true,
      possiblePairs: entries.filter((entry) => popular.some((each) => each.includes(entry))),
      certainPairs: entries.filter((entry) => popular.every((each) => each.includes(entry))),
      alwaysPlaced: people.filter((person) => times(person) === popular.length),
      sometimesPlaced: people.filter((person) => times(person) % popular.length > 0),
      neverPlaced: people.filter((person) => times(person) === 0),
      smallestSize: Math.min(...popular.map(({ length }) => length)),
      largestSize: Math.max(...popular.map(({ length }) => length)),
    });
  }, allocationInstances()));

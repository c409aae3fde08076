import {
  buildInstance,
  generate,
  hasConstraints,
  seededRandom,
  totalWeight,
  weightsOf,
} from '@popmatch/graph-core';
import { instanceOf, lists, Oracle } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  checkDominance,
  dominantMatching,
  dominantMatchings,
  dominantPairs,
  optimalDominantMatching,
} from '../src/index.js';
import { everyMarket, pairsIn, sorted } from './markets.js';

it('lists once, and optimises over, exactly the dominant matchings that meet the constraints', () => {
  const markets = everyMarket({ costs: true, constraints: true });
  const property = fc.property(markets, fc.constantFrom(0, 1), (object, side) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const dominant = oracle.dominantMatchings();
    const allowed = dominant.filter((matching) => oracle.meets(matching));
    expect(dominantPairs(instance)).toEqual(pairsIn(dominant));
    expect(sorted(dominantMatchings(instance, side))).toEqual(sorted(allowed));
    const weights = weightsOf(instance, { measure: 'cost', sense: 'minimize' });
    const best = optimalDominantMatching(instance, weights, side);
    if (allowed.length === 0) expect(best).toBeNull();
    else expect(sorted(allowed)).toContain(String(best));
    expect(
      allowed.filter((other) => totalWeight(weights, other) < totalWeight(weights, best)),
    ).toEqual([]);
    if (hasConstraints(instance.constraints)) return;
    expect(optimalDominantMatching(instance, null, side)).toEqual(
      dominantMatching(instance, side).matching,
    );
  });
  fc.assert(property, { numRuns: 500 });
});

it('lists the same dominant matchings from either side of larger many-to-many markets', () => {
  const random = seededRandom(1);
  let count = 0;
  for (let seed = 0; seed < 300; seed++) {
    const preferences = generate({ model: 'sparse', seed, agents: 12, listLength: 3 + random(8) });
    const half = Array.from({ length: 12 }, () => 1 + random(3));
    const instance = buildInstance({ ...preferences, capacities: Int32Array.of(...half, ...half) });
    const all = [...dominantMatchings(instance, 0)];
    count += all.length;
    expect([...new Set(sorted(dominantMatchings(instance, 1)))]).toEqual(sorted(all));
    for (const matching of all)
      expect(checkDominance(instance, matching).standing).toBe('strongly-dominant');
  }
  expect(count).toBeGreaterThan(600);
});

it('does not walk through the 2^200 witnesses of one matching', () => {
  const side = (own, other) =>
    Array.from({ length: 200 }, (_, at) => `${own}${at}: ${other}${at}`).join(';');
  expect([...dominantMatchings(instanceOf(lists(side('a', 'b'), side('b', 'a'))))]).toHaveLength(1);
});

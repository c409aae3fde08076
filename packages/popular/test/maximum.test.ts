import { buildInstance, generate, seededRandom } from '@popmatch/graph-core';
import { galeShapley } from '@popmatch/stable';
import { instanceOf, lists, Oracle, THREE_ROOMMATES } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dominantMatching, popularMaximumMatching, verifyPopularMaximum } from '../src/index.js';
import { everyMarket } from './markets.js';

/** A path whose one perfect matching needs a level per pair, and `crowd` agents who want one seat. */
function staircase(length, crowd = 0) {
  const [left, right] = [{}, { hub: [] }];
  for (let at = 0; at < length; at++) {
    left[`a${at}`] = at > 0 ? [`b${at - 1}`, `b${at}`] : ['b0'];
    right[`b${at}`] = at + 1 < length ? [`a${at + 1}`, `a${at}`] : [`a${at}`];
  }
  for (let at = 0; at < crowd; at++) {
    left[`c${at}`] = ['hub'];
    right.hub.push(`c${at}`);
  }
  return { left, right };
}

it('is of the greatest size and unbeaten at that size, for any capacities', () => {
  const property = fc.property(everyMarket(), fc.constantFrom(0, 1), (object, side) => {
    const instance = instanceOf(object);
    const { matching, certificate, levelCount } = popularMaximumMatching(instance, side);
    expect(new Oracle(instance).isPopularAmongMaximum(matching)).toBe(true);
    expect(verifyPopularMaximum(instance, matching, certificate)).toEqual({ holds: true });
    if (levelCount === 1) expect(matching).toEqual(galeShapley(instance, side));
    if (levelCount === 2) expect(matching).toEqual(dominantMatching(instance, side).matching);
  });
  fc.assert(property, { numRuns: 500 });
});

it('proves its answer where two levels are not enough, and agrees with brute force on the small ones', () => {
  const random = seededRandom(1);
  let [climbed, small] = [0, 0];
  for (let seed = 0; seed < 6000; seed++) {
    const agents = seed % 10 ? 6 : 10 + random(150);
    const model = seed % 4 ? 'sparse' : 'master-list';
    const preferences = generate({
      model,
      seed,
      agents,
      listLength: agents > 6 ? 2 + random(4) : 2,
    });
    const most = [1 + random(3), 1 + random(3)];
    const capacities = Int32Array.from(
      { length: 2 * agents },
      (_, agent) => 1 + random(most[+(agent < agents)]),
    );
    const instance = buildInstance({ ...preferences, capacities });
    const { matching, certificate, levelCount } = popularMaximumMatching(instance, random(2));
    expect(verifyPopularMaximum(instance, matching, certificate)).toEqual({ holds: true });
    if (levelCount < 3) continue;
    climbed++;
    if (agents > 6) continue;
    small++;
    expect(new Oracle(instance).isPopularAmongMaximum(matching)).toBe(true);
  }
  expect(climbed).toBeGreaterThan(150);
  expect(small).toBeGreaterThan(10);
});

it.each([0, 1])(
  'uses a level per pair of a long chain beside a hopeless crowd, from side %i',
  (side) => {
    const instance = instanceOf({ groups: staircase(20_000, 20_000) });
    const { matching, certificate, levelCount } = popularMaximumMatching(instance, side);
    expect(matching).toHaveLength(20_001);
    expect(levelCount).toBeGreaterThanOrEqual(20_000);
    expect(verifyPopularMaximum(instance, matching, certificate)).toEqual({ holds: true });
  },
);

it('climbs many levels within one part, with and without capacities', () => {
  for (const capacity of [1, 3]) {
    const size = 300;
    const near = (prefix, at, steps) =>
      steps
        .filter((step) => at + step >= 0 && at + step < size)
        .map((step) => prefix + (at + step));
    const side = (own, value) =>
      Object.fromEntries(Array.from({ length: size }, (_, at) => [own + at, value(at)]));
    const instance = instanceOf({
      groups: {
        left: side('a', (at) => near('b', at, [-5, -4, -3, -2, -1, 0, 1, 2])),
        right: side('b', (at) => near('a', at, [5, 4, 3, 2, 1, 0, -1, -2])),
      },
      capacities: { left: side('a', () => capacity), right: side('b', () => capacity) },
    });
    const { matching, certificate, levelCount } = popularMaximumMatching(instance);
    expect(matching).toHaveLength(capacity * size);
    expect(levelCount).toBeGreaterThan(50);
    expect(verifyPopularMaximum(instance, matching, certificate)).toEqual({ holds: true });
  }
});

it('accepts no proof for a matching that is too small or beaten', () => {
  const random = seededRandom(2);
  let accepted = 0;
  const property = fc.property(everyMarket(), (object) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const { cover } = popularMaximumMatching(instance).certificate;
    for (const matching of oracle.matchings) {
      const top = random(3);
      const values = Array.from(matching, () => top - 2 * random(top + 1));
      const alpha = Int32Array.from(values.flatMap((value) => [value, -value]));
      if (!verifyPopularMaximum(instance, matching, { alpha, emptyAlpha: 1 - top, cover }).holds)
        continue;
      accepted++;
      expect(oracle.isPopularAmongMaximum(matching)).toBe(true);
    }
  });
  fc.assert(property, { numRuns: 300 });
  expect(accepted).toBeGreaterThan(100);
});

it('names the fault of a corrupted proof', () => {
  const instance = instanceOf({ groups: staircase(4, 2) });
  const { matching, certificate } = popularMaximumMatching(instance);
  const reason = (change) =>
    verifyPopularMaximum(instance, matching, { ...certificate, ...change }).reason;
  expect(reason({ cover: [] })).toMatch(/The cover allows/);
  expect(reason({ cover: [0, 0] })).toMatch(/twice/);
  expect(reason({ cover: [99] })).toMatch(/unknown agent/);
  expect(reason({ alpha: certificate.alpha.map(() => 0) })).toMatch(/more votes/);
  expect(reason({ alpha: certificate.alpha.with(0, 50) })).toMatch(/add up to/);
  expect(reason({ emptyAlpha: 0 })).toMatch(/below -1/);
  expect(reason({ emptyAlpha: -50 })).toMatch(/more votes/);
  for (const emptyAlpha of [0.5, NaN, -(2 ** 32)])
    expect(reason({ emptyAlpha })).toMatch(/whole number/);
});

it('refuses roommates and constraints by name', () => {
  expect(() => popularMaximumMatching(instanceOf(THREE_ROOMMATES))).toThrow(/two-sided/);
  const constrained = instanceOf({
    ...lists('a: x', 'x: a'),
    constraints: { forcedPairs: [['a', 'x']] },
  });
  expect(() => popularMaximumMatching(constrained)).toThrow(/With constraints/);
});

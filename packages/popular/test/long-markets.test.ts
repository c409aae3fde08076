// Markets long enough to be solved by stretches. Brute force cannot reach them, so the verifier judges.
import { seededRandom } from '@popmatch/graph-core';
import { instanceOf } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { popularMaximumMatching, verifyPopularMaximum } from '../src/index.js';
import { popularMaximumSteps } from '../src/internal.js';

/** Each of the left lists those from `behind` before it to `ahead` after it. `noise` in 10 lists are shuffled. */
function band({ size, behind = 2, ahead = 2, spare = 0, noise = 0, seats = 1, seed = 1 }) {
  const random = seededRandom(seed);
  const listOf = (other, from, to, count) => {
    const step = Math.sign(to - from);
    const all = Array.from({ length: Math.abs(to - from) + 1 }, (_, at) => from + step * at);
    const list = all.filter((at) => at >= 0 && at < count).map((at) => other + at);
    if (random(10) < noise) list.push(...list.splice(random(list.length), 1));
    return list;
  };
  const side = (own, count, value) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [own + at, value(at)]));
  const places = size + spare;
  return instanceOf({
    groups: {
      left: side('a', size, (at) => listOf('b', at - behind, at + ahead, places)),
      right: side('b', places, (at) => listOf('a', at + behind, at - ahead, size)),
    },
    capacities: { left: side('a', size, () => seats), right: side('b', places, () => seats) },
  });
}

it('proves its answer on bands with spare seats, several seats and uneven lists', () => {
  const shapes = fc.record({
    size: fc.integer({ min: 900, max: 1500 }),
    behind: fc.integer({ min: 2, max: 4 }),
    ahead: fc.integer({ min: 1, max: 2 }),
    spare: fc.integer({ min: -1, max: 1 }),
    noise: fc.integer({ min: 0, max: 4 }),
    seats: fc.integer({ min: 1, max: 2 }),
    seed: fc.nat(),
  });
  const property = fc.property(shapes, fc.constantFrom(0, 1), (shape, side) => {
    const instance = band(shape);
    const { matching, certificate } = popularMaximumMatching(instance, side);
    expect(verifyPopularMaximum(instance, matching, certificate)).toEqual({ holds: true });
  });
  fc.assert(property, { numRuns: 20 });
});

it.each([0, 1])(
  'needs few passes over a band with %i spare seats, though it has thousands of levels',
  (spare) => {
    const steps = popularMaximumSteps(band({ size: 8000, behind: 3, spare }), 0);
    // Each step is O(m) work.
    let [count, step] = [0, steps.next()];
    for (; !step.done; step = steps.next()) count++;
    expect(step.value.levelCount).toBeGreaterThan(2000);
    expect(count).toBeLessThan(60);
  },
);

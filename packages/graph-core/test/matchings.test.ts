import { allMatchings, instanceOf, marketObjects, roommatesObjects } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { maximumMatching, seededRandom } from '../src/index.js';
import { heaviestMatching } from '../src/internal/graphs.js';
import { runToEnd } from '../src/internal/steps.js';

it('finds a matching of the greatest size in any instance', () => {
  const objects = fc.oneof(roommatesObjects(8), marketObjects(3, { capacities: [3, 2] }));
  const property = fc.property(objects, (object) => {
    const instance = instanceOf(object);
    const all = allMatchings(instance);
    const size = Math.max(...all.map((matching) => matching.length));
    const largest = all.filter((matching) => matching.length === size);
    expect(largest.map(String)).toContain(String(maximumMatching(instance)));
  });
  fc.assert(property, { numRuns: 500 });
});

it('finds a heaviest matching, whose duals cover every edge and add up to its weight', () => {
  const random = seededRandom(1);
  let deepest = 0;
  for (let run = 0; run < 3000; run++) {
    const size = 2 + random(40);
    const pairs = Array.from({ length: random(3 * size) }, () => [
      random(size),
      random(size),
    ]).filter(([a, b]) => a !== b);
    const heaviest = 1 + random(7);
    const weights = Uint8Array.from(pairs, () => 1 + Math.max(random(heaviest), random(heaviest)));
    const { edgeOf, doubledDuals, layers } = runToEnd(
      heaviestMatching(size, {
        ends: Int32Array.from(pairs.flat()),
        weights,
      }),
    );
    const isMatching = edgeOf.every(
      (edge, node) =>
        edge < 0 ||
        (pairs[edge].includes(node) && pairs[edge].every((end) => edgeOf[end] === edge)),
    );
    const isCovered = pairs.every(([a, b], edge) => {
      const shared = layers.filter((layer) => layer[a] === layer[b]).length;
      return doubledDuals[a] + doubledDuals[b] + 2 * shared >= 2 * weights[edge];
    });
    expect([isMatching, isCovered, Math.min(...doubledDuals) >= 0]).toEqual([true, true, true]);
    const sets = layers.reduce((sum, layer) => sum + size - new Set(layer).size, 0);
    expect(edgeOf.reduce((sum, edge) => sum + (weights[edge] ?? 0), 0)).toBe(
      doubledDuals.reduce((sum, dual) => sum + dual, sets),
    );
    deepest = Math.max(deepest, layers.length);
  }
  expect(deepest).toBeGreaterThan(3);
});

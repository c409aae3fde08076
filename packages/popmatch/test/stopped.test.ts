import { totalWeight, weightsOf } from '@popmatch/graph-core';
import { instanceOf, marketObjects, Oracle } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { solveInstance } from '../src/index.js';

const withGains = (object) => ({
  ...object,
  costs: object.costs.map(([a, b, cost]) => [a, b, Math.abs(cost)]),
});
const plain = fc.oneof(
  marketObjects(4, { costs: true }),
  marketObjects(4, { costs: true, constraints: true }),
);
const markets = fc.oneof(plain, plain.map(withGains));

it.each(['auto', 'treewidth', 'tipping-points', 'search'])(
  'stopped at once, %s gives at least the best stable and dominant matchings, and a true bound',
  async (method) => {
    let [stopped, bounded] = [0, 0];
    const senses = fc.constantFrom('minimize', 'maximize');
    const property = fc.asyncProperty(markets, senses, async (object, sense) => {
      const instance = instanceOf(object);
      const options = { method, [sense]: 'cost', signal: AbortSignal.abort() };
      const { status, matching, bound } = await solveInstance(instance, options);
      const oracle = new Oracle(instance);
      const weights = weightsOf(instance, { measure: 'cost', sense });
      const sign = sense === 'minimize' ? 1 : -1;
      const loss = (pairs) => sign * weights.toValue(totalWeight(weights, pairs));
      for (const other of oracle.matchings) {
        if (!oracle.meets(other) || !oracle.isPopular(other)) continue;
        if (status === 'found' || oracle.isStable(other) || oracle.isDominant(other))
          expect(loss(matching)).toBeLessThanOrEqual(loss(other));
        if (bound !== undefined) expect(sign * bound).toBeLessThanOrEqual(loss(other));
      }
      stopped += Number(status === 'unknown');
      bounded += Number(bound !== undefined);
    });
    await fc.assert(property, { numRuns: 200 });
    expect(stopped).toBeGreaterThan(50);
    expect(bounded).toBeGreaterThan(0);
  },
);

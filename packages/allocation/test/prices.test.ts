// The two ways in which prices take many steps at once: the guess in a long descent, and the forecasts.
import { buildInstance, generate, preferencesFromObject } from '@popmatch/graph-core';
import { runToEnd } from '@popmatch/graph-core/internal/steps';
import { allPopularAllocations } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { descendingPrices } from '../src/descent.js';
import { layoutOf } from '../src/flow/layout.js';
import { Network } from '../src/flow/network.js';
import * as allocation from '../src/index.js';
import { Forecaster, worthOfSeats } from '../src/price-forecast.js';
import { writeExposures } from '../src/prices.js';
import { having } from './support.js';

const PLACES = ['W', 'X', 'Y', 'Z'];

/** Each link of the chain lists its own place and the next, and the next needs them. */
function withChain(length, lists = [], minimums = []) {
  const links = Array.from({ length }, (_, at) => [`a${at}`, [`p${at}`, `p${at + 1}`]]);
  const people = Object.fromEntries([...links, ...lists.map((list, at) => [`b${at}`, list])]);
  const needy = [...links.map(([, [, next]]) => next), ...minimums];
  const places = [...new Set([...links.flatMap(([, list]) => list), ...PLACES])];
  const lowerQuotas = { places: Object.fromEntries(needy.map((place) => [place, 1])) };
  return buildInstance(preferencesFromObject({ groups: { people, places }, lowerQuotas }));
}

it('a long chain beside a small market changes nothing about whether that has a popular allocation', async () => {
  const seen = new Set();
  const lists = fc.array(fc.shuffledSubarray(PLACES, { minLength: 2 }), {
    minLength: 3,
    maxLength: 5,
  });
  const property = fc.asyncProperty(
    lists,
    fc.subarray(PLACES),
    fc.boolean(),
    async (own, minimums, atMaximum) => {
      const exists = allPopularAllocations(withChain(0, own, minimums), atMaximum).length > 0;
      const instance = withChain(100, own, minimums);
      const answer = await allocation.popularAllocation(instance, { atMaximum });
      seen.add(answer.status);
      expect(answer.status).toBe(exists ? 'found' : 'none');
      if (exists)
        expect(
          allocation.verifyMargin(instance, answer.matching, answer.proof, { atMaximum }),
        ).toBeNull();
    },
  );
  await fc.assert(property, { numRuns: 150 });
  expect(seen).toEqual(new Set(['found', 'none']));
});

it('a chain takes no more passes over its arcs when it is ten times as long', () => {
  const [short, long] = [300, 3000].map((length) => {
    const network = new Network(layoutOf(withChain(length)));
    expect(runToEnd(descendingPrices(network, network.layout.most))).toBeDefined();
    return network.work / network.head.length;
  });
  expect(long).toBeLessThan(1.1 * short);
});

it('a forecast knows the present bound, and no move gains more than it foretells', () => {
  let gainful = 0;
  const quotas = fc.constantFrom({}, { minimum: 1 }, { poolSize: 2, poolCapacity: 3, tiers: 2 });
  const property = fc.property(
    fc.nat(),
    quotas,
    fc.infiniteStream(fc.nat(2)),
    (seed, more, levels) => {
      const options = {
        agents: 12,
        receivers: 6,
        capacity: 2,
        listLength: 4,
        skew: 1,
        seed,
        ...more,
      };
      const network = new Network(
        layoutOf(buildInstance(generate({ model: 'one-sided', ...options }))),
      );
      const { layout, head } = network;
      const boundAt = (prices) => {
        writeExposures(layout, prices, network.cost);
        fc.pre(runToEnd(network.minimize()));
        const worth = (node) => worthOfSeats(layout, node, prices[node] - prices[head[node]]);
        return [...layout.downward].reduce((sum, node) => sum + worth(node), network.totalCost());
      };
      const prices = new Float64Array(layout.root + 1).map((_, node) =>
        node < 6 ? levels.next().value : 0,
      );
      const bound = boundAt(prices);
      const tolls = Float64Array.of(...network.treePrices(), 0);
      const forecast = new Forecaster(network).forecast(prices, tolls);
      expect(forecast.bound - bound).toBe(0);
      for (const { node, step, gain } of forecast.moves) {
        const real = bound - boundAt(prices.with(node, prices[node] + step));
        expect(real).toBeLessThanOrEqual(gain);
        gainful += Number(real > 0 && real === gain);
      }
    },
  );
  fc.assert(property, { numRuns: 200 });
  expect(gainful).toBeGreaterThan(200);
});

it('among many places, the default loses by less than a third of what the least total rank does', async () => {
  const options = { agents: 1000, receivers: 50, capacity: 21, listLength: 10, skew: 0.9, seed: 1 };
  const instance = buildInstance(generate({ model: 'one-sided', ...options }));
  const { matching, proof, leastRank } = having(
    'near',
    await allocation.nearPopularAllocation(instance),
  );
  const rival = having('found', await allocation.strongestRival(instance, leastRank.matching));
  expect(allocation.verifyMargin(instance, matching, proof)).toBeNull();
  expect(3 * proof.margin).toBeLessThan(rival.proof.margin);
});

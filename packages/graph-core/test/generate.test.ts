import { Oracle } from '@popmatch/testkit';
import { expect, it } from 'vitest';
import { buildInstance, generate, MODELS, seededRandom } from '../src/index.js';

it.each(MODELS)('%s gives mutual lists that depend on the seed alone', (model) => {
  const [first, again, other] = [1, 1, 2].map((seed) =>
    generate({ model, agents: 30, maxCost: 9, seed }),
  );
  expect(again.choices).toEqual(first.choices);
  expect(again.costs).toEqual(first.costs);
  expect(other.choices).not.toEqual(first.choices);
  expect(buildInstance(first).warnings).toEqual([]);
  expect(generate({ model, agents: 0, seed: 1 }).agentCount).toBe(0);
});

it('gives lists of the length asked for', () => {
  expect(
    generate({ model: 'sparse', agents: 50, receivers: 9, listLength: 4, seed: 1 }).choices,
  ).toHaveLength(400);
  expect(generate({ model: 'roommates', agents: 9, seed: 1 }).choices).toHaveLength(72);
  expect(
    generate({ model: 'roommates', agents: 20_000, listLength: 5, seed: 1 }).choices.length /
      20_000,
  ).toBeCloseTo(5, 0);
  expect(
    generate({ model: 'partial-k-tree', agents: 50, width: 3, keep: 1, seed: 1 }).choices,
  ).toHaveLength(2 * (3 * 50 - 6));
});

it('gives each side of a master-list market one order', () => {
  const { choices } = generate({ model: 'master-list', agents: 6, seed: 3 });
  expect(choices.subarray(30, 36)).toEqual(choices.subarray(0, 6));
});

it('skews demand when one side ranks, and adds ties, minimums and pools', () => {
  const sizes = { model: 'one-sided', agents: 3000, receivers: 5, capacity: 2, seed: 1 } as const;
  const { choices } = generate({ ...sizes, receivers: 2, listLength: 1, skew: 1 });
  expect(choices.filter((place) => place === 3000).length / 3000).toBeCloseTo(2 / 3, 1);
  const full = generate({ ...sizes, tiers: 2, minimum: 1, poolSize: 3, poolCapacity: 4 });
  expect([...(full.tied?.subarray(5, 10) ?? [])]).toEqual([0, 1, 1, 0, 1]);
  expect([...(full.lowerQuotas?.subarray(2999) ?? [])]).toEqual([0, 1, 1, 1, 1, 1]);
  expect(full.pools).toEqual([
    { name: 'pool1', members: [3000, 3002, 3004], capacity: 4 },
    { name: 'pool2', members: [3001, 3003], capacity: 4 },
  ]);
  expect(() => generate({ ...sizes, minimum: 3 })).toThrow(/above the capacity/);
  expect(() => generate({ ...sizes, poolSize: 3 })).toThrow(/both a size and a capacity/);
  expect(() => generate({ ...sizes, tiers: 0 })).toThrow(/whole number from 1/);
});

it('plants a stable matching', () => {
  for (let seed = 0; seed < 150; seed++) {
    const instance = buildInstance(
      generate({ model: 'partial-k-tree', agents: 7, planted: true, seed }),
    );
    expect(new Oracle(instance).stableMatchings()).not.toEqual([]);
  }
});

it('refuses options that a model would ignore, and sizes past the limits', () => {
  expect(() => generate({ model: 'complete', agents: 3, listLength: 2, seed: 1 })).toThrow(
    /no option listLength/,
  );
  expect(() => generate({ model: 'complete', agents: -1, seed: 1 })).toThrow(/whole number/);
  expect(() => generate({ model: 'complete', agents: 1e6, seed: 1 })).toThrow(/limit/);
});

it('keeps the random sequence that saved lotteries depend on', () => {
  const random = seededRandom(7);
  expect([random(1000), random(1000), random(1000)]).toMatchInlineSnapshot(`
    [
      800,
      532,
      572,
    ]
  `);
});

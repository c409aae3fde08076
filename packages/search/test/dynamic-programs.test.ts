// Instances too large for brute force, against the dynamic programs and the linear algorithms.
import {
  buildInstance,
  generate,
  type GenerateOptions,
  type Instance,
  seededRandom,
  totalWeight,
  weightsOf,
} from '@popmatch/graph-core';
import { checkPopularity } from '@popmatch/popular';
import { solveOnRoles } from '@popmatch/treewidth';
import { expect, test } from 'vitest';
import { search } from '../src/index.js';
import { keys, KINDS, leastWeight, listed } from './support.js';

const seeds = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

/** Weights of 17 digits, as costs from Math.random() have. */
function fineWeights(instance: Instance, seed: number) {
  const random = seededRandom(seed);
  const draws = Array.from(
    instance.twin,
    () => (random(2 ** 26) * 2 ** 27 + random(2 ** 27)) / 2 ** 53,
  );
  const costs = Float64Array.from(instance.twin, (twin, entry) => draws[Math.min(entry, twin)]);
  return weightsOf({ ...instance, costs }, { measure: 'cost', sense: 'minimize' });
}

test.each<Omit<GenerateOptions, 'seed'>>([
  { model: 'partial-k-tree', agents: 40, width: 2 },
  { model: 'partial-k-tree', agents: 60, width: 3, planted: true },
  { model: 'roommates', agents: 150, listLength: 1 },
  { model: 'sparse', agents: 30, listLength: 2 },
])('the optimum agrees with the program on roles: %o', async (options) => {
  for (const seed of seeds(12)) {
    const instance = buildInstance(generate({ ...options, seed }));
    const weights = fineWeights(instance, seed);
    const outcomes = [
      await search(instance, { kind: 'popular', weights }),
      await solveOnRoles(instance, { weights }),
    ];
    const [own, other] = outcomes.map((one) =>
      one.status === 'found' ? totalWeight(weights, one.matching) : one.status,
    );
    expect(own).toBe(other);
    expect(own).not.toBe('unknown');
  }
});

test.each(KINDS)('rotations and roles list the same %s matchings of a market', async (kind) => {
  for (const seed of seeds(12)) {
    const market = buildInstance(generate({ model: 'sparse', agents: 12, listLength: 3, seed }));
    const matchings = await listed(market, kind);
    expect(keys(await listed({ ...market, sides: null }, kind))).toEqual(keys(matchings));
  }
});

test('with long lists, the search and the optimum agree with the list', async () => {
  const statuses = new Set<string>();
  for (const seed of seeds(60)) {
    const instance = buildInstance(generate({ model: 'roommates', agents: 14 + (seed % 2), seed }));
    const all = await listed(instance, 'popular');
    expect(all.every((one) => checkPopularity(instance, one).popular)).toBe(true);
    const { status } = await search(instance, { kind: 'popular' });
    expect(status).toBe(all.length > 0 ? 'found' : 'none');
    statuses.add(status);
    if (all.length < 3) continue;
    const weights = fineWeights(instance, seed);
    const best = await search(instance, { kind: 'popular', weights });
    expect(best.status === 'found' && totalWeight(weights, best.matching)).toBe(
      leastWeight(weights, all),
    );
  }
  expect(statuses.size).toBe(2);
});

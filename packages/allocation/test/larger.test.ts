// What five people and four places are too few to show.
import { Budget, buildInstance, generate } from '@popmatch/graph-core';
import { allPopularAllocations } from '@popmatch/testkit';
import { expect, it } from 'vitest';
import * as allocation from '../src/index.js';
import { having, instanceOf } from './support.js';

const random = (options) =>
  buildInstance(generate({ model: 'one-sided', ...options }), { method: 'keep' });

it('decides as brute force does where prices have many levels', async () => {
  const seen = new Set<string>();
  for (let seed = 0; seed < 60; seed++) {
    const instance = random({ agents: 7, listLength: 3, skew: 1, seed });
    const answer = await allocation.popularAllocation(instance, { atMaximum: true });
    const popular = allPopularAllocations(instance, true).map(String);
    expect(answer.status).toBe(popular.length > 0 ? 'found' : 'none');
    if (answer.status === 'found') expect(popular).toContain(String(answer.matching));
    seen.add(answer.status);
  }
  expect(seen.size).toBe(2);
});

it('climbs a ladder that needs a price for each place', async () => {
  const rungs = Array.from({ length: 40 }, (_, at) => [`a${at}`, [`p${at + 1}`, `p${at}`]]);
  const instance = instanceOf({ ...Object.fromEntries(rungs), top: ['p40'] });
  const options = { atMaximum: true };
  const { matching, proof } = having(
    'found',
    await allocation.popularAllocation(instance, options),
  );
  expect(new Set(Array.from(proof.prices)).size).toBeGreaterThan(40);
  expect(allocation.verifyMargin(instance, matching, proof, options)).toBeNull();
});

it('proves its answers with ties, minimums and pools', async () => {
  const quotas = { capacity: 11, minimum: 6, poolSize: 4, poolCapacity: 41 };
  const instance = random({
    agents: 2000,
    receivers: 200,
    listLength: 8,
    tiers: 5,
    skew: 1,
    seed: 1,
    ...quotas,
  });
  const least = having('found', await allocation.leastRankAllocation(instance));
  expect(allocation.verifyLeastRank(instance, least.matching, least.proof)).toBeNull();
  const greedy = having('found', await allocation.rankMaximalAllocation(instance));
  expect(allocation.verifyRankMaximal(instance, greedy.matching, greedy.proof)).toBeNull();
  const { proof } = having('found', await allocation.strongestRival(instance, least.matching));
  expect(allocation.verifyMargin(instance, least.matching, proof)).toBeNull();
});

it('reaches the margin that HiGHS reaches from scratch, when tastes are alike', async () => {
  const instance = random({ agents: 150, receivers: 8, capacity: 19, skew: 2, seed: 2 });
  const { matching, proof } = having('near', await allocation.nearPopularAllocation(instance));
  expect(allocation.verifyMargin(instance, matching, proof)).toBeNull();
  expect(proof.margin).toBeLessThanOrEqual(16);
});

it('keeps its best allocation when it is stopped', async () => {
  const instance = random({ agents: 30, receivers: 5, capacity: 6, skew: 5, seed: 1 });
  const afterPauses = (pauses: number) => {
    const controller = new AbortController();
    const onProgress = () => --pauses === 0 && controller.abort();
    const budget = Object.assign(new Budget({ signal: controller.signal, onProgress }), {
      isPauseDue: () => true,
    });
    return allocation.nearPopularAllocation(instance, { budget });
  };
  expect(await afterPauses(1)).toMatchObject({ status: 'unknown', reason: 'aborted' });
  const { matching, proof, largest, stoppedBy } = having('near', await afterPauses(40));
  expect(stoppedBy).toBe('aborted');
  expect(allocation.verifyMargin(instance, matching, proof)).toBeNull();
  expect(allocation.verifyLargest(instance, matching, largest)).toBeNull();
});

it('refuses a vote of one side where both rank, and roommates', async () => {
  const market = buildInstance(generate({ model: 'complete', agents: 2, seed: 1 }));
  await expect(allocation.nearPopularAllocation(market)).rejects.toThrow(/only one side ranks/);
  const roommates = buildInstance(generate({ model: 'roommates', agents: 2, seed: 1 }));
  await expect(allocation.leastRankAllocation(roommates)).rejects.toThrow(/two groups/);
});

it.each([
  [0, 0],
  [0, 2],
  [2, 0],
])('answers for %i people and %i places', async (agents, receivers) => {
  const instance = random({ agents, receivers, seed: 1 });
  const { nearPopularAllocation, leastRankAllocation, rankMaximalAllocation } = allocation;
  for (const solve of [nearPopularAllocation, leastRankAllocation, rankMaximalAllocation]) {
    expect(await solve(instance)).toMatchObject({ status: 'found', matching: new Int32Array() });
  }
});

import {
  matchingFromPairs,
  rankOf,
  Budget,
  buildInstance,
  generate,
  partnerEntries,
  ownerOf,
} from '@popmatch/graph-core';
import { stableMatching, stablePartition } from '@popmatch/stable';
import {
  instanceOf,
  lists,
  marketObjects,
  Oracle,
  roommatesObjects,
  THREE_ROOMMATES,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  nearPopularMatching,
  strongestRival,
  stronglyDominantMatching,
  verifyMargin,
} from '../src/index.js';

function isMaximal(instance, matching) {
  const partners = partnerEntries(instance, matching);
  return instance.neighbors.every(
    (agent, entry) => partners[agent] >= 0 || partners[ownerOf(instance, entry)] >= 0,
  );
}

it('always gives a maximal matching with its exact margin, and nearly always the least margin', async () => {
  let [hard, missed] = [0, 0];
  const property = fc.asyncProperty(roommatesObjects(7), async (object) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const result = await nearPopularMatching(instance);
    expect(isMaximal(instance, result.matching)).toBe(true);
    expect(result.margin).toBe(oracle.worstMargin(result.matching));
    expect(verifyMargin(instance, result.matching, result)).toEqual({ holds: true });
    expect(result.margin).toBeLessThanOrEqual(2 * stablePartition(instance).oddCycles.length);
    if (stronglyDominantMatching(instance).status === 'found') expect(result.margin).toBe(0);
    if (result.margin === 0) return;
    hard++;
    if (oracle.matchings.some((other) => oracle.worstMargin(other) < result.margin)) missed++;
  });
  await fc.assert(property, { numRuns: 600 });
  expect(hard).toBeGreaterThan(20);
  expect(missed).toBeLessThan(hard / 10);
});

it('is popular in a two-sided market', async () => {
  const property = fc.asyncProperty(marketObjects(3, { capacities: [2, 2] }), async (object) => {
    const instance = instanceOf(object);
    const { matching, margin } = await nearPopularMatching(instance);
    expect([new Oracle(instance).isPopular(matching), margin]).toEqual([true, 0]);
  });
  await fc.assert(property);
});

it('loses by one vote per cycle of envy, and is popular in the other components', async () => {
  const rows = Array.from({ length: 50 }, (_, at) =>
    'a: b c; b: c a; c: a b; d: e f g; e: f g d; f: g e d; g: e f d'.replace(/\w/g, `$&${at}`),
  );
  expect((await nearPopularMatching(instanceOf(lists(rows.join(';'))))).margin).toBe(50);
});

it('repeats its answer, improves on its start, and still answers when stopped at once', async () => {
  let improved = 0;
  for (let seed = 0, hard = 0; hard < 15; seed++) {
    const instance = buildInstance(
      generate({ model: 'roommates', agents: 12, listLength: 5, seed }),
    );
    if (stronglyDominantMatching(instance).status === 'found') continue;
    hard++;
    const result = await nearPopularMatching(instance);
    expect(await nearPopularMatching(instance)).toEqual(result);
    const early = await nearPopularMatching(instance, new Budget({ signal: AbortSignal.abort() }));
    expect(isMaximal(instance, early.matching)).toBe(true);
    expect(verifyMargin(instance, early.matching, early)).toEqual({ holds: true });
    expect(result.margin).toBeLessThanOrEqual(early.margin);
    improved += early.margin - result.margin;
  }
  expect(improved).toBeGreaterThan(0);
});

it('goes on under a time limit, to a margin that the fixed work does not reach', async () => {
  const instance = buildInstance(
    generate({ model: 'roommates', agents: 30, listLength: 6, seed: 300 }),
  );
  const longer = await nearPopularMatching(instance, new Budget({ timeLimit: 600 }));
  expect(longer.margin).toBeLessThan((await nearPopularMatching(instance)).margin);
});

it('refuses constraints by name', async () => {
  const instance = instanceOf({ ...THREE_ROOMMATES, constraints: { forcedPairs: [['a', 'b']] } });
  await expect(nearPopularMatching(instance)).rejects.toThrow(/With constraints.*near-popular/);
});

it('has no greater total rank than any room plan of its margin that leaves one out and is stable', async () => {
  let compared = 0;
  for (let seed = 0; seed < 40; seed++) {
    const instance = buildInstance(generate({ model: 'roommates', agents: 7, seed }));
    const { matching, margin } = await nearPopularMatching(instance);
    const { offsets, neighbors, twin, nameOf } = instance;
    const totalOf = (pairs) =>
      pairs.reduce((sum, at) => sum + rankOf(instance, at) + rankOf(instance, twin[at]), 0);
    for (let out = 0; margin > 0 && out < 7; out++) {
      const stays = (agent) => agent !== out;
      const rows = [...Array(7).keys()].map((agent) => [
        nameOf(agent),
        stays(agent)
          ? [...neighbors.subarray(offsets[agent], offsets[agent + 1])].filter(stays).map(nameOf)
          : [],
      ]);
      const rest = instanceOf({ groups: { agents: Object.fromEntries(rows) } });
      const stable = stableMatching(rest);
      if (!stable) continue;
      const plan = matchingFromPairs(
        instance,
        [...stable].flatMap((at) => [rest.neighbors[at], rest.neighbors[rest.twin[at]]]),
      );
      if (strongestRival(instance, plan).margin > margin) continue;
      expect(totalOf(matching)).toBeLessThanOrEqual(totalOf(plan));
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(20);
});

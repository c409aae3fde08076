import { Budget, buildInstance, generate } from '@popmatch/graph-core';
import { runToEnd } from '@popmatch/graph-core/internal/steps';
import { nearPopularMatching, strongestRival } from '@popmatch/popular';
import { instanceOf, lists, Oracle, roommatesObjects, THREE_ROOMMATES } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchLeastRoommatesMargin } from '../src/index.js';
import { marginFormula } from '../src/margin/formula.js';
import { SatSolvers } from '../src/solvers/sat.js';

const isMaximal = ({ neighbors, twin }, matching) => {
  const placed = new Set([...matching].flatMap((pair) => [neighbors[pair], neighbors[twin[pair]]]));
  return neighbors.every((agent, entry) => placed.has(agent) || placed.has(neighbors[twin[entry]]));
};

test('the formula for a margin admits exactly the maximal matchings that lose by no more', async () => {
  const solvers = new SatSolvers(new Budget());
  const seen = new Set();
  const property = fc.asyncProperty(roommatesObjects(7), fc.nat(5), async (object, margin) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const { cnf, isMatched } = runToEnd(marginFormula(instance, margin));
    const sat = await solvers.open(cnf);
    for (const matching of oracle.matchings.filter((each) => isMaximal(instance, each))) {
      const pairs = Array.from(matching, (pair) => isMatched[pair]);
      const excess = oracle.worstMargin(matching) - margin;
      seen.add(`${margin} ${excess}`);
      expect(await sat.solve('', pairs)).toBe(excess <= 0);
    }
    sat.close();
  });
  await fc.assert(property, { numRuns: 100 });
  solvers.close();
  for (const margin of [0, 1, 2, 3, 4])
    expect([...seen]).toEqual(expect.arrayContaining([`${margin} 0`, `${margin} 1`]));
});

test('it finds the least margin of all matchings', async () => {
  let beaten = 0;
  const property = fc.asyncProperty(roommatesObjects(7), async (object) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const { matching, margin, bound } = await searchLeastRoommatesMargin(instance);
    expect([oracle.worstMargin(matching), bound]).toEqual([margin, margin]);
    if (margin === 0) return;
    beaten++;
    expect(oracle.matchings.some((other) => oracle.worstMargin(other) < margin)).toBe(false);
  });
  await fc.assert(property, { numRuns: 125 });
  expect(beaten).toBeGreaterThan(5);
});

/** It ends the local search before its first step, and then lets the exact search run. */
function withoutLocalSearch(): Budget {
  const reasons: 'aborted'[] = ['aborted'];
  return Object.assign(new Budget(), { stopReason: () => reasons.pop() ?? null });
}

test('it reaches the same margin from a poor start', async () => {
  const improvedTo = new Set();
  for (let seed = 1; seed <= 100; seed++) {
    const instance = buildInstance(
      generate({ model: 'roommates', agents: 20, listLength: 4, seed }),
    );
    const start = await nearPopularMatching(instance, withoutLocalSearch());
    if (start.margin < 2) continue;
    const found = await searchLeastRoommatesMargin(instance, { budget: withoutLocalSearch() });
    const { margin } = await searchLeastRoommatesMargin(instance);
    expect(found).toMatchObject({ margin, bound: margin });
    expect(strongestRival(instance, found.matching).margin).toBe(margin);
    if (margin < start.margin) improvedTo.add(margin);
  }
  expect([...improvedTo]).toEqual(expect.arrayContaining([0, 1]));
});

test('margins add up over components', async () => {
  const rows = Array.from({ length: 9 }, (_, at) =>
    'a: b c; b: c a; c: a b; d: e; e: d'.replace(/\w/g, `$&${at}`),
  );
  const found = await searchLeastRoommatesMargin(instanceOf(lists(rows.join(';'))));
  expect([found.margin, found.bound, found.matching.length]).toEqual([9, 9, 18]);
});

test('when stopped, it keeps a matching with its exact margin, and a lower bound', async () => {
  const instance = buildInstance(generate({ model: 'roommates', agents: 40, seed: 21 }));
  const found = await searchLeastRoommatesMargin(instance, {
    budget: new Budget({ timeLimit: 0 }),
  });
  expect(found).toMatchObject({ bound: 0, stopped: { reason: 'time-limit' } });
  expect(found.margin).toBe(strongestRival(instance, found.matching).margin);
});

test('it refuses constraints by name', async () => {
  const instance = instanceOf({ ...THREE_ROOMMATES, constraints: { forcedPairs: [['a', 'b']] } });
  await expect(searchLeastRoommatesMargin(instance)).rejects.toThrow(/With constraints/);
});

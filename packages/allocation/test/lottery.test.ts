import { namedPairs } from '@popmatch/graph-core';
import { expect, it } from 'vitest';
import {
  leastRankAllocation,
  nearPopularAllocation,
  popularAllocation,
  rankMaximalAllocation,
} from '../src/index.js';
import { instanceOf } from './support.js';

const KINDS = {
  popular: popularAllocation,
  maximum: (instance, options) => popularAllocation(instance, { ...options, atMaximum: true }),
  'least-rank': leastRankAllocation,
  'rank-maximal': rankMaximalAllocation,
};

// In each case all best allocations are alike but for names, so each is due equally often.
const CASES = [
  { outcomes: 3, people: { a: ['X'], b: ['X'], c: ['X'] } },
  { outcomes: 3, people: { a: [['X', 'Y', 'Z']] } },
  { outcomes: 2, people: { a: ['X', 'Y'], b: ['X', 'Z'] } },
  {
    outcomes: 3,
    people: { a: ['X'], b: ['Y'], c: ['Z'] },
    pools: { all: { members: ['X', 'Y', 'Z'], capacity: 1, lowerQuota: 1 } },
  },
  {
    outcomes: 3,
    people: { a: ['W', 'X'], b: ['W', 'Y'], c: ['W', 'Z'] },
    capacities: { places: { W: 3 } },
    pools: { rest: { members: ['X', 'Y', 'Z'], lowerQuota: 1 } },
  },
];

/** Each outcome comes within four standard deviations of its due. */
async function expectFair(solve, instance, outcomes: number, draws: number) {
  const counts = new Map<string, number>();
  for (let seed = 0; seed < draws; seed++) {
    const key = String((await solve(instance, { seed })).matching);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  expect(counts.size).toBe(outcomes);
  const deviation = Math.sqrt((draws / outcomes) * (1 - 1 / outcomes));
  for (const count of counts.values()) {
    expect(Math.abs(count - draws / outcomes)).toBeLessThan(4 * deviation);
  }
}

it.each(Object.entries(KINDS))('draws fairly for %s', async (_, solve) => {
  for (const { outcomes, people, ...more } of CASES) {
    await expectFair(solve, instanceOf(people, more), outcomes, 300);
  }
});

it('draws fairly when none is popular', async () => {
  const list = ['X', 'Y', 'Z'];
  await expectFair(nearPopularAllocation, instanceOf({ a: list, b: list, c: list }), 6, 600);
});

it.each(Object.entries(KINDS))('follows the rows for %s without a seed', async (_, solve) => {
  const firsts = [];
  for (const { people, ...more } of [CASES[0], CASES[1], CASES[2]]) {
    const instance = instanceOf(people, { pools: more.pools });
    firsts.push(namedPairs(instance, (await solve(instance, {})).matching)[0].join());
  }
  expect(firsts).toEqual(['a,X', 'a,X', 'a,X']);
});

import { buildInstance, generate, type Instance } from '@popmatch/graph-core';
import { expect, test } from 'vitest';
import { Cnf, FALSE } from '../src/cnf.js';
import { Cuts } from '../src/model/outline/cuts.js';
import { Outline } from '../src/model/outline/outline.js';
import { Partitions, WHOLE } from '../src/model/outline/partitions.js';
import { bruteForce, keys, listed, listedWithoutPruning } from './support.js';

const roommates = (agents: number, listLength: number | undefined, seed: number) =>
  buildInstance(generate({ model: 'roommates', agents, listLength, seed }));

/** The first instances whose two partitions have at least so many odd cycles. */
function withCycles(count: number, sizes: number[], plain: number, bidirected: number) {
  const found: Instance[] = [];
  for (let seed = 1; found.length < count; seed++) {
    const instance = roommates(sizes[seed % sizes.length], [4, 6, undefined][seed % 3], seed);
    const partitions = new Partitions(instance);
    if (partitions.plain.oddCycles.length < plain) continue;
    if (partitions.bidirected.oddCycles.length >= bidirected) found.push(instance);
  }
  return found;
}

test('the least cut is that of the best of all sets', () => {
  for (const instance of withCycles(12, [9, 10], 1, 1)) {
    const partitions = new Partitions(instance);
    const { agentCount, neighbors } = instance;
    const cutOf = Array.from({ length: 2 ** agentCount }, (_, set) => {
      let halves = 0;
      partitions.eachEdge(
        (from, to, weight) => (halves += weight * (((set >> from) ^ (set >> to)) & 1)),
      );
      return halves / WHOLE;
    });
    for (const avoided of [[], partitions.plain.oddCycles[0]]) {
      const cuts = new Cuts(partitions, new Set([partitions.ground, ...avoided]));
      instance.twin.forEach((back, entry) => {
        const ends = [neighbors[entry], neighbors[back]];
        const fitting = cutOf.filter(
          (_, set) =>
            ends.every((end) => (set >> end) & 1) && !avoided.some((one) => (set >> one) & 1),
        );
        expect(cuts.least(ends)).toBe(Math.min(...fitting));
      });
    }
  }
});

test('where both partitions have odd cycles, the search agrees with brute force', async () => {
  for (const instance of withCycles(30, [7, 8], 1, 1)) {
    const expected = bruteForce(instance);
    for (const kind of ['popular', 'dominant'] as const)
      expect(keys(await listed(instance, kind))).toEqual(keys(expected[kind]));
  }
});

test.each([
  [1, 1],
  [2, 0],
  [0, 2],
])(
  'the outline loses no matching, with %i plain and %i bidirected odd cycles',
  async (...least) => {
    let total = 0;
    for (const instance of withCycles(20, [12, 14, 15, 18], ...least)) {
      for (const kind of ['popular', 'dominant'] as const) {
        const expected = await listedWithoutPruning({ instance, kind });
        expect(keys(await listed(instance, kind))).toEqual(keys(expected));
        total += expected.length;
      }
    }
    expect(total).toBeGreaterThan(0);
  },
);

test('the outline keeps most agents with complete lists out of one odd set', () => {
  const instance = roommates(200, undefined, 4);
  const outline = new Outline(instance, new Cnf());
  const apart = instance.twin.filter((entry) => outline.mayLink(entry) === FALSE);
  expect(apart.length).toBeGreaterThan(instance.twin.length / 2);
});

import { buildInstance, generate, type Instance, type Matching } from '@popmatch/graph-core';
import { runToEnd } from '@popmatch/graph-core/internal/steps';
import { checkPopularity } from '@popmatch/popular';
import { expect, test } from 'vitest';
import { boundsOf } from '../src/model/bounds.js';
import { keys, listed } from './support.js';

const complete = (agents: number, seed: number) =>
  buildInstance(generate({ model: 'roommates', agents, seed }));

function* perfectMatchings(instance: Instance, free: number[]): Generator<number[]> {
  if (free.length === 0) return yield [];
  const [agent, ...others] = free;
  for (const other of others) {
    const pair = instance.neighbors.indexOf(other, instance.offsets[agent]);
    const rest = others.filter((one) => one !== other);
    for (const pairs of perfectMatchings(instance, rest)) yield [pair, ...pairs];
  }
}

test('the bounds lose no popular matching of ten roommates with complete lists', async () => {
  for (let seed = 1; seed <= 60; seed++) {
    const instance = complete(10, seed);
    const popular = [...perfectMatchings(instance, [...Array(10).keys()])]
      .map((pairs): Matching => Int32Array.from(pairs))
      .filter((matching) => checkPopularity(instance, matching).popular);
    expect(keys(await listed(instance, 'popular')), `seed ${seed}`).toEqual(keys(popular));
  }
});

test('the bounds cut most of a long random list, for inner agents too', () => {
  const instance = complete(100, 1);
  const inner = runToEnd(boundsOf(instance)).low;
  const kept = inner.reduce((sum, entry, agent) => sum + entry - instance.offsets[agent], 0);
  expect(kept).toBeLessThan(instance.twin.length / 3);
});

import { buildInstance, generate, spellAdvice } from '@popmatch/graph-core';
import { instanceOf, NEEDS_ODD_SET, THREE_ROOMMATES } from '@popmatch/testkit';
import { expect, it } from 'vitest';
import { solve, solveInstance, verify, wordsOf } from '../src/index.js';

it('gives roommates the least margin, and says whether a popular matching exists', async () => {
  const beaten = await solve(THREE_ROOMMATES, { minimize: 'margin' });
  expect(beaten).toMatchObject({ kind: 'near-popular', margin: 1, optimal: true, noPopular: true });
  expect(verify(THREE_ROOMMATES, beaten).holds).toBe(true);
  const popular = await solve(NEEDS_ODD_SET, { minimize: 'margin' });
  expect(popular).toMatchObject({ status: 'found', margin: 0, optimal: true });
  expect(popular.noPopular).toBeUndefined();
});

it('when stopped, keeps the rooms and claims no more than its bound', async () => {
  const instance = buildInstance(generate({ model: 'roommates', agents: 40, seed: 21 }));
  const result = await solve(instance, { minimize: 'margin', timeLimit: 0 });
  expect(result).toMatchObject({
    status: 'unknown',
    reason: 'time-limit',
    optimal: false,
    bound: 0,
  });
  expect([result.pairs.length, result.noPopular]).toEqual([20, undefined]);
  expect(verify(instance, result).holds).toBe(true);
});

it('points to the least margin from a none, and from a margin that is not known to be least', async () => {
  const instance = instanceOf(THREE_ROOMMATES);
  const hints = async (options) =>
    wordsOf(instance, await solveInstance(instance, options))
      .hints.map((hint) => spellAdvice(hint))
      .join();
  expect(await hints({})).toMatch(/near-popular.*minimize.*margin/);
  expect(await hints({ kind: 'near-popular' })).toMatch(/minimize.*margin/);
  expect(await hints({ minimize: 'margin' })).toBe('');
});

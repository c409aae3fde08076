import { Budget, buildInstance, generate, totalWeight, weightsOf } from '@popmatch/graph-core';
import { checkPopularity } from '@popmatch/popular';
import { instanceOf, lists, NEEDS_ODD_SET } from '@popmatch/testkit';
import { expect, test } from 'vitest';
import { exportModel, search, searchAll } from '../src/index.js';

/** It has no stable or strongly dominant matching, and takes the solver a long time. */
const hard = buildInstance(generate({ model: 'roommates', agents: 300, seed: 19 }));

/** A budget that is aborted when the search first reports this stage. */
function stoppedAt(stage: string): Budget {
  const controller = new AbortController();
  const onProgress = (progress: { stage: string }) =>
    progress.stage === stage && controller.abort();
  return Object.assign(new Budget({ signal: controller.signal, onProgress }), {
    isPauseDue: () => true,
  });
}

test('a limit inside the SAT solver gives unknown, never none', async () => {
  const timed = await search(hard, { kind: 'popular', budget: new Budget({ timeLimit: 0.4 }) });
  expect(timed).toMatchObject({ status: 'unknown', reason: 'time-limit' });
  const budget = new Budget({ signal: AbortSignal.timeout(400) });
  expect(await search(hard, { kind: 'popular', budget })).toMatchObject({
    status: 'unknown',
    reason: 'aborted',
  });
});

test.each([
  ['Branching on components', { model: 'complete', agents: 30, seed: 1, maxCost: 99 }],
  ['Proving the optimum', { model: 'roommates', agents: 10, seed: 1, maxCost: 99, planted: true }],
] as const)('stopped while "%s", it keeps a matching and a bound', async (stage, options) => {
  const instance = buildInstance(generate(options));
  const weights = weightsOf(instance, { measure: 'cost', sense: 'minimize' });
  const whole = await search(instance, { kind: 'popular', weights });
  const cut = await search(instance, { kind: 'popular', weights, budget: stoppedAt(stage) });
  if (whole.status !== 'found' || cut.status !== 'unknown' || !cut.best)
    throw new Error(cut.status);
  expect(checkPopularity(instance, cut.best).popular).toBe(true);
  expect(cut.bound).toBeLessThanOrEqual(totalWeight(weights, whole.matching));
});

test('a list that is cut short says so', async () => {
  const controller = new AbortController();
  const budget = new Budget({ signal: controller.signal });
  const all = searchAll(instanceOf(NEEDS_ODD_SET), { kind: 'popular', budget });
  expect((await all.next()).done).toBe(false);
  controller.abort();
  expect(await all.next()).toMatchObject({
    done: true,
    value: { status: 'unknown', reason: 'aborted' },
  });
});

test('a model that would not fit is refused', async () => {
  // Only the number of entries is read before the refusal.
  const instance = { ...hard, twin: new Int32Array(21_000_000) };
  const end = await searchAll(instance, { kind: 'popular' }).next();
  expect(end.value).toMatchObject({ status: 'unknown', reason: 'memory-limit' });
  expect(() => exportModel(instance, { kind: 'popular', format: 'dimacs' })).toThrow(/literals/);
});

test('what no model covers is refused by name', async () => {
  const instance = instanceOf({
    ...lists('a: x; b: x', 'x: a b'),
    capacities: { right: { x: 2 } },
  });
  await expect(search(instance, { kind: 'intermediate' })).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining('With capacities above 1'),
  });
});

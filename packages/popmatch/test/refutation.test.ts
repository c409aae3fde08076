import { generate } from '@popmatch/graph-core';
import { lists } from '@popmatch/testkit';
import { expect, test } from 'vitest';
import { exportProof, solve, verify } from '../src/index.js';

const NONE = lists('a: b c e; b: c a; c: a b; d: e; e: d a');
const PATH = lists('a: x y; b: x', 'x: a b; y: a');

test('a proof moves a none from unproved to proved, in the result or apart from it', async () => {
  const [bare, proved] = [await solve(NONE), await solve(NONE, { proof: true })];
  expect(verify(NONE, bare)).toMatchObject({ status: 'no-proof', unproved: [expect.any(String)] });
  const holds = { status: 'holds', proved: proved.proved, unproved: [] };
  expect(proved.proved).toHaveLength(1);
  expect(verify(NONE, proved)).toMatchObject(holds);
  expect(verify(NONE, bare, { proof: proved.proof })).toMatchObject(holds);
  expect(verify(NONE, { ...proved, proof: undefined }).status).toBe('fails');
  expect(() => exportProof(NONE, bare)).toThrow(/no refutation/);
});

test('a proof serves only the question that it answers', async () => {
  const constraints = { forcedAgents: { left: ['b'] } };
  const none = await solve(PATH, { kind: 'stable', constraints, proof: true });
  expect(verify(PATH, none)).toMatchObject({ status: 'holds', unproved: [] });
  expect(verify(PATH, { ...none, kind: 'popular' }).status).toBe('fails');
  expect(verify(PATH, { ...none, kind: 'maximum' }).status).toBe('fails');
  expect(verify(PATH, { ...none, constraints: undefined }).status).toBe('fails');
  expect(verify(PATH, await solve(PATH), { proof: none.proof }).status).toBe('fails');
});

test('an optimum is proved, and a worse matching cannot borrow its proof', async () => {
  const best = await solve(PATH, { minimize: 'rank', proof: true });
  expect(verify(PATH, best)).toMatchObject({
    status: 'holds',
    unproved: [],
    unchecked: ['method'],
  });
  const worst = await solve(PATH, { maximize: 'rank' });
  const posing = { ...worst, objective: { ...worst.objective, sense: 'minimize' } };
  expect(verify(PATH, posing).status).toBe('holds');
  expect(verify(PATH, posing, { proof: best.proof }).status).toBe('fails');
});

test('a limit while proving keeps the answer', async () => {
  const instance = generate({ model: 'complete', agents: 5, seed: 1 });
  const options = { kind: 'stable', minimize: 'size', signal: AbortSignal.abort() } as const;
  const result = await solve(instance, { ...options, proof: true });
  expect(result).toMatchObject({ status: 'found', proofStopped: 'aborted' });
  expect(result.proof).toBeUndefined();
});

test.each([
  [{ ...PATH, capacities: { right: { x: 2 } } }, {}, /capacities above 1/],
  [PATH, { kind: 'maximum' }, /kind maximum/],
  [
    { groups: { l: { a: [['x', 'y']] }, r: { x: ['a'], y: ['a'] } } },
    { ties: 'adaptive' },
    /adaptive/,
  ],
] as const)('what no refutation covers is refused: %#', async (instance, options, message) => {
  await expect(solve(instance, { ...options, proof: true })).rejects.toThrow(message);
});

// Holds the verifier's formula against a solver that is no part of popmatch: Debian's `cadical`.
import { spawnSync } from 'node:child_process';
import { Budget, buildInstance, generate } from '@popmatch/graph-core';
import { expect, test } from 'vitest';
import { refute } from '../src/index.js';
import { standardProof, type Statement } from '../src/internal.js';

const noneAmong = (agents: number, seed: number): Statement => ({
  instance: buildInstance(generate({ model: 'roommates', agents, seed })),
  kind: 'popular',
});

function verdictOn(dimacs: string[]) {
  const run = spawnSync('cadical', ['-q', '-n', '--strict'], { input: dimacs.join('') });
  if (run.error) throw new Error('This test needs cadical: apt-get install cadical.');
  return String(run.stdout).trim();
}

test.each([
  [40, 21],
  [40, 25],
  [100, 12],
])('cadical refutes the exported formula of %i roommates, seed %i', async (agents, seed) => {
  const statement = noneAmong(agents, seed);
  const { dimacs } = standardProof(statement, await refute(statement, new Budget()));
  expect(verdictOn(dimacs)).toBe('s UNSATISFIABLE');
});

test('it solves the formula of a false claim, after the same pruning', async () => {
  const proof = await refute(noneAmong(40, 21), new Budget());
  expect(verdictOn(standardProof(noneAmong(40, 83), proof).dimacs)).toBe('s SATISFIABLE');
});

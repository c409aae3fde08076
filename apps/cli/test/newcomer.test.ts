import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, popmatch } from './run-cli.js';

const ROWS = ['Ada,Clay,Judo', 'Bram,Clay,Judo', 'Cleo,Clay,Judo', 'Dov,Judo,Clay'];
const sheet = (rows) => `Pupil,Choice 1,Choice 2\n${rows.join('\n')}\n`;

it('the help of solve is short, starts with examples, and leads to every flag', () => {
  const lines = popmatch('solve --help').stdout.trimEnd().split('\n');
  expect(lines.length).toBeLessThanOrEqual(50);
  expect(lines[0]).toBe('Examples:');
  expect(lines.join()).toContain('--help-all');
  expect(lines.join()).not.toContain('--memory-limit');
  expect(popmatch('solve --help-all').stdout).toContain('--memory-limit');
});

it("explain writes everyone's letters, and each is what that person is told alone", () => {
  const cwd = folderWith({ 'in.csv': sheet(ROWS) });
  const run = (args) => popmatch(`${args} in.csv --capacity 2`, { cwd });
  run('solve --out result.json');
  const { letters } = run('explain --result result.json --json').json();
  expect(letters).toHaveLength(4);
  expect(letters[2]).toEqual(run('explain --result result.json --json --agent Cleo').json());
  expect(run('explain --result result.json --out letters.csv').code).toBe(0);
  const table = readFileSync(join(cwd, 'letters.csv'), 'utf8');
  expect(table.match(/^(Ada|Bram|Cleo|Dov),/gm)).toHaveLength(4);
  expect(table).toContain('your choice number 2');
});

it('with --draw names, sorting the sheet changes nothing', () => {
  const cwd = folderWith({ 'a.csv': sheet(ROWS), 'b.csv': sheet(ROWS.toReversed()) });
  const pairsOf = (file, seed) =>
    popmatch(`solve ${file} --capacity 2 --seed ${seed} --draw names --json`, { cwd })
      .json()
      .pairs.sort();
  for (const seed of [1, 2]) expect(pairsOf('b.csv', seed)).toEqual(pairsOf('a.csv', seed));
});

it('--or-nearest gives roommates rooms where none are popular', () => {
  const roommates = { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] };
  const cwd = folderWith({ 'in.json': { groups: { roommates } } });
  expect(popmatch('solve in.json', { cwd }).code).toBe(1);
  const run = popmatch('solve in.json --or-nearest --json', { cwd });
  expect([run.code, run.json()]).toMatchObject([0, { noPopular: true, margin: 1 }]);
});

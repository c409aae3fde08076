// Inputs on which a released version said something false, and the projects that released apps saved.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { popmatch, ROOT } from './run-cli.js';

const cwd = join(ROOT, '../shared/cases/answers');
const solved = (args) => popmatch(`solve ${args} --json`, { cwd }).json();

it.each([
  ['rooms-previous.json --previous rooms-previous.last.json', 0, true],
  ['market-previous.json --withdraw a0 --previous market-previous.last.json', 1, true],
  ['fewest-ties.json --withdraw Cy --previous fewest-ties.last.json', 1, false],
])('%s moves %i, and the fewest is %s', (args, moved, fewest) => {
  const { moves } = solved(args);
  expect([moves.moved.length, moves.fewest === true]).toEqual([moved, fewest]);
});

it.each([
  ['withdraw-pool.json --withdraw Ng', 'Ann,Y'],
  ['supervisor-tie.json', 'Ann,X'],
  ['minimum-and-supervisor.json --kind near-popular', 'Ann,X'],
  ['silent-one/pupils.csv silent-one/clubs.csv --unlisted-last all', 'Ada,Clay,Bram,Judo'],
])('%s gives %s', (args, pairs) => {
  expect(solved(args).pairs.join()).toBe(pairs);
});

it('costs in cents get an optimum, and a time limit gives the best so far', () => {
  expect(solved('costs-in-cents.json --minimize cost')).toMatchObject({
    optimal: true,
    cost: 1971.91,
  });
  expect(solved('stopped-early.json --minimize cost --time-limit 1').pairs).toHaveLength(300);
});

it('a seed draws between kept ties', () => {
  const winner = (seed) =>
    solved(`keep-seed.json --ties keep --kind stable --seed ${seed}`).pairs[0][0];
  expect(new Set([1, 2, 3, 4, 5, 6].map(winner))).toEqual(new Set(['Ann', 'Bo']));
});

it('a claim that rests on a constraint says so', () => {
  expect(popmatch('solve explain-constraint.json --force-pair Bo,X', { cwd }).stdout).toContain(
    'Of those that meet the constraints, it also places the most',
  );
});

it.each([
  ['explain-tie.json', ' --ties random --seed 2', 'would place fewer people'],
  ['explain-no-room.json', '', 'meets the minimums'],
  ['order-explain.json', ' --ties order --maximize rank --kind popular', 'is indifferent'],
])('explain names what decided in %s', (file, flags, cause) => {
  const input = JSON.stringify(solved(file + flags));
  expect(popmatch(`explain ${file} --result - --agent Ann`, { cwd, input }).stdout).toContain(
    cause,
  );
});

it.each([
  ['explain-constraint.json --result onesided-stable.result.json', 2, 'means nothing'],
  ['project-plan.json', 1, "does not follow the project's plan"],
  ['project-settings-from.json', 2, 'This project file is damaged'],
])('verify %s ends with %i', (args, code, words) => {
  const run = popmatch(`verify ${args}`, { cwd });
  expect([run.code, run.stdout + run.stderr]).toEqual([code, expect.stringContaining(words)]);
});

const RELEASED = join(ROOT, '../shared/released');
const projects = readdirSync(RELEASED, { recursive: true, encoding: 'utf8' });

it.each(projects.filter((name) => name.endsWith('.json')))('the released %s verifies', (name) => {
  const { result } = JSON.parse(readFileSync(join(RELEASED, name), 'utf8'));
  const run = popmatch(['verify', name, '--json'], { cwd: RELEASED });
  expect([run.code, run.json().holds, result.status]).toEqual([0, true, 'found']);
});

// Projects of version 1, in the states in which that release could leave them.
import { solve } from 'popmatch';
import { expect, test } from 'vitest';
import { pairsIn } from '../src/index.js';
import { tasks, uploads } from './support.js';

const PLAN = { seed: 3, pin: [], exclude: [], withdraw: [] };
const workOf = (files, more) => ({
  title: 'Old',
  files: uploads(files).map((file) => ({ ...file, role: 'lists' })),
  settings: {},
  plan: PLAN,
  ...more,
});

test('pairs that were pinned to hold them get their true margin', async () => {
  const groups = { pupils: { Ann: ['A'], Bo: ['A', 'B'] }, clubs: ['A', 'B'] };
  const withdraw = [{ group: 'pupils', name: 'Ann' }];
  const result = await solve({ groups }, { seed: 3, withdraw, pins: [['Bo', 'B']] });
  const plan = {
    ...PLAN,
    withdraw,
    before: [
      ['Ann', 'A'],
      ['Bo', 'B'],
    ],
    holds: true,
  };
  const { project } = await tasks.migrate(
    workOf({ 'in.json': JSON.stringify({ groups }) }, { plan, result }),
  );
  expect(project.result).toMatchObject({ pairs: [['Bo', 'B']], held: [['Bo', 'B']], margin: 1 });
  expect([project.tables.rules, project.published, project.told]).toEqual([[], {}, [['Bo', 'B']]]);
});

test('where only the second side had a say, the rules and the pairs keep their meaning', async () => {
  const groups = { a: { 1: [1, 2], 2: [1, 2], 3: [2] }, b: { 1: [1, 2], 2: [3, 1, 2] } };
  const result = await solve({ groups }, { seed: 3, voters: 'b', pin: [['1', '2']] });
  const work = workOf(
    { 'in.json': JSON.stringify({ groups }) },
    { settings: { voters: 'b' }, plan: { ...PLAN, pin: [['1', '2']] }, result },
  );
  const { project } = await tasks.migrate(work);
  expect(pairsIn(project)).toEqual([
    ['2', '1'],
    ['3', '2'],
  ]);
  expect(project.tables.rules).toEqual([{ is: 'pin', people: ['2'], places: ['1'] }]);
});

test('files that still had errors wait to be mended, with the mends so far', async () => {
  const files = {
    'a.csv': 'Name,1st,2nd\nAnn,Cley,Judo\nBo,Clay,Judo\nCy,Judo,Clay',
    'b.csv': 'Club,Seats\nClay,1\nJudo,1',
  };
  const { project, intake } = await tasks.migrate(workOf(files, { settings: { keepLast: true } }));
  expect([project.title, intake.files.length, intake.fixes[0].options]).toEqual([
    'Old',
    2,
    { keepLast: true },
  ]);
});

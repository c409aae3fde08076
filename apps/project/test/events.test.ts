// A project holds every rule of an event, whether it came from a file or was set by hand.
import { readPreferences } from '@popmatch/formats';
import { solve } from 'popmatch';
import { expect, test } from 'vitest';
import * as project from '../src/index.js';
import { bring, deskWith, examples, publishedWith, tasks, textOf, uploads } from './support.js';

const WEEK = examples('project-week/pupils.csv', 'project-week/workshops.csv');
const BY_PERIOD = {
  'campers.csv':
    'Camper,Morning 1,Morning 2,Noon 1,Noon 2\nAda,Clay,Judo,Clay,Film\nBo,Judo,Clay,Film,Clay\nCy,Clay,Judo,Film,Clay',
  'activities.csv': 'Activity,Capacity,Morning,Noon\nClay,2,yes,yes\nJudo,2,yes,no\nFilm,2,no,yes',
};
const rulesIn = (desk) => project.listedRules(desk.setup.tables).map(({ words }) => words);

test.each([
  WEEK,
  BY_PERIOD,
  examples('teams/students.csv', 'teams/projects.csv'),
  examples('electives/students.csv', 'electives/courses.csv'),
])('a project gives what its files give: %#', async (files) => {
  const desk = await deskWith(files);
  await desk.allocate();
  const { preferences } = await readPreferences(uploads(files));
  const { pairs, periods, closed } = await solve(preferences, { seed: 7, draw: 'names' });
  expect(desk.project.result).toMatchObject(JSON.parse(JSON.stringify({ pairs, periods, closed })));
  expect(await bring(desk, files, true)).toEqual([]);
});

test('the places may come after the people', async () => {
  const desk = await deskWith({ 'pupils.csv': WEEK['pupils.csv'] });
  await bring(desk, { 'workshops.csv': WEEK['workshops.csv'] });
  expect(rulesIn(desk)).toEqual(rulesIn(await deskWith(WEEK)));
});

test('a range of classes admits a late pupil of a new class, and a pin makes an exception in one period', async () => {
  const desk = await deskWith({
    'pupils.csv': 'Name,Class,1st,2nd\nAda,7a,Film,Clay\nBo,8a,Film,Clay',
    'clubs.csv': 'Club,Seats,Classes,Morning,Noon\nFilm,5,8-9,x,x\nClay,5,,x,x',
  });
  await desk.edit(project.putRow('people', { name: 'Cy', choices: [['Film']], facts: ['8c'] }));
  await desk.edit(project.setPair('pin', ['Ada', 'Clay', 'Noon']));
  await desk.edit(project.setPair('pin', ['Ada', 'Film', 'Noon']));
  await desk.allocate();
  const seats = project.pairsIn(desk.project);
  expect(seats.filter(([name]) => name === 'Ada').sort()).toEqual([
    ['Ada', 'Clay', 'Morning'],
    ['Ada', 'Film', 'Noon'],
  ]);
  expect(seats.find(([name]) => name === 'Cy')[1]).toBe('Film');
  expect(desk.project.result.warnings).toEqual([
    expect.stringContaining('a pin makes an exception'),
  ]);
});

test('each rule is listed, follows a new name, and can be undone', async () => {
  const desk = await deskWith(WEEK);
  await desk.edit(project.setMix('Year', undefined, 3));
  await desk.edit(project.setCompany('apart', ['Ada', 'Bo']));
  await desk.edit(project.setCurrent('Cy', 'Clay'));
  await desk.edit(project.putRow('places', { name: 'Pots' }, 'Clay'));
  await desk.edit(project.setPeriods(['Early', 'Afternoon']));
  expect(rulesIn(desk)).toEqual([
    'The periods are Early, Afternoon',
    '6 places may close',
    'Film is open only to Year 8-9',
    'Fay, Gus are kept together',
    'Every place has at most 3 of each Year',
    'Ada, Bo are kept apart',
    'Cy keeps Pots, or gets something as good',
  ]);
  const { tables } = desk.setup;
  expect(project.sessionsOf(tables, tables.places[1])).toEqual([
    { period: 'Early', seats: 5, minimum: 3 },
  ]);
  for (let left = 7; left > 0; left--)
    await desk.edit(project.listedRules(desk.setup.tables)[0].undo);
  expect(rulesIn(desk)).toEqual([]);
});

test('a published timetable holds when someone leaves, and goes out by session', async () => {
  const desk = await publishedWith(BY_PERIOD);
  const before = project.pairsIn(desk.project);
  await desk.edit(project.setWithdrawn('people', 'Bo', true));
  await desk.accept(desk.state.offers[0]);
  expect(project.pairsIn(desk.project)).toEqual(before.filter(([name]) => name !== 'Bo'));
  const rosters = await textOf(desk, 'rosters.csv');
  for (const [name, place, period] of project.pairsIn(desk.project))
    expect(rosters).toMatch(new RegExp(`^${place},${period},2,.*${name}`, 'm'));
  const [plan] = uploads({ 'plan.csv': 'Camper,Morning,Noon\nAda,Judo,\nCy,Judo,' });
  expect((await tasks.judge(desk.project, plan)).words.tone).toBe('no');
  expect((await tasks.alternatives(desk.project))[0].tally.placed).toBe(2);
});

test('where none is popular a lottery is offered, whose odds outlast the seed and whose draw can be held', async () => {
  const desk = await deskWith({ 'pupils.csv': 'Name,1st,2nd,3rd\nAda,X,Y,Z\nBo,X,Y,Z\nCy,X,Y,Z' });
  await desk.allocate();
  const { kind, lottery } = (await tasks.alternatives(desk.project)).at(-1);
  await desk.edit(project.withPlan({ kind, lottery }));
  const odds = await textOf(desk, 'odds.csv');
  expect(odds).toContain('Ada,X,33.33');
  await desk.edit(project.withPlan({ seed: 8 }));
  expect(await textOf(desk, 'odds.csv')).toBe(odds);
  expect(await textOf(desk, 'letters.csv')).toContain('You had a 33% chance of X.');
  await desk.amend((each) => project.published(each, '2027-01-04'));
  const [[leaver], ...others] = project.pairsIn(desk.project);
  await desk.edit(project.setWithdrawn('people', leaver, true));
  const [held] = await tasks.offers(desk.project.pending, ['hold']);
  expect(held.result.pairs).toEqual(others);
});

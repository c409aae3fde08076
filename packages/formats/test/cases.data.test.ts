// Inputs shaped like users' files, each of which was once misread or refused for the wrong cause.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readPreferences } from '../src/index.js';
import { outline, poolsOf, refusal } from './support.js';

const load = (path) => ({
  name: path.replace(/.*\//, ''),
  bytes: readFileSync(new URL(`../../../../shared/${path}`, import.meta.url)),
});

function read(folder, files, { capacities, ...options } = {}) {
  const at = (name) => load(`cases/${folder.includes('/') ? folder : `tables/${folder}/`}${name}`);
  return readPreferences(files.split(' ').map(at), {
    ...options,
    capacities: capacities && at(capacities),
    onDoubt: 'stop',
  });
}

test.each([
  ['one-sided-choices', 'pupils.csv clubs.csv', 'Clay*2:'],
  ['one-sided-form-grid', 'pupils.csv', 'Cleo: Clay = Judo > Film', { from: 'ranks' }],
  ['places-with-supervisor', 'pupils.csv clubs.csv', 'Oke [Clay, Judo]'],
  ['capacities-extra-columns', 'people.csv', 'Oke*3 [Clay, Judo]', { capacities: 'seats.csv' }],
  [
    'minimum-ignored',
    'people.csv',
    'Judo*3..3: Ada > Bram > Cleo > Dov',
    { capacities: 'seats.csv' },
  ],
  ['blank-means-indifferent', 'pupils.csv clubs.csv', 'Judo: Cleo > Bram', { from: 'ranks' }],
  ['space-separated', 'people.txt', 'dov: cleo > bram > ada'],
  ['role-column-missed', 'people.csv', '3: 2 > 1'],
  ['stray-preference-column', 'people.csv', 'Bram: Dov > Cleo'],
  ['qualtrics-three-headers', 'pupils.csv clubs.csv', 'Bram: Film > Judo > Clay'],
  ['both-ranks-in-one-cell', 'grid.csv', 'South: Ada > Dov > Bram > Cleo', { from: 'ranks' }],
  ['preflib-orders', 'courses.soc', '5: Judo > Clay > Film'],
  ['namesakes', 'pupils.csv', 'Ada (ada.m@example.org): Judo > Film', { keepLast: true }],
  ['workbooks/', 'hidden-old-sheet.xlsx', 'Di: Ann'],
  ['workbooks/', 'merged-capacity.xlsx', 'Y*2: Ann > Bo'],
  ['workbooks/', 'merged-group.xlsx', 'Y: Ann'],
  ['workbooks/', 'times-as-names.xlsx', '2026-01-01 8:30: Ann'],
])('%s %s has %s', async (folder, files, line, options?) => {
  const { preferences } = await read(folder, files, options);
  expect([...outline(preferences).flat(), ...poolsOf(preferences)]).toContain(line);
});

test.each([
  ['second-numbered-series', 'people.csv', /"Preference 1".*"Rank 1"/],
  [
    'numbered-places-as-roommates',
    'pupils.csv',
    /(?=[^]*--choices-are places)[^]*--choices-are roommates/,
  ],
  [
    'seats-question-in-grid',
    'pupils.csv clubs.csv',
    /--capacity-column/,
    { from: ['ranks', 'choices'] },
  ],
  ['grid-without-names', 'bigs.csv littles.csv', /names .* are missing/, { from: 'ranks' }],
  [
    'many-mistakes',
    'pupils.csv',
    /"Cley".*Also at row 5.*\n.*"Flim".*$/,
    { capacities: 'clubs.csv' },
  ],
  ['workbooks/', 'error-in-capacity.xlsx', /C4.*#DIV\/0!/],
  ['workbooks/', 'error-in-choice.xlsx', /D2.*#REF!/],
  ['workbooks/', 'formula-without-value.xlsx', /C4.*save it/],
])('%s %s is refused', async (folder, files, message, options?) => {
  expect(await refusal(read(folder, files, options))).toMatch(message);
});

test("WPI's students alone rank places", async () => {
  const [students, capacities] = ['student_preference', 'project_capacity'].map((name) =>
    load(`data/wpi/2017-2018/${name}.csv`),
  );
  const { preferences } = await readPreferences([students], { from: 'scores', capacities });
  const { groups, choices, places } = preferences;
  expect([groups.map(({ end }) => end), choices.length, places]).toEqual([
    [928, 974],
    14_359,
    'accept-all',
  ]);
});

test("Glasgow's supervisors hold the projects with their numbers", async () => {
  const [orders, pools] = ['soi', 'dat'].map((type) => load(`data/glasgow/00038-00000007.${type}`));
  const { preferences } = await readPreferences([orders], { pools });
  expect(preferences.groups.map(({ end }) => end)).toEqual([51, 206]);
  expect(poolsOf(preferences)[5]).toBe('Supervisor 5*1 [Project 40, Project 41]');
});

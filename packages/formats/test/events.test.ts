// The rules of an event, as people keep them in tables.
import { writeEvent } from '@popmatch/graph-core/internal/event';
import { buildInstance } from '@popmatch/graph-core';
import { describe, expect, test } from 'vitest';
import { writePreferences } from '../src/index.js';
import { joined, outline, read, refusal } from './support.js';

const people = (header, ...cells) =>
  `Name,Year,${header},1st,2nd\n${['Ann', 'Bo', 'Cy'].map((name, at) => `${name},${7 + at},${cells[at] ?? ''},Clay,Judo`).join('\n')}`;
const places = (header, ...cells) =>
  `Club,Seats,${header}\n${['Clay', 'Judo'].map((name, at) => `${name},2,${cells[at] ?? ''}`).join('\n')}`;
const [PEOPLE, PLACES] = [people('Comment'), places('Comment')];

const rulesOf = ({ preferences }) =>
  JSON.parse(JSON.stringify(Object.fromEntries(writeEvent(preferences))));

const PERIODS = { periods: { Morning: { places: ['Clay', 'Judo'] }, Noon: { places: ['Clay'] } } };
const LISTS = {
  periods: {
    Mon: { lists: { Ann: ['Clay', 'Judo'], Bo: ['Clay'] } },
    Tue: { lists: { Ann: ['Judo', 'Clay'], Bo: ['Judo'] } },
  },
};

test.each([
  [{ together: [['Ann', 'Bo']] }, people('Friend', 'bo', 'Ann', 'Ann'), PLACES],
  [{ together: [['Ann', 'Cy']] }, people('Team', 'Red', '', 'red'), PLACES],
  [{ apart: [['Ann', 'Bo']] }, people('Do not place with', 'Bo'), PLACES],
  [{ priorities: { Ann: 1, Bo: -1 } }, people('Priority', 'high', 'low'), PLACES],
  [{ priorities: { Ann: -2, Bo: -3, Cy: -1 } }, people('Lottery number', 2, 3, 1), PLACES],
  [{ current: [['Bo', 'Judo']] }, people('Current club', '', 'Judo'), PLACES],
  [{ mayClose: ['Clay'] }, PEOPLE, places('Min,Cancel if too few', '2,Ja', '1,no')],
  [
    { eligible: { Clay: { Year: ['7', '8'] }, Judo: { Year: ['8', '9'] } } },
    PEOPLE,
    places('Years', '"7, 8"', '8-10'),
  ],
  [{ together: [['Ann', 'Cy']] }, people('Team', 'N', 'keins', 'n'), PLACES],
  [{ eligible: { Clay: { Year: ['8', '9'] } } }, PEOPLE, places('Not open to year', '7')],
  [{ eligible: { Clay: { Year: ['8'] } } }, PEOPLE, places('Min year,Max year', '8,8')],
  [
    {
      together: [['Ann', 'Bo']],
      apart: [['Ann', 'Cy']],
      mayClose: ['Judo'],
      eligible: { Clay: { Klasse: ['8b'] } },
    },
    'Name,E-Mail,Klasse,1. Wahl,Zusammen mit (E-Mail),Nicht zusammen mit\nAnn,a@x.de,7a,Clay,b@x.de,Cy\nBo,b@x.de,8b,Clay,a@x.de,\nCy,c@x.de,7a,Judo,,',
    'Projekt,Min,Max,Klassenstufen,Kann ausfallen\nClay,1,4,ab 8,\nJudo,1,4,alle,ja',
  ],
  [PERIODS, PEOPLE, places('Morning,Noon', 'x,x', 'x,')],
  [
    { periods: { Mon: { places: ['Clay', 'Judo'] }, Tue: { places: ['Clay', 'Judo'] } } },
    'Name,Mon 1,Mon 2,Tue 1,Tue 2\nAnn,Clay,Judo,Judo,Clay\nBo,Clay,,Judo,',
    'Club,Day,Seats\nClay,both,2\nJudo,"Monday, Tuesday",2',
  ],
  [
    LISTS,
    'Name,Mon [Clay],Mon [Judo],Tue [Clay],Tue [Judo]\nAnn,1st,2nd,2nd,1st\nBo,1st,,,1st',
    PLACES,
  ],
  [PERIODS, PEOPLE, 'Club,Session,Seats\nClay,Morning,2\nJudo,Morning,2\nClay,Noon,3'],
  [LISTS, 'Name,Mon 1,Mon 2,Tue 1,Tue 2\nAnn,Clay,Judo,Judo,Clay\nBo,Clay,,Judo,', PLACES],
  [
    LISTS,
    'Name,Day,Choice 1,Choice 2\nAnn,Mon,Clay,Judo\nAnn,Tue,Judo,Clay\nBo,Mon,Clay,\nBo,Tue,Judo,',
    PLACES,
  ],
  [
    LISTS,
    'Name,Day,Rank,Club\nAnn,Mon,1,Clay\nAnn,Mon,2,Judo\nAnn,Tue,1,Judo\nAnn,Tue,2,Clay\nBo,Mon,1,Clay\nBo,Tue,1,Judo',
    PLACES,
  ],
])('%j is read, and comes back from JSON: %#', async (rules, a, b) => {
  const given = await read({ a, b });
  expect(rulesOf(given)).toMatchObject(rules);
  const again = await read(joined((await writePreferences(given.preferences, 'json')).chunks));
  expect(rulesOf(again)).toEqual(rulesOf(given));
});

test.each([
  ['except 7', '8 9'],
  ['all but 8', '7 9'],
  ['ab 9', '9'],
  ['under 9', '7 8'],
  ['8 and up', '8 9'],
  ['7 and 9', '7 9'],
  ['Years 7 to 9, but not 8', '7 9'],
  ['bis 8', '7 8'],
  ['Y8+', '8 9'],
])('a place that is open to %j admits %s', async (cell, years) => {
  const { eligible } = rulesOf(await read({ a: PEOPLE, b: places('Years', `"${cell}"`) }));
  expect(eligible).toEqual({ Clay: { Year: years.split(' ') } });
});

test('words about who may come are refused if they are not understood, and so are periods that differ', async () => {
  await expect(read({ a: PEOPLE, b: places('Years', 'mostly 8') })).rejects.toThrow(
    'not clear whom',
  );
  await expect(
    read({
      a: 'Name,Mon 1,Mon 2,Tue 1,Tue 2\nAnn,Clay,Judo,Judo,Clay',
      b: places('Morning,Noon', 'x,x', 'x,'),
    }),
  ).rejects.toThrow('Only one of the two tables');
});

test('a class is no name, even where each has one pupil', async () => {
  const a = 'Name,Class,1st,2nd\nAnn,7a,Clay,Judo\nBo,7b,Judo,Clay';
  const { eligible } = rulesOf(await read({ a, b: places('Not open to classes', '7a') }));
  expect(eligible).toEqual({ Clay: { Class: ['7b'] } });
});

test('people may want several places, and may have withdrawn', async () => {
  const { preferences } = await read({
    a: people('Places wanted,Withdrawn', '2,', '1,yes', '1,'),
    b: places('Active', 'yes', 'no'),
  });
  expect(outline(preferences)[0][0]).toBe('Ann*2: Clay > Judo');
  expect(preferences.withdrawn.map(preferences.nameOf).sort()).toEqual(['Bo', 'Judo']);
});

test.each([
  [/wishes are not returned: Cy for Ann/, people('Friend', 'Bo', 'Ann', 'Ann')],
  [/the higher goes first, so Bo \(5\) comes before Ann/, people('Priority', 1, 5, 2)],
])('it warns: %s', async (warning, a) => {
  expect((await read({ a, b: PLACES })).warnings.join()).toMatch(warning);
});

describe('a bad rule is refused at its cell', () => {
  const built = async (files) => buildInstance((await read(files)).preferences);

  test.each([
    [/a, row 3, column 3.*"Zed"/, people('Friend', 'Bo', 'Zed', 'Bo'), PLACES],
    [/a, row 2, column 3.*no place has more than 2 seats/, people('Team', 'A', 'A', 'A'), PLACES],
    [
      /b, row 1, column 4.*--column May close=closing/,
      PEOPLE,
      places('Min,May close', '1,yes', '1,maybe'),
    ],
    [/b, row 2, column 3.*is a date/, PEOPLE, places('Years', '2026-09-10', '7')],
  ])('%s', async (message, a, b) => {
    expect(await refusal(built({ a, b }))).toMatch(message);
  });
});

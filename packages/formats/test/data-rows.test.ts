// Rows that are no data, and people who only look like them.
import { expect, test } from 'vitest';
import { listsIn, read } from './support.js';

const HEAD = 'Name,Choice 1,Choice 2\n';
const [ANN, BO] = ['Ann Li,Clay,Judo\n', 'Bo Ek,Judo,Clay\n'];
const namesIn = async (files, options = {}) =>
  (await listsIn(files, options)).map((lists) => lists.map((list) => list.split(/[:*]/)[0]));

test.each([
  ['Year 2', `${HEAD}Year 1\n${ANN}Year 2,,\n${BO}`],
  ['Prepared by J. Smith', `${HEAD}${ANN}${BO}Prepared by J. Smith`],
  ['Prepared by:', `${HEAD}${ANN}${BO}\nPrepared by:,J. Smith`],
  ['Return to the office', `${HEAD}${ANN}${BO},,\nReturn to the office`.replaceAll('\n', '\r\n')],
  ['Blue House', `${HEAD}Red House\n${ANN}\nBlue House\n${BO}`],
  ['Class 7B', 'Name,Clay,Judo\nAnn Li,1st,2nd\nClass 7B\nBo Ek,2nd,1st'],
  ['Year 2', 'student,club,rank\nAnn Li,Clay,1\nAnn Li,Judo,2\nYear 2\nBo Ek,Judo,1'],
  ['Year 2', 'Name,Year,Choice 1\nAnn Li,Year 1,Clay\nYear 2\nBo Ek,Year 2,Judo'],
])('the row %j is skipped, and named: %#', async (row, text) => {
  expect(await namesIn(text)).toEqual([
    ['Ann Li', 'Bo Ek'],
    ['Clay', 'Judo'],
  ]);
  expect((await read(text)).warnings.join()).toMatch(new RegExp(`"${row}" in row \\d.*heading`));
});

test('a footer is no place either', async () => {
  const b = 'Club,Seats\nClay,1\nJudo,1\nFilm\nLast updated 3 May';
  expect((await namesIn({ a: HEAD + ANN + BO, b }))[1]).toEqual(['Clay', 'Judo', 'Film']);
});

test.each([
  ['Cy Ode', `${HEAD}${ANN}Cy Ode\n${BO}`],
  ['Cy van der Ode', `${HEAD}${ANN}${BO}\nCy van der Ode`],
  ['cy ode', `${HEAD}${ANN}\ncy ode\n${BO}`],
  ['Group 3', `${HEAD}Group 1,Clay,Judo\nGroup 2,Judo,Clay\n\nGroup 3`],
  ['Year 2', `${HEAD}${ANN}${BO}Year 2,-`],
  ['Year 2', `${HEAD}Ann,Bo,Year 2\nBo,Ann\nYear 2`],
])('%j did not answer, and stays: %#', async (name, text) => {
  expect((await listsIn(text))[0]).toContain(`${name}:`);
});

test('rounded means are a summary where people tie too', async () => {
  const text = 'Name,A,B,C\nAnn,5,2,0\nBo,3,4,1\nCy,2,2,5\nAverage,3,3,2';
  expect((await namesIn(text, { from: 'scores' }))[0]).toEqual(['Ann', 'Bo', 'Cy']);
});

const GRID = 'Name,Clay,Judo,Film\nAnn,1,2,3\nBo,2,3,1\nCy,1,3,2\n';

test.each(['Mean', 'Total', 'Sum'])('somebody may be called %s', async (name) => {
  const text = `${GRID}${name},3,1,2`;
  expect((await listsIn(text, { from: 'ranks' }))[0][3]).toBe(`${name}: Judo > Film > Clay`);
  expect((await read(text, { from: 'ranks' })).warnings.join()).toMatch(/like any other/);
});

test.each(['Mean,1.33,2.67,2', 'Total,4,8,6', 'Total,3,3,3', 'Sum,2,0,1', 'Median,1,3,2', 'Total'])(
  '%j is a summary',
  async (row) => {
    expect((await namesIn(GRID + row, { from: 'ranks' }))[0]).toEqual(['Ann', 'Bo', 'Cy']);
  },
);

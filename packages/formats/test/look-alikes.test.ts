// Tables that look like something that they are not.
import { expect, test } from 'vitest';
import { listsIn, read, refusal } from './support.js';

const CHOICES = 'Name,1st,2nd\nAnn,Clay,Judo\nBo,Judo,Clay\nCy,Clay,Judo';

test('people beside their places are no second table of places', async () => {
  const leaders = 'Student,Club\nDi,Clay\nEd,Clay\nFay,Judo\nGus,Judo';
  const message = await refusal(read({ a: CHOICES, b: 'Club,Seats\nClay,2\nJudo,2', leaders }));
  expect(message).toMatch(/leaders: .* does not seem to be a table of places\. .*"pins"/);
});

test('a remark after a rank does not start another list', async () => {
  const form = 'Name,Choice 1,Choice 2,Choice 3 (first reserve)\nAnn,A,B,C\nBo,B,C,A\nCy,C,B,A';
  expect((await listsIn(form))[0]).toEqual(['Ann: A > B > C', 'Bo: B > C > A', 'Cy: C > B > A']);
});

test('a second row of headers may have fillers where others have gaps', async () => {
  const form = (gap) =>
    `Name,Friends,,Rank the rooms,,\n${gap},Friend 1,Friend 2,60,61,62\nAnn,x,y,1,2,3\nBo,y,z,3,1,2\nCy,z,x,2,3,1`;
  const options = { ignoreColumns: ['B', 'C'] };
  expect(await listsIn(form('?'), options)).toEqual(await listsIn(form(''), options));
});

test('scores are not offered as the names of places', async () => {
  const grid =
    'name,Mon9_3,Tue9_3,Tue11_1,Wed9_2,Wed11_2\nAnn,2,2,-5,1,1\nBo,-5,1,1,2,2\nCy,1,-5,2,-5,1\nDi,2,1,1,1,-5';
  const message = await refusal(read(grid, { onDoubt: 'stop' }));
  expect(message).toContain('--from scores');
  expect(message).not.toContain('--from choices');
});

test('second answers may be dropped even if one is spelt differently', async () => {
  const others = ['Di', 'Ed', 'Fay', 'Gus'].map((name) => `${name},Clay,Judo`).join('\n');
  const form = `${CHOICES}\n${others}\nAnn,Judo,Clay\nBO,Clay,Judo`;
  expect(await refusal(read(form))).toContain('use --keep-last');
});

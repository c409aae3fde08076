import { expect, test } from 'vitest';
import { listsIn, read, refusal } from './support.js';

const students = 'name,choice 1,choice 2\nAnn,X1,Y1\nBo,X1,\n';
const labsIn = async (labs) => (await listsIn({ 's.csv': students, 'l.csv': labs }))[1];

test.each(['Number of students', 'No. of mentees', 'Spaces available', 'Maximum', 'Upper bound'])(
  'a column called %s holds capacities',
  async (header) => {
    const labs = await labsIn(`Lab,${header},Choice 1,Choice 2\nX1,2,Bo,Ann\nY1,0,Ann,\n`);
    expect(labs).toEqual(['X1*2: Bo > Ann', 'Y1*0: Ann']);
  },
);

test('capacities need no header', async () => {
  expect(await labsIn('X1,2,Bo,Ann\nY1,1,Ann\n')).toEqual(['X1*2: Bo > Ann', 'Y1: Ann']);
});

test('bare numbers may head the choices', async () => {
  expect(await labsIn('Lab,1,2\nX1,Bo,Ann\nY1,Ann,\n')).toEqual(['X1: Bo > Ann', 'Y1: Ann']);
});

test.each(['X', '0'])("%s strikes out a roommate's own cell, and no other", async (mark) => {
  const grid = ',Ann,Bo,Cy\nAnn,?,1,2\nBo,2,?,1\nCy,1,2,?\n'.replaceAll('?', mark);
  const options = { from: 'ranks' } as const;
  expect(await listsIn(grid, options)).toEqual([['Ann: Bo > Cy', 'Bo: Cy > Ann', 'Cy: Ann > Bo']]);
  expect(await refusal(read(grid.replace('Cy,1', `Cy,${mark}`), options))).toMatch('not a rank');
});

test('a grid whose lists are columns may have a row of capacities', async () => {
  const files = {
    's.csv': ',X1,Y1\nAnn,5,9\nBo,1,3\n',
    'l.csv': ',X1,Y1\nAnn,1,2\nBo,4,0\nCapacity,2,1\n',
  };
  expect((await listsIn(files, { from: 'scores' }))[1]).toEqual(['X1*2: Bo > Ann', 'Y1: Ann']);
});

test('pairs under "Preference" ask whether 1 is best', async () => {
  const files = {
    's.csv': 'Student,Lab,Preference\nAnn,X1,2\nAnn,Y1,1\n',
    'l.csv': 'name,choice 1\nX1,Ann\nY1,Ann\n',
  };
  expect(await refusal(read(files))).toMatch('--rank-column');
  expect((await listsIn(files, { rankColumn: 'Preference' }))[0]).toEqual(['Ann: Y1 > X1']);
});

test('numeric text may give its counts on two lines', async () => {
  expect(await listsIn('2\n1\n1: 1\n2: 1\n1: 2: 2 1\n')).toEqual([
    ['1: 1', '2: 1'],
    ['1*2: 2 > 1'],
  ]);
});

test.each(['Min students', 'Minimum number of mentees', 'Min group size', 'Capacity (min)'])(
  'a column called %s is a lower quota',
  async (header) => {
    const labs = `Lab,${header},Max students,Choice 1\nX1,1,2,Bo\nY1,0,1,Ann\n`;
    expect(await labsIn(labs)).toEqual(['X1*1..2: Bo', 'Y1: Ann']);
  },
);

test('two grids with the same rows are not read in the wrong order', async () => {
  const grid = 'StudentID \\ ProjectID,1,2\n1,2,1\n2,1,0\n3,1,2\n';
  const options = { from: 'scores' } as const;
  const swapped = { 'project_preference.csv': grid, 'student_preference.csv': grid };
  expect(await refusal(read(swapped, options))).toMatch('Give the grid of "student" first');
  const inOrder = { 'student_preference.csv': grid, 'project_preference.csv': grid };
  expect((await listsIn(inOrder, options))[0]).toEqual(['1: 1 > 2', '2: 1', '3: 2 > 1']);
});

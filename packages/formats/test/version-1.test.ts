// A project of version 0.1 opens to the lists that it had then, also where today's reading differs.
import { expect, test } from 'vitest';
import { readPreferences } from '../src/index.js';
import { readingThen } from '../src/internal.js';
import { listsIn, outline } from './support.js';

async function opened(tables, settings, then?) {
  const files = Object.entries(tables).map(([name, text]) => ({
    name,
    bytes: Buffer.from(text),
  }));
  const reading = await readingThen(
    files,
    settings,
    then && ((lists) => outline(lists)[0][0] === then),
  );
  return outline((await readPreferences(files, { ...settings, reading })).preferences)[0][0];
}

test.each([
  ['Ann: Drama > Art', 'Name,Art,Drama,Feedback Control\nAnn,1,2,5\nBo,4,1,2', { from: 'scores' }],
  ['Ann: Clay > {}', 'Name,1st,2nd\nAnn,Clay,{}\nBo,Judo,Clay', {}],
  [
    'Ann: Oke > Pat',
    'Name,Tutor choice\nAnn,"Oke, Pat"\nBo,"Quin, Ro"\nCy,"Oke, Pat"\nDi,"Quin, Ro"',
    {},
  ],
])('with no result, it has %s', async (then, a, settings) => {
  expect(await opened({ a }, settings)).toBe(then);
  expect((await listsIn({ a }, settings))[0][0]).not.toBe(then);
});

test('a column that states a rule stays as unread as it was', async () => {
  const a = 'Name,Withdrawn,1st\nAnn,yes,Clay\nBo,,Judo';
  expect(await opened({ a }, {})).toBe('Ann: Clay');
});

test.each(['Ann: Clay > Judo > Film', 'Ann: Clay > Judo'])(
  'its result picks the reading with %s',
  async (then) => {
    const a = 'Name,Wahl 1,Wahl 2,Wahl 3 (Reserve)\nAnn,Clay,Judo,Film\nBo,Judo,Film,Clay';
    expect(await opened({ a }, {}, then)).toBe(then);
  },
);

// What a column is for: how its role is found and set, and what is said of a column that has none.
import { buildInstance, matchingFromPairs } from '@popmatch/graph-core';
import * as SheetJs from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { inspect, writeAssignment } from '../src/index.js';
import { joined, listsIn, read, refusal, source } from './support.js';

const withColumn = (header, ...cells) =>
  `Name,${header},1st,2nd\n${['Ann', 'Bo', 'Cy'].map((name, at) => `${name},${cells[at] ?? ''},${at % 2 ? 'Clay,Judo' : 'Judo,Clay'}`).join('\n')}`;
const CLUBS = 'Club,Seats\nClay,2\nJudo,2\nFilm,1';

async function roleOf(text, options = {}) {
  const { reading } = await inspect([source(text), source(CLUBS, 'b')], options);
  return reading.tables[0].columns[1].role;
}

test.each([
  ['trait', 'Class', '7a', '7b'],
  ['contact', 'Email', 'a@x.org'],
  ['exclusion', 'Excluded club', 'Film'],
  ['pin', 'Pre-assigned', 'Film'],
  ['unused', 'Timestamp', '2027/03/01 9:15:07'],
  ['unused', 'Any comments?', 'No thanks'],
])('%s is found under %j, with no warning', async (role, header, ...cells) => {
  const a = withColumn(header, ...cells);
  expect([await roleOf(a), (await read({ a, b: CLUBS })).warnings]).toEqual([role, []]);
});

describe('a filled column with no role', () => {
  const a = withColumn('House', 'Red', 'Blue', 'Red');

  test('is warned of with its values, until the user gives it one', async () => {
    expect((await read({ a, b: CLUBS })).warnings).toEqual([
      expect.stringContaining('not used: "House" ("Red", "Blue")'),
    ]);
    for (const role of ['unused', 'trait']) {
      const options = { column: [`house=${role}`] };
      expect([await roleOf(a, options), (await read({ a, b: CLUBS }, options)).warnings]).toEqual([
        role,
        [],
      ]);
    }
  });

  test('cannot be given a role that there is not', async () => {
    expect(await refusal(read(a, { column: ['House=colour'] }))).toMatch(/one of name, group/);
    expect(await refusal(read(a, { column: ['Hous=trait'] }))).toMatch(/no column "Hous"/);
  });

  test('is refused if it gives most rows a partner', async () => {
    const files = { a: withColumn('Assigned club', 'Clay', 'Judo', 'Film'), b: CLUBS };
    expect(await refusal(read(files))).toMatch(/gives most rows a partner/);
    expect((await read(files, { column: ['Assigned club=unused'] })).warnings).toEqual([]);
  });
});

test.each([
  'Feedback Control',
  'Capacity Planning',
  'Time Series',
  'Group Theory',
  'Minimum Spanning Trees',
  'Email Security',
])('a header word does not overrule the cells of %j', async (project) => {
  const lists = await listsIn(`Name,Art,Drama,${project}\nAnn,1,2,5\nBo,4,1,2\nCy,2,2,3`, {
    from: 'scores',
  });
  expect(lists[0][0]).toBe(`Ann: ${project} > Drama > Art`);
});

test('a trait goes out with the result, and has a sheet of its own', async () => {
  const instance = buildInstance(
    (await read({ a: withColumn('Class', '10a', '7b', '10a'), b: CLUBS })).preferences,
  );
  const matching = matchingFromPairs(instance, [0, 4, 1, 3]);
  const csv = joined(await writeAssignment(instance, matching, 'csv')).toString();
  expect(csv).toMatch(/^group,name,partner,rank,Class\n\w+,Ann,Judo,1,10a\n/);
  const { Sheets } = SheetJs.read(joined(await writeAssignment(instance, matching, 'xlsx')));
  expect(SheetJs.utils.sheet_to_csv(Sheets['by Class']).split('\n').slice(1)).toEqual([
    '7b,Bo,Clay',
    '10a,Ann,Judo',
    '10a,Cy,',
  ]);
});

test('a fault in many rows is one message, with the rows as a spreadsheet numbers them', async () => {
  const rows = Array.from({ length: 80 }, (_, at) => `P${at},"one\ntwo",Clay,x${at}.5`);
  const text = await refusal(
    read(`Name,Comment,1st,Seats\n${rows.join('\n')}`, { column: ['Seats=capacity'] }),
  );
  expect(text).toMatch(
    /^INVALID_CAPACITY input, row 2, column 4: .* The same holds for 79 more\..* Also at row 3, column 4; row 4,[^\n]*$/,
  );
});

test.each([
  [/Took "\{\}" for no choice/, 'Name,1st,2nd\nAnn,Clay,{}\nBo,Judo,Clay'],
  [
    /Took "Pass" for no choice/,
    'Name,1st,2nd,3rd\nAnn,Clay,Pass,Pass\nBo,Judo,Clay,Pass\nCy,Pass,Pass,Pass',
  ],
  [
    /6 places for 2 people, and all are numbers/,
    'Name,A,B,C\nAnn,71,15,33\nBo,64,12,90',
    { from: 'choices' },
  ],
])('an implausible reading is told: %s', async (message, text, options?) => {
  expect((await read(text, options)).warnings.join('\n')).toMatch(message);
});

describe('an encoding', () => {
  const bytes = Uint8Array.from([
    ...Buffer.from('name,choice 1\n'),
    0xa3,
    ...Buffer.from('ucja,Judo\nBo,Judo'),
  ]);

  test('is taken from the option, and is never guessed', async () => {
    expect((await listsIn(bytes, { encoding: 'windows-1250' }))[0][0]).toBe('Łucja: Judo');
    expect((await read(bytes)).warnings[0]).toMatch(/read as Windows-1252.*encoding/);
  });

  test('that is unknown or does not fit is refused', async () => {
    expect(await refusal(read(bytes, { encoding: 'klingon' }))).toMatch(/no encoding "klingon"/);
    expect(await refusal(read(bytes, { encoding: 'utf-8' }))).toMatch(
      /not valid utf-8.*--encoding/,
    );
  });
});

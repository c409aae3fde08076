// A reading is plain data: it can be saved, changed, and laid over next year's tables.
import { readFileSync, writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import Ajv from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import { inspect } from '../src/index.js';
import { readingSchema } from '../src/reading/schema.js';
import { listsIn, read, refusal, source } from './support.js';

const PUPILS = 'Name,Class,Top,Backup\nAnn,7a,Clay,Judo\nBo,7b,Judo,Clay\nCy,7a,Clay,';
const CLUBS = 'Club,Seats\nClay,2\nJudo,1';
const LISTS = [
  ['Ann: Clay > Judo', 'Bo: Judo > Clay', 'Cy: Clay'],
  ['Clay*2:', 'Judo:'],
];

async function saved(files, options = {}) {
  const sources = Object.entries(files).map(([name, text]) => source(text, name));
  return JSON.parse(JSON.stringify((await inspect(sources, options)).reading ?? null));
}

const reading = await saved({ a: PUPILS, b: CLUBS });

test('the schema is that of the reader, and a reading fits it', () => {
  const path = new URL('../schemas/reading.schema.json', import.meta.url);
  const made = {
    title: 'popmatch reading',
    ...toJsonSchema(readingSchema(), { target: 'draft-2020-12' }),
  };
  if (process.env.UPDATE_DOCS) writeFileSync(path, JSON.stringify(made));
  const schema = JSON.parse(readFileSync(path, 'utf8'));
  expect(schema).toEqual(made);
  const isValid = new Ajv().compile(schema);
  expect([isValid(reading), isValid({ ...reading, version: 2 })]).toEqual([true, false]);
});

describe("next year's tables", () => {
  test.each([
    ['as they were', { a: PUPILS, b: CLUBS }],
    ['under other names, in another order', { 'clubs 2.csv': CLUBS, 'form 2.csv': PUPILS }],
    ['below a title', { a: `Spring\n\n${PUPILS}`, b: CLUBS }],
    [
      'with columns that moved',
      { a: 'Backup,Top,Name,Class\nJudo,Clay,Ann,7a\nClay,Judo,Bo,7b\n,Clay,Cy,7a', b: CLUBS },
    ],
  ])('are read %s', async (_, files) => {
    expect(await listsIn(files, { reading })).toEqual(LISTS);
  });

  test('have a missing column named', async () => {
    const a = PUPILS.replace('Backup', 'Second');
    expect(await refusal(read({ a, b: CLUBS }, { reading }))).toMatch(
      /needs "Backup".*has the new "Second"/,
    );
    const { warnings } = await read(
      { a: PUPILS.replace(/,(Class|7\w)/g, ''), b: CLUBS },
      { reading },
    );
    expect(warnings).toEqual(['a lacks "Class", which the reading has.']);
  });

  test('have a new column named, and no new choice guessed', async () => {
    const withColumn = (header, cell) => ({
      a: PUPILS.replace('Backup', `Backup,${header}`).replace('Judo\n', `Judo,${cell}\n`),
      b: `${CLUBS}\nFilm,1`,
    });
    expect((await read(withColumn('Diet', 'vegan'), { reading })).warnings[0]).toMatch(
      'has "Diet", which the reading lacks',
    );
    const files = withColumn('Choice 3', 'Film');
    expect(await refusal(read(files, { reading }))).toMatch('--column Choice 3=choice');
    expect((await listsIn(files, { reading, column: ['Choice 3=choice'] }))[0][0]).toBe(
      'Ann: Clay > Judo > Film',
    );
  });

  test('must all be there, and no others', async () => {
    expect(await refusal(read({ a: PUPILS }, { reading }))).toMatch(/table of places, "b"/);
    expect(await refusal(read({ a: PUPILS, b: CLUBS, c: 'x,y\n1,2' }, { reading }))).toMatch(
      /does not have c/,
    );
  });
});

test('a reading that is changed by hand is followed, and a damaged one is refused', async () => {
  const changed = structuredClone(reading);
  changed.tables[0].columns[3].role = 'unused';
  expect((await listsIn({ a: PUPILS, b: CLUBS }, { reading: changed }))[0][0]).toBe('Ann: Clay');
  changed.tables[0].columns[3].role = 'backup';
  expect(await refusal(read({ a: PUPILS, b: CLUBS }, { reading: changed }))).toMatch(
    /not valid at tables\.0\.columns\.3\.role/,
  );
});

test('a reading keeps what the user picked, and an open question is not saved', async () => {
  const a = 'Name,Clay,Judo\nAnn,1,2\nBo,2,1';
  expect(await saved({ a })).toBeNull();
  const picked = await saved({ a }, { from: 'scores' });
  expect((await listsIn({ a }, { reading: picked, onDoubt: 'stop' }))[0][0]).toBe(
    'Ann: Judo > Clay',
  );
  expect((await listsIn({ a }, { reading: picked, from: 'ranks' }))[0][0]).toBe('Ann: Clay > Judo');
});

test('a table whose lists run down its columns is read with transpose, and keeps its places', async () => {
  const a = 'Name,Ann,Bo,Cy\n1st,Clay,Judo,Clay\n2nd,Judo,Clay,';
  expect(await refusal(read({ a, b: CLUBS }, { onDoubt: 'stop' }))).toMatch(
    /--transpose: 3 people rank 2 clubs/,
  );
  const turned = await saved({ a }, { transpose: true });
  expect((await listsIn({ a }, { reading: turned }))[0]).toEqual(LISTS[0]);
  const typo = { a: a.replace('Judo,Clay,', 'Judo,Cley,'), b: CLUBS };
  expect(await refusal(read(typo, { transpose: true }))).toMatch(/a, row 3, column 3: "Cley"/);
});

test('what was understood is read back', async () => {
  expect((await read({ a: PUPILS, b: CLUBS })).notes.at(-1)).toBe(
    '3 people rank 2 clubs with 3 seats. Ann: Clay, then Judo.',
  );
});

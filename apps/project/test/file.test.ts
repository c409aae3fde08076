// The project file, and the tables as the library sees them.
import { readFileSync, writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { InputError, preferencesFromObject } from '@popmatch/graph-core';
import { solve } from 'popmatch';
import { expect, test } from 'vitest';
import { scenarios } from '../../../packages/popmatch/test/truth/scenarios.js';
import { writeProject } from '../src/file.js';
import { setWithdrawn } from '../src/index.js';
import { preferencesOf, tablesOf } from '../src/work/preferences.js';
import { projectSchema } from '../src/work/schema.js';
import { examples, publishedWith, tasks, uploads } from './support.js';

const desk = await publishedWith(examples('clubs/pupils.csv', 'clubs/clubs.csv'));
await desk.edit(setWithdrawn('places', desk.setup.tables.places[0].name, true));
const text = writeProject(desk.project);
const open = (content, name = 'x.popmatch.json') =>
  tasks.open(
    uploads({ [name]: typeof content === 'string' ? content : JSON.stringify(content) })[0],
  );

test('the schema is that of the reader, and a project fits it', () => {
  const path = new URL('../../../packages/formats/schemas/project.schema.json', import.meta.url);
  const made = {
    title: 'popmatch project',
    ...toJsonSchema(projectSchema(), { target: 'draft-2020-12' }),
  };
  if (process.env.UPDATE_DOCS) writeFileSync(path, JSON.stringify(made));
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(made);
  const fits = new Ajv({ strictTuples: false }).compile(made);
  expect([fits(JSON.parse(text)), fits({ ...JSON.parse(text), tables: {} })]).toEqual([
    true,
    false,
  ]);
});

test('sorted keys change nothing', async () => {
  const sorted = JSON.stringify(JSON.parse(text), (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value,
  );
  expect(await open(sorted, 'renamed.json')).toEqual(await open(text));
});

test.each([
  ['', /damaged: it is empty, cut short/],
  [text.slice(0, 500), /damaged: it is empty, cut short/],
  [text.replace('"seed":7', '"seed":"7"'), /damaged: plan.seed/],
  [text.replace('"choices":[["', '"choices":[["X'), /damaged: .* lists "X.*", which is not there/],
  [text.replace('"version":2', '"version":3'), /upgrade popmatch/],
])('a damaged file is refused by its cause (%#)', async (content, cause) => {
  await expect(open(content)).rejects.toThrow(cause);
});

test('a file whose allocation was edited opens without it, and says so', async () => {
  const edited = JSON.parse(text);
  edited.result.pairs.pop();
  const { project, notice } = await open(edited);
  expect([project.result, project.tables.people.length, notice]).toEqual([
    undefined,
    edited.tables.people.length,
    expect.stringMatching(/probably edited/),
  ]);
});

test('the tables give the same answer as the lists that they came from', async () => {
  const answer = (input, options) =>
    solve(input, options).catch((error) =>
      error instanceof InputError ? error.code : Promise.reject(error),
    );
  const property = fc.asyncProperty(
    scenarios,
    async ({ object, options: { pin, exclude, constraints, ...options } }) => {
      const lists = preferencesFromObject({
        ...object,
        pins: pin,
        exclusions: exclude,
        constraints: options.withdraw ? undefined : constraints,
      });
      expect(await answer(preferencesOf(tablesOf(lists)), options)).toEqual(
        await answer(lists, options),
      );
    },
  );
  await fc.assert(property, { numRuns: 100 });
});

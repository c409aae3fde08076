import { readFileSync } from 'node:fs';
import { preferencesFromObject, seededRandom } from '@popmatch/graph-core';
import { marketObjects, roommatesObjects } from '@popmatch/testkit';
import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OUTPUT_FORMATS, writePreferences } from '../src/index.js';
import { joined, outline, read } from './support.js';

const NAMES = [
  'Ann',
  'ann',
  'Bo',
  'Ann, Bo',
  'Lab X',
  'Lab',
  '1',
  '2',
  '1.0',
  '0',
  'NA',
  '-',
  '=SUM(A1)',
  "'=x",
  '@x',
  '李',
  '__proto__',
  '<&>',
  'a"b',
  'x;y',
  'a: b',
  '(2)',
  'L [3]',
  '#1',
  'name',
  'capacity',
  'Max',
  'Email',
  'End',
  '1st',
  'a\tb',
  ' a',
  'a\nb',
  '\x1b[31m',
  '',
];

/** Awkward names or plain ones, with ties, one-way entries, capacities and empty lists. */
const instances = fc.nat().map((seed) => {
  const random = seededRandom(seed);
  const style = random(4);
  const pick = (_, at) => [`${at + 1}`, `n${at}`][style] ?? NAMES[random(NAMES.length)];
  const members = Array.from({ length: 1 + random(2) }, () => [
    ...new Set(Array.from({ length: 1 + random(5) }, pick)),
  ]);
  const labels = members.length === 1 ? ['roommates'] : ['A', 'B'];
  const hasTies = random(2) === 0;
  const listOf = (candidates) => {
    const rest = candidates.filter(() => random(4) > 0);
    const list = [];
    while (rest.length > 0)
      list.push(rest.splice(random(rest.length), hasTies ? 1 + random(2) : 1));
    return list;
  };
  const groups = new Map(
    members.map((names, at) => [
      labels[at],
      new Map(names.map((name) => [name, listOf(members.at(-1 - at))])),
    ]),
  );
  const capacities =
    members.length === 2 ? { B: new Map(members[1].map((name) => [name, random(3)])) } : {};
  return preferencesFromObject({ groups, capacities });
});

const TARGETS = [
  ...OUTPUT_FORMATS.filter((format) => !/^[st]o[ci]$/.test(format)).map((format) => [
    format,
    'csv',
  ]),
  ['choices', 'tsv'],
  ['ranks', 'xlsx'],
  ['choices', 'xlsx'],
];

test.each(TARGETS)('%s (%s) loses nothing, or says so', async (format, container) => {
  let whole = 0;
  const numRuns = container === 'xlsx' ? 30 : 150;
  await fc.assert(
    fc.asyncProperty(instances, async (preferences) => {
      fc.pre(format !== 'graphmatching' || preferences.groups.length === 2);
      const { chunks, losses } = await writePreferences(preferences, format, container);
      if (container !== 'xlsx') expect(joined(chunks).includes(0x1b)).toBe(false);
      if (losses.length > 0) return;
      whole++;
      const hasSeats = preferences.capacities?.some((seats) => seats !== 1);
      const stated = {
        ranks: 'ranks',
        scores: 'scores',
        algmatch: preferences.capacities ? 'glasgow-hr' : 'glasgow-sm',
        glasgow: hasSeats ? undefined : 'glasgow-sm',
      };
      const back = (await read(joined(chunks), { from: stated[format] })).preferences;
      expect(outline(back)).toEqual(outline(preferences));
      expect(back.groups).toEqual(preferences.groups);
    }),
    { numRuns },
  );
  expect(whole).toBeGreaterThan(numRuns / 10);
});

const schema = JSON.parse(
  readFileSync(new URL('../schemas/instance.schema.json', import.meta.url), 'utf8'),
);
const isValid = new Ajv().compile(schema);
const extras = { costs: true, constraints: true };

test('JSON keeps costs and constraints, and fits the schema; pairs keep costs', async () => {
  const costsOf = ({ costs }) =>
    Array.from(
      costs?.values ?? [],
      (value, at) => `${[...costs.pairs.subarray(2 * at, 2 * at + 2)].sort()} ${value}`,
    ).sort();
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(marketObjects(4, extras), roommatesObjects(6, extras)),
      async (object) => {
        const preferences = preferencesFromObject(object);
        const text = joined((await writePreferences(preferences, 'json')).chunks).toString();
        expect(isValid(JSON.parse(text))).toBe(true);
        const back = (await read(text)).preferences;
        expect(costsOf(back)).toEqual(costsOf(preferences));
        for (const [field, agents] of Object.entries(preferences.constraints ?? {})) {
          expect(back.constraints[field].toSorted()).toEqual(agents.toSorted());
        }
        fc.pre(preferences.groups.every(({ start, end }) => end > start));
        const table = joined((await writePreferences(preferences, 'pairs')).chunks);
        expect(costsOf((await read(table)).preferences)).toEqual(costsOf(preferences));
      },
    ),
  );
  expect(isValid({ groups: { a: { X: 'Y' } } })).toBe(false);
});

test('a format says what it cannot hold', async () => {
  const preferences = preferencesFromObject({
    groups: { students: { 'Ann Li': ['X'] }, labs: { X: ['Ann Li'] } },
    costs: [['Ann Li', 'X', 1]],
    constraints: { forcedPairs: [['Ann Li', 'X']] },
  });
  const { chunks, losses } = await writePreferences(preferences, 'graphmatching');
  expect(losses.join('\n')).toMatch(/costs.\n.*forced.*\n.*"Ann Li".*\n.*names of the groups/);
  expect(outline((await read(joined(chunks))).preferences)).toEqual([['a1: b1'], ['b1: a1']]);
});

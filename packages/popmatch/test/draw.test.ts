import assert from 'node:assert/strict';
import { permutation, seededRandom } from '@popmatch/graph-core/internal/arrays';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { solve } from '../src/index.js';
import { savedAndVerified } from './support.js';
import { scenarios } from './truth/scenarios.js';

/** The same instance, as if its rows, its columns and its pools had been sorted otherwise. */
function resorted(object, seed: number) {
  const random = seededRandom(seed);
  const shuffled = (items) => Array.from(permutation(items.length, random), (at) => items[at]);
  const rows = (table, of) =>
    Object.fromEntries(shuffled(Object.entries(table)).map(([name, row]) => [name, of(row)]));
  const group = (lists) =>
    Array.isArray(lists) ? shuffled(lists) : rows(lists, (list) => list.map(shuffled));
  const pool = ({ members, list, ...rest }) => ({
    ...rest,
    members: shuffled(members),
    list: list?.map(shuffled),
  });
  return {
    ...object,
    groups: Object.fromEntries(
      Object.entries(object.groups).map(([name, lists]) => [name, group(lists)]),
    ),
    pools: object.pools && rows(object.pools, pool),
  };
}

const setOf = ({ pairs = [] }) => pairs.map((pair) => pair.toSorted().join()).sort();
const refused = (error) => (error.name === 'InputError' ? undefined : Promise.reject(error));

it('a draw by names does not depend on the order of the input', async () => {
  const property = fc.asyncProperty(scenarios, fc.nat(), async ({ object, options }, seed) => {
    const drawn = {
      ...options,
      seed,
      draw: 'names',
      ties: options.ties.replace('order', 'random'),
    };
    const first = await solve(object, drawn).catch(refused);
    if (!first) return;
    const other = resorted(object, seed);
    assert.deepEqual(setOf(await solve(other, drawn)), setOf(first));
    // Only the supervisors' duals are saved by position, and not by name.
    savedAndVerified(first.marginBound?.pools ? object : other, first);
  });
  await fc.assert(property, { numRuns: 250 });
});

const rivals = { Ann: ['X'], Bo: ['X'], Cy: ['X'] };
const ONE_SIDED = { groups: { people: rivals, places: ['X'] } };
const MARKET = { groups: { people: rivals, places: { X: [['Ann', 'Bo', 'Cy']] } } };

it.each([
  [ONE_SIDED, { draw: 'names' }],
  [MARKET, { draw: 'names', ties: 'adaptive' }],
  [MARKET, { draw: 'names', ties: 'random' }],
  [MARKET, { kind: 'stable', ties: 'keep' }],
  [MARKET, { kind: 'near-popular', ties: 'keep' }],
])('gives everyone the same odds, in case %#', async (object, options) => {
  const wins = { Ann: 0, Bo: 0, Cy: 0 };
  for (let seed = 0; seed < 240; seed++)
    wins[(await solve(object, { ...options, seed })).pairs[0][0]]++;
  // Three standard deviations from 80.
  for (const count of Object.values(wins)) expect(Math.abs(count - 80)).toBeLessThan(22);
});

it('keeps the order of the others when someone joins', async () => {
  const joined = { groups: { people: { Di: ['X'], ...rivals }, places: ['X'] } };
  for (let seed = 0; seed < 30; seed++) {
    const [[before]] = (await solve(ONE_SIDED, { seed, draw: 'names' })).pairs;
    expect([before, 'Di']).toContain((await solve(joined, { seed, draw: 'names' })).pairs[0][0]);
  }
});

it.each([
  ['rows', ONE_SIDED, {}, 'CACABCBABABC'],
  ['rows', MARKET, { ties: 'adaptive' }, 'CBAACCAABAAC'],
  ['names', ONE_SIDED, {}, 'CBBBCABACAAC'],
])('released seeds keep their pairs, by %s', async (draw, object, options, winners) => {
  const results = await Promise.all(
    [...Array(12).keys()].map((seed) => solve(object, { ...options, seed, draw })),
  );
  expect(results.map(({ pairs }) => pairs[0][0][0]).join('')).toBe(winners);
});

it('records a seed only where it drew, and needs one to draw by names', async () => {
  const strict = { groups: { people: rivals, places: { X: ['Ann', 'Bo', 'Cy'] } } };
  expect(await solve(strict, { seed: 1 })).not.toHaveProperty('seed');
  expect(await solve(ONE_SIDED, { seed: 1, draw: 'names' })).toMatchObject({
    seed: 1,
    draw: 'names',
  });
  await expect(solve(strict, { draw: 'names' })).rejects.toThrow('needs a seed');
});

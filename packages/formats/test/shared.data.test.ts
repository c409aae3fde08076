import { readFileSync } from 'node:fs';
import { buildInstance } from '@popmatch/graph-core';
import { expect, test } from 'vitest';
import { readPreferences } from '../src/index.js';
import { outline, refusal } from './support.js';

const load = (name) => ({
  name,
  bytes: readFileSync(new URL(`../../../../shared/data/${name}`, import.meta.url)),
});

test.each([
  ['2017-2018', 928, 46, 14_359, 24],
  ['2018-2019', 927, 47, 11_169, 19],
])('WPI %s', async (year, students, centres, pairs, firstCapacity) => {
  const [first, second, capacities] = [
    'student_preference',
    'project_preference',
    'project_capacity',
  ].map((name) => load(`wpi/${year}/${name}.csv`));
  const { preferences } = await readPreferences([first, second], { from: 'scores', capacities });
  expect(preferences.groups).toEqual([
    { name: 'student', noun: 'students', start: 0, end: students },
    { name: 'project', noun: 'projects', start: students, end: students + centres },
  ]);
  const instance = buildInstance(preferences, { method: 'order' });
  expect(instance.neighbors.length).toBe(2 * pairs);
  expect([instance.capacities[0], instance.capacities[students]]).toEqual([1, firstCapacity]);
  expect(await refusal(readPreferences([first, second]))).toMatch(/With --from scores: 92/);
});

test("GraphMatching's samples", async () => {
  const lists = async (name) =>
    outline((await readPreferences([load(`graphmatching/${name}.txt`)])).preferences);
  expect((await lists('ties_input'))[0][1]).toBe('a2: b7 > b8 > b9 = b10');
  expect((await lists('many_many_promotion'))[0][0]).toBe('a1*2: b1 > b2 > b3');
  expect((await lists('diff_stable_diff_pop1'))[1][6]).toBe('b1: a4 > a5 > a3');
  expect((await lists('2pop_matchings'))[1]).toHaveLength(3);
  expect(await lists('brandl_kavitha_2019_fig1')).toHaveLength(2);
  expect((await lists('hrlq_m6'))[1][0]).toBe('h1*1..2: r1 > r2 > r3 > r4');
});

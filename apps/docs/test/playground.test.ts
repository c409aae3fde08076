import { readdirSync, readFileSync } from 'node:fs';
import {
  buildInstance,
  generate,
  matchingFromPairs,
  ownerOf,
  seatingOf,
  seededRandom,
} from '@popmatch/graph-core';
import { expect, test } from 'vitest';
import { reseat } from '../src/playground/edits.js';
import { blankForm } from '../src/playground/form.js';
import { addFiles, sidesOf } from '../src/playground/uploads.js';
import {
  CHOSEN_OPTIONS,
  GROUP_OPTIONS,
  labelOf,
  TYPED_OPTIONS,
  withControls,
} from '../src/playground/wording/controls.js';

test.each([
  { model: 'complete', agents: 5, receivers: 2, capacity: 2 },
  { model: 'roommates', agents: 5 },
])('any run of edits leaves a matching that has the chosen pair: $model', (options) => {
  const instance = buildInstance(generate({ ...options, seed: 1 }));
  const { offsets, neighbors, twin, capacities } = instance;
  const random = seededRandom(2);
  let matching = new Int32Array();
  for (let step = 0; step < 500; step++) {
    const to = random(offsets.at(-1));
    const agent = ownerOf(instance, to);
    const seating = seatingOf(instance, matching);
    const held = [...seating.entries.subarray(seating.offsets[agent], seating.offsets[agent + 1])];
    const isLeaving = held.includes(to);
    const from = isLeaving ? to : (held[random(capacities[agent])] ?? -1);
    const next = reseat(instance, matching, from, isLeaving ? -1 : to);
    const agents = [...next].flatMap((entry) => [ownerOf(instance, entry), neighbors[entry]]);
    expect(matchingFromPairs(instance, agents)).toEqual(next);
    expect(next.includes(Math.min(to, twin[to]))).toBe(!isLeaving);
    const lost = [...matching].filter((entry) => !next.includes(entry));
    for (const entry of lost.filter((each) => each !== from && each !== twin[from])) {
      expect([ownerOf(instance, entry), neighbors[entry]]).toContain(neighbors[to]);
    }
    matching = next;
  }
});

test('messages name controls in place of options, and leave names alone', () => {
  expect(withControls(['Use ', { option: 'from', value: 'ranks' }, '.'])).toBe('Use “Ranks”.');
  expect(withControls(['Use ', { option: 'keepLast' }, '.'])).toBe('Use “Keep last”.');
  expect(withControls(['"--from ranks" is no agent.'])).toBe('"--from ranks" is no agent.');
});

test('each option that a reader may ask for has a control', () => {
  const folder = new URL('../../../packages/formats/src/', import.meta.url);
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const source = files.map((name) => readFileSync(new URL(name, folder), 'utf8')).join('\n');
  const asked = [...source.matchAll(/setting\('(\w+)'/g)].map(([, name]) => labelOf(name));
  const controls = [
    ...TYPED_OPTIONS,
    ...GROUP_OPTIONS,
    ...Object.keys(CHOSEN_OPTIONS),
    ...['from', 'keepLast', 'transpose', 'capacity', 'capacities', 'pools', 'costs'],
    // The page never stops on a doubt, writes no instance, and words a correction as an edit.
    ...['onDoubt', 'to', 'corrections'],
  ].map(labelOf);
  expect(asked).toContain('Name column');
  expect(asked.filter((label) => !controls.includes(label))).toEqual([]);
});

test.each([
  [
    ['project_capacity.csv', 'project_preference.csv', 'student_preference.csv'],
    'student_preference.csv',
  ],
  [['2026 Labs.xlsx', '2026 Students.xlsx', '2026 lab seats.csv'], '2026 Students.xlsx'],
  [['students.csv', 'labs.csv', 'lab-capacities.csv'], 'students.csv'],
  [['labs.csv', 'students.csv', 'capacities.csv', 'costs.csv'], 'labs.csv'],
])('of %j, the first side is %s', (names, first) => {
  const form = blankForm();
  addFiles(
    form,
    names.map((name) => new File([], name)),
  );
  expect(sidesOf(form.uploads)).toHaveLength(2);
  expect(sidesOf(form.uploads)[0].file.name).toBe(first);
});

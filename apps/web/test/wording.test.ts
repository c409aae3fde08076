import { readdirSync, readFileSync } from 'node:fs';
import { inspect } from '@popmatch/formats';
import { ROLES } from '@popmatch/formats/internal';
import { expect, test } from 'vitest';
import { plainly, withControls } from '../src/wording.js';

Object.assign(globalThis, {
  __KIND_LABELS__: {},
  __ROLE_LABELS__: Object.fromEntries(
    Object.entries(ROLES).map(([role, { label }]) => [role, label]),
  ),
});

const OF_THE_LIBRARY = /\b(agents?|groups?|declared|[a-z]+[A-Z]\w*)\b|--\w/;
const ownWords = (text) => text.replace(/"(?:[^"\\]|\\.)*"/g, '');

test("the user's own words stay", () => {
  expect(plainly('"an agent" is not in the group "the group". Reading group is full.')).toBe(
    '"an agent" is not in "the group". Reading group is full.',
  );
});

test('no message about a spoilt example has a term or an option of the library', async () => {
  const folder = new URL('../../../examples/', import.meta.url);
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    /\.(csv|txt)$/.test(name),
  );
  const spoilings = [
    (lines) => lines,
    (lines) => [...lines, lines[2]],
    (lines) => [...lines, lines[2]?.toUpperCase()],
    (lines) => lines.slice(1),
    (lines) => lines.toSpliced(2, 1),
    (lines) => lines.map((line, at) => (at === 2 ? line.replace(/^\w*/, '') : line)),
    (lines) => lines.map((line, at) => (at === 2 ? line.replace(/^\w*/, 'x') : line)),
    (lines) => lines.map((line) => line.replace(/^\w*,/, '')),
  ];
  const said = new Set();
  for (const name of names)
    for (const spoil of spoilings) {
      const text = spoil(readFileSync(new URL(name, folder), 'utf8').trim().split('\n')).join('\n');
      for (const { level, problem, advice, fixes } of (await inspect([{ name: 'file', text }]))
        .findings)
        if (level !== 'note')
          for (const each of [
            plainly(problem),
            withControls(advice),
            ...fixes.map(({ label }) => plainly(label)),
          ])
            said.add(ownWords(each));
    }
  // One example has a column that is called "group".
  expect(said.size).toBeGreaterThan(30);
  expect([...said].filter((each) => each !== 'Ignore group' && OF_THE_LIBRARY.test(each))).toEqual(
    [],
  );
});

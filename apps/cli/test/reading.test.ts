import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, popmatch } from './run-cli.js';

const FILES = {
  'a.csv': 'Name,House,Clay,Judo\nAnn,Red,1,2\nBo,Blue,2,1',
  'next.csv': 'Name,Judo,Clay,House\nCy,5,3,Red\nDi,1,4,Blue',
};

test('a question shows each reading on its own line, with flags that pick it', () => {
  const cwd = folderWith(FILES);
  const { code, stderr } = popmatch('solve a.csv', { cwd });
  const ways = [...stderr.matchAll(/^ {2}With (.*?): (.*)$/gm)];
  expect([code, ways.map(([, flags]) => flags)]).toEqual([2, ['--from ranks', '--from scores']]);
  for (const [, flags, readBack] of ways)
    expect(popmatch(`solve a.csv ${flags}`, { cwd }).stderr).toContain(`note: ${readBack}\n`);
});

test.each(['reading.json', 'all.json'])("%s serves next year's export", (out) => {
  const cwd = folderWith(FILES);
  popmatch(`inspect a.csv --from scores --column House=trait --out ${out}`, { cwd });
  expect(readFileSync(join(cwd, out), 'utf8').includes('Ann')).toBe(out === 'all.json');
  const { json, stderr } = popmatch(`solve next.csv --reading ${out} --json`, { cwd });
  expect(json().pairs).toEqual([
    ['Cy', 'Judo'],
    ['Di', 'Clay'],
  ]);
  expect(stderr).not.toContain('warning');
});

test('the report reads back, and a damaged reading is named', () => {
  const cwd = folderWith({ ...FILES, 'bad.json': '{"version":1}' });
  popmatch('solve a.csv --from ranks --out report.html', { cwd });
  expect(readFileSync(join(cwd, 'report.html'), 'utf8')).toContain(
    '2 people rank 2 places with 2 seats. Ann: Clay, then Judo.',
  );
  expect(popmatch('solve a.csv --reading bad.json', { cwd }).stderr).toMatch(
    /bad\.json: .*not valid at tables/,
  );
});

test('inspect takes the rules of solve, and finds their mistakes', () => {
  const cwd = folderWith(FILES);
  expect(
    popmatch('inspect a.csv --from ranks --pin Ann,Judo --seed 3 --ties random', { cwd }).code,
  ).toBe(0);
  expect(popmatch('inspect a.csv --from ranks --withdraw Anne', { cwd })).toMatchObject({
    code: 2,
    stdout: expect.stringContaining('"Anne"'),
  });
});

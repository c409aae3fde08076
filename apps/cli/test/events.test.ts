// The rules of an event, as a coordinator types them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, popmatch } from './run-cli.js';

const PUPILS =
  'Name,Class,Choice 1,Choice 2,Choice 3\nAnn,a,Clay,Judo,Film\nBo,a,Clay,Film,Judo\nCy,b,Clay,Judo,Film\nDi,b,Judo,Clay,Film';

it('flags state an event, which the saved result brings to the other commands', () => {
  const cwd = folderWith({ 'p.csv': PUPILS });
  const run = (args) => popmatch(`${args} p.csv --capacity 2`, { cwd });
  const { pairs, periods } = run(
    'solve --periods AM,PM --together ann,cy --at-most class=1 --out r.json --json',
  ).json();
  const seatsOf = (name) =>
    pairs.flatMap(([a, b], at) => (a === name ? `${b} ${periods[at]}` : []));
  expect([seatsOf('Ann').length, seatsOf('Ann')]).toEqual([2, seatsOf('Cy')]);
  expect(seatsOf('Bo').filter((seat) => seatsOf('Ann').includes(seat))).toEqual([]);
  expect(run('verify --result r.json').code).toBe(0);
  expect(run('explain --result r.json --agent Bo').stdout).toMatch(/^Bo: You were placed with/);
  const again = run(
    'solve --periods AM,PM --together ann,cy --at-most class=1 --withdraw Di --hold r.json --out t.csv',
  );
  expect(again.stdout).toContain('Nobody who had a place has moved.');
  expect(readFileSync(join(cwd, 't.csv'), 'utf8')).toMatch(/Ann,\w+,AM|Ann,\w+ \(AM\)/);
  const check = run('check --periods AM,PM --apart Ann,Cy --matching t.csv');
  expect([check.code, check.stderr]).toEqual([2, expect.stringMatching(/Ann.*Cy/)]);
});

it.each([
  ['p.csv --at-most House=1', /no column "House".*"Class"/],
  ['p.csv --capacity 2 --together Ann,Anne', /"Anne"/],
  ['p.csv --places-each 2 --kind popular', /several places each/],
  ['m.json --apart a,b', /only when one side ranks/],
])('%s is refused by name', (args, message) => {
  const market = { groups: { l: { a: ['x'], b: ['x'] }, r: { x: ['a', 'b'] } } };
  const { code, stderr } = popmatch(`solve ${args}`, {
    cwd: folderWith({ 'p.csv': PUPILS, 'm.json': market }),
  });
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

it('lists that are each one tie are read as ties', () => {
  const cwd = folderWith({ 'p.csv': 'Name,Choices\nAda,X = Y\nBo,X = Y' });
  expect(popmatch('solve p.csv --json', { cwd }).json().rankCounts).toEqual([2]);
});

it('someone who has withdrawn is not named as the first in priority', () => {
  const cwd = folderWith({ 'p.csv': 'Name,Priority,Choice 1\nAda,3,X\nBo,2,X\nCy,1,X' });
  const { stdout } = popmatch('solve p.csv --withdraw Ada', { cwd });
  expect(stdout).toContain('nobody comes before Bo');
});

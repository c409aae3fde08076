// Rules, changes and audiences, as a coordinator types them.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, popmatch, ROOT } from './run-cli.js';

const MENTORS = readFileSync(join(ROOT, 'examples/mentors.csv'), 'utf8');

function inFolder(files) {
  const cwd = folderWith(files);
  return {
    run: (args) => popmatch(args, { cwd }),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    write: (name, text) => writeFileSync(join(cwd, name), text),
  };
}

it('a saved result brings its rules to verify, check and explain', () => {
  const { run } = inFolder({ 'm.csv': MENTORS });
  const solved = run(
    'solve m.csv --pin ben,sam --exclude Ana,Priya --withdraw Emi --out r.json --json',
  );
  expect(solved.json().pairs).toContainEqual(['Ben', 'Sam']);
  expect(run('verify m.csv --result r.json').stdout).toContain(
    'Rules: 1 pin; 1 exclusion; withdrawn Emi.',
  );
  expect(run('check m.csv --matching r.json').code).toBe(0);
  expect(run('explain m.csv --result r.json --agent Ana').stdout).toContain(
    'ruled out placing you with Priya',
  );
  expect(run('solve m.csv --withdraw Ben --pins r.json').stderr).toContain('Emi had withdrawn');
});

it('the previous matching may be a table, and may name someone whose row is gone', () => {
  const { run, write } = inFolder({ 'm.csv': MENTORS });
  run('solve m.csv --out last.csv');
  write('now.csv', MENTORS.replace(/^mentees,Ben.*\n/m, '').replace(',Ben', ','));
  expect(run('solve now.csv --previous last.csv --json').json().moves).toEqual({
    moved: [{ agent: 'Ana', from: ['Tomas'], to: ['Priya'] }],
    newlyPlaced: [],
    gone: ['Ben'],
    fewest: true,
  });
  expect(run('solve now.csv --pins last.csv')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/last\.csv, row 3.*"Ben"/),
  });
});

it('the participants get no rank, not even by the order of the rows', () => {
  const people = 'group,name,email,capacity,choice 1,choice 2\n';
  const rows =
    'mentees,Ada,ada@example.org,1,Rosa,\nmentees,Bo,bo@example.org,1,Rosa,\nmentors,Rosa,,2,Bo,Ada\n';
  const { run, read } = inFolder({ 'm.csv': people + rows });
  run('solve m.csv --audience participants --out list.csv');
  expect(read('list.csv').split('\n')).toEqual([
    'group,name,partner,email',
    'mentees,Ada,Rosa,ada@example.org',
    'mentees,Bo,Rosa,bo@example.org',
    'mentors,Rosa,Ada,',
    'mentors,Rosa,Bo,',
    '',
  ]);
  expect(run('check m.csv --matching list.csv').code).toBe(0);
  expect(run('solve m.csv --audience participants --out list.json').code).toBe(2);
});

it('IDs go to the committee, and to the participants only to tell namesakes apart', () => {
  const { run, read } = inFolder({
    'a.csv': 'Name,Student ID,Choice 1\nAda,s41,Clay\nBo,s42,Clay\nBo,s43,Clay',
  });
  const out = (file, flags = '') => {
    run(`solve a.csv --capacity 3 --out ${file}${flags}`);
    return read(file);
  };
  expect(out('all.csv')).toContain('Ada,Clay,1,s41');
  for (const file of ['list.csv', 'list.html']) {
    const list = out(file, ' --audience participants');
    expect(list).toContain('Bo (s42)');
    expect(list).not.toMatch(/s41|Student ID/);
  }
});

it('the report has the very sentences of the terminal, and says whom it is for', () => {
  const { run, read } = inFolder({ 'm.csv': MENTORS });
  const { stdout } = run('solve m.csv --minimize rank --exclude Dev,Sam --out r.html');
  const page = read('r.html').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  const lines = stdout
    .split('\n')
    .filter((line) => line && !/^(Proof verified|Not checked)| --kind /.test(line));
  expect(lines.length).toBeGreaterThan(4);
  expect(lines.filter((line) => !page.includes(line))).toEqual([]);
  expect(page).toMatch(/For the committee.*Input: m\.csv, SHA-256 [\da-f]{16}/s);
  expect(page).toMatch(/id="unproved".*That the matching is optimal/s);
  expect(page.match(/id="proved".*?<\/section>/s)[0]).not.toContain('optimal');
});

it('writes the app', () => {
  const { run, read } = inFolder({});
  expect(run('app --out app.html').code).toBe(0);
  expect(read('app.html')).toContain(`content="default-src 'none';`);
});

it('shows whole numbers as the sheet does, also of those who moved or left', () => {
  const { run } = inFolder({ 'm.csv': 'name,choice 1,choice 2\n1.0,X,Y\n2.0,X,Y\n' });
  run('solve m.csv --pin 1,X --out last.json');
  const { stdout } = run('solve m.csv --withdraw 1 --previous last.json');
  expect(stdout).toContain('Rules: withdrawn 1.');
  expect(stdout).toContain('2 (Y → X)');
  expect(stdout).toContain('no longer here: 1\n');
  expect(run('solve m.csv --withdraw 2 --previous last.json --json').json().unproved).toEqual([]);
  expect(run('solve m.csv --pin 1,X --pin 1,Y').stderr).toContain('"1" has a capacity of 1');
});

// Version 1 is released, so this file must verify in every later release.
it("the app's saved project still verifies", () => {
  expect(popmatch('verify apps/cli/test/fixtures/project-version-1.json')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('The proof holds.'),
  });
});

it('a table of ranks is said to be for the committee', () => {
  const { run } = inFolder({ 'm.csv': MENTORS });
  expect(run('solve m.csv --out all.csv').stderr).toContain('for the committee');
  expect(run('solve m.csv --audience participants --out a.csv').stderr).not.toContain('committee');
});

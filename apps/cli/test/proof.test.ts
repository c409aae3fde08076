// The proof of a `none`, as a researcher types it.
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, popmatch } from './run-cli.js';

const ROOMS = {
  groups: {
    roommates: { a: ['b', 'c', 'e'], b: ['c', 'a'], c: ['a', 'b'], d: ['e'], e: ['d', 'a'] },
  },
};

function inFolder() {
  const cwd = folderWith({ 'in.json': ROOMS });
  return { run: (args) => popmatch(args, { cwd }), path: (name) => join(cwd, name) };
}

it('solve writes a proof that verify checks, exports, and rejects when it is damaged', () => {
  const { run, path } = inFolder();
  expect(run('solve in.json').stdout).toContain('add --proof FILE');
  const solved = run('solve in.json --out r.json --proof p.json');
  expect(solved).toMatchObject({ code: 1, stderr: 'Wrote r.json.\nWrote p.json.\n' });
  expect(run('verify in.json --result r.json').code).toBe(3);
  const verify = 'verify in.json --result r.json --proof p.json';
  const checked = run(`${verify} --dimacs f.cnf --drat f.drat --json`).json();
  expect(checked).toMatchObject({
    status: 'holds',
    unproved: [],
    unchecked: ['method', 'message'],
  });
  expect(readFileSync(path('f.cnf'), 'utf8')).toMatch(/^p cnf \d+ \d+\n/);
  expect(readFileSync(path('f.drat'), 'utf8')).toMatch(/(^|\n)0\n$/);
  expect(run(`${verify} --drat p.json`).stderr).toContain('never overwritten');

  writeFileSync(path('p.json'), '{"version":1,"pruning":[],"lemmas":["999 0"]}');
  expect(run(verify)).toMatchObject({ code: 1, stdout: expect.stringContaining('does not hold') });
  writeFileSync(path('p.json'), '{"version":1,"pruning":[["plus",0]],"lemmas":[]}');
  expect(run(verify)).toMatchObject({ code: 2, stderr: expect.stringContaining('p.json') });
});

it('solve writes no proof where none is needed, and none over another file', () => {
  const { run, path } = inFolder();
  expect(run('solve in.json --kind stable --proof p.json').stderr).toContain('its own proof');
  expect(existsSync(path('p.json'))).toBe(false);
  expect(run('solve in.json --proof in.json').stderr).toContain('never overwritten');
  expect(run('solve in.json --proof r.json --out ./r.json').stderr).toContain('two outputs');
  symlinkSync('r.json', path('link.json'));
  symlinkSync('.', path('here'));
  for (const out of ['link.json', 'here/r.json'])
    expect(run(`solve in.json --proof r.json --out ${out}`).stderr).toContain('two outputs');
});

// How the process behaves among pipes and signals.
import { isAscii } from 'node:buffer';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { folderWith, MAIN, popmatch } from './run-cli.js';

it.each(['solve --help', '--version'])('%s is quiet when its reader has left', async (args) => {
  const child = spawn(process.execPath, [MAIN, ...args.split(' ')]);
  child.stdout.destroy();
  const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect([stderr.join(''), code]).toEqual(['', 0]);
});

it('the bundle is ASCII, as its launcher assumes', () => {
  expect(isAscii(readFileSync(join(MAIN, '../cli.js')))).toBe(true);
});

it.each(['graphmatching', 'json', 'choices'])('the main job on %s loads no package', (format) => {
  const cwd = folderWith();
  cpSync(join(MAIN, '..'), join(cwd, 'alone'), { recursive: true });
  popmatch(`generate sparse --agents 20 --seed 1 --to ${format} --out market.txt`, { cwd });
  const args = ['alone/main.js', 'solve', 'market.txt', '--out', 'result.csv'];
  const run = spawnSync(process.execPath, args, { cwd, env: {}, encoding: 'utf8' });
  expect(run.stdout, run.stderr).toContain('Proof verified.');
});

it('Ctrl-C during writing leaves the old file, and no draft', async () => {
  const cwd = folderWith({ 'big.json': 'old' });
  const watcher = watch(cwd);
  onTestFinished(() => watcher.close());
  const args = 'generate complete --agents 3000 --seed 1 --out big.json'.split(' ');
  const child = spawn(process.execPath, [MAIN, ...args], { cwd });
  await once(watcher, 'change');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(readdirSync(cwd)).toEqual(['big.json']);
  expect(readFileSync(join(cwd, 'big.json'), 'utf8')).toBe('old');
});

it('check reads an assignment whose agents are named like its headers', () => {
  const groups = {
    students: { Name: ['Partner'], Group: ['Rank'] },
    labs: { Partner: ['Name'], Rank: ['Group'] },
  };
  const cwd = folderWith({ 'in.json': { groups } });
  for (const file of ['out.csv', 'out.xlsx']) {
    popmatch(`solve in.json --out ${file}`, { cwd });
    expect(popmatch(`check in.json --matching ${file} --json`, { cwd }).json().pairs).toEqual([
      ['Name', 'Partner'],
      ['Group', 'Rank'],
    ]);
  }
});

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

export const PUBLISHED = [
  ...readdirSync(join(ROOT, 'packages')).map((name) => `packages/${name}`),
  'apps/cli',
].map((folder) => ({
  folder: join(ROOT, folder),
  ...JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8')),
}));

/** A user's environment has none of what `npm run` adds, the workspace's binaries least of all. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|config_(local_prefix|loglevel))|INIT_CWD|NODE_PATH|NODE_ENV)/.test(
          name,
        ),
    ),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.startsWith(ROOT))
    .join(':'),
};

/** Runs a command that must succeed, and gives its output. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const result = spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 26 });
  if (result.status === 0) return result.stdout;
  throw new Error(
    `${command} ${args.join(' ')} ended with ${result.status}:\n${result.stdout}${result.stderr}`,
  );
}

export const tool = (name: string): string => join(ROOT, 'node_modules/.bin', name);

/** An empty project outside the checkout, removed after the test. */
export function emptyProject(): string {
  const folder = mkdtempSync(join(tmpdir(), 'popmatch-user-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  return folder;
}

/** The main job, a SAT search, an optimisation and a workbook: each loads other dependencies. */
export function exerciseCli(project: string) {
  const popmatch = (...args: string[]) => run(project, 'npx', '--no', '--', 'popmatch', ...args);
  const example = (name: string) => join(ROOT, 'examples', name);
  popmatch('reduce', example('formula.cnf'), '--target', 'roommates', '--out', 'hard.json');
  popmatch(
    'generate',
    'roommates',
    '--agents',
    '12',
    '--planted',
    '--max-cost',
    '9',
    '--seed',
    '1',
    '--out',
    'costs.json',
  );
  popmatch('solve', example('mentors.csv'), '--out', 'result.xlsx');
  popmatch('solve', example('mentors.csv'), '--out', 'report.html');
  return {
    placed: JSON.parse(popmatch('solve', example('mentors.csv'), '--json')).pairs.length,
    workbook: JSON.parse(
      popmatch('check', example('mentors.csv'), '--matching', 'result.xlsx', '--json'),
    ).popular,
    search: JSON.parse(popmatch('solve', 'hard.json', '--method', 'search', '--json')).status,
    optimal: JSON.parse(
      popmatch('solve', 'costs.json', '--method', 'search', '--minimize', 'cost', '--json'),
    ).optimal,
  };
}

export const EXERCISED = { placed: 6, workbook: true, search: 'found', optimal: true };

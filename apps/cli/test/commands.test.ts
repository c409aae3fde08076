import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lists, NEEDS_ODD_SET, NO_STABLE_MATCHING, THREE_ROOMMATES } from '@popmatch/testkit';
import { describe, expect, it } from 'vitest';
import { folderWith, MAIN, popmatch, ROOT } from './run-cli.js';

const MENTORS = join(ROOT, 'examples/mentors.csv');
const LABS = lists('Ann: X Y; Bo: X', 'X: Ann Bo; Y: Ann');
const TIED = { groups: { s: { Ann: [['X', 'Y']] }, l: { X: ['Ann'], Y: ['Ann'] } } };
const on = (object, args) => popmatch(args, { input: JSON.stringify(object) });

describe('solve', () => {
  it('tells a person who gets whom, at what price, and that the proof held', () => {
    const { code, stdout } = popmatch(['solve', MENTORS]);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^Largest popular matching: 6 of 6 mentees placed\.\n/);
    expect(stdout).toMatch(/Ben +Priya +1 +3\n/);
    expect(stdout).toContain(
      '2 more placed than in the stable matching (4), at the price of 2 blocking pairs.',
    );
    expect(stdout).toContain('Proof verified.');
    expect(popmatch(['solve', MENTORS, '--kind', 'stable']).stdout).toContain(
      'Left out (mentees, 2): Ben, Emi',
    );
  });

  it('exits with 1 for none, and points to near-popular', () => {
    expect(on(THREE_ROOMMATES, 'solve -')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('--kind near-popular'),
    });
    expect(on(THREE_ROOMMATES, 'solve - --kind near-popular')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('wins by 1 vote'),
    });
  });

  it('tells roommates when a larger popular matching may exist', () => {
    expect(on(NEEDS_ODD_SET, 'solve -').stdout).toContain('--maximize size');
    expect(on(NEEDS_ODD_SET, 'solve - --maximize size').stdout).toContain('4 of 4 agents placed');
    expect(on(NEEDS_ODD_SET, 'solve - --kind strongly-dominant').stdout).toContain(
      'Odd cycle of the bidirected graph',
    );
  });

  it('exits with 3 at a limit, with the best so far', () => {
    const market = popmatch(
      'generate sparse --agents 2000 --list-length 5 --max-cost 9 --seed 1',
    ).stdout;
    const run = popmatch('solve - --minimize cost --method treewidth --json', { input: market });
    expect(run.code).toBe(3);
    expect(run.json()).toMatchObject({
      status: 'unknown',
      optimal: false,
      message: expect.stringContaining('width'),
    });
  });

  it('needs no flag for ties, and says how it broke them', () => {
    expect(on(TIED, 'solve - --json').json().ties).toEqual({ method: 'adaptive' });
    expect(on(TIED, 'solve - --seed 3').stdout).toContain('otherwise by a lottery with seed 3');
    expect(on(TIED, 'solve - --ties order').stdout).toContain('it is popular for the broken ties');
  });

  it('takes constraints by name, with commas, in either order and in any case', () => {
    const market = {
      groups: {
        s: { 'Lee, Ann': ['X', 'Y'], X: ['X'] },
        l: { X: ['Lee, Ann', 'X'], Y: ['Lee, Ann'] },
      },
    };
    const pairsWith = (...flags) => on(market, ['solve', '-', '--json', ...flags]).json().pairs;
    expect(pairsWith('--force-pair', 'Lee, Ann,X')).toEqual([['Lee, Ann', 'X']]);
    expect(pairsWith('--forbid-pair', 'y, lee, ann')).toEqual([['Lee, Ann', 'X']]);
    expect(pairsWith('--forbid-agent', 's:X')).toEqual([['Lee, Ann', 'X']]);
    expect(on(market, 'solve - --force-agent X')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"s:X" or "l:X"'),
    });
    expect(on(LABS, 'solve - --force-pair Anne,X').stderr).toMatch(
      /--force-pair: "Anne".*nearest name is "Ann"/,
    );
  });

  it('writes by extension, and leaves no file when there is no matching', () => {
    const cwd = folderWith({ 'labs.json': LABS, 'three.json': THREE_ROOMMATES });
    for (const [name, start] of [
      ['r.json', '{'],
      ['r.html', '<!doctype html>'],
      ['r.svg', '<svg'],
      ['r.txt', 'Largest'],
    ]) {
      expect(popmatch(`solve labs.json --out ${name}`, { cwd }).code).toBe(0);
      expect(readFileSync(join(cwd, name), 'utf8').toLowerCase()).toContain(start.toLowerCase());
    }
    expect(popmatch('solve three.json --out none.csv', { cwd }).code).toBe(1);
    expect(existsSync(join(cwd, 'none.csv'))).toBe(false);
    expect(popmatch('solve labs.json --out r.doc', { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('.xlsx'),
    });
    expect(popmatch('solve labs.json --out labs.json', { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('never overwritten'),
    });
  });
});

it('keeps control characters from the terminal', () => {
  const name = 'a\u001b[2J\u009b\u202e';
  const cwd = folderWith({
    'i.json': { groups: { [name]: { [name]: ['b', 'c'], b: [name], c: [name] } } },
    'm.json': { pairs: [[name, 'c']] },
  });
  const commands = [
    'solve',
    'solve --json',
    'check --matching m.json',
    'analyze',
    'analyze --agent b',
    'list',
    'list --json',
  ];
  for (const command of commands) {
    const { stdout, stderr } = popmatch(`${command} i.json`, { cwd });
    expect(stdout).toContain('\\u001b');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  }
});

it('check, verify and compare work on saved results, ties included', () => {
  const cwd = folderWith({ 'tied.json': TIED, 'labs.json': LABS, 'worse.csv': 'Ann,Y\n' });
  const run = (args) => popmatch(args, { cwd });
  run('solve tied.json --ties random --seed 5 --out t.json');
  expect([
    run('verify tied.json --result t.json').code,
    run('check tied.json --matching t.json').code,
  ]).toEqual([0, 0]);
  const result = run('solve labs.json --json --out r.json').json();
  expect(run('check labs.json --matching worse.csv')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Ann (left) would get X instead of Y'),
  });
  expect(run('check labs.json --matching worse.csv --margin --json').json().margin).toBe(2);
  expect(run('compare labs.json --matching worse.csv --matching r.json').stdout).toMatch(
    /^r.json wins the vote against worse.csv, 2 to 0\./,
  );
  const verifyOn = (saved) =>
    popmatch('verify labs.json --result -', { cwd, input: JSON.stringify(saved) });
  expect(
    verifyOn({
      ...result,
      certificate: {
        alpha: [
          [0, 0],
          [0, 0],
        ],
        oddSets: [],
      },
    }).code,
  ).toBe(1);
  expect(
    verifyOn({ version: 1, status: 'none', kind: 'intermediate', method: 'search' }).code,
  ).toBe(3);
  expect(verifyOn([]).code).toBe(2);
});

it('lists, limits and counts', () => {
  expect(on(LABS, 'list - --count --json').json()).toEqual({ count: '2' });
  expect(on(LABS, 'list - --json').json()).toMatchObject({
    complete: true,
    matchings: { length: 2 },
  });
  expect(on(LABS, 'list - --limit 1 --json').json()).toMatchObject({
    complete: false,
    matchings: { length: 1 },
  });
  expect(on(LABS, 'list - --kind stable').stdout).toBe('1. Ann = X\n1 stable matching in all.\n');
  const none = on(THREE_ROOMMATES, 'list - --json');
  expect([none.code, none.json().matchings]).toEqual([1, []]);
});

it('analyzes a market and one agent', () => {
  expect(on(LABS, 'analyze - --json').json().popularPairs).toHaveLength(3);
  expect(on(lists('a: x; b: x', 'x: a b'), 'analyze - --agent b').stdout).toMatch(
    /Never placed: .*full with partners that it prefers/,
  );
});

it('decomposes, and solves on the decomposition', () => {
  const cwd = folderWith({ 'i.json': NO_STABLE_MATCHING, 'bad.td': 's td 1 3 4\nb 1 1 2 3\n' });
  expect(popmatch('decompose -', { input: 'p tw 3 2\n1 2\n2 3\n' })).toMatchObject({
    stdout: expect.stringMatching(/^s td \d+ 2 3\n/),
    stderr: 'Width 1, which is the treewidth.\n',
  });
  popmatch('decompose i.json --out i.td', { cwd });
  expect(popmatch('solve i.json --decomposition i.td --json', { cwd }).json()).toMatchObject({
    status: 'found',
    method: 'treewidth',
  });
  expect(popmatch('solve i.json --decomposition bad.td', { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/bad\.td.*vertex 4 \("d3"\)/i),
  });
});

it('exports the exact model', () => {
  expect(on(NO_STABLE_MATCHING, 'convert - --to dimacs').stdout).toMatch(/^p cnf \d+ \d+$/m);
  expect(on(LABS, 'convert - --to lp --minimize rank').stdout).toMatch(/^Minimize$/m);
  expect(on(LABS, 'convert - --to json --minimize rank').code).toBe(2);
});

it.each([
  '',
  'frobnicate',
  'solve',
  'solve missing.csv',
  'solve x --kind best',
  'solve x --time-limit soon',
  'generate sparse --agents 3',
])('exits with 2 and no stack trace on "%s"', (args) => {
  const { code, stderr } = popmatch(args.split(' ').filter(Boolean));
  expect(code).toBe(2);
  expect(stderr).toMatch(/error: |Usage: /);
  expect(stderr).not.toMatch(/^\s+at /m);
});

describe('a listing of 2^40 matchings', () => {
  const swaps = Array.from({ length: 40 }, (_, at) => [
    `a${at}: x${at} y${at}; b${at}: y${at} x${at}`,
    `x${at}: b${at} a${at}; y${at}: a${at} b${at}`,
  ]);
  const market = lists(...[0, 1].map((side) => swaps.map((swap) => swap[side]).join(';')));

  async function started() {
    const child = spawn(process.execPath, [MAIN, 'list', '-', '--kind', 'stable']);
    child.stdin.end(JSON.stringify(market));
    await once(child.stdout, 'data');
    return child;
  }

  it('is counted exactly', () => {
    expect(on(market, 'list - --count --json').json()).toEqual({ count: String(2 ** 40) });
  });

  it('stops on Ctrl-C with exit code 3', async () => {
    const child = await started();
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([3, null]);
  });

  it('stops quietly when its reader leaves', async () => {
    const child = await started();
    child.stdout.destroy();
    const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect([stderr.join(''), code]).toEqual(['', 0]);
  });
});

import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { emptyProject, exerciseCli, EXERCISED, PUBLISHED, ROOT, run, tool } from './support.js';

const shelf = mkdtempSync(join(tmpdir(), 'popmatch-tarballs-'));
const tarballOf = (name: string) => join(shelf, `${name.replace('@popmatch/', '')}.tgz`);
const checker = (name: string) => join(ROOT, 'tooling/release/node_modules/.bin', name);

beforeAll(() => {
  for (const { folder, name } of PUBLISHED)
    run(folder, tool('pnpm'), 'pack', '--out', tarballOf(name));
});
afterAll(() => rmSync(shelf, { recursive: true }));

describe.each(PUBLISHED)('$name', ({ name, bin, sideEffects }) => {
  it('holds its README and licence, and no source or test', () => {
    const files = run(shelf, 'tar', '-tzf', tarballOf(name));
    expect(files.split('\n')).toEqual(
      expect.arrayContaining(['package/README.md', 'package/LICENSE']),
    );
    expect(files).not.toMatch(/package\/(src|test)\//);
  });

  it('passes publint', () => {
    expect(run(shelf, checker('publint'), 'run', tarballOf(name), '--strict')).toContain(
      'All good',
    );
  });

  it.skipIf(bin)('passes attw, and can be tree-shaken', () => {
    expect(run(shelf, checker('attw'), tarballOf(name), '--profile', 'esm-only')).not.toContain(
      'does not contain types',
    );
    expect(sideEffects === false || Array.isArray(sideEffects)).toBe(true);
  });
});

it('the bundles carry the licences of the code in them', () => {
  const packed = (file) => run(shelf, 'tar', '-xzOf', tarballOf('cli'), `package/dist/${file}`);
  expect(/^commander \d[^]*TJ Holowaychuk/m.test(packed('cli.js'))).toBe(true);
  const page = packed('popmatch.html');
  for (const notice of [/Armin Biere/, /^fflate \d/m, /SheetJS LLC/, /^@vue\/runtime-core \d/m])
    expect(notice.test(page), String(notice)).toBe(true);
});

function typeCheckAndRun(project: string, source: string): string {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2023',
    lib: ['es2023', 'dom'],
    types: [],
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(join(project, 'main.ts'), source);
  run(project, tool('tsc'), '-p', '.');
  return run(project, 'node', 'main.js').trim();
}

it('the tarballs install, the CLI works, and every library type-checks', () => {
  const project = emptyProject();
  run(
    project,
    'npm',
    'install',
    '--engine-strict',
    ...PUBLISHED.map(({ name }) => tarballOf(name)),
  );
  expect(exerciseCli(project)).toEqual(EXERCISED);
  const imports = PUBLISHED.filter(({ bin }) => !bin).map(
    ({ name }, at) => `export * as library${at} from '${name}';`,
  );
  const source = `${imports.join('\n')}
    import { solve, type Result } from 'popmatch';
    const result: Result = await solve({ groups: { rooms: { A: ['B'], B: ['A'] } } }, { method: 'search' });
    interface Saved extends Result { readonly savedAt?: string }
    const saved: Saved = { ...result, status: 'unknown' };
    const found = await solve({ groups: { rooms: { A: ['B'], B: ['A'] } } });
    // @ts-expect-error Only a result that was found is sure to have pairs.
    void (() => found.pairs.length);
    if (found.status === 'found' && found.pairs.length === 1) console.log(saved.pairs?.join());`;
  expect(typeCheckAndRun(project, source)).toBe('A,B');
});

it('@popmatch/stable installs with graph-core alone, and type-checks', () => {
  const project = emptyProject();
  run(project, 'npm', 'install', tarballOf('graph-core'), tarballOf('stable'));
  const installed = (folder: string) =>
    readdirSync(join(project, folder)).filter((name) => !name.startsWith('.'));
  expect([installed('node_modules'), installed('node_modules/@popmatch')]).toEqual([
    ['@popmatch'],
    ['graph-core', 'stable'],
  ]);
  const source = `
    import { buildInstance, type Matching, namedPairs, preferencesFromObject } from '@popmatch/graph-core';
    import { galeShapley } from '@popmatch/stable';
    const instance = buildInstance(preferencesFromObject({ groups: { a: { Ann: ['X'] }, b: { X: ['Ann'] } } }));
    const matching: Matching = galeShapley(instance);
    // @ts-expect-error The types are real, not any.
    void (() => galeShapley('text'));
    console.log(namedPairs(instance, matching).join());`;
  expect(typeCheckAndRun(project, source)).toBe('Ann,X');
});

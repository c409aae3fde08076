import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, it } from 'vitest';
import { layersRule } from '../layers.js';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: typescript.parser },
  plugins: { popmatch: { rules: { layers: layersRule } } },
  rules: { 'popmatch/layers': 'error' },
};
const complaints = (file, code) =>
  new Linter().verify(code, config, `${process.cwd()}/${file}`).map(({ message }) => message);

it.each([
  ['packages/stable/src/a.ts', "import '@popmatch/popular';", /arrows point down/],
  ['packages/stable/src/a.ts', "await import('popmatch');", /arrows point down/],
  ['packages/formats/src/a.ts', "export * from '@popmatch/stable';", /arrows point down/],
  ['packages/stable/src/a.ts', "import '../../popular/src/index.js';", /by its name/],
  ['packages/formats/src/a.ts', "import 'node:fs';", /runs in browsers/],
  [
    'packages/popular/src/verifier/a.ts',
    "import { ownerOf } from '@popmatch/graph-core';",
    /types only/,
  ],
  [
    'packages/popular/src/verifier/a.ts',
    "import { seatsOf } from '../check/seats.js';",
    /types only/,
  ],
  [
    'packages/popular/src/verifier/a.ts',
    "import { requireInstance, tiersOf } from '@popmatch/graph-core/internal/model';",
    /types only/,
  ],
  ['packages/new/src/a.ts', "import './b.js';", /has no layer/],
])('%s may not %s', (file, code, message) => {
  expect(complaints(file, code)).toEqual([expect.stringMatching(message)]);
});

it('lets a package import what it stands on', () => {
  expect(
    complaints('packages/search/src/a.ts', "import '@popmatch/graph-core'; import './b.js';"),
  ).toEqual([]);
  expect(complaints('apps/cli/src/a.ts', "import 'node:fs'; import 'popmatch';")).toEqual([]);
});

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, it, onTestFinished } from 'vitest';
import { cyclesRule } from '../cycles.js';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: typescript.parser },
  plugins: { popmatch: { rules: { cycles: cyclesRule } } },
  rules: { 'popmatch/cycles': 'error' },
};

it('finds a cycle through types and dynamic imports, and lets a shared import be', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'popmatch-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'b.ts'), "await import('./c.js');");
  writeFileSync(join(cwd, 'c.ts'), "import type { A } from './a.js';");
  const complaints = (file) =>
    new Linter({ cwd })
      .verify("import './b.js';", config, join(cwd, file))
      .map(({ message }) => message);
  expect(complaints('a.ts')).toEqual(['This import closes a cycle: b.ts → c.ts → a.ts.']);
  expect(complaints('d.ts')).toEqual([]);
});

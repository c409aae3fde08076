// The public API, as built. After a change that is meant, run `npm run api:update` and review the diff.
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { publicDeclarations } from './declarations.js';
import { PUBLISHED, ROOT, run } from './support.js';

it.each(PUBLISHED.filter(({ bin }) => !bin))(
  '$name has the declarations in api/',
  async ({ folder }) => {
    const shown = publicDeclarations(join(folder, 'dist/index.d.ts'), join(folder, 'dist'));
    // Every type in a public signature can be imported.
    expect(shown.match(/^\/\/ uses \S+$/gm)).toBeNull();
    await expect(shown).toMatchFileSnapshot(join(ROOT, 'api', `${basename(folder)}.txt`));
  },
);

it('the CLI has the commands and flags in api/', async () => {
  const help = (...args: string[]) => run(ROOT, 'node', 'apps/cli/dist/main.js', ...args);
  const commands = [...help('--help').matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  const flags = commands.map((name) =>
    [name, ...help(name, '--help-all').match(/^ {2}--[\w-]+( <[^>]+>)?/gm)].join('\n'),
  );
  await expect(`${flags.join('\n')}\n`).toMatchFileSnapshot(join(ROOT, 'api/cli.txt'));
});

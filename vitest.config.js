import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const inRepository = (path) => fileURLToPath(new URL(path, import.meta.url));
const tests = (suffix) => `{packages,apps,tooling}/*/test/**/*${suffix}.test.ts`;

/** Suites that need more than a clone: the shared data, Chromium, or the npm registry. */
const SPECIAL = ['data', 'browser', 'install'];

export default defineConfig({
  resolve: {
    alias: [
      { find: '@popmatch/testkit', replacement: inRepository('tooling/testkit/src/index.ts') },
      {
        find: /^@popmatch\/([^/]+)\/(internal.*|text)$/,
        replacement: inRepository('packages/$1/src/$2.ts'),
      },
      { find: 'popmatch/internal', replacement: inRepository('packages/popmatch/src/internal.ts') },
      { find: /^popmatch$/, replacement: inRepository('packages/popmatch/src/index.ts') },
      {
        find: /^@popmatch\/(?!ui$|project$)([^/]+)$/,
        replacement: inRepository('packages/$1/src/index.ts'),
      },
    ],
  },
  test: {
    chaiConfig: { truncateThreshold: 0 },
    // The default leaves one core idle, which halves the speed on two.
    maxWorkers: '100%',
    // No test mocks a module, so the files of one worker share what is loaded and compiled.
    isolate: false,
    testTimeout: 180_000,
    hookTimeout: 600_000,
    setupFiles: [inRepository('tooling/testkit/src/setup.ts')],
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: [tests('')],
          exclude: SPECIAL.map((name) => tests(`.${name}`)),
        },
      },
      ...SPECIAL.map((name) => ({ extends: true, test: { name, include: [tests(`.${name}`)] } })),
    ],
  },
});

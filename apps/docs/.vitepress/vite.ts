import { fileURLToPath } from 'node:url';
import type { Plugin, UserConfig } from 'vitepress';

const inPackages = (path: string): string =>
  fileURLToPath(new URL(`../../../packages/${path}`, import.meta.url));

/** The search names its worker by the built file, and aliases do not apply to such a URL. */
const highsWorkerFromSource = (): Plugin => ({
  name: 'highs-worker-from-source',
  enforce: 'pre',
  transform: (code, id) =>
    id.endsWith('/search/src/mip.ts')
      ? code.replaceAll('../dist/highs-worker.js', './highs-worker.ts')
      : null,
});

/** What the playground needs of Vite. */
export const vite: UserConfig['vite'] = {
  // From source, so that the site never runs a stale build.
  resolve: {
    alias: [
      { find: 'popmatch/internal', replacement: inPackages('popmatch/src/internal.ts') },
      { find: /^popmatch$/, replacement: inPackages('popmatch/src/index.ts') },
      { find: /^@popmatch\/(?!ui$)([^/]+)$/, replacement: inPackages('$1/src/index.ts') },
      { find: /^@popmatch\/([^/]+)\/(internal.*|text)$/, replacement: inPackages('$1/src/$2.ts') },
    ],
  },
  // Only a module worker can load the solvers and the xlsx reader on demand.
  worker: { format: 'es', plugins: () => [highsWorkerFromSource()] },
  plugins: [highsWorkerFromSource()],
  // The solvers find their .wasm files beside their own, so the dev server must not move them.
  optimizeDeps: { exclude: ['cadical-wasm', 'highs'] },
  build: { target: 'es2022' },
};

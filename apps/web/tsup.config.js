import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ROLES } from '@popmatch/formats/internal';
import { KINDS } from 'popmatch';
import { KIND_SPECS } from 'popmatch/internal';
import { licences } from '../../tooling/config/licences.js';
import { packageBuild } from '../../tooling/config/tsup.js';
import { writePage } from './page.js';

const require = createRequire(import.meta.url);
const bundled = licences();

/** The page may fetch nothing, so the SAT solver's WebAssembly travels inside the script. */
const withSolverInside = {
  name: 'with-solver-inside',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter: /cadical-wasm.dist.index\.js$/ }, ({ path }) => {
      const [source, call] = [readFileSync(path, 'utf8'), 'createCadicalModule({ ...options })'];
      if (!source.includes(call)) throw new Error('cadical-wasm no longer loads as it did.');
      const wasm = readFileSync(require.resolve('cadical-wasm/cadical.wasm')).toString('base64');
      const bytes = `Uint8Array.from(atob('${wasm}'), (unit) => unit.charCodeAt(0))`;
      const instantiate = `(imports, done) => void WebAssembly.instantiate(${bytes}, imports).then(({ instance }) => done(instance))`;
      const inline = `createCadicalModule({ ...options, instantiateWasm: ${instantiate} })`;
      return { contents: source.replace(call, () => inline) };
    });
  },
};

export default packageBuild(
  { page: 'src/main.ts', worker: 'src/worker/main.ts' },
  {
    platform: 'browser',
    format: 'iife',
    target: 'es2022',
    splitting: false,
    minify: true,
    tsconfig: '../../tooling/config/tsconfig.base.json',
    loader: { '.csv': 'text' },
    esbuildPlugins: [withSolverInside, bundled.plugin],
    define: {
      'import.meta.url': '"about:blank"',
      'process.env.NODE_ENV': '"production"',
      __KIND_LABELS__: JSON.stringify(
        Object.fromEntries(KINDS.map((kind) => [kind, KIND_SPECS[kind].label])),
      ),
      __ROLE_LABELS__: JSON.stringify(
        Object.fromEntries(Object.entries(ROLES).map(([role, { label }]) => [role, label])),
      ),
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    onSuccess: async () => writePage(bundled.text()),
  },
);

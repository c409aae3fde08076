import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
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

/** The same for HiGHS, whose WebAssembly is packed, as it is larger than all the rest. */
const withHighsInside = {
  name: 'with-highs-inside',
  setup(build) {
    build.onResolve({ filter: /^highs$/ }, ({ namespace, resolveDir }) =>
      namespace === 'packed' ? undefined : { path: resolveDir, namespace: 'packed' },
    );
    build.onLoad({ filter: /./, namespace: 'packed' }, ({ path: resolveDir }) => {
      const wasm = readFileSync(createRequire(`${resolveDir}/`).resolve('highs/runtime'));
      const contents = `import load from 'highs';
        export default async () => {
          const packed = Uint8Array.from(atob('${gzipSync(wasm).toString('base64')}'), (unit) => unit.charCodeAt(0));
          const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
          const compiled = await WebAssembly.compile(await new Response(stream).arrayBuffer());
          return load({ instantiateWasm: (imports, done) => WebAssembly.instantiate(compiled, imports).then(done) });
        };`;
      return { contents, resolveDir };
    });
  },
};

export default packageBuild(
  {
    page: 'src/main.ts',
    worker: 'src/worker.ts',
    highs: '../../packages/search/dist/highs-worker.js',
  },
  {
    platform: 'browser',
    format: 'iife',
    target: 'es2022',
    splitting: false,
    minify: true,
    tsconfig: '../../tooling/config/tsconfig.base.json',
    loader: { '.csv': 'text' },
    esbuildPlugins: [withSolverInside, withHighsInside, bundled.plugin],
    define: {
      'import.meta.url': '"file:///"',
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

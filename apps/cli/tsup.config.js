import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { licences } from '../../tooling/config/licences.js';
import { packageBuild } from '../../tooling/config/tsup.js';

/** Commander needs child_process only for external subcommands, and loading it takes 8 ms. */
const withoutChildProcess = {
  name: 'without-child-process',
  setup(build) {
    build.onLoad({ filter: /commander.lib.command\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("require('node:child_process')", '{}'),
    }));
  },
};

const bundled = licences();

const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * Wraps the bundle in the function that `src/launch/load.ts` calls. A script with saved bytecode cannot
 * import by itself, so the launcher lends it a function for that. The launcher reads a byte as a
 * character, so what esbuild leaves beyond ASCII, in regular expressions, is escaped here.
 */
const asFunction = {
  name: 'as-function',
  renderChunk(code, { path }) {
    if (!path.endsWith('cli.js')) return undefined;
    const body = code
      .replace(/\bimport\("/g, 'importLazily("')
      .replace(/[\u0080-\uffff]/g, escaped);
    const notice = `/*!\n${bundled.text().replaceAll('*/', '* /')}\n*/`;
    return {
      code: `(function (module, require, importLazily, performance) {${body}\n})\n${notice}\n`,
    };
  },
};

// The devDependencies go into one CommonJS file, which loads in half the time of ES modules. The
// dependencies stay outside, and load only when a run needs them.
export default packageBuild(
  { main: 'src/main.ts', cli: 'src/cli.ts', 'save-bytecode': 'src/launch/save-bytecode.ts' },
  {
    platform: 'node',
    format: 'cjs',
    splitting: false,
    // Every run imports this verifier, and leaving it outside would load Node's module system for it.
    noExternal: ['@popmatch/search/internal'],
    minifyWhitespace: true,
    esbuildPlugins: [withoutChildProcess, bundled.plugin],
    plugins: [asFunction],
    onSuccess() {
      execFileSync(process.execPath, ['dist/save-bytecode.js'], { stdio: 'pipe' });
      rmSync('dist/save-bytecode.js');
      copyFileSync('../web/dist/popmatch.html', 'dist/popmatch.html');
    },
  },
);

// Start-up is most of a small run, and compiling is most of start-up. So the build saves V8's
// bytecode for the bundle, and this loads the bundle with it. Node 20 has no compile cache of its own.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as Cli from '../cli.js';

/**
 * The file of bytecode for a command line. The readers of tables add much to it, so only a run that
 * names a table loads theirs. Bytecode fits one build of Node. Any other finds no file, and what is not
 * loaded is compiled as usual.
 */
export function bytecodeFor(args: readonly string[]): string {
  const hasTable = args.some(
    (arg, at) => /\.(csv|tsv|xlsx)$/i.test(arg) && args[at - 1] !== '--out',
  );
  const build = `${process.version}-${process.platform}-${process.arch}`;
  return join(__dirname, `cli-${build}${hasTable ? '-tables' : ''}.bin`);
}

/** All that the bundle needs of `performance`, whose first use would load a dozen of Node's modules. */
const CLOCK = { now: (): number => 1000 * process.uptime() };

/** The build wraps `cli.js` in this function. */
type Bundle = (
  module: { exports?: typeof Cli },
  load: NodeJS.Require,
  importLazily: (name: string) => unknown,
  performance: typeof CLOCK,
) => void;

export function loadCli(args: readonly string[]): { cli: typeof Cli; script: Script } {
  const filename = join(__dirname, 'cli.js');
  const source = readFileSync(filename, 'latin1');
  const bytecode = bytecodeFor(args);
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(source, { filename, cachedData });
  const bundle: Parameters<Bundle>[0] = {};
  (script.runInThisContext() as Bundle)(bundle, require, (name) => import(name), CLOCK);
  return { cli: bundle.exports as typeof Cli, script };
}

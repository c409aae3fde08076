// A build step. V8 compiles a function when it first runs, so the main job runs before the saving.
// Every run pays for loading what is saved, so another process makes the inputs.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bytecodeFor, loadCli } from './load.js';

const GENERATE = 'generate sparse --list-length 2 --seed 1'.split(' ');

/** By file: its format. Bytecode only accumulates, so the table comes last. */
const INPUTS = { 'market.json': 'json', 'market.txt': 'graphmatching', 'market.csv': 'csv' };

async function saveBytecode(folder: string): Promise<void> {
  const { cli, script } = loadCli([]);
  const [main, output] = [join(__dirname, 'main.js'), join(folder, 'result.csv')];
  for (const [name, format] of Object.entries(INPUTS)) {
    const input = join(folder, name);
    execFileSync(process.execPath, [main, ...GENERATE, '--to', format, '--out', input]);
    for (const flags of [[], ['--json'], ['--out', output]])
      await cli.run(['solve', input, ...flags]);
    writeFileSync(bytecodeFor([input]), script.createCachedData());
  }
}

const folder = mkdtempSync(join(tmpdir(), 'popmatch-build-'));
void saveBytecode(folder).finally(() => rmSync(folder, { recursive: true }));

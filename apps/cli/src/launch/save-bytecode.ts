// A build step. V8 compiles a function when it first runs, so the main job runs before the saving.
// Every run pays for loading what is saved, so another process makes the inputs.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BYTECODE, loadCli } from './load.js';

const GENERATE = 'generate sparse --list-length 2 --seed 1'.split(' ');

async function saveBytecode(folder: string): Promise<void> {
  const { cli, script } = loadCli();
  const [input, output] = [join(folder, 'market'), join(folder, 'result.csv')];
  for (const format of ['json', 'csv', 'graphmatching']) {
    const main = join(__dirname, 'main.js');
    execFileSync(process.execPath, [main, ...GENERATE, '--to', format, '--out', input]);
    for (const flags of [[], ['--json'], ['--out', output]])
      await cli.run(['solve', input, ...flags]);
  }
  writeFileSync(BYTECODE, script.createCachedData());
}

const folder = mkdtempSync(join(tmpdir(), 'popmatch-build-'));
void saveBytecode(folder).finally(() => rmSync(folder, { recursive: true }));

import { readFileSync } from 'node:fs';
import { printable } from '@popmatch/graph-core/text';
import type { Command } from 'commander';
import { writeOutput } from '../io/output.js';
import { standard } from '../io/streams.js';

const HELP = `
The app is one file that needs no network and no install, so it can be sent to a colleague.

Examples:
  popmatch app
  popmatch app --out popmatch.html`;

/** The build puts the app beside the bundle. */
const PAGE = './popmatch.html';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

/** Whether the system took the file. Without a desktop there is nothing to take it. */
async function open(path: string): Promise<boolean> {
  const opener = OPENERS[process.platform];
  if (!opener && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return false;
  const { spawn } = await import('node:child_process');
  const child = spawn(opener ?? 'xdg-open', [path], { detached: true, stdio: 'ignore' });
  child.unref();
  return new Promise((resolve) =>
    child.on('spawn', () => resolve(true)).on('error', () => resolve(false)),
  );
}

async function run({ out }: { out?: string }): Promise<void> {
  const page = require.resolve(PAGE);
  if (out !== undefined) await writeOutput(out, readFileSync(page));
  const said =
    out === undefined ? ((await open(page)) ? 'Opened' : 'Open this file in a browser:') : 'Wrote';
  standard(out === undefined ? 'stdout' : 'stderr').write(`${said} ${printable(out ?? page)}\n`);
}

export function addApp(program: Command): void {
  program
    .command('app')
    .summary('open the app for coordinators')
    .description('Opens the app in a browser: from a form export to letters, with no terminal.')
    .option('--out <file>', 'write the app to a file instead')
    .addHelpText('after', HELP)
    .action(run);
}

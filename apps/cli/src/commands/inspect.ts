import { inspect } from '@popmatch/formats';
import type { Command } from 'commander';
import { Exit } from '../exit.js';
import { wholeNumber } from '../flags.js';
import { addReadingOptions, loadFiles, type ReadingFlags } from '../io/reading.js';
import { addOutputOptions, emit, type OutputFlags } from '../output.js';
import { inspectionText } from '../text/inspection.js';

interface InspectFlags extends ReadingFlags, OutputFlags {
  readonly sampleSize: number;
}

const HELP = `
The exit code is 0 if the input can be solved as it is, and 2 if it has errors.

Examples:
  popmatch inspect mentors.csv
  popmatch inspect pupils.csv --capacities clubs.csv --json`;

async function run(inputs: string[], flags: InspectFlags): Promise<void> {
  const inspection = await inspect(...(await loadFiles(inputs, flags)));
  await emit(flags, { json: () => inspection, txt: () => inspectionText(inspection) });
  process.exitCode = inspection.isReady ? Exit.yes : Exit.badInput;
}

export function addInspect(program: Command): void {
  const command = program
    .command('inspect')
    .summary('show how the input is read, and all of its problems')
    .description(
      'Shows what was read from where, the counts, some lists, the demand for each place, and all problems. It solves nothing.',
    )
    .argument('<inputs...>', 'one file, one file per side, or - for standard input')
    .option('--sample-size <n>', 'how many lists of each group to show', wholeNumber, 5)
    .addHelpText('after', HELP)
    .action(run);
  addReadingOptions(addOutputOptions(command));
}

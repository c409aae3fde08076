import { inspect, type Inspection, readPreferences } from '@popmatch/formats';
import { InputError } from '@popmatch/graph-core';
import { eventOptionsIn } from 'popmatch/internal';
import type { Command } from 'commander';
import { Exit } from '../exit.js';
import { wholeNumber } from '../flags.js';
import { addInputOptions, buildFrom, type InputFlags } from '../io/input.js';
import { writeOutput } from '../io/output.js';
import { loadFiles } from '../io/reading.js';
import { tell } from '../io/tell.js';
import { addOutputOptions, emit, type OutputFlags } from '../output.js';
import { inspectionText } from '../text/inspection.js';

interface InspectFlags extends InputFlags, OutputFlags {
  readonly sampleSize: number;
}

const HELP = `
The exit code is 0 if the input can be solved as it is, and 2 if it has errors.

A JSON file with "reading" in its name gets the reading alone, with nobody's data. Any other gets all
that was found, with the reading inside. --reading takes both.

Examples:
  popmatch inspect mentors.csv
  popmatch inspect pupils.csv --capacities clubs.csv --json
  popmatch inspect pupils.csv clubs.csv --column Class=trait --out reading.json`;

/** Adds what the flags for rules and ties would meet in `solve`. */
async function inspectWithRules(inputs: string[], flags: InspectFlags): Promise<Inspection> {
  const [sources, options] = await loadFiles(inputs, flags);
  const inspection = await inspect(sources, { ...options, sampleSize: flags.sampleSize });
  const { pin, pins, exclude, withdraw, unlistedLast, ties } = flags;
  const hasTeams = inspection.tables.some(({ columns }) =>
    columns.some(({ role }) => ['friend', 'team', 'avoid'].includes(role)),
  );
  if (
    !inspection.isReady ||
    !(
      hasTeams ||
      (eventOptionsIn(flags) ?? pin ?? pins ?? exclude ?? withdraw ?? unlistedLast ?? ties)
    )
  )
    return inspection;
  try {
    const { preferences } = await readPreferences(sources, options);
    await buildFrom(preferences, { ties: ties ?? 'adaptive' }, sources, flags);
    return inspection;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const errors = error.problems.map((problem) => ({
      ...problem,
      level: 'error' as const,
      fixes: [],
    }));
    return { ...inspection, isReady: false, findings: [...errors, ...inspection.findings] };
  }
}

async function run(inputs: string[], flags: InspectFlags): Promise<void> {
  const inspection = await inspectWithRules(inputs, flags);
  const { reading } = inspection;
  const isReading = /reading[^\\/]*\.json$/i.test(flags.out ?? '');
  const forms = { json: () => inspection, txt: () => inspectionText(inspection) };
  await emit(isReading ? { json: flags.json } : flags, forms);
  if (isReading && reading) await writeOutput(flags.out, [`${JSON.stringify(reading, null, 2)}\n`]);
  const saved = reading
    ? 'Saved the reading as'
    : 'No table has a settled reading, so nothing was saved as';
  if (isReading) tell('note', [`${saved} ${flags.out}.`]);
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
  addInputOptions(addOutputOptions(command));
}

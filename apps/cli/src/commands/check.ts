import { readMatching } from '@popmatch/formats';
import { judgeBySearch } from 'popmatch/internal';
import type { Command } from 'commander';
import { Exit } from '../exit.js';
import { nonNegativeNumber } from '../flags.js';
import { addInputOptions, type InputFlags, loadInstance } from '../io/input.js';
import { loadSource } from '../io/source.js';
import { runInterruptibly } from '../long-run.js';
import { addOutputOptions, emit, namedFor, type OutputFlags } from '../output.js';
import { pictureOf } from '../pictures.js';
import { readingOfMatching } from '../saved.js';
import { checkText } from '../text/check.js';

interface CheckFlags extends InputFlags, OutputFlags {
  readonly matching: string;
  readonly margin?: boolean;
  readonly timeLimit?: number;
}

const HELP = `
The exit code is 0 if the matching is popular, and 1 if it is not.

Examples:
  popmatch check mentors.csv --matching plan.csv
  popmatch check rooms.json --matching rooms-result.json --margin
  popmatch check rooms.json --matching plan.csv --out rival.svg`;

async function run(inputs: string[], flags: CheckFlags): Promise<void> {
  const source = await loadSource(flags.matching);
  const instance = await loadInstance(inputs, flags, readingOfMatching(source));
  const matching = await readMatching(source, instance);
  const shown = namedFor(flags, instance);
  const { result, proof } = await runInterruptibly((budget) =>
    judgeBySearch(shown, matching, flags.margin, { ...budget, timeLimit: flags.timeLimit }),
  );
  await emit(flags, {
    json: () => result,
    txt: () => checkText(shown, result),
    other: () => pictureOf(instance, matching, proof),
  });
  process.exitCode = result.popular ? Exit.yes : result.rival ? Exit.no : Exit.unknown;
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .summary('is a matching stable, popular, dominant, and why')
    .description(
      'Decides whether a matching is stable, popular, dominant and strongly dominant, and says why.',
    )
    .argument('<inputs...>', 'one file, one file per side, or - for standard input')
    .requiredOption('--matching <file>', 'JSON with pairs, or a table of two columns')
    .option('--margin', 'find the strongest rival, and not just one that wins')
    .option(
      '--time-limit <seconds>',
      'in an event: then stop the search for a rival',
      nonNegativeNumber,
    )
    .addHelpText('after', HELP)
    .action(run);
  addInputOptions(addOutputOptions(command, ['svg']));
}

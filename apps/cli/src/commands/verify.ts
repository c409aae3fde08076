import type { Command } from 'commander';
import { type Verification, verify } from 'popmatch';
import { nameList, tieNote } from '@popmatch/graph-core/internal';
import { rulesNote } from 'popmatch/internal';
import { Exit } from '../exit.js';
import { addInputOptions, type InputFlags } from '../io/input.js';
import { addOutputOptions, emit, type OutputFlags } from '../output.js';
import { loadSavedRun, RESULT_FLAG } from '../saved-run.js';
import { inFile } from '../saved.js';
import { paragraphs } from '../text/layout.js';

const HELP = `
The exit code is 0 if the proof holds, 1 if it does not, and 3 if the result has no proof to check.
The input is read as the result says, with its ties, pins, exclusions and withdrawals.

Examples:
  popmatch solve mentors.csv --out result.json
  popmatch verify mentors.csv --result result.json
  popmatch verify project.popmatch.json`;

const EXIT_OF = { holds: Exit.yes, fails: Exit.no, 'no-proof': Exit.unknown };

function lines({ status, reason = '', proved, unproved, unchecked }: Verification): string[] {
  const headlines = {
    holds: 'The proof holds.',
    fails: `The proof does not hold. ${reason}`,
    'no-proof': 'This result has no proof to check.',
  };
  const indented = (sentences: string[]): string[] => sentences.map((sentence) => `  ${sentence}`);
  const rest =
    unproved.length > 0
      ? ['No short proof exists, so this rests on the method that the result names:']
      : [];
  const skipped =
    unchecked.length > 0 ? [`Fields that were not checked: ${nameList(unchecked)}.`] : [];
  return [headlines[status], ...indented(proved), ...rest, ...indented(unproved), ...skipped];
}

async function run(
  inputs: string[],
  flags: InputFlags & OutputFlags & { result?: string },
): Promise<void> {
  const { instance, result, source } = await loadSavedRun(inputs, flags);
  const verification = inFile(source, () => verify(instance, result));
  await emit(flags, {
    json: () => verification,
    txt: () =>
      paragraphs(lines(verification), [
        ...rulesNote(instance),
        ...tieNote(instance.tieBreak, 'this is said'),
      ]),
  });
  process.exitCode = EXIT_OF[verification.status];
}

export function addVerify(program: Command): void {
  const command = program
    .command('verify')
    .summary("check a saved result's proof")
    .description('Runs the verifier alone on a result that solve or check saved as JSON.')
    .argument('<inputs...>', 'one file, one file per side, or - for standard input')
    .option(...RESULT_FLAG)
    .addHelpText('after', HELP)
    .action(run);
  addInputOptions(addOutputOptions(command));
}

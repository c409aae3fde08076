import type { Source } from '@popmatch/formats';
import { readJson } from '@popmatch/formats/internal';
import { InputError, type Instance } from '@popmatch/graph-core';
import { located, tieNote } from '@popmatch/graph-core/internal/messages';
import { nameList } from '@popmatch/graph-core/text';
import { exportProof, type Verification, verify } from 'popmatch';
import { rulesNote } from 'popmatch/internal';
import type { Command } from 'commander';
import { Exit } from '../exit.js';
import { addInputOptions, type InputFlags } from '../io/input.js';
import { projectWork } from '../io/project.js';
import { loadSource } from '../io/source.js';
import { addOutputOptions, emit, type OutputFlags } from '../output.js';
import { checkOutputPaths, writeLines } from '../proof-file.js';
import { inFile } from '../saved.js';
import { loadSavedRun, RESULT_FLAG } from '../saved-run.js';
import { paragraphs } from '../text/layout.js';

const HELP = `
The exit code is 0 if the proof holds, 1 if it does not, and 3 if the result has no proof to check.
The input is read as the result says, with its ties, pins, exclusions and withdrawals.

Examples:
  popmatch solve mentors.csv --out result.json
  popmatch verify mentors.csv --result result.json
  popmatch verify project.popmatch.json
  popmatch solve rooms.csv --out result.json --proof proof.json
  popmatch verify rooms.csv --result result.json --proof proof.json`;

interface Flags extends InputFlags, OutputFlags {
  readonly result?: string;
  readonly proof?: string;
  readonly dimacs?: string;
  readonly drat?: string;
}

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

/** An error about the proof names the proof's file, and any other that of the result. */
function inEitherFile<Value>(result: Source, proof: Source | undefined, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    const isOfProof = error instanceof InputError && /^proof\b/.test(error.place.path ?? '');
    throw located(error, { file: ((isOfProof && proof) || result).name });
  }
}

async function run(inputs: string[], flags: Flags): Promise<void> {
  const { dimacs, drat } = flags;
  const proofSource = flags.proof === undefined ? undefined : await loadSource(flags.proof);
  const proof = proofSource && readJson(proofSource);
  const saved = await loadSavedRun(inputs, flags);
  const { result, source } = saved;
  checkOutputPaths([flags.out, dimacs, drat], inputs);
  const verified = async (): Promise<() => { instance: Instance; verification: Verification }> => {
    if ('instance' in saved)
      return () => ({ ...saved, verification: verify(saved.instance, result, { proof }) });
    const { verifyProject } = await projectWork();
    return () => verifyProject(saved.project, { proof });
  };
  const { instance, verification } = inEitherFile(source, proofSource, await verified());
  if ((dimacs ?? drat) !== undefined && verification.status !== 'fails') {
    const standard = inFile(source, () => exportProof(instance, result, { proof }));
    if (dimacs !== undefined) await writeLines(dimacs, standard.dimacs);
    if (drat !== undefined) await writeLines(drat, standard.drat);
  }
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
    .option('--proof <file>', 'the proof that solve --proof wrote for it')
    .option('--dimacs <file>', "write the proof's formula, for an outside checker")
    .option('--drat <file>', "write the proof's refutation of that formula")
    .addHelpText('after', HELP)
    .action(run);
  addInputOptions(addOutputOptions(command));
}

import { type Container, writeAssignment } from '@popmatch/formats';
import type { Command } from 'commander';
import {
  KINDS,
  solveInstance,
  summarize,
  type Summary,
  toResult,
  type Words,
  wordsOf,
} from 'popmatch';
import { KIND_SPECS } from 'popmatch/internal';
import { EXIT_OF_STATUS } from '../exit.js';
import { addInputOptions, type InputFlags, loadInstance, tell } from '../io/input.js';
import { runInterruptibly } from '../long-run.js';
import { addOutputOptions, emit, type OutputFlags } from '../output.js';
import { pictureOf, reportOf } from '../pictures.js';
import {
  addConstraintOptions,
  addKindOption,
  addMethodOptions,
  addObjectiveOptions,
  constrain,
  listOptionsOf,
  type ObjectiveFlags,
  type QuestionFlags,
} from '../question-flags.js';
import { assignmentLines } from '../text/assignment.js';
import { wordsText } from '../text/layout.js';

interface SolveFlags extends InputFlags, OutputFlags, QuestionFlags, ObjectiveFlags {
  readonly proposers?: string;
}

const HELP = `
Kinds:
${KINDS.map((kind) => `  ${kind.padEnd(18)} ${KIND_SPECS[kind].meaning}`).join('\n')}

Examples:
  popmatch solve mentors.csv
  popmatch solve mentors.csv --kind stable --out stable.xlsx
  popmatch solve students.csv labs.csv --from scores --capacities seats.csv --ties order
  popmatch solve market.json --minimize cost --forbid-pair "Ann,Lab X" --time-limit 60 --json`;

async function solve(inputs: string[], flags: SolveFlags): Promise<void> {
  const { minimize, maximize, proposers } = flags;
  const instance = constrain(await loadInstance(inputs, flags), flags);
  if ((minimize ?? maximize) === 'cost' && !instance.costs) {
    tell('warning', [
      'The input has no costs, so every pair costs 0. Give them with --costs FILE.',
    ]);
  }
  const options = { ...(await listOptionsOf(instance, flags)), minimize, maximize, proposers };
  const answer = await runInterruptibly((budget) =>
    solveInstance(instance, { ...options, ...budget }),
  );
  const { matching } = answer;
  let summarized: Summary | null | undefined;
  const summary = (): Summary | null => (summarized ??= summarize(instance, answer));
  const words = (): Words => wordsOf(instance, answer, summary());
  await emit(flags, {
    json: () => toResult(instance, answer),
    txt: async (isBrief) =>
      wordsText(words(), matching && !isBrief ? await assignmentLines(instance, matching) : []),
    other: async (extension) => {
      if (!matching) return null;
      if (extension === 'svg') return pictureOf(instance, matching, answer.proof);
      if (extension === 'html') return reportOf(instance, answer, summary(), words());
      return writeAssignment(instance, matching, extension as Container);
    },
  });
  process.exitCode = EXIT_OF_STATUS[answer.status];
}

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .summary('find a matching, with its proof')
    .description(
      'Finds a matching and verifies its proof. By default a market gets its largest popular matching.',
    )
    .argument('<inputs...>', 'one file, one file per side, or - for standard input')
    .addHelpText('after', HELP)
    .action(solve);
  addObjectiveOptions(addKindOption(command)).option(
    '--proposers <group>',
    'the group that proposes (default: the first)',
  );
  addMethodOptions(addConstraintOptions(command));
  addInputOptions(addOutputOptions(command, ['csv', 'tsv', 'xlsx', 'html', 'svg']));
}

import type { Container } from '@popmatch/formats';
import { writeRows } from '@popmatch/formats/internal';
import type { Instance } from '@popmatch/graph-core';
import { counted } from '@popmatch/graph-core/text';
import type { Answer, Explanation } from 'popmatch';
import { answerBehind, explainer, letterRows } from 'popmatch/internal';
import type { Command } from 'commander';
import { AgentFlags } from '../agent-flags.js';
import { addInputOptions, type InputFlags } from '../io/input.js';
import { projectWork } from '../io/project.js';
import { tell } from '../io/tell.js';
import { addOutputOptions, emit, type OutputFlags } from '../output.js';
import { inFile } from '../saved.js';
import { loadSavedRun, RESULT_FLAG, type SavedRun } from '../saved-run.js';
import { paragraphs } from '../text/layout.js';

interface ExplainFlags extends InputFlags, OutputFlags {
  readonly result?: string;
  readonly agent?: string;
}

const HELP = `
Examples:
  popmatch solve mentors.csv --out result.json
  popmatch explain mentors.csv --result result.json --agent Ana
  popmatch explain mentors.csv --result result.json --out letters.xlsx`;

const ONLY_A_SAMPLE =
  'This draw had no seed, so it is only a sample. Make the real one with solve --lottery --seed N before you send anything.';

interface Letters {
  readonly letters: Explanation[];
  readonly rows: () => string[][];
}

/** The letter for the agent that `name` names, or else those for the whole first group. */
async function lettersOf(saved: SavedRun, name: string | undefined): Promise<Letters> {
  const explained = ([instance, answer]: [Instance, Answer]): Explanation[] => {
    if (answer.proof.lottery && answer.seed === undefined) tell('warning', [ONLY_A_SAMPLE]);
    const everyone = [...Array(instance.groups[0].end).keys()];
    const agents =
      name === undefined ? everyone : [new AgentFlags(instance).agent('--agent', name)];
    return agents.map(inFile(saved.source, () => explainer(instance, answer)));
  };
  if ('instance' in saved) {
    const settled = inFile(saved.source, () => answerBehind(saved.instance, saved.result, {}));
    const letters = explained(settled);
    return { letters, rows: () => letterRows(settled[0], letters) };
  }
  const { letterTable, settle } = await projectWork();
  const settled = inFile(saved.source, () => settle(saved.project));
  const letters = explained(settled);
  return { letters, rows: () => letterTable(saved.project, settled[0], letters) };
}

async function run(inputs: string[], flags: ExplainFlags): Promise<void> {
  const { letters, rows } = await lettersOf(await loadSavedRun(inputs, flags), flags.agent);
  const isOne = flags.agent !== undefined;
  const texts = (): string[] =>
    rows()
      .slice(1)
      .map(([name], at) => paragraphs([`${name}: ${letters[at].outcome}`], letters[at].lines));
  await emit(flags, {
    json: () => (isOne ? letters[0] : { version: 1, letters }),
    txt: (isBrief) =>
      isBrief && !isOne ? `${counted(letters.length, 'letter')}.\n` : texts().join('\n'),
    other: (extension) => writeRows([['letters', rows()]], extension as Container),
  });
}

export function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .summary('why each person missed a better choice, as letters')
    .description(
      'Tells people why they missed each better choice, in sentences that name nobody who competed with them. Without --agent it writes a letter for everyone, and --out makes a table for a mail merge.',
    )
    .argument('<inputs...>', 'one file, one file per side, or - for standard input')
    .option(...RESULT_FLAG)
    .option('--agent <name>', 'only this one; write group:name if both groups have the name')
    .addHelpText('after', HELP)
    .action(run);
  addInputOptions(addOutputOptions(command, ['csv', 'tsv', 'xlsx']));
}

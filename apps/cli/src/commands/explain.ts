import type { Container } from '@popmatch/formats';
import { writeRows } from '@popmatch/formats/internal';
import { groupOf, type Instance } from '@popmatch/graph-core';
import { counted } from '@popmatch/graph-core/text';
import type { Command } from 'commander';
import { explain, explainAll, type Explanation } from 'popmatch';
import { letterRows, settle } from 'popmatch/internal';
import { AgentFlags } from '../agent-flags.js';
import { addInputOptions, type InputFlags } from '../io/input.js';
import { addOutputOptions, emit, type OutputFlags } from '../output.js';
import { loadSavedRun, RESULT_FLAG, type SavedRun } from '../saved-run.js';
import { inFile } from '../saved.js';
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

/** The letter for the agent that `name` names, or else those for the whole first group. */
function explanationsOf(saved: SavedRun, name: string | undefined): [Instance, Explanation[]] {
  const { source, result } = saved;
  const settled = 'planned' in saved ? inFile(source, () => settle(saved.planned, result)) : saved;
  const instance = 'open' in settled ? settled.open : settled.instance;
  const at = name === undefined ? undefined : new AgentFlags(instance).agent('--agent', name);
  const letters = (): Explanation[] => {
    if ('open' in settled)
      return at === undefined
        ? Array.from({ length: instance.groups[0].end }, (_, agent) => settled.explain(agent))
        : [settled.explain(at)];
    if (at === undefined) return explainAll(instance, result);
    const agent = { name: instance.nameOf(at), group: groupOf(instance, at).name };
    return [explain(instance, result, { agent })];
  };
  return [instance, inFile(source, letters)];
}

async function run(inputs: string[], flags: ExplainFlags): Promise<void> {
  const [instance, letters] = explanationsOf(await loadSavedRun(inputs, flags), flags.agent);
  const isOne = flags.agent !== undefined;
  const rows = (): string[][] => letterRows(instance, letters);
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

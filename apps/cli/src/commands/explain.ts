import { groupOf } from '@popmatch/graph-core';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import type { Command } from 'commander';
import { explain, type Explanation } from 'popmatch';
import { AgentFlags } from '../agent-flags.js';
import { addInputOptions, type InputFlags } from '../io/input.js';
import { addOutputOptions, emit, type OutputFlags } from '../output.js';
import { loadSavedRun, RESULT_FLAG } from '../saved-run.js';
import { inFile } from '../saved.js';
import { paragraphs } from '../text/layout.js';

interface ExplainFlags extends InputFlags, OutputFlags {
  readonly result?: string;
  readonly agent: string;
}

const HELP = `
Example:
  popmatch solve mentors.csv --out result.json
  popmatch explain mentors.csv --result result.json --agent Ana`;

function letter(name: string, { outcome, lines }: Explanation): string {
  return paragraphs([`${name}: ${outcome}`], lines);
}

async function run(inputs: string[], flags: ExplainFlags): Promise<void> {
  const { instance, result, source } = await loadSavedRun(inputs, flags);
  const at = new AgentFlags(instance).agent('--agent', flags.agent);
  const agent = { name: instance.nameOf(at), group: groupOf(instance, at).name };
  const explanation = inFile(source, () => explain(instance, result, { agent }));
  await emit(flags, {
    json: () => explanation,
    txt: () => letter(forPeople(instance).nameOf(at), explanation),
  });
}

export function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .summary('why one agent missed each better choice')
    .description(
      'Tells one agent why it missed each better choice, in sentences that name nobody who competed with it.',
    )
    .argument('<inputs...>', 'one file, one file per side, or - for standard input')
    .option(...RESULT_FLAG)
    .requiredOption('--agent <name>', 'write group:name if both groups have the name')
    .addHelpText('after', HELP)
    .action(run);
  addInputOptions(addOutputOptions(command));
}

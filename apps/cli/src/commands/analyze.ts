import { readMatching } from '@popmatch/formats';
import { groupOf } from '@popmatch/graph-core';
import type { Command } from 'commander';
import { analyze } from 'popmatch';
import { AgentFlags } from '../agent-flags.js';
import { EXIT_OF_STATUS } from '../exit.js';
import { nonNegativeNumber } from '../flags.js';
import { addInputOptions, type InputFlags, loadInstance, loadSource } from '../io/input.js';
import { runInterruptibly } from '../long-run.js';
import { addOutputOptions, emit, namedFor, type OutputFlags } from '../output.js';
import { readingOfMatching } from '../saved.js';
import { analysisText } from '../text/analysis.js';

interface AnalyzeFlags extends InputFlags, OutputFlags {
  readonly agent?: string;
  readonly matching?: string;
  readonly timeLimit?: number;
}

const HELP = `
Examples:
  popmatch analyze mentors.csv
  popmatch analyze mentors.csv --agent Emi`;

async function run(inputs: string[], flags: AnalyzeFlags): Promise<void> {
  const source = flags.matching === undefined ? undefined : await loadSource(flags.matching);
  const instance = await loadInstance(inputs, flags, source && readingOfMatching(source));
  const agent =
    flags.agent === undefined ? undefined : new AgentFlags(instance).agent('--agent', flags.agent);
  const shown = namedFor(flags, instance);
  const options = {
    agent:
      agent === undefined
        ? undefined
        : { name: shown.nameOf(agent), group: groupOf(instance, agent).name },
    matching: source && (await readMatching(source, instance)),
    timeLimit: flags.timeLimit,
  };
  const analysis = await runInterruptibly((budget) => analyze(shown, { ...options, ...budget }));
  await emit(flags, { json: () => analysis, txt: () => analysisText(instance, analysis) });
  process.exitCode = EXIT_OF_STATUS[analysis.status];
}

export function addAnalyze(program: Command): void {
  const command = program
    .command('analyze')
    .summary('sizes, popular pairs, components and width')
    .description(
      'Describes all the popular matchings at once: their sizes, pairs and components, and a width bound.',
    )
    .argument('<inputs...>', 'one file, one file per side, or - for standard input')
    .option(
      '--agent <name>',
      'whom this agent can get; write group:name if both groups have the name',
    )
    .option(
      '--matching <file>',
      "show each component's zero or unit state under this popular matching",
    )
    .option(
      '--time-limit <seconds>',
      'then stop, with what was found (default: 10 for roommates)',
      nonNegativeNumber,
    )
    .addHelpText('after', HELP)
    .action(run);
  addInputOptions(addOutputOptions(command));
}

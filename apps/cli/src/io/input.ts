import {
  INPUT_FORMATS,
  type InputFormat,
  type ReadOptions,
  readPreferences,
  type Source,
} from '@popmatch/formats';
import {
  type Advice,
  buildInstance,
  InputError,
  type Instance,
  type Preferences,
  type TieBreak,
} from '@popmatch/graph-core';
import { located } from '@popmatch/graph-core/internal';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { wholeNumber } from '../flags.js';
import { withFlags } from '../text/advice.js';
import { loadSource } from './source.js';
import { standard } from './streams.js';

export { loadSource };

export interface InputFlags extends Omit<ReadOptions, 'capacities' | 'costs'> {
  readonly capacities?: string;
  readonly costs?: string;
  readonly ties?: 'order' | 'random';
  readonly seed?: number;
}

/** Items between commas, of which those in double quotes may hold commas. The flag may be repeated. */
function commaList(text: string, earlier: string[] = []): string[] {
  const items = text.match(/\s*"[^"]*"|[^,]+/g) ?? [];
  return [...earlier, ...items.map((item) => item.trim().replace(/^"(.*)"$/, '$1'))];
}

function formatList(text: string): InputFormat[] {
  return commaList(text.toLowerCase()).map((name) => {
    const format = INPUT_FORMATS.find((known) => known === name);
    if (format) return format;
    throw new InvalidArgumentError(
      `The formats are ${INPUT_FORMATS.join(', ')}. CSV, TSV and xlsx are told apart by their content.`,
    );
  });
}

/** Adds the flags of every command that reads an instance. */
export function addInputOptions(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .option('--from <format>', `${INPUT_FORMATS.join(', ')} (default: detected)`, formatList)
    .option('--capacities <file>', 'a table of name and capacity')
    .option('--costs <file>', 'a table of agent, partner and cost')
    .addOption(
      new Option('--ties <rule>', 'break ties by file order or by lottery').choices([
        'order',
        'random',
      ]),
    )
    .option('--seed <n>', 'the seed of the lottery', wholeNumber)
    .option('--keep-last', 'when an agent answered twice, keep the last answer')
    .optionsGroup('Tables, when detection fails (a column is a header, a number or a letter):')
    .option('--name-column <column>', "the agent's name")
    .option('--group-column <column>', "the agent's group")
    .option('--capacity-column <column>', "the agent's capacity")
    .option('--choice-columns <a,b,...>', 'the choices, best first', commaList)
    .option('--candidate-column <column>', 'in pairs: the candidate')
    .option('--rank-column <column>', 'in pairs: the rank, where 1 is best')
    .option('--score-column <column>', 'in pairs: the score, where higher is better')
    .option('--ignore-columns <a,b,...>', 'columns to leave out', commaList)
    .option('--sheets <a,b>', 'the sheets that hold the lists', commaList)
    .addOption(
      new Option('--second-grid <lists>', 'how the second grid holds its lists').choices([
        'rows',
        'columns',
      ]),
    )
    .option('--capacities-group <group>', 'the group that --capacities is about')
    .optionsGroup('Options:');
}

export function tell(kind: 'note' | 'warning', messages: readonly (string | Advice)[]): void {
  for (const message of messages) standard('stderr').write(`${kind}: ${withFlags(message)}\n`);
}

export function tieBreakOf({ ties, seed }: InputFlags): TieBreak | undefined {
  if (ties !== 'random') {
    if (seed !== undefined) tell('warning', ['--seed has no effect without --ties random.']);
    return ties && { method: ties };
  }
  if (seed !== undefined) return { method: ties, seed };
  throw new InputError(
    'INVALID_OPTION',
    '--ties random needs a seed, so that the lottery can be repeated.',
    'Add --seed N, with any whole number.',
  );
}

/** Reads the lists as stated, and tells on standard error what was detected. */
export async function loadPreferences(
  files: readonly (string | Source)[],
  flags: InputFlags,
): Promise<Preferences> {
  const sources: Source[] = [];
  for (const file of files) sources.push(typeof file === 'string' ? await loadSource(file) : file);
  const capacities =
    flags.capacities === undefined ? undefined : await loadSource(flags.capacities);
  const costs = flags.costs === undefined ? undefined : await loadSource(flags.costs);
  const { preferences, remarks } = await readPreferences(sources, {
    ...flags,
    capacities,
    costs,
  });
  for (const { level, advice } of remarks) tell(level, [advice]);
  return preferences;
}

/** Reads and builds the instance. `defaultTies` applies when there is no --ties. */
export async function loadInstance(
  files: readonly (string | Source)[],
  flags: InputFlags,
  defaultTies?: TieBreak,
): Promise<Instance> {
  const ties = tieBreakOf(flags) ?? defaultTies;
  return buildFrom(await loadPreferences(files, flags), ties, files, flags);
}

/** Builds the instance, tells its warnings, and names the file in an error. */
export function buildFrom(
  preferences: Preferences,
  ties: TieBreak | undefined,
  files: readonly (string | Source)[],
  flags: InputFlags,
): Instance {
  try {
    const instance = buildInstance(preferences, ties);
    tell('warning', instance.warnings);
    return instance;
  } catch (error) {
    const file =
      (error instanceof InputError && error.code === 'INVALID_COST' ? flags.costs : undefined) ??
      files.map((input) => (typeof input === 'string' ? input : input.name)).join(' and ');
    throw located(error, { file });
  }
}

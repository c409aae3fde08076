// From files to the lists as people stated them. `input.ts` builds the instance from those.
import {
  INPUT_FORMATS,
  type InputFormat,
  type ReadOptions,
  readPreferences,
  type Source,
} from '@popmatch/formats';
import type { Preferences } from '@popmatch/graph-core';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { loadSource } from './source.js';
import { tell } from './tell.js';

export interface ReadingFlags extends Omit<ReadOptions, 'capacities' | 'costs'> {
  readonly capacities?: string;
  readonly costs?: string;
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

/** Adds the flags that say how to read the files. */
export function addReadingOptions(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .option('--from <format>', `${INPUT_FORMATS.join(', ')} (default: detected)`, formatList)
    .option('--capacities <file>', 'a table of name and capacity')
    .option('--costs <file>', 'a table of agent, partner and cost')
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

/** Reads the lists as stated, and tells on standard error what was detected. */
export async function loadPreferences(
  files: readonly (string | Source)[],
  flags: ReadingFlags,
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

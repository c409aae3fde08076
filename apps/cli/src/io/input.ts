import type { Source } from '@popmatch/formats';
import {
  buildInstance,
  InputError,
  type Instance,
  type Preferences,
  type TieBreak,
} from '@popmatch/graph-core';
import { located } from '@popmatch/graph-core/internal';
import { type Command, Option } from 'commander';
import { wholeNumber } from '../flags.js';
import { addReadingOptions, loadPreferences, type ReadingFlags } from './reading.js';
import { loadSource } from './source.js';
import { tell } from './tell.js';

export { loadPreferences, loadSource, tell };

export interface InputFlags extends ReadingFlags {
  readonly ties?: 'order' | 'random';
  readonly seed?: number;
}

/** Adds the flags of every command that reads an instance. */
export function addInputOptions(command: Command): Command {
  return addReadingOptions(command)
    .optionsGroup('Input:')
    .addOption(
      new Option('--ties <rule>', 'break ties by file order or by lottery').choices([
        'order',
        'random',
      ]),
    )
    .option('--seed <n>', 'the seed of the lottery', wholeNumber)
    .optionsGroup('Options:');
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

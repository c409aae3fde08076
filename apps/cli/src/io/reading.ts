// From files to the lists as people stated them. `input.ts` builds the instance from those.
import {
  type Correction,
  INPUT_FORMATS,
  type InputFormat,
  type Reading,
  type ReadOptions,
  readPreferences,
  type ReadSettings,
  type Source,
} from '@popmatch/formats';
import { readJson, requireValidReading, ROLES } from '@popmatch/formats/internal';
import type { Advice, Preferences } from '@popmatch/graph-core';
import type { Project } from '@popmatch/project';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { EventFlags } from '../event-flags.js';
import { commaList, repeated, wholeNumber } from '../flags.js';
import { inFile } from '../saved.js';
import { flagOf } from '../text/advice.js';
import { projectIn, projectWork } from './project.js';
import { loadSource } from './source.js';
import { tell } from './tell.js';

export interface ReadingFlags extends Omit<ReadSettings, 'reading' | 'periods'>, EventFlags {
  readonly reading?: string;
  readonly capacities?: string;
  readonly pools?: string;
  readonly costs?: string;
  /** Applied when the instance is built. */
  readonly unlistedLast?: string;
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

function correction(text: string, earlier: Correction[] = []): Correction[] {
  const [, from, to] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (from !== undefined) return [...earlier, { from: from.trim(), to: to.trim() }];
  throw new InvalidArgumentError('Give the wrong name, = and the right one, such as "Cley=Clay".');
}

const oneOf = (flags: string, description: string, ...values: string[]): Option =>
  new Option(flags, description).choices(values);

/** The released flags for columns. Each is another spelling of `--column`. */
function addRoleOptions(command: Command): Command {
  for (const { option, meaning } of Object.values(ROLES)) {
    const flag = option && flagOf(option);
    if (flag?.endsWith('s')) command.option(`${flag} <a,b,...>`, meaning, commaList);
    else if (flag) command.option(`${flag} <column>`, meaning);
  }
  return command;
}

/** Adds the flags that say how to read the files. */
export function addReadingOptions(command: Command): Command {
  command
    .optionsGroup('Input:')
    .option('--from <format>', `${INPUT_FORMATS.join(', ')} (default: detected)`, formatList)
    .option(
      '--capacities <file>',
      'a table of name and capacity, and perhaps minimum and supervisor',
    )
    .option(
      '--capacity <n>',
      'the seats of each agent of the second group that has none given',
      wholeNumber,
    )
    .option(
      '--pools <file>',
      'a table of pool and capacity, and perhaps members, minimum and choices',
    )
    .option('--voters <group>', "only this group votes; the other's lists say who is acceptable")
    .option('--costs <file>', 'a table of agent, partner and cost')
    .option('--keep-last', 'when an agent answered twice, keep the last answer')
    .option(
      '--corrections <wrong=right>',
      'read a misspelt choice as another (repeatable)',
      correction,
    )
    .option(
      '--encoding <name>',
      'such as shift_jis or windows-1250 (default: Unicode, or else Windows-1252)',
    )
    .optionsGroup('Tables (a column is a header, a number or a letter):')
    .option('--reading <file>', 'read by what inspect --out saved, and guess nothing')
    .option(
      '--column <header=role>',
      `set one role (repeatable): ${Object.keys(ROLES).join(', ')}`,
      repeated,
    )
    .option('--transpose', 'each list runs down a column');
  return addRoleOptions(command)
    .option('--sheets <a,b>', 'the sheets that hold the lists', commaList)
    .addOption(oneOf('--header <answer>', 'whether the first row is a header', 'yes', 'no'))
    .addOption(
      oneOf('--choices-are <what>', "what a lone table's choices name", 'roommates', 'places'),
    )
    .addOption(
      oneOf('--second-grid <lists>', 'how the second grid holds its lists', 'rows', 'columns'),
    )
    .addOption(
      oneOf(
        '--on-doubt <action>',
        'if the lists fit so badly that they may be misread (default: stop)',
        'stop',
        'warn',
      ),
    )
    .option('--capacities-group <group>', 'the group that --capacities is about')
    .optionsGroup('Options:');
}

/** All that `inspect` found may have been saved, with the reading inside. */
function readingIn(json: unknown): Reading {
  return requireValidReading(json instanceof Object && 'reading' in json ? json.reading : json);
}

/** Loads the files, those that the flags name too. */
export async function loadFiles(
  files: readonly (string | Source)[],
  flags: ReadingFlags,
): Promise<[Source[], ReadOptions]> {
  const sources: Source[] = [];
  for (const file of files) sources.push(typeof file === 'string' ? await loadSource(file) : file);
  const load = async (path?: string): Promise<Source | undefined> =>
    path === undefined ? undefined : loadSource(path);
  const [capacities, pools, costs] = [
    await load(flags.capacities),
    await load(flags.pools),
    await load(flags.costs),
  ];
  // Lists that do not answer each other are no sign of a misreading once the unlisted are acceptable.
  const onDoubt = flags.onDoubt ?? (flags.unlistedLast ? 'warn' : 'stop');
  const saved = await load(flags.reading);
  const reading = saved && inFile(saved, () => readingIn(readJson(saved)));
  // A column by which places are mixed is a trait, unless a flag says otherwise.
  const traits = Object.keys({ ...flags.atMost, ...flags.atLeast }).map(
    (trait) => `${trait}=trait`,
  );
  const column = traits.length > 0 ? [...traits, ...(flags.column ?? [])] : flags.column;
  const periods = typeof flags.periods === 'number' ? undefined : flags.periods;
  return [sources, { ...flags, column, periods, capacities, pools, costs, onDoubt, reading }];
}

/** Reads the lists as stated, and tells on standard error what was detected. */
export async function loadLists(
  files: readonly (string | Source)[],
  flags: ReadingFlags,
): Promise<{ preferences: Preferences; project?: Project }> {
  const [sources, options] = await loadFiles(files, flags);
  const project = await projectIn(sources, flags);
  if (project)
    return {
      project,
      preferences: (await projectWork()).preferencesOf(project.tables, project.listed),
    };
  const isMoot = (advice: Advice): boolean =>
    flags.unlistedLast !== undefined &&
    advice.some((piece) => typeof piece !== 'string' && piece.option === 'unlistedLast');
  return readPreferences(sources, {
    ...options,
    onRemark: ({ level, advice }) => tell(level, isMoot(advice) ? [] : [advice]),
  });
}

export async function loadPreferences(
  files: readonly (string | Source)[],
  flags: ReadingFlags,
): Promise<Preferences> {
  return (await loadLists(files, flags)).preferences;
}

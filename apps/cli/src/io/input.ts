// From the lists as stated to the instance: ties, unlisted names, and the organisers' rules.
import { readNamedPairs, type Source } from '@popmatch/formats';
import { foldName } from '@popmatch/formats/internal';
import {
  groupOf,
  InputError,
  type Instance,
  type Preferences,
  type TieBreak,
} from '@popmatch/graph-core';
import { located } from '@popmatch/graph-core/internal/messages';
import type { Project } from '@popmatch/project';
import {
  type AgentName,
  type EventOptions,
  type LotteryOptions,
  type ReadingOptions,
  toInstance,
} from 'popmatch';
import { DRAWS, eventOptionsIn, originOf, TIE_METHODS } from 'popmatch/internal';
import { type Command, Option } from 'commander';
import { AgentFlags } from '../agent-flags.js';
import { addEventOptions, eventOptionsOf } from '../event-flags.js';
import { repeated, wholeNumber } from '../flags.js';
import { addReadingOptions, loadLists, type ReadingFlags } from './reading.js';
import { loadSource } from './source.js';
import { tell } from './tell.js';

export { loadPreferences } from './reading.js';
export { loadSource, tell };

export interface InputFlags extends ReadingFlags, LotteryOptions {
  readonly ties?: TieBreak['method'];
  readonly unlistedLast?: string;
  readonly pin?: string[];
  readonly pins?: string;
  readonly exclude?: string[];
  readonly withdraw?: string[];
}

/** Adds the flags of every command that reads an instance. */
export function addInputOptions(command: Command): Command {
  const ties =
    'adaptive: break them so that more get a better choice (the default); keep: the indifferent abstain (the default when one side ranks); order or random: by file order or by lottery';
  addReadingOptions(command)
    .optionsGroup('Input:')
    .addOption(new Option('--ties <rule>', ties).choices(TIE_METHODS))
    .option('--seed <n>', 'draw lots where the order of the rows would decide', wholeNumber)
    .addOption(
      new Option('--draw <by>', 'with names, sorting the rows changes no draw').choices(DRAWS),
    )
    .option('--unlisted-last <group>', 'this group, or all, takes those it did not list, last')
    .optionsGroup('Rules, which rivals obey too:')
    .option('--pin <a,b>', 'these two take their seats, and the rest is solved', repeated)
    .option('--pins <file>', 'the same for each pair of a matching file')
    .option('--exclude <a,b>', 'these two cannot be partners', repeated)
    .option(
      '--withdraw <name>',
      "take this agent out with its pins, or all of a supervisor's places",
      repeated,
    );
  return addEventOptions(command).optionsGroup('Options:');
}

/** With periods a flag may name a place, or one session of it, as "Clay (Morning)". */
async function rulesOf(
  preferences: Preferences,
  flags: InputFlags,
  event: EventOptions,
): Promise<ReadingOptions> {
  const { pin, pins, exclude, withdraw } = flags;
  if (!(pin ?? pins ?? exclude ?? withdraw)) return {};
  const hasPeriods = !!(event.periods ?? preferences.event?.periods);
  const sessions =
    (hasPeriods &&
      originOf(toInstance(preferences, { ...event, voters: flags.voters }))?.preferences) ||
    preferences;
  const finders = [preferences, sessions].map((roster) => ({
    roster,
    names: new AgentFlags(roster),
  }));
  const finderFor = (text: string): (typeof finders)[number] =>
    finders[
      Number(
        !!sessions.event?.periods?.some(({ name }) =>
          foldName(text).endsWith(foldName(`(${name})`)),
        ),
      )
    ];
  const pairOf = (flag: string, text: string): [string, string] => {
    const { roster, names } = finderFor(text);
    const [agent, partner] = names.pair(flag, text);
    return [roster.nameOf(agent), roster.nameOf(partner)];
  };
  const agentOf = (text: string): { group: string; name: string } => {
    const { roster, names } = finderFor(text);
    const agent = names.agent('--withdraw', text);
    return { group: groupOf(roster, agent).name, name: roster.nameOf(agent) };
  };
  // The library takes a supervisor's name for all of their places.
  const leaverOf = (text: string): AgentName =>
    preferences.pools?.some(({ name }) => name === text) ? text : agentOf(text);
  return {
    ...(pin && { pin: pin.map((text) => pairOf('--pin', text)) }),
    ...(pins && { pins: await readNamedPairs(await loadSource(pins), sessions) }),
    ...(exclude && { exclude: exclude.map((text) => pairOf('--exclude', text)) }),
    ...(withdraw && { withdraw: withdraw.map(leaverOf) }),
  };
}

/**
 * Reads and builds the instance. `recorded` is how a saved result read it. The flags win over that, and
 * over the plan of a project.
 */
export async function loadInput(
  files: readonly (string | Source)[],
  flags: InputFlags,
  recorded: ReadingOptions = {},
): Promise<{ instance: Instance; project?: Project }> {
  const { voters = recorded.voters, unlistedLast = recorded.unlistedLast } = flags;
  const event = { ...eventOptionsIn(recorded), ...eventOptionsIn(flags) };
  const { preferences, project } = await loadLists(files, {
    ...flags,
    ...event,
    voters,
    unlistedLast,
  });
  const planned = {
    voters: voters ?? project?.plan.voters,
    unlistedLast: unlistedLast ?? project?.plan.unlistedLast,
  };
  const ties = flags.ties ?? recorded.ties ?? 'adaptive';
  const merged = { ...project?.plan, ...flags, ...event, ...planned };
  return { instance: await buildFrom(preferences, { ...recorded, ties }, files, merged), project };
}

export async function loadInstance(...inputs: Parameters<typeof loadInput>): Promise<Instance> {
  return (await loadInput(...inputs)).instance;
}

/** Builds the instance, tells its warnings, and names the file in an error. */
export async function buildFrom(
  preferences: Preferences,
  options: ReadingOptions,
  files: readonly (string | Source)[],
  flags: InputFlags,
): Promise<Instance> {
  const { voters, unlistedLast, seed, draw } = flags;
  const event = eventOptionsOf(preferences, flags);
  const rules = await rulesOf(preferences, flags, event);
  try {
    const instance = toInstance(preferences, {
      ...options,
      voters,
      unlistedLast,
      seed,
      draw,
      ...event,
      ...rules,
    });
    tell('warning', instance.warnings);
    return instance;
  } catch (error) {
    if (error instanceof InputError && error.code === 'INVALID_OPTION') throw error;
    const file =
      (error instanceof InputError && error.code === 'INVALID_COST' ? flags.costs : undefined) ??
      files.map((input) => (typeof input === 'string' ? input : input.name)).join(' and ');
    throw located(error, { file });
  }
}

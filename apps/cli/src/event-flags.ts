// The flags for the rules of an event.
import type { Preferences } from '@popmatch/graph-core';
import type { EventOptions } from 'popmatch';
import { eventOptionsIn } from 'popmatch/internal';
import { type Command, InvalidArgumentError } from 'commander';
import { AgentFlags } from './agent-flags.js';
import { commaList, wholeNumber } from './flags.js';

/** As commander gives them. The names in a set are as they were typed. */
export type EventFlags = EventOptions;

function periodList(text: string): number | string[] {
  return /^\d+$/.test(text) ? wholeNumber(text) : commaList(text);
}

function setOfPeople(text: string, earlier: string[][] = []): string[][] {
  if (commaList(text).length > 1) return [...earlier, commaList(text)];
  throw new InvalidArgumentError('Give at least two names, with commas between them.');
}

function bound(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, trait, count] = /^(.+)=\s*(\d+)\s*$/s.exec(text) ?? [];
  if (trait) return { ...earlier, [trait.trim()]: wholeNumber(count) };
  throw new InvalidArgumentError('Give a trait, = and a number, such as Class=4.');
}

export function addEventOptions(command: Command): Command {
  return command
    .optionsGroup('Rules of an event, when one side ranks:')
    .option('--places-each <n>', 'each person gets up to this many different places', wholeNumber)
    .option('--periods <n or a,b>', 'each person gets one place in each period', periodList)
    .option('--may-close', 'a place gets its minimum, or nobody')
    .option('--together <a,b,...>', 'they get the same places, or none (repeatable)', setOfPeople)
    .option('--apart <a,b,...>', 'no two of them share a place (repeatable)', setOfPeople)
    .option('--at-most <trait=n>', 'of each value, such as each class, in one place', bound)
    .option('--at-least <trait=n>', 'the same, in each place that has anyone', bound);
}

/** The options for these flags, with the names as the input spells them. */
export function eventOptionsOf(preferences: Preferences, flags: EventFlags): EventOptions {
  const given = eventOptionsIn(flags) ?? {};
  const spelt = (rule: 'together' | 'apart'): EventOptions => {
    const [names, sets] = [
      given[rule] &&
        new AgentFlags({
          ...preferences,
          groups: preferences.groups.slice(0, 1),
          agentCount: preferences.groups[0].end,
        }),
      given[rule],
    ];
    return names
      ? {
          [rule]: sets?.map((set) =>
            set.map((name) => preferences.nameOf(names.agent(`--${rule}`, String(name)))),
          ),
        }
      : {};
  };
  return { ...given, ...spelt('together'), ...spelt('apart') };
}

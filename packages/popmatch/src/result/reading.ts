// How the input was read: written into every result, and read back so that `verify` needs no options.
import {
  type ConstraintsObject,
  type EventRules,
  type Instance,
  namedPairs,
  type TieBreak,
} from '@popmatch/graph-core';
import { EVENT_RULES, RULE_NAMES, ruleSizes } from '@popmatch/graph-core/internal/event';
import { hasConstraints } from '@popmatch/graph-core/internal/model';
import { type EventOptions, eventOptionsIn } from '../input/event-options.js';
import { originOf } from '../input/instance.js';
import { asTieBreak, type ReadingOptions } from '../input/options.js';
import { namesOfPairs } from '../input/pairs.js';
import { isRecord } from '../options.js';
import { namedAgents, type Pair } from './names.js';
import { asArray, asRecord, asText } from './reader.js';

/** How the input was read, so that a saved result can be verified and understood by itself. */
export interface Reading {
  /** Present if a list had a tie. The result holds for the ties as this treats them. */
  ties?: TieBreak;
  /** The only group that votes, if one was named. */
  voters?: string;
  /** The group, or `all`, that accepts those whom it did not list. */
  unlistedLast?: string;
  /** Present if someone listed nobody, and so came after all who did. */
  silentLast?: true;
  /** These are among the `pairs` of the matching and of every rival. */
  pins?: Pair[];
  exclusions?: Pair[];
  withdrawn?: { group: string; name: string }[];
  /** The rules of an event that were given as options. */
  eventOptions?: EventOptions;
  /** By rule of an event, wherever it was stated: how many items it has. An input that lacks some is not the same. */
  eventRules?: Partial<Record<keyof EventRules, number>>;
  /** What was dropped from the input. */
  warnings?: string[];
}

export function describeReading(instance: Instance): Reading {
  const { tieBreak, warnings, nameOf } = instance;
  const { voters, unlistedLast, eventOptions } = originOf(instance) ?? {};
  const { pins = [], exclusions = [], withdrawn = [] } = instance.rules ?? {};
  const excluded = Array.from({ length: exclusions.length / 2 }, (_, at): Pair => [
    nameOf(exclusions[2 * at]),
    nameOf(exclusions[2 * at + 1]),
  ]);
  const pinned = [
    ...pins.map(({ agents: [a, b] }): Pair => [nameOf(a), nameOf(b)]),
    ...(instance.timetable?.pins ?? []).map((pin): Pair => [...pin]),
  ];
  return {
    ...(tieBreak && { ties: tieBreak }),
    ...(voters !== undefined && { voters }),
    ...(unlistedLast !== undefined && { unlistedLast }),
    ...(instance.unlisted?.silent.includes(1) && { silentLast: true }),
    ...(pinned.length > 0 && { pins: pinned }),
    ...(excluded.length > 0 && { exclusions: excluded }),
    ...(withdrawn.length > 0 && { withdrawn: [...withdrawn] }),
    ...(eventOptions && { eventOptions }),
    ...(instance.event && { eventRules: ruleSizes(instance.event) }),
    ...(warnings.length > 0 && { warnings: [...warnings] }),
  };
}

/** Says which rule of a saved result the input has lost, as when the role of a column was not given again. */
export function lostRuleFault(
  { event }: Instance,
  { eventRules }: Record<string, unknown>,
): string | null {
  const [then, now] = [asRecord(eventRules ?? {}, 'eventRules'), ruleSizes(event)];
  const lost = RULE_NAMES.find((name) => Number(then[name]) > (now?.[name] ?? 0));
  return lost
    ? `The result was made with ${EVENT_RULES[lost].phrase}, and the input lacks some of that rule. Read it with the same roles of columns as then.`
    : null;
}

export function describeConstraints(instance: Instance): { constraints?: ConstraintsObject } {
  if (!hasConstraints(instance.constraints)) return {};
  const { forcedPairs, forbiddenPairs, forcedAgents, forbiddenAgents } = instance.constraints;
  return {
    constraints: {
      forcedPairs: namedPairs(instance, forcedPairs),
      forbiddenPairs: namedPairs(instance, forbiddenPairs),
      forcedAgents: namedAgents(instance, forcedAgents),
      forbiddenAgents: namedAgents(instance, forbiddenAgents),
    },
  };
}

/** The options that a saved result was made with. It has only those that the result records. */
export function readingOf(saved: unknown): ReadingOptions & { readonly ties?: TieBreak } {
  if (!isRecord(saved)) return {};
  const { ties, voters, unlistedLast, pins, exclusions, withdrawn } = saved;
  const agentOf = (json: unknown): { group: string; name: string } => {
    const { group, name } = asRecord(json, 'withdrawn');
    return { group: asText(group, 'withdrawn'), name: asText(name, 'withdrawn') };
  };
  return {
    ...eventOptionsIn(asRecord(saved.eventOptions ?? {}, 'eventOptions')),
    ...(ties !== undefined && { ties: asTieBreak(ties) }),
    ...(voters !== undefined && { voters: asText(voters, 'voters') }),
    ...(unlistedLast !== undefined && {
      unlistedLast: asText(unlistedLast, 'unlistedLast'),
      silentLast: saved.silentLast === true,
    }),
    ...(pins !== undefined && { pins: namesOfPairs(pins, 'pins') }),
    ...(exclusions !== undefined && { exclude: namesOfPairs(exclusions, 'exclusions') }),
    ...(withdrawn !== undefined && { withdraw: asArray(withdrawn, 'withdrawn').map(agentOf) }),
  };
}

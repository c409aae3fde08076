import { type Advice, type Group, type Instance, NameIndex } from '@popmatch/graph-core';
import { closableIn, eventWords, sceneOf } from '@popmatch/graph-core/internal/event';
import { labelIn, withGroupLabels } from '@popmatch/graph-core/internal/messages';
import { counted, figure, nameList, quote } from '@popmatch/graph-core/text';
import { findGroup } from '../input/agents.js';
import { originOf } from '../input/instance.js';
import type { AgentsByGroup } from '../result/names.js';

/**
 * A result in sentences. The terminal, the report and the pages only lay these out. They hold users'
 * names as they are, so a front end must escape them.
 */
export interface Words {
  readonly tone: 'yes' | 'no' | 'open';
  readonly headline: string;
  /** What a person asks next, the most telling first. */
  readonly facts: readonly string[];
  /** What the verifier checked. */
  readonly proved: readonly string[];
  /** What rests on the method alone. */
  readonly unproved: readonly string[];
  /** What to try next, with the options as data. */
  readonly hints: readonly Advice[];
}

export const uncapitalized = (text: string): string => text[0].toLowerCase() + text.slice(1);

/** What to call the agents of a group, as in "the students". */
export function nounOf({ groups, oneSided }: Instance, side: number): string {
  return groups[side].noun ?? (side === 1 && oneSided ? 'places' : 'people');
}

/** A number of a group's agents. A name that is no noun only says which group it is. */
export function members(count: number, { name, noun }: Pick<Group, 'name' | 'noun'>): string {
  return `${figure(count)} ${noun ?? `in the group ${quote(name)}`}`;
}

/** As in "5 of 6 students placed". */
export function placedPhrase({ groups: [{ end, noun }] }: Instance, placed: number): string {
  return `${figure(placed)} of ${figure(end)} ${noun ? `${noun} ` : ''}placed`;
}

/** Of some empty places, those that were offered and have not closed. */
function openOnes(instance: Instance, names: string[]): string[] {
  if (!instance.event) return names;
  const [scene, index] = [sceneOf(instance), new NameIndex(instance)];
  const closable = closableIn(scene);
  const isOpen = (session: number): boolean =>
    !closable.has(session) && instance.capacities[session] > 0;
  return names.filter((name) => isOpen(index.find(name, 1)));
}

export function leftOutFacts(instance: Instance, unmatched: AgentsByGroup): string[] {
  const [people, places] = instance.groups.map(({ name }) => unmatched[name]);
  const line = (lead: string, side: number, names: string[] = [], most?: number): string[] =>
    names.length > 0
      ? [
          `${lead} (${withGroupLabels(instance).groups[side].name}, ${figure(names.length)}): ${nameList(names, most)}`,
        ]
      : [];
  const leftOut = [
    ...line('Left out', 0, people),
    ...(instance.oneSided ? [] : line('Left out', 1, places)),
  ];
  return [
    ...(leftOut.length > 0 ? leftOut : ['Nobody is left out.']),
    ...(instance.oneSided ? line('Empty', 1, openOnes(instance, places), 10) : []),
  ];
}

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth'];

/** As in "31 first, 9 second, 2 fourth, 1 not listed". */
export function choicesPhrase(rankCounts: readonly number[], unlisted = 0): string {
  const later = rankCounts.slice(ORDINALS.length).reduce((sum, count) => sum + count, 0);
  const parts = ORDINALS.flatMap((word, at) =>
    rankCounts[at] > 0 ? `${figure(rankCounts[at])} ${word}` : [],
  );
  if (later > 0) parts.push(`${figure(later)} later, down to rank ${figure(rankCounts.length)}`);
  if (unlisted > 0) parts.push(`${figure(unlisted)} not listed`);
  return parts.join(', ') || 'none';
}

/** The options that changed the lists. A proof holds only with them, so whoever reads it must be told. */
function readingNote(instance: Instance): string[] {
  const { voters, unlistedLast, preferences } = originOf(instance) ?? {};
  if (!preferences) return eventWords(instance.event);
  const { groups } = withGroupLabels(instance);
  const whose =
    unlistedLast === undefined || unlistedLast === 'all'
      ? 'Everyone accepts'
      : `The group ${quote(groups[findGroup(preferences, unlistedLast)].name)} accepts`;
  return [
    ...eventWords(
      instance.event,
      instance.rules?.withdrawn.map(({ name }) => name),
    ),
    ...(voters === undefined ? [] : [`Only the group ${quote(groups[0].name)} votes.`]),
    ...(unlistedLast === undefined ? [] : [`${whose} those who were not listed, in last place.`]),
    ...(instance.oneSided && instance.unlisted?.silent.includes(1)
      ? ['Those who listed nothing have no vote, and get the seats that are left.']
      : []),
  ];
}

/** The pins, exclusions and withdrawals in a line, and how the lists were taken. Empty if as stated. */
export function rulesNote(instance: Instance): string[] {
  if (!instance.rules) return readingNote(instance);
  const { pins, exclusions, withdrawn } = instance.rules;
  const parts = [
    pins.length > 0 && counted(pins.length, 'pin'),
    exclusions.length > 0 && counted(exclusions.length / 2, 'exclusion'),
    withdrawn.length > 0 &&
      `withdrawn ${nameList(withdrawn.map(({ name }) => labelIn(instance, name)))}`,
  ];
  return [`Rules: ${parts.filter((part) => part !== false).join('; ')}.`, ...readingNote(instance)];
}

/** What was proved and what was not, as running text. */
export function proofLines({ proved, unproved }: Pick<Words, 'proved' | 'unproved'>): string[] {
  const open = unproved.map((sentence) => uncapitalized(sentence).slice(0, -1)).join('; ');
  return [
    ...(proved.length > 0 ? [`Proof verified. ${proved.join(' ')}`] : []),
    ...(unproved.length > 0 ? [`Not checked by the verifier: ${open}.`] : []),
  ];
}

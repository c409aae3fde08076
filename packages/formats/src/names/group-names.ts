import type { Group, Roster } from '@popmatch/graph-core';
import { nounOf } from '@popmatch/graph-core/internal/messages';
import type { Text } from '../bytes/text.js';
import { fold } from './fold.js';

/** A group before its agents are numbered. */
export type GroupLabel = Pick<Group, 'name' | 'noun'>;

/** For a group whose name the input gives as such. */
export const statedLabel = (name: string): GroupLabel => ({ name, ...nounOf(name) });

const NOUNS =
  /\b(student|pupil|resident|intern|applicant|candidate|mentee|mentor|participant|member|employee|volunteer|camper|doctor|nurse|teacher|tutor|supervisor|advis[oe]r|professor|lecturer|reviewer|person|child|team|project|club|course|class|module|topic|seminar|workshop|session|slot|lab|hospital|school|college|university|company|site|placement|program|programme|activity|elective|room|job|paper|rotation|track|place)(?:s|es)?\b/;

/** The "students" of a header such as `StudentID` or `Name of student`, given as words. */
export function nounIn(words: string): string | undefined {
  const noun = NOUNS.exec(words.replace(/ies\b/, 'y'))?.[1];
  return noun && nounOf(noun).noun;
}

export function nameOfText({ file, sheet }: Text): string {
  if (sheet !== undefined && !/^sheet ?\d*$/i.test(sheet)) return sheet;
  const stem = file.replace(/^.*[\\/]/, '').replace(/\.\w+$/, '');
  return stem.replace(/[-_ ](pref(erence)?s?|choices|ranks|rankings?|scores)$/i, '');
}

/** One group may be spread over several files or sheets. */
function nameOfTexts(texts: readonly Text[]): string {
  const names = texts.map(nameOfText);
  return [...new Set([names[0], names.at(-1)])].join(names.length > 2 ? ' to ' : ' and ');
}

/** Labels for groups that have a file or a sheet each. A file's name is a name, but never a noun. */
export function labelsOfFiles(
  texts: readonly (readonly Text[])[],
  nouns: (string | undefined)[] = [],
): GroupLabel[] {
  if (texts.length === 1) return [statedLabel('roommates')];
  const own = texts.map(nameOfTexts);
  const names = own[0] === own[1] || own.includes('') ? ['A', 'B'] : own;
  return names.map((name, at) =>
    nouns[at] && nouns[0] !== nouns[1] ? { name, noun: nouns[at] } : { name },
  );
}

/** Labels for people and the places that they rank: their nouns, or else the names of their files. */
export function labelsOfAllocation(
  texts: readonly (readonly Text[])[],
  nouns: (string | undefined)[] = [],
): GroupLabel[] {
  const labels = ['people', 'places'].map((usual, at): GroupLabel => {
    const [text, noun] = [texts[at]?.[0] as Text | undefined, nouns[at]];
    if (noun && (at === 0 || noun !== nouns[0])) return { name: noun, noun };
    const isNamed = text && (text.sheet !== undefined || /\.\w+$/.test(text.file));
    const own = isNamed
      ? nameOfTexts(texts[at]).replace(/[-_ ]?(capacit(y|ies)|seats|quotas?)$/i, '')
      : '';
    return own === '' ? statedLabel(usual) : { name: own };
  });
  return labels[0].name === labels[1].name ? ['people', 'places'].map(statedLabel) : labels;
}

/** "Student" and "students" in a group column are one group. */
export const groupKey = (label: string): string => fold(label).replace(/(?<=\p{L}{4})s$/u, '');

const stemOf = (label: string): string =>
  fold(label)
    .replace(/[-_ ]?(id|name)s?$/, '')
    .replace(/s$/, '');

/** The one group that a label such as `ProjectID` or `mentor` stands for, or -1. */
export function groupCalled(groups: readonly GroupLabel[], label: string): number {
  const exact = groups.findIndex(({ name }) => name === label);
  if (exact >= 0) return exact;
  const fits = groups.map(({ name, noun = name }) =>
    [name, noun].map(stemOf).includes(stemOf(label)),
  );
  return fits.indexOf(true) === fits.lastIndexOf(true) ? fits.indexOf(true) : -1;
}

/** Whether two headers name the groups, the second group first. */
export function isTurned({ groups }: Roster, first = '', second = ''): boolean {
  return (
    groups.length === 2 && (groupCalled(groups, first) === 1 || groupCalled(groups, second) === 0)
  );
}

// The app's plain words for roles, options and the library's terms. Sentences about a result come from the library.
import type { Role } from '@popmatch/formats';
import { type Advice, type Setting, spellAdvice } from '@popmatch/graph-core';
import type { Kind } from 'popmatch';

/** The build takes these from the records of kinds and roles, so that the page holds no solver. */
declare const __KIND_LABELS__: Readonly<Record<Kind, string>>;
declare const __ROLE_LABELS__: Readonly<Record<Role, string>>;
export const kindLabel = (kind: Kind): string => __KIND_LABELS__[kind];
export const roleLabels = (): Readonly<Record<Role, string>> => __ROLE_LABELS__;

const CONTROLS: Record<string, string> = {
  capacities: 'a table of seats',
  pools: 'a table of supervisors',
  corrections: '“Read a word as another”',
  column: 'the menu above the column',
  keepLast: '“Keep the last answer”',
  onDoubt: '“Go on as read”',
  from: '“Laid out as”',
  choicesAre: '“The choices are”',
  transpose: '“Each list runs”',
  encoding: '“Encoding”',
  ignoreColumns: 'the role “Not used”',
  choiceColumns: 'the role “Choice”',
  unlistedLast: '“Count unlisted names as last”',
  voters: '“Who has a say”',
  mayClose: '“Any place may close”',
  sheets: 'a workbook with only the right sheets',
};

/** Undefined if the app has no control for it. */
function controlOf({ option, value }: Setting): string | undefined {
  const role = /^(\w+)Column$/.exec(option)?.[1] as Role | undefined;
  if (role && value === 'none') return undefined;
  if (role) return `the role “${roleLabels()[role]}”${value ? ` for ${value}` : ''}`;
  return option === 'kind' && value ? `“${kindLabel(value as Kind)}”` : CONTROLS[option];
}

/** Each has the word before it, so that a name such as "Reading group" stays as it is. */
const TERMS: readonly (readonly [RegExp, string])[] = [
  [/\b[Tt]he group (?=$)/g, ''],
  [/\b(add it) to the group\b/g, '$1 there'],
  [/\b([Aa])n agent\b/g, '$1 person'],
  [/\b([Oo]ne|[Ee]ach|[Ee]very|[Nn]o|per|[Tt]he|[Tt]his|that|another) agent\b/g, '$1 person'],
  [/(?<!\b[A-Z]\w{4,} )\bagents\b/g, 'people'],
  [
    /\b([Oo]ne|two|[Bb]oth|other|first|second|third|each|no|its|[Tt]he|a|such|\d+) group(s?)\b/g,
    '$1 side$2',
  ],
  [/\b(is|are|was|not|never) declared\b/g, '$1 listed'],
  [/\bcapacit(y|ies) (of|above)\b/g, 'limit $2'],
];

/** A sentence of the library in a coordinator's words. What stands in quotes is the user's own. */
export function plainly(text: string): string {
  const inOwnWords = (part: string): string =>
    TERMS.reduce((so, [term, word]) => so.replace(term, word), part);
  return text
    .split(/("(?:[^"\\]|\\.)*")/)
    .map((part, at) => (at % 2 === 0 ? inOwnWords(part) : part))
    .join('');
}

/** A sentence that names an option for which the app has no control is left out. */
export function withControls(message: Advice): string {
  const LACKING = '\0';
  const sentences = spellAdvice(message, (each) => controlOf(each) ?? LACKING).split(
    /(?<=[.?]) (?=[A-Z])|\n/,
  );
  return plainly(sentences.filter((sentence) => !sentence.includes(LACKING)).join(' '));
}

export const capitalized = (text: string): string => text.slice(0, 1).toUpperCase() + text.slice(1);

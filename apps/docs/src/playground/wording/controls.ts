// The libraries suggest options as data. Here each is a control.
import type { InputFormat, ReadSettings } from '@popmatch/formats';
import { type Advice, type Setting, spellAdvice } from '@popmatch/graph-core';

export const FORMAT_LABELS: Record<InputFormat, string> = {
  choices: 'Choices',
  ranks: 'Ranks',
  scores: 'Scores',
  pairs: 'Pairs',
  lines: 'Lines',
  json: 'JSON',
  graphmatching: 'GraphMatching',
  glasgow: 'Glasgow',
  'glasgow-sm': 'Glasgow, no capacities',
  'glasgow-hr': 'Glasgow, with capacities',
  algmatch: 'algmatch',
  soc: 'PrefLib soc',
  soi: 'PrefLib soi',
  toc: 'PrefLib toc',
  toi: 'PrefLib toi',
};

export const TIE_LABELS: Record<string, string> = {
  adaptive: 'For better choices',
  keep: 'Keep them',
  order: 'In input order',
  random: 'By lottery',
};

/** The options that are typed. A plural takes several values. */
export const TYPED_OPTIONS = [
  'column',
  'nameColumn',
  'groupColumn',
  'capacityColumn',
  'minimumColumn',
  'supervisorColumn',
  'pinColumn',
  'choiceColumns',
  'candidateColumn',
  'rankColumn',
  'scoreColumn',
  'ignoreColumns',
  'sheets',
  'capacitiesGroup',
  'periods',
  'encoding',
] as const satisfies (keyof ReadSettings)[];

/** `nameColumn` and `name-column` both give "Name column". */
export function labelOf(option: string): string {
  const words = option.replace(/-|(?=[A-Z])/g, ' ').toLowerCase();
  return words[0].toUpperCase() + words.slice(1);
}

/** The options that are one of a few words. */
export const CHOSEN_OPTIONS = {
  choicesAre: ['roommates', 'places'],
  header: ['yes', 'no'],
  secondGrid: ['rows', 'columns'],
} as const;

/** The options that name a group. */
export const GROUP_OPTIONS = ['voters', 'unlistedLast'] as const;

export const isFormat = (word: string): word is InputFormat => Object.hasOwn(FORMAT_LABELS, word);

function controlOf({ option, value }: Setting): string {
  if (option === 'corrections') return 'a spelling that differs more';
  if (value === undefined) return `“${labelOf(option)}”`;
  if (option === 'maximize')
    return `the objective “${value === 'size' ? 'Most pairs' : `Greatest ${value}`}”`;
  if (option === 'minimize') return `the objective “Least ${value}”`;
  if (option === 'from' && isFormat(value)) return `“${FORMAT_LABELS[value]}”`;
  if (option === 'ties') return `“${TIE_LABELS[value]}”`;
  if (option === 'kind' || option === 'method') return `the ${option} “${labelOf(value)}”`;
  return `“${labelOf(option)}: ${value}”`;
}

/** A message for the page. */
export function withControls(message: string | Advice): string {
  return spellAdvice(message, controlOf);
}

/** The organisers' rules and lots have no control here, so a hint about them would lead nowhere. */
export function isAboutRules(hint: Advice): boolean {
  return hint.some((piece) => typeof piece !== 'string' && ['pin', 'seed'].includes(piece.option));
}

// The options that a message suggests, as settings that can be tried and as buttons.
import type { Advice, Setting } from '@popmatch/graph-core';
import type { BaseSettings } from './options.js';

/** A change of settings that settles a finding. */
export interface Mend {
  readonly label: string;
  readonly detail?: string;
  readonly options: BaseSettings;
}

const LABELS: Record<string, (value: string) => string> = {
  from: (value) => `Read as ${value}`,
  choicesAre: (value) => `The choices are ${value}`,
  secondGrid: (value) => `Each list of the second grid is in one of its ${value}`,
  header: (value) => (value === 'yes' ? 'The first row is a header' : 'There is no header'),
  sheets: (value) => `Read only ${value.replace(/,(?! )/g, ', ')}`,
  periods: (value) => `Each of ${value.replace(/,(?! )/g, ', ')} is a period`,
  transpose: () => 'Each list runs down a column',
  keepLast: () => 'Keep the last answer',
  onDoubt: () => 'Go on as read',
  corrections: (value) => `Leave out ${value.replace(/=$/, '')}`,
  column: (value) => `Take ${value.replace(/=(\w+)$/, ' as $1')}`,
  ignoreColumns: (value) => `Ignore ${value}`,
  choiceColumns: (value) => `Take the choices from ${value}`,
  nameColumn: (value) => `Take the names from ${value}`,
  groupColumn: (value) => `Take the groups from ${value}`,
  capacityColumn: (value) => `Take the seats from ${value}`,
  minimumColumn: (value) => `Take the minimums from ${value}`,
  supervisorColumn: (value) => `Take the supervisors from ${value}`,
  pinColumn: (value) => `Pin the pairs in ${value}`,
  rankColumn: (value) => `Take ${value} as ranks, where 1 is best`,
  scoreColumn: (value) => `Take ${value} as scores, where higher is better`,
};

const SWITCHES = ['keepLast', 'transpose'];

/** Whether a suggested option can be applied as it stands. One whose value the user must fill in cannot. */
export function isComplete(piece: string | Setting): piece is Setting {
  if (typeof piece === 'string' || !Object.hasOwn(LABELS, piece.option)) return false;
  const { option, value = '' } = piece;
  return option === 'corrections'
    ? value.endsWith('=')
    : SWITCHES.includes(option) || (value !== '' && !value.endsWith('=ROLE'));
}

function valueOf({ option, value }: Setting): unknown {
  if (value === undefined) return true;
  if (option === 'corrections') return [{ from: value.slice(0, -1), to: '' }];
  if (option === 'column') return [value];
  return /Columns$|^sheets$|^periods$/.test(option) || (option === 'from' && value.includes(','))
    ? value.split(',')
    : value;
}

const GROWING = [
  'column',
  'ignoreColumns',
  'columnRoles',
  'edits',
  'corrections',
  'placeQuotas',
  'poolQuotas',
];

/** Lists, such as `corrections`, are added to those there are. Other settings replace theirs. */
export function merged<Options extends object>(options: Options, more: object): Options {
  const listIn = (some: object, key: string): unknown[] =>
    (some as Record<string, unknown[] | undefined>)[key] ?? [];
  const grown = GROWING.filter((key) => listIn(more, key).length > 0 || key in more).map(
    (key): [string, unknown] => [key, [...listIn(options, key), ...listIn(more, key)]],
  );
  return { ...options, ...more, ...Object.fromEntries(grown) };
}

export function mendOf(settings: readonly Setting[]): Mend {
  const labels = settings.map(({ option, value = '' }) => LABELS[option](value));
  return {
    label: labels
      .map((label, at) => (at === 0 ? label : label[0].toLowerCase() + label.slice(1)))
      .join(', and '),
    options: settings.reduce<BaseSettings>(
      (so, each) => merged(so, { [each.option]: valueOf(each) }),
      {},
    ),
  };
}

/** The advice without the sentences that suggest one of some settings. */
export function withoutSettings(whole: Advice, isUseless: (piece: Setting) => boolean): Advice {
  const sentences: (string | Setting)[][] = [[]];
  for (const piece of whole)
    for (const part of typeof piece === 'string' ? piece.split(/(?<=\. )/) : [piece]) {
      sentences[sentences.length - 1].push(part);
      if (typeof part === 'string' && part.endsWith('. ')) sentences.push([]);
    }
  const kept = sentences.filter(
    (sentence) => !sentence.some((piece) => typeof piece !== 'string' && isUseless(piece)),
  );
  return kept.length === sentences.length
    ? whole
    : kept
        .flat()
        .map((piece, at, all) =>
          at === all.length - 1 && typeof piece === 'string' ? piece.trimEnd() : piece,
        );
}

// The rules that an unused column may state. Such a column is refused, since the answer would break it.
import type { ErrorCode } from '@popmatch/graph-core';
import { mostOf } from '../collections.js';
import { isNumber, RANGE } from '../tables/cells.js';
import { CHOICE_WORDS, countIn } from '../tables/headers.js';
import { mentions } from '../tables/vocabulary.js';
import { AT_LEAST, capacity, SEATS } from './capacity.js';
import { AGAINST, CURRENT, FRIENDS, namesPeers, NO, YES } from './event/shared.js';
import type { Role } from './index.js';
import { namesPartners } from './partners.js';
import { ASSIGNED } from './pin.js';
import { type Cells, type HeaderWords, plainness, type Surroundings } from './spec.js';
import { SUPERVISORS } from './supervisor.js';

export interface RuleSurroundings extends Surroundings {
  readonly hasLists: boolean;
  /** Whether the column parts the rows of each name, as the periods of a timetable do. */
  readonly partsRows: () => boolean;
  /** Whether the header is that of a series of choices or of a trait in the people's table. */
  readonly isEchoed: boolean;
}

export interface UnreadRule extends HeaderWords {
  /** It ends the sentence "The column X …". */
  readonly problem: string;
  readonly mend?: string;
  /** If it is not `UNSUPPORTED`. */
  readonly code?: ErrorCode;
  /** The role that the column may be meant to have. Those of an event are offered only if one side ranks. */
  readonly offer?: Role;
  readonly only?: Surroundings['rowsAre'];
  /** A rule with no header words goes by this alone. */
  readonly fits: (column: Cells, around: RuleSurroundings) => boolean;
}

const saysYes = ({ filled }: Cells): boolean => filled.some((cell) => YES.test(cell));
const differs = ({ filled, rowCount }: Cells): boolean =>
  new Set(filled).size > 1 || filled.length < rowCount;
const areNumbers = ({ filled }: Cells): boolean => mostOf(filled, isNumber);
const states = (rule: string): string => `seems to state a rule, ${rule}, but was not read as one`;

/** The first that fits is told. */
const UNREAD_RULES: readonly UnreadRule[] = [
  {
    problem: 'seems to mark rows that should take no part',
    mend: 'Remove those rows.',
    words: 'withdrawn, withdrew, dropped out, canceled, cancelled, closed, inactive',
    fits: ({ filled }) => filled.some((cell) => !NO.test(cell)),
  },
  {
    problem: 'seems to say that some rows take no part',
    mend: 'Remove those rows.',
    words: 'active, offered, available, open, enabled, running, included, include, eligible',
    beside: 'is, this year',
    fits: (column) =>
      column.filled.some((cell) => NO.test(cell)) &&
      column.filled.every((cell) => NO.test(cell) || YES.test(cell)),
  },
  {
    problem: states('places that may close if too few come'),
    offer: 'closing',
    marks: 'cancel*, may|can close, optional, too few',
    only: 'places',
    fits: saysYes,
  },
  {
    problem: 'seems to part the rows into periods',
    offer: 'period',
    fits: (_, { partsRows }) => partsRows(),
  },
  {
    problem: 'seems to say which places run in a period',
    offer: 'runs',
    only: 'places',
    fits: (column, { isEchoed }) =>
      isEchoed && column.filled.every((cell) => YES.test(cell) || NO.test(cell)),
  },
  {
    problem: 'seems to say who may come, but no trait of the people is called so',
    mend: 'Call it after the column of the people that it is about.',
    marks:
      'eligib*, open to, only for, restrict*, prerequisite, allowed, min*|max*|from year|grade|age|class',
    only: 'places',
    fits: () => true,
  },
  {
    problem: 'seems to say who may come, but no trait of the people is called so',
    mend: 'Call it after the column of the people that it is about.',
    only: 'places',
    fits: (_, { isEchoed }) => isEchoed,
  },
  {
    problem: states('priorities'),
    offer: 'priority',
    words: 'priority, prioritat, priorite, prioridad, seniority',
    beside: 'level, group',
    only: 'people',
    fits: differs,
  },
  {
    problem: 'names partners that may not be wanted',
    marks: AGAINST,
    offer: 'exclusion',
    fits: namesPartners,
  },
  {
    problem: states('keeping people apart'),
    offer: 'avoid',
    marks: AGAINST,
    only: 'people',
    fits: namesPeers,
  },
  {
    problem: states('keeping friends together'),
    offer: 'friend',
    marks: `${FRIENDS}, partner, with`,
    only: 'people',
    fits: namesPeers,
  },
  {
    problem: states('a current place that its holder may keep'),
    offer: 'current',
    marks: CURRENT,
    only: 'people',
    fits: namesPartners,
  },
  {
    problem: 'gives most rows a partner already',
    code: 'AMBIGUOUS_INPUT',
    ...ASSIGNED,
    offer: 'pin',
    fits: namesPartners,
  },
  {
    problem: 'looks like a rule, but a place can count towards one supervisor only',
    only: 'places',

    fits: ({ words, filled }, { isPool }) =>
      plainness(countIn(words).stem.replace(/^co ?/, ''), { words: SUPERVISORS, beside: 'joint' }) >
        0 ||
      (mostOf(filled, isPool) && !filled.every(isNumber)),
  },
  {
    problem: 'seems to hold choices, but they name nobody in the other table',
    only: 'places',
    fits: ({ words }, { hasLists }) =>
      !hasLists && mentions(words, CHOICE_WORDS) && countIn(words).ordinal >= 0,
  },
  {
    problem: 'has ranges',
    marks: 'size, students, seats',
    offer: 'capacity',
    fits: ({ filled }) => filled.every((cell) => RANGE.test(cell)),
  },
  {
    problem: 'may say how many partners each row takes',
    marks: 'how many',
    offer: 'capacity',
    fits: (column, { has }) =>
      !has('capacity') && areNumbers(column) && column.filled.some((cell) => cell !== '1'),
  },
  {
    problem: 'looks like a rule, but it is not clear which',
    marks: `${AT_LEAST}, at least`,
    offer: 'minimum',
    fits: areNumbers,
  },
  {
    problem: 'may hold the seats, as another column does',
    code: 'AMBIGUOUS_INPUT',
    offer: 'capacity',
    fits: (column, { has }) =>
      has('capacity') && areNumbers(column) && plainness(column.words, capacity) > 0,
  },
  {
    problem: 'looks like a rule, but it is not clear which',
    marks: `${SEATS}, max, maxim*, load, workload, limit, at most, upper`,
    offer: 'capacity',
    fits: (column) => areNumbers(column) || plainness(column.words, capacity) === 2,
  },
  {
    // They are marks or ages, as nobody takes ten places.
    problem: 'has numbers and no header',
    code: 'AMBIGUOUS_INPUT',
    mend: 'Give the table a header that says what they are.',
    only: 'people',
    fits: ({ words, filled }) =>
      words === '' && filled.every(isNumber) && filled.some((cell) => !/^\d$/.test(cell)),
  },
  {
    problem: 'has numbers and no header',
    code: 'AMBIGUOUS_INPUT',
    mend: 'Give the table a header that says what they are.',
    offer: 'capacity',
    fits: ({ words, filled }) => words === '' && filled.every(isNumber),
  },
];

export function ruleStatedBy(column: Cells, around: RuleSurroundings): UnreadRule | undefined {
  return UNREAD_RULES.find(
    (rule) =>
      (rule.only ?? around.rowsAre) === around.rowsAre &&
      (!(rule.words ?? rule.marks) || plainness(column.words, rule) > 0) &&
      rule.fits(column, around),
  );
}

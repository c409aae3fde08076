// The rules that an unused column may state. Such a column is refused, since the answer would break it.
import type { ErrorCode } from '@popmatch/graph-core';
import { mostOf } from '../collections.js';
import { mentionsIn } from '../names/typed-lists.js';
import { isNumber, RANGE } from '../tables/cells.js';
import { CHOICE_WORDS, countIn } from '../tables/headers.js';
import { mentions } from '../tables/vocabulary.js';
import { AT_LEAST, capacity, SEATS } from './capacity.js';
import type { Role } from './index.js';
import { namesPartners } from './partners.js';
import { ASSIGNED } from './pin.js';
import {
  type Cells,
  type HeaderWords,
  type NameTest,
  plainness,
  type Surroundings,
} from './spec.js';
import { SUPERVISORS } from './supervisor.js';

export interface RuleSurroundings extends Surroundings {
  readonly hasLists: boolean;
  /** Whether a name or an ID is that of a row of the same group. */
  readonly isPeer: NameTest;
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
  /** The role that the column may be meant to have. */
  readonly offer?: Role;
  readonly only?: Surroundings['rowsAre'];
  /** A rule with no header words goes by this alone. */
  readonly fits: (column: Cells, around: RuleSurroundings) => boolean;
}

const YES = /^(y|yes|true|x|1|ja|oui|s[ií])$/i;
const NO = /^(n|no|false|0|nein|non|nee)$/i;

const saysYes = ({ filled }: Cells): boolean => filled.some((cell) => YES.test(cell));
const differs = ({ filled, rowCount }: Cells): boolean =>
  new Set(filled).size > 1 || filled.length < rowCount;
const areNumbers = ({ filled }: Cells): boolean => mostOf(filled, isNumber);
const namesPeers = ({ filled }: Cells, { isPeer }: RuleSurroundings): boolean =>
  mostOf(mentionsIn(filled, isPeer), isPeer);
const lacks = (rule: string): string => `states a rule that popmatch does not have: ${rule}`;

export const AGAINST =
  'dislike*, least, not, never, worst, avoid, exclu*, apart, separate*, conflict, enemy, enemies';
export const FRIENDS = 'friend*, buddy, buddies, teammate, together, freund*, ami, amigo';
export const CURRENT = 'current, currently, existing, present, aktuell*, actuel*, actual';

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
    problem: lacks('places that may close if too few come'),
    marks: 'cancel*, may|can close, optional, too few',
    only: 'places',
    fits: saysYes,
  },
  {
    problem: lacks('a place in each of several periods'),
    mend: 'To solve each period by itself, give its rows a file of their own.',
    fits: (_, { partsRows }) => partsRows(),
  },
  {
    problem: lacks('a place in each of several periods'),
    only: 'places',
    fits: (column, { isEchoed }) =>
      isEchoed && column.filled.every((cell) => YES.test(cell) || NO.test(cell)),
  },
  {
    problem: lacks('places that are open only to some'),
    marks:
      'eligib*, open to, only for, restrict*, prerequisite, allowed, min*|max*|from year|grade|age|class',
    only: 'places',
    fits: () => true,
  },
  {
    problem: lacks('places that are open only to some'),
    only: 'places',
    fits: (_, { isEchoed }) => isEchoed,
  },
  {
    problem: lacks('priorities'),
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
  { problem: lacks('keeping people apart'), marks: AGAINST, only: 'people', fits: namesPeers },
  {
    problem: lacks('keeping friends together'),
    marks: `${FRIENDS}, partner, with`,
    only: 'people',
    fits: namesPeers,
  },
  {
    problem: lacks('a current place that its holder may keep'),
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

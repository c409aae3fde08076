// Series of choices that are each for a period, as "Morning 1, Morning 2, Noon 1, Noon 2".
import { distinct } from '../../collections.js';
import { fold } from '../../names/fold.js';
import { isPeriodName } from '../../roles/event/periods.js';
import { AGAINST, areAnswers, FRIENDS } from '../../roles/event/shared.js';
import { COMMENTS } from '../../roles/unused.js';
import { CHOICE_WORDS, wordsOf } from '../../tables/headers.js';
import { mentions, withoutWords } from '../../tables/vocabulary.js';
import { type Column, isFilled } from '../table/column.js';
import { repeatsAmong } from '../table/sample.js';
import { inOrder } from './series.js';

export interface PeriodSeries {
  /** Each period's columns, best first. */
  readonly series: ReadonlyMap<string, readonly Column[]>;
  /** Whether their names, or the user, say that these are periods. */
  readonly isSure: boolean;
}

/** What tells a series from the others, as its header spells it. A number keeps the word before it. */
function labelOf(
  { stem, header }: Pick<Column, 'stem' | 'header'>,
  stems: readonly string[][],
): string {
  const words = wordsOf(stem).split(' ');
  const isOwn = (word = ''): boolean =>
    word !== '' && !stems.every((other) => other.includes(word));
  const kept = words.filter(
    (word, at) =>
      isOwn(word) ||
      (isOwn(words[at + 1]) &&
        /^(\d+|[a-z])$/.test(words[at + 1]) &&
        !mentions(word, CHOICE_WORDS)),
  );
  const spelt = new RegExp(kept.join('[^\\p{L}\\d]*'), 'iu').exec(header)?.[0];
  return (spelt ?? kept.join(' ')).replaceAll('_', ' ');
}

/** By question: its period, if a form has one grid for each, as in "Monday [Clay]" and "Tuesday [Clay]". */
export function periodsAsked(columns: readonly Column[]): Map<string, string> | undefined {
  const questions = distinct(columns.map(({ item }) => item?.question ?? ''));
  const stems = questions.map((question) => wordsOf(question).split(' '));
  const labels = questions.map((header) => labelOf({ stem: header, header }, stems));
  return labels.length > 1 && labels.map(wordsOf).every(isPeriodName)
    ? new Map(questions.map((question, at) => [question, labels[at]]))
    : undefined;
}

/** Nobody gets a place twice, so one choice for each period does not repeat itself in most rows. Ratings do. */
function repeatsInRows(columns: readonly Column[]): boolean {
  const rows = columns[0].cells.map((_, row) =>
    columns.map(({ cells }) => cells[row]).filter(Boolean),
  );
  return 2 * rows.filter((cells) => repeatsAmong(cells) > 0).length > rows.length;
}

/** `all` are the columns by their stems. Undefined unless at least two could be periods. */
export function periodSeriesIn(
  all: readonly (readonly Column[])[],
  stated: readonly string[] = [],
): PeriodSeries | undefined {
  const isTimed = ([{ words, isCounted, isNumeric }]: readonly Column[]): boolean =>
    !isCounted && !isNumeric && isPeriodName(withoutWords(words, CHOICE_WORDS));
  const open = all.filter(
    (list) =>
      (list.length > 1 ? list[0].isCounted : isTimed(list)) &&
      list.some(isFilled) &&
      !list[0].mentions(`${FRIENDS}, ${AGAINST}, ${COMMENTS}`) &&
      !areAnswers(list[0]),
  );
  const labelled = (some: readonly (readonly Column[])[]): Map<string, readonly Column[]> => {
    const stems = some.map(([{ stem }]) => wordsOf(stem).split(' '));
    return new Map(some.map((list) => [labelOf(list[0], stems), inOrder(list)]));
  };
  const series = labelled(open);
  if (series.size < 2 || series.size < open.length || series.has('')) return undefined;
  if (stated.length === 0 && open.every(({ length }) => length === 1) && repeatsInRows(open.flat()))
    return undefined;
  const isNamed = (label: string): boolean =>
    stated.length > 0
      ? stated.some((name) => fold(name) === fold(label))
      : isPeriodName(wordsOf(label));
  const named = new Map([...series].filter(([label]) => isNamed(label)));
  if (named.size > 1) return { series: named, isSure: true };
  return open.every(({ length }) => length === open[0].length)
    ? { series, isSure: false }
    : undefined;
}

// Picks the columns that hold the choices. Forms ask other things too, in much the same words:
//
//     Name, Preference 1, Preference 2, Meeting preference, Rank 1, Rank 2
//
// So the columns are gathered into series by their headers, and the series that looks most like a
// list, by its headers and by its cells, comes first. Each other series then joins it, is left out,
// or is as good a list, in which case the user has to choose.
import { InputError } from '@popmatch/graph-core';
import { advice, quote, setting } from '@popmatch/graph-core/internal';
import { placeOfFile } from '../bytes/text.js';
import { fold, meansNothing } from '../names/fold.js';
import { isNumber } from './cells.js';
import {
  areExclusive,
  cellsOf,
  mentionsIn,
  type NameTest,
  sampleCells,
  shareOf,
} from './evidence.js';
import {
  hasRankPhrase,
  HEADERS,
  isFormData,
  ordinalIn,
  withoutOrdinal,
  wordsOf,
} from './headers.js';
import type { Layout } from './layout.js';
import type { SampleRow } from './table.js';

/** Whom the choices should name. A lone table's own rows are only a guess: it may rank places. */
export interface Candidates {
  readonly has: NameTest;
  readonly isSure: boolean;
}

/** Columns whose headers differ at most in a number. */
interface Series {
  readonly columns: number[];
  /** Whether the headers speak of choices, and whether they count. */
  readonly isHeaded: boolean;
  readonly isNumbered: boolean;
}

interface Weighed extends Series {
  readonly names: string[];
  readonly isNumeric: boolean;
  /** The share of `names` that are candidates. */
  readonly known: number;
  /** Whether a name stands in more than one position, as choices do and answers to one question do not. */
  readonly isShuffled: boolean;
}

const NOT_CHOICES = [
  HEADERS.pin,
  HEADERS.assigned,
  HEADERS.exclusion,
  HEADERS.identity,
  HEADERS.phone,
  HEADERS.supervisor,
  HEADERS.fact,
];
const AGAINST = /\b(least|not|never|worst|avoid)\b/;
const FIRST = /\b(top|best|favou?rite|main|primary)\b/;
const LATER = /\b(last|final|next|other|another|backup|reserve|alternat\w+|additional|further)\b/;

function ordinalOf({ columns }: Layout, column: number): number {
  const item = columns.items[column];
  return ordinalIn(item ? wordsOf(item.name) : (columns.words[column] ?? ''));
}

function seriesOf(layout: Layout, free: number[]): Series[] {
  const { columns } = layout;
  const series = new Map<string, Series>();
  let last: Series | undefined;
  for (const column of free) {
    // A list may run on under empty headers.
    if (!columns.headers[column] && last?.columns.at(-1) === column - 1) {
      last.columns.push(column);
      continue;
    }
    const [isHeaded, isNumbered] = [columns.isChoice(column), ordinalOf(layout, column) >= 0];
    const key = `${isHeaded} ${isNumbered} ${withoutOrdinal(columns.words[column] ?? '')}`;
    last = series.get(key) ?? { columns: [], isHeaded, isNumbered };
    series.set(key, last);
    last.columns.push(column);
  }
  return [...series.values()];
}

function weigh(layout: Layout, series: Series, isCandidate: NameTest): Weighed {
  const byColumn = series.columns.slice(0, 10).map((column) => cellsOf(layout, column));
  const names = byColumn.length === 1 ? mentionsIn(byColumn[0], isCandidate) : byColumn.flat();
  const firsts = new Set(byColumn[0].map(fold));
  const isShuffled =
    byColumn.length === 1
      ? names.length > byColumn[0].length &&
        (series.isHeaded || new Set(names).size < 0.7 * names.length)
      : byColumn
          .slice(1)
          .flat()
          .some((name) => firsts.has(fold(name)));
  return {
    ...series,
    names,
    isNumeric: shareOf(names, isNumber) > 0.5,
    known: shareOf(names, isCandidate),
    isShuffled,
  };
}

const overlap = (some: readonly string[], others: readonly string[]): number => {
  const known = new Set(others.map(fold));
  return shareOf(some, (name) => known.has(fold(name)));
};

/** How much a series looks like a list. Numbers name a candidate by chance more easily than words do. */
function likeness(series: Weighed, all: readonly Weighed[], isSure: boolean): number {
  const { isHeaded, isNumbered, isNumeric, isShuffled, known, names } = series;
  const byHeader = isHeaded
    ? isNumbered
      ? 8
      : 3
    : Number(isNumbered && series.columns.length > 1);
  const [ifKnown, ifNot] = isNumeric ? [2, -8] : isSure ? [20, -8] : [5, 0];
  const byCells = known >= 0.5 ? ifKnown : ifNot;
  const isEchoed = all.some(
    (other) => other !== series && !isNumeric && overlap(names, other.names) >= 0.5,
  );
  return names.length === 0
    ? byHeader - 12
    : byHeader + byCells + (isShuffled ? 3 : Number(isEchoed));
}

function ambiguity(layout: Layout, chosen: number[], other: number[]): InputError {
  const { columns, table } = layout;
  const use = (some: number[]): ReturnType<typeof setting> =>
    setting('choiceColumns', columns.spell(...some));
  const isOne = other.length === 1;
  return new InputError(
    'AMBIGUOUS_INPUT',
    `The choices seem to be in ${columns.describe(chosen)}, but ${columns.describe(other)} may hold choices too.`,
    advice`Leave ${isOne ? 'it' : 'those'} out with ${setting('ignoreColumns', columns.spell(...other))}, or name the columns of choices, best first, as in ${use(isOne && chosen.length > 0 ? [...chosen, ...other] : other)}.`,
    placeOfFile(table.text),
  );
}

type Verdict = 'join' | 'skip' | 'ask';

/** What is known when another series is judged. */
interface Context {
  readonly layout: Layout;
  /** The best series, with the names of those that have joined it. */
  readonly main: Weighed;
  readonly chosen: readonly number[];
  /** Whether the other series holds the same kind of names as the main one. */
  readonly isLike: boolean;
  /** Whether nothing outside this table says what the candidates are, so that any list could be the one. */
  readonly isGuess: boolean;
}

/** A second numbered series goes on with the count, answers another question, or is for the other side. */
function verdictOnNumbered(
  other: Weighed,
  { layout, main, chosen, isLike, isGuess }: Context,
): Verdict {
  const [first] = other.columns;
  const taken = new Set(chosen.map((column) => ordinalOf(layout, column)));
  const isChoice =
    other.isHeaded &&
    (hasRankPhrase(layout.columns.words[first]) || layout.columns.items[first] !== undefined);
  if (main.isNumbered && !other.columns.some((column) => taken.has(ordinalOf(layout, column))))
    return isLike || isChoice ? 'join' : 'skip';
  // Numbers between the choices, as in "Project 1, Rank 1, Project 2, Rank 2", may give their order.
  const isBetween = first > Math.min(...chosen) && first < Math.max(...chosen);
  if (isBetween && other.isNumeric && other.isHeaded && other.isShuffled) return 'ask';
  const isRival =
    isLike ||
    (isGuess &&
      (other.isHeaded || other.isShuffled) &&
      (other.isNumeric === main.isNumeric || !other.isNumeric));
  if (other.names.length === 0 || !isRival) return 'skip';
  return areExclusive(layout, chosen, other.columns) ? 'join' : 'ask';
}

/** A header such as "Last choice" or "Meeting preference". */
function verdictOnHeaded(
  other: Weighed,
  { layout, main, chosen, isLike, isGuess }: Context,
): Verdict {
  const [first] = other.columns;
  const words = layout.columns.words[first] ?? '';
  const isInOrder = FIRST.test(words) || LATER.test(words);
  if (isInOrder && (isLike || (isGuess && !other.isNumeric && /\bchoice\b/.test(words))))
    return 'join';
  if (!isLike) {
    const isAsGood =
      other.isShuffled ||
      !main.isHeaded ||
      (!main.isNumbered && !main.isShuffled && !other.isNumeric);
    return isGuess && other.names.length > 0 && isAsGood && !(other.isNumeric && !other.isShuffled)
      ? 'ask'
      : 'skip';
  }
  // A header in the middle of a series is one of it, however it is spelt.
  const isAmid = first > Math.min(...chosen) && first < Math.max(...chosen);
  return (isAmid || !main.isNumbered) && !other.isShuffled && !AGAINST.test(words) ? 'join' : 'ask';
}

function verdictOn(
  layout: Layout,
  other: Weighed,
  main: Weighed,
  chosen: number[],
  isSure: boolean,
): Verdict {
  const fit =
    main.known >= 0.5
      ? other.known
      : Math.max(overlap(other.names, main.names), isSure ? other.known : 0);
  const isAlike = other.isNumeric === main.isNumeric;
  const context = { layout, main, chosen, isLike: fit >= 0.5 && isAlike, isGuess: !isSure };
  if (other.isNumbered && (other.isHeaded || !main.isHeaded))
    return verdictOnNumbered(other, context);
  if (other.isHeaded) return verdictOnHeaded(other, context);
  // The header says nothing, so only the cells can.
  if (!isSure && !main.isHeaded && other.isShuffled && !(fit > 0)) return 'ask';
  if (main.isHeaded || (main.isNumbered && main.columns.length > 1)) {
    if (other.isNumeric || !(fit >= 0.8)) return 'skip';
    return main.isHeaded ? 'ask' : 'join';
  }
  if (fit > 0 && isAlike) return 'join';
  const hasNoSign = !isSure && !(main.known > 0) && !main.isShuffled && chosen.length === 1;
  return hasNoSign && !other.isNumeric && fit === 0 ? 'ask' : 'skip';
}

/** Best first: by the numbers in the headers if they have them, and otherwise from the left. */
function inOrder(layout: Layout, chosen: number[]): number[] {
  const { headers, words } = layout.columns;
  const headed = chosen.filter((column) => headers[column]);
  const ordinals = headed
    .map((column) => ordinalOf(layout, column))
    .filter((ordinal) => ordinal >= 0);
  const isCounted =
    new Set(ordinals).size === ordinals.length &&
    headed.every(
      (column) =>
        ordinalOf(layout, column) >= 0 || FIRST.test(words[column]) || LATER.test(words[column]),
    );
  const order = (column: number): number => {
    if (!isCounted) return column;
    const ordinal = ordinalOf(layout, column);
    return ordinal >= 0 ? ordinal : FIRST.test(words[column] ?? '') ? -1 : 1e9 + column;
  };
  return chosen.sort((a, b) => order(a) - order(b));
}

/** Rows such as `Ann,High,Low,High` say the same few words over and over, which no list of choices does. */
function refuseGridOfWords(layout: Layout, among: number[], isCandidate: NameTest): void {
  const { table, firstRow, columns } = layout;
  const few = among
    .slice(0, 60)
    .filter(
      (column) =>
        new Set(sampleCells(layout, [column]).map(fold)).size <= 5 &&
        !sampleCells(layout, [column]).some((cell) => isNumber(cell) || isCandidate(cell)),
    );
  const words = [...new Set(sampleCells(layout, few))];
  const repeats = ({ cells }: SampleRow): boolean => {
    const said = few.map((column) => cells[column] ?? '').filter((cell) => !meansNothing(cell));
    return new Set(said).size < said.length;
  };
  if (
    few.length < 3 ||
    2 * few.length <= among.length ||
    words.length > 6 ||
    !(shareOf(table.sample.slice(firstRow), repeats) >= 0.3)
  )
    return;
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `The columns ${columns.describe(few)} seem to be a grid of words, and the order of ${words.map(quote).join(', ')} is not known.`,
    advice`Replace the words with ranks, where 1 is best, and empty the cells of what is unacceptable. If they are choices, name their columns with ${setting('choiceColumns')}.`,
    placeOfFile(table.text),
  );
}

function detectedColumns(layout: Layout, { has, isSure }: Candidates): number[] {
  const { columns, name } = layout;
  const open = columns
    .free()
    .filter((column) => columns.isChoice(column) || !isFormData(columns.words[column] ?? ''));
  if (layout.header < 0) return open.filter((column) => !(column < name[0]));
  const likely = open.filter(
    (column) =>
      columns.isChoice(column) ||
      (!columns.isItem(column) &&
        !NOT_CHOICES.some((pattern) => pattern.test(columns.words[column] ?? ''))),
  );
  const series = seriesOf(
    layout,
    likely.length > 0
      ? likely
      : open.filter((column) => HEADERS.supervisor.test(columns.words[column] ?? '')),
  );
  if (!series.some(({ isHeaded }) => isHeaded)) refuseGridOfWords(layout, likely, has);
  if (series.length < 2) return inOrder(layout, series[0]?.columns ?? []);
  const all = series.slice(0, 300).map((each) => weigh(layout, each, has));
  const scores = new Map(all.map((each) => [each, likeness(each, all.slice(0, 40), isSure)]));
  const [main, ...others] = all.toSorted(
    (a, b) =>
      (scores.get(b) ?? 0) - (scores.get(a) ?? 0) || Number(b.isNumbered) - Number(a.isNumbered),
  );
  const chosen = [...main.columns];
  const names = [...main.names];
  for (const other of others) {
    const verdict = verdictOn(layout, other, { ...main, names }, chosen, isSure);
    if (verdict === 'ask') throw ambiguity(layout, inOrder(layout, chosen), other.columns);
    if (verdict === 'skip') continue;
    chosen.push(...other.columns);
    names.push(...other.names);
  }
  // Hundreds of columns with no common header can only be one long list.
  return inOrder(layout, [...chosen, ...series.slice(300).flatMap((each) => each.columns)]);
}

/** Gives the columns of choices their role, best first. */
export function takeChoiceColumns(layout: Layout, candidates: Candidates): void {
  const { columns } = layout;
  const stated = columns.all('choice');
  if (columns.hasAllChoices) return;
  // Beside columns that the user picked, only a header can make another one a choice.
  const detected =
    stated.length === 0 ||
    layout.header < 0 ||
    columns.free().some((column) => columns.isChoice(column))
      ? detectedColumns(layout, candidates)
      : [];
  for (const column of stated) columns.release(column);
  for (const column of stated.length > 0 ? inOrder(layout, [...detected, ...stated]) : detected)
    columns.take(column, 'choice');
}

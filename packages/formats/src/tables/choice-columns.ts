// Picks the columns that hold the choices. Forms ask other things too, in much the same words:
//
//     Name, Preference 1, Preference 2, Meeting preference, Rank 1, Rank 2
//
// So the columns are gathered into series by their headers, and the series that looks most like a
// list, by its headers and by its cells, comes first. Each other series then joins it, is left out,
// or is as good a list, in which case the user has to choose.
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { placeOfFile } from '../bytes/text.js';
import { fold } from '../names/fold.js';
import { areFormLists, areTimestamps, isNumber } from './cells.js';
import { AGAINST, FIRST, inOrder, LATER, ordinalOf } from './choice-order.js';
import {
  areExclusive,
  cellsOf,
  mentionsIn,
  type NameTest,
  sampleCells,
  shareOf,
} from './evidence.js';
import { hasRankPhrase, HEADERS, isFormData, withoutOrdinal } from './headers.js';
import type { Layout } from './layout.js';
import { gridOfWordsError, refuseGridOfWords, refuseStrayNumbers } from './not-choices.js';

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
function seriesOf(layout: Layout, free: number[]): Series[] {
  const { columns } = layout;
  const series = new Map<string, Series>();
  const rounds = new Map<string, number>();
  let last: Series | undefined;
  for (const column of free) {
    // A list may run on under empty headers.
    if (!columns.headers[column] && last?.columns.at(-1) === column - 1) {
      last.columns.push(column);
      continue;
    }
    const [isHeaded, isNumbered] = [columns.isChoice(column), ordinalOf(layout, column) >= 0];
    const stem = `${isHeaded} ${isNumbered} ${withoutOrdinal(columns.words[column] ?? '')}`;
    // A count that starts again, as in "1st, 2nd, 1st, 2nd", is another list.
    const earlier = series.get(`${rounds.get(stem) ?? 0} ${stem}`)?.columns ?? [];
    if (isNumbered && earlier.length > 1 && columns.words[earlier[0]] === columns.words[column])
      rounds.set(stem, (rounds.get(stem) ?? 0) + 1);
    const key = `${rounds.get(stem) ?? 0} ${stem}`;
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
        (series.isHeaded || new Set(names).size < 0.7 * names.length || areFormLists(byColumn[0]))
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
  const isUnwanted = isOne && AGAINST.test(columns.words[other[0]] ?? '');
  const all = isOne ? inOrder(layout, [...chosen, ...other]) : other;
  return new InputError(
    'AMBIGUOUS_INPUT',
    `The choices seem to be in ${columns.describe(chosen)}, but ${columns.describe(other)} may hold choices too.`,
    advice`Leave ${isOne ? 'it' : 'those'} out with ${setting('ignoreColumns', columns.spell(...other))}, or name the columns of choices, best first, as in ${use(isUnwanted ? chosen : all)}.`,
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

/** A header such as "First choice (explain why below)" looks like a comment's, but its cells complete the series. */
function withMissingLinks(layout: Layout, chosen: number[], isCandidate: NameTest): number[] {
  const { columns } = layout;
  const taken = new Set(chosen.map((column) => ordinalOf(layout, column)));
  const links = columns.free().filter((column) => {
    const words = columns.words[column] ?? '';
    if (!isFormData(words) || !hasRankPhrase(words) || taken.has(ordinalOf(layout, column)))
      return false;
    const cells = cellsOf(layout, column);
    const isLike = Math.max(
      shareOf(cells, isCandidate),
      overlap(cells, sampleCells(layout, chosen)),
    );
    return isLike >= 0.5 && taken.add(ordinalOf(layout, column));
  });
  return links.length > 0 ? inOrder(layout, [...chosen, ...links]) : chosen;
}

function detectedColumns(layout: Layout, { has, isSure }: Candidates): number[] {
  const { columns, name } = layout;
  const open = columns
    .free()
    .filter((column) => columns.isChoice(column) || !isFormData(columns.words[column] ?? ''));
  if (layout.header < 0) {
    const after = open.filter((column) => !(column < name[0]));
    refuseStrayNumbers(layout, after, has);
    // The header of a grid is names, and may have been taken for a list. Many rows rule out lists in columns.
    if (layout.table.sample.length > 10)
      refuseGridOfWords({ ...layout, firstRow: layout.firstRow + 1 }, after, has);
    return after;
  }
  // LimeSurvey writes a ranking as "Clubs[1]", "Clubs[2]", with a name in each cell.
  const isPosition = (column: number): boolean =>
    /^(rank )?\d+$/i.test(columns.items[column]?.name ?? '') &&
    !cellsOf(layout, column).some(isNumber);
  const likely = open.filter(
    (column) =>
      columns.isChoice(column) ||
      isPosition(column) ||
      (!columns.isItem(column) &&
        !areTimestamps(sampleCells(layout, [column])) &&
        !NOT_CHOICES.some((pattern) => pattern.test(columns.words[column] ?? ''))),
  );
  const series = seriesOf(
    layout,
    likely.length > 0
      ? likely
      : open.filter((column) => HEADERS.supervisor.test(columns.words[column] ?? '')),
  );
  if (!series.some(({ isHeaded }) => isHeaded)) refuseGridOfWords(layout, likely, has);
  const items = open.filter(
    (column) => columns.isItem(column) && !cellsOf(layout, column).every(isNumber),
  );
  if (series.length === 0 && items.length > 1) throw gridOfWordsError(layout, items);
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
      ? withMissingLinks(layout, detectedColumns(layout, candidates), candidates.has)
      : [];
  for (const column of stated) columns.release(column);
  for (const column of stated.length > 0 ? inOrder(layout, [...detected, ...stated]) : detected)
    columns.take(column, 'choice');
}

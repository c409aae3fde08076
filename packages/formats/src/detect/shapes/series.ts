// Gathers columns into the series that may each be a list of choices. Forms ask other things too, in
// much the same words:
//
//     Name, Preference 1, Preference 2, Meeting preference, Rank 1, Rank 2
import { mostOf } from '../../collections.js';
import { mentionsIn } from '../../names/typed-lists.js';
import { AGAINST, CURRENT, FRIENDS } from '../../roles/event/shared.js';
import { ROLES } from '../../roles/index.js';
import type { NameTest } from '../../roles/spec.js';
import { isNumber } from '../../tables/cells.js';
import { CHOICE_WORDS, countIn, isRankInWords } from '../../tables/headers.js';
import { mentions, withoutWords } from '../../tables/vocabulary.js';
import { type Column, fromLeft } from '../table/column.js';
import { namesAmong } from '../table/sample.js';

const FIRST = 'top, most prefer*, best, favourite, favorite, main, primary';
const LATER = 'last, final, next, other, another, backup, reserve, alternat*, additional, further';
/** The words for a choice that other questions seldom use. */
const RANKED = CHOICE_WORDS.replace(/pref, preference,|list,/g, '');
/** Only so many series are compared. */
const MOST_SERIES = 60;

/** Where a header puts its column in a list, or NaN. The 7 of "Q7. Top choice" counts something else. */
function positionOf({ words, ordinal, at, item }: Column): number {
  const isFirst = !item && mentions(words, FIRST);
  if (isFirst && Number.isNaN(countIn(words.replace(/\d+ /g, '')).ordinal)) return 0;
  return ordinal >= 0 ? ordinal : mentions(words, LATER) ? 1e9 + at : NaN;
}

/** Best first: by the numbers in the headers if they have them, and otherwise from the left. */
export function inOrder(columns: readonly Column[]): Column[] {
  const sorted = [...new Set(columns)].sort(fromLeft);
  const [headed, bare] = [true, false].map((has) =>
    sorted.filter(({ header }) => !!header === has),
  );
  const positions = headed.map(positionOf);
  if (!positions.includes(NaN) && new Set(positions).size === positions.length)
    return [...headed.sort((a, b) => positionOf(a) - positionOf(b)), ...bare];
  return headed[0].mentions(AGAINST) && positions.at(-1) === 0 ? sorted.reverse() : sorted;
}

/** Columns whose headers differ at most in a number. A list may run on under empty headers. */
export function byStem(columns: readonly Column[]): Column[][] {
  const [latest, all] = [new Map<string, Column[]>(), [] as Column[][]];
  let before: Column[] | undefined;
  for (const column of columns) {
    const key = `${column.isCounted} ${column.stem}`;
    const runsOn = before?.at(-1)?.at === column.at - 1;
    before = column.header ? latest.get(key) : runsOn ? before : undefined;
    // A count that starts again, as in "1st, 2nd, 1st, 2nd", is another list.
    if (!before || (column.isCounted && before.length > 1 && before[0].words === column.words))
      latest.set(key, (before = all[all.push([]) - 1]));
    before.push(column);
  }
  return all;
}

/** Whether two sets of columns name the same sort of thing. */
function areAlike(one: readonly string[], other: readonly string[], isKnown: NameTest): boolean {
  const isNumeric = mostOf(one, isNumber);
  if (other.length === 0 || isNumeric !== mostOf(other, isNumber)) return false;
  if (mostOf(other, namesAmong(one).has)) return true;
  if (one.length < other.length && mostOf(one, namesAmong(other).has)) return true;
  return !isNumeric && [one, other].every((names) => mostOf(names.slice(0, 20), isKnown));
}

/** Whether another series goes on with a list: 2 if it does, 1 if it may, and 0 if it answers another question. */
function linkOf(list: readonly Column[], other: readonly Column[], isKnown: NameTest): number {
  const [[first], [next]] = [list, other];
  const [names, others] = [list, other].map((some) =>
    some.length === 1
      ? mentionsIn(some[0].filled, isKnown)
      : some.slice(0, 10).flatMap(({ filled }) => filled),
  );
  const isAlike = areAlike(names, others, isKnown);
  if (positionOf(first) >= 0 && positionOf(next) >= 0) {
    const taken = new Set(list.map(positionOf));
    if (other.some((column) => column.header && taken.has(positionOf(column)))) return 0;
    const hasRank =
      next.mentions(RANKED) || [next.words, withoutWords(next.words, LATER)].some(isRankInWords);
    const isSameType = others.length === 0 || mostOf(names, isNumber) === mostOf(others, isNumber);
    if (first.saysChoice && next.saysChoice && (isAlike || (hasRank && isSameType))) return 2;
    if (
      isAlike &&
      next.isCounted &&
      (first.saysChoice ? next.says(ROLES.choice) : !next.saysChoice)
    )
      return 2;
  }
  if (!isAlike || other.length > 1 || next.mentions(`${CURRENT}, ${FRIENDS}`)) return 0;
  // Where no header counts or speaks of choices, the cells alone make the list.
  if (!first.saysChoice && !(first.isCounted && list.length > 1)) return next.saysChoice ? 0 : 2;
  if (next.mentions(AGAINST) || next.isNumeric || next.saysOther) return 0;
  return next.at > first.at && next.at < list[list.length - 1].at ? 2 : 1;
}

/** The sets of columns that may be the list, each in its order. */
export function seriesAmong(columns: readonly Column[], isKnown: NameTest): Column[][] {
  const all = byStem(columns);
  // Hundreds of columns with no common header can only be one long list.
  if (all.length > 5 * MOST_SERIES) return [[...columns]];
  const isSeed = ([first]: Column[]): boolean => first.saysChoice || first.saysOther === 0;
  all.sort((a, b) => Number(b[0].saysChoice) - Number(a[0].saysChoice) || b.length - a.length);
  const left = new Set(
    all.slice(0, MOST_SERIES).filter((each) => isSeed(each) || each[0].isCounted),
  );
  const lists: Column[][] = [];
  for (const seed of [...left].filter(isSeed)) {
    if (!left.delete(seed)) continue;
    const [list, maybe] = [[...seed], [] as Column[]];
    for (const other of left) {
      const link = linkOf(list, other, isKnown);
      if (link === 2 && left.delete(other)) list.push(...other);
      if (link === 1) maybe.push(...other);
    }
    lists.push(inOrder(list), ...(maybe.length > 0 ? [inOrder([...list, ...maybe])] : []));
  }
  const startOf = (list: Column[]): number => Math.min(list[0].at, list[list.length - 1].at);
  return lists.sort((a, b) => startOf(a) - startOf(b));
}

// The ways in which a table may hold a row of choices for each agent.
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { nameList, quote } from '@popmatch/graph-core/text';
import { grouped, mostOf, shareOf } from '../../collections.js';
import { fold } from '../../names/fold.js';
import { mentionsIn, separatorOf, splitTyped } from '../../names/typed-lists.js';
import { ROLES } from '../../roles/index.js';
import type { NameTest } from '../../roles/spec.js';
import { areTimestamps, isNumber, isValue } from '../../tables/cells.js';
import { isBesideItems } from '../../tables/headers.js';
import { type Column, isFilled, isFromLeft } from '../table/column.js';
import { namesAmong } from '../table/sample.js';
import {
  type Doubt,
  GRID_REPEATS,
  hasRepeat,
  listsOf,
  MOST_MENTIONS,
  type PossibleLists,
  type Search,
  type Taken,
} from './lists.js';
import { type PeriodSeries, periodSeriesIn } from './periods.js';
import { byStem, inOrder, seriesAmong } from './series.js';

/** The columns of each choice. Several are joined, as a site and its ward are. */
type Slots = readonly (readonly Column[])[];

/** A grid of words, such as "High, Low, High", has no more than so many. */
const SCALE_WORDS = 6;

const singly = (columns: readonly Column[]): Slots => columns.map((column) => [column]);

/** Whether two names stand in both orders, as they do in rankings and not in the ticked boxes of a form. */
function hasInversion(rows: PossibleLists['rows']): boolean {
  const orders = new Set<string>();
  for (const row of rows.map((names) => names.slice(0, 6).map(fold)))
    for (const [at, name] of row.entries())
      for (const later of row.slice(at + 1)) {
        if (later !== name && orders.has(`${later}\n${name}`)) return true;
        orders.add(`${name}\n${later}`);
      }
  return false;
}

/** Cells show lists if they name known rows, or if the same names come in different orders. */
function byCellsOf(
  { rows, mentions, columns }: PossibleLists,
  isSpread: boolean,
  isKnown: NameTest,
): number {
  const [isNumeric, first] = [mostOf(mentions, isNumber), mentions.slice(0, 30)];
  if (!isNumeric && mostOf(first, isValue)) return 0;
  const areKnown = !isNumeric && mostOf(first, isKnown);
  const longer = rows.filter((row) => row.length > 1);
  if (!isSpread && longer.length === 0) return areKnown ? 0.5 : 0;
  if (shareOf(longer, hasRepeat) >= 0.6) return 0;
  if (!isSpread) return areKnown || hasInversion(rows) ? 1 : 0.5;
  // Numbers under headers that neither count nor speak of choices are far likelier to be a grid.
  if (isNumeric && columns.every((each) => each.header && !each.isCounted && !each.saysChoice))
    return 0.3;
  const firsts = namesAmong(rows.flatMap((row) => row.slice(0, 1)));
  return Number(areKnown || longer.some((row) => row.slice(1).some(firsts.has)));
}

/** The names in a cell that holds a whole list. A known name may have the separator in it. */
function piecesOf(cell: string, separator: string | undefined, isKnown: NameTest): string[] {
  if (separator === undefined || isKnown(cell)) return mentionsIn([cell], isKnown);
  const pieces = splitTyped(cell, separator).slice(0, MOST_MENTIONS);
  for (let at = 0; separator === ',' && at + 1 < Math.min(pieces.length, 10); at++) {
    const both = `${pieces[at]}, ${pieces[at + 1]}`;
    if (isKnown(both)) pieces.splice(at, 2, both);
  }
  return pieces;
}

function choicesIn(search: Search, slots: Slots): PossibleLists {
  const { sample, isKnown } = search;
  const [columns, [[first]], isSpread] = [slots.flat(), slots, slots.length > 1];
  const separator = columns.length === 1 ? separatorOf(first.filled) : undefined;
  const cells = slots.slice(0, MOST_MENTIONS).map((slot) => sample.cellsOf(slot));
  const rows = sample.indices
    .map((row) => cells.map((each) => each[row]).filter(Boolean))
    .map((row) => (columns.length === 1 && row[0] ? piecesOf(row[0], separator, isKnown) : row));
  const early = rows.flatMap((row) => row.slice(0, 10)).slice(0, MOST_MENTIONS);
  const later = columns.flatMap((column) => (column.cells.some(Boolean) ? [] : column.filled));
  const isPlain = columns.length === slots.length && isFromLeft(columns);
  const taken: Taken = new Map();
  for (const [at, slot] of slots.entries())
    for (const column of slot)
      taken.set(column, { role: 'choice', ...(!isPlain && { order: at + 1 }) });
  const lists = listsOf(search, 'choices', taken, rows, [...early, ...later.slice(0, 20)]);
  const isSeries = first.saysChoice
    ? first.isCounted || isSpread || rows.some((row) => row.length > 1)
    : first.isCounted && isSpread;
  const byHeader = (Number(first.saysChoice) + Number(isSeries || !sample.hasHeader)) / 2;
  const byCells = byCellsOf(lists, isSpread, isKnown);
  return { ...lists, byHeader: byHeader * (lists.mentions.length > 0 ? 1 : 0.7), byCells };
}

/** Rows such as `Ann,High,Low,High` say the same few words over and over, which no list of choices does. */
function withDoubtOfWords(search: Search, columns: readonly Column[]): PossibleLists {
  const lists = choicesIn(search, singly(columns));
  // The first row may be a header that nothing showed.
  const cells = lists.rows.slice(Number(!search.sample.hasHeader && lists.rows.length > 3)).flat();
  const words = [...new Set(cells)].filter((cell) => !isValue(cell));
  const isScale = words.length > 0 && words.length <= SCALE_WORDS && !words.some(search.isKnown);
  const isGridLike = columns.length > 2 && shareOf(lists.rows, hasRepeat) >= GRID_REPEATS;
  if (!isScale || !isGridLike || columns.some((column) => column.saysChoice)) return lists;
  const problem = `The cells in ${search.sample.describe(columns)} seem to be a grid of words, and the order of ${nameList(words.map(quote), SCALE_WORDS)} is not known.`;
  const mend = advice`Give each word its rank, where 1 is best, with ${setting('corrections', 'WORD=RANK')}. With no rank, a word means "unacceptable".`;
  return { ...lists, doubt: { problem, mend } };
}

/** The ways for one series. What stands between its columns may belong to it: a ward to its site, or a rank. */
function seriesWays(search: Search, list: readonly Column[]): PossibleLists[] {
  const { sample, free } = search;
  const [own, headed] = [withDoubtOfWords(search, list), list.filter(({ header }) => header)];
  const isTwin = (column: Column, next: Column): boolean =>
    next.at === column.at + 1 &&
    (!next.header || (next.ordinal === column.ordinal && next.saysChoice));
  const twins = headed.map((column) => sample.columns[column.at + 1] ?? column);
  const areTwins = twins.every(
    (next, at) => isTwin(headed[at], next) && !headed.includes(next) && free.includes(next),
  );
  if (headed.length < 2 || !areTwins || !isFilled(twins[0])) return [own];
  if (twins[0].isNumeric && !headed[0].isNumeric) {
    const problem = `The numbers in ${sample.describe(twins)} may give the order of the choices in ${sample.describe(headed)}.`;
    return [{ ...own, doubt: { problem, facet: 'columns' } }];
  }
  const doubt: Doubt = {
    problem: `Each choice seems to span two columns, as ${sample.describe([headed[0]])} and ${sample.describe([twins[0]])} do.`,
    mend: 'Give each choice one cell. If each period has its own choices, call the columns "Morning 1", "Morning 2" and so on.',
    facet: 'columns',
  };
  const slots = headed.map((column, at) => [column, twins[at]]);
  const joint = { ...choicesIn(search, slots), byCells: own.byCells, doubt };
  return twins[0].header ? [joint, { ...own, doubt }] : [joint];
}

/** With no header, the choices follow the name. Numbers beside names, such as the row's seats, are no choices. */
function bareWays(search: Search, free: readonly Column[]): PossibleLists[] {
  const after = free.filter(({ at }) => at > (search.name[0]?.at ?? -1));
  const isCount = (column: Column): boolean =>
    isFilled(column) && column.filled.every((cell) => isNumber(cell) && !search.isKnown(cell));
  const words = after.filter((column) => !isCount(column));
  const list = words.some(isFilled) && !words.some((column) => column.isNumeric) ? words : after;
  const start = list.findIndex((column) => !column.isNumeric);
  const areLeading = list.every((each, at) =>
    at < start ? each.cells.every(isNumber) : !each.isNumeric,
  );
  if (list.length === 0) return [];
  const lists = withDoubtOfWords(search, areLeading ? list.slice(start) : list);
  const isSaid = search.options.from !== undefined || lists.mentions.some(search.isKnown);
  const problem = 'The cells are numbers, and nothing says that they name the choices.';
  return [lists.isNumbered && !isSaid ? { ...lists, doubt: { problem, facet: 'shape' } } : lists];
}

/** Series that no row answers both of, as when a form asks each side its own questions. */
function sidedWays(search: Search, all: Slots): PossibleLists[] {
  const counted = all.filter((list) => list[0].isCounted && list.some(isFilled));
  const areApart = (series: Slots): boolean =>
    !search.sample.indices.some((row) =>
      series.every((list) => list.some(({ cells }) => cells[row])),
    );
  const pairs = counted.flatMap((one, at) => counted.slice(at + 1).map((other) => [one, other]));
  return pairs
    .filter(areApart)
    .map((series) => ({ ...choicesIn(search, singly(series.flat())), series }));
}

/** The user has named all columns of choices, in their order. */
function listedWay(search: Search, stated: readonly Column[]): PossibleLists {
  const lists = choicesIn(
    search,
    grouped(stated, (column) => column.stated?.order ?? column),
  );
  // Numbers under the names of candidates may still be a grid.
  return { ...lists, byHeader: mostOf(lists.mentions, isValue) && !stated[0].saysChoice ? 0.5 : 1 };
}

function mayHoldChoice(column: Column): boolean {
  const { item, header, filled } = column;
  // LimeSurvey writes a ranking as "Clubs[1]", "Clubs[2]", with a name in each cell.
  if (item) return column.saysChoice || (/^(rank )?\d+$/i.test(item.name) && !column.isNumeric);
  return (header !== '' || isFilled(column)) && !areTimestamps(filled) && !isBesideItems(header);
}

/** One list for each period. Unless their names say so, it is no likelier than the least likely of them alone. */
function periodWay(search: Search, { series, isSure }: PeriodSeries): PossibleLists {
  const each = Array.from(series.values(), (list) => choicesIn(search, singly(list)));
  const whole = choicesIn(search, singly([...series.values()].flat()));
  for (const [period, list] of series)
    for (const column of list)
      whole.taken.set(column, { role: 'choice', ...whole.taken.get(column), period });
  const least = (sign: 'byHeader' | 'byCells'): number =>
    Math.min(...each.map((lists) => lists[sign]));
  return {
    ...whole,
    rows: each[0].rows,
    byHeader: isSure ? 1 : least('byHeader'),
    byCells: least('byCells'),
  };
}

export function possibleChoices(search: Search): PossibleLists[] {
  const { sample, free, isKnown } = search;
  const stated = sample.statedAs('choice');
  if (stated[0]?.stated?.order) return [listedWay(search, stated)];
  if (!sample.hasHeader) return bareWays(search, inOrder([...free, ...stated]));
  const all = seriesAmong(free.filter(mayHoldChoice), isKnown);
  if (stated.length > 0) {
    const headed = all.filter(([first]) => first.saysChoice || first.isCounted);
    const lists = (headed.length > 0 ? headed : [[]]).map((list) => inOrder([...list, ...stated]));
    return lists.map((list) => ({ ...choicesIn(search, singly(list)), byHeader: 1 }));
  }
  const periods = periodSeriesIn(byStem(free.filter(mayHoldChoice)), search.options.periods);
  if (periods?.isSure) return [periodWay(search, periods)];
  // People may rank the supervisors themselves.
  const series =
    all.length > 0 ? all : singly(free.filter((column) => column.says(ROLES.supervisor)));
  const isBareNumbers = ([first]: Column[]): boolean =>
    first.isNumeric && !first.saysChoice && !first.isCounted;
  // Only the user's word makes a list of numbers under other headers, and then all of them are in it.
  if (search.options.from && all.length > 1 && all.every(isBareNumbers))
    return [choicesIn(search, singly(all.flat()))];
  const items = free.filter((column) => column.item && !mayHoldChoice(column) && isFilled(column));
  const words = items.length > 2 ? withDoubtOfWords(search, items) : undefined;
  const scales = words?.doubt ? [{ ...words, byHeader: 0.5 }] : [];
  return [
    ...series.flatMap((list) => seriesWays(search, list)),
    ...sidedWays(search, all),
    ...(periods && sidedWays(search, all).length === 0 ? [periodWay(search, periods)] : []),
    ...scales,
  ];
}

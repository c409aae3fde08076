// Which columns of a grid are candidates. A column such as "Age" has numbers too, and a project may be
// called "Capacity Planning", so the numbers decide together with the header.
import { grouped, mostOf, shareOf } from '../../collections.js';
import type { NameTest } from '../../roles/spec.js';
import { BOTH_RANKS, isValue, numberIn, rankInWords } from '../../tables/cells.js';
import { isBesideItems } from '../../tables/headers.js';
import { mentions } from '../../tables/vocabulary.js';
import { type Column, fromLeft, isFilled } from '../table/column.js';
import { repeatsAmong } from '../table/sample.js';
import { isLabelOf } from './direction.js';
import type { Search } from './lists.js';
import { periodsAsked } from './periods.js';

/** A number this many times the usual greatest is an ID or a year, and no rank or score. */
const OFF_SCALE = 20;
/** Beyond so many columns, none is held against the others. */
export const COMPARED_COLUMNS = 200;

export const valueIn = (cell: string): number =>
  cell === '' ? NaN : numberIn(cell) || rankInWords(cell);

export const holdsValues = ({ filled }: Column): boolean =>
  filled.some((cell) => isValue(cell) || BOTH_RANKS.test(cell));

const valuesIn = (cells: readonly string[]): number[] =>
  cells.map(valueIn).filter((value) => value > 0);

/** Which spelling of the header names the candidate: all of it, a question's item, or what follows a dash. */
export function candidateIn({ header, item }: Column, isKnown: NameTest): string {
  const spellings = [header, item?.name ?? header, header.split(' - ').at(-1) ?? header];
  return (spellings.some((each) => each !== header) && spellings.find(isKnown)) || spellings[1];
}

/** What the numbers of a column say beside those of the others: `in` the grid, `out` of it, or nothing. */
function byNumbers(
  column: Column,
  others: readonly Column[],
  isStrict: boolean,
): 'in' | 'out' | undefined {
  const restIn = (row: number): number[] => valuesIn(others.map(({ cells }) => cells[row]));
  const rows = column.cells.flatMap((cell, row) =>
    valuesIn([cell]).map((own) => ({ own, rest: restIn(row) })),
  );
  const byColumn = others.map(({ cells }) => valuesIn(cells)).filter((values) => values.length > 0);
  if (rows.length === 0 || byColumn.length === 0) return undefined;
  const tops = byColumn.map((values) => Math.max(...values)).sort((a, b) => a - b);
  const [usual, top] = [tops[(tops.length - 1) >> 1], tops[tops.length - 1]];
  const most = isStrict
    ? Math.max(1.5 * top, others.length + 2)
    : OFF_SCALE * Math.max(usual, others.length);
  if (rows.every(({ own }) => own > most)) return 'out';
  if (!byColumn.flat().every(Number.isInteger)) return undefined;
  if (isStrict && !rows.every(({ own }) => Number.isInteger(own))) return 'out';
  // In a ranking without ties, a candidate's ranks are just those that the rest of each row lacks.
  if (top > others.length + 2 || rows.some(({ rest }) => new Set(rest).size < rest.length))
    return undefined;
  const clashes = shareOf(rows, ({ own, rest }) => rest.includes(own));
  if (clashes >= 0.5 && rows.every(({ rest }) => rest.length === 0 || rest.includes(1)))
    return 'out';
  const fillsGap = rows.some(({ own, rest }) => own === 1 || own < Math.max(...rest));
  const isDense = mostOf(rows, ({ rest }) => Math.max(...rest) <= rest.length + 2);
  return clashes === 0 && fillsGap && isDense ? 'in' : undefined;
}

/** Beside candidates with names or bare numbers, a series such as "Q1, Q2" may answer another question. */
function straySeries(columns: readonly Column[]): Column[] {
  const counted = columns.filter(({ isCounted, stem }) => isCounted && stem !== '');
  const series = grouped(counted, ({ stem }) => stem)
    .filter((some) => some.length > 1)
    .flat();
  return columns.filter(({ saysOther }) => !saysOther).length > series.length + 1 ? series : [];
}

/** Sorts plain headers into the sure candidates, and those that may be one or a fact about the row. */
function plainBlock(open: readonly Column[], { name, isKnown }: Search): [Column[], Column[]] {
  // Of two equal headers the first may still have a role, as in "name,capacity,capacity".
  const isFirstOfTwo = (column: Column): boolean =>
    column.saysOther > 0 &&
    open.some(({ at, header }) => at > column.at && header === column.header);
  const known = new Set(
    open.filter((each) => isKnown(candidateIn(each, isKnown)) && !isFirstOfTwo(each)),
  );
  const valued = open.filter((column) => !column.saysOther && holdsValues(column));
  const isListed = known.size >= Math.max(1, valued.length / 4);
  const isAside = ({ at, cells, header, words }: Column): boolean =>
    header.endsWith('?') ||
    mentions(words, 'how many, number of') ||
    (at < (name[0]?.at ?? 0) && cells.every((cell, row) => Number(cell) === row + 1));
  const mayBe = (column: Column): boolean =>
    isFilled(column) ? holdsValues(column) : !column.saysOther;
  const rest = open.filter((column) => !known.has(column) && !isAside(column) && mayBe(column));
  const series = new Set(straySeries([...known, ...rest]));
  const isAbout = (column: Column): boolean => column.saysOther === 2 || series.has(column);
  const core = [...known, ...rest.filter((column) => !isListed && !isAbout(column))];
  const [sure, facts, ties] = [[...known], [] as Column[], [] as Column[]];
  for (const column of rest.filter((each) => !(isListed && each.saysOther))) {
    const others = core.length > COMPARED_COLUMNS ? [] : core.filter((each) => each !== column);
    const isFact = isAbout(column);
    const verdict = byNumbers(column, others, isListed || isFact);
    if (verdict === 'in' || (!verdict && !isFact)) sure.push(column);
    else if (isFact && !verdict && !isListed && column.distinct > 1) facts.push(column);
    else if (
      !isFact &&
      !isListed &&
      column.filled.every((cell) => valueIn(cell) <= others.length + 1)
    )
      ties.push(column);
  }
  // Where several columns repeat the ranks of the others, people have just given ties.
  return ties.length > 1 ? [[...sure, ...ties], facts] : [sure, [...facts, ...ties].sort(fromLeft)];
}

/** The sets of columns that may be the grid: the items of each question, or those with plain headers. */
export function blocksOf(search: Search): Column[][] {
  const { sample, free, isKnown } = search;
  const isNamed = (column: Column): boolean => isKnown(candidateIn(column, isKnown));
  const stated = sample.statedAs('choice');
  if (stated.length > 0 && !stated.some((each) => holdsValues(each) || isKnown(each.header)))
    return [];
  if (stated[0]?.stated?.order) return [stated];
  if (!sample.hasHeader) return [[...free, ...stated]];
  // Places may be called "Option 1" and "Option 2", and then all of them are.
  const isOther = (column: Column): boolean =>
    (column.saysChoice && column.isCounted && !column.words.startsWith('option')) ||
    isBesideItems(column.header) ||
    sample.columns
      .slice(Math.max(0, column.at - 2), column.at)
      .some((each) => isLabelOf(column, each));
  const open = free.filter(
    (column) => column.header && (isKnown(column.header) || !isOther(column)),
  );
  const items = open.filter(({ item }) => item);
  const questions = items.length > 1 ? grouped(items, ({ item }) => item?.question) : [];
  const [sure, doubtful] = plainBlock(
    items.length > 1 ? open.filter(({ item }) => !item) : open,
    search,
  );
  const isBlock = (block: Column[]): boolean =>
    block.some(holdsValues) || (block.length > 1 && items.length < 2);
  const blocks = [...questions, sure].filter(isBlock);
  const asked = questions.filter(isBlock).flat();
  if (periodsAsked(asked)) return [asked];
  // Several questions may each have some of the candidates.
  const named = blocks.filter((block) => block.some(isNamed));
  const isOne =
    named.length > 1 && repeatsAmong(named.flat().map((each) => candidateIn(each, isKnown))) === 0;
  const additions = grouped(doubtful, ({ stem }) => stem);
  if (additions.length > 1) additions.unshift(doubtful);
  const wider = blocks.includes(sure) ? additions.map((some) => [...sure, ...some]) : [];
  const all = isOne ? [named.flat()] : blocks.length > 0 ? [...blocks, ...wider] : [[]];
  return all
    .map((block) => [...block, ...stated].sort(fromLeft))
    .filter((block) => block.length > 0);
}

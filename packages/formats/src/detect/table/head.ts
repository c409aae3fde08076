// Finds where a table's header may be. Each cell of a row votes: it is a known word, it differs from
// the column below it, or it is just like the data.
import { kept, mostOf, shareOf } from '../../collections.js';
import { fold, meansNothing } from '../../names/fold.js';
import { nounIn } from '../../names/group-names.js';
import { mentionsIn } from '../../names/typed-lists.js';
import { type Head, isFiller, TITLE_ROWS } from '../../reading/header.js';
import { ROLES } from '../../roles/index.js';
import { PERSON } from '../../roles/name.js';
import { type NameTest, plainness } from '../../roles/spec.js';
import { BOTH_RANKS, isNumber, isValue, RANGE } from '../../tables/cells.js';
import { countIn, isRankInWords, wordsOf } from '../../tables/headers.js';
import { filledCount, isComment, type Table, type TopRow } from '../../tables/table.js';
import { mentions } from '../../tables/vocabulary.js';

/** A place for the header, with how far the votes are against it. The best has 0. */
export interface PossibleHead extends Head {
  readonly against: number;
}

/** The vote of a cell that plainly is a header, or plainly is data. One such vote is a clear lead. */
const PLAIN = 3;
/** The vote of a new word above names that recur. Such votes count for at most 2 together. */
const FAINT = 0.7;
/** The vote against a row of numbers above numbers. Only a reading that fits well outweighs it. */
const NUMBERS = -2;
const VOTING_CELLS = 30;

export function isHeaderWord(cell: string): boolean {
  const words = wordsOf(cell);
  const isNoun = !words.includes(' ') && (mentions(words, PERSON) || nounIn(words) !== undefined);
  const isRole = Object.values(ROLES).some((role) => plainness(words, role) > 0);
  return isNoun || isRole || isRankInWords(words) || /\S \[.+\]$|\\/.test(cell);
}

/** A cell may hold one name or a whole list. */
export const piecesIn = (cell: string, most: number): string[] => [
  cell,
  ...cell.split(/[,;|>]/, most),
];

const isFigure = (cell: string): boolean =>
  isValue(cell) || BOTH_RANKS.test(cell) || RANGE.test(cell);

const countOf = (cell = ''): ReturnType<typeof countIn> => countIn(wordsOf(cell));

/** Whether a cell counts on from its neighbour, as `Q2` does from `Q1`, and those below it do not. */
function countsOn(cells: readonly string[], column: number, below: readonly string[]): boolean {
  const { stem, ordinal } = countOf(cells[column]);
  const isNext = (step: number): boolean =>
    countOf(cells[column + step]).stem === stem &&
    countOf(cells[column + step]).ordinal === ordinal + step;
  const isAlike = (cell: string): boolean => /\d/.test(cell) && countOf(cell).stem === stem;
  return (isNext(1) || (column > 1 && isNext(-1))) && below.length > 0 && !below.some(isAlike);
}

/** By cell that is not empty: its vote for the row as a header. */
function votesOf(cells: readonly string[], body: readonly TopRow[], isKnown: NameTest): number[] {
  const columnsOf = new Map<string, number[]>();
  for (const row of body)
    for (const [column, cell] of row.cells.slice(0, VOTING_CELLS).entries())
      for (const key of new Set(piecesIn(cell, VOTING_CELLS).map(fold)))
        kept(columnsOf, key, () => []).push(column);
  const firsts = new Set(body.map((row) => fold(row.cells[0])));
  const isName = (text: string): boolean => firsts.has(fold(text)) || isKnown(text);
  const recurs = (cell: string): boolean =>
    (columnsOf.get(fold(piecesIn(cell, 1)[1]))?.length ?? 0) > 1;
  return cells.slice(0, VOTING_CELLS).flatMap((cell, column) => {
    const below = body.map((row) => row.cells[column] ?? '').filter((each) => !meansNothing(each));
    if (meansNothing(cell) || isFiller(cell))
      return isFiller(cell) && column === 0 && below.length === body.length ? PLAIN : [];
    if (shareOf(below, isFigure) >= 0.6)
      return isFigure(cell) || /^[x*/\\]$/i.test(cell) ? 0 : PLAIN;
    // "Max" and "Min" are people too.
    const isWord = isHeaderWord(cell) && !(column === 0 && /^m..$/i.test(cell));
    const columns = piecesIn(cell, 3).flatMap(
      (piece) => (piece && columnsOf.get(fold(piece))) || [],
    );
    const isData = isKnown(cell) || columns.some((at) => at !== column || !isWord);
    if (isData && !isNumber(cell)) return below.length === 0 && column > 0 ? 0 : -PLAIN;
    if (isWord || countsOn(cells, column, below)) return PLAIN;
    if (mostOf(mentionsIn(below, isName), column > 0 ? isName : isKnown)) return PLAIN - 1;
    return shareOf(below, recurs) >= 0.6 ? FAINT : 0;
  });
}

function sumOf([first, ...cells]: readonly string[], votes: readonly number[]): number {
  const faint = FAINT * votes.filter((vote) => vote === FAINT).length;
  const sum = votes.reduce((total, vote) => total + vote, 0) - Math.max(0, faint - 2);
  const rest = cells.filter(Boolean);
  if (sum > 0 || rest.length === 0 || !rest.every(isFigure)) return sum;
  if (Number(first) > 0) return -PLAIN;
  // Numbers above numbers are a header only if they count the columns.
  const counts = rest.length > 2 && rest.every((cell, at) => Number(cell) === Number(rest[0]) + at);
  return sum + (counts ? Math.min(rest.length - 2 + PLAIN * Number(first === '0'), 4) : NUMBERS);
}

/** Qualtrics has a row of these below its header. */
const isImport = ({ cells }: TopRow): boolean =>
  cells.some((cell) => /^\{\s*["']ImportId/.test(cell));

/** The row with the most votes, among those that have only narrower rows above them. */
function bestHeader(
  top: readonly TopRow[],
  start: number,
  isKnown: NameTest,
): Head & { votes: number } {
  const votesAt = (row: number): number[] => {
    const body = top.slice(row + 1, row + 31).filter((each) => !isImport(each));
    return votesOf(top[row].cells, body, isKnown);
  };
  const isHeaderToo = (row: number): boolean => {
    if (row >= top.length || isImport(top[row])) return row < top.length;
    const [upper, lower] = [top[row - 1].cells, top[row].cells];
    const mayBe =
      row + 1 < top.length &&
      (lower[0] === upper[0] || isFiller(lower[0]) || isHeaderWord(lower[0]));
    const votes = mayBe && lower.join() !== upper.join() ? votesAt(row) : [];
    return votes.filter((vote) => vote === PLAIN).length >= 3 && votes.every((vote) => vote >= 0);
  };
  const widest = Math.max(...top.map(({ cells }) => filledCount(cells)));
  let best = { titleRows: start, headerRows: 1, votes: -Infinity };
  for (let row = start, above = 0; row < Math.min(top.length, start + TITLE_ROWS); row++) {
    const [{ cells }, filled] = [top[row], filledCount(top[row].cells)];
    const isTitle = filled < above || (cells.length === 1 && widest > 1);
    const votes =
      isTitle || (row > start && row + 1 === top.length) ? -Infinity : sumOf(cells, votesAt(row));
    // A title is narrower than the header, or at least has far fewer votes.
    const isBetter = votes > best.votes && (filled > above || votes >= 2 * PLAIN);
    above = Math.max(above, filled);
    if (isBetter) best = { titleRows: row, headerRows: 1, votes };
    while (isBetter && votes > 0 && best.headerRows < 3 && isHeaderToo(row + best.headerRows))
      best.headerRows++;
    if (best.headerRows > 1) return { ...best, votes: 2 * PLAIN };
    // In a table of two columns, a title with a comma is as wide as the header.
    const isPast = widest > 2 || (isBetter ? votes >= 2 * PLAIN : row > start + 2);
    if ((above === widest && isPast) || (isBetter && votes >= 3 * PLAIN)) break;
  }
  return best;
}

/** The likelier first. `isKnown` tells the names in other tables, and `wanted` are headers that the options name. */
export function headsOf(
  table: Table,
  isKnown: NameTest,
  wanted: readonly string[],
  stated?: string,
): PossibleHead[] {
  const { top } = table;
  const start = top.findIndex((row) => !isComment(table, row));
  const none = { titleRows: Math.max(start, 0), headerRows: 0, against: 0 };
  if (top.length === 0 || stated === 'no') return [none];
  const { votes: own, ...head } = bestHeader(top, none.titleRows, isKnown);
  const isWanted = top[head.titleRows].cells.some((cell) => wanted.includes(fold(cell)));
  const votes = own + 2 * PLAIN * Number(isWanted);
  const header = { ...head, against: stated === 'yes' ? 0 : Math.max(0, -votes) };
  if (stated === 'yes' || votes >= PLAIN) return [header];
  if (votes > 0) return [header, { ...none, against: votes }];
  return votes === NUMBERS ? [none, header] : [none];
}

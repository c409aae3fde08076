// Tells how a table holds its lists: as a row of choices, as a grid, or as a row per pair.
import type { ReadSettings, Shape } from '../options.js';
import { areFormLists, BOTH_RANKS, isNumber, isValue, LABELLED, rankInWords } from './cells.js';
import { sampleCells, shareOf } from './evidence.js';
import { isAside } from './grid-columns.js';
import { HEADERS, isFormData, ordinalIn, wordsOf } from './headers.js';
import type { Layout } from './layout.js';

const isPairValue = (words: string): boolean =>
  HEADERS.rank.test(words) || HEADERS.score.test(words);

function namesRecur(layout: Layout): boolean {
  const names = sampleCells(layout, layout.name.slice(0, 1));
  return new Set(names).size < names.length;
}

/** Whether the header has a rank or a score, something that it can be of, and no series of choices. */
function hasPairHeaders(layout: Layout, free: number[]): boolean {
  const { columns } = layout;
  const wordsAt = (column: number): string => columns.words[column] ?? '';
  const values = free.filter((column) => isPairValue(wordsAt(column)));
  const others = free.filter(
    (column) =>
      wordsAt(column) !== '' && !values.includes(column) && !HEADERS.cost.test(wordsAt(column)),
  );
  // Where each row has a name of its own, a rank beside a list is a fact about the row.
  const isMostlyNew =
    new Set(sampleCells(layout, layout.name.slice(0, 1))).size >
    0.6 * (layout.table.sample.length - layout.firstRow);
  const isList = (column: number): boolean =>
    isMostlyNew &&
    (ordinalIn(wordsAt(column)) >= 0 ||
      columns.isItem(column) ||
      (columns.isChoice(column) && !HEADERS.candidate.test(wordsAt(column))));
  const firsts = new Set(sampleCells(layout, others.slice(0, 1)).filter((cell) => !isNumber(cell)));
  const isShuffled =
    !namesRecur(layout) && sampleCells(layout, others.slice(1)).some((cell) => firsts.has(cell));
  const isAllNumbers =
    others.length > 1 &&
    !namesRecur(layout) &&
    !others.some((column) => HEADERS.candidate.test(wordsAt(column))) &&
    sampleCells(layout, others).every(isNumber);
  return (
    values.length > 0 &&
    values.length <= 2 &&
    others.length > 0 &&
    !others.some(isList) &&
    !isAllNumbers &&
    !isShuffled &&
    shareOf(sampleCells(layout, values), (cell) => !isValue(cell)) !== 1
  );
}

/** Whether agents recur beside one column of numbers under a header such as "Preference". */
function hasRowPerPair(layout: Layout, free: number[]): boolean {
  const values = free.filter((column) => layout.columns.isChoice(column));
  if (free.length < 2 || values.length !== 1 || layout.name.length === 0) return false;
  const names = sampleCells(layout, layout.name.slice(0, 1));
  // Beside other questions, a few second answers do not make a row per pair.
  const isOften = free.length === 2 || new Set(names).size <= 0.6 * names.length;
  return namesRecur(layout) && isOften && shareOf(sampleCells(layout, values), isValue) === 1;
}

/** Whether a form's question asks for an order, without saying that a high number is the good one. */
function asksForRanks(question: string): boolean {
  const words = wordsOf(question);
  return (
    /\b(rank|ranking|order)\b/.test(words) &&
    !/\b(rate|rating|score|points|stars|scale)\b|\b1 (is |being |as |for )?(the |your )?(least|low|worst|last)|\b([2-9]|10) (is |being |as |for )?(the |your )?(most|high|best|top|fav)|\bhigher\b|\b(least|lowest|worst)\b.*\bto (the |your )?(most|highest|best)\b/.test(
      words,
    )
  );
}

const WORST = /\b(least|last|low|lowest|worst|not|no|never|dis\w+|poor|bad|hate)\b/;
const BEST = /\b(most|first|top|highest|best|favou?rite)\b/;

/** Whether the cells have labels, and those fail to show that 1 is best. */
function isOpenScale(cells: readonly string[]): boolean {
  const ends = cells.flatMap((cell) => {
    const [, number, label = ''] = LABELLED.exec(cell) ?? [];
    const words = wordsOf(label);
    const end = WORST.test(words) ? -1 : Number(BEST.test(words));
    return number === undefined ? [] : [Number(number) <= 1 ? end : -end];
  });
  return ends.length > 0 && (ends.includes(-1) || !ends.includes(1));
}

/** Whether columns that are headed as choices hold names, and lists of them rather than single answers. */
function hasNamedChoices(layout: Layout, free: number[]): boolean {
  const { columns } = layout;
  const headed = free.filter(
    (column) =>
      columns.isChoice(column) && sampleCells(layout, [column]).some((cell) => !isValue(cell)),
  );
  // One stray question, such as "Meeting preference", does not make a grid a table of choices.
  const isStray = (column: number): boolean =>
    !(ordinalIn(columns.words[column]) >= 0) &&
    !sampleCells(layout, [column]).some((cell) => /[,;|>]/.test(cell));
  return (
    headed.length > 0 &&
    !(headed.length === 1 && isStray(headed[0]) && valuedColumns(layout, free).length > 1)
  );
}

/** The columns that could be a grid's: they hold only numbers or ranks, under a header that could be a name. */
export function valuedColumns(layout: Layout, among: number[]): number[] {
  return among.filter(
    (column) =>
      !layout.columns.isChoice(column) &&
      !isAside(layout, column) &&
      !layout.columns.headers[column]?.endsWith('?') &&
      shareOf(sampleCells(layout, [column]), isValue) === 1,
  );
}

/** The shape that the table makes plain, or undefined if its cells are bare numbers. */
export function plainShape(layout: Layout, options: ReadSettings): Shape | undefined {
  const { columns } = layout;
  if ((['candidate', 'rank', 'score'] as const).some((role) => columns.first(role) >= 0))
    return 'pairs';
  const free = [...columns.all('choice'), ...columns.free()]
    .filter((column) => !isFormData(columns.words[column] ?? ''))
    .slice(0, 200);
  const stated = columns.hasAllChoices ? columns.all('choice') : [];
  if (stated.length === 0 && hasPairHeaders(layout, free)) return 'pairs';
  if (stated.length === 0 && !options.keepLast && layout.group < 0 && hasRowPerPair(layout, free))
    return 'pairs';
  const body = { ...layout, firstRow: Math.max(layout.firstRow, 1) };
  const inWords = (column: number): boolean =>
    shareOf(sampleCells(body, [column]), (cell) => rankInWords(cell) >= 0) > 0.5;
  const lists = stated.length > 0 ? stated : free;
  if (stated.length === 0 && hasNamedChoices(layout, free)) return 'choices';
  const cells = sampleCells(body, lists);
  const worded = lists.filter(inWords);
  const isWorded = worded.length > 1 || shareOf(cells, (cell) => rankInWords(cell) >= 0) > 0.5;
  const said = isWorded ? sampleCells(body, worded.length > 1 ? worded : lists) : [];
  // Ordinals settle it, whatever scales other questions have.
  const hasOrdinals = said.some((cell) => rankInWords(cell) >= 0 && !LABELLED.test(cell));
  if (hasOrdinals || (isWorded && !isOpenScale(said))) return 'ranks';
  const isNumbered = (column: number): boolean =>
    columns.isChoice(column) &&
    !/^option/.test(columns.words[column]) &&
    ordinalIn(columns.words[column]) >= 0;
  if (lists.some(isNumbered)) return 'choices';
  const items = lists.filter(
    (column) => columns.isItem(column) && sampleCells(body, [column]).every(isValue),
  );
  if (items.length > 1 && sampleCells(body, items).length > 0) {
    const ranked = items.filter((column) => asksForRanks(columns.items[column]?.question ?? ''));
    const isRank = (cell: string): boolean =>
      /^[1-9]\d*$/.test(cell) && Number(cell) <= ranked.length;
    if (shareOf(sampleCells(body, ranked), isRank) === 1) return 'ranks';
    if (!lists.some((column) => columns.isChoice(column))) return undefined;
  }
  if (isWorded) return undefined;
  if (stated.length > 0) return 'choices';
  const headed = free.filter(
    (column) => columns.isChoice(column) && !/^option/.test(columns.words[column]),
  );
  if (headed.length > 0 && sampleCells(body, headed).every((cell) => /^\d/.test(cell)))
    return 'choices';
  const hasList = free.some((column) => areFormLists(sampleCells(body, [column])));
  if (hasList && valuedColumns(layout, free).length < 2) return 'choices';
  const isNumeric = shareOf(cells, (cell) => isNumber(cell) || BOTH_RANKS.test(cell)) > 0.5;
  return isNumeric || (layout.header >= 0 && valuedColumns(layout, free).length > 2)
    ? undefined
    : 'choices';
}

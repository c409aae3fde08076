// Whether the numbers of a grid are ranks or scores. That is taken only from words, and never guessed.
import { isNumber, LABELLED, numberIn, rankInWords } from '../../tables/cells.js';
import { wordsOf } from '../../tables/headers.js';
import { mentions } from '../../tables/vocabulary.js';
import type { Column } from '../table/column.js';
import type { Sample } from '../table/sample.js';

const WORST = 'least, last, low, lowest, worst, not, no, never, dis*, poor, bad, hate';
const BEST = 'most, first, top, highest, best, favourite, favorite';

/** Whether a form's question asks for an order, without saying that a high number is the good one. */
export function asksForRanks(question: string): boolean {
  const words = wordsOf(question);
  const saysOtherwise =
    mentions(words, 'rate, rating, score, points, stars, scale, higher') ||
    /\b1 (is |being |as |for )?(the |your )?(least|low|worst|last)/.test(words) ||
    /\b([2-9]|10) (is |being |as |for )?(the |your )?(most|high|best|top|fav)/.test(words) ||
    /\b(least|lowest|worst)\b.*\bto (the |your )?(most|highest|best)\b/.test(words);
  return mentions(words, 'rank, ranking, order') && !saysOtherwise;
}

/** A column such as "Clay - Text" says in words what the numbers under "Clay" mean. */
export const isLabelOf = (label: Column, column: Column): boolean =>
  label.header.startsWith(`${column.header} - `) &&
  column.isNumeric &&
  !label.isNumeric &&
  column.header !== '';

/** What the ordinals in such columns say. */
function byLabelColumns(
  columns: readonly Column[],
  sample: Sample,
): 'ranks' | 'scores' | undefined {
  const pairs = columns.slice(0, 10).flatMap((column) =>
    sample.columns
      .slice(column.at + 1, column.at + 3)
      .filter((label) => isLabelOf(label, column))
      .flatMap(({ cells }) =>
        cells.map((cell, row) => [rankInWords(cell), numberIn(column.cells[row])]),
      )
      .filter((pair) => !pair.includes(NaN)),
  );
  const signs = new Set(
    pairs.map(([rank, value]) => Math.sign((rank - pairs[0][0]) * (value - pairs[0][1]))),
  );
  return signs.has(1) === signs.has(-1) ? undefined : signs.has(1) ? 'ranks' : 'scores';
}

export function directionOf(
  columns: readonly Column[],
  sample: Sample,
): 'ranks' | 'scores' | undefined {
  const cells = [...new Set(columns.slice(0, 50).flatMap(({ filled }) => filled))];
  if (cells.some((cell) => !LABELLED.test(cell) && !isNumber(cell) && rankInWords(cell) >= 0))
    return 'ranks';
  // Each label such as `1 (best)` speaks for ranks or against them.
  const ends = cells.flatMap((cell) => {
    const [, number, label = ''] = LABELLED.exec(cell) ?? [];
    const end = mentions(wordsOf(label), WORST) ? -1 : Number(mentions(wordsOf(label), BEST));
    return number === undefined ? [] : [Number(number) <= 1 ? end : -end];
  });
  if (ends.length > 0) return ends.includes(1) && !ends.includes(-1) ? 'ranks' : undefined;
  const areRanks =
    cells.length > 0 &&
    cells.every((cell) => /^[1-9]\d*$/.test(cell) && Number(cell) <= columns.length);
  return areRanks && asksForRanks(columns[0].item?.question ?? '')
    ? 'ranks'
    : byLabelColumns(columns, sample);
}

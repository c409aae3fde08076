// Refuses columns whose cells show that they are no choices, though no header says so.
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { nameList, quote } from '@popmatch/graph-core/text';
import { placeOfFile } from '../bytes/text.js';
import { fold, meansNothing } from '../names/fold.js';
import { isNumber } from './cells.js';
import { type NameTest, sampleCells, shareOf } from './evidence.js';
import type { Layout } from './layout.js';
import type { SampleRow } from './table.js';

/** Rows such as `Ann,High,Low,High` say the same few words over and over, which no list of choices does. */
export function refuseGridOfWords(layout: Layout, among: number[], isCandidate: NameTest): void {
  const { table, firstRow } = layout;
  const few = among.slice(0, 60).filter(
    (column) =>
      new Set(sampleCells(layout, [column]).map(fold)).size <= 7 &&
      // A roommate's own cell may hold a number.
      !(
        shareOf(sampleCells(layout, [column]), (cell) => isNumber(cell) || isCandidate(cell)) > 0.2
      ),
  );
  const words = [...new Set(sampleCells(layout, few))].filter((cell) => !isNumber(cell));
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
  throw gridOfWordsError(layout, few);
}

export function gridOfWordsError(layout: Layout, among: number[]): InputError {
  const { table, columns } = layout;
  const words = [...new Set(sampleCells(layout, among))].filter((cell) => !isNumber(cell));
  return new InputError(
    'AMBIGUOUS_INPUT',
    `The cells in ${columns.describe(among)} seem to be a grid of words, and the order of ${nameList(words.map(quote), 6)} is not known.`,
    advice`Replace the words with ranks, where 1 is best, and empty the cells of what is unacceptable. If they are choices, name their columns with ${setting('choiceColumns')}.`,
    placeOfFile(table.text),
  );
}

/** With no header, a column of numbers beside choices that are words is a mark or a count of seats. */
export function refuseStrayNumbers(layout: Layout, among: number[], isCandidate: NameTest): void {
  const { table, firstRow, columns } = layout;
  const rows = table.sample.slice(firstRow);
  const some = among.slice(0, 60);
  const stray = some.find((column) =>
    rows.every(({ cells }) => isNumber(cells[column] ?? '') && !isCandidate(cells[column])),
  );
  if (stray === undefined || rows.length < 3) return;
  const others = sampleCells(
    layout,
    some.filter((column) => column !== stray),
  );
  if (others.length === 0 || others.some(isNumber)) return;
  const spelt = columns.spell(stray);
  const names = sampleCells(layout, layout.name);
  const pairs =
    some.length === 2 && new Set(names).size < names.length
      ? advice`If each row is a pair, use ${setting('rankColumn', spelt)} where 1 is best, or ${setting('scoreColumn', spelt)} where higher is better. `
      : '';
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `Column ${stray + 1} has only numbers, but the other choices are words.`,
    advice`${pairs}Leave it out with ${setting('ignoreColumns', spelt)}. If it has seats or choices, give the table a header that says so.`,
    placeOfFile(table.text),
  );
}

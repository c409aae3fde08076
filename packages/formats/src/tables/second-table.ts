// People keep two tables on one sheet, side by side or one below the other. Read as one, they
// give a flood of mistakes, none of which names the cause.
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { placeOfFile } from '../bytes/text.js';
import type { Findings } from '../findings.js';
import { nounIn } from '../names/group-names.js';
import { cellsOf } from './evidence.js';
import { hasRankPhrase, HEADERS, isChoiceHeader, wordsOf } from './headers.js';
import type { Layout } from './layout.js';
import { rowsFrom } from './table.js';

const APART = 'Give each table a file or a sheet of its own.';
const SEARCHED_ROWS = 5000;

/** Whether cells start as a header does: with a noun, and soon a word for seats or for a choice. */
function startsTable([first = '', ...rest]: readonly string[]): boolean {
  const isRole = (cell: string): boolean => {
    const words = wordsOf(cell);
    return HEADERS.capacity.test(words) || (isChoiceHeader(cell) && hasRankPhrase(words));
  };
  return (
    /^\D{1,20}$/.test(first) &&
    (/^name$/i.test(first) || nounIn(wordsOf(first)) !== undefined) &&
    !isChoiceHeader(first) &&
    rest.slice(0, 3).some(isRole)
  );
}

/** A second header to the right of the lists, past an empty column. */
export function refuseTableBeside(layout: Layout): void {
  const { columns, table } = layout;
  const { headers } = columns;
  const start = headers.findIndex(
    (_, column) =>
      headers[column - 1] === '' &&
      columns.isFree(column) &&
      startsTable(headers.slice(column, column + 4)) &&
      headers.slice(0, column).some(isChoiceHeader) &&
      cellsOf(layout, column - 1).length === 0,
  );
  if (start < 0) return;
  const beside = [...headers.keys()].slice(start).filter((column) => headers[column]);
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `A second table seems to start at ${columns.describe([start])}, in column ${start + 1}.`,
    advice`${APART} To solve without it, use ${setting('ignoreColumns', beside.map((column) => column + 1).join())}.`,
    placeOfFile(table.text),
  );
}

/** A second header further down, where the first one's reading has mistakes. */
export function checkTableBelow({ table, firstRow, columns }: Layout, findings: Findings): void {
  if (findings.faultCount === 0) return;
  const rows = rowsFrom(table, firstRow + 1);
  for (let row = 0; row < SEARCHED_ROWS && rows.next(); row++) {
    const cells = [0, 1, 2, 3].map((column) => rows.cell(column));
    if (cells[0] !== columns.headers[0] && startsTable(cells))
      return findings.failInstead(
        'AMBIGUOUS_INPUT',
        'A second table seems to start here.',
        APART,
        rows.place(),
      );
  }
}

// Tells the headings and footers in a table from the rows of people who did not answer. Both have
// one cell, so only its words, its likeness to the names above and below, and empty rows can tell.
import { ROLES } from '../../roles/index.js';
import { plainness } from '../../roles/spec.js';
import { wordsOf } from '../../tables/headers.js';
import type { Rows } from '../../tables/rows.js';
import { filledCount, firstFullRow, rowsFrom, type Table } from '../../tables/table.js';

const PART =
  '(years?|class|grade|form|group|section|semester|term|cohort|level|stream|batch|klasse|classe)';
/** The header of a column that repeats what a heading says. */
export const OF_SECTIONS = new RegExp(`^${PART}( group)?$`, 'i');
const SECTION = new RegExp(
  `^${PART}( group)? (\\d{1,4} ?[a-z]?|[a-z]\\d?|[ivx]+|one|two|three|four)$|^(\\d+(st|nd|rd|th)|first|second|third|fourth|final)[ -]${PART}( students| pupils)?$|^(late|no|missing) (answers?|responses?|entries|submissions?)$`,
  'i',
);
/** What starts a footer, even one that goes on in the next cell. */
const FOOTER =
  /^(last )?(prepared|compiled|printed|generated|exported|updated|signed|approved|checked|created)( (by|on|at|from)\b|:|$| \d)|^(notes?|n\.?b\.?|source|date|signature|deadline|key|legend) ?:|^page \d+ of \d+$/i;
const DECORATED = /^(\*+ |[-=#]{2})|:$/;

/** What names seldom have: digits, the marks of a sentence, and its small words. */
const TRAITS = [
  /\d/,
  /[:!?=]|\p{L}{4}\.$/u,
  / (of|the|by|to|for|and|you|your|all|not|is|are|in|on|at|from|with)\b|^(Please|Thanks?) /,
];

const wordCount = (text: string): number => text.split(' ').length;

function isUnlike(text: string, names: readonly string[]): boolean {
  return (
    wordCount(text) > 1 &&
    (TRAITS.some((trait) => trait.test(text) && !names.some((name) => trait.test(name))) ||
      names.every((name) => wordCount(text) > wordCount(name) + 3))
  );
}

/** Whether empty rows part the table into blocks, each of which is a lone cell above full rows. */
function hasHeadedBlocks(table: Table, first: number): boolean {
  let [blocks, size] = [0, 0];
  for (const rows = rowsFrom(table, first); rows.next(); size++) {
    const isLone = rows.firstFilled === rows.width - 1;
    if (blocks > 0 && !rows.isAfterGap) continue;
    if (!isLone || (blocks > 0 && size < 2)) return false;
    [blocks, size] = [blocks + 1, 0];
  }
  return blocks > 1 && size > 1;
}

/** Tells whether a row, whose first cell is in `column`, is a heading or a footer. */
export function asideTest(table: Table): (rows: Rows, column: number) => boolean {
  const top = firstFullRow(table);
  const { position = 0, cells: headers = [] } = table.top[top] ?? {};
  const full = table.top.slice(top + 1).filter(({ cells }) => filledCount(cells) > 1);
  const namesIn: string[][] = [];
  let isInBlocks: boolean | undefined;
  return (rows, column) => {
    const isLone = column === rows.width - 1;
    if (!(isLone || rows.isAfterGap) || rows.position <= position) return false;
    const names = (namesIn[column] ??=
      plainness(wordsOf(headers[column] ?? ''), ROLES.choice) > 0
        ? []
        : full.flatMap(({ cells }) => cells[column] || []));
    if (names.length === 0) return false;
    const text = rows.cell(column);
    // Where "Group 1" has a list, "Group 2" is a group that did not answer.
    const isOnly = (pattern: RegExp): boolean =>
      pattern.test(text) && !names.some((name) => pattern.test(name));
    // Below a title, a header may start as a footer does.
    const isTop = rows.position === table.top[top + 1].position;
    if (!isLone) return !isTop && rows.width <= column + 3 && FOOTER.test(text);
    if (FOOTER.test(text)) return true;
    if ([SECTION, DECORATED].some(isOnly)) return true;
    return (
      (rows.isAfterGap && isUnlike(text, names)) ||
      ((rows.isAfterGap || isTop) && (isInBlocks ??= hasHeadedBlocks(table, top + 1)))
    );
  };
}

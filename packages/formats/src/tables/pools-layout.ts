// Gives the columns of a table of pools their roles.
import { InputError } from '@popmatch/graph-core';
import { placeOfFile } from '../bytes/text.js';
import type { ReadSettings } from '../options.js';
import { isNumber } from './cells.js';
import { takeChoiceColumns } from './choice-columns.js';
import { isNumberOrLetter } from './columns.js';
import { cellsOf, mentionsIn, type NameTest, shareOf } from './evidence.js';
import { headOf } from './header-row.js';
import { HEADERS, ordinalIn } from './headers.js';
import { type Layout, layoutUnder } from './layout.js';
import { withNamesFound } from './places-layout.js';
import { sideHeadOf } from './side-tables.js';
import type { Table } from './table.js';

/** Tells the names of pools that places have named, of places, and of people. */
export type Known = Record<'isPool' | 'isPlace' | 'isPerson', NameTest> & {
  readonly hasPools: boolean;
};

const holdsNumbers = (layout: Layout, column: number): boolean =>
  cellsOf(layout, column).every(isNumber);

function holdsNames(layout: Layout, column: number, isName: NameTest): boolean {
  return (
    !holdsNumbers(layout, column) &&
    shareOf(mentionsIn(cellsOf(layout, column), isName), isName) >= 0.5
  );
}

/** Whether a header is that of a choice, such as "Choice 2" or just "2". "Project 2" is a member's. */
function isChoiceColumn({ columns }: Layout, column: number): boolean {
  const words = columns.words[column] ?? '';
  return (
    columns.isChoice(column) ||
    (ordinalIn(words) >= 0 && !HEADERS.members.test(words.replace(/ \d+$/, '')))
  );
}

/** Takes the members, and returns the column of capacities. A header such as "Places" may be either's. */
function takeQuotaAndMembers(layout: Layout, { isPlace, hasPools }: Known): number {
  const { columns, header } = layout;
  const headed = layout.capacity >= 0 ? layout.capacity : columns.first('load');
  const isOfMembers =
    HEADERS.members.test(columns.words[headed] ?? '') && !holdsNumbers(layout, headed);
  if (isOfMembers) columns.take(headed, 'members');
  // Where the places name their supervisors, a column of numbers under "Projects" only counts them.
  columns.takeFirst(
    'members',
    (words, column) => HEADERS.members.test(words) && !(hasPools && holdsNumbers(layout, column)),
  );
  const open = (): number[] =>
    columns
      .free()
      .filter((column) => !isChoiceColumn(layout, column) && cellsOf(layout, column).length > 0);
  for (const column of columns.first('members') < 0 ? open() : [])
    if (holdsNames(layout, column, isPlace)) columns.take(column, 'members');
  if (headed >= 0 && !isOfMembers) return columns.take(headed, 'capacity');
  const counts = open().filter(
    (column) => holdsNumbers(layout, column) && !HEADERS.identity.test(columns.words[column] ?? ''),
  );
  return columns.take(counts.length === 1 || header < 0 ? (counts[0] ?? -1) : -1, 'capacity');
}

function takeLists(layout: Layout, isPerson: NameTest): void {
  const { columns, header, table } = layout;
  const others = columns.free().filter((column) => !isChoiceColumn(layout, column));
  if (
    others.filter((column) =>
      isPerson(columns.items[column]?.name ?? columns.headers[column] ?? ''),
    ).length > 1
  ) {
    const mend = 'Give each supervisor a row of choices, best first.';
    throw new InputError(
      'UNSUPPORTED',
      "The supervisors' lists are a grid.",
      mend,
      placeOfFile(table.text),
    );
  }
  const holdsChoices = (column: number): boolean =>
    header < 0 || isChoiceColumn(layout, column)
      ? cellsOf(layout, column).length > 0
      : holdsNames(layout, column, isPerson);
  if (columns.free().some(holdsChoices)) takeChoiceColumns(layout, { has: isPerson, isSure: true });
}

export function poolsLayout(table: Table, known: Known, options: ReadSettings): Layout {
  const { isPool } = known;
  const recognised = headOf(table, { ...options, header: undefined });
  const isSure =
    recognised.header >= 0 &&
    !recognised.headers.some(isPool) &&
    !isNumber(recognised.headers[1] ?? '');
  const head = isSure
    ? recognised
    : sideHeadOf(table, (text) => isPool(text) || /^\d+$/.test(text), options);
  const isMeant = (name: string, role: string): boolean =>
    ['capacity', 'minimum', 'ignored'].includes(role) && !isNumberOrLetter(name);
  const layout = withNamesFound(layoutUnder(table, head, 'choices', options, { isMeant }), isPool);
  // A supervisor's "Role" is no group.
  layout.columns.release(layout.group);
  const capacity = takeQuotaAndMembers(layout, known);
  takeLists(layout, known.isPerson);
  return { ...layout, group: -1, capacity };
}

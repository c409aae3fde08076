// Gives the columns of a table of places their roles.
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { placeOfFile } from '../bytes/text.js';
import { groupCalled, type GroupLabel } from '../names/group-names.js';
import type { ReadSettings } from '../options.js';
import { isNumber, RANGE } from './cells.js';
import { isNumberOrLetter } from './columns.js';
import { cellsOf, type NameTest, sampleCells } from './evidence.js';
import { HEADERS } from './headers.js';
import { type Hints, type Layout, layoutUnder, longerNames } from './layout.js';
import { sideHeadOf } from './side-tables.js';
import type { Table } from './table.js';

/** The column options that can be about a table without lists. */
export const FOR_PLACES: Hints = {
  isMeant: (name, role) =>
    ['capacity', 'minimum', 'supervisor'].includes(role) ||
    (['name', 'ignored'].includes(role) && !isNumberOrLetter(name) && name !== 'none'),
};

const NO_SEATS = [HEADERS.identity, /^(room|floor|credits|year)( (number|no))?$/];

/** Moves the role of name to the column, or the two, with the most names. */
export function withNamesFound(layout: Layout, isName: NameTest): Layout {
  const { columns, name } = layout;
  if (name.some((column) => columns.isStated(column))) return layout;
  const countIn = (some: readonly number[]): number =>
    new Set(
      layout.table.sample
        .slice(layout.firstRow)
        .map(({ cells }) => some.map((column) => cells[column] ?? '').join(' '))
        .filter(isName),
    ).size;
  // Numbers that repeat are seats, even if some places are called so.
  const isCount = (some: readonly number[]): boolean => {
    const cells = sampleCells(layout, some);
    return (
      cells.every(isNumber) &&
      new Set(cells).size < cells.length / 2 &&
      new Set(sampleCells(layout, name)).size === cells.length
    );
  };
  const [best] = [
    name,
    ...columns
      .free()
      .slice(0, 50)
      .filter(
        (column) =>
          !(
            HEADERS.size.test(columns.words[column] ?? '') &&
            cellsOf(layout, column).every(isNumber)
          ),
      )
      .map((column) => [column]),
    ...longerNames(layout),
  ]
    .map((some) => ({
      some,
      count:
        some.length === 0 || (some !== name && isCount(some))
          ? -1
          : countIn(some) / (some !== name && sampleCells(layout, some).every(isNumber) ? 2 : 1),
    }))
    .sort((a, b) => b.count - a.count);
  for (const column of name) columns.release(column);
  for (const column of best.some) columns.take(column, 'name');
  return { ...layout, name: best.some };
}

/** A row of places above a row of their seats. */
function refuseTurned({ sample, text }: Table, isName: NameTest): void {
  const [names = [], seats = []] = sample.map(({ cells }) => cells);
  const isNamed = (cell: string): boolean => !isNumber(cell) && isName(cell);
  if (
    sample.length === 2 &&
    names.filter(isNamed).length > 1 &&
    seats.length > 2 &&
    seats.slice(1).every(isNumber)
  )
    throw new InputError(
      'INVALID_INSTANCE',
      'Each place seems to have a column.',
      'Give each place a row: copy the table, and paste it transposed.',
      placeOfFile(text),
    );
}

/** `isStated`: the user gave the table as capacities, so its one other column must hold them. */
export function placesLayout(
  table: Table,
  isName: NameTest,
  labels: readonly GroupLabel[],
  options: ReadSettings,
  isStated: boolean,
): Layout {
  let layout = withNamesFound(
    layoutUnder(table, sideHeadOf(table, isName, options), 'choices', options, FOR_PLACES),
    isName,
  );
  const { columns, group, header } = layout;
  refuseTurned(table, isName);
  // A place may have a "Type" or a "Category" that is no group.
  if (
    group >= 0 &&
    !columns.isStated(group) &&
    !cellsOf(layout, group).some((cell) => groupCalled(labels, cell) >= 0)
  ) {
    columns.release(group);
    layout = { ...layout, group: -1 };
  }
  if (layout.capacity >= 0) return layout;
  // With no header, the three columns of student-project allocation are name, capacity and supervisor.
  const isBare = header < 0 && columns.width === 3 && layout.name[0] === 0;
  if (isBare && cellsOf(layout, 1).every(isNumber) && !cellsOf(layout, 2).some(isNumber))
    columns.take(2, 'supervisor');
  const others = columns
    .free()
    .filter(
      (column) =>
        cellsOf(layout, column).length > 0 && !HEADERS.supervisor.test(columns.words[column] ?? ''),
    );
  const counts = others.filter(
    (column) =>
      cellsOf(layout, column).some(
        (cell) => isNumber(cell) || (isStated && header < 0 && RANGE.test(cell)),
      ) && !NO_SEATS.some((pattern) => pattern.test(columns.words[column] ?? '')),
  );
  const sizes = counts.filter((column) => HEADERS.size.test(columns.words[column] ?? ''));
  if (sizes.length === 1) return { ...layout, capacity: columns.take(sizes[0], 'capacity') };
  const isPlain =
    isStated ||
    header < 0 ||
    /\b(size|spaces|count|available|num|number|students|people)\b/.test(
      columns.words[counts[0]] ?? '',
    );
  if (counts.length === 1 && isPlain && (others.length === 1 || header >= 0))
    return { ...layout, capacity: columns.take(counts[0], 'capacity') };
  if (
    !isStated ||
    others.length === 0 ||
    (counts.length === 0 && (options.capacity !== undefined || layout.minimum >= 0))
  )
    return layout;
  const mend = advice`Give it the header "name,capacity", or name the column with ${setting('capacityColumn', counts.length > 0 && header >= 0 ? columns.spell(counts[0]) : undefined)}.`;
  throw new InputError(
    'INVALID_INSTANCE',
    'It is not clear which column of this table has the capacities.',
    mend,
    placeOfFile(table.text),
  );
}

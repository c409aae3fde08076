import { InputError, type Preferences, quote } from '@popmatch/graph-core';
import { advice, IntList, setting } from '@popmatch/graph-core/internal';
import { placeOfFile } from '../bytes/text.js';
import { Draft } from '../draft.js';
import { fold } from '../names/fold.js';
import { groupCalled, groupNamesOf } from '../names/group-names.js';
import type { ReadOptions, Remarks } from '../options.js';
import { readChoices } from './choices.js';
import { requireColumn } from './columns.js';
import { hasListsInColumns, readGrid, readGridByColumns } from './grid.js';
import {
  type Layout,
  layoutOf,
  namedColumns,
  sampleCells,
  type Shape,
  withAgentHeaders,
} from './layout.js';
import { type CostSink, readPairs } from './pairs.js';
import { withCapacities, withCosts } from './side-tables.js';
import { TableReader } from './table-reader.js';
import { labelOf, type Table } from './table.js';

const isSheet =
  (pattern: RegExp) =>
  ({ text }: Table): boolean =>
    pattern.test(text.sheet?.trim() ?? '');
const isCapacitySheet = isSheet(/^(capacity|capacities)$/i);
const isCostSheet = isSheet(/^costs?$/i);

function listTables(tables: readonly Table[], { sheets }: ReadOptions): Table[] {
  const place = { file: tables[0].text.file };
  const all = tables.map(labelOf).slice(0, 8).join(', ');
  const lists =
    sheets?.map((name) => {
      const table = tables.find(
        ({ text }) => text.sheet !== undefined && fold(text.sheet) === fold(name),
      );
      if (table) return table;
      throw new InputError(
        'INVALID_OPTION',
        `There is no sheet ${quote(name)} with data.`,
        `The tables are ${all}.`,
        place,
      );
    }) ?? tables.filter((table) => !isCapacitySheet(table) && !isCostSheet(table));
  const empty = lists.find(({ sample }) => sample.length === 0);
  if (empty)
    throw new InputError(
      'INVALID_INSTANCE',
      'The table is empty.',
      'Give a row for each agent.',
      placeOfFile(empty.text),
    );
  if (lists.length === 1 || lists.length === 2) return lists;
  const mend = advice`Give one table of lists, or one for each side. Pick sheets with ${setting('sheets')}, and give capacities with ${setting('capacities')}.`;
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `There are ${lists.length} tables of lists among ${all}.`,
    mend,
    place,
  );
}

/** With a table for each side, a group column counts only if it names each table's one group. */
function sideNames(layouts: readonly Layout[]): string[] {
  const stated = layouts.map(({ table, firstRow, group }) => sampleCells(table, firstRow, [group]));
  const isNamed =
    stated.every((cells) => new Set(cells.map(fold)).size === 1) &&
    fold(stated[0][0]) !== fold(stated[1][0]);
  return isNamed
    ? stated.map(([name]) => name)
    : groupNamesOf(layouts.map(({ table }) => table.text));
}

/** Two grids with the same rows look alike, so only their names can show that the rows' side came second. */
function refuseSwappedGrids({ columns, name, table }: Layout, groupNames: readonly string[]): void {
  const groups = groupNames.map((groupName) => ({ name: groupName, start: 0, end: 0 }));
  const [rowLabel] = (columns.headers[name[0]] ?? '').split(/[\\/]/);
  if (groupCalled(groups, rowLabel.trim()) !== 1) return;
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `The rows are headed ${quote(rowLabel.trim())}, but this grid seems to hold the lists of ${quote(groupNames[0])}.`,
    `Give the grid of ${quote(groupNames[1])} first.`,
    placeOfFile(table.text),
  );
}

export function readTables(
  tables: readonly Table[],
  shapes: readonly Shape[],
  options: ReadOptions,
  remarks: Remarks,
): Preferences {
  const lists = listTables(tables, options);
  const isShared = lists.length === 2 && shapes.length === 1;
  const layouts = withAgentHeaders(
    lists.map((table, at) => layoutOf(table, shapes[at] ?? shapes[0], options, isShared)),
    options,
  );
  const headers = layouts.map(({ columns }) => columns);
  for (const name of namedColumns(options)) requireColumn(name, headers, lists[0].text.file);
  const draft = new Draft({ keepLast: options.keepLast, remarks });
  const hasGroupColumn = layouts.length === 1 && layouts[0].group >= 0;
  if (!hasGroupColumn)
    draft.groupNames.push(...(layouts.length === 1 ? ['roommates'] : sideNames(layouts)));
  const costs: CostSink = { pairs: new IntList(), values: [] };
  const completions = layouts.map((layout, side) => {
    const reader = new TableReader(layout, draft, options, remarks, hasGroupColumn ? -1 : side);
    if (layout.shape === 'choices') return readChoices(reader);
    if (layout.shape === 'pairs') return readPairs(reader, costs);
    const isByColumns =
      side === 1 &&
      (options.secondGrid
        ? options.secondGrid === 'columns'
        : hasListsInColumns(layouts[0], layout));
    if (isByColumns) refuseSwappedGrids(layouts[0], draft.groupNames);
    return isByColumns ? readGridByColumns(reader) : readGrid(reader);
  });
  if (draft.agents().roster.agentCount === 0) {
    throw new InputError(
      'INVALID_INSTANCE',
      'The table has no agents.',
      'Give a row for each agent.',
      placeOfFile(lists[0].text),
    );
  }
  for (const complete of completions) complete();
  let preferences = draft.finish();
  if (costs.values.length > 0) {
    preferences = {
      ...preferences,
      costs: { pairs: costs.pairs.view(), values: new Float64Array(costs.values) },
    };
  }
  for (const table of tables.filter((other) => !lists.includes(other))) {
    if (isCapacitySheet(table)) preferences = withCapacities(preferences, table, options, remarks);
    if (isCostSheet(table)) preferences = withCosts(preferences, table, remarks);
  }
  return preferences;
}

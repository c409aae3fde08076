// Works out a table's header row, shape and columns from its first rows.
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal';
import { placeOfFile } from '../bytes/text.js';
import { fold, meansNothing } from '../names/fold.js';
import type { ColumnOptions, ReadOptions } from '../options.js';
import { numberIn } from './cells.js';
import { Columns, NO_COLUMN } from './columns.js';
import {
  bracketed,
  HEADERS,
  isChoiceHeader,
  isFormData,
  isRankInWords,
  NAME_HEADERS,
  wordsOf,
} from './headers.js';
import { filledCount, rowsFrom, type Table } from './table.js';
import { holdsCapacities, startsWithNumberedHeader } from './unlabelled.js';

export type Shape = 'choices' | 'ranks' | 'scores' | 'pairs';

export interface Layout {
  readonly table: Table;
  readonly shape: Shape;
  /** The first sample row with data. The header, if there is one, is the row before. */
  readonly firstRow: number;
  /** The columns still free hold the lists, or are not used. */
  readonly columns: Columns;
  /** One column, or a first name and a last name. */
  readonly name: readonly number[];
  readonly group: number;
  readonly capacity: number;
  readonly lowerQuota: number;
}

/** How many rows of titles and remarks may stand above a header. */
const TITLE_ROWS = 12;
const ROLES = [
  HEADERS.group,
  HEADERS.capacity,
  HEADERS.email,
  HEADERS.formData,
  HEADERS.score,
  HEADERS.candidate,
  ...NAME_HEADERS,
];

export function namedColumns(options: ColumnOptions): string[] {
  const { nameColumn, groupColumn, capacityColumn, candidateColumn, rankColumn, scoreColumn } =
    options;
  const single = [
    nameColumn,
    groupColumn,
    capacityColumn,
    candidateColumn,
    rankColumn,
    scoreColumn,
  ];
  return [...single, ...(options.choiceColumns ?? []), ...(options.ignoreColumns ?? [])].filter(
    (name) => name !== undefined,
  );
}

export const isNumber = (cell: string): boolean => !Number.isNaN(numberIn(cell));

/** The first sample row that is not a title: one that is far narrower than the rows below it. */
export function firstFullRow({ sample }: Table): number {
  const counts = sample.map(({ cells }) => filledCount(cells));
  const first = counts.findIndex(
    (count, row) =>
      count >= 2 &&
      !sample[row].cells[0].startsWith('# ') &&
      (count > 2 || !/:$/.test(sample[row].cells[0])),
  );
  return Math.max(first, 0);
}

/** The sample row whose cells look most like headers, or -1. */
function recognisedHeader(table: Table, options: ColumnOptions): number {
  const named = namedColumns(options)
    .filter((name) => !/^(\d+|[A-Z]{1,2})$/.test(name))
    .map(fold);
  const isHeader = (cell: string): boolean =>
    named.includes(fold(cell)) ||
    isChoiceHeader(cell) ||
    bracketed(cell) !== undefined ||
    ROLES.some((role) => role.test(wordsOf(cell)));
  let [best, most] = [-1, 0];
  for (const [row, { cells }] of table.sample.slice(0, TITLE_ROWS).entries()) {
    const head = cells.slice(0, 20);
    if (filledCount(head) < 2) continue;
    const count = head.filter(isHeader).length;
    // One such word alone may be in a title, or be somebody's name.
    const isFull =
      filledCount(head) > 2 || table.sample.every((other) => other.cells.length <= cells.length);
    const isSure =
      count > 1 ||
      (isFull &&
        !head.some((cell) => HEADERS.alsoName.test(fold(cell))) &&
        row === gridHeader(table));
    if (count > most && isSure) [best, most] = [row, count];
    // Titles are narrow. Past a full row come data, which may say "1st choice" too.
    if (filledCount(head) > 2 && (count > 1 || row > 3)) break;
    if (count > 1 && count === filledCount(head)) break;
  }
  const top = firstFullRow(table);
  return best < 0 && startsWithNumberedHeader(table.sample.slice(top)) ? top : best;
}

/** A grid's header reaches as far right as its rows do, which a title does not. */
function gridHeader(table: Table): number {
  const { sample } = table;
  const width = Math.max(...sample.map(({ cells }) => cells.length));
  const first = firstFullRow(table);
  const header = sample.findIndex(
    ({ cells }, row) => row >= first && (cells.length === width || filledCount(cells) > 2),
  );
  return header < 0 ? first : header;
}

/** The cells in these columns of the sample rows from `firstRow` on that say something. */
export function sampleCells(
  { sample }: Table,
  firstRow: number,
  columns: readonly number[],
): string[] {
  return sample
    .slice(firstRow)
    .flatMap(({ cells }) => columns.map((column) => cells[column] ?? ''))
    .filter((cell) => !meansNothing(cell));
}

function takeName(columns: Columns, table: Table, firstRow: number): number[] {
  const has = (pattern: RegExp): boolean => columns.words.some((words) => pattern.test(words));
  if (!has(NAME_HEADERS[0]) && has(HEADERS.firstName) && has(HEADERS.lastName)) {
    return [columns.takeMatching(HEADERS.firstName), columns.takeMatching(HEADERS.lastName)];
  }
  const filled = columns
    .free()
    .slice(0, 30)
    .filter((column) => table.sample.slice(firstRow).some(({ cells }) => cells[column]));
  const isList = (column: number): boolean => {
    const header = columns.headers[column] ?? '';
    return isChoiceHeader(header) || bracketed(header) !== undefined;
  };
  const usable = filled.filter(
    (column) => !isFormData(columns.words[column] ?? '') && !isList(column),
  );
  const headed = NAME_HEADERS.flatMap((pattern) =>
    usable.filter((column) => pattern.test(columns.words[column] ?? '')),
  );
  const email = filled.find((column) => HEADERS.email.test(columns.words[column] ?? ''));
  // An unnamed first column before a named one is the row number that data frames write.
  const isIndex = columns.headers[usable[0]] === '' && usable.length > 1 && filled.some(isList);
  return [
    columns.take(
      headed[0] ??
        usable[Number(isIndex)] ??
        email ??
        columns.free().find((column) => !isList(column)) ??
        0,
    ),
  ];
}

/** `isAgent` tells the headers that are agents' names, whatever else they may seem to say. */
function layoutUnder(
  table: Table,
  header: number,
  shape: Shape,
  options: ColumnOptions,
  isAgent?: (header: string) => boolean,
): Layout {
  const { sample } = table;
  const width = Math.max(...sample.map(({ cells }) => cells.length), 0);
  const columns = new Columns(sample[header]?.cells ?? [], width, isAgent);
  const firstRow = header >= 0 ? header + 1 : titleRows(table);
  for (const name of options.ignoreColumns ?? []) columns.takeNamed(name);
  const [name, namedGroup, namedCapacity] = [
    options.nameColumn,
    options.groupColumn,
    options.capacityColumn,
  ].map((wanted) => columns.takeNamed(wanted));
  const isCandidate = (column: number): boolean =>
    bracketed(columns.headers[column] ?? '') !== undefined;
  const role = (named: number, pattern: RegExp): number => {
    if (named >= 0) return named;
    const fits = (words: string, column: number): boolean =>
      pattern.test(words) &&
      columns.isFree(column) &&
      !isCandidate(column) &&
      !isChoiceHeader(columns.headers[column]);
    return columns.take(columns.words.findIndex(fits));
  };
  const lowerQuota = role(NO_COLUMN, HEADERS.lowerQuota);
  const group = role(namedGroup, HEADERS.group);
  const capacity = role(namedCapacity, HEADERS.capacity);
  const names = name >= 0 ? [name] : takeName(columns, table, firstRow);
  for (let column = 0; column < names[0]; column++)
    if (columns.headers[column] === '') columns.take(column);
  return { table, shape, firstRow, columns, group, capacity, lowerQuota, name: names };
}

export const isGrid = ({ shape }: Layout): boolean => shape === 'ranks' || shape === 'scores';

/** The folded names of a table's rows. */
export function rowNames(layout: Layout): Set<string> {
  const names = new Set<string>();
  for (const rows = rowsFrom(layout.table, layout.firstRow); rows.next();) {
    names.add(fold(layout.name.map((column) => rows.cell(column)).join(' ')));
  }
  return names;
}

/** Lays grids out again now that the rows' names are known: a column "Role" may be an agent's. */
export function withAgentHeaders(layouts: Layout[], options: ColumnOptions): Layout[] {
  if (!layouts.some(isGrid)) return layouts;
  const names = layouts.map(rowNames);
  const isAgent = (header: string): boolean =>
    HEADERS.alsoName.test(fold(header)) || names.some((set) => set.has(fold(header)));
  return layouts.map((layout) =>
    isGrid(layout)
      ? layoutUnder(layout.table, layout.firstRow - 1, layout.shape, options, isAgent)
      : layout,
  );
}

/** Without a header, a row of one cell may be an agent with no choices; only comments are skipped. */
function titleRows({ sample }: Table): number {
  const first = sample.findIndex(({ cells }) => !cells[0].startsWith('# '));
  return first < 0 ? sample.length : first;
}

function hasPairHeaders({ columns }: Layout, options: ColumnOptions): boolean {
  // A flag may be meant for the other side's table only.
  const named = [options.candidateColumn, options.rankColumn, options.scoreColumn];
  if (named.some((name) => name !== undefined && columns.find(name) >= 0)) return true;
  const words = columns.free().map((column) => columns.words[column] ?? '');
  const values = words.filter((word) => HEADERS.rank.test(word) || HEADERS.score.test(word));
  const others = words.filter(
    (word) =>
      word !== '' && !values.includes(word) && !isFormData(word) && !HEADERS.cost.test(word),
  );
  return (
    values.length > 0 &&
    values.length <= 2 &&
    others.length > 0 &&
    !others.some((word) => /\d/.test(word))
  );
}

/** Whether agents recur beside one column of numbers under a header such as "Preference". */
function hasRowPerPair({ table, columns, firstRow, name }: Layout, free: number[]): boolean {
  const values = free.filter((column) => isChoiceHeader(columns.headers[column] ?? ''));
  if (free.length !== 2 || values.length !== 1 || name.length > 1) return false;
  const [names, cells] = [name, values].map((some) => sampleCells(table, firstRow, some));
  return new Set(names).size < names.length && cells.length > 0 && cells.every(isNumber);
}

/** The shape that the table makes plain, or undefined for a grid of bare numbers. */
function plainShape(layout: Layout, options: ReadOptions): Shape | undefined {
  const { table, columns, firstRow } = layout;
  const free = columns
    .free()
    .filter((column) => !isFormData(columns.words[column] ?? ''))
    .slice(0, 200);
  if (hasPairHeaders(layout, options)) {
    const isValue = (column: number): boolean =>
      [HEADERS.rank, HEADERS.score].some((role) => role.test(columns.words[column] ?? ''));
    const values = sampleCells(table, firstRow, free.filter(isValue));
    if (values.every((cell) => isNumber(cell) || isRankInWords(wordsOf(cell)))) return 'pairs';
  }
  if (options.choiceColumns?.some((name) => columns.find(name) >= 0)) return 'choices';
  if (!options.keepLast && layout.group < 0 && hasRowPerPair(layout, free)) return 'pairs';
  const cells = sampleCells(table, Math.max(firstRow, 1), free);
  const share = (test: (cell: string) => boolean): number =>
    cells.filter(test).length / cells.length;
  if (
    free.some(
      (column) =>
        isChoiceHeader(columns.headers[column] ?? '') && !/^option/.test(columns.words[column]),
    )
  )
    return 'choices';
  if (share((cell) => isRankInWords(wordsOf(cell))) > 0.5) return 'ranks';
  return share(isNumber) > 0.5 ? undefined : 'choices';
}

/** With no header, a number between each name and its choices is the capacity. */
function withBareCapacity(layout: Layout, options: ColumnOptions): Layout {
  const { table, columns, firstRow, name } = layout;
  const isBare = columns.headers.length === 0 && namedColumns(options).length === 0;
  return isBare && holdsCapacities(table.sample.slice(firstRow), name[0] + 1)
    ? { ...layout, capacity: columns.take(name[0] + 1) }
    : layout;
}

/** `isOneOfTwo`: a stated shape of grid may be meant for the other table only. */
export function layoutOf(
  table: Table,
  stated: Shape | undefined,
  options: ReadOptions,
  isOneOfTwo: boolean,
): Layout {
  const header = recognisedHeader(table, options);
  const layout = withBareCapacity(layoutUnder(table, header, 'choices', options), options);
  const plain = plainShape(layout, options);
  const hasNames = sampleCells(
    table,
    layout.firstRow,
    layout.columns.free().filter((column) => isChoiceHeader(layout.columns.headers[column] ?? '')),
  ).some((cell) => !isNumber(cell) && !isRankInWords(wordsOf(cell)));
  const shape = isOneOfTwo && plain === 'choices' && hasNames ? plain : (stated ?? plain);
  if (shape === undefined) {
    throw new InputError(
      'AMBIGUOUS_INPUT',
      'The cells are numbers, which could be ranks, scores or the names of choices.',
      advice`Use ${setting('from', 'ranks')} if 1 is best, ${setting('from', 'scores')} if higher is better, or ${setting('from', 'choices')} if they are names.`,
      placeOfFile(table.text),
    );
  }
  if (shape === 'choices' || shape === 'pairs') return { ...layout, shape };
  const top = gridHeader(table);
  const isBelowTitle =
    header > top && table.sample[top].cells.length < table.sample[header].cells.length;
  return layoutUnder(
    table,
    isBelowTitle && table.sample[header].cells.some((cell) => bracketed(cell)) ? header : top,
    shape,
    options,
  );
}

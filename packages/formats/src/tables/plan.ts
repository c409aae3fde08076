// Decides what each file and sheet is for. Their names seldom say, so the cells do: a table holds lists
// if they name the rows of another table. One that holds none describes places, or their supervisors.
import { InputError, quote } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal';
import { placeOfFile } from '../bytes/text.js';
import { fold } from '../names/fold.js';
import type { ReadSettings } from '../options.js';
import { isNumber, isValue } from './cells.js';
import { isNumberOrLetter } from './columns.js';
import { cellsOf, mentionsIn, type NameTest, sampleCells, shareOf, valuesOf } from './evidence.js';
import { isAside, nameInHeader } from './grid-columns.js';
import { hasRankPhrase, HEADERS, isFormData, ordinalIn } from './headers.js';
import type { Inputs } from './inputs.js';
import { type Layout, layoutOf, otherNameColumns, rowTest } from './layout.js';
import { plainShape } from './shape.js';
import { labelOf, type Table } from './table.js';

export interface Plan {
  /** One or two, or none if the lists are in another format. */
  readonly lists: readonly Table[];
  /** Tables of capacities, minimums and supervisors. When only one side ranks, they list the places. */
  readonly places: readonly Table[];
  readonly pools: readonly Table[];
  readonly costs: readonly Table[];
  /** With the reason, as the end of a sentence. */
  readonly unused: ReadonlyMap<Table, string>;
  /** Those of `places` that the user gave as capacities, by an option or by the name of the sheet. */
  readonly stated: ReadonlySet<Table>;
}

const isSheet =
  (pattern: RegExp) =>
  ({ text }: Table): boolean =>
    pattern.test(text.sheet?.trim() ?? '');
const NAMED_SHEETS = [/^(capacity|capacities)$/i, /^pools?$/i, /^costs?$/i].map(isSheet);

/** A first look at a table. An option that gives a column by number may be meant for another. */
export function glanceAt(table: Table, options: ReadSettings): Layout {
  return layoutOf(table, 'choices', options, { isMeant: (name) => !isNumberOrLetter(name) });
}

/** Whether a text names a row of the table, by its name or by another column such as an ID. */
export function anyNameOf(layout: Layout): NameTest {
  const [isRow, others] = [rowTest(layout), otherNameColumns(layout).slice(0, 4)];
  // The first row of a short list of places may have been taken for a header.
  const top = layout.columns.headers.slice(0, 1).map(fold);
  return (text) =>
    isRow(text) ||
    others.some((column) => valuesOf(layout, [column]).has(text)) ||
    (top.includes(fold(text)) && layout.columns.width < 3);
}

/** Whether the rows are supervisors: another table has a column of them, or they have one of places. */
function holdsPools(layout: Layout, others: readonly Layout[]): boolean {
  const { columns } = layout;
  const isRow = anyNameOf(layout);
  const ownersIn = (table: Layout): number[] =>
    table.header < 0 && table.capacity === 1 && table.columns.width === 3
      ? [2]
      : [...table.columns.words.keys()].filter((column) => {
          const isHeaded = [HEADERS.supervisor, HEADERS.owner].some((pattern) =>
            pattern.test(table.columns.words[column]),
          );
          return (
            (isHeaded || table.columns.roleOf(column) === 'supervisor') &&
            !(
              table.name.includes(column) &&
              valuesOf(table, [column]).distinct === valuesOf(table, [column]).filled
            )
          );
        });
  const hasOwners = (other: Layout): boolean =>
    ownersIn(other).some((column) => shareOf(cellsOf(other, column), isRow) >= 0.5);
  if (others.length > 1 && others.some(hasOwners)) return true;
  const members = columns
    .free()
    .find((column) => HEADERS.members.test(columns.words[column] ?? ''));
  if (members === undefined || !HEADERS.supervisor.test(columns.words[layout.name[0]] ?? ''))
    return false;
  const isChosen = others.some(
    (other) =>
      shareOf(mentionsIn(sampleCells(other, other.columns.free().slice(0, 30)), isRow), isRow) >=
      0.3,
  );
  // A row for each project, with its supervisor first, is a table of places.
  const hasLists = cellsOf(layout, members).some((cell) => /[,;|]|^\d+ \d/.test(cell));
  return !isChosen && hasLists;
}

function holdsLists(layout: Layout, others: readonly Layout[], options: ReadSettings): boolean {
  const { columns, header } = layout;
  if ((['choice', 'candidate', 'rank', 'score'] as const).some((role) => columns.first(role) >= 0))
    return true;
  const tests = others.map(anyNameOf);
  const isOther: NameTest = (text) => tests.some((test) => test(text));
  const free = columns
    .free()
    .filter((column) => columns.isChoice(column) || !isFormData(columns.words[column] ?? ''))
    .slice(0, 60);
  const filled = free.filter((column) => cellsOf(layout, column).length > 0);
  if (filled.some((column) => columns.isChoice(column) && hasRankPhrase(columns.words[column])))
    return true;
  // A grid has candidates as its headers, or the same headers as the grid beside it.
  const valued = free.filter(
    (column) =>
      !isAside(layout, column) &&
      cellsOf(layout, column).every((cell) => isValue(cell) || /^\d+[,/]\d+$|^x$/i.test(cell)),
  );
  const top = header < 0 ? (layout.table.sample[layout.firstRow]?.cells ?? []) : columns.headers;
  const across = new Set(
    others
      .flatMap((other) =>
        other.header < 0
          ? (other.table.sample[other.firstRow]?.cells ?? [])
          : other.columns.headers,
      )
      .map(fold),
  );
  const isHeaded = (column: number): boolean =>
    Boolean(top[column]) &&
    (isOther(nameInHeader(layout, column) ?? top[column]) ||
      (across.has(fold(top[column])) && !isNumber(top[column])));
  const below = { ...layout, firstRow: layout.firstRow + Number(header < 0) };
  const gridded = free.filter(
    (column) =>
      !isAside(layout, column) && isHeaded(column) && sampleCells(below, [column]).every(isValue),
  );
  if (
    gridded.length >= Math.min(2, free.length) &&
    gridded.length > 0 &&
    !(
      header < 0 &&
      free.length === 1 &&
      isNumber(top[free[0]]) &&
      top[0] !== '' &&
      isNumber(top[0])
    )
  )
    return true;
  if (
    valued.filter((column) => columns.isItem(column) || header < 0 || isNumber(top[column] ?? ''))
      .length > 1
  )
    return true;
  // Numbers that repeat in the first column are no names, so the table is a bare matrix.
  const isMatrix = layout.table.sample.every(({ cells }) =>
    cells.every((cell) => cell === '' || isNumber(cell)),
  );
  if (isMatrix && valuesOf(layout, [0]).distinct < valuesOf(layout, [0]).rows) return true;
  const isPairs =
    plainShape(layout, options) === 'pairs' &&
    valuesOf(layout, layout.name).distinct < valuesOf(layout, layout.name).filled;
  return (
    isPairs ||
    filled.some((column) => {
      const words = columns.words[column] ?? '';
      if (
        [HEADERS.pin, HEADERS.assigned, HEADERS.exclusion, HEADERS.identity].some((pattern) =>
          pattern.test(words),
        )
      )
        return false;
      const cells = cellsOf(layout, column);
      const names = mentionsIn(cells, isOther);
      // A lone number, such as a year or a room, names a numbered agent only by chance.
      const isMeant =
        columns.isChoice(column) ||
        ordinalIn(words) >= 0 ||
        HEADERS.candidate.test(words) ||
        names.length > cells.length ||
        !names.every(isNumber) ||
        (header < 0 && [options.from].flat().includes('choices'));
      return isMeant && shareOf(names, isOther) >= 0.3;
    })
  );
}

function sheetsNamed(names: readonly string[], tables: readonly Table[]): Table[] {
  return names.map((name) => {
    const table = tables.find(
      ({ text }) => text.sheet !== undefined && fold(text.sheet) === fold(name),
    );
    if (table) return table;
    const mend = `The tables are ${tables.map(labelOf).slice(0, 8).join(', ')}.`;
    throw new InputError('INVALID_OPTION', `There is no sheet ${quote(name)} with data.`, mend, {
      file: tables[0].text.file,
    });
  });
}

/** Whether a table without lists says something about the agents of those with lists. */
function describesAgents(layout: Layout, lists: readonly Layout[]): boolean {
  if (layout.capacity >= 0 || layout.minimum >= 0) return true;
  if (
    layout.columns.words.some((words) => HEADERS.supervisor.test(words) || HEADERS.pin.test(words))
  )
    return true;
  const isRow = anyNameOf(layout);
  const chosen = lists.length === 1 ? lists[0].columns.free().slice(0, 60) : [];
  const headers = chosen.map((column) => nameInHeader(lists[0], column) ?? '');
  return (
    shareOf(headers, isRow) >= 0.5 ||
    chosen.some(
      (column) =>
        shareOf(mentionsIn(cellsOf(lists[0], column), isRow), isRow) >= 0.5 &&
        (lists[0].columns.isChoice(column) || !cellsOf(lists[0], column).every(isNumber)),
    )
  );
}

/** Sorts several tables into those with lists, with places and with pools. The rest say nothing. */
function sorted(
  tables: readonly Table[],
  sides: readonly Table[],
  options: ReadSettings,
): Record<'lists' | 'places' | 'pools', Table[]> {
  const [layouts, more] = [tables, sides].map((some) =>
    some.map((table) => glanceAt(table, options)),
  );
  const othersOf = (layout: Layout, among: Layout[]): Layout[] =>
    [...among, ...more].filter((other) => other !== layout);
  const pools = layouts.slice(1).filter((layout) => holdsPools(layout, othersOf(layout, layouts)));
  if (
    pools.length === 0 &&
    layouts.length > 2 &&
    holdsPools(layouts[0], othersOf(layouts[0], layouts))
  )
    pools.push(layouts[0]);
  const rest = layouts.filter((layout) => !pools.includes(layout));
  const found = rest.filter((layout) => holdsLists(layout, othersOf(layout, rest), options));
  const likeliest =
    rest.find(({ capacity, columns }) => capacity < 0 && columns.width > 1) ?? rest[0];
  const lists = found.length > 0 ? found : [likeliest];
  const places = rest.filter(
    (layout) =>
      !lists.includes(layout) &&
      (layout.table.text.sheet === undefined || describesAgents(layout, lists)),
  );
  const tablesOf = (some: Layout[]): Table[] => some.map(({ table }) => table);
  return { lists: tablesOf(lists), places: tablesOf(places), pools: tablesOf(pools) };
}

export function planOf(inputs: Inputs, options: ReadSettings): Plan {
  const { tables } = inputs;
  const unused = new Map(
    inputs.spare.map((table) => [table, 'is not the sheet that was asked for']),
  );
  const picked =
    options.sheets && tables.length > 0 ? sheetsNamed(options.sheets, tables) : undefined;
  const [capacities, pools, costs] = [inputs.capacities, inputs.pools, inputs.costs].map(
    (given, kind) => [
      ...tables.filter((table) => NAMED_SHEETS[kind](table) && !picked?.includes(table)),
      ...(given ? [given] : []),
    ],
  );
  const rest = tables.filter((table) => ![...capacities, ...pools, ...costs].includes(table));
  const shown = rest.filter(({ traits }) => !traits?.isHidden);
  const open = picked
    ? [...picked, ...rest.filter(({ text }) => text.sheet === undefined)]
    : shown.length > 0
      ? shown
      : rest;
  const empty = open.find(({ sample }) => sample.length === 0);
  if (empty)
    throw new InputError(
      'INVALID_INSTANCE',
      'The table is empty.',
      'Give a row for each agent.',
      placeOfFile(empty.text),
    );
  const roles =
    open.length > 1 ? sorted(open, capacities, options) : { lists: open, places: [], pools: [] };
  const { lists } = roles;
  if (tables.length > 0 && lists.length !== 1 && lists.length !== 2) {
    const among = (lists.length > 0 ? lists : tables).map(labelOf).slice(0, 8).join(', ');
    const mend = advice`Give one table of lists, or one for each side. Pick sheets with ${setting('sheets')}, and give supervisors with ${setting('pools')}.`;
    throw new InputError(
      'AMBIGUOUS_INPUT',
      `There are ${lists.length} tables of lists: ${among}.`,
      mend,
      { file: tables[0].text.file },
    );
  }
  for (const table of rest.filter((each) => !Object.values(roles).flat().includes(each)))
    unused.set(
      table,
      open.includes(table)
        ? 'has no lists and no places'
        : picked
          ? 'is not among the sheets named'
          : 'is hidden',
    );
  return {
    lists,
    places: [...roles.places, ...capacities],
    pools: [...roles.pools, ...pools],
    costs,
    unused,
    stated: new Set(capacities),
  };
}

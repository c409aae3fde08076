// Lays out each table of lists, and gives the columns that hold the lists their roles.
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { placeOfFile } from '../bytes/text.js';
import { fold } from '../names/fold.js';
import type { ReadSettings, Shape } from '../options.js';
import type { TableUse } from './account.js';
import { isNumber, isValue } from './cells.js';
import { type Candidates, takeChoiceColumns } from './choice-columns.js';
import { isNumberOrLetter, requireColumns } from './columns.js';
import { cellsOf, mentionsIn, type NameTest, sampleCells } from './evidence.js';
import { gapFillers } from './grid-columns.js';
import { HEADERS } from './headers.js';
import { type Hints, isGrid, type Layout, layoutOf, rowTest } from './layout.js';
import { type PairColumns, pairColumns } from './pair-columns.js';
import type { Plan } from './plan.js';
import { refuseTableBeside } from './second-table.js';
import { plainShape } from './shape.js';
import type { Table } from './table.js';
import { anyNameOf, glanceAt } from './table-kinds.js';

/** A table of lists that is ready to be read. A grid's columns get their roles as it is read. */
export interface Side {
  readonly layout: Layout;
  readonly candidates: Candidates;
  readonly pairs?: PairColumns;
}

/** Tells the names in some tables, which are looked at only when it is first asked. */
function namesIn(tables: readonly Table[], options: ReadSettings): NameTest {
  let tests: NameTest[] | undefined;
  return (text) =>
    (tests ??= tables.map((table) => anyNameOf(glanceAt(table, options)))).some((test) =>
      test(text),
    );
}

export function poolTest({ pools }: Plan, options: ReadSettings): NameTest | undefined {
  return pools.length > 0 ? namesIn(pools, options) : undefined;
}

/** Beside a lone table of lists, a capacity or a minimum given by number is that of the places. */
function hintsOf({ lists, places }: Plan): Hints {
  const isOfPlaces = (name: string, role: string): boolean =>
    isNumberOrLetter(name) && ['capacity', 'minimum', 'supervisor'].includes(role);
  return lists.length === 1 && places.length > 0
    ? { isMeant: (name, role) => !isOfPlaces(name, role) }
    : {};
}

/** By table of lists: the shape that was stated or is plain, or undefined if its cells are bare numbers. */
export function shapesOf(plan: Plan, options: ReadSettings): (Shape | undefined)[] {
  const stated = [options.from ?? []].flat() as Shape[];
  return plan.lists.map((table, at) => {
    const shape = stated[at] ?? stated[0];
    if (shape && (plan.lists.length === 1 || stated.length === 2)) return shape;
    const layout = layoutOf(table, 'choices', options, hintsOf(plan));
    const plain = plainShape(layout, options);
    // One stated shape may be meant for the other table only.
    if (!shape || plain !== 'choices') return shape ?? plain;
    const { columns } = layout;
    const headed = [
      ...columns.all('choice'),
      ...columns.free().filter((column) => columns.isChoice(column)),
    ];
    const isOther = namesIn([plan.lists[1 - at]], options);
    const names = headed
      .slice(0, 20)
      .flatMap((column) => mentionsIn(cellsOf(layout, column), isOther));
    return names.some((name) => !isValue(name) && isOther(name)) ? plain : shape;
  });
}

export function bareNumbersError(
  table: Table,
  ways: readonly (readonly [Shape, string])[],
): InputError {
  const ends = {
    ranks: 'if 1 is best',
    scores: 'if higher is better',
    choices: 'if they are names',
    pairs: '',
  };
  const mend = ways.flatMap(
    ([shape, from], at) =>
      advice`${at === 0 ? 'Use' : at === ways.length - 1 ? ', or' : ','} ${setting('from', from)} ${ends[shape]}`,
  );
  const names = ways.map(([shape]) => (shape === 'choices' ? 'the names of choices' : shape));
  const problem =
    names.length > 1
      ? `The cells are numbers, which could be ${names.slice(0, -1).join(', ')} or ${names.at(-1)}.`
      : `The cells are numbers that can be read as ${names[0]}, but nothing says that they are.`;
  return new InputError('AMBIGUOUS_INPUT', problem, [...mend, '.'], placeOfFile(table.text));
}

/** A lone table's choices name the rows of a table of places, or else perhaps its own. */
function loneCandidates(
  layout: Layout,
  isRow: NameTest,
  isPlace: NameTest | undefined,
  { choicesAre }: ReadSettings,
): Candidates {
  if (choicesAre === 'roommates') return { has: isRow, isSure: true };
  // A table of capacities may be about the rows themselves.
  const names = sampleCells(layout, layout.name);
  if (isPlace && (choicesAre || !names.some(isPlace) || names.every(isNumber)))
    return { has: isPlace, isSure: true };
  return { has: choicesAre ? () => false : isRow, isSure: false };
}

/** Adds each layout to `uses` as soon as there is one, so that it can be shown even if it cannot be read. */
export function sidesOf(plan: Plan, options: ReadSettings, uses: TableUse[]): Side[] {
  const hints = hintsOf(plan);
  const shapes = shapesOf(plan, options).map((shape) => shape ?? 'choices');
  const isPlace = namesIn(plan.places, options);
  const first = plan.lists.map((table, at) => layoutOf(table, shapes[at], options, hints));
  const fillers = first.map(gapFillers);
  const isAgent: NameTest = (header) =>
    fillers.some((headers) => headers.has(header)) ||
    HEADERS.alsoName.test(fold(header)) ||
    first.some((layout) => rowTest(layout)(header)) ||
    isPlace(header);
  const layouts = first.map((layout) =>
    isGrid(layout) ? layoutOf(layout.table, layout.shape, options, { ...hints, isAgent }) : layout,
  );
  uses.push(...layouts.map((layout): TableUse => ({ table: layout.table, role: 'lists', layout })));
  const others = [...plan.places, ...plan.pools].map((table) => glanceAt(table, options));
  requireColumns(
    options,
    [...layouts, ...others].map(({ columns }) => columns),
    plan.lists[0].text.file,
  );
  // Within one table only the names count, since any other column would name itself.
  const tests = layouts.map(layouts.length === 1 ? rowTest : anyNameOf);
  return layouts.map((layout, at) => {
    const isLone = layouts.length === 1 && layout.group < 0;
    const candidates = isLone
      ? loneCandidates(layout, tests[0], plan.places.length > 0 ? isPlace : undefined, options)
      : { has: tests[layouts.length - 1 - at], isSure: true };
    if (layout.shape === 'pairs')
      return { layout, candidates, pairs: pairColumns(layout, candidates, isLone) };
    refuseTableBeside(layout);
    if (layout.shape === 'choices') takeChoiceColumns(layout, candidates);
    return { layout, candidates };
  });
}

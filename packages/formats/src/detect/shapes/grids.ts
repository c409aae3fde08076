// The ways in which a table may be a grid, with a column for each candidate.
import { mostOf, shareOf } from '../../collections.js';
import { isGrid, type Shape } from '../../options.js';
import { BOTH_RANKS, isNumber, isValue } from '../../tables/cells.js';
import { type Column, isFilled } from '../table/column.js';
import { blocksOf, candidateIn, COMPARED_COLUMNS, holdsValues, valueIn } from './candidates.js';
import { asksForRanks, directionOf } from './direction.js';
import {
  type Doubt,
  listsOf,
  type PossibleLists,
  type Search,
  statedShapes,
  type Taken,
} from './lists.js';
import { periodsAsked } from './periods.js';

const NO_DIRECTION: Doubt = {
  problem: 'The cells are numbers, and nothing says whether 1 is best or higher is better.',
  facet: 'shape',
};

/** Whether each cell has two values, as `2,1` has: the row's and the column's. As a score, `2,5` is one number. */
function hasBothSides(columns: readonly Column[], shape: Shape): boolean {
  const cells = columns.flatMap(({ filled }) => filled);
  const isPlain = (cell: string): boolean =>
    /[;/|(]|, /.test(cell) || (shape === 'ranks' && cell.endsWith(',1'));
  return cells.some(isPlain) && shareOf(cells, (cell) => BOTH_RANKS.test(cell)) > 0.8;
}

/** Cells show a grid if its candidates are known, or its rows are rankings. Any numbers may be scores. */
function byCellsOf(
  values: readonly number[][],
  columns: readonly Column[],
  areKnown: boolean,
  from?: string,
): number {
  const answered = values.filter((row) => row.some((value) => value > 0));
  if (answered.length === 0) return areKnown ? 0.3 : 0;
  if (columns.length === 1) return Number(areKnown && !columns[0].saysOther);
  const isRanking = (row: number[]): boolean => row.includes(1) && row.some((value) => value > 1);
  if (areKnown || from === 'scores') return areKnown ? 1 : 0.9;
  return shareOf(answered, isRanking) >= 0.6 ? 1 : 0.6;
}

function gridWays(search: Search, columns: readonly Column[]): PossibleLists[] {
  const { sample, isKnown, options } = search;
  const names = columns.map((each, at) =>
    sample.hasHeader ? candidateIn(each, isKnown) : String(at + 1),
  );
  const some = columns.slice(0, COMPARED_COLUMNS);
  const ownValue = (cell: string): number =>
    /^\d+[,;/|]/.test(cell) ? parseInt(cell) : valueIn(cell);
  const values = sample.indices.map((row) => some.map(({ cells }) => ownValue(cells[row])));
  const rows = values.map((row) => names.slice(0, row.length).filter((_, at) => row[at] > 0));
  const taken: Taken = new Map();
  const periods = periodsAsked(columns);
  for (const [at, column] of columns.entries())
    taken.set(column, {
      role: 'choice',
      ...(names[at] !== column.header && { name: names[at] }),
      ...(periods && { period: periods.get(column.item?.question ?? '') }),
    });
  const [direction, question] = [directionOf(columns, sample), columns[0].item?.question];
  const areKnown = mostOf(names.slice(0, 30), (each) => !isNumber(each) && isKnown(each));
  const byCells = direction
    ? 1
    : byCellsOf(values, columns, areKnown, statedShapes(options).join());
  const byHeader =
    columns[0].stated || asksForRanks(question ?? '') ? 1 : question === undefined ? 0 : 0.5;
  const stated = [...new Set(statedShapes(options).filter(isGrid))];
  const settled = stated.length > 0 ? stated : direction && [direction];
  return (settled ?? (options.from ? [] : (['ranks', 'scores'] as const))).map((shape) => ({
    ...listsOf(search, shape, taken, rows, names),
    ...{ byHeader, byCells, doubt: settled ? undefined : NO_DIRECTION },
    ...(!options.choicesAre && hasBothSides(some, shape) && { listsIn: 'both' }),
  }));
}

export function possibleGrids(search: Search): PossibleLists[] {
  const { sample, name } = search;
  if (sample.hasHeader) return blocksOf(search).flatMap((block) => gridWays(search, block));
  // A matrix with no header has no names either, unless they are words.
  const isNameless = name.every((column) => !column.stated && column.filled.every(isValue));
  const bare = isNameless ? { ...search, name: [], free: sample.free() } : search;
  const [block = []] = blocksOf(bare);
  return block.some(isFilled) && block.filter(isFilled).every(holdsValues)
    ? gridWays(bare, block)
    : [];
}

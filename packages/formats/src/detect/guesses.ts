// Everything that one table may be, whatever the others are.
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { SPACE } from '../bytes/ascii.js';
import { kept, shareOf } from '../collections.js';
import { meansNothing } from '../names/fold.js';
import { startsTable } from '../read/causes.js';
import { TITLE_ROWS } from '../reading/header.js';
import { ROLES } from '../roles/index.js';
import { type NameTest, says } from '../roles/spec.js';
import type { ReadSettings } from '../settings.js';
import { isNumber, isValue, numberIn, rankInWords } from '../tables/cells.js';
import type { Given } from '../tables/load.js';
import { transposed } from '../tables/stored.js';
import { firstFullRow, lettersOf, type Table, type TopRow } from '../tables/table.js';
import { possibleChoices } from './shapes/choices.js';
import { possibleGrids } from './shapes/grids.js';
import { isShown, listsOf, type PossibleLists } from './shapes/lists.js';
import { possiblePairs } from './shapes/pairs.js';
import { type Column, isFilled } from './table/column.js';
import { isHeaderWord, piecesIn } from './table/head.js';
import { usualName } from './table/row-names.js';
import {
  anyOf,
  type Names,
  namesAmong,
  repeatsAmong,
  type Sample,
  samplesOf,
} from './table/sample.js';

/** A table, with the ways in which it may hold lists. */
export interface TableGuesses extends Given {
  /** Under its likeliest header. */
  readonly sample: Sample;
  readonly name: readonly Column[];
  readonly lists: readonly PossibleLists[];
}

const turned = new WeakMap<Table, Table>();

export const turnedOf = (table: Table): Table => kept(turned, table, () => transposed(table));

/** Whether each list may run down a column: the rows are headed "1st", "2nd", or they repeat a cell and no column does. */
export function mayBeTransposed({ top, isShort }: Table): boolean {
  const [first = [], ...rows] = top.map(({ cells }) => cells);
  if (!isShort || rows.length < 2 || first.length < 3) return false;
  if (rows.every(([cell], row) => rankInWords(cell) === row + 1)) return true;
  const repeats = (cells: string[]): boolean =>
    repeatsAmong(cells.filter((cell) => !meansNothing(cell))) > 0;
  if (rows.length < 3 || first.slice(1).some((cell) => says(cell, ROLES.choice))) return false;
  // A roommate may end a list with its own name, so the first cell is left out.
  const rowsRepeat = shareOf(rows, (cells) => repeats(cells.slice(1))) >= 0.6;
  return rowsRepeat && !first.some((_, at) => repeats(rows.map((cells) => cells[at] ?? '')));
}

/** Whether a row of places stands above a row of their seats. */
export function isInRow({ top }: Table, isName: NameTest): boolean {
  const [names = [], seats = []] = top.map(({ cells }) => cells);
  const places = names.filter((cell) => !isNumber(cell) && isName(cell));
  return top.length <= 3 && places.length > 1 && seats.length > 1 && seats.slice(1).every(isNumber);
}

/** The words in a table that are data, as far as can be told before its header is known. */
function dataCellsOf(table: Table): Names {
  const [{ top }, first] = [table, firstFullRow(table)];
  const isData = ({ cells }: TopRow, row: number): boolean =>
    row > TITLE_ROWS || (row > first && !isHeaderWord(cells.find(Boolean) ?? ''));
  const cells = top.filter(isData).flatMap((row) => row.cells.slice(0, 30));
  return namesAmong(
    cells.flatMap((cell) => piecesIn(cell, 10)).filter((cell) => cell && !isValue(cell)),
  );
}

/** No reading suits two tables side by side, or rows that were quoted whole. */
function refuseUnreadable(sample: Sample): void {
  const { headers, columns, data, firstRow } = sample;
  const rows = data.table.top.slice(firstRow);
  const isQuoted = ({ cells }: TopRow): boolean =>
    cells.length === 1 && cells[0].split(/[,;\t]/).length > 2;
  if (
    sample.rows().delimiter !== SPACE &&
    rows.length > 1 &&
    headers.length > 2 &&
    rows.every(isQuoted)
  )
    throw sample.refusal(
      'Each row is one quoted cell, although the header has several.',
      'In a spreadsheet program, split the column with "Text to Columns", and save it again.',
    );
  const startsAnother = ({ at, stated }: Column): boolean =>
    at > 1 &&
    !stated &&
    !headers[at - 1] &&
    !isFilled(columns[at - 1]) &&
    startsTable(headers.slice(at, at + 4));
  const start = columns.findIndex(startsAnother);
  if (start < 0 || !columns.slice(0, start).some((column) => column.saysChoice)) return;
  const beside = columns.flatMap(({ header, at }) => (header && at >= start ? lettersOf(at) : []));
  throw sample.refusal(
    `A second table seems to start at ${quote(headers[start])}, in column ${start + 1}.`,
    advice`Give each table a file or a sheet of its own. To solve without it, use ${setting('ignoreColumns', beside.join())}.`,
  );
}

/** There is at least one way, even if it has no lists in it. */
function listsIn(sample: Sample, options: ReadSettings, isOther: NameTest): PossibleLists[] {
  refuseUnreadable(sample);
  const name = usualName(sample, options);
  const isKnown = anyOf([{ has: isOther }, sample.namesIn(name)]);
  const search = { sample, options, name, free: sample.free(name), isKnown };
  const pairs = possiblePairs(search);
  if (pairs.some(({ columns }) => columns.some(({ stated }) => stated))) return pairs;
  const [choices, grids] = [possibleChoices(search), possibleGrids(search)];
  // Fractions are scores, and name nobody.
  const isScore = (text: string): boolean => numberIn(text) % 1 > 0 && !isKnown(text);
  const areScores = (each: PossibleLists): boolean =>
    grids.length > 0 && !options.from && each.mentions.some(isScore);
  const all = [...choices.filter((each) => !areScores(each)), ...grids, ...pairs];
  if (all.length === 0) return [listsOf(search, 'choices', new Map(), [], [])];
  // Beside lists that are plain to see, a stray question is none, unless it names somebody.
  if (options.from || !all.some((each) => isShown(each) && !each.isGrid)) return all;
  return all.filter((each) => isShown(each) || each.byCells >= 0.5 || each.doubt);
}

function withDoubtOfTurning(lists: PossibleLists): PossibleLists {
  const problem = `Each list seems to run down a column. ${lists.doubt?.problem ?? ''}`.trim();
  return { ...lists, doubt: { problem, mend: 'Give each person a row.', facet: 'transpose' } };
}

/** Tells the texts that may name a table's rows. */
function rowNamesOf(sample: Sample, name: readonly Column[]): Pick<Names, 'has'> {
  const isKey = (column: Column): boolean =>
    column.at < 8 && !column.saysChoice && !column.isNumeric && column.distinct === column.rowCount;
  const keys = new Set(sample.columns.filter(isKey).flatMap(({ cells }) => cells));
  return { has: anyOf([{ has: (text) => keys.has(text) }, sample.namesIn(name)]) };
}

export function guessesOf(given: readonly Given[], options: ReadSettings): TableGuesses[] {
  const all = given.map(({ table }) => table);
  const cells = all.length > 1 ? all.map(dataCellsOf) : [];
  const sampled = (table: Table, at: number): Sample[] => {
    const addressee = given[at].as ? 'places' : all.length > 1 ? 'lists beside places' : 'lists';
    return samplesOf(table, addressee, options, anyOf(cells.toSpliced(at, 1)), all);
  };
  const samples = all.map(sampled);
  const names = samples.map(([sample]) => usualName(sample, options));
  const rowNames = samples.map(([sample], at) => rowNamesOf(sample, names[at]));
  return given.map(({ table, as }, at) => {
    const isOther = anyOf(
      rowNames.filter((_, other) => other !== at && given[other].as !== 'costs'),
    );
    const ways = (some: Sample[]): PossibleLists[] =>
      some.flatMap((each) => listsIn(each, options, isOther));
    // Beside lists that run down their columns, the places still have a row each.
    const isOfSeats =
      at > 0 && samples[at][0].columns.some((column) => column.says(ROLES.capacity) === 2);
    const mayTurn =
      !isOfSeats && (options.transpose ?? (options.onDoubt === 'stop' && mayBeTransposed(table)));
    const downwards = mayTurn && !as ? ways(sampled(turnedOf(table), at)) : [];
    const lists =
      (options.transpose && mayTurn) || as
        ? downwards
        : [...downwards.map(withDoubtOfTurning), ...ways(samples[at])];
    return { table, as, sample: samples[at][0], name: names[at], lists };
  });
}

// Which columns of a grid are candidates', and which way round a second grid lies.
import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { placeOfFile } from '../bytes/text.js';
import { fold } from '../names/fold.js';
import { groupCalled, type GroupLabel } from '../names/group-names.js';
import { BOTH_RANKS, isValue, numberIn, rankInWords } from './cells.js';
import { cellsOf, type NameTest, sampleCells, shareOf, valuesOf } from './evidence.js';
import { CHOICE_WORD, HEADERS, isFormData, isBesideItems, wordsOf } from './headers.js';
import { isGrid, type Layout, rowTest } from './layout.js';

export function nameInHeader({ columns }: Layout, column: number): string {
  return columns.items[column]?.name ?? columns.headers[column];
}

/** Whether a column holds only words, as comments do. */
export function isText(layout: Layout, column: number): boolean {
  const cells = cellsOf(layout, column);
  return cells.length > 0 && !cells.some((cell) => isValue(cell) || BOTH_RANKS.test(cell));
}

/** Whether a header is that of a fact or a rule, whose numbers are no ranks. */
export function isAside({ columns }: Layout, column: number): boolean {
  const words = columns.words[column] ?? '';
  const asides = [
    HEADERS.fact,
    HEADERS.identity,
    HEADERS.pin,
    HEADERS.assigned,
    HEADERS.supervisor,
  ];
  return (
    !columns.items[column] &&
    (isFormData(words) ||
      isBesideItems(columns.headers[column] ?? '') ||
      asides.some((pattern) => pattern.test(words)) ||
      /^(phone|mobile) (number|no)$|^(phone|telephone)$/.test(words))
  );
}

/**
 * The headers of the columns whose ranks are just those that the rest of each row lacks. They are
 * candidates, even if they read like a rule or a remark, as "Public Places" and "Feedback Control" do.
 */
export function gapFillers(layout: Layout): Set<string> {
  const { columns, table, firstRow, name } = layout;
  if (layout.shape !== 'ranks' || columns.width > 200) return new Set();
  const valued = [...columns.headers.keys()].filter(
    (column) =>
      !name.includes(column) &&
      !columns.isStated(column) &&
      shareOf(sampleCells(layout, [column]), isValue) === 1,
  );
  const isPlain = (column: number): boolean =>
    columns.isFree(column) && !isAside(layout, column) && !columns.isChoice(column);
  const plain = valued.filter(isPlain);
  if (plain.length === valued.length) return new Set();
  const rankIn = (cell = ''): number => numberIn(cell) || rankInWords(cell);
  const rows = table.sample.slice(firstRow).map(({ cells }) => ({
    cells,
    ranks: plain.map((column) => rankIn(cells[column])),
  }));
  const fillsGaps = (column: number): boolean => {
    const filled = rows.filter(({ cells }) => rankIn(cells[column]) >= 1);
    const isGap = ({ cells, ranks }: (typeof rows)[number]): boolean =>
      ranks.some((rank) => rank > rankIn(cells[column]));
    return (
      filled.length > 1 &&
      !filled.some(({ cells, ranks }) => ranks.includes(rankIn(cells[column]))) &&
      new Set(filled.map(({ cells }) => cells[column])).size > 1 &&
      shareOf(filled, isGap) >= 0.25
    );
  };
  return new Set(
    valued
      .filter((column) => !plain.includes(column) && fillsGaps(column))
      .map((column) => columns.headers[column]),
  );
}

/** Columns that could be one grid: the items of a form's question, or all those with plain headers. */
interface Block {
  readonly question?: string;
  readonly columns: number[];
}

function blocksOf(layout: Layout): Block[] {
  const { columns } = layout;
  const blocks = new Map<string | undefined, Block>();
  const open = columns
    .free()
    .filter((column) => columns.headers[column] && !isAside(layout, column));
  const hasQuestions = open.filter((column) => columns.items[column]).length > 1;
  for (const column of open) {
    const question = hasQuestions ? columns.items[column]?.question : undefined;
    if (!blocks.has(question)) blocks.set(question, { question, columns: [] });
    blocks.get(question)?.columns.push(column);
  }
  return [...blocks.values()];
}

/** The blocks that are likeliest to hold the lists. Those that name candidates are parts of one grid. */
function likeliestBlocks(layout: Layout, isCandidate?: NameTest): Block[] {
  const { columns } = layout;
  const narrowed = (some: Block[], test: (block: Block) => boolean): Block[] =>
    some.some(test) ? some.filter(test) : some;
  const valued = ({ columns: some }: Block): number[] =>
    some.filter(
      (column) =>
        cellsOf(layout, column).length > 0 &&
        !isText(layout, column) &&
        !isQuestion(layout, column),
    );
  const isNamed = (column: number): boolean =>
    [nameInHeader(layout, column), columns.headers[column]].some((name) => isCandidate?.(name));
  let blocks = blocksOf(layout);
  if (blocks.length < 2) return blocks;
  blocks = narrowed(blocks, (block) => block.columns.some(isNamed));
  blocks = narrowed(
    blocks,
    (block) =>
      valued(block).length > (block.question === undefined && !block.columns.some(isNamed) ? 1 : 0),
  );
  const all = blocks.flatMap((block) => block.columns);
  if (
    all.some(isNamed) &&
    new Set(all.map((column) => fold(nameInHeader(layout, column)))).size === all.length
  )
    return [{ columns: all }];
  return narrowed(blocks, ({ question = '' }) =>
    CHOICE_WORD.test(wordsOf(question).replace(/\b(order|prefer)\b/, 'rank')),
  );
}

function isQuestion({ columns }: Layout, column: number): boolean {
  return (
    !columns.items[column] &&
    (columns.headers[column].endsWith('?') || HEADERS.howMany.test(columns.words[column]))
  );
}

/** The columns that can be agents', going by their headers and by `isCandidate`, if names are known. */
export function agentColumns(layout: Layout, isCandidate?: NameTest): number[] {
  const { columns } = layout;
  if (columns.hasAllChoices) return columns.all('choice');
  return [
    ...columns.all('choice').filter((column) => columns.isStated(column)),
    ...likelyColumns(layout, isCandidate),
  ].sort((a, b) => a - b);
}

/** For a flag. Many columns are given by their numbers, which are short. */
const spellAll = ({ columns }: Layout, some: number[]): string =>
  some.length > 2 ? some.map((column) => column + 1).join() : columns.spell(...some);

function likelyColumns(layout: Layout, isCandidate?: NameTest): number[] {
  const blocks = likeliestBlocks(layout, isCandidate);
  if (blocks.length < 2) return blocks[0]?.columns ?? [];
  const [first, second] = blocks.map(({ question, columns }) =>
    question ? quote(question) : layout.columns.describe(columns),
  );
  const [one, other] = blocks.map(({ columns }) =>
    setting(
      'choiceColumns',
      spellAll(
        layout,
        columns.filter((column) => !isText(layout, column) && !isQuestion(layout, column)),
      ),
    ),
  );
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `Two questions could hold the lists: ${first} and ${second}.`,
    advice`Use ${one} for the first, or ${other} for the second.`,
    placeOfFile(layout.table.text),
  );
}

/** A column without which no row has two equal ranks, while with it most do, is probably another question. */
function refuseOddColumn(layout: Layout, places: number[]): void {
  const { table, firstRow, columns } = layout;
  const rows = table.sample.slice(firstRow);
  const tiedRows = (some: number[]): number =>
    rows.filter(({ cells }) => {
      const ranks = some.map((column) => cells[column] ?? '').filter(isValue);
      return new Set(ranks).size < ranks.length;
    }).length;
  if (
    layout.shape !== 'ranks' ||
    rows.length < 5 ||
    places.length < 3 ||
    places.length > 60 ||
    tiedRows(places) < 0.8 * rows.length
  )
    return;
  const odd = places.filter(
    (column) =>
      !columns.isStated(column) &&
      !columns.items[column] &&
      tiedRows(places.filter((other) => other !== column)) === 0,
  );
  if (odd.length !== 1) return;
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `The numbers in ${columns.describe(odd)} repeat the ranks in the other columns, so it may be no place.`,
    advice`Leave it out with ${setting('ignoreColumns', columns.spell(...odd))}, or keep it with ${setting('choiceColumns', spellAll(layout, places))}.`,
    placeOfFile(table.text),
  );
}

/** The columns that are places, when no table lists those. A question or a fact among them is none. */
export function placeColumns(layout: Layout): number[] {
  const { columns, shape } = layout;
  const likely = agentColumns(layout).filter(
    (column) =>
      columns.isStated(column) ||
      columns.items[column] ||
      !(isText(layout, column) || isQuestion(layout, column)),
  );
  const tops = likely
    .slice(0, 50)
    .map((column) => Math.max(0, ...cellsOf(layout, column).map((cell) => numberIn(cell) || 0)))
    .filter((top) => top > 0)
    .sort((a, b) => a - b);
  const most = shape === 'ranks' ? likely.length : 100 * tops[(tops.length - 1) >> 1];
  // Such numbers are a person's ID or year, or count the rows.
  const isOffScale = (column: number): boolean => {
    const numbers = cellsOf(layout, column).map(numberIn);
    return (
      numbers.length > 2 &&
      (numbers.every((number) => number > most) ||
        (column < layout.name[0] && numbers.every((number, row) => number === row + 1)))
    );
  };
  // Places may be called "Option 1" and "Option 2", but then all of them are.
  const isStray = (column: number): boolean =>
    columns.isChoice(column) && !likely.every((other) => columns.isChoice(other));
  const places = likely.filter(
    (column) =>
      columns.isStated(column) || columns.items[column] || !(isOffScale(column) || isStray(column)),
  );
  refuseOddColumn(layout, places);
  return places;
}

/** Whether each cell of a lone grid has two values, as `2,1` has: the row's and the column's. */
export function hasBothSides(layout: Layout): boolean {
  if (!isGrid(layout)) return false;
  const cells = sampleCells(
    layout,
    layout.columns
      .free()
      .slice(0, 200)
      .filter(
        (column) =>
          layout.columns.headers[column] !== '' &&
          !isAside(layout, column) &&
          !isText(layout, column),
      ),
  );
  // As a score, or where none ends in 1, "2,5" is a number with a decimal comma.
  const isPlain =
    cells.some((cell) => /[;/|(]|, /.test(cell)) ||
    (layout.shape === 'ranks' && cells.some((cell) => cell.endsWith(',1')));
  return shareOf(cells, (cell) => BOTH_RANKS.test(cell)) > 0.8 && isPlain;
}

/** Whether the second grid has the first group's agents as its rows, like the first grid. */
export function hasListsInColumns(first: Layout, second: Layout): boolean {
  const [across, otherAcross] = [first, second].map((layout) => {
    if (!isGrid(layout)) return [];
    const taken = layout.columns.all('choice');
    const free = layout.columns
      .free()
      .filter(
        (column) =>
          layout.columns.headers[column] && !isAside(layout, column) && !isText(layout, column),
      );
    return [...new Set([...taken, ...free].map((column) => fold(nameInHeader(layout, column))))];
  });
  const countOf = (layout: Layout): number =>
    valuesOf(layout, layout.name)[layout.name.length > 0 ? 'distinct' : 'rows'];
  const shared = (count: number, ...sizes: number[]): number => count / Math.max(...sizes, 1);
  const amongRows = (names: string[], layout: Layout): number =>
    shared(names.filter(rowTest(layout)).length, names.length, countOf(layout));
  const someRows = second.table.sample
    .slice(second.firstRow)
    .map(
      ({ cells }, row) =>
        second.name.map((column) => cells[column] ?? '').join(' ') || String(row + 1),
    );
  const sameRows =
    (shareOf(someRows, rowTest(first)) || 0) *
    shared(Math.min(countOf(first), countOf(second)), countOf(first), countOf(second));
  const known = new Set(across);
  const alike =
    sameRows +
    shared(otherAcross.filter((name) => known.has(name)).length, across.length, otherAcross.length);
  const turned = amongRows(otherAcross, first) + amongRows(across, second);
  if (Math.abs(alike - turned) > 1e-9 || alike === 0) return alike > turned;
  // A corner such as "student \ project" says what the rows are.
  const [corner, otherCorner] = [first, second].map(({ columns: { headers }, name }) =>
    fold(headers[name[0]] ?? '').split(/ ?[\\/] ?/),
  );
  if (corner.length === 2 && corner[0] !== corner[1] && corner.includes(otherCorner[0]))
    return corner[0] === otherCorner[0];
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `${second.header < 0 ? 'The names of the rows and columns are missing, and both groups are numbered alike' : 'Both groups have the same names'}, so the second grid could be either way round.`,
    advice`Use ${setting('secondGrid', 'rows')} if each agent of the second group has a row, or ${setting('secondGrid', 'columns')} if it has a column.`,
    placeOfFile(second.table.text),
  );
}

/** Two grids with the same rows look alike, so only their names can show that the rows' side came second. */
export function refuseSwappedGrids(
  { columns, name, table }: Layout,
  labels: readonly GroupLabel[],
): void {
  const rowLabel = (columns.headers[name[0]] ?? '').split(/[\\/]/)[0].trim();
  if (
    groupCalled(
      labels.map((label) => ({ name: label.name })),
      rowLabel,
    ) !== 1
  )
    return;
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `The rows are headed ${quote(rowLabel)}, but this grid seems to hold the lists of ${quote(labels[0].name)}.`,
    `Give the grid of ${quote(labels[1].name)} first.`,
    placeOfFile(table.text),
  );
}

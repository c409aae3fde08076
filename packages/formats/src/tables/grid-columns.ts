// Which columns of a grid are candidates', and which way round a second grid lies.
import { InputError, quote } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal';
import { placeOfFile } from '../bytes/text.js';
import { fold } from '../names/fold.js';
import { groupCalled, type GroupLabel } from '../names/group-names.js';
import { BOTH_RANKS, isValue, numberIn } from './cells.js';
import { cellsOf, type NameTest, sampleCells, shareOf, valuesOf } from './evidence.js';
import { CHOICE_WORD, HEADERS, isFormData, wordsOf } from './headers.js';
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
      asides.some((pattern) => pattern.test(words)) ||
      /^(phone|mobile) (number|no)$|^(phone|telephone)$/.test(words))
  );
}

/** A form may have several grid questions. Those whose answers are ranks, the likeliest kind only. */
function questionsOf(layout: Layout, isCandidate?: NameTest): number[][] {
  const { columns } = layout;
  const byQuestion = new Map<string, number[]>();
  for (const column of columns.free()) {
    const question = columns.items[column]?.question;
    if (question !== undefined)
      byQuestion.set(question, [...(byQuestion.get(question) ?? []), column]);
  }
  const narrowed = (some: number[][], test: (question: number[]) => boolean): number[][] =>
    some.some(test) ? some.filter(test) : some;
  let questions = [...byQuestion.values()].filter(
    (question) =>
      !question.every((column) => isText(layout, column) || cellsOf(layout, column).length === 0) ||
      sampleCells(layout, question).length === 0,
  );
  if (questions.flat().length < 2) return [];
  if (isCandidate) {
    const isNamed = (column: number): boolean =>
      isCandidate(nameInHeader(layout, column)) || isCandidate(columns.headers[column]);
    const hasPlain = columns
      .free()
      .some((column) => !columns.items[column] && columns.headers[column] && isNamed(column));
    if (hasPlain && !questions.flat().some(isNamed)) return [];
    questions = narrowed(questions, (question) => question.some(isNamed));
    const names = questions.flat().map((column) => fold(nameInHeader(layout, column)));
    // Questions about different candidates are parts of one grid.
    if (new Set(names).size === names.length && questions.flat().some(isNamed))
      return [questions.flat()];
  }
  return narrowed(questions, ([column]) =>
    CHOICE_WORD.test(
      wordsOf(columns.items[column]?.question ?? '').replace(/\b(order|prefer)\b/, 'rank'),
    ),
  );
}

/** The columns that can be agents', going by their headers and by `isCandidate`, if names are known. */
export function agentColumns(layout: Layout, isCandidate?: NameTest): number[] {
  const { columns, table } = layout;
  if (columns.first('choice') >= 0 && columns.isStated(columns.first('choice')))
    return columns.all('choice');
  const questions = questionsOf(layout, isCandidate);
  if (questions.length === 1) return questions[0];
  if (questions.length === 0)
    return columns
      .free()
      .filter(
        (column) =>
          columns.headers[column] &&
          !isAside(layout, column) &&
          !(
            columns.items[column] &&
            isCandidate &&
            !isCandidate(nameInHeader(layout, column)) &&
            !isCandidate(columns.headers[column]) &&
            columns.items.filter(Boolean).length > 1
          ),
      );
  const [first, second] = questions.map(([column]) => quote(columns.items[column]?.question ?? ''));
  const [one, other] = questions.map((question) =>
    setting('choiceColumns', question.map((column) => column + 1).join()),
  );
  throw new InputError(
    'AMBIGUOUS_INPUT',
    `Two questions could hold the lists: ${first} and ${second}.`,
    advice`Use ${one} for the first, or ${other} for the second.`,
    placeOfFile(table.text),
  );
}

/** The columns that are places, when no table lists those. A question or a fact among them is none. */
export function placeColumns(layout: Layout): number[] {
  const { columns, shape } = layout;
  const likely = agentColumns(layout);
  if (
    likely.some((column) => columns.isStated(column) || columns.items[column]) &&
    likely.every((column) => columns.isStated(column) || columns.items[column])
  )
    return likely;
  const isTooLarge = (column: number): boolean =>
    shape === 'ranks' &&
    shareOf(cellsOf(layout, column), (cell) => numberIn(cell) > likely.length) === 1 &&
    cellsOf(layout, column).length > 2;
  return likely.filter(
    (column) =>
      !isText(layout, column) &&
      !isTooLarge(column) &&
      !columns.headers[column].endsWith('?') &&
      !HEADERS.howMany.test(columns.words[column]),
  );
}

/** Whether each cell of a lone grid has two values, as `2,1` has: the row's and the column's. */
export function hasBothSides(layout: Layout): boolean {
  if (!isGrid(layout)) return false;
  const cells = sampleCells(
    layout,
    layout.columns
      .free()
      .slice(0, 200)
      .filter((column) => !isAside(layout, column) && !isText(layout, column)),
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

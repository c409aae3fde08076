// Looks at the best reading for one cause that explains many of its mistakes, or that it hides.
import type { Advice } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { counted, quote } from '@popmatch/graph-core/text';
import { placeOfFile } from '../bytes/text.js';
import { tellDoubt } from '../fit.js';
import { fold, meansNothing } from '../names/fold.js';
import { nounIn } from '../names/group-names.js';
import type { Attempt } from './attempt.js';
import { isNumber } from './cells.js';
import { sampleCells, shareOf, valuesOf } from './evidence.js';
import { isChoiceHeader, NAME_HEADERS, ordinalIn, wordsOf } from './headers.js';
import { isGrid, type Layout } from './layout.js';
import { checkAnswers } from './second-answers.js';
import { checkTableBelow } from './second-table.js';
import { labelOf } from './table.js';

const TRANSPOSE = advice`Give each person a row: copy the table, and paste it transposed.`;

/** In a lone grid of ranks whose rows are full of ties and whose columns have none, the lists are the columns. */
function checkTurned({ sides, lone, findings, options }: Attempt): void {
  const layout = sides[0]?.layout;
  if (lone?.choicesAre !== 'places' || layout.shape !== 'ranks' || findings.cause) return;
  const chosen = layout.columns.all('choice');
  const rows = layout.table.sample
    .slice(layout.firstRow)
    .map(({ cells }) => chosen.map((column) => cells[column] ?? ''));
  const hasTie = (cells: string[]): boolean =>
    new Set(cells.filter(isNumber)).size < cells.filter(isNumber).length;
  const hasTiedColumn = chosen.some((_, at) => hasTie(rows.map((cells) => cells[at])));
  if (rows.length < 3 || chosen.length < 3 || hasTiedColumn || shareOf(rows, hasTie) < 0.6) return;
  const problem =
    'Most rows have equal ranks and no column has, so each list seems to be a column.';
  tellDoubt(
    findings,
    { problem, advice: TRANSPOSE },
    options.onDoubt === 'stop',
    placeOfFile(layout.table.text),
  );
}

/** Whether each list runs down a column: the rows are headed "1st", "2nd", or they repeat names and no column does. */
function hasListsDown({ table, shape, columns, header }: Layout): boolean {
  if (shape !== 'choices' || columns.headers.some((_, column) => columns.isChoice(column)))
    return false;
  const [top = [], ...rows] = table.sample.slice(Math.max(header, 0)).map(({ cells }) => cells);
  if (rows.length < 2 || top.length < 3) return false;
  if (rows.every(([first], row) => isChoiceHeader(first) && ordinalIn(wordsOf(first)) === row + 1))
    return true;
  const repeats = (cells: readonly string[]): boolean => {
    const said = cells.filter((cell) => !meansNothing(cell)).map(fold);
    return new Set(said).size < said.length;
  };
  return (
    rows.length + Number(header < 0) > 2 &&
    !rows[0].some(isNumber) &&
    // A roommate may end a list with its own name, so the first cell is left out.
    shareOf(rows, (cells) => repeats(cells.slice(1))) >= 0.6 &&
    !top.slice(0, 200).some((_, column) => repeats(rows.map((cells) => cells[column] ?? '')))
  );
}

function checkTurnedChoices({ sides, findings, options }: Attempt): void {
  const turned = sides.find(({ layout }) => hasListsDown(layout));
  if (!turned) return;
  const [problem, place] = [
    'Each list seems to run down a column.',
    placeOfFile(turned.layout.table.text),
  ];
  if (findings.faultCount > 0) findings.failInstead('AMBIGUOUS_INPUT', problem, TRANSPOSE, place);
  else tellDoubt(findings, { problem, advice: TRANSPOSE }, options.onDoubt === 'stop', place);
}

/** What else the rows that share a name may be: one list, or the lists for several rounds. */
function otherUseOfRepeats(layout: Layout): Advice | string {
  const { columns, shape, name } = layout;
  const chosen = columns.all('choice');
  const partsRows = (column: number): boolean => {
    const pairs = valuesOf(layout, [...name, column]);
    return pairs.distinct === pairs.rows;
  };
  if (shape === 'choices' && chosen.length === 1 && partsRows(chosen[0]))
    return advice`If each row is one choice, and the best comes first, use ${setting('from', 'pairs')}. `;
  const { rows, distinct } = valuesOf(layout, name);
  const most = Math.min((1.5 * rows) / distinct, rows / 2);
  const round = columns
    .free()
    .slice(0, 10)
    .find((column) => valuesOf(layout, [column]).distinct <= most && partsRows(column));
  return round === undefined
    ? ''
    : `If each value of ${columns.describe([round])} is an allocation of its own, put its rows in a file of their own. `;
}

/** Where half of the rows repeat a name, keeping the last answers would delete half of the input. */
function checkRepeats(attempt: Attempt): void {
  const { misfit, repeats, options, sides, findings } = attempt;
  if (misfit.repeats < 0.45 || repeats < 2) return;
  const problem = `${counted(repeats, 'row')} repeat the name of an earlier one, which is too many for second answers.`;
  const group =
    sides.length === 1
      ? advice` If the rows are two groups with the same names, add a column that tells them apart, or name it with ${setting('groupColumn')}.`
      : '';
  const other = sides.length === 1 ? otherUseOfRepeats(sides[0].layout) : '';
  const mend = advice`${other}If the names are in another column, give it with ${setting('nameColumn')}; ${setting('nameColumn', 'none')} numbers the rows.${group}`;
  const place = placeOfFile(sides[0].layout.table.text);
  if (options.keepLast)
    tellDoubt(findings, { problem, advice: mend }, options.onDoubt === 'stop', place);
  else findings.failInstead('DUPLICATE_AGENT', problem, mend, place);
}

/** Where hardly any choice is found, the names are not misspelt one by one: the tables do not belong together so. */
function checkStrangers({ misfit, findings, preferences, sides, lone, options }: Attempt): void {
  if (
    !preferences ||
    misfit.strangers < 0.8 ||
    findings.faultCount < 10 ||
    findings.cause ||
    options.choicesAre
  )
    return;
  const [first] = findings.errors();
  const rows = [...sides.map(({ layout }) => layout), ...(lone?.tables ?? [])].map(
    ({ columns, name, table }) =>
      `${columns.describe(name) || 'the row numbers'} of ${labelOf(table)}`,
  );
  const problem = `Hardly any choice is among the names, which were taken from ${rows.join(' and ')}. For example, ${first.problem}`;
  const mend = advice`Check that these files belong together, and that the choices spell the names as the rows do. If the names are in another column, give it with ${setting('nameColumn')}.`;
  findings.failInstead(first.code, problem, mend, first.places[0]);
}

/** A form lists the boxes that were ticked in its own order, which is nobody's preference. */
function checkTicks({ sides, findings }: Attempt): void {
  for (const { layout } of sides) {
    const { columns, shape } = layout;
    const chosen = columns.all('choice');
    const words =
      shape === 'choices' && chosen.length === 1 ? (columns.words[chosen[0]] ?? '') : '';
    if (/\b(tick|check ?boxes|all that apply)\b/.test(words))
      findings.warn(
        `${columns.describe(chosen)} seems to hold ticked boxes, but their order is taken as the order of preference.`,
        'If they are equally good, put each list in parentheses.',
      );
  }
}

/** Names such as "Clay (4)" or "Clay (max 4)" seem to give seats, which only a column or a row can. */
function checkSeatsInNames({ preferences, findings, options, lone }: Attempt): void {
  if (!preferences || preferences.capacities || options.capacity !== undefined) return;
  const { groups, nameOf } = preferences;
  const hasSeats = (agent: number): boolean =>
    /\((max\.? |up to )?\d{1,3}( (seat|place|spot|student)s?)?\)$/i.test(nameOf(agent));
  const group = groups.find(
    ({ start, end }) => end - start > 1 && [start, start + 1, end - 1].every(hasSeats),
  );
  if (group && groups.length > 1 && !lone?.tables.length)
    findings.warn(
      `The number in a name such as ${quote(nameOf(group.start))} is not read as its seats.`,
      advice`If it is meant so, give the seats with ${setting('capacities')}.`,
    );
}

/** Under a corner that may be somebody's name, numbers in no order may be that person's row. */
function checkFirstRow({ sides, options, findings }: Attempt): void {
  for (const { layout } of options.header || findings.cause ? [] : sides) {
    const [corner = '', ...rest] = layout.columns.headers;
    const words = wordsOf(corner);
    const isCorner =
      !/^\p{L}[^\\/]*$/u.test(corner) ||
      nounIn(words) !== undefined ||
      NAME_HEADERS.some((pattern) => pattern.test(words));
    if (!isGrid(layout) || isCorner || !rest.every((cell) => cell === '' || isNumber(cell)))
      continue;
    const below = new Set(
      sampleCells(
        layout,
        [...rest.keys()].slice(0, 200).map((at) => at + 1),
      ),
    );
    const isRising = rest.every((cell, at) => at === 0 || Number(cell) > Number(rest[at - 1]));
    if (isRising || shareOf(rest, (cell) => cell === '' || below.has(cell)) < 0.8) continue;
    findings.failInstead(
      'AMBIGUOUS_INPUT',
      `The first row looks like the others, so ${quote(corner)} may be a name and the header missing.`,
      advice`Use ${setting('header', 'no')} to number the columns from 1, or ${setting('header', 'yes')} if the row names them.`,
      placeOfFile(layout.table.text),
    );
  }
}

export function checkCauses(attempt: Attempt): void {
  checkFirstRow(attempt);
  checkTurned(attempt);
  checkRepeats(attempt);
  checkStrangers(attempt);
  checkTurnedChoices(attempt);
  checkTicks(attempt);
  checkSeatsInNames(attempt);
  for (const { layout } of attempt.sides) {
    checkTableBelow(layout, attempt.findings);
    checkAnswers(layout, attempt, attempt.repeats);
  }
}

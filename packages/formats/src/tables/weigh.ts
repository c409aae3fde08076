// Weighs the possible readings of the tables of lists. The first goes by the headers, and stands if its
// choices name its agents, so a sound input is read once. If many do not, or many rows repeat a name,
// other readings are tried: another column for the names or the groups, or places for roommates. A clear
// winner is taken, and said. If two are close, the user is asked, with the option for each.
import { advice, counted, setting } from '@popmatch/graph-core/internal';
import { placeOfFile } from '../bytes/text.js';
import { tellDoubt } from '../fit.js';
import type { ReadSettings, Shape } from '../options.js';
import { type Attempt, attemptWith } from './attempt.js';
import { isNumber, isValue, rankInWords } from './cells.js';
import { sampleCells, shareOf } from './evidence.js';
import { nameInHeader } from './grid-columns.js';
import { withBestColumns, withHeaderFound } from './other-columns.js';
import { placesOrPeople, roommatesOrPlaces } from './other-market.js';
import type { Plan } from './plan.js';
import { valuedColumns } from './shape.js';
import { bareNumbersError, shapesOf, type Side } from './sides.js';
import { labelOf, type SampleRow } from './table.js';
import { ask, isGuessed, misfitOf, SOUND } from './verdict.js';

/** Under the header `Name,1,2,3`, numbers may be the first three choices, or the ranks of three candidates. */
function isHeadedByCandidates({ layout, candidates }: Side): boolean {
  const chosen = layout.shape === 'choices' ? layout.columns.all('choice') : [];
  const isCandidate = (column: number): boolean =>
    !layout.columns.isChoice(column) && candidates.has(nameInHeader(layout, column) ?? '');
  return (
    chosen.length > 1 && chosen.every(isCandidate) && sampleCells(layout, chosen).every(isValue)
  );
}

/** Choices that nothing confirms may be a side question, if the table also has what looks like a grid of ranks. */
function checkGrid(attempt: Attempt): void {
  const { sides, options, findings, lone } = attempt;
  for (const side of options.from || findings.cause ? [] : sides) {
    const { layout } = side;
    const { columns, table, firstRow } = layout;
    const chosen = columns.all('choice');
    const isConfirmed =
      !(lone && isGuessed(attempt)) && !sampleCells(layout, chosen.slice(0, 5)).every(isNumber);
    if (layout.shape !== 'choices' || columns.hasAllChoices || isConfirmed) continue;
    if (isHeadedByCandidates(side)) {
      const error = bareNumbersError(
        table,
        (['ranks', 'scores', 'choices'] as const).map((shape) => [shape, shape]),
      );
      ask(attempt, error.problem, error.advice);
      return;
    }
    const grid = valuedColumns(layout, columns.free().slice(0, 200));
    const hasFirst = ({ cells }: SampleRow): boolean =>
      grid.some((column) => cells[column] === '1' || rankInWords(cells[column] ?? '') === 1);
    if (grid.length < 2 || !(shareOf(table.sample.slice(firstRow), hasFirst) >= 0.9)) continue;
    const problem = `The choices seem to be in ${columns.describe(chosen)}, but ${columns.describe(grid)} may be a grid of ranks.`;
    ask(
      attempt,
      problem,
      advice`Use ${setting('from', 'choices')} for the first, or ${setting('from', 'ranks')} for the grid.`,
    );
  }
}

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
  const mend = advice`Give each person a row: copy the grid, and paste it transposed.`;
  tellDoubt(
    findings,
    { problem, advice: mend },
    options.onDoubt === 'stop',
    placeOfFile(layout.table.text),
  );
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
  const mend = advice`If the names are in another column, give it with ${setting('nameColumn')}; ${setting('nameColumn', 'none')} numbers the rows.${group}`;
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

function weighShaped(plan: Plan, options: ReadSettings): Attempt {
  let attempt = withBestColumns(plan, withHeaderFound(plan, attemptWith(plan, options)));
  const { lone } = attempt;
  const isAsked = attempt.findings.cause;
  if (lone && !options.choicesAre && !isAsked && attempt.misfit.repeats < 0.45) {
    if (lone.choicesAre === 'roommates') attempt = roommatesOrPlaces(plan, attempt, lone);
    else if (isGuessed(attempt) && lone.own === 0) attempt = placesOrPeople(plan, attempt, lone);
  }
  checkGrid(attempt);
  checkTurned(attempt);
  checkRepeats(attempt);
  checkStrangers(attempt);
  return attempt;
}

/** One way to take bare numbers, as it turned out. */
interface Way {
  readonly shape: Shape;
  /** The value of the option `from` that asks for it. */
  readonly from: string;
  readonly attempt: Attempt;
  /** Whether it fits but for typos, or leads on to another question. */
  readonly works: boolean;
}

function wayOf(
  plan: Plan,
  options: ReadSettings,
  shapes: (Shape | undefined)[],
  shape: Shape,
): Way {
  const from = shapes.map((plain) => plain ?? shape);
  const isEnough = shapesOf(plan, { ...options, from: shape }).every(
    (each, at) => each === from[at],
  );
  const attempt = weighShaped(plan, { ...options, from });
  const { findings, preferences } = attempt;
  const fits =
    preferences &&
    misfitOf(attempt) < SOUND &&
    findings.faultCount <= 0.1 * preferences.choices.length;
  return {
    shape,
    from: isEnough ? shape : from.join(),
    attempt,
    works: findings.cause === 'AMBIGUOUS_INPUT' || fits === true,
  };
}

/** Whether a reading as a grid finds known candidates in the headers. The cells are then no names. */
function hasCandidatesAsHeaders({ attempt }: Way): boolean {
  const { sides, misfit, preferences, findings } = attempt;
  const isHeaded = sides.every(({ layout }) => layout.header >= 0);
  return (
    isHeaded &&
    !isGuessed(attempt) &&
    !findings.cause &&
    misfit.strangers < 0.7 &&
    Boolean(preferences?.choices.length)
  );
}

/** Bare numbers may be ranks, scores or names. Which way is up is never guessed. */
export function weigh(plan: Plan, options: ReadSettings): Attempt {
  const shapes = shapesOf(plan, options);
  if (!shapes.includes(undefined)) return weighShaped(plan, options);
  const grids = (['ranks', 'scores'] as const).map((shape) => wayOf(plan, options, shapes, shape));
  const names = grids.some(hasCandidatesAsHeaders) ? [] : [wayOf(plan, options, shapes, 'choices')];
  const isGrid = grids.some(({ works }) => works);
  const only = !isGrid && names[0]?.works ? names[0].attempt : undefined;
  if (only && !isGuessed(only) && !only.sides.some(isHeadedByCandidates)) return only;
  const offered = [...grids, ...names].filter(({ works }) => works || !isGrid);
  const { attempt } = offered[0];
  const error = bareNumbersError(
    plan.lists[shapes.indexOf(undefined)],
    offered.map(({ shape, from }): [Shape, string] => [shape, from]),
  );
  attempt.findings.failInstead(error.code, error.problem, error.advice, error.place);
  return attempt;
}

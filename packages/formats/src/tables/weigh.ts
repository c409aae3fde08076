// Weighs the possible readings of the tables of lists. The first goes by the headers, and stands if its
// choices name its agents, so a sound input is read once. If many do not, or many rows repeat a name,
// other readings are tried: another column for the names or the groups, or places for roommates. A clear
// winner is taken, and said. If two are close, the user is asked, with the option for each.
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import type { ReadSettings, Shape } from '../options.js';
import { type Attempt, attemptWith } from './attempt.js';
import { checkCauses } from './causes.js';
import { isNumber, isValue, rankInWords } from './cells.js';
import { sampleCells, shareOf } from './evidence.js';
import { nameInHeader } from './grid-columns.js';
import { withLooseNames } from './loose-names.js';
import { withBestColumns, withGroupsFound, withHeaderFound } from './other-columns.js';
import { placesOrPeople, roommatesOrPlaces } from './other-market.js';
import type { Plan } from './plan.js';
import { valuedColumns } from './shape.js';
import { bareNumbersError, shapesOf, type Side } from './sides.js';
import { checkStrayTable } from './stray-table.js';
import type { SampleRow } from './table.js';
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

function weighShaped(plan: Plan, options: ReadSettings): Attempt {
  let attempt = withBestColumns(plan, withHeaderFound(plan, attemptWith(plan, options)));
  attempt = withGroupsFound(plan, withLooseNames(plan, attempt));
  const { lone } = attempt;
  const isAsked = attempt.findings.cause;
  if (lone && !options.choicesAre && !isAsked && attempt.misfit.repeats < 0.45) {
    if (lone.choicesAre === 'roommates') attempt = roommatesOrPlaces(plan, attempt, lone);
    else if (isGuessed(attempt) && lone.own === 0) attempt = placesOrPeople(plan, attempt, lone);
  }
  checkGrid(attempt);
  checkStrayTable(plan, attempt);
  checkCauses(attempt);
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
  // Numbers that only end the names could as well be ranks in the order of those names.
  const isByEnds = only !== undefined && only.options.corrections !== options.corrections;
  if (only && !isByEnds && !isGuessed(only) && !only.sides.some(isHeadedByCandidates)) return only;
  const offered = [...grids, ...names].filter(({ works }) => works || !(isGrid || isByEnds));
  const { attempt } = offered[0];
  const error = bareNumbersError(
    plan.lists[shapes.indexOf(undefined)],
    offered.map(({ shape, from }): [Shape, string] => [shape, from]),
  );
  attempt.findings.failInstead(error.code, error.problem, error.advice, error.place);
  return attempt;
}

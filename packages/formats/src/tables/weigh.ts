// Weighs the possible readings of the tables of lists. The first goes by the headers, and stands if its
// choices name its agents, so a sound input is read once. If many do not, or many rows repeat a name,
// other readings are tried: another column for the names or the groups, or places for roommates. A clear
// winner is taken, and said. If two are close, the user is asked, with the option for each. An option
// is suggested only if a reading with it has been seen to work.
import type { Advice } from '@popmatch/graph-core';
import { advice, counted, nearestName, setting } from '@popmatch/graph-core/internal';
import { placeOfFile } from '../bytes/text.js';
import { fitOf, tellDoubt } from '../fit.js';
import { fold, meansNothing } from '../names/fold.js';
import type { ColumnRole, ReadSettings, Shape } from '../options.js';
import { type Attempt, attemptWith } from './attempt.js';
import { sampleCells, shareOf, valuesOf } from './evidence.js';
import { type Layout, otherNameColumns } from './layout.js';
import type { Lone } from './lone.js';
import type { Plan } from './plan.js';
import { bareNumbersError, shapesOf } from './sides.js';
import { labelOf, type SampleRow } from './table.js';
import { valuedColumns } from './shape.js';
import { isNumber, rankInWords } from './cells.js';

/** Above this share of misfits a reading is suspect, and below the next it is sound but for typos. */
const SUSPECT = 0.25;
const SOUND = 0.15;
const HEADED_NAME = /\b(name|id)\b/;

const misfitOf = ({ misfit }: Attempt): number =>
  misfit.strangers + misfit.repeats + misfit.groupless;
const isGuessed = ({ lone }: Attempt): boolean =>
  lone?.choicesAre === 'places' && lone.tables.length === 0;

/** Stops with a question. The attempt stays, as what `inspect` shows meanwhile. */
function ask(attempt: Attempt, problem: string, mend: Advice): Attempt {
  attempt.findings.failInstead(
    'AMBIGUOUS_INPUT',
    problem,
    mend,
    placeOfFile(attempt.sides[0].layout.table.text),
  );
  return attempt;
}

/** Another role for one column. */
interface Change {
  readonly layout: Layout;
  readonly column: number;
  readonly role: ColumnRole;
}

function changed(options: ReadSettings, { layout, column, role }: Change): ReadSettings {
  const { file, sheet } = layout.table.text;
  return {
    ...options,
    columnRoles: [...(options.columnRoles ?? []), { file, sheet, column: column + 1, role }],
  };
}

const optionOf = ({ layout, column, role }: Change): ReturnType<typeof setting> =>
  setting(role === 'ignored' ? 'ignoreColumns' : `${role}Column`, layout.columns.spell(column));

function changesOf({ sides, misfit }: Attempt): Change[] {
  return sides.flatMap(({ layout }) => {
    const { columns, name, group } = layout;
    const as =
      (role: ColumnRole) =>
      (column: number): Change => ({ layout, column, role });
    const isOpen = (column: number): boolean =>
      !columns.isStated(column) &&
      (columns.isFree(column) ||
        (columns.roleOf(column) === 'choice' && !columns.isChoice(column)) ||
        (column === name[0] && !HEADED_NAME.test(columns.words[column] ?? '')));
    const hasTwoValues = (column: number): boolean => {
      if (!isOpen(column) || new Set(sampleCells(layout, [column]).map(fold)).size > 2)
        return false;
      const { distinct, filled, rows } = valuesOf(layout, [column]);
      return distinct === 2 && filled === rows && rows > 2;
    };
    const mayRegroup = sides.length === 1 && !columns.isStated(group);
    const groups = mayRegroup
      ? [...Array(Math.min(columns.width, 40)).keys()].filter(hasTwoValues).slice(0, 6)
      : [];
    const names =
      misfit.strangers >= SUSPECT && !name.some((column) => columns.isStated(column))
        ? otherNameColumns(layout).slice(0, 4)
        : [];
    return [
      ...groups.map(as('group')),
      ...names.map(as('name')),
      ...(mayRegroup && group >= 0 ? [as('ignored')(group)] : []),
    ];
  });
}

/** Whether a change explains the misfits, and does not just make anything fit. */
function explains(before: Attempt, { role }: Change, after: Attempt): boolean {
  const entries = after.preferences?.choices.length ?? 0;
  if (entries === 0 || misfitOf(after) > misfitOf(before) - 0.2) return false;
  if (role !== 'ignored') return !isGuessed(after);
  return after.lone?.choicesAre === 'places' || (before.misfit.strangers >= 0.3 && entries >= 8);
}

function tellChange({ findings }: Attempt, { layout, column, role }: Change): void {
  const name = layout.columns.describe([column]);
  if (role === 'group')
    findings.note(`Took ${name} as the groups, since its two values part the names.`);
  else if (role === 'name')
    findings.note(`Took ${name} as the names, since the choices name its cells.`);
  else
    findings.warn(
      `Did not take ${name} as the groups, since the choices do not go from one of its values to the other.`,
    );
}

/** The reading with the columns that fit best. Each of two tables may need a change, so there are two rounds. */
function withBestColumns(plan: Plan, first: Attempt, rounds = 2): Attempt {
  if (misfitOf(first) < SUSPECT || rounds === 0) return first;
  const tried = changesOf(first)
    .map((change) => ({ change, attempt: attemptWith(plan, changed(first.options, change)) }))
    .filter(({ change, attempt }) => explains(first, change, attempt))
    .sort(
      (a, b) =>
        Number(isGuessed(a.attempt)) - Number(isGuessed(b.attempt)) ||
        misfitOf(a.attempt) - misfitOf(b.attempt),
    );
  if (tried.length === 0) return first;
  const [{ change, attempt }, rival] = tried;
  const best = withBestColumns(plan, attempt, rounds - 1);
  if (best.misfit.strangers + best.misfit.groupless >= SOUND || best.misfit.repeats >= 0.4)
    return first;
  const [own, other] = [attempt, rival?.attempt].map((each) => each?.preferences?.choices.join());
  if (
    rival &&
    rival.change.role === change.role &&
    rival.change.layout === change.layout &&
    misfitOf(rival.attempt) < misfitOf(attempt) + 0.05 &&
    own !== other
  ) {
    const names = [change, rival.change].map(({ layout, column }) =>
      layout.columns.describe([column]),
    );
    return ask(
      best,
      `The ${change.role}s could be in ${names.join(' or in ')}.`,
      advice`Use ${optionOf(change)} or ${optionOf(rival.change)}.`,
    );
  }
  tellChange(best, change);
  return best;
}

/** A first row with no known word may still be a header: then its cells, unlike the others', name nobody. */
function withHeaderFound(plan: Plan, attempt: Attempt): Attempt {
  const bare = attempt.sides.filter(
    ({ layout }) => layout.header < 0 && layout.shape === 'choices',
  );
  if (attempt.options.header || bare.length === 0 || !attempt.preferences) return attempt;
  const cellsIn = ({ table, columns }: Layout, row: number): string[] =>
    columns.all('choice').map((column) => table.sample[row]?.cells[column] ?? '');
  const isOdd = ({ layout, candidates }: Attempt['sides'][number]): boolean => {
    const top = cellsIn(layout, layout.firstRow);
    if (top.some(meansNothing)) return false;
    if (!isGuessed(attempt)) return top.length > 1 && !top.some(candidates.has);
    const below = sampleCells(
      { ...layout, firstRow: layout.firstRow + 1 },
      layout.columns.all('choice'),
    )
      .flatMap((cell) => cell.split(/[,;|>]/))
      .map(fold);
    const recurs = (name: string): boolean => below.indexOf(name) !== below.lastIndexOf(name);
    return (
      !top.flatMap((cell) => cell.split(/[,;|>]/)).some((cell) => below.includes(fold(cell))) &&
      shareOf(below.slice(0, 400), recurs) >= 0.6
    );
  };
  if (!bare.every(isOdd)) return attempt;
  const headed = attemptWith(plan, { ...attempt.options, header: 'yes' });
  if (!isGuessed(attempt))
    return headed.misfit.strangers < attempt.misfit.strangers ? headed : attempt;
  const mend = advice`Use ${setting('header', 'yes')} if it is a header, or ${setting('header', 'no')} if it is somebody's list.`;
  return ask(
    headed.preferences ? headed : attempt,
    'The first row chooses what no other row does, so it may be a header.',
    mend,
  );
}

const eitherWay = (roommates: Advice): Advice =>
  advice`Use ${setting('choicesAre', 'places')} if they are places that rank nobody, or ${roommates} if they are each other.`;

/** Choices that name rows are roommates, unless they do so by chance or only now and then. */
function roommatesOrPlaces(
  plan: Plan,
  attempt: Attempt,
  { isNumeric, own, tables, mentions }: Lone,
): Attempt {
  const { options, preferences, misfit } = attempt;
  if (!preferences || mentions.length === 0 || (!isNumeric && own >= 0.5)) return attempt;
  const fit = fitOf(preferences);
  const asPlaces = (): Attempt => attemptWith(plan, { ...options, choicesAre: 'places' });
  const isListed = tables.some(
    (table) => shareOf(mentions, valuesOf(table, table.name).has) >= 0.5,
  );
  const hasSigns =
    isListed ||
    plan.pools.length > 0 ||
    options.capacity !== undefined ||
    options.voters !== undefined;
  const isFlawed =
    misfit.strangers > 0 ||
    (fit !== undefined && (fit.mutual[0] < fit.entries[0] || fit.selfish > 0));
  if (hasSigns && isFlawed) return asPlaces();
  const isUnlikely =
    fit !== undefined &&
    (fit.selfish > 0 ||
      (fit.listers >= 4 && fit.isLastUnchosen) ||
      2 * fit.mutual[0] < fit.entries[0] ||
      (fit.listers >= 4 && 3 * fit.chosen <= 2 * fit.listers));
  if (isNumeric && misfit.strangers < SUSPECT && !isUnlikely) return attempt;
  const places = asPlaces();
  const problem = isNumeric
    ? 'The choices are numbers, as the rows are, but they fit badly as lists of each other.'
    : 'Some of the choices are rows of this table, but most are not.';
  const shown = places.preferences ? places : attempt;
  if (misfit.strangers === 0)
    return ask(shown, problem, eitherWay([setting('choicesAre', 'roommates')]));
  return ask(
    shown,
    problem,
    advice`Use ${setting('choicesAre', 'places')} if they are places that rank nobody. If they are each other, rows are missing or misspelt, which ${setting('choicesAre', 'roommates')} lists.`,
  );
}

/** Choices that name no row may still be people: by their IDs, or by a part of their names. */
function placesOrPeople(plan: Plan, attempt: Attempt, { mentions, isNumeric }: Lone): Attempt {
  const { preferences, options, sides } = attempt;
  const [{ layout }] = sides;
  if (!preferences || options.capacity !== undefined || plan.pools.length > 0) return attempt;
  const column = otherNameColumns(layout).find(
    (each) => shareOf(mentions, valuesOf(layout, [each]).has) >= 0.9,
  );
  if (column !== undefined && !layout.name.some((each) => layout.columns.isStated(each))) {
    const change: Change = { layout, column, role: 'name' };
    const people = attemptWith(plan, { ...changed(options, change), choicesAre: 'roommates' });
    const fit = people.preferences && fitOf(people.preferences);
    if (!isNumeric) {
      tellChange(people, change);
      return people;
    }
    if (
      people.preferences &&
      (!fit || (fit.selfish === 0 && 3 * fit.chosen > 2 * fit.listers && fit.mutual[0] > 0))
    )
      return ask(
        attempt,
        `The choices are numbers, and so is the column ${layout.columns.describe([column])}.`,
        eitherWay([optionOf(change)]),
      );
  }
  const [people] = preferences.groups;
  const some = isNumeric || people.end > 5000 ? [] : [...new Set(mentions)].slice(0, 12);
  if (
    !(
      shareOf(
        some,
        (name) => name.length > 1 && nearestName(name, people, preferences.nameOf) !== null,
      ) > 0.6
    ) ||
    some.length < 3
  )
    return attempt;
  return ask(
    attempt,
    'The choices are not the rows of this table, but are much like their names.',
    advice`Use ${setting('choicesAre', 'places')} if they are places that rank nobody. If they are each other, spell them in full; ${setting('choicesAre', 'roommates')} lists them.`,
  );
}

/** Choices that nothing confirms may be a side question, if the table also has what looks like a grid of ranks. */
function checkGrid(attempt: Attempt): void {
  const { sides, options, findings, lone } = attempt;
  for (const { layout } of options.from || findings.cause ? [] : sides) {
    const { columns, table, firstRow } = layout;
    const chosen = columns.all('choice');
    const isConfirmed =
      !(lone && isGuessed(attempt)) && !sampleCells(layout, chosen.slice(0, 5)).every(isNumber);
    if (layout.shape !== 'choices' || columns.hasAllChoices || isConfirmed) continue;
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
  checkRepeats(attempt);
  checkStrangers(attempt);
  return attempt;
}

/** Bare numbers may be ranks, scores or names. Which way is up is never guessed. */
export function weigh(plan: Plan, options: ReadSettings): Attempt {
  const shapes = shapesOf(plan, options);
  if (!shapes.includes(undefined)) return weighShaped(plan, options);
  const ways = (['ranks', 'scores', 'choices'] as const).map((shape) => {
    const from = shapes.map((plain) => plain ?? shape);
    const isEnough = shapesOf(plan, { ...options, from: shape }).every(
      (each, at) => each === from[at],
    );
    const attempt = weighShaped(plan, { ...options, from });
    const { findings, preferences } = attempt;
    const works =
      findings.cause === 'AMBIGUOUS_INPUT' ||
      (preferences !== undefined &&
        misfitOf(attempt) < SOUND &&
        findings.faultCount <= 0.1 * preferences.choices.length);
    return { shape, from: isEnough ? shape : from.join(), attempt, works };
  });
  const [ranks, scores, choices] = ways;
  const grid = (ranks.works ? ranks : scores).attempt;
  const isPlainGrid =
    (ranks.works || scores.works) &&
    grid.sides.every(({ layout }) => layout.header >= 0) &&
    !isGuessed(grid) &&
    !grid.findings.cause;
  const hasHeadedCandidates = [ranks, scores].some(
    ({ attempt }) =>
      !isGuessed(attempt) &&
      attempt.misfit.strangers < 0.7 &&
      (attempt.preferences?.choices.length ?? 0) > 0 &&
      attempt.sides.every(({ layout }) => layout.header >= 0),
  );
  const working = ways.filter(({ works, shape }) => works && !(shape === 'choices' && isPlainGrid));
  if (
    working.length === 1 &&
    working[0] === choices &&
    !isGuessed(choices.attempt) &&
    !hasHeadedCandidates
  )
    return choices.attempt;
  const offered = working.some(({ shape }) => shape !== 'choices') ? working : ways;
  const { attempt } = offered[0];
  const error = bareNumbersError(
    plan.lists[shapes.indexOf(undefined)],
    offered.map(({ shape, from }): [Shape, string] => [shape, from]),
  );
  attempt.findings.failInstead(error.code, error.problem, error.advice, error.place);
  return attempt;
}

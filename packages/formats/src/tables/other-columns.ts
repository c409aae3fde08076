// Tries other roles for the columns when the lists do not fit: another column for the names or for the
// groups, or the first row as a header.
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { fold, meansNothing } from '../names/fold.js';
import type { ColumnRole, ReadSettings } from '../options.js';
import { type Attempt, attemptWith } from './attempt.js';
import { sampleCells, shareOf, valuesOf } from './evidence.js';
import { type Layout, longerNames, otherNameColumns, rowTest } from './layout.js';
import { mentionsOf } from './lone.js';
import type { Plan } from './plan.js';
import { ask, isGuessed, misfitOf, SOUND, SUSPECT } from './verdict.js';

const HEADED_NAME = /\b(name|id)\b/;

/** Another role for some columns. */
export interface Change {
  readonly layout: Layout;
  /** One, or for names the two that are joined. */
  readonly columns: readonly number[];
  readonly role: ColumnRole;
}

export function changed(options: ReadSettings, { layout, columns, role }: Change): ReadSettings {
  const { file, sheet } = layout.table.text;
  return {
    ...options,
    columnRoles: [
      ...(options.columnRoles ?? []),
      ...columns.map((column) => ({ file, sheet, column: column + 1, role })),
    ],
  };
}

export const optionOf = ({ layout, columns, role }: Change): ReturnType<typeof setting> =>
  setting(
    role === 'ignored' ? 'ignoreColumns' : `${role}Column`,
    columns.map((column) => layout.columns.spell(column)).join('+'),
  );

function changesOf({ sides, misfit }: Attempt): Change[] {
  return sides.flatMap(({ layout }) => {
    const { columns, name, group } = layout;
    const as =
      (role: ColumnRole) =>
      (column: number): Change => ({ layout, columns: [column], role });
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
    const mayRename =
      misfit.strangers >= SUSPECT && !name.some((column) => columns.isStated(column));
    const names = mayRename
      ? [...otherNameColumns(layout).slice(0, 4), ...(name.length > 1 ? name : [])]
      : [];
    return [
      ...groups.map(as('group')),
      ...names.map(as('name')),
      ...(mayRename ? longerNames(layout) : []).map((both): Change => ({
        layout,
        columns: both,
        role: 'name',
      })),
      ...(mayRegroup && group >= 0 ? [as('ignored')(group)] : []),
    ];
  });
}

/** From this many agents on, another reading takes long enough to be worth a look at the first rows. */
const MANY_AGENTS = 5000;

/** Whether the first rows' choices leave any hope that a change will fit better. */
function isPromising(
  { sides, misfit, preferences }: Attempt,
  { layout, columns, role }: Change,
): boolean {
  if (role === 'group' || (preferences?.agentCount ?? 0) < MANY_AGENTS) return true;
  const mentions = mentionsOf(sides.find((side) => side.layout !== layout) ?? sides[0]);
  if (role === 'name') return mentions.some(valuesOf(layout, columns).has);
  // Without the groups, choices that name no row stay strangers, unless all of them are places.
  const own = shareOf(mentions, rowTest(layout));
  return !(own >= 0.5) || misfit.groupless > 0 || 1 - own < misfit.strangers - 0.1;
}

/** Whether a change explains the misfits, and does not just make anything fit. */
function explains(before: Attempt, { role }: Change, after: Attempt): boolean {
  const entries = after.preferences?.choices.length ?? 0;
  if (entries === 0 || misfitOf(after) > misfitOf(before) - 0.2) return false;
  if (role !== 'ignored') return !isGuessed(after);
  return after.lone?.choicesAre === 'places' || (before.misfit.strangers >= 0.3 && entries >= 8);
}

export function tellChange({ findings }: Attempt, { layout, columns, role }: Change): void {
  const name = layout.columns.describe(columns);
  if (role === 'group')
    findings.note(`Took ${name} as the groups, since its two values part the names.`);
  else if (role === 'name')
    findings.note(
      `Took ${name} as the names, since the choices name ${columns.length > 1 ? 'their cells together' : 'its cells'}.`,
    );
  else
    findings.warn(
      `Did not take ${name} as the groups, since the choices do not go from one of its values to the other.`,
    );
}

/** The reading with the columns that fit best. Each of two tables may need a change, so there are two rounds. */
export function withBestColumns(plan: Plan, first: Attempt, rounds = 2): Attempt {
  if (misfitOf(first) < SUSPECT || rounds === 0) return first;
  const tried = changesOf(first)
    .filter((change) => isPromising(first, change))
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
    const names = [change, rival.change].map(({ layout, columns }) =>
      layout.columns.describe(columns),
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

/** Lists that fit as roommates are still two sides, if every choice goes from one value of a column to its other. */
export function withGroupsFound(plan: Plan, attempt: Attempt): Attempt {
  const { lone, options, findings, preferences } = attempt;
  if (lone?.choicesAre !== 'roommates' || options.choicesAre || findings.faultCount > 0)
    return attempt;
  if (!preferences || preferences.agentCount >= MANY_AGENTS) return attempt;
  for (const change of changesOf(attempt).filter(({ role }) => role === 'group')) {
    if (!change.layout.columns.isFree(change.columns[0]) || lone.isNumeric) continue;
    const sides = attemptWith(plan, changed(options, change));
    if (sides.findings.faultCount > 0) continue;
    if (sides.preferences?.choices.length !== preferences.choices.length) continue;
    tellChange(sides, change);
    return sides;
  }
  return attempt;
}

/** A first row with no known word may still be a header: then its cells, unlike the others', name nobody. */
export function withHeaderFound(plan: Plan, attempt: Attempt): Attempt {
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

// A column parts one table's rows into two sides, which choose each other.
import { kept, shareOf } from '../../collections.js';
import { fold } from '../../names/fold.js';
import { groupKey } from '../../names/group-names.js';
import { ROLES } from '../../roles/index.js';
import { isNumber } from '../../tables/cells.js';
import type { PossibleLists } from '../shapes/lists.js';
import { type Column, isFilled } from '../table/column.js';
import { otherNames } from '../table/row-names.js';
import type { Market, Side } from './proposal.js';
import { foundSigns, type Target, targetsIn } from './targets.js';

const keysOf = ({ cells }: Column): string[] => cells.map(groupKey);

export const isOneGroup = (column: Column): boolean =>
  isFilled(column) && new Set(keysOf(column)).size === 1;

/** The share of the choices that name a row of another group. In a long table, that row may be past the sample. */
function shareAcross(
  { sample, rows }: PossibleLists,
  group: Column,
  { name, names }: Target,
): number {
  const [keys, groupsOf] = [keysOf(group), new Map<string, string[]>()];
  sample.cellsOf(name).forEach((each, row) => kept(groupsOf, fold(each), () => []).push(keys[row]));
  const isLater = (each: string): boolean =>
    !sample.data.table.isShort && names.has(each) && (isNumber(each) || !groupsOf.has(fold(each)));
  const isAcross = (each: string, row: number): boolean =>
    !!groupsOf.get(fold(each))?.some((key) => key !== keys[row]) || isLater(each);
  const verdicts = rows.flatMap((row, at) => row.slice(0, 10).map((each) => isAcross(each, at)));
  return shareOf(verdicts, Boolean);
}

function marketsBy(side: Side, group: Column): Market[] {
  const { lists } = side;
  const { sample, mentions, series } = lists;
  const isHeaded = group.stated !== undefined || group.says(ROLES.group) === 2;
  const others = (): Column[][] => otherNames(sample, lists.name, lists.columns, [group]);
  return targetsIn(lists, mentions, others).flatMap((target): Market[] => {
    const { name, names, found: anywhere } = target;
    const [sides, across] = [[{ ...side, name, group }], shareAcross(lists, group, target)];
    if (isOneGroup(group) && (sample.data.table.isShort || (anywhere > 0 && !(across > 0))))
      return group.stated
        ? [{ sides, choicesAre: 'roommates', signs: [foundSigns(mentions, anywhere)] }]
        : [];
    const found = Number.isNaN(across) ? anywhere : across;
    // Numbers cross any two halves by chance, unless the halves have the same numbers or their own questions.
    const isNoChance = (): boolean =>
      !lists.isNumbered || !!series || names.count() < sample.namesIn([]).count();
    if (
      !isHeaded &&
      !(found >= Math.max(anywhere, 0.5) && isNoChance() && sample.namesIn([group]).count() === 2)
    )
      return [];
    const statedGroups = !isHeaded && !series ? 0 : mentions.length > 0 ? found : 1;
    const own = {
      ...foundSigns(mentions, found),
      ...(lists.isGrid && { strangers: 1 - anywhere }),
    };
    return [
      {
        sides,
        choicesAre: 'other-side',
        signs: [own, { statedGroups, shownTwice: series ? 2 : 0 }],
      },
    ];
  });
}

export function groupedMarkets(side: Side): Market[] {
  const { sample, series = [], name, columns } = side.lists;
  const isTwoWay = (column: Column): boolean =>
    column.distinct <= 2 && column.cells.every(Boolean) && column.rowCount > 2 && !column.saysOther;
  const mayPart = (column: Column): boolean =>
    column.at < 40 && isFilled(column) && (column.says(ROLES.group) === 2 || isTwoWay(column));
  const partsSeries = (group: Column): boolean =>
    series.every(
      (list) =>
        new Set(keysOf(group).filter((_, row) => list.some(({ cells }) => cells[row]))).size <= 1,
    );
  const stated = sample.statedAs('group').slice(0, 1);
  const free = sample.free([...name, ...columns]).filter(mayPart);
  // Each other column would take a pass over a long table.
  const headed = sample.data.table.isShort ? [] : free.filter((column) => column.says(ROLES.group));
  const groups = [stated, headed].find((some) => some.length > 0) ?? free;
  return groups.filter(partsSeries).flatMap((group) => marketsBy(side, group));
}

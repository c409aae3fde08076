// Two tables are two sides. The second's grid may have the same rows as the first's, and a list in each column.
import { mostOf, shareOf } from '../../collections.js';
import { fold } from '../../names/fold.js';
import type { Signs } from '../score.js';
import { isShown, type PossibleLists, statedShapes } from '../shapes/lists.js';
import { areNumbers } from '../table/column.js';
import { type Names, namesAmong } from '../table/sample.js';
import type { Market, Scene, Side } from './proposal.js';
import { foundSigns, placesIn, targetsIn } from './targets.js';

/** A grid of numbered candidates has a column for each of them, so its size shows which way round it is. */
function sizeSigns(
  { isGrid }: PossibleLists,
  mentions: readonly string[],
  own: Names,
  named: Names,
): Signs {
  if (!isGrid || !areNumbers(mentions)) return {};
  const counts = [own.count(), named.count()];
  return { wrongSize: 1 - Math.min(...counts) / Math.max(...counts, 1) };
}

/** A corner such as "student \ project" says what the rows of the second grid are. */
function isAgainstCorner(first: PossibleLists, second: PossibleLists): boolean {
  const [corner, [rows]] = [first, second].map(({ name }) =>
    fold(name[0]?.header ?? '').split(/ ?[\\/] ?/),
  );
  if (!second.isGrid || corner.length !== 2 || corner[0] === corner[1] || !corner.includes(rows))
    return false;
  return (corner[0] === rows) !== (second.listsIn === 'columns');
}

function marketsOf(one: Side, other: Side, { open, settled, options }: Scene): Market[] {
  const [first, second] = [one.lists, other.lists];
  const isByColumns = second.listsIn === 'columns';
  const [chosen, columns] = [namesAmong(first.mentions), namesAmong(second.mentions)];
  const chosenBack = isByColumns ? second.sample.cellsOf(second.name) : second.mentions;
  const found = shareOf(first.mentions, columns.has) || 0;
  const inColumns = { name: second.name, names: columns, found, isUnusual: false };
  const thirds = [...open, ...settled.map(({ table }) => table)].filter(
    (each) => each !== one.table && each !== other.table,
  );
  const isElsewhere = (lists: PossibleLists): boolean =>
    thirds.some((each) => placesIn(each, lists).found >= 0.5);
  const mayBe = (there: number, back: number): boolean => {
    // Lists that name nobody may be two sides that are spelt otherwise, but only if they are plainly lists.
    const arePlain =
      isShown(first) &&
      isShown(second) &&
      open.length === 2 &&
      !mostOf(second.mentions, chosen.has);
    if ((there + back === 0 && !arePlain) || (there === 0 && isElsewhere(first))) return false;
    return (
      back > 0 || isByColumns || (!isElsewhere(second) && (second.byHeader === 1 || second.isGrid))
    );
  };
  const wrongSize = Number(isAgainstCorner(first, second)) / 2;
  const otherShape = Number(statedShapes(options).length === 1 && first.shape !== second.shape);
  return (isByColumns ? [inColumns] : targetsIn(second, first.mentions)).flatMap((there) =>
    targetsIn(first, chosenBack).flatMap((back): Market[] => {
      if (!mayBe(there.found, back.found)) return [];
      const signs = [
        ...[
          foundSigns(first.mentions, there.found),
          sizeSigns(first, first.mentions, chosen, there.names),
        ],
        foundSigns(chosenBack, back.found),
        sizeSigns(
          second,
          chosenBack,
          isByColumns ? second.sample.namesIn(second.name) : columns,
          back.names,
        ),
        { wrongSize, otherShape },
      ];
      const sides = [
        { ...one, name: back.name },
        { ...other, name: there.name },
      ];
      return [{ sides, choicesAre: 'other-side', signs }];
    }),
  );
}

const mayBeSide = ({ listsIn, series, byHeader, byCells }: PossibleLists): boolean =>
  !listsIn && !series && byHeader + byCells > 0;

export function twoTableMarkets(one: Side, other: Side, scene: Scene): Market[] {
  const [{ lists }, { from, secondGrid }] = [other, scene.options];
  // With no header, a name and a number are a place and its seats.
  const isSeats =
    !lists.sample.hasHeader && lists.isNumbered && lists.byCells === 0 && from !== 'choices';
  if (!mayBeSide(one.lists) || !mayBeSide(lists) || isSeats) return [];
  const byColumns = { ...other, lists: { ...lists, listsIn: 'columns' as const } };
  const ways =
    !lists.isGrid || secondGrid === 'rows'
      ? [other]
      : secondGrid
        ? [byColumns]
        : [other, byColumns];
  return ways.flatMap((way) => marketsOf(one, way, scene));
}

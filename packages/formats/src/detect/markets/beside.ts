// What the tables beside the lists hold.
import { mostOf } from '../../collections.js';
import { ROLES } from '../../roles/index.js';
import { isNumber } from '../../tables/cells.js';
import { isInRow, type TableGuesses } from '../guesses.js';
import { isShown, type PossibleLists } from '../shapes/lists.js';
import { anyOf, namesAmong } from '../table/sample.js';
import type { Other, Scene, Side } from './proposal.js';
import { placesIn } from './targets.js';

const FACTS = [ROLES.capacity, ROLES.minimum, ROLES.supervisor, ROLES.pin];

/** Whether a table has lists of its own: its headers say so, or its choices are these people or their places. */
function hasLists(
  table: TableGuesses,
  { lists, name }: Side,
  isChosen: boolean,
  { settled }: Scene,
): boolean {
  const { has: isPerson } = lists.sample.namesIn(name);
  const isPlain = (each: PossibleLists): boolean =>
    isShown(each) && each.mentions.length > 0 && each.sample.head.against === 0;
  const own = table.lists.filter(
    (each) => isPlain(each) && (each.byHeader > 0 || each.isGrid || !each.isNumbered),
  );
  const pools = settled.filter(({ holds }) => holds === 'pools').map((each) => each.table);
  const isPool = anyOf(pools.map((each) => each.sample.namesIn(each.name)));
  if (own.some(({ mentions }) => mostOf(mentions, isPool))) return false;
  return own.some(({ byHeader, byCells, isGrid, mentions }) => {
    if (byHeader === 1) return true;
    if (!isGrid) return mostOf(mentions, isPerson) || (byCells === 1 && !isChosen);
    if (isChosen && isInRow(table.table, namesAmong(lists.mentions).has)) return false;
    return mentions.some(
      (one) => !isNumber(one) && (isPerson(one) || lists.mentions.includes(one)),
    );
  });
}

/** Undefined if the table must be the other side. */
function holdingOf(table: TableGuesses, sides: readonly Side[], scene: Scene): Other | undefined {
  const [[side], { sample, name }] = [sides, table];
  const isFile = table.table.text.sheet === undefined;
  const isChosen = placesIn(table, side.lists).found >= (isFile ? 0.01 : 0.5);
  if (hasLists(table, side, isChosen, scene)) {
    const rivals = scene.open.filter((other) => other !== table && other !== side.table);
    const isSide =
      isChosen &&
      sides.length === 1 &&
      !rivals.some((other) => placesIn(other, side.lists).found > 0.5);
    return isSide ? undefined : { table, holds: 'unused', isStray: true };
  }
  if (isChosen) return { table, holds: 'places' };
  if (!isFile && !sample.columns.some((column) => column.says(...FACTS)))
    return { table, holds: 'unused' };
  const { has: isPerson } = side.lists.sample.namesIn(side.name);
  const isOfPeople = mostOf(sample.cellsOf(name), (each) => !isNumber(each) && isPerson(each));
  return { table, holds: isOfPeople ? 'people' : 'places' };
}

/** Undefined if one of the tables must be a side too. */
export function othersBeside(sides: readonly Side[], scene: Scene): Other[] | undefined {
  const rest = scene.open.filter((table) => !sides.some((side) => side.table === table));
  const others = rest.map((table) => holdingOf(table, sides, scene));
  return others.every((other) => other !== undefined) ? [...others, ...scene.settled] : undefined;
}

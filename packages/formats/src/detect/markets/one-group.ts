// One table's choices are its own rows, or places that rank nobody.
import { kept, mostOf } from '../../collections.js';
import { fold } from '../../names/fold.js';
import { nounOfChoice, nounsIn } from '../../read/labels.js';
import { ROLES } from '../../roles/index.js';
import type { PossibleLists } from '../shapes/lists.js';
import type { Column } from '../table/column.js';
import { othersBeside } from './beside.js';
import { isOneGroup } from './group-column.js';
import type { Market, Scene, Side } from './proposal.js';
import { foundSigns, placesIn, type Target, targetsIn } from './targets.js';

/** By folded name: all that its rows choose. */
function listsByName(
  { rows, sample }: PossibleLists,
  name: readonly Column[],
): Map<string, string[]> {
  const lists = new Map<string, string[]>();
  sample
    .cellsOf(name)
    .forEach((each, row) => kept(lists, fold(each), () => []).push(...(rows[row] ?? []).map(fold)));
  return lists;
}

/** Numbers name rows by chance. As lists of each other, they would mostly be returned and leave few out. */
function fitsAsRoommates(given: PossibleLists, { name, names }: Target): boolean {
  const lists = listsByName(given, name);
  const filled = [...lists].filter(([, list]) => list.length > 0);
  // Nobody lists their own name, unless all end their lists with it.
  if (
    filled.some(([own, list]) => list.includes(own)) &&
    !filled.every(([own, list]) => list.at(-1) === own)
  )
    return false;
  if (!given.isNumbered) return true;
  if (!given.sample.data.table.isShort)
    return (
      Math.max(...given.mentions.map((each) => Number(each) || 0)) >= (2 / 3) * names.count() - 1
    );
  const pairs = filled.flatMap(([own, list]) => list.map((other) => [own, other]));
  const chosen = new Set(pairs.map(([, other]) => other));
  const isWide = 3 * chosen.size > 2 * filled.length && chosen.has([...lists.keys()].at(-1) ?? '');
  return (
    mostOf(pairs, ([own, other]) => !!lists.get(other)?.includes(own)) &&
    (filled.length < 4 || isWide)
  );
}

/** Whether the headers call the rows one thing and the numbered choices another. */
function areOtherThings({ name, columns }: PossibleLists): boolean {
  const [own, across] = nounsIn(name[0]?.header);
  const other = across ?? nounOfChoice(columns[0]?.header ?? '');
  return own !== undefined && other !== undefined && own !== other;
}

/** The ways as roommates, each with how surely the choices are the rows. `listed` are the tables of places. */
function asRoommates(
  side: Side,
  listed: readonly Target[],
  hasSeats: boolean,
  stated?: string,
): [Market, number][] {
  const { lists } = side;
  const { sample, mentions, isNumbered } = lists;
  if (stated === 'places' || (lists.name.length === 0 && sample.hasHeader)) return [];
  if (!stated && isNumbered && (hasSeats || areOtherThings(lists))) return [];
  const isListed = listed.some(({ found }) => found >= 0.5);
  // A column that gives all rows one group names the roommates.
  const group = sample
    .free(lists.columns)
    .find((each) => each.says(ROLES.group) === 2 && isOneGroup(each));
  return targetsIn(lists, mentions).flatMap((target): [Market, number][] => {
    const { name, found, isUnusual } = target;
    const fits = (isNumbered || isUnusual) && found >= 0.75 && fitsAsRoommates(lists, target);
    const mayBe = mentions.length > 0 ? found > 0 : listed.length === 0 && !hasSeats;
    if (!stated && !(mayBe && (fits || !isUnusual))) return [];
    const foundNumbers = isNumbered && isListed ? -1 : Number(fits && !isUnusual);
    const statedGroups = group && !isListed && !isUnusual ? found : 0;
    const signs = [{ strangers: mentions.length > 0 ? 1 - found : 0, foundNumbers, statedGroups }];
    const sureness =
      mentions.length === 0 ? 0.5 : isNumbered ? Number(fits && !isUnusual) / 4 : found;
    return [[{ sides: [{ ...side, name, group }], choicesAre: 'roommates', signs }, sureness]];
  });
}

export function oneGroupMarkets(side: Side, scene: Scene): Market[] {
  const { lists } = side;
  const { choicesAre, capacity, voters } = scene.options;
  const others = othersBeside([side], scene) ?? [];
  const listed = others.flatMap(({ holds, table }) =>
    holds === 'places' ? placesIn(table, lists) : [],
  );
  const hasSeats =
    (capacity ?? voters) !== undefined || others.some(({ holds }) => holds === 'pools');
  const roommates = asRoommates(side, listed, hasSeats, choicesAre);
  const markets = roommates.map(([market]) => market);
  if (choicesAre === 'roommates') return markets;
  const rowsAsPlaces = Math.max(0, ...roommates.map(([, sureness]) => sureness));
  const found = Math.min(
    1,
    listed.map((each) => each.found).reduce((a, b) => a + b, 0),
  );
  // A table of seats may be about the roommates themselves.
  const isOfRows = !lists.isNumbered && rowsAsPlaces >= Math.max(found, 0.5);
  const unusualName = Number(lists.isNumbered && listed.some((each) => each.isUnusual)) / 2;
  const signs =
    listed.length > 0
      ? [foundSigns(lists.mentions, isOfRows ? 0 : found), { unusualName }]
      : [{ rowsAsPlaces }];
  return [...markets, { sides: [side], choicesAre: 'places', signs }];
}

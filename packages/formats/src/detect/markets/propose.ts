// Proposes readings: each way of holding lists, with each thing that its choices may name.
import { nameList } from '@popmatch/graph-core/text';
import { isGrid } from '../../options.js';
import type { ReadSettings } from '../../settings.js';
import { labelOf } from '../../tables/table.js';
import type { TableGuesses } from '../guesses.js';
import { scoreOf, type Signs } from '../score.js';
import { type Doubt, plainestFirst, type PossibleLists, statedShapes } from '../shapes/lists.js';
import { repeatsAmong } from '../table/sample.js';
import { othersBeside } from './beside.js';
import { groupedMarkets } from './group-column.js';
import { oneGroupMarkets } from './one-group.js';
import type { Market, Proposal, Scene, Side } from './proposal.js';
import { twoTableMarkets } from './two-tables.js';

/** Of the ways of one table, only so many of the plainest are tried. */
const MOST_WAYS = 10;
/** So many rows may repeat a name as second answers. */
const USUAL_REPEATS = 0.2;

function sidesOf(table: TableGuesses): Side[] {
  const plainest = plainestFirst(table.lists).slice(0, MOST_WAYS);
  return table.lists.flatMap((lists) =>
    plainest.includes(lists) ? { table, lists, name: lists.name } : [],
  );
}

/** The signs that a table of lists gives by itself. */
function ownSigns({ lists, name, group }: Side): Signs {
  const { sample, byHeader, byCells, shape, listsIn } = lists;
  const hasRowEach = shape !== 'pairs' && listsIn !== 'columns';
  const names = hasRowEach ? sample.cellsOf(group ? [group, ...name] : name).filter(Boolean) : [];
  return {
    shown: Math.max(byHeader, byCells),
    shownTwice: Math.min(byHeader, byCells),
    repeats: Math.max(0, repeatsAmong(names) - USUAL_REPEATS),
    unusualName: Number(name !== lists.name),
    bareGrid: Number(lists.isGrid && !sample.hasHeader),
    againstHeader: sample.head.against,
  };
}

/** One stated shape may be meant for only one of two tables, if the other's is plain. */
function hasStatedShapes({ sides }: Market, options: ReadSettings): boolean {
  const [[stated, second], all] = [statedShapes(options), sides.map(({ lists }) => lists)];
  if (second) return all.every(({ shape }, at) => shape === [stated, second][at]);
  const isPlain = (lists: PossibleLists): boolean =>
    lists.isGrid ? !isGrid(stated) : lists.byHeader >= (lists.shape === 'pairs' ? 1 : 0.1);
  const rest = all.filter(({ shape }) => shape !== stated);
  return !stated || (rest.length < all.length && rest.every(isPlain));
}

function marketsOf(side: Side, later: readonly Side[], scene: Scene): Market[] {
  const { listsIn, series, sample } = side.lists;
  if (listsIn === 'both')
    return [{ sides: [side], choicesAre: 'other-side', signs: [{ foundNumbers: 1 }] }];
  const isAlone = !series && sample.statedAs('group').length === 0;
  const withLater = later.flatMap((other) => twoTableMarkets(side, other, scene));
  return [...groupedMarkets(side), ...(isAlone ? oneGroupMarkets(side, scene) : []), ...withLater];
}

function proposalOf(market: Market, scene: Scene): Proposal[] {
  const { sides, signs } = market;
  const others = othersBeside(sides, scene);
  const stray =
    others?.flatMap(({ isStray, table }) => (isStray ? labelOf(table.table) : [])) ?? [];
  if (!others || (stray.length > 0 && sides[0].lists.byHeader + sides[0].lists.byCells === 0))
    return [];
  const ofStrays: Doubt = {
    problem: `There seem to be lists in ${nameList(stray, 3)} too, but those and ${labelOf(sides[0].table.table)} do not choose each other.`,
    mend: "If they are one group, put them in one table. If they are two sides, spell the choices of each as the other's rows are. Otherwise leave one out.",
    facet: 'sheets',
  };
  const doubt = stray.length > 0 ? ofStrays : sides.map(({ lists }) => lists.doubt).find(Boolean);
  return [{ ...market, others, doubt, score: scoreOf([...sides.map(ownSigns), ...signs]) }];
}

/** The readings of some tables, the best first. */
export function proposalsOf(scene: Scene): Proposal[] {
  const sides = scene.open.map(sidesOf);
  return sides
    .flatMap((ways, at) =>
      ways.flatMap((side) => marketsOf(side, sides.slice(at + 1).flat(), scene)),
    )
    .filter((market) => hasStatedShapes(market, scene.options))
    .flatMap((market) => proposalOf(market, scene))
    .sort((a, b) => b.score - a.score);
}

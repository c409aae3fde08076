// One table of lists without a group column is one of two things. If its choices name its own rows,
// they are roommates. If they do not, they are places that rank nobody.
import { fold } from '../names/fold.js';
import { nounIn } from '../names/group-names.js';
import type { ReadSettings } from '../options.js';
import { isNumber } from './cells.js';
import { cellsOf, mentionsIn, shareOf, valuesOf } from './evidence.js';
import { agentColumns, isText, nameInHeader } from './grid-columns.js';
import { type Layout, nounsOf, rowTest } from './layout.js';
import { placesLayout } from './places-layout.js';
import type { Plan } from './plan.js';
import type { Side } from './sides.js';

export interface Lone {
  /** As stated, or else a first guess. */
  readonly choicesAre: 'roommates' | 'places';
  /** The names that the first rows choose. */
  readonly mentions: readonly string[];
  /** The share of those that are the table's own rows. */
  readonly own: number;
  /** Whether they are mostly numbers, which name a row by chance if both sides count from 1. */
  readonly isNumeric: boolean;
  /** The tables that list the places. */
  readonly tables: readonly Layout[];
  /** What the headers call the places. */
  readonly noun?: string;
}

/** The names that a table's first rows choose. */
export function mentionsOf({ layout, pairs, candidates }: Side): string[] {
  if (pairs) return cellsOf(layout, pairs.candidate);
  if (layout.shape !== 'choices') {
    const columns = agentColumns(layout, candidates.has).filter(
      (column) => !isText(layout, column),
    );
    return columns.map((column) => nameInHeader(layout, column) ?? '');
  }
  const chosen = layout.columns.all('choice').slice(0, 10);
  const cells = chosen.flatMap((column) => cellsOf(layout, column));
  return chosen.length === 1 ? mentionsIn(cells, candidates.has) : cells;
}

/** The noun in the headers of the choices, such as "projects" for "First choice of project". */
function nounOfChoices({ layout, pairs }: Side): string | undefined {
  const { columns } = layout;
  const item = columns.items.find((each, column) => each && columns.isFree(column));
  const words =
    layout.shape === 'choices' || pairs
      ? columns.words[pairs?.candidate ?? columns.first('choice')]
      : item?.question.toLowerCase();
  return (
    nounsOf(layout)[1] ?? nounIn((words ?? '').replace(/^candidate$|\b(\d+\w\w|first) place\b/, ''))
  );
}

export function loneOf(side: Side, plan: Plan, options: ReadSettings): Lone {
  const { layout } = side;
  const corrected = new Map(options.corrections?.map(({ from, to }) => [fold(from), to]));
  const mentions = mentionsOf(side)
    .map((name) => corrected.get(fold(name)) ?? name)
    .filter((name) => name !== '');
  const isRow = rowTest(layout);
  const own = layout.name.length === 0 && layout.header >= 0 ? 0 : shareOf(mentions, isRow);
  const chosen = new Set(mentions.map(fold));
  const candidates = plan.places.map((table) =>
    placesLayout(table, (text) => chosen.has(fold(text)), [], options, plan.stated.has(table)),
  );
  const coverOf = (table: Layout): number => shareOf(mentions, valuesOf(table, table.name).has);
  const isOfPeople = (table: Layout): boolean =>
    !(coverOf(table) > 0) &&
    shareOf(cellsOf(table, table.name[0]), (name) => !isNumber(name) && isRow(name)) >= 0.5;
  const tables = candidates.filter((table) => !isOfPeople(table));
  const noun = (tables[0] && nounsOf(tables[0])[0]) ?? nounOfChoices(side);
  const isNumeric = shareOf(mentions, isNumber) > 0.5;
  const [rowNoun] = nounsOf(layout);
  const areOtherThings =
    isNumeric && rowNoun !== undefined && noun !== undefined && noun !== rowNoun;
  const isPlaces =
    own === 0 || areOtherThings || tables.some((table) => coverOf(table) > own && !isNumeric);
  return {
    choicesAre: options.choicesAre ?? (isPlaces ? 'places' : 'roommates'),
    mentions,
    own,
    isNumeric,
    tables,
    noun,
  };
}

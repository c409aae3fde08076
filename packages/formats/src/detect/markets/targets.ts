// Which columns of a table some choices name, and how well.
import { shareOf } from '../../collections.js';
import { isInRow, type TableGuesses } from '../guesses.js';
import { looseFinder } from '../loose-names.js';
import type { Signs } from '../score.js';
import { MOST_MENTIONS, type PossibleLists } from '../shapes/lists.js';
import { areNumbers, type Column } from '../table/column.js';
import { otherNames } from '../table/row-names.js';
import { type Names, namesAmong } from '../table/sample.js';

/** Another column of names is tried if the choices name this much more of it. */
const BETTER_NAMES = 0.2;

/** Columns of names, with the share of some choices that they have. */
export interface Target {
  readonly name: readonly Column[];
  readonly names: Names;
  readonly found: number;
  readonly isUnusual: boolean;
}

/** The usual names of a table, and the other columns that the choices name better. */
export function targetsIn(
  {
    sample,
    name: usual,
    columns = [],
  }: Pick<PossibleLists, 'sample' | 'name'> & Partial<PossibleLists>,
  mentions: readonly string[],
  others = (): Column[][] => otherNames(sample, usual, columns),
): Target[] {
  const targetOf = (name: readonly Column[]): Target => {
    const names = sample.namesIn(name);
    const found = shareOf(mentions.slice(0, MOST_MENTIONS), names.has) || 0;
    return { name, names, found, isUnusual: name !== usual };
  };
  const first = targetOf(usual);
  if (first.found > 1 - BETTER_NAMES || mentions.length === 0) return [first];
  const isBetter = ({ found }: Target): boolean =>
    found >= Math.max(0.5, first.found + BETTER_NAMES);
  return [first, ...others().map(targetOf).filter(isBetter)];
}

/** The best columns of names for some choices, in a table that holds no lists. */
export function placesIn({ table, sample, name }: TableGuesses, lists: PossibleLists): Target {
  const { mentions } = lists;
  // A title may have several rows, as in a timetable.
  const titles = sample
    .free(name)
    .flatMap((column) => (column.mentions('name, title') ? [[column]] : []));
  const targets = targetsIn({ sample, name }, mentions, () => [
    ...otherNames(sample, name),
    ...titles,
  ]);
  const best = targets.reduce((a, b) => (b.found > a.found ? b : a));
  if (best.found > 0.2 || name.length === 0) return best;
  if (isInRow(table, namesAmong(mentions).has) && !sample.columns[0].saysOther)
    return { ...best, found: shareOf(mentions, namesAmong(table.top[0].cells).has) };
  if (lists.isGrid) return best;
  const find = looseFinder(sample, name);
  return { ...best, found: Math.max(best.found, shareOf(mentions, (each) => !!find(each)) || 0) };
}

/** The signs of choices that should name somebody, of which the share `found` do. */
export function foundSigns(mentions: readonly string[], found: number): Signs {
  if (mentions.length === 0) return {};
  return { [areNumbers(mentions) ? 'foundNumbers' : 'foundNames']: found, strangers: 1 - found };
}

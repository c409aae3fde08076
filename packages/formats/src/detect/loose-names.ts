// People write 12 for "Project 12", and a form's menu says "P1 - Solar car" where the table of places
// says "P1". Other choices stand for none, as `{}` does.
import { distinct, mostOf } from '../collections.js';
import { fold, joined } from '../names/fold.js';
import { separatorOf } from '../names/typed-lists.js';
import type { Correction } from '../options.js';
import { isNumber } from '../tables/cells.js';
import type { PossibleLists } from './shapes/lists.js';
import type { Column } from './table/column.js';
import { repeatsAmong, type Sample } from './table/sample.js';

/** Finds the one place that a choice names in part. */
type Finder = (choice: string) => string | undefined;

/** The parts of a choice before and after each dash, colon or bracket. */
const partsOf = (choice: string): string[] =>
  [...choice.matchAll(/ [-\u2013|] |[:.] | ?\(/g)].flatMap(({ index, 0: mark }) => [
    choice.slice(0, index),
    choice.slice(index + mark.length).replace(/^([^(]*)\)$/, '$1'),
  ]);

/** For the names in some columns of a table. */
export function looseFinder(sample: Sample, name: readonly Column[]): Finder {
  const [byName, byNumber] = [new Map<string, string>(), new Map<string, string | undefined>()];
  for (const rows = sample.rows(); rows.next();) {
    const place = joined(name.map(({ at }) => rows.cell(at)));
    const number = /^\D+(\d+)$/.exec(place)?.[1];
    byName.set(fold(place), place);
    if (number) byNumber.set(fold(number), byNumber.has(fold(number)) ? undefined : place);
  }
  return (choice) => {
    if (byName.has(fold(choice))) return undefined;
    if (isNumber(choice)) return byNumber.get(fold(choice));
    const places = distinct(
      partsOf(choice.slice(0, 500)).flatMap((part) => byName.get(fold(part)) ?? []),
    );
    return places.length === 1 ? places[0] : undefined;
  };
}

/** For the choices of the whole table. There are none if two choices would be one place. */
export function aliasesOf({ sample, columns, shape }: PossibleLists, find: Finder): Correction[] {
  const own = shape === 'pairs' ? columns.slice(0, 1) : columns;
  // Of a cell that holds a whole list, only numbers can be told apart.
  const namesIn = (cell: string): string[] =>
    shape === 'choices' && own.length === 1 ? cell.split(/[\s,;|>()]+/).filter(isNumber) : [cell];
  const choices = new Map<string, string>();
  for (const rows of [sample, ...sample.stack].map((each) => each.rows()))
    while (rows.next())
      for (const choice of own.flatMap(({ at }) => namesIn(rows.cell(at))))
        choices.set(fold(choice), choice);
  const aliases = [...choices.values()]
    .map((from) => ({ from, to: find(from) ?? '' }))
    .filter(({ to }) => to);
  return repeatsAmong(aliases.map(({ to }) => to)) === 0 ? aliases : [];
}

/** The texts that mean "no choice": they are only brackets, or rows fill the rest of their lists with them. */
export function placeholdersIn({ rows, mentions, shape }: PossibleLists): string[] {
  // Somebody who wants only one place may name it again and again, and then others name it first and go on.
  const isFiller = (name: string): boolean => {
    const ends = rows
      .filter((row) => row.includes(name))
      .map((row) => row.slice(row.indexOf(name)));
    return ends.flat().every((each) => each === name) && mostOf(ends, (end) => end.length > 1);
  };
  const isVaried = rows.some((row) => new Set(row).size > 1);
  const isBlank = (name: string): boolean =>
    /^[{}[\]()<>_*\s]+$/.test(name) || (isVaried && !isNumber(name) && isFiller(name));
  return shape === 'choices' ? distinct(mentions).filter(isBlank) : [];
}

/** Whether the pieces of the cells always come together, as those of "Oke, Pat" do. */
export function hasWholeNames({ rows, columns, shape }: PossibleLists): boolean {
  if (shape !== 'choices' || columns.length !== 1 || separatorOf(columns[0].filled) !== ',')
    return false;
  const answers = distinct(rows.map((row) => row.join('\n'))).filter(Boolean);
  const pieces = answers.flatMap((answer) => answer.split('\n'));
  const areFew = answers.length > 1 && 2 * answers.length <= rows.length;
  return areFew && pieces.length > answers.length && repeatsAmong(pieces) === 0;
}

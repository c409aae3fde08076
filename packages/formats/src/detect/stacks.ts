// One group may be spread over several sheets or files, such as one for each class. Those are read as
// one where they can be nothing else: their headers are the same, their rows are different people, and
// these choose among the same names and not each other.
import { mostOf, shareOf } from '../collections.js';
import { fold } from '../names/fold.js';
import { nameOfText, nounIn } from '../names/group-names.js';
import { isNumber } from '../tables/cells.js';
import { wordsOf } from '../tables/headers.js';
import { mentions } from '../tables/vocabulary.js';
import type { TableGuesses } from './guesses.js';
import { plainestFirst } from './shapes/lists.js';
import { namesAmong } from './table/sample.js';

/** A name that says that the rows are not this round's answers. */
const SET_ASIDE =
  'old, last, previous, archive*, backup, copy, draft, test, example, sample, template, withdrawn, result, waitlist, wait* list';

/** Tables that differ in this are rounds of their own. */
const ROUND =
  /\b((19|20)\d\d|(round|term|semester|session|week|v|version) \d+|(mon|tues|wednes|thurs|fri|satur|sun)day|spring|summer|autumn|fall|winter)\b/g;

const titleOf = ({ table }: TableGuesses): string => wordsOf(nameOfText(table.text));

const formOf = (each: TableGuesses): string =>
  [titleOf(each).match(ROUND), ...each.sample.headers.map(fold)].join('\n');

const mayBePart = (each: TableGuesses): boolean =>
  each.sample.hasHeader && each.name.length > 0 && !mentions(titleOf(each), SET_ASIDE);

const chosenIn = ({ lists, sample }: TableGuesses): readonly string[] =>
  plainestFirst(lists).find((each) => each.sample === sample)?.mentions ?? [];

const chooses = (one: TableGuesses, { sample, name }: TableGuesses): number =>
  shareOf(chosenIn(one), sample.namesIn(name).has);

/** Two sides that number each other's rows use the same numbers too, so those do not count. */
function sharesChoices(one: TableGuesses, other: TableGuesses): boolean {
  const { has } = namesAmong(chosenIn(other));
  return mostOf(chosenIn(one), (name) => !isNumber(name) && has(name));
}

function areOneGroup(
  one: TableGuesses,
  other: TableGuesses,
  all: readonly TableGuesses[],
): boolean {
  const both = [one, other];
  if (formOf(one) !== formOf(other) || !both.every(mayBePart)) return false;
  // Tables called "mentors" and "mentees" are two groups, whatever they choose.
  if (new Set(both.flatMap((each) => nounIn(titleOf(each)) ?? [])).size > 1) return false;
  // A few namesakes are likely, and are told apart or refused later.
  const namesakes = shareOf(other.sample.cellsOf(other.name), one.sample.namesIn(one.name).has);
  if (!(namesakes <= 0.25 && chooses(one, other) === 0 && chooses(other, one) === 0)) return false;
  const isChosen = (third: TableGuesses): boolean =>
    both.every((each) => chooses(each, third) >= 0.5);
  return sharesChoices(one, other) || sharesChoices(other, one) || all.some(isChosen);
}

/** The tables, with the first of each group standing for all of it. */
export function stacked(tables: readonly TableGuesses[]): TableGuesses[] {
  const firsts: TableGuesses[] = [];
  const parts = tables.map((one) => {
    const first = firsts.find((each) => areOneGroup(each, one, tables));
    return first ?? firsts[firsts.push(one) - 1];
  });
  return firsts.map((first) => {
    const { sample, lists } = first;
    const rest = tables.filter((each, at) => each !== first && parts[at] === first);
    sample.stack.push(...rest.map((each) => each.sample));
    return rest.length > 0
      ? { ...first, lists: lists.filter((each) => each.sample === sample) }
      : first;
  });
}

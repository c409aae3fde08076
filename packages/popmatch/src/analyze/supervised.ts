// The popular pairs when supervisors rank. No theorem says which they are, so each is shown by a popular
// matching that has it. Proposals give many, and only trying every matching can rule out the rest.
import type { Instance, Matching } from '@popmatch/graph-core';
import { range } from '@popmatch/graph-core/internal/event';
import { partnerEntries, poolCapacities } from '@popmatch/graph-core/internal/model';
import { runWithin, type Steps, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { checkWithSupervisorsSteps } from '@popmatch/popular/internal';
import { proposeOnLevels } from '@popmatch/stable';
import type { Question } from '../question.js';
import type { PopularPairs } from './roommates.js';

/** The matchings in which no student would rather have a free seat, by depth-first search. It pauses with undefined. */
function* candidatesIn(instance: Instance): Generator<Matching | undefined> {
  const { groups, offsets, neighbors, supervision } = instance;
  const [seats, loads, people] = [
    instance.capacities.slice(),
    poolCapacities(instance),
    groups[0].end,
  ];
  const poolOf = (entry: number): number => supervision?.supervisorOf[neighbors[entry]] ?? 0;
  const isFree = (entry: number): boolean =>
    seats[neighbors[entry]] > 0 && loads[poolOf(entry)] > 0;
  // By student: the entry that is being tried. The end of the list stands for no place.
  const own = offsets.slice(0, people).map((start) => start - 1);
  const isPlaced = (student: number): boolean =>
    own[student] >= offsets[student] && own[student] < offsets[student + 1];
  const take = (student: number, count: number): void => {
    if (!isPlaced(student)) return;
    seats[neighbors[own[student]]] -= count;
    loads[poolOf(own[student])] -= count;
  };
  for (let student = 0; student >= 0;) {
    if (student === people) {
      const isWasteful = own.some(
        (entry, each) => !isPlaced(each) && range(offsets[each], entry).some(isFree),
      );
      yield isWasteful ? undefined : own.filter((_, each) => isPlaced(each));
      student--;
      continue;
    }
    take(student, -1);
    do own[student]++;
    while (isPlaced(student) && !isFree(own[student]));
    take(student, 1);
    if (own[student] <= offsets[student + 1]) student++;
    else own[student] = offsets[student--] - 1;
  }
}

/** Past so many ways to fill in the lists, trying them all is hopeless. */
const MOST_WAYS = 1e12;

export async function supervisedPairs(
  { instance, budget }: Question,
  agent = -1,
): Promise<PopularPairs> {
  const { groups, offsets } = instance;
  const ends = ([0, 1] as const).map((side) => proposeOnLevels(instance, 2, side));
  const known = ends.flatMap(({ stable, matching }) => [stable, matching]);
  const pairs = new Set(known.flatMap((matching) => [...matching]));
  const isWithout = (matching: Matching): boolean =>
    agent >= 0 && partnerEntries(instance, matching)[agent] < 0;
  let fixed = known.reduce((common, matching) => common.filter((pair) => matching.includes(pair)));
  let isEverWithout = known.some(isWithout);
  function* tryAll(): Steps<boolean> {
    const ways = range(0, groups[0].end).reduce(
      (all, student) => all * (1 + offsets[student + 1] - offsets[student]),
      1,
    );
    let isSure = ways <= MOST_WAYS;
    for (const matching of isSure ? candidatesIn(instance) : []) {
      yield;
      const isNews =
        matching &&
        matching.length <= ends[0].matching.length &&
        (matching.some((pair) => !pairs.has(pair)) ||
          fixed.some((pair) => !matching.includes(pair)) ||
          (!isEverWithout && isWithout(matching)));
      if (!isNews) continue;
      const { margin, atMost, isExact } = yield* checkWithSupervisorsSteps(instance, matching);
      if (margin > 0) continue;
      isSure &&= isExact || atMost === 0;
      if (!isExact && atMost > 0) continue;
      for (const pair of matching) pairs.add(pair);
      fixed = fixed.filter((pair) => matching.includes(pair));
      isEverWithout ||= isWithout(matching);
    }
    return isSure;
  }
  const isComplete =
    (await runWithin(budget, 'Trying every matching', tryAll()).catch(stoppedBy)) === true;
  return {
    isComplete,
    largest: ends[0].matching.length,
    popularPairs: Int32Array.from(pairs).sort(),
    fixedPairs: isComplete ? fixed : new Int32Array(),
    isAlwaysPlaced: isEverWithout ? false : isComplete || null,
  };
}

// The aims of an answer, as goals for the search of an event.
import { type IsNeutral, worstRankIn } from '@popmatch/allocation/internal';
import { type Matching, rankOf } from '@popmatch/graph-core';
import { range, type Scene, sceneOf, turnsIn } from '@popmatch/graph-core/internal/event';
import { isUnlisted } from '@popmatch/graph-core/internal/model';
import type { Goal } from '@popmatch/search/internal-events';
import { keepablePairs } from '../input/previous.js';
import type { Question } from '../question.js';

/** Each priority takes two searches. Past this many priorities times choices, ties go by one weighted search. */
const MOST_TURNS_TIMES_PAIRS = 10_000;

export const mostPlaced = ({ people }: Scene): Goal => ({ place: range(0, people) });

const TOTAL_RANKS = new WeakSet<Goal>();

export const isTotalRank = (goal: Goal): boolean => TOTAL_RANKS.has(goal);

export function totalRank({ instance }: Scene): Goal {
  const goal = { cost: (entry: number) => rankOf(instance, entry) };
  TOTAL_RANKS.add(goal);
  return goal;
}

/** For each rank that someone gave, from the best: `cost` for every pair of that rank. */
export function eachRank({ instance, entryCount }: Scene, cost: number): Goal[] {
  const ranks = new Set(instance.ranks?.subarray(0, entryCount).filter(Boolean).sort());
  return Array.from(ranks, (rank) => ({
    cost: (entry) => (rankOf(instance, entry) === rank ? cost : 0),
  }));
}

/** For each priority from the highest: the most of its people placed, and their least total rank. */
export function goalsInTurn(scene: Scene): Goal[] {
  return turnsIn(scene).flatMap((place): Goal[] => {
    const own = new Set(place);
    return [
      { place },
      { cost: (entry) => (own.has(scene.personOf(entry)) ? rankOf(scene.instance, entry) : 0) },
    ];
  });
}

function turnOfEach(scene: Scene): Int32Array {
  const turnOf = new Int32Array(scene.people);
  turnsIn(scene).forEach((some, turn) => some.forEach((person) => (turnOf[person] = turn)));
  return turnOf;
}

function priorityWishes(scene: Scene): Goal[] {
  const count = turnsIn(scene).length;
  if (count <= Math.max(3, MOST_TURNS_TIMES_PAIRS / scene.entryCount))
    return count > 1 ? goalsInTurn(scene) : [];
  const [turnOf, unplaced] = [turnOfEach(scene), worstRankIn(scene.instance) + 1];
  const weightOf = (entry: number): number =>
    Math.ceil((100 * (count - turnOf[scene.personOf(entry)])) / count);
  return [{ cost: (entry) => weightOf(entry) * (rankOf(scene.instance, entry) - unplaced) }];
}

/** Keeps the most of some pairs of the instance. */
export function keeping(scene: Scene, pairs: Matching): Goal {
  const kept = new Set(scene.lift(pairs));
  return { cost: (entry) => -Number(kept.has(entry)) };
}

export const fewestMoves = ({ instance, previous }: Question): Goal[] =>
  previous ? [keeping(sceneOf(instance), keepablePairs(instance, previous))] : [];

const listed = ({ instance }: Scene): Goal[] =>
  instance.unlisted ? [{ cost: (entry) => Number(isUnlisted(instance, entry)) }] : [];

/** A kind's own goals, and then what chooses among equally good answers. */
export function goalsOf(question: Question, own: readonly Goal[], isInTurn = false): Goal[] {
  const scene = sceneOf(question.instance);
  // Where no list has a rank left, a kind may have no goal, and the search needs one.
  const isUneven =
    own.length === 0 || (scene.hasSeveralPlaces && !own.some((goal) => 'place' in goal));
  const wishes = [
    ...listed(scene),
    ...(isInTurn ? [] : priorityWishes(scene)),
    ...(isUneven ? [mostPlaced(scene)] : []),
    ...(question.wishes.includes('even') ? [{ isEven: true as const }] : []),
  ];
  return [...own, ...fewestMoves(question), ...wishes.map((goal) => ({ ...goal, isWish: true }))];
}

/** Tells the trades that change neither a kind's own goals nor what chose among its answers. */
export function neutralityOf(question: Question, own: readonly Goal[]): IsNeutral {
  const scene = sceneOf(question.instance);
  const costs = [...own, ...fewestMoves(question), ...listed(scene)].flatMap((goal) =>
    'cost' in goal ? goal.cost : [],
  );
  const turnOf = turnOfEach(scene);
  return (given, taken) => {
    const isSame = (costOf: (entry: number) => number): boolean =>
      given.reduce((sum, entry, at) => sum + costOf(entry) - costOf(taken[at]), 0) === 0;
    const rankInTurnOf = (other: number) => (entry: number) =>
      turnOf[scene.personOf(entry)] === turnOf[scene.personOf(other)]
        ? rankOf(scene.instance, entry)
        : 0;
    return costs.every(isSame) && given.map(rankInTurnOf).every(isSame);
  };
}

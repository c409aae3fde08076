// The strongest rival in a small event, by trying each person's sets of places in turn. It needs no HiGHS,
// and so no waiting, but gives up after a fixed amount of work.
import type { Instance, Matching } from '@popmatch/graph-core';
import { gathered, programOf, range, sceneOf } from '@popmatch/graph-core/internal/event';
import { Activity } from './activity.js';
import { seatVotes } from './seat-vote.js';

const MOST_PEOPLE = 60;
const MOST_STEPS = 300_000;

/** The strongest rival that was found, and whether none is stronger. */
export interface FoundRival {
  readonly rival: Matching;
  readonly margin: number;
  readonly isStrongest: boolean;
}

export function rivalByTrial(instance: Instance, matching: Matching): FoundRival {
  let best: FoundRival = { rival: matching, margin: 0, isStrongest: false };
  const scene = sceneOf(instance);
  if (scene.people > MOST_PEOPLE) return best;
  const program = programOf(instance);
  const [activity, held] = [
    new Activity(program, scene.pinned),
    gathered(scene.lift(matching), scene.personOf),
  ];
  let steps = 0;
  const options = range(0, scene.people).map((person) => {
    const pinned = scene.entriesOf(person).filter((entry) => activity.values[entry]);
    let sets: number[][] = [[]];
    for (const entry of scene.entriesOf(person).filter((each) => !activity.values[each]))
      if ((steps += sets.length) < MOST_STEPS)
        sets = sets.flatMap((set) =>
          set.length < instance.capacities[person] ? [set, [...set, entry]] : [set],
        );
    const scored = sets.map((set) => ({
      set,
      votes: seatVotes(scene, person, held.get(person) ?? [], [...pinned, ...set]).reduce(
        (a, b) => a - b,
      ),
    }));
    return scored.sort((a, b) => b.votes - a.votes);
  });
  const hopeFrom = range(0, scene.people + 1).map((start) =>
    options.slice(start).reduce((sum, [{ votes }]) => sum + votes, 0),
  );
  // Only a row with no negative term on a pair is sure to stay above its bound.
  const isHopeless = (row: number): boolean =>
    activity.isAbove(row) && program.rows[row].least === undefined;
  const tryFrom = (person: number, margin: number): void => {
    if (person === scene.people) {
      if (!program.rows.some((_, row) => activity.isBroken(row)))
        best = { ...best, rival: scene.drop(activity.matching()), margin };
      return;
    }
    for (const { set, votes } of options[person]) {
      if (margin + votes + hopeFrom[person + 1] <= best.margin || ++steps > MOST_STEPS) return;
      for (const entry of set) activity.set(entry, 1);
      if (!set.some((entry) => activity.rowsAround(entry).some(isHopeless)))
        tryFrom(person + 1, margin + votes);
      for (const entry of set) activity.set(entry, 0);
    }
  };
  tryFrom(0, 0);
  return { ...best, isStrongest: steps < MOST_STEPS };
}

// Places propose until their lower quotas are met, in a market where that is possible and each person
// has one seat. Compare Nasre and Nimbhorkar, "Popular Matchings with Lower Quotas".
//
// A place goes through its list once per level, and a person prefers any proposal of a higher level.
// On levels 0 and 1 a place proposes while it has an empty seat, and above them only while it is below
// its lower quota. Invariant: each person holds the best proposal that it has had.
import type { Instance } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { LevelledMatching, Side } from '@popmatch/stable';
import { Climb } from '../maximum/climb.js';
import { loadsOf } from './feasible.js';

/** By place: how many proposals it has made, counting each entry once per level. */
export type Progress = Float64Array;

/** A dominant matching is where such proposals stand when each place has got to its worst holder. */
export function progressOfDominant(
  instance: Instance,
  { matching, levels }: LevelledMatching,
  proposers: Side,
): Progress {
  const { groups, agentCount, offsets, neighbors, twin, capacities } = instance;
  const progress = new Float64Array(agentCount);
  const lengthOf = (place: number): number => offsets[place + 1] - offsets[place];
  matching.forEach((entry, pair) => {
    const place = neighbors[entry];
    const level = proposers === 1 ? levels[pair] : 1 - levels[pair];
    progress[place] = Math.max(
      progress[place],
      level * lengthOf(place) + twin[entry] - offsets[place] + 1,
    );
  });
  const loads = loadsOf(instance, matching);
  for (let place = groups[0].end; place < agentCount; place++)
    if (loads[place] < capacities[place]) progress[place] = 2 * lengthOf(place);
  return progress;
}

/**
 * Moves each place on to where it would have to get if all places sought only their lower quotas. That
 * market is one for `Climb`, which skips levels in bulk, and the true one is at most two levels above.
 */
export function* skipLevels(instance: Instance, lower: Int32Array, progress: Progress): Steps {
  const { groups, agentCount, offsets, neighbors, twin } = instance;
  const people = groups[0].end;
  const isOpen = new Uint8Array(twin.length);
  const seats = lower.slice();
  for (let entry = 0; entry < offsets[people]; entry++) {
    if (lower[neighbors[entry]] > 0)
      isOpen[entry] = isOpen[twin[entry]] = seats[neighbors[twin[entry]]] = 1;
  }
  const climb = new Climb(instance, {
    proposes: new Uint8Array(agentCount).fill(1, people),
    seats,
    isOpen,
  });
  yield* climb.run();
  for (let place = people; place < agentCount; place++) {
    if (lower[place] === 0) continue;
    let made = 0;
    for (let entry = offsets[place]; entry < offsets[place + 1]; entry++)
      made += climb.levelOf(place, entry) + 1;
    progress[place] = Math.max(progress[place], made);
  }
}

/** Goes on from `progress` until no place may propose. Gives by person its entry, or -1, and that level. */
export function topUp(
  instance: Instance,
  lower: Int32Array,
  progress: Progress,
): { heldBy: Int32Array; levelOf: Int32Array } {
  const { groups, agentCount, offsets, neighbors, twin, capacities } = instance;
  const people = groups[0].end;
  const [heldBy, levelOf] = [0, 1].map(() => new Int32Array(people).fill(-1));
  const loads = new Int32Array(agentCount);
  const waiting: number[] = [];
  const propose = (place: number, count: number): void => {
    const length = offsets[place + 1] - offsets[place];
    const level = Math.floor(count / length);
    const entry = twin[offsets[place] + count - level * length];
    const person = neighbors[twin[entry]];
    if (level < levelOf[person] || (level === levelOf[person] && entry > heldBy[person])) return;
    if (heldBy[person] >= 0) {
      loads[neighbors[heldBy[person]]]--;
      waiting.push(neighbors[heldBy[person]]);
    }
    heldBy[person] = entry;
    levelOf[person] = level;
    loads[place]++;
  };
  for (let place = people; place < agentCount; place++) {
    // Only the latest proposal by each entry still counts.
    const since = Math.max(0, progress[place] - offsets[place + 1] + offsets[place]);
    for (let count = since; count < progress[place]; count++) propose(place, count);
    waiting.push(place);
  }
  for (let place; (place = waiting.pop()) !== undefined;) {
    const twoLevels = 2 * (offsets[place + 1] - offsets[place]);
    while (loads[place] < (progress[place] < twoLevels ? capacities : lower)[place])
      propose(place, progress[place]++);
  }
  return { heldBy, levelOf };
}

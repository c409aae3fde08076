// Supervisors offer places to students, on one or two levels, in O(n + m). A supervisor goes down its
// list of pairs, and skips those whose place is full.
//
// Invariant: a place with a skipped pair is full. So when an offer is turned down, the supervisor's
// best next one is that place's first skipped pair, or else lies further down its list.
import type { Graph, Instance, Supervision } from '@popmatch/graph-core';
import { poolCapacities } from '@popmatch/graph-core/internal/model';

/**
 * Returns a function that goes on until the lists have been passed that many times. It gives, by
 * place's entry, the level of a held offer plus 1, or 0.
 */
export function supervisorsPropose(
  instance: Instance,
  { supervisorOf }: Supervision,
  lists: Graph,
): (passes: number) => Uint8Array {
  const { agentCount, offsets, neighbors, twin } = instance;
  const freeOfPlace = instance.capacities.slice();
  const freeOfPool = poolCapacities(instance);
  const [offered, skipped] = [new Int32Array(agentCount), new Int32Array(agentCount)];
  const seen = new Int32Array(freeOfPool.length);
  const held = new Uint8Array(twin.length);
  /** By student: the place's entry of the offer that it holds, or -1. */
  const holding = new Int32Array(agentCount).fill(-1);
  /** Offers that were turned down, which still count against their place and supervisor. */
  const declined: number[] = [];
  const offer = (place: number): void => {
    const length = offsets[place + 1] - offsets[place];
    const level = offered[place] < length ? 0 : 1;
    const entry = offsets[place] + offered[place]++ - level * length;
    freeOfPlace[place]--;
    freeOfPool[supervisorOf[place]]--;
    const before = holding[neighbors[entry]];
    if (before >= 0) {
      const isBetter =
        level + 1 === held[before] ? twin[entry] < twin[before] : level + 1 > held[before];
      declined.push(isBetter ? before : entry);
      if (!isBetter) return;
      held[before] = 0;
    }
    held[(holding[neighbors[entry]] = entry)] = level + 1;
  };
  const fill = (pool: number, passes: number): void => {
    const length = lists.offsets[pool + 1] - lists.offsets[pool];
    while (freeOfPool[pool] > 0 && seen[pool] < passes * length) {
      const place = neighbors[twin[lists.neighbors[lists.offsets[pool] + (seen[pool]++ % length)]]];
      if (freeOfPlace[place] > 0) offer(place);
      else skipped[place]++;
    }
  };
  return (passes) => {
    for (let pool = 0; pool < seen.length; pool++) fill(pool, passes);
    for (let entry; (entry = declined.pop()) !== undefined;) {
      const place = neighbors[twin[entry]];
      freeOfPlace[place]++;
      freeOfPool[supervisorOf[place]]++;
      if (skipped[place] === 0) fill(supervisorOf[place], passes);
      else {
        skipped[place]--;
        offer(place);
      }
    }
    return held;
  };
}

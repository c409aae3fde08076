// Proposals in a long, narrow market, such as one where everyone lists only the places nearby.
//
// There a plain climb takes quadratic time: a proposer who is left over pushes its way to a seat at
// the far end, and at every few steps all whom it has passed must rise a level. So the market is cut
// into short **stretches**, which are solved alone and then joined, a few at a time, as in a merge
// sort. Each stretch has just the seats that one maximum matching fills inside it, so nobody needs
// to travel. Each join starts from the floors that the last one reached, and only has to mend the
// seams. On a band that takes a few passes, which makes O(m log n) in all.
//
// Invariant: the proposers can fill every seat, so no floor ends up keeping a seat empty.
import type { Instance } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { Climb, type Floors, lowestFloors, type Roles } from './climb.js';
import { Rises } from './rises.js';

/** A plain climb gets this many lifts, which is enough for nearly every market. */
const PLAIN_LIFTS = 12;
/** A market is long if some shortest path has this many pairs. */
const LONG_PATH = 100;
/** The first stretches have 2 to this power agents. */
const FIRST_BITS = 6;
/** A stretch is made of 2 to this power shorter ones. */
const JOIN_BITS = 3;

/** Numbers the agents from one end of their part to the other, by breadth-first search. */
function lineUp(
  { agentCount, offsets, neighbors }: Instance,
  isOpen: Uint8Array,
): { positions: Int32Array; longest: number } {
  const positions = new Int32Array(agentCount).fill(-1);
  const [queue, depths] = [new Int32Array(agentCount), new Int32Array(agentCount)];
  const searchFrom = (root: number, start: number): number => {
    let end = start + 1;
    [queue[start], positions[root], depths[root]] = [root, start, 0];
    for (let head = start; head < end; head++) {
      const agent = queue[head];
      for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
        const other = neighbors[entry];
        if (!isOpen[entry] || positions[other] >= 0) continue;
        depths[other] = depths[agent] + 1;
        positions[other] = end;
        queue[end++] = other;
      }
    }
    return end;
  };
  let longest = 0;
  for (let agent = 0, start = 0; agent < agentCount; agent++) {
    if (positions[agent] >= 0) continue;
    // The first search only finds an end to start from.
    const end = searchFrom(agent, start);
    for (let at = start; at < end; at++) positions[queue[at]] = -1;
    start = searchFrom(queue[end - 1], start);
    longest = Math.max(longest, depths[queue[end - 1]]);
  }
  return { positions, longest };
}

/** Keeps the pairs within stretches of 2^bits agents, and the seats that the matching fills by them. */
function withinStretches(
  { agentCount, offsets, neighbors }: Instance,
  roles: Roles,
  isMatched: Uint8Array,
  positions: Int32Array,
  bits: number,
): Roles {
  const seats = new Int32Array(agentCount);
  const isOpen = new Uint8Array(neighbors.length);
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (!roles.isOpen[entry] || (positions[agent] ^ positions[neighbors[entry]]) >> bits)
        continue;
      isOpen[entry] = 1;
      seats[agent] += isMatched[entry];
    }
  }
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++)
      if (seats[agent] === 0 || seats[neighbors[entry]] === 0) isOpen[entry] = 0;
  }
  return { proposes: roles.proposes, seats, isOpen };
}

/**
 * Moves the floors to where no proposal reaches a seat that the stretches left out, since a seat
 * that stays empty may refuse nobody. Each floor goes as high as that allows, by Dijkstra's algorithm
 * from those seats. Whoever would fall below level 0 starts afresh.
 */
function aboveSpareSeats(instance: Instance, roles: Roles, filled: Roles, climb: Climb): Floors {
  const { agentCount, offsets, neighbors, twin } = instance;
  const floors = climb.floorsReached();
  const { levels, entries } = floors;
  // Spare seats are given this floor, so that every agent rises. It is taken off again at the end.
  const top = 1 + levels.reduce((most, level) => Math.max(most, level), 0);
  const isSpare = (agent: number): boolean =>
    !roles.proposes[agent] && filled.seats[agent] < roles.seats[agent];
  const rises = new Rises(agentCount);
  for (let agent = 0; agent < agentCount; agent++) {
    if (!isSpare(agent)) continue;
    [levels[agent], entries[agent]] = [top, 0];
    rises.limit(agent, 0);
  }
  for (let agent; (agent = rises.next()) >= 0;) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (!roles.isOpen[entry]) continue;
      const other = neighbors[entry];
      if (roles.proposes[agent]) {
        if (climb.isHeld[entry]) rises.limit(other, rises.height);
      } else if (!climb.isHeld[twin[entry]]) {
        const lead = levels[agent] - climb.levelOf(other, twin[entry]);
        rises.limit(other, rises.height + lead - (entry < entries[agent] ? 1 : 0));
      }
    }
  }
  rises.of.forEach((rise, agent) => {
    if (rise < Infinity) levels[agent] += rise - top - 1;
    if (levels[agent] < 0) [levels[agent], entries[agent]] = [-1, 0];
  });
  return floors;
}

/**
 * The floors of a finished climb, with those of each stretch shifted to meet its neighbours' at the
 * seam. Otherwise proposers would pour down from the higher stretch, and far into the lower one.
 */
function levelledAtSeams(instance: Instance, before: Roles, after: Roles, climb: Climb): Floors {
  const { agentCount, offsets, neighbors } = instance;
  const floors = climb.floorsReached();
  const { levels } = floors;
  for (let agent = 0; agent < agentCount; agent++)
    if (before.proposes[agent]) levels[agent] = climb.levelOf(agent, offsets[agent]);
  const isShifted = new Uint8Array(agentCount);
  /** Each seam is an agent, and then the level that it should have. */
  const seams: number[] = [];
  const stretch: number[] = [];
  const shiftStretch = (root: number, shift: number): void => {
    isShifted[root] = 1;
    for (let agent: number | undefined = root; agent !== undefined; agent = stretch.pop()) {
      levels[agent] += shift;
      for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
        const other = neighbors[entry];
        if (isShifted[other] || !after.isOpen[entry]) continue;
        if (before.isOpen[entry]) {
          isShifted[other] = 1;
          stretch.push(other);
        } else seams.push(other, levels[agent]);
      }
    }
  };
  for (let agent = 0, head = 0; agent < agentCount; agent++) {
    if (!isShifted[agent]) shiftStretch(agent, 0);
    for (; head < seams.length; head += 2)
      if (!isShifted[seams[head]]) shiftStretch(seams[head], seams[head + 1] - levels[seams[head]]);
  }
  const lowest = levels.reduce((least, level) => Math.min(least, level), 0);
  return { ...floors, levels: levels.map((level) => level - lowest) };
}

function* floorsByStretches(
  instance: Instance,
  roles: Roles,
  isMatched: Uint8Array,
  positions: Int32Array,
): Steps<Floors> {
  const within = (bits: number): Roles =>
    withinStretches(instance, roles, isMatched, positions, Math.min(bits, 31));
  let [filled, floors] = [within(FIRST_BITS), lowestFloors(instance.agentCount)];
  for (let bits = FIRST_BITS; ; bits += JOIN_BITS) {
    const climb = new Climb(instance, filled, floors);
    yield;
    yield* climb.run();
    if (2 ** bits >= instance.agentCount) return aboveSpareSeats(instance, roles, filled, climb);
    const joined = within(bits + JOIN_BITS);
    [filled, floors] = [joined, levelledAtSeams(instance, filled, joined, climb)];
  }
}

/** A finished climb. `isMatched` gives, by entry, a matching that fills every proposer's seats. */
export function* climbToEnd(instance: Instance, roles: Roles, isMatched: Uint8Array): Steps<Climb> {
  const plain = new Climb(instance, roles);
  const lifts = plain.run();
  for (let count = 0; count < PLAIN_LIFTS; count++) {
    yield;
    if (lifts.next().done) return plain;
  }
  const { positions, longest } = lineUp(instance, roles.isOpen);
  if (longest < LONG_PATH) {
    yield* lifts;
    return plain;
  }
  const floors = yield* floorsByStretches(instance, roles, isMatched, positions);
  const climb = new Climb(instance, roles, floors);
  yield* climb.run();
  return climb;
}

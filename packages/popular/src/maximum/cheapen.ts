// The cheapest of the popular maximum matchings, where the seekers have one seat each.
//
// These matchings are the stable ones of an instance with a copy of each pair on every level (Kavitha,
// "Maximum Matchings and Popularity"). That instance is too large to build, but it repeats from level
// to level, and the cost adds up over rotations. So a matching is cheapest as soon as no cheaper one
// lies within one level of it for every seeker. Each round builds that **window**, of size O(m), and
// takes its cheapest stable matching by one minimum cut. The rounds are at most as many as the levels
// between the start and the answer, plus one.
import { type Instance, ownerOf, totalWeight, type Weights } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Side } from '@popmatch/stable';
import { optimalStableSteps } from '@popmatch/stable/internal';
import type { Roles } from './climb.js';

/**
 * A matching that is stable on its levels, among the open pairs. Where seekers propose, their levels
 * start at 0. Where places do, they end at -1, the level of a seeker who is left out.
 */
interface SeekerLevels {
  /** By seeker: the entry of its pair, or -1. */
  readonly heldBy: Int32Array;
  readonly levelOf: Int32Array;
}

/** Copies of the seekers' entries, each seeker's together and from its best. */
interface Copies {
  readonly entries: Int32Array;
  readonly levels: Int32Array;
}

/** Tells whether a place takes a seeker's entry on a level, or holds it there. */
function admissions(
  { agentCount, neighbors, twin }: Instance,
  { seats }: Roles,
  { heldBy, levelOf }: SeekerLevels,
): (entry: number, level: number) => boolean {
  const free = seats.slice();
  const worstLevel = new Float64Array(agentCount).fill(Infinity);
  const worstEntry = new Int32Array(agentCount);
  const isAbove = (entry: number, level: number): boolean => {
    const place = neighbors[entry];
    return level === worstLevel[place]
      ? twin[entry] <= worstEntry[place]
      : level > worstLevel[place];
  };
  heldBy.forEach((entry, seeker) => {
    if (entry < 0) return;
    free[neighbors[entry]]--;
    if (isAbove(entry, levelOf[seeker])) return;
    worstLevel[neighbors[entry]] = levelOf[seeker];
    worstEntry[neighbors[entry]] = twin[entry];
  });
  return (entry, level) => free[neighbors[entry]] > 0 || isAbove(entry, level);
}

/** From each seeker's pair one level down to the same pair one level up. */
function copiesAround(
  instance: Instance,
  roles: Roles,
  seekers: Side,
  state: SeekerLevels,
): Copies {
  const { agentCount, offsets, sides } = instance;
  const admits = admissions(instance, roles, state);
  const [entries, levels] = [new IntList(), new IntList()];
  for (let seeker = 0; seeker < agentCount; seeker++) {
    if (sides?.[seeker] !== seekers || roles.seats[seeker] === 0) continue;
    const own = state.heldBy[seeker];
    const middle = own < 0 ? 0 : state.levelOf[seeker];
    for (let level = middle - 1; level <= middle + 1; level++) {
      if (level >= 0 !== (roles.proposes[seeker] === 1)) continue;
      const start = level < middle && own >= 0 ? own : offsets[seeker];
      for (let entry = start; entry < (level > middle ? own + 1 : offsets[seeker + 1]); entry++) {
        // A place that would refuse this copy even one level up refuses it throughout the window.
        if (!roles.isOpen[entry] || !admits(entry, level + 1)) continue;
        entries.push(entry);
        levels.push(level);
      }
    }
  }
  return { entries: entries.view(), levels: levels.view() };
}

/** The instance of the copies, and by each of its entries the copy that it stands for. */
function* windowOf(
  instance: Instance,
  { seats }: Roles,
  { entries, levels }: Copies,
): Steps<[Instance, Int32Array]> {
  const { agentCount, neighbors: others, twin: back } = instance;
  // An item is twice a copy's number, plus 1 in the list of its place.
  const { offsets, neighbors: items } = graphFromArcs(agentCount, (arc) =>
    entries.forEach((entry, copy) => {
      arc(ownerOf(instance, entry), 2 * copy);
      arc(others[entry], 2 * copy + 1);
    }),
  );
  for (let agent = 0; agent < agentCount; agent++) {
    if (agent % 1024 === 0) yield;
    if (items[offsets[agent]] % 2 !== 1) continue;
    items
      .subarray(offsets[agent], offsets[agent + 1])
      .sort(
        (a, b) => levels[b >> 1] - levels[a >> 1] || back[entries[a >> 1]] - back[entries[b >> 1]],
      );
  }
  yield;
  const positionOf = new Int32Array(items.length);
  items.forEach((item, at) => (positionOf[item] = at));
  const neighbors = items.map(
    (item) => others[item % 2 === 1 ? back[entries[item >> 1]] : entries[item >> 1]],
  );
  const twin = items.map((item) => positionOf[item ^ 1]);
  const window = {
    ...instance,
    offsets,
    neighbors,
    twin,
    capacities: seats,
    ranks: null,
    costs: null,
  };
  return [window, items.map((item) => item >> 1)];
}

function bySeeker(instance: Instance, seekers: Side, levelOfPair: Float64Array): SeekerLevels {
  const { agentCount, neighbors, twin, sides } = instance;
  const state = {
    heldBy: new Int32Array(agentCount).fill(-1),
    levelOf: new Int32Array(agentCount),
  };
  levelOfPair.forEach((level, pair) => {
    if (Number.isNaN(level)) return;
    const entry = sides?.[neighbors[pair]] === seekers ? twin[pair] : pair;
    state.heldBy[ownerOf(instance, entry)] = entry;
    state.levelOf[ownerOf(instance, entry)] = level;
  });
  return state;
}

/**
 * Changes `levelOfPair`, which is NaN but for the smaller entries of the open pairs that are matched,
 * into a matching of the least weight.
 */
export function* cheapen(
  instance: Instance,
  roles: Roles,
  seekers: Side,
  levelOfPair: Float64Array,
  weights: Pick<Weights, 'of'>,
): Steps {
  for (;;) {
    const state = bySeeker(instance, seekers, levelOfPair);
    const copies = copiesAround(instance, roles, seekers, state);
    yield;
    const [window, copyOf] = yield* windowOf(instance, roles, copies);
    yield;
    const inWindow = { of: (entry: number) => weights.of(copies.entries[copyOf[entry]]) };
    const best = (yield* optimalStableSteps(window, inWindow, seekers)) ?? [];
    const held = state.heldBy.filter((entry) => entry >= 0);
    if (totalWeight(inWindow, best) >= totalWeight(weights, held)) return;
    levelOfPair.fill(NaN);
    for (const pair of best) {
      const entry = copies.entries[copyOf[pair]];
      levelOfPair[Math.min(entry, instance.twin[entry])] = copies.levels[copyOf[pair]];
    }
    yield;
  }
}

// The vote between two allocations as a game, in which people with the same list and rules are one player.
// A lottery gives each player a chance of each option. Tree nodes are those of the layout.
import { rankOf } from '@popmatch/graph-core';
import { gathered, range } from '@popmatch/graph-core/internal/event';
import type { Layout } from '../flow/layout.js';

export interface Game {
  readonly layout: Layout;
  /** By tree node: the upper quota that the lottery and its rivals obey. */
  readonly most: Int32Array;
  /** By player: its people, as nodes of the layout. */
  readonly members: readonly (readonly number[])[];
  /** By player: its turn among the priorities. */
  readonly turns: Int32Array;
  /** A player's options are `first[player]` up to `first[player + 1]`, best first. */
  readonly first: Int32Array;
  /** By option: its arc for the player's first member, its tree node, and whether it ties with the one before. */
  readonly arc: Int32Array;
  readonly head: Int32Array;
  readonly isTied: Uint8Array;
}

export function gameOf(layout: Layout, most: Int32Array): Game {
  const { instance, root, people, agents, entry } = layout;
  const turnOf = new Int32Array(people);
  instance.claimants?.turns?.forEach((some, turn) =>
    some.forEach((person) => (turnOf[person] = turn)),
  );
  const arcsOf = (node: number): number[] => range(layout.first[node], layout.first[node + 1]);
  // The order in which someone wrote down a tie is no part of their list.
  const keyOf = (node: number): string => {
    let tier = 0;
    const options = arcsOf(node).map((arc) => {
      tier += 1 - layout.isTied[arc];
      return [tier, layout.head[arc], entry[arc] < 0 ? 0 : rankOf(instance, entry[arc])].join();
    });
    return [turnOf[agents[node - root - 1]], ...options.sort()].join(' ');
  };
  const members = [...gathered(range(root + 1, root + 1 + people), keyOf).values()];
  const lists = members.map(([node]) => arcsOf(node));
  const [first, arc] = [new Int32Array(members.length + 1), Int32Array.from(lists.flat())];
  lists.forEach(({ length }, player) => (first[player + 1] = first[player] + length));
  return {
    ...{ layout, most, members, first, arc },
    turns: Int32Array.from(members, ([node]) => turnOf[agents[node - root - 1]]),
    head: arc.map((own) => layout.head[own]),
    isTied: Uint8Array.from(arc, (own) => layout.isTied[own]),
  };
}

/**
 * Writes, for each option from `start` to `stop`, its player's expected vote for it: the chance of
 * something worse, less that of something better. The chances add up to `whole`.
 */
export function writeVotes(
  isTied: Uint8Array,
  [start, stop]: readonly [number, number],
  chances: Float64Array,
  whole: number,
  votes: Float64Array,
): void {
  for (let from = start, better = 0; from < stop;) {
    let [to, equal] = [from + 1, chances[from]];
    while (to < stop && isTied[to]) equal += chances[to++];
    while (from < to) votes[from++] = whole - 2 * better - equal;
    better += equal;
  }
}

/** By option: how far its vote, less its price, falls short of its player's best. A popular lottery uses only those at 0. */
export function shortfallsOf(
  { first, head, isTied }: Game,
  chances: Float64Array,
  prices: Float64Array,
): Float64Array {
  const values = new Float64Array(head.length);
  for (let player = 0; player < first.length - 1; player++) {
    const [start, stop] = [first[player], first[player + 1]];
    writeVotes(isTied, [start, stop], chances, 1, values);
    let best = -Infinity;
    for (let at = start; at < stop; at++) best = Math.max(best, (values[at] -= prices[head[at]]));
    for (let at = start; at < stop; at++) values[at] = best - values[at];
  }
  return values;
}

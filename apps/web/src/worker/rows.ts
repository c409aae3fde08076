// An allocation as the page lists it.
import {
  type Instance,
  type Matching,
  NameIndex,
  type Preferences,
  rankOf,
  type Roster,
} from '@popmatch/graph-core';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import { isListedRank, seatingOf, withPins } from '@popmatch/graph-core/internal/model';
import type { Move, Pair } from 'popmatch';
import { movesOf, originOf, previousOf } from 'popmatch/internal';
import type { Allocation, Row } from '../protocol.js';

/** By group, a row for each agent. */
export function rowsOf(solved: Instance, matching: Matching): Row[][] {
  const { instance, lift } = withPins(solved);
  const { neighbors, capacities, nameOf } = instance;
  const { offsets, entries } = seatingOf(instance, lift(matching));
  const labelOf = forPeople(instance).nameOf;
  // Pins have lowered the instance's own minimums.
  const stated = originOf(solved)?.preferences;
  const index = stated?.lowerQuotas && new NameIndex(stated);
  return instance.groups.map(({ name: group, start, end }, side) =>
    Array.from({ length: end - start }, (_, at): Row => {
      const agent = start + at;
      const held = entries.subarray(offsets[agent], offsets[agent + 1]);
      const partners = Array.from(held, (entry) => neighbors[entry]).sort((a, b) => a - b);
      const rank = held.length > 0 ? rankOf(instance, held[0], agent) : 0;
      return {
        group,
        name: nameOf(agent),
        label: labelOf(agent),
        partners: partners.map((partner) => nameOf(partner)),
        partnerLabels: partners.map((partner) => labelOf(partner)),
        rank: isListedRank(instance, agent, rank) ? rank : 0,
        seats: capacities[agent],
        minimum: index ? (stated.lowerQuotas?.[index.find(nameOf(agent), side)] ?? 0) : 0,
      };
    }),
  );
}

function isFirstChoice(
  { offsets, choices, tied }: Preferences,
  agent: number,
  partner: number,
): boolean {
  for (
    let at = offsets[agent];
    at < offsets[agent + 1] && (at === offsets[agent] || tied?.[at]);
    at++
  )
    if (choices[at] === partner) return true;
  return false;
}

export function changeOf(
  instance: Instance,
  matching: Matching,
  before: readonly Pair[],
  lists: Preferences,
): Allocation['change'] {
  const [index, last] = [new NameIndex(lists), lists.groups.length - 1];
  const shown: Roster = forPeople(lists);
  const labelIn = (side: number) => (name: string) =>
    index.find(name, side) < 0 ? name : shown.nameOf(index.find(name, side));
  const labelled = ({ agent, from, to }: Move): Move => ({
    agent: labelIn(0)(agent),
    from: from.map(labelIn(last)),
    to: to.map(labelIn(last)),
  });

  const { moved, newlyPlaced, gone } = movesOf(instance, matching, previousOf(instance, before));
  const seats = before.flatMap(([a, b]) =>
    last === 0
      ? [
          [a, b],
          [b, a],
        ]
      : [[a, b]],
  );
  return {
    moves: { moved: moved.map(labelled), newlyPlaced: newlyPlaced.map(labelled), gone },
    placedBefore: new Set(seats.map(([name]) => name)).size,
    firstsBefore: seats.filter(([a, b]) =>
      isFirstChoice(lists, index.find(a, 0), index.find(b, last)),
    ).length,
  };
}

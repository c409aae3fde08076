// Instances in which supervisors rank and vote for their places. A supervisor ranks a pair by its
// student, and one student's pairs as that student does. Each place is given its supervisor's list of
// its applicants, so that pairs have two entries as in any instance.
import { InputError, quote } from '../errors.js';
import { type Graph, graphFromArcs } from '../graph/graph.js';
import type { Instance, Supervision, TieBreak } from './instance.js';
import { turnsOf } from './lottery.js';
import { oneSidedRanks, requireOneSeatEach } from './places.js';
import type { Pool, Preferences } from './preferences.js';
import type { Quotas } from './quotas.js';
import { type StrictLists, strictLists, tieError } from './strict-lists.js';

/** Whether supervisors vote. Where places say whom they accept, only the first group does. */
export function hasSupervisors({ places, pools }: Preferences): boolean {
  const ranking = pools?.find(({ list }) => list);
  if (!ranking || places) return ranking !== undefined && places === 'accept-all';
  throw new InputError(
    'INVALID_INSTANCE',
    `The pool ${quote(ranking.name)} has a list, but the second group has lists of its own.`,
    'Keep either the lists of the places or those of their supervisors.',
    ranking.place,
  );
}

function supervisorsOf(preferences: Preferences, { pools }: Quotas): Int32Array {
  const { agentCount, groups, offsets, choices, nameOf, placeOf } = preferences;
  const supervisorOf = new Int32Array(agentCount).fill(-1);
  pools.forEach(({ name, members, list, place }, pool) => {
    for (const member of list ? members : []) {
      if (supervisorOf[member] >= 0) {
        const problem = `${quote(nameOf(member))} has two supervisors who rank, ${quote(pools[supervisorOf[member]].name)} and ${quote(name)}.`;
        throw new InputError('INVALID_INSTANCE', problem, 'Give each place one.', place);
      }
      supervisorOf[member] = pool;
    }
  });
  const orphan = choices
    .subarray(0, offsets[groups[0].end])
    .find((place) => supervisorOf[place] < 0 && preferences.capacities?.[place] !== 0);
  if (orphan === undefined) return supervisorOf;
  throw new InputError(
    'INVALID_INSTANCE',
    `${quote(nameOf(orphan))} has applicants but no supervisor who ranks them, while other places have one.`,
    'Put it in a pool that has a list, or remove the lists of all pools.',
    placeOf?.(orphan),
  );
}

/** The pairs that supervisors accept, pool by pool and in each from the best, in parallel arrays. */
interface Accepted {
  readonly persons: Int32Array;
  readonly places: Int32Array;
  /** The rank that the supervisor gave the person. */
  readonly ranks: Int32Array;
}

/** The lottery's `turns`, if there are any, order the supervisors' ties. A repeated choice counts once. */
function acceptedPairs(
  preferences: Preferences,
  pools: readonly Pool[],
  supervisorOf: Int32Array,
  turns: Int32Array | null,
): Accepted {
  const { agentCount, groups, offsets, choices } = preferences;
  const people = groups[0].end;
  // Each pool's applications, as a person and a place in turn.
  const { offsets: starts, neighbors: applied } = graphFromArcs(pools.length, (arc) => {
    const lastApplicant = new Int32Array(agentCount).fill(-1);
    for (let person = 0; person < people; person++) {
      for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
        const place = choices[entry];
        if (supervisorOf[place] < 0 || lastApplicant[place] === person) continue;
        arc(supervisorOf[place], (lastApplicant[place] = person));
        arc(supervisorOf[place], place);
      }
    }
  });
  const [persons, places, ranks] = [0, 1, 2].map(() => new Int32Array(applied.length / 2));
  // By person: where its applications to the current pool begin. An earlier pool's lie before.
  const firstAt = new Int32Array(people).fill(-1);
  let count = 0;
  pools.forEach(({ list = [] }, pool) => {
    const [start, end] = [starts[pool], starts[pool + 1]];
    for (let at = end - 2; at >= start; at -= 2) firstAt[applied[at]] = at;
    for (let rank = 1; rank <= list.length; rank++) {
      const tier = list[rank - 1];
      for (const person of turns && tier.length > 1
        ? tier.toSorted((a, b) => turns[a] - turns[b])
        : tier) {
        for (let at = firstAt[person]; at >= start && at < end && applied[at] === person; at += 2) {
          persons[count] = person;
          places[count] = applied[at + 1];
          ranks[count++] = rank;
        }
        firstAt[person] = -1;
      }
    }
  });
  return { persons, places: places.subarray(0, count), ranks };
}

/** `byPlace` holds, for each place, the numbers of its accepted pairs. */
function withListsOfPlaces(
  preferences: Preferences,
  { persons }: Accepted,
  byPlace: Graph,
): Preferences {
  const people = preferences.groups[0].end;
  const ownEnd = preferences.offsets[people];
  const offsets = preferences.offsets.map((offset, agent) =>
    agent < people ? offset : ownEnd + byPlace.offsets[agent],
  );
  const choices = new Int32Array(ownEnd + byPlace.neighbors.length);
  choices.set(preferences.choices.subarray(0, ownEnd));
  for (let at = ownEnd; at < choices.length; at++)
    choices[at] = persons[byPlace.neighbors[at - ownEnd]];
  const tied = preferences.tied && new Uint8Array(choices.length);
  tied?.set(preferences.tied?.subarray(0, ownEnd) ?? []);
  return { ...preferences, offsets, choices, tied };
}

/** By accepted pair: its person's entry in the built lists, or -1 if a rule has dropped it. */
function entriesOfPairs(
  { offsets, twin, ranks }: StrictLists,
  byPlace: Graph,
  people: number,
): Int32Array {
  const entries = new Int32Array(byPlace.neighbors.length).fill(-1);
  for (let place = people; place < offsets.length - 1; place++) {
    for (let entry = offsets[place]; entry < offsets[place + 1]; entry++) {
      // A place's list has no ties, so a rank is still a position among its accepted pairs.
      const position = ranks ? ranks[entry] - 1 : entry - offsets[place];
      entries[byPlace.neighbors[byPlace.offsets[place] + position]] = twin[entry];
    }
  }
  return entries;
}

/** As `strictLists`, for preferences in which supervisors vote. A place's ranks are its supervisor's. */
export function supervisedLists(
  preferences: Preferences,
  quotas: Quotas,
  ties: TieBreak | undefined,
  warnings: string[],
): StrictLists & Pick<Instance, 'supervision'> {
  requireOneSeatEach(preferences, 'with supervisors');
  const people = preferences.groups[0].end;
  const supervisorOf = supervisorsOf(preferences, quotas);
  const accepted = acceptedPairs(
    preferences,
    quotas.pools,
    supervisorOf,
    turnsOf(preferences, ties),
  );
  const { persons, places } = accepted;
  const byPlace = graphFromArcs(preferences.agentCount, (arc) => {
    for (let pair = 0; pair < places.length; pair++) arc(places[pair], pair);
  });
  const lists = strictLists(withListsOfPlaces(preferences, accepted, byPlace), ties, warnings);
  const entries = entriesOfPairs(lists, byPlace, people);
  const ranks = oneSidedRanks(lists.offsets, lists.ranks, people);
  const precedence = new Int32Array(ranks.length);
  let { tieBreak } = lists;
  for (let start = 0, end = 0, last = -1; start < places.length; start = end) {
    const pool = supervisorOf[places[start]];
    while (
      end < places.length &&
      persons[end] === persons[start] &&
      supervisorOf[places[end]] === pool
    )
      end++;
    // One person's pairs follow its own list, which a lottery may have reordered.
    if (end - start > 1) entries.subarray(start, end).sort();
    if (entries[end - 1] < 0) continue;
    if (
      last >= 0 &&
      supervisorOf[places[last]] === pool &&
      accepted.ranks[last] === accepted.ranks[start]
    ) {
      const { name, place } = quotas.pools[pool];
      if (!ties)
        throw tieError(
          name,
          [last, start].map((pair) => preferences.nameOf(persons[pair])),
          place,
        );
      tieBreak = ties;
    }
    last = start;
    for (let pair = start; pair < end; pair++)
      if (entries[pair] >= 0) precedence[entries[pair]] = pair;
  }
  for (let entry = lists.offsets[people]; entry < ranks.length; entry++)
    ranks[entry] = accepted.ranks[(precedence[entry] = precedence[lists.twin[entry]])];
  return { ...lists, ranks, tieBreak, supervision: { supervisorOf, precedence } };
}

/** By pool: the places' entries that its supervisor ranks, from the best. */
export function supervisorsLists(
  { agentCount, groups, offsets, quotas }: Instance,
  { supervisorOf, precedence }: Supervision,
): Graph {
  let most = 0;
  for (let entry = 0; entry < precedence.length; entry++) most = Math.max(most, precedence[entry]);
  const [entries, pools] = [0, 1].map(() => new Int32Array(most + 1).fill(-1));
  for (let place = groups[0].end; place < agentCount; place++) {
    for (let entry = offsets[place]; entry < offsets[place + 1]; entry++) {
      entries[precedence[entry]] = entry;
      pools[precedence[entry]] = supervisorOf[place];
    }
  }
  return graphFromArcs(quotas?.pools.length ?? 0, (arc) => {
    for (let at = 0; at <= most; at++) if (entries[at] >= 0) arc(pools[at], entries[at]);
  });
}

/** By pool: the most that it may take. */
export function poolCapacities({ quotas }: Instance): number[] {
  return quotas?.pools.map(({ capacity }) => capacity ?? Infinity) ?? [];
}

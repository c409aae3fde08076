// Instances in which supervisors rank and vote for their places. A supervisor ranks a pair by its
// student, and one student's pairs as that student does. Each place is given its supervisor's list of
// its applicants, so that pairs have two entries as in any instance.
import { InputError, quote } from '../errors.js';
import { type Graph, graphFromArcs } from '../graph/graph.js';
import { permutation, seededRandom } from '../random.js';
import type { Instance, Supervision, TieBreak } from './instance.js';
import { oneSidedRanks, requireOneSeatEach } from './places.js';
import type { Pool, Preferences } from './preferences.js';
import type { Quotas } from './quotas.js';
import { lotterySeed, type StrictLists, strictLists, tieError } from './strict-lists.js';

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

/** The people's lists, and how to read the supervisors'. */
interface Applications {
  readonly people: number;
  readonly offsets: Int32Array;
  readonly choices: Int32Array;
  readonly pools: readonly Pool[];
  readonly supervisorOf: Int32Array;
  /** By agent: its ticket, if a lottery orders the ties. */
  readonly tickets?: Int32Array;
}

/** Reports the people's entries that supervisors accept: pool by pool, and in each from the best. */
function eachInOrder(
  { people, offsets, choices, pools, supervisorOf, tickets }: Applications,
  visit: (entry: number, person: number, pool: number, rank: number) => void,
): void {
  const personOf = new Int32Array(offsets[people]);
  for (let person = 0; person < people; person++)
    personOf.fill(person, offsets[person], offsets[person + 1]);
  const { offsets: starts, neighbors: entries } = graphFromArcs(pools.length, (arc) => {
    for (let entry = 0; entry < personOf.length; entry++)
      if (supervisorOf[choices[entry]] >= 0) arc(supervisorOf[choices[entry]], entry);
  });
  // By person: where its entries begin among those of the current pool. An earlier pool's lie before.
  const firstAt = new Int32Array(people).fill(-1);
  pools.forEach(({ list = [] }, pool) => {
    for (let at = starts[pool + 1] - 1; at >= starts[pool]; at--)
      firstAt[personOf[entries[at]]] = at;
    list.forEach((tier, index) => {
      const ordered =
        tickets && tier.length > 1 ? tier.toSorted((a, b) => tickets[a] - tickets[b]) : tier;
      for (const person of ordered) {
        if (firstAt[person] < starts[pool]) continue;
        for (
          let at = firstAt[person];
          at < starts[pool + 1] && personOf[entries[at]] === person;
          at++
        )
          visit(entries[at], person, pool, index + 1);
        firstAt[person] = -1;
      }
    });
  });
}

function withListsOfPlaces(preferences: Preferences, applications: Applications): Preferences {
  const { agentCount, choices: stated, tied: statedTied } = preferences;
  const { people } = applications;
  const ownEnd = preferences.offsets[people];
  const [places, persons] = [new Int32Array(ownEnd), new Int32Array(ownEnd)];
  const lastApplicant = new Int32Array(agentCount).fill(-1);
  const offsets = preferences.offsets.slice().fill(0, people + 1);
  let count = 0;
  eachInOrder(applications, (entry, person) => {
    if (lastApplicant[stated[entry]] === person) return;
    persons[count] = lastApplicant[stated[entry]] = person;
    offsets[(places[count++] = stated[entry]) + 1]++;
  });
  for (let place = people; place < agentCount; place++) offsets[place + 1] += offsets[place];
  const choices = new Int32Array(ownEnd + count);
  choices.set(stated.subarray(0, ownEnd));
  const next = offsets.slice();
  for (let at = 0; at < count; at++) choices[next[places[at]]++] = persons[at];
  const tied = statedTied && new Uint8Array(choices.length);
  tied?.set(statedTied?.subarray(0, ownEnd) ?? []);
  return { ...preferences, offsets, choices, tied };
}

function applicationsOf(preferences: Preferences, quotas: Quotas, seed?: number): Applications {
  const { agentCount, groups, offsets, choices } = preferences;
  const tickets = seed === undefined ? undefined : permutation(agentCount, seededRandom(seed));
  const supervisorOf = supervisorsOf(preferences, quotas);
  return { people: groups[0].end, offsets, choices, pools: quotas.pools, supervisorOf, tickets };
}

/** As `strictLists`, for preferences in which supervisors vote. A place's ranks are its supervisor's. */
export function supervisedLists(
  preferences: Preferences,
  quotas: Quotas,
  ties: TieBreak | undefined,
  warnings: string[],
): StrictLists & Pick<Instance, 'supervision'> {
  requireOneSeatEach(preferences, 'with supervisors');
  const stated = applicationsOf(preferences, quotas, ties && lotterySeed(ties));
  const lists = strictLists(withListsOfPlaces(preferences, stated), ties, warnings);
  const { offsets, neighbors, twin } = lists;
  const ranks = oneSidedRanks(offsets, lists.ranks, stated.people);
  const precedence = new Int32Array(twin.length);
  let { tieBreak } = lists;
  let [count, lastPerson, lastPool, lastRank] = [0, -1, -1, 0];
  eachInOrder({ ...stated, offsets, choices: neighbors }, (entry, person, pool, rank) => {
    if (pool === lastPool && rank === lastRank && person !== lastPerson) {
      const { name, place } = quotas.pools[pool];
      if (!ties) throw tieError(name, [lastPerson, person].map(preferences.nameOf), place);
      tieBreak = ties;
    }
    precedence[entry] = precedence[twin[entry]] = count++;
    ranks[twin[entry]] = lastRank = rank;
    lastPerson = person;
    lastPool = pool;
  });
  return {
    ...lists,
    ranks,
    tieBreak,
    supervision: { supervisorOf: stated.supervisorOf, precedence },
  };
}

/** By pool: the places' entries that its supervisor ranks, from the best. */
export function supervisorsLists(
  { groups, offsets, neighbors, twin, quotas }: Instance,
  { supervisorOf, precedence }: Supervision,
): Graph {
  const inOrder = new Int32Array(1 + precedence.reduce((most, at) => Math.max(most, at), 0)).fill(
    -1,
  );
  for (let entry = offsets[groups[0].end]; entry < twin.length; entry++)
    inOrder[precedence[entry]] = entry;
  return graphFromArcs(quotas?.pools.length ?? 0, (arc) => {
    for (const entry of inOrder) if (entry >= 0) arc(supervisorOf[neighbors[twin[entry]]], entry);
  });
}

/** By pool: the most that it may take. */
export function poolCapacities({ quotas }: Instance): number[] {
  return quotas?.pools.map(({ capacity }) => capacity ?? Infinity) ?? [];
}

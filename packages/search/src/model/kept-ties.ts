// The popular or stable matchings of a market with one seat each, where the indifferent abstain.
// Rotations do not describe them, and even whether a popular one exists is NP-hard (Biró, Irving and
// Manlove, "Popular Matchings in the Marriage and Roommates Problems").
//
// So the formula states the witness directly, in O(m) clauses. Each pair has a variable, and each agent
// an alpha of -1, 0 or +1, which is the opposite of its partner's, or 0 if it has none. As in
// `demands.ts`, the demands at the two ends of a pair add up to 0 at most. A vote may now be 0 too.
import type { Instance } from '@popmatch/graph-core';
import { indicesWhere, type Steps, tiersOf } from '@popmatch/graph-core/internal';
import { Cnf, FALSE, holds, requireRoom } from '../cnf.js';
import type { Model, SearchKind } from './model.js';

/** By entry: literals for its owner's vote on the pair. */
interface Votes {
  /** Its partner is worse, or it has none. */
  readonly wants: Int32Array;
  /** Its partner is no better. */
  readonly accepts: Int32Array;
}

/** Allows an agent one partner at most, fills in its votes, and returns the literal of "it has none". */
function addList(
  cnf: Cnf,
  instance: Instance,
  agent: number,
  matched: Int32Array,
  votes: Votes,
): number {
  const tierOf = tiersOf(instance);
  const end = instance.offsets[agent + 1];
  let isTaken = FALSE;
  for (let start = instance.offsets[agent], entry = start; start < end; start = entry) {
    const hasBetter = isTaken;
    for (; entry < end && tierOf(entry) === tierOf(start); entry++) {
      cnf.add(-isTaken, -matched[entry]);
      isTaken = cnf.freshOr(isTaken, matched[entry]);
    }
    votes.accepts.fill(-hasBetter, start, entry);
    votes.wants.fill(-isTaken, start, entry);
  }
  return -isTaken;
}

function* addWitness(
  cnf: Cnf,
  instance: Instance,
  matched: Int32Array,
  votes: Votes,
  alone: Int32Array,
): Steps {
  const { agentCount, offsets, neighbors, twin } = instance;
  const [isPlus, isMinus] = [0, 1].map(() => alone.map(() => cnf.variable()));
  /** The literals of a demand of at least -1, 0, 1 and 2. */
  const demands = (agent: number, entry: number): number[] => {
    const [wants, accepts] = [votes.wants[entry], votes.accepts[entry]];
    const [plus, minus] = [isPlus[agent], isMinus[agent]];
    return [
      cnf.or(accepts, -plus),
      cnf.or(cnf.or(wants, minus), cnf.and(accepts, -plus)),
      cnf.or(cnf.and(wants, -plus), cnf.and(accepts, minus)),
      cnf.and(wants, minus),
    ];
  };
  for (let agent = 0; agent < agentCount; agent++) {
    cnf.add(-isPlus[agent], -isMinus[agent]);
    for (const sign of [isPlus, isMinus]) cnf.add(-alone[agent], -sign[agent]);
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      const other = neighbors[entry];
      cnf.add(-matched[entry], -isPlus[agent], isMinus[other]);
      cnf.add(-matched[entry], -isMinus[agent], isPlus[other]);
      if (other < agent) continue;
      const theirs = demands(other, twin[entry]);
      demands(agent, entry).forEach((own, at) => cnf.add(-own, -theirs[3 - at]));
    }
    yield;
  }
}

export function* keptTiesModel(instance: Instance, kind: SearchKind): Steps<Model> {
  const { agentCount, twin, constraints } = instance;
  requireRoom(twin.length);
  const cnf = new Cnf();
  const pairs = indicesWhere(twin.length, (entry) => entry < twin[entry]);
  const matched = new Int32Array(twin.length);
  for (const pair of pairs) matched[pair] = matched[twin[pair]] = cnf.variable();
  const votes = { wants: matched.slice(), accepts: matched.slice() };
  const alone = new Int32Array(agentCount);
  for (let agent = 0; agent < agentCount; agent++) {
    alone[agent] = addList(cnf, instance, agent, matched, votes);
    yield;
  }
  // No pair blocks a stable matching, and a popular one has a witness.
  if (kind === 'stable')
    for (const pair of pairs) cnf.add(-votes.wants[pair], -votes.wants[twin[pair]]);
  else yield* addWitness(cnf, instance, matched, votes, alone);
  for (const pair of constraints.forcedPairs) cnf.add(matched[pair]);
  for (const pair of constraints.forbiddenPairs) cnf.add(-matched[pair]);
  return {
    cnf,
    pairs,
    states: [],
    matched: (entry) => matched[entry],
    wants: (entry) => votes.wants[entry],
    alone: (agent) => alone[agent],
    eachTerm: (pair, term) => term(matched[pair], 1),
    decode: (values) => pairs.filter((pair) => holds(values, matched[pair])),
    deferred: [],
    doubts: [],
  };
}

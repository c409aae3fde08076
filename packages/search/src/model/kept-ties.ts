// The popular or stable matchings of a market with one seat each, where the indifferent abstain.
// Rotations do not describe them, and even whether a popular one exists is NP-hard (Biró, Irving and
// Manlove, "Popular Matchings in the Marriage and Roommates Problems").
//
// So the formula states the witness directly, in O(m) clauses. Each agent has an alpha of 0, +1 or -1,
// which is the opposite of its partner's, or 0 if it has none. Each alpha has its own variables for
// the pairs, and its own ladder of "my partner is worse than this". As in `demands.ts`, the demands at
// the two ends of a pair add up to 0 at most, but a vote may now be 0 too.
import type { Instance } from '@popmatch/graph-core';
import { indicesWhere } from '@popmatch/graph-core/internal/arrays';
import { tiersOf } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { Cnf, FALSE, holds, requireRoom } from '../cnf.js';
import { Ladder } from './ladder.js';
import type { Model, SearchKind } from './model.js';

/** An agent's vote on a pair, by entry. Each literal implies that the agent has this ladder's alpha. */
interface Votes {
  readonly ladder: Ladder;
  /** Its partner is worse, or it has none. */
  readonly wants: Int32Array;
  /** Its partner is no better. */
  readonly accepts: Int32Array;
}

function votesOf(instance: Instance, ladder: Ladder): Votes {
  const { agentCount, offsets } = instance;
  const tierOf = tiersOf(instance);
  const [wants, accepts] = [ladder.worse.slice(), ladder.worse.slice()];
  for (let agent = 0; agent < agentCount; agent++) {
    for (let start = offsets[agent], end = start; start < offsets[agent + 1]; start = end) {
      while (end < offsets[agent + 1] && tierOf(end) === tierOf(start)) end++;
      wants.fill(ladder.worse[end - 1], start, end);
      accepts.fill(
        start === offsets[agent] ? ladder.has[agent] : ladder.worse[start - 1],
        start,
        end,
      );
    }
  }
  return { ladder, wants, accepts };
}

/** Rules out a demand of 2 against one of -1 or more, and a demand of 1 against one of 0 or more. */
function* coverPairs(cnf: Cnf, { neighbors, twin }: Instance, [zero, plus, minus]: Votes[]): Steps {
  for (let entry = 0; entry < twin.length; entry++) {
    const back = twin[entry];
    const [isZero, isMinus] = [zero, minus].map(({ ladder }) => ladder.has[neighbors[entry]]);
    for (const theirs of [plus.accepts[back], isZero, isMinus])
      cnf.add(-minus.wants[entry], -theirs);
    for (const own of [zero.wants[entry], minus.accepts[entry]]) {
      for (const theirs of [plus.wants[back], zero.accepts[back], isMinus]) cnf.add(-own, -theirs);
    }
    if (entry % 1024 === 0) yield;
  }
}

export function* keptTiesModel(instance: Instance, kind: SearchKind): Steps<Model> {
  const { agentCount, twin, constraints } = instance;
  requireRoom(twin.length);
  const cnf = new Cnf();
  const pairs = indicesWhere(twin.length, (entry) => entry < twin[entry]);
  const ladders = [0, 1, 2].map(() => new Ladder(cnf, instance));
  const [zero, plus, minus] = ladders;
  for (const pair of pairs) {
    zero.matched[pair] = zero.matched[twin[pair]] = cnf.variable();
    if (kind === 'stable') continue;
    plus.matched[pair] = minus.matched[twin[pair]] = cnf.variable();
    minus.matched[pair] = plus.matched[twin[pair]] = cnf.variable();
  }
  const alone = new Int32Array(agentCount).map(() => cnf.variable());
  for (let agent = 0; agent < agentCount; agent++) {
    for (const ladder of ladders) ladder.climb(agent, ladder === zero ? alone[agent] : FALSE);
    const alphas = ladders.map(({ has }) => has[agent]);
    cnf.addAny(alphas);
    alphas.forEach((alpha, at) => cnf.add(-alpha, -alphas[(at + 1) % 3]));
    yield;
  }
  const votes = ladders.map((ladder) => votesOf(instance, ladder));
  // No pair blocks a stable matching, and a popular one has a witness.
  if (kind === 'stable')
    for (const pair of pairs) cnf.add(-votes[0].wants[pair], -votes[0].wants[twin[pair]]);
  else yield* coverPairs(cnf, instance, votes);
  const anyOf = (literals: number[]): number => literals.reduce((a, b) => cnf.or(a, b));
  const matched = (entry: number): number => anyOf(ladders.map((ladder) => ladder.matched[entry]));
  for (const pair of constraints.forcedPairs) cnf.add(matched(pair));
  for (const pair of constraints.forbiddenPairs) cnf.add(-matched(pair));
  return {
    cnf,
    pairs,
    states: [],
    matched,
    wants: (entry) => anyOf(votes.map(({ wants }) => wants[entry])),
    alone: (agent) => alone[agent],
    eachTerm: (pair, term) => term(matched(pair), 1),
    decode: (values) =>
      pairs.filter((pair) => ladders.some((ladder) => holds(values, ladder.matched[pair]))),
    deferred: [],
    doubts: [],
  };
}

import { type Instance, type Matching, namedPairs } from '@popmatch/graph-core';
import { closedIn } from '@popmatch/graph-core/internal/event';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import type { Answer } from '../answer.js';
import { KIND_SPECS } from '../kinds/index.js';
import { writeProof } from '../proof/parts/index.js';
import { marginIn, statedMarginIn } from '../proof/proof.js';
import { subjectOf } from '../proof/verify-answer.js';
import { electorateOf } from '../vote/electorate.js';
import { provedOf, unprovedOf } from '../words/claims.js';
import { pairFields, worstOffIn } from './event.js';
import { leftAndRight, profileOf, rankCountsOf, unmatchedOf, valueOf } from './figures.js';
import { pairsOf } from './names.js';
import { describeConstraints, describeReading } from './reading.js';
import type { Result, SolveResult } from './result.js';

export function describeMatching(
  instance: Instance,
  matching: Matching,
): Required<Pick<Result, 'pairs' | 'unmatched' | 'cost'>> &
  Pick<Result, 'periods' | 'closed' | 'worstOff'> {
  const [closed, worstOff] = [closedIn(instance, matching), worstOffIn(instance, matching)];
  return {
    ...pairFields(instance, matching),
    ...(closed && { closed }),
    ...(worstOff && { worstOff }),
    unmatched: unmatchedOf(instance, matching),
    cost: valueOf(instance, 'cost', matching),
  };
}

export function describeObjective(instance: Instance, answer: Answer): Result['objective'] {
  const { objective, isMarginMinimized, matching, proof } = answer;
  if (isMarginMinimized)
    return { measure: 'margin', sense: 'minimize', ...(matching && { value: marginIn(proof) }) };
  const value = objective && matching && { value: valueOf(instance, objective.measure, matching) };
  return objective && { ...objective, ...value };
}

export function describeLeastRank(instance: Instance, answer: Answer): Result['leastRank'] {
  const { matching, leastRank } = answer;
  if (!matching || !leastRank) return answer.leastRankProfile;
  const { forRival, margin } = electorateOf(instance).elect(instance, matching, leastRank);
  const votesFor = forRival.reduce((sum, votes) => sum + votes, 0);
  return { ...profileOf(instance, leastRank), votesFor, votesAgainst: votesFor - margin };
}

/** Gives an answer its names. The result is plain JSON. */
export function toResult(instance: Instance, answer: Answer): SolveResult {
  requireInstance(instance);
  const { status, kind, method, matching, proof, moves, fewestMoves: fewest, tiePairs } = answer;
  const { shows } = KIND_SPECS[kind];
  const shown = <Value>(
    is: boolean | undefined,
    of: (pairs: Matching) => Value,
  ): Value | undefined => (is && matching ? of(matching) : undefined);
  const result: Result = {
    version: 1,
    status,
    kind,
    method,
    ...(matching && describeMatching(instance, matching)),
    rankCounts: shown(instance.oneSided || shows.includes('ranks'), (pairs) =>
      rankCountsOf(instance, pairs),
    ),
    objective: describeObjective(instance, answer),
    optimal: answer.optimal,
    bound: answer.bound,
    margin: shown(instance.oneSided || shows.includes('margin'), () => statedMarginIn(proof)),
    noPopular: shown(answer.noPopular, () => true as const),
    leastRank: describeLeastRank(instance, answer),
    withoutRules: answer.withoutRules,
    moves: moves && { ...moves, ...(fewest !== undefined && { fewest }) },
    held: answer.held && namedPairs(instance, answer.held),
    ...writeProof(subjectOf(instance, answer)),
    partition: shown(shows.includes('partition'), (pairs) => leftAndRight(instance, pairs, proof)),
    tiePairs: tiePairs && pairsOf(instance, tiePairs),
    proofStopped: answer.proofStopped,
    reason: answer.reason,
    stopped: answer.stopped,
    message: answer.message,
    proved: provedOf(instance, answer),
    unproved: unprovedOf(instance, answer),
    even: answer.even,
    seed: answer.seed,
    draw: answer.draw,
    ...describeConstraints(instance),
    ...describeReading(instance),
  };
  const fields = Object.entries(result).filter(([, value]) => value !== undefined);
  return Object.fromEntries(fields) as unknown as SolveResult;
}

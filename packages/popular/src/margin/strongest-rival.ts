import { holdElection, type Instance, type Matching, ownerOf } from '@popmatch/graph-core';
import { hasUnitCapacities, requireFeatures } from '@popmatch/graph-core/internal/model';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import { PLAIN_MARKET } from '@popmatch/stable/internal';
import { requireFeasible } from '../quotas/feasible.js';
import { componentsOfLinks, merged, mixByComponent } from '../pair-sets.js';
import type { BoundedRival, MarginBound } from './bound.js';
import { rivalForManySeats } from './many-seats.js';
import { rivalForSingleSeats } from './single-seats.js';

/** How badly a matching can lose a vote. */
export interface StrongestRival {
  /** Votes for the rival minus votes against it. It is 0 exactly when the matching is popular. */
  readonly margin: number;
  /** Each connected set of its changes wins votes, so for a popular matching it changes nothing. */
  readonly rival: Matching;
  /** The proof that no rival does better. */
  readonly bound: MarginBound;
}

/**
 * The greatest margin by which any rival beats a matching, with capacities, ties that are kept and
 * lower quotas. Without lower quotas it takes a fixed number of maximum matchings or flows.
 *
 * @example
 * ```ts
 * const groups = { roommates: { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }));
 * const { margin, rival } = strongestRival(instance, matchingFromPairs(instance, [0, 1]));
 * [margin, namedPairs(instance, rival)]; // => [1, [['B', 'C']]]
 * ```
 */
export function strongestRival(instance: Instance, matching: Matching): StrongestRival {
  return runToEnd(strongestRivalSteps(instance, matching));
}

export function* strongestRivalSteps(
  instance: Instance,
  matching: Matching,
): Steps<StrongestRival> {
  const takes = [...PLAIN_MARKET, 'roommates', 'ties', 'lower-quotas'] as const;
  requireFeatures(instance, takes, 'finding the strongest rival', 'Ask without them.');
  requireFeasible(instance, matching);
  const found =
    instance.sides && (instance.quotas || !hasUnitCapacities(instance))
      ? yield* rivalForManySeats(instance, instance.sides, matching)
      : yield* rivalForSingleSeats(instance, matching);
  return trimmedRival(instance, matching, found);
}

/** Counts the rival's margin, and undoes each connected set of its changes that wins no votes. */
export function trimmedRival(
  instance: Instance,
  matching: Matching,
  { rival, bound }: BoundedRival,
): StrongestRival {
  const { forRival, againstRival, margin } = holdElection(instance, matching, rival);
  const changed = merged(matching, rival).filter(
    (pair, at, all) => pair !== all[at - 1] && pair !== all[at + 1],
  );
  const changes = componentsOfLinks(instance.agentCount, (join) => {
    for (const pair of changed) join(ownerOf(instance, pair), instance.neighbors[pair]);
    // A supervisor's places share its seats, so their changes stand or fall together.
    for (const { members } of instance.supervision ? (instance.quotas?.pools ?? []) : [])
      for (const place of members) join(place, members[0]);
  });
  const margins = new Int32Array(changes.count);
  changes.componentOf.forEach(
    (change, agent) => (margins[change] += forRival[agent] - againstRival[agent]),
  );
  const wins = (change: number): boolean => margins[change] > 0;
  return { margin, rival: mixByComponent(instance, changes, [matching, rival], wins), bound };
}

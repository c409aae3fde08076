// What the polynomial algorithms add to the outcome of an exact method that was stopped: a matching
// that is often better than the solver's own, and a bound.
import {
  type Instance,
  type Matching,
  meetsConstraints,
  type Outcome,
  totalWeight,
  type Weights,
} from '@popmatch/graph-core';
import {
  hasConstraints,
  keepsTies,
  NO_CONSTRAINTS,
  singleSeatSide,
} from '@popmatch/graph-core/internal/model';
import {
  approximatePopularMatching,
  checkDominance,
  optimalDominantMatching,
} from '@popmatch/popular';
import type { SearchKind } from '@popmatch/search';
import { optimalStableMatching } from '@popmatch/stable';
import type { Question } from '../question.js';
import { stableRoommates, stronglyDominantRoommates } from './roommates.js';

interface Known {
  /** Matchings of the kind, which may break the constraints. */
  readonly matchings: (Matching | null | undefined)[];
  readonly bound?: bigint | undefined;
}

const unconstrained = (instance: Instance): Instance => ({
  ...instance,
  constraints: NO_CONSTRAINTS,
});

/** Theorem 5.2 bounds all popular matchings, so also those that meet constraints, if no pair has a loss. */
function byApproximation({ instance, proposers }: Question, weights: Weights): Known {
  const hasLoss = instance.twin.some((twin, entry) => entry < twin && weights.of(entry) > 0n);
  if (hasLoss || singleSeatSide(instance) === null) return { matchings: [] };
  const found = approximatePopularMatching(unconstrained(instance), weights, proposers);
  return { matchings: [found.matching], bound: found.bound };
}

function knownInMarket(kind: SearchKind, question: Question, weights: Weights): Known {
  const { instance, proposers } = question;
  if (kind === 'intermediate') return { ...byApproximation(question, weights), matchings: [] };
  const optimum = (of: typeof optimalDominantMatching): Matching | null =>
    of(instance, weights, proposers);
  if (kind !== 'popular') {
    const best = optimum(kind === 'stable' ? optimalStableMatching : optimalDominantMatching);
    return { matchings: [best], bound: best ? totalWeight(weights, best) : undefined };
  }
  const { matchings, bound } = byApproximation(question, weights);
  // Without constraints the approximation is already the better of the two in each component.
  if (matchings.length > 0 && !hasConstraints(instance.constraints)) return { matchings, bound };
  const optima = [optimalDominantMatching, optimalStableMatching].map(optimum);
  return { matchings: [...matchings, ...optima], bound };
}

/** Here the best stable matching is hard to find too, so any will do. */
function knownAmongRoommates(kind: SearchKind, asked: Question): Known {
  if (kind === 'intermediate') return { matchings: [] };
  const instance = unconstrained(asked.instance);
  const question = { ...asked, instance };
  const largest = kind === 'stable' ? null : stronglyDominantRoommates(question).matching;
  const stable = kind === 'strongly-dominant' ? null : stableRoommates(question).matching;
  const isOfKind =
    stable && (kind !== 'dominant' || checkDominance(instance, stable).standing !== 'popular');
  return { matchings: [largest, isOfKind ? stable : null] };
}

/** The outcome, with the best matching and the highest bound that are known if it is `unknown`. */
export function withBestKnown(kind: SearchKind, question: Question, outcome: Outcome): Outcome {
  const { instance, weights } = question;
  if (outcome.status !== 'unknown' || !weights || keepsTies(instance)) return outcome;
  const known = instance.sides
    ? knownInMarket(kind, question, weights)
    : knownAmongRoommates(kind, question);
  let { best, bound } = outcome;
  for (const matching of known.matchings) {
    if (!matching || !meetsConstraints(instance, matching)) continue;
    if (!best || totalWeight(weights, matching) < totalWeight(weights, best)) best = matching;
  }
  if (known.bound !== undefined && (bound === undefined || known.bound > bound))
    bound = known.bound;
  return { ...outcome, ...(best && { best }), ...(bound !== undefined && { bound }) };
}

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
import { runWithin, type Steps, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { dominantMatching } from '@popmatch/popular';
import { approximationSteps, optimalDominantSteps } from '@popmatch/popular/internal';
import { optimalStableSteps } from '@popmatch/stable/internal';
import type { Finding } from '../finding.js';
import type { Question } from '../question.js';
import { stableRoommates, stronglyDominantRoommates } from './roommates.js';

/** It is filled as the work goes on, so a stop keeps what there is. */
export interface Known {
  /** Matchings of the kind, which may break the constraints. */
  readonly matchings: (Matching | null | undefined)[];
  bound?: bigint | undefined;
}

type InMarket = (question: Question, weights: Weights, known: Known) => Steps;

/** What is known of a kind without the search. */
export interface Fallback {
  readonly inMarket: InMarket;
  /** Here the best stable matching is hard to find too, so any will do. */
  readonly amongRoommates: readonly ((question: Pick<Question, 'instance'>) => Finding | null)[];
}

const unconstrained = (instance: Instance): Instance => ({
  ...instance,
  constraints: NO_CONSTRAINTS,
});

/**
 * Theorem 5.2 bounds all popular matchings, so also those that meet constraints, if no pair has a loss.
 * Returns the matching that comes with the bound.
 */
export function* boundOfPopular(
  { instance, proposers }: Question,
  weights: Weights,
  known: Known,
): Steps<Matching | undefined> {
  const hasLoss = instance.twin.some((twin, entry) => entry < twin && weights.of(entry) > 0n);
  if (hasLoss || singleSeatSide(instance) === null) return undefined;
  const { matching, bound } = yield* approximationSteps(
    unconstrained(instance),
    weights,
    proposers,
  );
  known.bound = bound;
  return matching;
}

/** For a kind whose optimum in a market is one minimum cut. */
export const optimumBy = (steps: typeof optimalStableSteps): InMarket =>
  function* ({ instance, proposers }, weights, known) {
    const best = yield* steps(instance, weights, proposers);
    known.matchings.push(best);
    known.bound = best ? totalWeight(weights, best) : undefined;
  };

export const KNOWN_POPULAR: Fallback = {
  *inMarket(question, weights, known) {
    const { instance, proposers } = question;
    const { matching, stable } = dominantMatching(instance, proposers);
    known.matchings.push(matching, stable);
    const approximation = yield* boundOfPopular(question, weights, known);
    known.matchings.push(approximation);
    // Without constraints the approximation is already the better of the two in each component.
    if (approximation && !hasConstraints(instance.constraints)) return;
    for (const steps of [optimalDominantSteps, optimalStableSteps])
      known.matchings.push(yield* steps(instance, weights, proposers));
  },
  amongRoommates: [stronglyDominantRoommates, stableRoommates],
};

async function knownOf(fallback: Fallback, question: Question, weights: Weights): Promise<Known> {
  const instance = unconstrained(question.instance);
  if (!instance.sides)
    return { matchings: fallback.amongRoommates.map((find) => find({ instance })?.matching) };
  const known: Known = { matchings: [] };
  const steps = fallback.inMarket(question, weights, known);
  await runWithin(question.overtime, 'Finding a first answer', steps).catch(stoppedBy);
  return known;
}

/** Runs an exact method. If it is stopped, its outcome gains the best matching and bound that are known. */
export async function withFallback(
  fallback: Fallback,
  question: Question,
  solve: () => Promise<Outcome>,
): Promise<Outcome> {
  const { instance, weights, budget } = question;
  if (!weights || keepsTies(instance)) return solve();
  // After a time limit there would be no time for this, so it goes first.
  const early = budget.secondsLeft() < Infinity && (await knownOf(fallback, question, weights));
  const outcome = await solve();
  if (outcome.status !== 'unknown') return outcome;
  const known = early || (await knownOf(fallback, question, weights));
  let { best, bound } = outcome;
  for (const matching of known.matchings) {
    if (!matching || !meetsConstraints(instance, matching)) continue;
    if (!best || totalWeight(weights, matching) < totalWeight(weights, best)) best = matching;
  }
  if (known.bound !== undefined && (bound === undefined || known.bound > bound))
    bound = known.bound;
  return { ...outcome, ...(best && { best }), ...(bound !== undefined && { bound }) };
}

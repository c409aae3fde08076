// The questions about allocations: to places that do not rank, or by rank alone.
import {
  largestAllocation,
  leastRankAllocation,
  type NearPopular,
  nearPopularAllocation,
  type NoAllocation,
  type PopularAllocation,
  popularAllocation,
} from '@popmatch/allocation';
import { type Matching, type Unknown, type Weights, weightsOf } from '@popmatch/graph-core';
import { type Finding, findingOf } from '../finding.js';
import { ANY_GOAL, type Route } from '../kinds/spec.js';
import { ONE_SIDED } from '../needs.js';
import type { Proof } from '../proof/proof.js';
import type { Question } from '../question.js';
import { strictListsFor } from '../ties/strict.js';
import { electorateOf, hasVote } from '../vote/electorate.js';
import { proofOfMargin } from '../vote/one-side.js';

export const LEAST_RANK = { measure: 'rank', sense: 'minimize' } as const;

export function notFound(
  method: string,
  outcome: NoAllocation | Unknown,
  weights?: Weights,
): Finding {
  if (outcome.status === 'unknown') return findingOf(method, outcome, weights);
  const crowd = outcome.cause === 'votes' && outcome.crowd;
  const proof =
    outcome.cause === 'quotas' ? { shortage: outcome.shortage } : crowd ? { crowd } : {};
  return { status: 'none', method, proof, noPopular: outcome.cause === 'votes' };
}

/** The `none` for quotas that cannot be met, or null if they can. */
export async function unmetQuotas({ instance, budget }: Question): Promise<Finding | null> {
  const outcome = await largestAllocation(instance, { budget });
  return outcome.status === 'found' ? null : notFound('flow', outcome);
}

/** The exact margin of a matching that was not chosen by the vote, where a vote is defined. */
export function proofOfItsMargin({ instance }: Question, matching: Matching): Proof {
  if (!hasVote(instance)) return {};
  const lists = strictListsFor(instance, matching);
  const strict = lists.toStrict(matching);
  const proof = electorateOf(instance).proveMargin(lists.instance, strict);
  return lists.back({ matching: strict, proof }).proof;
}

function popularFinding(method: string, found: PopularAllocation, question: Question): Finding {
  const { matching, proof, optimum } = found;
  if (proof.sizePrices) {
    const maximumPrices = { size: proof.sizePrices, votes: proof.prices };
    return { status: 'found', method, matching, proof: { maximumPrices } };
  }
  // A saved result does not hold the weights of the moves, so an optimum by them could not be checked.
  const best = optimum &&
    !question.previous && { optimum: { aim: 'popular' as const, ...optimum } };
  return { status: 'found', method, matching, proof: { ...proofOfMargin(proof), ...best } };
}

/** A popular allocation, or with `atMaximum` one that is popular among those that place the most. */
export async function byPrices(question: Question, atMaximum = false): Promise<Finding> {
  const { instance, weights, budget, seed } = question;
  const options = { weights, budget, seed, atMaximum };
  const quick = await popularAllocation(instance, options);
  const [method, outcome] =
    quick.status === 'unsettled'
      ? [
          'search',
          await (await import('@popmatch/search')).searchPopularAllocation(instance, options),
        ]
      : ['prices', quick];
  return outcome.status === 'found'
    ? popularFinding(method, outcome, question)
    : notFound(method, outcome, weights);
}

function nearFinding(method: string, near: NearPopular): Finding {
  const { matching, proof, largest, noPopular, leastRank } = near;
  const none = noPopular && notFound(method, noPopular);
  return {
    status: 'found',
    method,
    matching,
    proof: { ...proofOfMargin(proof), optimum: { aim: 'size', ...largest }, ...none?.proof },
    noPopular: none?.noPopular,
    leastRank: leastRank.matching,
  };
}

/** A popular allocation, or else one that places the most and loses the vote by little. */
export async function byPriceSearch(question: Question): Promise<Finding> {
  const outcome = await nearPopularAllocation(question.instance, question);
  if (outcome.status === 'found') return popularFinding('prices', outcome, question);
  const method = 'price-search';
  return outcome.status === 'near' ? nearFinding(method, outcome) : notFound('prices', outcome);
}

/** The best popular allocation by the weights, or else the best of those that place the most. */
export async function bestByWeights(question: Question): Promise<Finding> {
  const popular = await byPrices(question);
  if (popular.status !== 'none' || popular.proof?.shortage) return popular;
  const { instance, budget, seed, weights: first } = question;
  const ranks = weightsOf(instance, LEAST_RANK);
  // Where the weights leave a choice, better ranks keep the margin down.
  const scale = BigInt(instance.twin.length);
  const weights = first && { ...first, of: (at: number) => scale * first.of(at) + ranks.of(at) };
  const options = { budget, seed, weights: question.objective ? first : weights };
  const outcome = await leastRankAllocation(instance, options);
  if (outcome.status !== 'found') return notFound('flow', outcome);
  const { matching, proof } = outcome;
  const optimum = { aim: 'size' as const, stages: proof.stages.slice(0, 1) };
  const evidence = { ...proofOfItsMargin(question, matching), optimum, ...popular.proof };
  return { ...popular, status: 'found', method: 'flow', matching, proof: evidence };
}

/** A popular allocation, or else the least margin of those that place the most. */
export async function byLeastMargin(question: Question): Promise<Finding> {
  const { searchLeastMargin } = await import('@popmatch/search');
  const outcome = await searchLeastMargin(question.instance, question);
  if (outcome.status === 'found') return popularFinding('prices', outcome, question);
  if (outcome.status !== 'near') return notFound('search', outcome);
  const { proof, bound, stoppedBy: reason } = outcome;
  const finding = nearFinding('search', outcome);
  if (proof.margin === bound) return finding;
  const message = 'The search was stopped before it could prove the least margin.';
  return { ...finding, status: 'unknown', optimal: false, bound, reason, message };
}

/** Without lower quotas one set of prices proves every popular allocation, so any goal is one more flow. */
export function priceRoutes(solve: Route['solve']): Route[] {
  const only = ['one-side'] as const;
  const withoutMinimums = ONE_SIDED.filter((feature) => feature !== 'lower-quotas');
  return [
    { only, takes: ONE_SIDED, speed: 'fast', solve },
    { only, takes: [...withoutMinimums, ...ANY_GOAL], speed: 'fast', solve },
    { only, takes: [...ONE_SIDED, ...ANY_GOAL], speed: 'hard', solve },
  ];
}

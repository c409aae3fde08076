// The questions about allocations: to places that do not rank, or by rank alone.
import {
  largestAllocation,
  leastRankAllocation,
  type MarginProof,
  type NearPopular,
  nearPopularAllocation,
  type NoAllocation,
  type PopularAllocation,
  popularAllocation,
} from '@popmatch/allocation';
import {
  type Instance,
  totalWeight,
  type Unknown,
  type Weights,
  weightsOf,
} from '@popmatch/graph-core';
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { isUnlisted } from '@popmatch/graph-core/internal/model';
import { type Finding, findingOf, LIMITS_MET } from '../finding.js';
import { thenBy } from '../input/previous.js';
import { ONE_SIDED } from '../needs.js';
import type { Proof } from '../proof/proof.js';
import type { Question } from '../question.js';
import { proofOfMargin } from '../vote/one-side.js';
import { withMargin } from './margin.js';
import { ANY_GOAL, byWeights, type Route } from './route.js';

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
export async function unmetQuotas({ instance, overtime }: Question): Promise<Finding | null> {
  const outcome = await largestAllocation(instance, { budget: overtime });
  return outcome.status === 'found' ? null : notFound('flow', outcome);
}

export function proofOfPopular(proof: MarginProof): Proof {
  return proof.sizePrices
    ? { maximumPrices: { size: proof.sizePrices, votes: proof.prices } }
    : proofOfMargin(proof);
}

function popularFinding(method: string, found: PopularAllocation, question: Question): Finding {
  const { matching, proof, optimum } = found;
  // A saved result does not hold the weights of the moves, so an optimum by them could not be checked.
  const best = optimum &&
    !question.previous && { optimum: { aim: 'popular' as const, ...optimum } };
  return { status: 'found', method, matching, proof: { ...proofOfPopular(proof), ...best } };
}

/** A popular allocation, or with `atMaximum` one that is popular among those that place the most. */
export async function byPrices(question: Question, atMaximum = false): Promise<Finding> {
  const [instance, { weights, budget, seed }] = [flowInstanceOf(question.instance), question];
  const options = { weights, budget, seed, atMaximum };
  const quick = await popularAllocation(instance, options);
  if (quick.status === 'found') return popularFinding('prices', quick, question);
  if (quick.status !== 'unsettled') return notFound('prices', quick, weights);
  const { searchPopularAllocation } = await import('@popmatch/search');
  const outcome = await searchPopularAllocation(instance, options);
  if (outcome.status === 'found') return popularFinding('search', outcome, question);
  if (outcome.status === 'none') return notFound('search', outcome);
  // The search starts afresh, so a limit may end it before it has as much as the prices gave.
  const { best, proof, bound } = outcome.best ? outcome : quick;
  const finding = findingOf('search', { ...outcome, best, bound }, weights);
  return { ...finding, proof: proof && proofOfPopular(proof) };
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
  const outcome = await nearPopularAllocation(flowInstanceOf(question.instance), question);
  if (outcome.status === 'found') return popularFinding('prices', outcome, question);
  if (outcome.status !== 'near') return notFound('prices', outcome);
  const [finding, stopped] = [nearFinding('price-search', outcome), outcome.stoppedBy];
  if (!stopped) return finding;
  const message = `${LIMITS_MET[stopped]} A longer search may find a smaller margin.`;
  return { ...finding, stopped, message };
}

/** Where the moves leave a choice, better ranks keep the margin down. A seat off the list counts as worst. */
function thenByRank(instance: Instance, first: Weights): Weights {
  const ranks = weightsOf(instance, LEAST_RANK);
  const allRanks = totalWeight(ranks, instance.twin.keys());
  const weightOf = (entry: number): bigint =>
    ranks.of(entry) + (isUnlisted(instance, entry) ? allRanks : 0n);
  return thenBy(
    first,
    weightOf,
    allRanks * BigInt(instance.unlisted ? instance.agentCount + 1 : 1),
  );
}

/** The best popular allocation by the weights, or else the best of those that place the most. */
export async function bestByWeights(question: Question): Promise<Finding> {
  const popular = await byPrices(question);
  if (popular.status !== 'none' || popular.proof?.shortage) return popular;
  const { instance, budget, seed, objective, weights: first } = question;
  const weights = first && !objective ? thenByRank(instance, first) : first;
  const outcome = await leastRankAllocation(instance, { budget, seed, weights });
  if (outcome.status !== 'found') return notFound('flow', outcome);
  const { matching, proof } = outcome;
  const optimum = { aim: 'size' as const, stages: proof.stages.slice(0, 1) };
  const evidence = { optimum, ...popular.proof };
  const finding = { ...popular, method: 'flow', matching, proof: evidence };
  return nearOrUnknown(await withMargin(question, { ...finding, status: 'found' }));
}

/** A matching is known to be near-popular only once its margin is. */
export function nearOrUnknown({ stopped, ...finding }: Finding): Finding {
  return stopped ? { ...finding, status: 'unknown', reason: stopped, noPopular: false } : finding;
}

/** A popular allocation, or else the least margin of those that place the most. */
export async function byLeastMargin(question: Question): Promise<Finding> {
  const { searchLeastMargin } = await import('@popmatch/search');
  const outcome = await searchLeastMargin(flowInstanceOf(question.instance), question);
  if (outcome.status === 'found') return popularFinding('prices', outcome, question);
  if (outcome.status !== 'near') return notFound('search', outcome);
  const { proof, bound, stoppedBy: reason = 'precision' } = outcome;
  const finding = nearFinding('search', outcome);
  if (proof.margin === bound) return finding;
  const message = `${LIMITS_MET[reason]} The least margin is not proved.`;
  return { ...finding, status: 'unknown', optimal: false, bound, reason, message };
}

/** Without lower quotas one set of prices proves every popular allocation, so any goal is one more flow. */
export function priceRoutes(solve: Route['solve']): Route[] {
  const shared = { only: ['one-side'], honours: ['seed', 'even'], solve } as const;
  const withoutMinimums = ONE_SIDED.filter((feature) => feature !== 'lower-quotas');
  return [
    { ...shared, takes: ONE_SIDED, speed: 'fast' },
    byWeights({ ...shared, takes: [...withoutMinimums, ...ANY_GOAL], speed: 'fast' }),
    byWeights({ ...shared, takes: [...ONE_SIDED, ...ANY_GOAL], speed: 'hard', honours: ['seed'] }),
  ];
}

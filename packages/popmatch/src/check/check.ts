import {
  Budget,
  type BudgetOptions,
  type Instance,
  type Matching,
  namedPairs,
} from '@popmatch/graph-core';
import { hasUnitCapacities } from '@popmatch/graph-core/internal/model';
import { replacementMargin } from '@popmatch/popular/internal';
import { voteOn } from '../compare.js';
import { type InstanceInput, toInstance } from '../input/instance.js';
import { READING_OPTIONS, type ReadingOptions } from '../input/options.js';
import type { MatchingInput } from '../input/pairs.js';
import { isBeyondFlows, isClassic } from '../needs.js';
import { BUDGET_OPTIONS, requireKnownOptions } from '../options.js';
import { claimsFault, claimsOfRules } from '../proof/claims.js';
import { proofFault, writeProof } from '../proof/parts/index.js';
import { type Proof, statedMarginIn } from '../proof/proof.js';
import { requireVerified } from '../proof/verify-answer.js';
import { pairFields } from '../result/event.js';
import { describeReading } from '../result/reading.js';
import { describeMatching } from '../result/to-result.js';
import { strictListsFor } from '../ties/strict.js';
import { electorateOf, toContestant } from '../vote/electorate.js';
import { searchedMargin } from '../vote/event.js';
import { inItsTerms, provisoOf, sentenceOf } from '../words/claims.js';
import type { CheckResult } from './check-result.js';
import { judgementOf, namesOfPair } from './judgement.js';

/** How to check a matching. */
export interface CheckOptions extends ReadingOptions {
  /** Find the strongest rival and its margin, and not just one that wins. */
  readonly margin?: boolean;
}

export const LISTED_BLOCKING_PAIRS = 1000;

function stableReason(instance: Instance, blocking: Int32Array): string {
  const { oneSided } = instance;
  if (blocking.length === 0)
    return oneSided
      ? 'Nobody could move to a free seat that they prefer.'
      : 'No two agents would both rather have each other.';
  const [agent, partner] = namesOfPair(instance, blocking[0]);
  const others = blocking.length > 1 ? `, one of ${blocking.length} blocking pairs` : '';
  return oneSided
    ? `${agent} would rather have a free seat of ${partner}${others}.`
    : `${agent} and ${partner} would both rather have each other${others}.`;
}

export function voteOnRival(
  instance: Instance,
  matching: Matching,
  rival: Matching,
): NonNullable<CheckResult['rival']> {
  const vote = { ...pairFields(instance, rival), ...voteOn(instance, matching, rival) };
  const isSeatVote = isClassic(instance) && !hasUnitCapacities(instance);
  const replacing = isSeatVote ? replacementMargin(instance, matching, rival) : vote.margin;
  return replacing < vote.margin ? { ...vote, replacementMargin: replacing } : vote;
}

/** As {@link check}, with the proof in numbers too, for a picture. */
export function judge(
  given: Instance,
  pairs: MatchingInput,
  withMargin = false,
  known?: Proof,
): { result: CheckResult; proof: Proof } {
  const stated = toContestant(given, pairs);
  const lists = strictListsFor(given, stated);
  const [instance, matching] = [lists.instance, lists.toStrict(stated)];
  const { proof, reasons, fields, unproved, ...judged } = judgementOf(
    instance,
    matching,
    withMargin,
    known,
  );
  const claims = [...judged.claims, ...claimsOfRules(instance)];
  const subject = { instance, matching, proof };
  requireVerified(proofFault(subject) ?? claimsFault(subject, claims));
  const blocking = electorateOf(instance).blockingPairs(instance, matching);
  const { dominant, stronglyDominant, ...otherFields } = fields;
  const isOpen = fields.undecided?.includes('popular');
  const popular = isOpen
    ? 'No rival was found to win, but none was ruled out.'
    : proof.rival
      ? 'A rival wins the vote.'
      : `No other matching would win a vote against it${provisoOf(instance.tieBreak)}.`;
  const margin = withMargin || !isClassic(instance) ? statedMarginIn(proof) : undefined;
  const result: CheckResult = {
    version: 1,
    stable: blocking.length === 0,
    popular: !proof.rival && !isOpen,
    dominant,
    stronglyDominant,
    reasons: {
      stable: stableReason(instance, blocking),
      popular: inItsTerms(instance, popular),
      ...reasons,
    },
    ...describeMatching(instance, matching),
    blockingPairCount: blocking.length,
    blockingPairs: namedPairs(instance, blocking.subarray(0, LISTED_BLOCKING_PAIRS)),
    ...(margin !== undefined && { margin }),
    ...writeProof(subject),
    ...(proof.rival && { rival: voteOnRival(instance, matching, proof.rival.matching) }),
    ...otherFields,
    proved: claims.map((claim) => sentenceOf(instance, claim)),
    unproved,
    ...describeReading(instance),
  };
  return { result, proof: lists.back({ matching, proof }).proof };
}

/** As {@link judge}, with the search that the rules of an event may need. */
export async function judgeBySearch(
  instance: Instance,
  pairs: MatchingInput,
  withMargin = false,
  options: BudgetOptions = {},
): Promise<ReturnType<typeof judge>> {
  if (!isBeyondFlows(instance)) return judge(instance, pairs, withMargin);
  const { proof } = await searchedMargin(instance, toContestant(instance, pairs), {
    budget: new Budget(options),
  });
  return judge(instance, pairs, withMargin, proof);
}

/**
 * As {@link check}. In a large event that may leave `popular` undecided, or show a rival that is not the
 * strongest, and this goes on with HiGHS until it knows or a limit is reached.
 *
 * @example
 * ```ts
 * const event = { groups: { pupils: { A: ['X'], B: ['X'] }, clubs: ['X'] }, capacities: { clubs: { X: 2 } } };
 * (await checkBySearch(event, [], { together: [['A', 'B']] })).margin; // => 2
 * ```
 */
export async function checkBySearch(
  input: InstanceInput,
  pairs: MatchingInput,
  options: CheckOptions & BudgetOptions = {},
): Promise<CheckResult> {
  requireKnownOptions(options, [...READING_OPTIONS, ...BUDGET_OPTIONS, 'margin']);
  const { margin, ...others } = options;
  return (await judgeBySearch(toInstance(input, others), pairs, margin === true, others)).result;
}

/**
 * Decides whether a matching is stable, popular, dominant and strongly dominant, and verifies the
 * proof of what it finds. That takes linear time for strict lists without quotas.
 * An instance's constraints play no part.
 *
 * @example
 * ```ts
 * const instance = { groups: { roommates: { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] } } };
 * check(instance, [['A', 'B']]).rival?.pairs; // => [['B', 'C']]
 * ```
 */
export function check(
  input: InstanceInput,
  pairs: MatchingInput,
  options: CheckOptions = {},
): CheckResult {
  requireKnownOptions(options, [...READING_OPTIONS, 'margin']);
  const { margin, ...reading } = options;
  return judge(toInstance(input, reading), pairs, margin === true).result;
}

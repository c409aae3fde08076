import {
  hasUnitCapacities,
  holdElection,
  type Instance,
  type Matching,
  namedPairs,
  quote,
} from '@popmatch/graph-core';
import { requireFeatures } from '@popmatch/graph-core/internal';
import { checkDominance, type Standing, type Structure } from '@popmatch/popular';
import { fairRival, replacementMargin } from '@popmatch/popular/internal';
import { blockingPairs } from '@popmatch/stable';
import { JUDGED, type Vote, voteOn } from './compare.js';
import {
  type InputOptions,
  type InstanceInput,
  type MatchingInput,
  toInstance,
  toMatching,
} from './input.js';
import { requireKnownOptions } from './options.js';
import { type Claim, claimsFault } from './proof/claims.js';
import { proofFault, writeProof } from './proof/parts/index.js';
import type { Proof } from './proof/proof.js';
import { proofOfStanding, proveMargin } from './proof/prove.js';
import { requireVerified } from './proof/verify-answer.js';
import { leftAndRight } from './result/figures.js';
import { type AgentsByGroup, type Pair, pairsOf } from './result/names.js';
import type { ProofObject, Reading } from './result/result.js';
import { describeMatching, describeReading } from './result/to-result.js';
import { NOT_STRONGLY_DOMINANT, SENTENCES } from './words/claims.js';

/** How to check a matching. */
export interface CheckOptions extends Pick<InputOptions, 'ties'> {
  /** Find the strongest rival and its margin, and not just one that wins. */
  readonly margin?: boolean;
}

/** What `check` returns. */
export interface CheckResult extends ProofObject, Reading {
  version: 1;
  stable: boolean;
  popular: boolean;
  dominant: boolean;
  stronglyDominant: boolean;
  /** Why each of the four is as it is, for a person. */
  reasons: Record<'stable' | 'popular' | 'dominant' | 'stronglyDominant', string>;
  pairs: Pair[];
  unmatched: AgentsByGroup;
  cost: number;
  blockingPairCount: number;
  /** The first 1,000. */
  blockingPairs: Pair[];
  /** If not popular: a matching that wins, with each vote. */
  rival?: Vote & {
    pairs: Pair[];
    /** Its margin if newcomers had to replace leavers before taking empty seats, where that is less. */
    replacementMargin?: number;
  };
  /** If not popular: a path or cycle that Theorem 2.1 forbids. Agents 2i and 2i + 1 would pair up. */
  forbidden?: { structure: Structure; agents: string[] };
  /** With the option `margin`: the margin of the strongest rival; 0 if the matching is popular. */
  margin?: number;
  /** What the verifier checked, for a person. */
  proved: string[];
  /** What the result also says, on the word of the checker alone. */
  unproved: string[];
}

export const LISTED_BLOCKING_PAIRS = 1000;

const CLAIMS_OF: Record<Standing['standing'], Claim[]> = {
  unpopular: ['unpopular'],
  popular: ['popular', 'notDominant'],
  dominant: ['dominant'],
  'strongly-dominant': ['stronglyDominant'],
};

function reasonsOf(
  instance: Instance,
  standing: Standing,
  blocking: Int32Array,
): CheckResult['reasons'] {
  const names = (entry: number): string =>
    namedPairs(instance, [entry])[0].map(quote).join(' and ');
  const stable =
    blocking.length === 0
      ? 'No two agents would both rather have each other.'
      : `${names(blocking[0])} would both rather have each other${blocking.length > 1 ? `, one of ${blocking.length} blocking pairs` : ''}.`;
  if (standing.standing === 'unpopular') {
    const notPopular = 'It is not popular.';
    return {
      stable,
      popular: 'A rival wins the vote.',
      dominant: notPopular,
      stronglyDominant: notPopular,
    };
  }
  const popular = 'No other matching would win a vote against it.';
  if (standing.standing === 'popular') {
    const { agents } = standing.larger;
    const ends = [agents[0], agents[agents.length - 1]].map((agent) =>
      quote(instance.nameOf(agent)),
    );
    const dominant = `A larger matching, with a new partner for both ${ends.join(' and ')}, ties the vote.`;
    return { stable, popular, dominant, stronglyDominant: 'It is not dominant.' };
  }
  const stronglyDominant =
    standing.standing === 'dominant'
      ? `No partition (L, R) fits: whichever of the partners ${names(standing.conflict)} is in R forces the other into R too.`
      : 'It has a witness of ±1, so no popular matching is larger.';
  return {
    stable,
    popular,
    dominant: 'Every larger matching would lose the vote.',
    stronglyDominant,
  };
}

export function voteOnRival(
  instance: Instance,
  matching: Matching,
  rival: Matching,
): NonNullable<CheckResult['rival']> {
  const vote = { pairs: pairsOf(instance, rival), ...voteOn(instance, matching, rival) };
  const replacing = hasUnitCapacities(instance)
    ? vote.margin
    : replacementMargin(instance, matching, rival);
  return replacing < vote.margin ? { ...vote, replacementMargin: replacing } : vote;
}

/** A rival that wins only by the seat vote convinces nobody, so another is shown if one is found. */
function convincingProof(instance: Instance, matching: Matching, standing: Standing): Proof {
  const proof = proofOfStanding(standing);
  if (!proof.rival || hasUnitCapacities(instance)) return proof;
  if (replacementMargin(instance, matching, proof.rival.matching) > 0) return proof;
  const fair = fairRival(instance, matching);
  return fair
    ? { rival: { matching: fair, margin: holdElection(instance, matching, fair).margin } }
    : proof;
}

/** As {@link check}, with the proof in numbers too, for a picture. */
export function judge(
  instance: Instance,
  matching: Matching,
  withMargin = false,
): { result: CheckResult; proof: Proof } {
  requireFeatures(instance, JUDGED, 'checking a matching', 'Check without them.');
  const standing = checkDominance(instance, matching);
  const blocking = blockingPairs(instance, matching);
  const isStrongest = withMargin && standing.standing === 'unpopular';
  const proof = isStrongest
    ? proveMargin(instance, matching)
    : convincingProof(instance, matching, standing);
  const claims = [...CLAIMS_OF[standing.standing], ...(isStrongest ? (['margin'] as const) : [])];
  const subject = { instance, matching, proof };
  requireVerified(proofFault(instance, matching, proof) ?? claimsFault(subject, claims));
  const stronglyDominant = standing.standing === 'strongly-dominant';
  const partition = stronglyDominant && leftAndRight(instance, matching, proof);
  const result: CheckResult = {
    version: 1,
    stable: blocking.length === 0,
    popular: standing.standing !== 'unpopular',
    dominant: stronglyDominant || standing.standing === 'dominant',
    stronglyDominant,
    reasons: reasonsOf(instance, standing, blocking),
    ...describeMatching(instance, matching),
    blockingPairCount: blocking.length,
    blockingPairs: namedPairs(instance, blocking.subarray(0, LISTED_BLOCKING_PAIRS)),
    ...(withMargin && { margin: proof.rival?.margin ?? 0 }),
    ...writeProof(subject),
    ...(partition && { partition }),
    ...(proof.rival && { rival: voteOnRival(instance, matching, proof.rival.matching) }),
    ...(standing.standing === 'unpopular' && {
      forbidden: {
        structure: standing.rival.structure,
        agents: standing.rival.agents.map((agent) => instance.nameOf(agent)),
      },
    }),
    proved: claims.map((claim) => SENTENCES[claim]),
    unproved: standing.standing === 'dominant' ? [NOT_STRONGLY_DOMINANT] : [],
    ...describeReading(instance),
  };
  return { result, proof };
}

/**
 * Decides in linear time whether a matching is stable, popular, dominant and strongly dominant,
 * and verifies the proof of what it finds. An instance's constraints play no part.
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
  requireKnownOptions(options, ['ties', 'margin']);
  const instance = toInstance(input, { ties: options.ties });
  return judge(instance, toMatching(instance, pairs), options.margin === true).result;
}

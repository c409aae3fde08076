// What is decided about a matching, in numbers. Strict lists without quotas get the full theory of
// "Popular Matchings and Limits to Tractability"; any other instance gets the vote alone.
import { holdElection, type Instance, type Matching, namedPairs } from '@popmatch/graph-core';
import { hasUnitCapacities } from '@popmatch/graph-core/internal/model';
import { runToEnd } from '@popmatch/graph-core/internal/steps';
import { quote } from '@popmatch/graph-core/text';
import { checkDominance, type Standing } from '@popmatch/popular';
import { fairRival, replacementMargin } from '@popmatch/popular/internal';
import { isClassic } from '../needs.js';
import { type Claim, claimsOfMargin } from '../proof/claims.js';
import { type Proof, statedMarginIn } from '../proof/proof.js';
import { proofOfStanding, proveMargin } from '../proof/prove.js';
import { leftAndRight } from '../result/figures.js';
import { electorateOf } from '../vote/electorate.js';
import { NOT_STRONGLY_DOMINANT, unprovedOfMargin } from '../words/claims.js';
import type { CheckResult } from './check-result.js';

type OfDominance = 'dominant' | 'stronglyDominant';

export interface Judgement {
  readonly proof: Proof;
  readonly claims: Claim[];
  readonly reasons: Record<OfDominance, string>;
  readonly fields: Pick<CheckResult, OfDominance | 'undecided' | 'partition' | 'forbidden'>;
  readonly unproved: string[];
}

export const namesOfPair = (instance: Instance, entry: number): string[] =>
  namedPairs(instance, [entry])[0].map(quote);

const CLAIMS_OF: Record<Standing['standing'], Claim[]> = {
  unpopular: ['unpopular'],
  popular: ['popular', 'notDominant'],
  dominant: ['dominant'],
  'strongly-dominant': ['stronglyDominant'],
};

function reasonsOf(instance: Instance, standing: Standing): Judgement['reasons'] {
  if (standing.standing === 'unpopular')
    return { dominant: 'It is not popular.', stronglyDominant: 'It is not popular.' };
  if (standing.standing === 'popular') {
    const { agents } = standing.larger;
    const ends = [agents[0], agents[agents.length - 1]].map((at) => quote(instance.nameOf(at)));
    const dominant = `A larger matching, with a new partner for both ${ends.join(' and ')}, ties the vote.`;
    return { dominant, stronglyDominant: 'It is not dominant.' };
  }
  const stronglyDominant =
    standing.standing === 'dominant'
      ? `No partition (L, R) fits: whichever of the partners ${namesOfPair(instance, standing.conflict).join(' and ')} is in R forces the other into R too.`
      : 'It has a witness of ±1, so no popular matching is larger.';
  return { dominant: 'Every larger matching would lose the vote.', stronglyDominant };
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

function inFull(instance: Instance, matching: Matching, withMargin: boolean): Judgement {
  const standing = checkDominance(instance, matching);
  const isStrongest = withMargin && standing.standing === 'unpopular';
  const proof = isStrongest
    ? runToEnd(proveMargin(instance, matching))
    : convincingProof(instance, matching, standing);
  const stronglyDominant = standing.standing === 'strongly-dominant';
  const partition = stronglyDominant && leftAndRight(instance, matching, proof);
  const forbidden = standing.standing === 'unpopular' && {
    structure: standing.rival.structure,
    agents: standing.rival.agents.map((agent) => instance.nameOf(agent)),
  };
  return {
    proof,
    claims: [...CLAIMS_OF[standing.standing], ...(isStrongest ? (['margin'] as const) : [])],
    reasons: reasonsOf(instance, standing),
    fields: {
      dominant: stronglyDominant || standing.standing === 'dominant',
      stronglyDominant,
      ...(partition && { partition }),
      ...(forbidden && { forbidden }),
    },
    unproved: standing.standing === 'dominant' ? [NOT_STRONGLY_DOMINANT] : [],
  };
}

function byVoteAlone(instance: Instance, matching: Matching, known?: Proof): Judgement {
  const proof = known ?? runToEnd(electorateOf(instance).proveMargin(instance, matching));
  const reason = 'It is not defined for this instance.';
  const isOpen = !proof.rival && statedMarginIn(proof) === undefined;
  return {
    proof,
    claims: claimsOfMargin(proof),
    reasons: { dominant: reason, stronglyDominant: reason },
    fields: {
      dominant: false,
      stronglyDominant: false,
      undecided: [...(isOpen ? (['popular'] as const) : []), 'dominant', 'stronglyDominant'],
    },
    unproved: unprovedOfMargin(proof),
  };
}

/** `known` is what a search has found out about the vote. */
export function judgementOf(
  instance: Instance,
  matching: Matching,
  withMargin: boolean,
  known?: Proof,
): Judgement {
  return isClassic(instance)
    ? inFull(instance, matching, withMargin)
    : byVoteAlone(instance, matching, known);
}

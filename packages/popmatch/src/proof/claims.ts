// The statements that a result can make. Each is judged after every part of the proof has passed its
// own check, so most need only see that the right parts are there.
import { verifyAllocation } from '@popmatch/allocation';
import { verifyEvent } from '@popmatch/allocation/internal';
import { type Instance, meetsConstraints } from '@popmatch/graph-core';
import { hasConstraints, keepsTies } from '@popmatch/graph-core/internal/model';
import { type Certificate, type Verdict, verifyBarrier } from '@popmatch/popular';
import { envyFault } from '@popmatch/popular/internal';
import { hasOnly, isClassic } from '../needs.js';
import { electorateOf } from '../vote/electorate.js';
import type { Subject } from './parts/part.js';
import { marginIn, type Optimum, type Proof } from './proof.js';

/** A claim's first fault, or null if it holds. */
type Judge = (subject: Subject) => string | null;

const faultOf = (verdict: Verdict): string | null => (verdict.holds ? null : verdict.reason);

const needs =
  (noun: string, ...parts: (keyof Proof)[]): Judge =>
  ({ proof }) =>
    parts.some((part) => proof[part]) ? null : `The result has no ${noun}.`;

const popular: Judge = ({ proof }) =>
  marginIn(proof) === 0 ? null : 'The result has no certificate.';

const bestBy =
  (...aims: Optimum['aim'][]): Judge =>
  ({ proof: { optimum } }) =>
    optimum && aims.includes(optimum.aim) ? null : `The result has no optimum for ${aims[0]}.`;

/** The proof is for the best by the objective, if there is one, and otherwise for the largest. */
const bestPopular =
  (hasObjective: boolean): Judge =>
  (subject) =>
    (subject.objective !== undefined) === hasObjective
      ? bestBy('popular')(subject)
      : 'The optimum is for another objective.';

const lotteryAmong =
  (rivals: 'all' | 'largest'): Judge =>
  ({ proof: { lotteryPrices } }) =>
    lotteryPrices && !lotteryPrices.sizePrices === (rivals === 'all')
      ? null
      : 'The result has no lotteryPrices for its kind.';

/** A witness of ±1 without odd sets proves strong dominance (Theorem 3.1). */
export function isSigned(certificate: Certificate | undefined): boolean {
  return certificate?.oddSets.length === 0 && areUnits(certificate.alpha);
}

function areUnits(values: Int32Array): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] * values[at] !== 1) return false;
  return true;
}

/**
 * On strict lists, odd alphas show that every larger matching loses: a pair that takes an empty seat
 * has an even number of votes and an odd cover.
 */
function isOdd({ instance, proof: { certificate } }: Pick<Subject, 'instance' | 'proof'>): boolean {
  const isStrict = !keepsTies(instance) && certificate?.oddSets.length === 0;
  return isStrict && certificate.alpha.every((alpha) => alpha % 2 !== 0);
}

const stronglyDominant: Judge = (subject) =>
  popular(subject) ??
  (isClassic(subject.instance) && isSigned(subject.proof.certificate)
    ? null
    : 'Strong dominance needs alphas of ±1 and no odd sets.');

/** A result may leave out a barrier that is empty. */
const dominant: Judge = (subject) => {
  const { instance, matching, proof } = subject;
  if (!proof.certificate) return 'The result has no certificate.';
  if (!isClassic(instance)) return 'Dominance needs strict lists and no quotas.';
  if (proof.barrier || isSigned(proof.certificate)) return null;
  return faultOf(verifyBarrier(instance, matching, []));
};

const stable: Judge = ({ instance, matching }) =>
  faultOf(electorateOf(instance).verifyStable(instance, matching));

const partitionOf =
  (graph: 'plain' | 'bidirected'): Judge =>
  ({ proof: { partition } }) =>
    partition && (partition.outgoing !== null) === (graph === 'bidirected')
      ? null
      : `The result has no stable partition of the ${graph} graph.`;

const refutationOf =
  (status: 'none' | 'found'): Judge =>
  (subject) =>
    subject.proof.refutation && subject.status === status
      ? null
      : 'The result quotes a refutation that was not given.';

/** Here one agent is left over and would join any alternating path, so popular means stable. */
export function isOddAndComplete({ agentCount, neighbors }: Instance): boolean {
  return agentCount % 2 === 1 && neighbors.length === agentCount * (agentCount - 1);
}

export function hasPairRules({ rules }: Instance): boolean {
  return rules !== undefined && rules.pins.length + rules.exclusions.length > 0;
}

const JUDGES = {
  popular,
  stable,
  dominant,
  stronglyDominant,
  unstable: (subject) => (stable(subject) ? null : 'No pair blocks the matching.'),
  notDominant: needs('larger matching', 'larger'),
  unpopular: needs('rival', 'rival'),
  margin: needs('bound on the margin', 'marginBound', 'prices'),
  maximum: needs('maximumCertificate', 'maximum', 'maximumPrices'),
  largest: bestBy('size', 'least-rank', 'generous'),
  generous: bestBy('generous'),
  inTurn: needs('prices for the priorities', 'inTurn'),
  popularLottery: lotteryAmong('all'),
  maximumLottery: lotteryAmong('largest'),
  leastRank: bestBy('least-rank'),
  rankMaximal: bestBy('rank-maximal'),
  largestPopular: (subject) => (isOdd(subject) ? null : bestPopular(false)(subject)),
  optimal: bestPopular(true),
  infeasible: needs('shortage', 'shortage'),
  noStableMeets: needs('shortStable', 'shortStable'),
  envyFree: ({ instance, matching }) =>
    hasOnly(instance, ['capacities', 'lower-quotas'])
      ? envyFault(instance, matching)
      : 'Envy is defined for two sides with strict lists.',
  noEnvyFree: needs('shortMinimums', 'shortMinimums'),
  core: needs('rounds', 'rounds'),
  efficient: (subject) =>
    keepsTies(subject.instance)
      ? 'With ties, trading may leave a gain untaken.'
      : needs('rounds', 'rounds')(subject),
  noPopular: needs('crowd', 'crowd'),
  noneOfKind: refutationOf('none'),
  bestOfKind: refutationOf('found'),
  noStable: partitionOf('plain'),
  noStronglyDominant: partitionOf('bidirected'),
  onlyStable: ({ instance }) =>
    isOddAndComplete(instance) ? null : 'The lists are not complete, or the agents not odd.',
  constraints: ({ instance, matching }) =>
    meetsConstraints(instance, matching) ? null : 'The matching breaks a constraint.',
  quotas: ({ instance, matching }) =>
    instance.quotas ? verifyAllocation(instance, matching) : 'There are no minimums or pools.',
  event: ({ instance, matching }) =>
    instance.event ? verifyEvent(instance, matching) : 'There are no rules of an event.',
  rules: ({ instance }) => (hasPairRules(instance) ? null : 'There are no pins or exclusions.'),
} satisfies Record<string, Judge>;

export type Claim = keyof typeof JUDGES;

/** These could fail if a matching's own pairs won their ties, so a result keeps the pairs that did. */
export const ABOUT_ITS_TIES: readonly Claim[] = ['unstable', 'envyFree'];

/** The claims that any matching of the instance makes, whatever the constraints. */
export function claimsOfRules(instance: Instance): Claim[] {
  const claims: Claim[] = instance.event ? ['event'] : instance.quotas ? ['quotas'] : [];
  return hasPairRules(instance) ? [...claims, 'rules'] : claims;
}

export function claimsOfConstraints(instance: Instance): Claim[] {
  return hasConstraints(instance.constraints) ? ['constraints'] : [];
}

/** What a proof shows of the vote, if anything. */
export function claimsOfMargin(proof: Proof): Claim[] {
  const isBounded = marginIn(proof) !== undefined;
  if (proof.rival) return isBounded ? ['unpopular', 'margin'] : ['unpopular'];
  return isBounded ? ['popular'] : [];
}

/** What the certificate of a popular matching shows. Odd alphas also rule out a larger one. */
export function claimsOfPopular(proof: Proof, instance: Instance): Claim[] {
  if (isClassic(instance)) return [isSigned(proof.certificate) ? 'stronglyDominant' : 'popular'];
  return isOdd({ instance, proof }) ? ['popular', 'largestPopular'] : ['popular'];
}

export function noneAmongOddComplete({ partition }: Proof, instance: Instance): Claim[] {
  const applies = partition && !partition.outgoing && isOddAndComplete(instance);
  return applies ? ['noStable', 'onlyStable'] : [];
}

/** The first fault among the claims, or null if all hold. The parts must have been checked. */
export function claimsFault(subject: Subject, claims: readonly Claim[]): string | null {
  for (const claim of claims) {
    const fault = JUDGES[claim](subject);
    if (fault !== null) return fault;
  }
  return null;
}

// The statements that a result can make. Each is judged after every part of the proof has passed its
// own check, so most need only see that the right parts are there.
import { hasConstraints, type Instance, meetsConstraints } from '@popmatch/graph-core';
import { type Certificate, type Verdict, verifyBarrier, verifyStable } from '@popmatch/popular';
import type { Subject } from './parts/part.js';
import type { Proof } from './proof.js';

/** A claim's first fault, or null if it holds. */
type Judge = (subject: Subject) => string | null;

const faultOf = (verdict: Verdict): string | null => (verdict.holds ? null : verdict.reason);

const needs =
  (part: keyof Proof, noun: string): Judge =>
  ({ proof }) =>
    proof[part] ? null : `The result has no ${noun}.`;

const popular = needs('certificate', 'certificate');

/** A witness of ±1 without odd sets proves strong dominance (Theorem 3.1). */
export function isSigned(certificate: Certificate | undefined): boolean {
  return certificate?.oddSets.length === 0 && certificate.alpha.every((alpha) => alpha ** 2 === 1);
}

const stronglyDominant: Judge = (subject) =>
  popular(subject) ??
  (isSigned(subject.proof.certificate)
    ? null
    : 'Strong dominance needs alphas of ±1 and no odd sets.');

/** A result may leave out a barrier that is empty. */
const dominant: Judge = (subject) => {
  const { instance, matching, proof } = subject;
  if (!proof.certificate || proof.barrier || isSigned(proof.certificate)) return popular(subject);
  return faultOf(verifyBarrier(instance, matching, []));
};

const stable: Judge = ({ instance, matching }) => faultOf(verifyStable(instance, matching));

const partitionOf =
  (graph: 'plain' | 'bidirected'): Judge =>
  ({ proof: { partition } }) =>
    partition && (partition.outgoing !== null) === (graph === 'bidirected')
      ? null
      : `The result has no stable partition of the ${graph} graph.`;

/** Here one agent is left over and would join any alternating path, so popular means stable. */
export function isOddAndComplete({ agentCount, neighbors }: Instance): boolean {
  return agentCount % 2 === 1 && neighbors.length === agentCount * (agentCount - 1);
}

const JUDGES = {
  popular,
  stable,
  dominant,
  stronglyDominant,
  unstable: (subject) => (stable(subject) ? null : 'No pair blocks the matching.'),
  notDominant: needs('larger', 'larger matching'),
  unpopular: needs('rival', 'rival'),
  margin: needs('marginBound', 'bound on the margin'),
  maximum: needs('maximum', 'maximumCertificate'),
  noStable: partitionOf('plain'),
  noStronglyDominant: partitionOf('bidirected'),
  onlyStable: ({ instance }) =>
    isOddAndComplete(instance) ? null : 'The lists are not complete, or the agents not odd.',
  constraints: ({ instance, matching }) =>
    meetsConstraints(instance, matching) ? null : 'The matching breaks a constraint.',
} satisfies Record<string, Judge>;

export type Claim = keyof typeof JUDGES;

/** The claims that an answer's matching makes whatever its kind. */
export function claimsOfRules(instance: Instance): Claim[] {
  return hasConstraints(instance.constraints) ? ['constraints'] : [];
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

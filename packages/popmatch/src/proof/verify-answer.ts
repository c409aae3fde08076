import type { Instance } from '@popmatch/graph-core';
import type { Answer } from '../answer.js';
import { KIND_SPECS } from '../kinds/index.js';
import { type Claim, claimsFault, claimsOfRules } from './claims.js';
import { proofFault, subjectOf } from './parts/index.js';

/** The fields of an answer that say something. */
export type Claimed = Pick<Answer, 'status' | 'kind' | 'matching' | 'proof' | 'optimal' | 'bound'>;

export function claimsOf(instance: Instance, { status, kind, matching, proof }: Claimed): Claim[] {
  const { claims, claimsOfNone } = KIND_SPECS[kind];
  if (matching) return [...claims(proof, instance), ...claimsOfRules(instance)];
  return (status === 'none' && claimsOfNone?.(proof, instance)) || [];
}

export function answerFault(instance: Instance, answer: Claimed): string | null {
  const { matching, proof } = answer;
  return (
    proofFault(instance, matching, proof) ??
    claimsFault(subjectOf(instance, matching, proof), claimsOf(instance, answer))
  );
}

/** A result that fails its own verification is our fault, so it is not an `InputError`. */
export function requireVerified(fault: string | null): void {
  if (fault !== null) throw new Error(`A result failed its verification. ${fault}`);
}

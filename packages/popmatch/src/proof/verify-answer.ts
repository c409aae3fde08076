import type { Instance } from '@popmatch/graph-core';
import type { Answer } from '../answer.js';
import { KIND_SPECS } from '../kinds/index.js';
import { type Claim, claimsFault, claimsOfConstraints, claimsOfRules } from './claims.js';
import { type Evidenced, proofFault, subjectOf } from './parts/index.js';

/** The fields of an answer that say something. */
export type Claimed = Evidenced &
  Pick<
    Answer,
    'status' | 'kind' | 'optimal' | 'bound' | 'noPopular' | 'isMarginMinimized' | 'fewestMoves'
  > & { readonly moves?: { readonly moved: readonly unknown[] } };

export function claimsOf(instance: Instance, answer: Claimed): Claim[] {
  const { status, kind, matching, proof, objective } = answer;
  const { claims, claimsOfNone } = KIND_SPECS[kind];
  if (!matching) {
    if (status !== 'none') return [];
    if (proof.refutation) return ['noneOfKind'];
    return proof.shortage ? ['infeasible'] : (claimsOfNone?.(proof, instance) ?? []);
  }
  const best: Claim[] =
    proof.optimum?.aim === 'popular' ? [objective ? 'optimal' : 'largestPopular'] : [];
  if (proof.refutation) best.push('bestOfKind');
  const rules = [...claimsOfRules(instance), ...claimsOfConstraints(instance)];
  return [...claims(proof, instance), ...best, ...rules];
}

export function answerFault(instance: Instance, answer: Claimed): string | null {
  return (
    proofFault(instance, answer) ??
    claimsFault(subjectOf(instance, answer), claimsOf(instance, answer))
  );
}

/** A result that fails its own verification is our fault, so it is not an `InputError`. */
export function requireVerified(fault: string | null): void {
  if (fault !== null) throw new Error(`A result failed its verification. ${fault}`);
}

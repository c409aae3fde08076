import type { Instance } from '@popmatch/graph-core';
import type { Answer } from '../answer.js';
import { KIND_SPECS } from '../kinds/index.js';
import {
  type Claim,
  claimsFault,
  claimsOfConstraints,
  claimsOfMargin,
  claimsOfRules,
} from './claims.js';
import { proofFault } from './parts/index.js';
import type { Subject } from './parts/part.js';

/** A matching, or the lack of one, with its evidence. */
export type Evidenced = Pick<Answer, 'proof' | 'objective' | 'matching'> &
  Partial<Pick<Answer, 'kind' | 'status'>>;

export function subjectOf(instance: Instance, evidenced: Evidenced): Subject {
  const { matching = new Int32Array(), proof, objective, kind, status } = evidenced;
  const searchKind = kind && KIND_SPECS[kind].searchKind;
  return { instance, matching, proof, objective, searchKind, status };
}

/** The fields of an answer that say something. */
export type Claimed = Evidenced &
  Pick<
    Answer,
    | 'status'
    | 'kind'
    | 'optimal'
    | 'bound'
    | 'noPopular'
    | 'isMarginMinimized'
    | 'fewestMoves'
    | 'held'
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
  const own = answer.held ? claimsOfMargin(proof) : claims(proof, instance, status);
  return [...own, ...best, ...rules];
}

export function answerFault(instance: Instance, answer: Claimed): string | null {
  const subject = subjectOf(instance, answer);
  return proofFault(subject, !!answer.matching) ?? claimsFault(subject, claimsOf(instance, answer));
}

/** A result that fails its own verification is our fault, so it is not an `InputError`. */
export function requireVerified(fault: string | null): void {
  if (fault !== null) throw new Error(`A result failed its verification. ${fault}`);
}

import type { Instance } from '@popmatch/graph-core';
import type { Answer } from '../answer.js';
import { KIND_SPECS } from '../kinds/index.js';
import { has } from '../needs.js';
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

/** What a search may establish in an event where prices cannot. */
const SEARCHABLE: readonly Claim[] = [
  'popular',
  'margin',
  'maximum',
  'leastRank',
  'rankMaximal',
  'generous',
  'inTurn',
];

/** What the kind claims of a matching, parted into what the proof must show and what rests on the search. */
export function ownClaimsOf(
  instance: Instance,
  answer: Claimed,
): { shown: Claim[]; searched: Claim[] } {
  const { status, kind, proof, held } = answer;
  const all = held ? claimsOfMargin(proof) : KIND_SPECS[kind].claims(proof, instance, status);
  const lacks = (claim: Claim): boolean =>
    SEARCHABLE.includes(claim) && claimsFault(subjectOf(instance, answer), [claim]) !== null;
  const open = has(instance, 'hard-rules') ? all.filter(lacks) : [];
  const isEstablished = (claim: Claim): boolean =>
    status === 'found' && (claim !== 'margin' || !!proof.searched);
  return {
    shown: all.filter((claim) => !open.includes(claim)),
    searched: open.filter(isEstablished),
  };
}

export function claimsOf(instance: Instance, answer: Claimed): Claim[] {
  const { status, kind, matching, proof, objective } = answer;
  const { claimsOfNone } = KIND_SPECS[kind];
  if (!matching) {
    if (status !== 'none') return [];
    if (proof.refutation) return ['noneOfKind'];
    return proof.shortage ? ['infeasible'] : (claimsOfNone?.(proof, instance) ?? []);
  }
  const best: Claim[] =
    proof.optimum?.aim === 'popular' ? [objective ? 'optimal' : 'largestPopular'] : [];
  if (proof.refutation) best.push('bestOfKind');
  const rules = [...claimsOfRules(instance), ...claimsOfConstraints(instance)];
  return [...ownClaimsOf(instance, answer).shown, ...best, ...rules];
}

export function answerFault(instance: Instance, answer: Claimed): string | null {
  const subject = subjectOf(instance, answer);
  return proofFault(subject, !!answer.matching) ?? claimsFault(subject, claimsOf(instance, answer));
}

/** A result that fails its own verification is our fault, so it is not an `InputError`. */
export function requireVerified(fault: string | null): void {
  if (fault !== null) throw new Error(`A result failed its verification. ${fault}`);
}

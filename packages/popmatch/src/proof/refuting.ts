// The option `proof`: a refutation for a `none` or an optimum that has no short proof.
import type { InputError, Instance } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { featuresOf, unsupported } from '@popmatch/graph-core/internal/model';
import { stoppedBy } from '@popmatch/graph-core/internal/steps';
import type { Answer } from '../answer.js';
import { KIND_SPECS } from '../kinds/index.js';
import type { Kind } from '../kinds/names.js';
import type { Question } from '../question.js';
import { isAdaptive } from '../ties/strict.js';
import { refutation, statementOf } from './parts/refutation.js';
import { answerFault, claimsOf, requireVerified, subjectOf } from './verify-answer.js';

/** Why no refutation can be written for a question, or null if one can. */
export function obstacleToProof(instance: Instance, kind: Kind): InputError | null {
  const without = advice`Leave out ${setting('proof')}: a matching comes with its short proof all the same.`;
  const beyond = featuresOf(instance).filter(
    (feature) => feature !== 'constraints' && !refutation.takes.includes(feature),
  );
  const asked = 'a proof of "none" or of an optimum';
  if (beyond.length > 0) return unsupported(beyond, asked, without);
  if (!KIND_SPECS[kind].searchKind)
    return unsupported([], `${asked} for the kind ${kind}`, without);
  const fixed = advice`Break them beforehand, with ${setting('ties', 'order')}.`;
  return isAdaptive(instance) ? unsupported([], `${asked} with adaptive ties`, fixed) : null;
}

/** Whether an answer claims a `none` or an optimum that only a refutation would prove. */
export function lacksRefutation(instance: Instance, answer: Answer): boolean {
  const { status, optimal, proof } = answer;
  if (proof.refutation) return false;
  return status === 'none' ? claimsOf(instance, answer).length === 0 : optimal === true;
}

/** Adds a verified refutation if the answer lacks one. A limit leaves the answer as it was. */
export async function withRefutation(question: Question, answer: Answer): Promise<Answer> {
  const { instance, budget } = question;
  const statement = lacksRefutation(instance, answer) && statementOf(subjectOf(instance, answer));
  if (!statement) return answer;
  const { refute } = await import('@popmatch/search');
  try {
    const proof = { ...answer.proof, refutation: await refute(statement, budget) };
    requireVerified(answerFault(instance, { ...answer, proof }));
    return { ...answer, proof };
  } catch (error) {
    return { ...answer, proofStopped: stoppedBy(error).reason };
  }
}

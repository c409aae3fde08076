import { InputError } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { type StandardProof, standardProof } from '@popmatch/search/internal';
import type { InstanceInput } from '../input/instance.js';
import { statementOf } from '../proof/parts/refutation.js';
import { subjectOf } from '../proof/verify-answer.js';
import { asRecord } from '../result/reader.js';
import { answerBehind } from './saved-answer.js';
import type { VerifyOptions } from './verify.js';

/**
 * Verifies a result with its `proof`, and gives the verifier's formula as DIMACS and the refutation as
 * DRAT, for an outside checker.
 *
 * @example
 * ```ts
 * const instance = { groups: { roommates: { A: ['B', 'C'], B: ['A'], C: ['A'] } } };
 * const result = await solve(instance, { constraints: { forcedAgents: { roommates: ['C'] } }, proof: true });
 * exportProof(instance, result).drat.at(-1); // => '0\n'
 * ```
 */
export function exportProof(
  input: InstanceInput,
  result: unknown,
  { proof, ...options }: VerifyOptions = {},
): StandardProof {
  const saved = { ...asRecord(result, 'the result'), ...(proof !== undefined && { proof }) };
  const [instance, answer] = answerBehind(input, saved, options);
  const statement = statementOf(subjectOf(instance, answer));
  if (statement && answer.proof.refutation)
    return standardProof(statement, answer.proof.refutation);
  const mend = advice`Solve with ${setting('proof')}, and give that proof here.`;
  throw new InputError('INVALID_RESULT', 'The result has no refutation to export.', mend);
}

// From a saved result back to the answer in numbers, for whatever builds on what the result claims.
import { type ConstraintsObject, InputError, type Instance } from '@popmatch/graph-core';
import type { Answer } from '../answer.js';
import { type InstanceInput, toInstance } from '../input/instance.js';
import type { InputOptions } from '../input/options.js';
import { readProof } from '../proof/parts/index.js';
import { asRecord, ResultReader } from '../result/reader.js';
import { answerIn } from './statements.js';
import { instanceBehind, verify } from './verify.js';

export function answerBehind(
  input: InstanceInput,
  result: unknown,
  options: InputOptions,
): [Instance, Answer] {
  const saved = asRecord(result, 'the result');
  const whole = instanceBehind(input, saved, options);
  const { reason = saved.kind === undefined ? 'It is not a result of solve.' : undefined } = verify(
    whole,
    saved,
  );
  if (reason !== undefined) {
    const mend = 'Give the JSON that solve saved for this input.';
    throw new InputError('INVALID_RESULT', `The result does not hold. ${reason}`, mend);
  }
  const instance = toInstance(whole, { constraints: saved.constraints as ConstraintsObject });
  const reader = new ResultReader(instance, saved.pairs);
  const matching = saved.pairs === undefined ? undefined : reader.matching(saved.pairs, 'pairs');
  const claimed = answerIn(saved, matching, readProof(saved, reader));
  const seed = typeof saved.seed === 'number' ? saved.seed : undefined;
  const method = String(saved.method);
  return [instance, { ...claimed, moves: undefined, method, seed, proposers: 0 }];
}

import { type ConstraintsObject, InputError, type Instance } from '@popmatch/graph-core';
import {
  asTieBreak,
  INPUT_OPTIONS,
  type InputOptions,
  type InstanceInput,
  toInstance,
} from '../input.js';
import { isRecord, requireKnownOptions } from '../options.js';
import { claimsFault } from '../proof/claims.js';
import { proofFault, readProof, subjectOf } from '../proof/parts/index.js';
import { asRecord, malformed, ResultReader } from '../result/reader.js';
import { SENTENCES } from '../words/claims.js';
import { fieldsFault, uncheckedFields } from './fields.js';
import { statementsOf } from './statements.js';

/** What the verifier makes of a saved result. */
export interface Verification {
  version: 1;
  /** `no-proof`: the result makes no claim that a short proof could back, such as a search's `none`. */
  status: 'holds' | 'fails' | 'no-proof';
  /** Whether the status is `holds`. */
  holds: boolean;
  /** What was checked and holds. */
  proved: string[];
  /** What the result also says, on the word of its method alone. */
  unproved: string[];
  /** The fields that were not checked, such as `method`. Every other field was, and is true. */
  unchecked: string[];
  /** With `fails`: the first fault. */
  reason?: string;
}

/** How a saved result read its input, so that the options need not be given again. */
export function readingOf(saved: unknown): InputOptions {
  return isRecord(saved) ? { ties: asTieBreak(saved.ties) } : {};
}

function failure(reason: string): Verification {
  return {
    version: 1,
    status: 'fails',
    holds: false,
    proved: [],
    unproved: [],
    unchecked: [],
    reason,
  };
}

function examine(whole: Instance, saved: Record<string, unknown>): Verification {
  const constraints = saved.constraints as ConstraintsObject | undefined;
  const instance = toInstance(whole, { constraints });
  const reader = new ResultReader(instance, saved.pairs);
  const matching = saved.pairs === undefined ? undefined : reader.matching(saved.pairs, 'pairs');
  const proof = readProof(saved, reader);
  const subject = subjectOf(instance, matching, proof);
  const { claims, quoted, unproved } = statementsOf(saved, instance, matching, proof);
  const fault =
    proofFault(instance, matching, proof) ??
    claimsFault(subject, [...claims, ...quoted]) ??
    fieldsFault({ ...subject, saved, reader });
  if (fault !== null) return failure(fault);
  const holds = claims.length > 0;
  return {
    version: 1,
    status: holds ? 'holds' : 'no-proof',
    holds,
    proved: claims.map((claim) => SENTENCES[claim]),
    unproved,
    unchecked: uncheckedFields(saved, instance, unproved),
  };
}

const DOES_NOT_FIT = ['UNKNOWN_AGENT', 'INVALID_MATCHING', 'INVALID_CONSTRAINT'];

/**
 * Runs the verifier alone on a result of `solve` or `check`, in linear time. Every field is checked
 * or listed as unchecked. Ties are broken as the result says, unless `options` says otherwise.
 *
 * @example
 * ```ts
 * const instance = { groups: { roommates: { A: ['B'], B: ['A'] } } };
 * const result = await solve(instance);
 * verify(instance, result).holds; // => true
 * verify(instance, { ...result, pairs: [] }).holds; // => false
 * ```
 */
export function verify(
  input: InstanceInput,
  result: unknown,
  options: InputOptions = {},
): Verification {
  requireKnownOptions(options, INPUT_OPTIONS);
  const saved = asRecord(result, 'the result');
  if ((saved.version ?? 1) !== 1)
    throw malformed('version', '1, or else popmatch needs an upgrade');
  const instance = toInstance(input, { ...options, ties: options.ties ?? readingOf(saved).ties });
  try {
    return examine(instance, saved);
  } catch (error) {
    if (!(error instanceof InputError) || !DOES_NOT_FIT.includes(error.code)) throw error;
    return failure(
      `The result does not fit the instance at ${error.place.path ?? 'constraints'}: ${error.problem}`,
    );
  }
}

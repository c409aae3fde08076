import { type ConstraintsObject, InputError, type Instance } from '@popmatch/graph-core';
import { type InstanceInput, isBuilt, toInstance } from '../input/instance.js';
import { INPUT_OPTIONS, type InputOptions } from '../input/options.js';
import { requireKnownOptions } from '../options.js';
import { claimsFault } from '../proof/claims.js';
import { proofFault, readProof } from '../proof/parts/index.js';
import { subjectOf } from '../proof/verify-answer.js';
import { asRecord, malformed, pairsIn, ResultReader } from '../result/reader.js';
import { lostRuleFault, readingOf } from '../result/reading.js';
import { isAdaptive, strictListsFor } from '../ties/strict.js';
import { sentenceOf } from '../words/claims.js';
import { fieldsFault, uncheckedFields } from './fields.js';
import { answerIn, goalIn, requireDefinedKind, statementsOf } from './statements.js';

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

/** How to read the input, and a proof that was saved apart from its result. */
export interface VerifyOptions extends InputOptions {
  /** What `solve` gave as `proof`. It takes the place of one in the result. */
  readonly proof?: unknown;
}

export function failure(reason: string): Verification {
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

/** Adaptive ties go to the result's own pairs, unless it names others. */
function listsOf(
  instance: Instance,
  { pairs, tiePairs = pairs }: Record<string, unknown>,
): Instance {
  if (!isAdaptive(instance) || tiePairs === undefined) return instance;
  const winners = new ResultReader(instance, pairs).matching(tiePairs, 'pairs');
  return strictListsFor(instance, winners).instance;
}

function examine(whole: Instance, alone: Record<string, unknown>, apart: unknown): Verification {
  const saved = apart === undefined ? alone : { ...alone, proof: apart };
  const constraints = saved.constraints as ConstraintsObject | undefined;
  const instance = listsOf(toInstance(whole, { constraints }), saved);
  requireDefinedKind(instance, saved);
  const pairs = pairsIn(saved);
  const reader = new ResultReader(instance, pairs);
  const matching = pairs === undefined ? undefined : reader.matching(pairs, 'pairs');
  const proof = readProof(saved, reader);
  const evidenced = proof.refutation
    ? answerIn(saved, matching, proof)
    : { matching, proof, ...goalIn(saved) };
  const subject = subjectOf(instance, evidenced);
  const { claims, quoted, unproved } = statementsOf(saved, instance, matching, proof);
  const fault =
    proofFault(subject, !!matching) ??
    claimsFault(subject, [...claims, ...quoted]) ??
    fieldsFault({ ...subject, saved, reader });
  if (fault !== null) return failure(fault);
  const holds = claims.length > 0;
  // A result that was saved without its proof speaks of what it proves alone.
  const stated =
    apart === undefined || alone.proof !== undefined
      ? unproved
      : statementsOf(alone, instance, matching, { ...proof, refutation: undefined }).unproved;
  return {
    version: 1,
    status: holds ? 'holds' : 'no-proof',
    holds,
    proved: claims.map((claim) => sentenceOf(instance, claim)),
    unproved,
    unchecked: uncheckedFields(saved, instance, stated),
  };
}

/** The instance that a saved result was made from. Options that are given win over those that it records. */
export function instanceBehind(
  input: InstanceInput,
  saved: unknown,
  options: InputOptions,
): Instance {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const recorded = readingOf(saved);
  return toInstance(input, { ...(!isBuilt(input) && recorded), ...Object.fromEntries(given) });
}

const DOES_NOT_FIT = ['UNKNOWN_AGENT', 'INVALID_MATCHING', 'INVALID_CONSTRAINT'];

/**
 * Runs the verifier alone on a result of `solve` or `check`, in linear time unless it has a `proof`. Every field is checked
 * or listed as unchecked. The input is read as the result says, with its ties and its rules, unless
 * `options` says otherwise.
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
  { proof, ...options }: VerifyOptions = {},
): Verification {
  requireKnownOptions(options, [...INPUT_OPTIONS, 'proof']);
  const saved = asRecord(result, 'the result');
  if ((saved.version ?? 1) !== 1)
    throw malformed('version', '1, or else popmatch needs an upgrade');
  const instance = instanceBehind(input, saved, options);
  const lost = lostRuleFault(instance, saved);
  if (lost) return failure(lost);
  try {
    return examine(instance, saved, proof);
  } catch (error) {
    if (!(error instanceof InputError) || !DOES_NOT_FIT.includes(error.code)) throw error;
    return failure(
      `The result does not fit the instance at ${error.place.path ?? 'constraints'}: ${error.problem}`,
    );
  }
}

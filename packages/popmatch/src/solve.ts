import { InputError, type Instance } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { requireInstance, unsupported } from '@popmatch/graph-core/internal/model';
import { leastRankBeside, profileWithoutRules } from './alternatives.js';
import type { Answer } from './answer.js';
import { answerTo } from './answering.js';
import { defaultAnswer, defaultKindFor } from './default-kind.js';
import { heldAnswer } from './hold.js';
import { type InstanceInput, originOf, toInstance } from './input/instance.js';
import {
  INPUT_OPTIONS,
  type InputOptions,
  LOTTERY_OPTIONS,
  type LotteryOptions,
} from './input/options.js';
import type { PairsInput } from './input/pairs.js';
import { previousOf } from './input/previous.js';
import { DEFAULT_KIND, type Kind, KINDS } from './kinds/names.js';
import { oneOf } from './options.js';
import { obstacleToProof, withRefutation } from './proof/refuting.js';
import { type GoalOptions, type MethodOptions, type Question, questionOf } from './question.js';
import { movesOf } from './result/moves.js';
import type { SolveResult } from './result/result.js';
import { toResult } from './result/to-result.js';

/** Which matchings are wanted, and how to look for them. */
export interface ListOptions extends InputOptions, MethodOptions {
  /** The default is `popular`. When one side ranks and none is popular, `solve` gives `near-popular`. */
  readonly kind?: Kind;
}

/** A question for `solve`. */
export interface SolveOptions extends ListOptions, GoalOptions {
  /** Also proves a `none` or an optimum that has no short proof. It needs strict lists and one seat each. */
  readonly proof?: boolean;
  /**
   * Without a `kind`: if no popular matching is found within 20 seconds, or half of the time limit,
   * gives `near-popular`. So roommates always get rooms.
   */
  readonly orNearest?: boolean;
  /**
   * Keeps as many of these pairs as the rules allow, whatever that costs. If the kind would have moved
   * some, the result has them as `held`, and tells its margin against rivals that may move anyone.
   */
  readonly hold?: PairsInput;
}

export const kindOf = ({ kind = DEFAULT_KIND }: ListOptions): Kind => oneOf('kind', kind, KINDS);

function answerOfKind(question: Question, options: SolveOptions): Promise<Answer> {
  return options.kind === undefined
    ? defaultAnswer(question, options)
    : answerTo(kindOf(options), question);
}

function requireValidSwitches(options: SolveOptions): void {
  const name = (['proof', 'orNearest', 'lottery', 'even'] as const).find(
    (each) => typeof (options[each] ?? false) !== 'boolean',
  );
  if (name)
    throw new InputError(
      'INVALID_OPTION',
      `The option ${name} is not valid.`,
      'Give true or false.',
    );
  if (!options.orNearest || options.kind === undefined) return;
  const mend = advice`Leave out ${setting('kind')} or ${setting('orNearest')}.`;
  throw new InputError('INVALID_OPTION', 'Only the default kind falls back on the nearest.', mend);
}

function requireProvable(question: Question, options: SolveOptions): void {
  const kind = options.kind === undefined ? defaultKindFor(question) : kindOf(options);
  const obstacle = obstacleToProof(question.instance, kind);
  if (obstacle) throw obstacle;
}

/** Holding asks first for the fewest moves. */
function withHoldAsPrevious(options: SolveOptions): SolveOptions {
  if (options.hold === undefined) return options;
  const other = (['previous', 'proof', 'minimize', 'maximize'] as const).find(
    (name) => options[name],
  );
  if (!other) return { ...options, previous: options.hold };
  const mend = advice`Leave out ${setting('hold')} or ${setting(other)}.`;
  throw new InputError('INVALID_OPTION', 'Holding cannot be combined with that option.', mend);
}

async function answerInFull(instance: Instance, given: SolveOptions): Promise<Answer> {
  const options = withHoldAsPrevious(given);
  const question = questionOf(instance, options);
  requireValidSwitches(options);
  if (options.proof) requireProvable(question, options);
  const { budget, overtime } = question;
  const answerOn = (other: Instance): Promise<Answer> => {
    const plain = { ...options, decomposition: undefined };
    return answerOfKind({ ...questionOf(other, plain), budget, overtime }, plain);
  };
  const free = await answerOfKind(question, options);
  const bare = options.hold ? await heldAnswer(question, free, answerOn) : free;
  const answer = options.proof ? await withRefutation(question, bare) : bare;
  // Pins beside a withdrawal are the matching that was published.
  const published = instance.rules?.withdrawn.length && originOf(instance)?.pins;
  const previous = question.previous ?? (published ? previousOf(instance, published) : undefined);
  const leastRank = await leastRankBeside(question, answer);
  const withoutRules =
    overtime.stopReason() || answer.held
      ? undefined
      : await profileWithoutRules(instance, answerOn);
  return {
    ...answer,
    leastRank,
    ...(withoutRules !== undefined && { withoutRules }),
    ...(previous && answer.matching && { moves: movesOf(instance, answer.matching, previous) }),
  };
}

/** As {@link solve}, on a built instance and without names, for programs that draw or write the answer. */
export async function solveInstance(
  instance: Instance,
  options: Omit<SolveOptions, keyof InputOptions> & LotteryOptions = {},
): Promise<Answer> {
  requireInstance(instance);
  const misplaced = INPUT_OPTIONS.find(
    (name) => name in options && !LOTTERY_OPTIONS.includes(name),
  );
  if (misplaced)
    throw unsupported([], `giving ${misplaced} to solveInstance`, 'Give it to toInstance.');
  return answerInFull(toInstance(instance, options), options);
}

/**
 * Finds a matching of the kind asked for, by the best method for the question, and verifies its
 * proof. With no options, a two-sided market gets a largest popular matching.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * (await solve({ groups })).pairs; // => [['Ann', 'Y'], ['Bo', 'X']]
 * (await solve({ groups }, { kind: 'stable' })).pairs; // => [['Ann', 'X']]
 * ```
 */
export async function solve(
  input: InstanceInput,
  options: SolveOptions = {},
): Promise<SolveResult> {
  const instance = toInstance(input, options);
  return toResult(instance, await answerInFull(instance, options));
}

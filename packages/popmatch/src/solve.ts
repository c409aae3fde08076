import { InputError, type Instance } from '@popmatch/graph-core';
import { unsupported } from '@popmatch/graph-core/internal/model';
import { leastRankBeside, profileWithoutRules } from './alternatives.js';
import type { Answer } from './answer.js';
import { answerTo } from './answering.js';
import { type InstanceInput, originOf, toInstance } from './input/instance.js';
import { INPUT_OPTIONS, type InputOptions } from './input/options.js';
import { previousOf } from './input/previous.js';
import { type Kind, KINDS } from './kinds/index.js';
import { oneOf } from './options.js';
import { obstacleToProof, withRefutation } from './proof/refuting.js';
import { type GoalOptions, type MethodOptions, type Question, questionOf } from './question.js';
import { movesOf } from './result/moves.js';
import type { Result } from './result/result.js';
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
}

export const kindOf = ({ kind = 'popular' }: ListOptions): Kind => oneOf('kind', kind, KINDS);

/** Without a kind, whoever has places to fill gets an answer, and its kind says if it is popular. */
async function answerOfKind(question: Question, options: SolveOptions): Promise<Answer> {
  const { instance, isMarginMinimized, method } = question;
  const fallsBack = isMarginMinimized || (instance.oneSided && method === 'auto');
  if (options.kind !== undefined || !fallsBack) return answerTo(kindOf(options), question);
  const answer = await answerTo('near-popular', question);
  const isNear = isMarginMinimized || answer.proof.rival || answer.proof.optimum?.aim === 'size';
  return isNear ? answer : { ...answer, kind: 'popular' };
}

function wantsProof({ proof = false }: SolveOptions): boolean {
  if (typeof proof === 'boolean') return proof;
  throw new InputError('INVALID_OPTION', 'The option proof is not valid.', 'Give true or false.');
}

function requireProvable({ instance, isMarginMinimized }: Question, options: SolveOptions): void {
  const obstacle = obstacleToProof(instance, isMarginMinimized ? 'near-popular' : kindOf(options));
  if (obstacle) throw obstacle;
}

async function answerInFull(instance: Instance, options: SolveOptions): Promise<Answer> {
  const question = questionOf(instance, options);
  if (wantsProof(options)) requireProvable(question, options);
  const bare = await answerOfKind(question, options);
  const answer = options.proof ? await withRefutation(question, bare) : bare;
  // Pins beside a withdrawal are the matching that was published.
  const published = instance.rules?.withdrawn.length && originOf(instance)?.pins;
  const previous = question.previous ?? (published ? previousOf(instance, published) : undefined);
  const leastRank = await leastRankBeside(question, answer);
  const withoutRules = await profileWithoutRules(instance, (free) => {
    const plain = { ...options, decomposition: undefined, previous: undefined };
    return answerOfKind({ ...questionOf(free, plain), budget: question.budget }, plain);
  });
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
  options: Omit<SolveOptions, keyof InputOptions> = {},
): Promise<Answer> {
  const misplaced = INPUT_OPTIONS.find((name) => name in options);
  if (misplaced)
    throw unsupported([], `giving ${misplaced} to solveInstance`, 'Give it to toInstance.');
  return answerInFull(toInstance(instance, options as SolveOptions), options);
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
export async function solve(input: InstanceInput, options: SolveOptions = {}): Promise<Result> {
  const instance = toInstance(input, options);
  return toResult(instance, await answerInFull(instance, options));
}

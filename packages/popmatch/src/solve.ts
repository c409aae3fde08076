import type { Instance } from '@popmatch/graph-core';
import { unsupported } from '@popmatch/graph-core/internal';
import type { Answer } from './answer.js';
import type { Finding } from './finding.js';
import { INPUT_OPTIONS, type InputOptions, type InstanceInput, toInstance } from './input.js';
import { type Kind, KIND_SPECS, KINDS } from './kinds/index.js';
import { needsOf, refusal, supporting, sureRoutes } from './kinds/support.js';
import { oneOf } from './options.js';
import { answerFault, requireVerified } from './proof/verify-answer.js';
import { type GoalOptions, type MethodOptions, type Question, questionOf } from './question.js';
import type { Result } from './result/result.js';
import { toResult } from './result/to-result.js';
import { noneSentence } from './words/claims.js';

/** Which matchings are wanted, and how to look for them. */
export interface ListOptions extends InputOptions, MethodOptions {
  /** The default is `popular`. */
  readonly kind?: Kind;
}

/** A question for `solve`. */
export interface SolveOptions extends ListOptions, GoalOptions {}

/** Checks the options, and builds what they ask about. */
export function asked(input: InstanceInput, options: SolveOptions): [Kind, Question] {
  const kind = oneOf('kind', options.kind ?? 'popular', KINDS);
  return [kind, questionOf(toInstance(input, options), options)];
}

/** Completes a method's finding with the question and a proof, and verifies it. */
export function verifiedAnswer(kind: Kind, question: Question, finding: Finding): Answer {
  const { instance, objective, proposers } = question;
  const { status, matching } = finding;
  const answer: Answer = {
    ...finding,
    kind,
    proposers,
    objective,
    proof: finding.proof ?? (matching ? KIND_SPECS[kind].prove(instance, matching) : {}),
    optimal: objective && matching && (finding.optimal ?? status === 'found'),
    ...(status === 'none' && { message: noneSentence(instance, kind) }),
  };
  requireVerified(answerFault(instance, answer));
  return answer;
}

export async function answerTo(kind: Kind, question: Question): Promise<Answer> {
  for (const route of supporting(KIND_SPECS[kind].routes, needsOf(question), question.method)) {
    const finding = await route.solve(question);
    if (finding) return verifiedAnswer(kind, question, finding);
  }
  throw refusal(question, kind, sureRoutes);
}

/** As {@link solve}, on a built instance and without names, for programs that draw or write the answer. */
export async function solveInstance(
  instance: Instance,
  options: Omit<SolveOptions, keyof InputOptions> = {},
): Promise<Answer> {
  const misplaced = INPUT_OPTIONS.find((name) => name in options);
  if (misplaced)
    throw unsupported([], `giving ${misplaced} to solveInstance`, 'Give it to toInstance.');
  return answerTo(...asked(instance, options));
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
  const [kind, question] = asked(input, options);
  return toResult(question.instance, await answerTo(kind, question));
}

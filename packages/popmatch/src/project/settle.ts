// A project's plan and its result: solving the one, and holding the other to it.
import { type BudgetOptions, InputError, type Instance, type Matching } from '@popmatch/graph-core';
import type { Answer } from '../answer.js';
import { explainer } from '../explain/explain.js';
import type { Explanation } from '../explain/explanation.js';
import { toMatching } from '../input/pairs.js';
import { isDefaultKind } from '../default-kind.js';
import { pairsOf } from '../result/names.js';
import { asRecord } from '../result/reader.js';
import { describeReading, readingOf } from '../result/reading.js';
import { solveInstance } from '../solve.js';
import { answerBehind } from '../verify/saved-answer.js';
import { failure, type Verification, verify, type VerifyOptions } from '../verify/verify.js';
import { wordsOf } from '../words/answer.js';
import { instancesOf, type Plan, type Planned } from './plan.js';

/** Whoever has people to place needs an answer, so without a kind there always is one. */
export function answerToPlan(
  instance: Instance,
  { kind, seed, draw }: Pick<Plan, 'kind' | 'seed' | 'draw'>,
  options: BudgetOptions & { readonly previous?: Plan['before'] },
): Promise<Answer> {
  return solveInstance(instance, { ...options, kind, seed, draw, orNearest: kind === undefined });
}

export async function solvePlan(
  planned: Planned,
  budget: BudgetOptions,
): Promise<[Instance, Answer]> {
  const [{ open, held }, { plan }] = [instancesOf(planned), planned];
  const answer = await answerToPlan(held, plan, { ...budget, previous: plan.before });
  if (held === open || answer.status !== 'none') return [held, answer];
  const { headline, facts } = wordsOf(held, answer);
  const problem = `Not everyone else can be kept in place. ${answer.proof.shortage ? facts[0] : headline}`;
  throw new InputError('INVALID_CONSTRAINT', problem, 'Let others move, or change the minimums.');
}

const NOUNS = {
  pins: 'pins',
  exclusions: 'exclusions',
  withdrawn: 'withdrawals',
  ties: 'way with ties',
  voters: 'voters',
  unlistedLast: 'way with unlisted names',
} as const;

/** The same text for the same items, in any order. */
function keyOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? []);
  const items = Array.isArray(value) ? value : Object.entries(value).map((field) => field.join());
  return `[${items
    .map((item) => (Array.isArray(item) ? JSON.stringify(item) : keyOf(item)))
    .sort()
    .join()}]`;
}

/** How a result differs from what the plan asks of `held`, or null if it does not. */
function planFault(plan: Plan, held: Instance, saved: Record<string, unknown>): string | null {
  const asked = describeReading(held);
  const differing = (Object.keys(NOUNS) as (keyof typeof NOUNS)[]).find(
    (field) => keyOf(asked[field]) !== keyOf(saved[field]),
  );
  const isDrawn = saved.seed !== undefined;
  const faults = [
    (plan.kind ? saved.kind !== plan.kind : !isDefaultKind(saved.kind)) && 'kind',
    differing && NOUNS[differing],
    isDrawn && saved.seed !== plan.seed && 'seed',
    isDrawn && (saved.draw ?? 'rows') !== (plan.draw ?? 'rows') && 'draw',
    (saved.objective ?? saved.constraints) !== undefined && 'objective or constraints',
  ];
  const what = faults.filter(Boolean).join(', ');
  return what ? `The result does not follow the project's plan. They differ in: ${what}.` : null;
}

/** A result of version 0.1 gave a vote to those who listed nothing, and is read as it was made. */
function instancesFor(planned: Planned, result: unknown): ReturnType<typeof instancesOf> {
  return instancesOf(planned, { silentLast: readingOf(result).silentLast });
}

/** As `verify`, and the result must also be one that the plan asks for. */
export function verifyProject(
  planned: Planned,
  result: unknown,
  options: Pick<VerifyOptions, 'proof'> = {},
): { instance: Instance; verification: Verification } {
  const { held } = instancesFor(planned, result);
  const fault = planFault(planned.plan, held, asRecord(result, 'result'));
  return { instance: held, verification: fault ? failure(fault) : verify(held, result, options) };
}

/** Whether a result is about these lists, which tells how a project's files were read. */
export function isResultOf(planned: Planned, result: unknown): boolean {
  try {
    return verifyProject(planned, result).verification.status !== 'fails';
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A project's result, verified. */
export interface Settled {
  readonly instance: Instance;
  readonly answer: Answer;
  /** The instance under the coordinator's own rules alone, and the result's pairs in it. */
  readonly open: Instance;
  readonly matching: Matching;
  /** Takes an agent of `open`. */
  readonly explain: (agent: number) => Explanation;
}

const HELD = 'After a late change, the organisers left as many as they could where they were.';

export function settle(planned: Planned, result: unknown): Settled {
  const { open, held } = instancesFor(planned, result);
  const fault = planFault(planned.plan, held, asRecord(result, 'result'));
  if (fault) throw new InputError('INVALID_RESULT', fault, 'Allocate again in the app.');
  const [instance, answer] = answerBehind(held, result, {});
  const matching = toMatching(open, answer.matching ? pairsOf(instance, answer.matching) : []);
  let explain: Settled['explain'] | undefined;
  // "It was settled beforehand" tells nobody anything, so held pairs are explained by the lists.
  const explainerNow = (): Settled['explain'] =>
    open === held
      ? explainer(instance, answer)
      : explainer(open, { ...answer, matching: answer.matching && matching }, HELD);
  return { instance, answer, open, matching, explain: (at) => (explain ??= explainerNow())(at) };
}

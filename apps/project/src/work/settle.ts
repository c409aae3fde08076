// A project's setup and its result: solving the one, and holding the other to it.
import { type BudgetOptions, InputError, type Instance } from '@popmatch/graph-core';
import { withGroupLabels } from '@popmatch/graph-core/internal/messages';
import { hasConstraints } from '@popmatch/graph-core/internal/model';
import {
  type Answer,
  type ReadingOptions,
  type Result,
  solveInstance,
  type SolveOptions,
  toInstance,
  toResult,
  type Verification,
  verify,
  type VerifyOptions,
  wordsOf,
} from 'popmatch';
import {
  answerBehind,
  describeReading,
  failure,
  guaranteeOf,
  isDefaultKind,
  originOf,
  readingOf,
} from 'popmatch/internal';
import { changesBetween } from '../changes.js';
import type { Pending, Plan, Project, Setup, Way } from '../model.js';
import { byName, heirsIn, oriented, pairsIn, present } from '../rows.js';
import type { Offer, Worded } from '../tasks.js';
import { preferencesOf, sessionPinsOf } from './preferences.js';

function readingOfPlan({ seed, draw, voters, unlistedLast }: Plan): ReadingOptions {
  return { ties: 'adaptive', seed, draw, voters, unlistedLast };
}

export function instanceOf(
  { tables, plan, listed }: Setup & Pick<Project, 'listed'>,
  more: ReadingOptions = {},
): Instance {
  const pins = sessionPinsOf(tables);
  return toInstance(preferencesOf(tables, listed), { ...readingOfPlan(plan), pins, ...more });
}

type Basis = Pick<SolveOptions, 'hold' | 'previous'>;

/** Whoever has people to place needs an answer, so without a kind there always is one. */
export function answerTo(
  instance: Instance,
  { kind, lottery, seed, draw }: Plan,
  options: BudgetOptions & Basis,
): Promise<Answer> {
  return solveInstance(instance, {
    ...options,
    kind,
    lottery,
    seed,
    draw,
    orNearest: kind === undefined,
  });
}

/** The options with which solving again moves nobody whom the project would not move. */
export function basisOf({ result, published }: Project): Basis {
  if (!result?.pairs) return {};
  return (published ?? result.held) ? { hold: result } : result.moves ? { previous: result } : {};
}

export function outcomeOf(
  instance: Instance,
  answer: Answer,
  result: Result = toResult(instance, answer),
): Worded {
  // The page lists the moves by itself.
  const words = wordsOf(withNouns(instance), { ...answer, moves: undefined });
  return { result, words, guarantee: answer.matching && guaranteeOf(instance, answer) };
}

/** The same instance, whose groups are called as people would, and not after a file. */
export function withNouns(instance: Instance): Instance {
  const usual = ['people', (instance.oneSided ?? instance.supervision) ? 'places' : 'partners'];
  const names = instance.groups.map(({ noun }, side) => noun ?? usual[side]);
  if (names[0] === names[1] || originOf(instance)?.unlistedLast) return withGroupLabels(instance);
  return {
    ...instance,
    groups: instance.groups.map((group, side) => ({ ...group, name: names[side] })),
  };
}

/** The ways that differ from each other, in the order in which they were asked for. */
export async function offersFor(
  pending: Pending,
  ways: readonly Way[],
  budget: BudgetOptions,
): Promise<Offer[]> {
  const [instance, { tables, plan, before }] = [instanceOf(pending), pending];
  const [people, heirOf] = [byName(present(tables.people)), heirsIn(tables)];
  const known = oriented(
    pending,
    before
      .filter(([a, b]) => people.has(a) || (tables.market === 'roommates' && people.has(b)))
      .filter(([, , period]) => !tables.periods || tables.periods.includes(period ?? ''))
      .map(([a, b, period]) => [a, heirOf(b), period]),
  );
  const earlier = {
    pairs: known.map(([a, b]) => [a, b] as const),
    periods: tables.periods && known.map(([, , period = '']) => period),
  };
  const bases: Record<Way, Basis> =
    known.length > 0
      ? { hold: { hold: earlier }, fewest: { previous: earlier }, afresh: {} }
      : { hold: {}, fewest: {}, afresh: {} };
  const offers: Offer[] = [];
  // A new draw cannot look for few moves.
  for (const way of new Set(
    ways.map((each) => (plan.lottery && each === 'fewest' ? 'afresh' : each)),
  )) {
    // A hold that cost nothing is the answer with the fewest moves.
    if (way === 'fewest' && offers.length > 0 && !offers[0].result.held) continue;
    const outcome = outcomeOf(
      instance,
      await answerTo(instance, plan, { ...budget, ...bases[way] }),
    );
    const pairs = pairsIn({ ...pending, ...outcome });
    const changes = pairs ? changesBetween(tables, before, pairs) : [];
    const isKnown = offers.some(
      (other) =>
        !other.result.pairs === !pairs && JSON.stringify(other.changes) === JSON.stringify(changes),
    );
    if (!isKnown) offers.push({ ...outcome, way, changes });
  }
  return offers;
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

/** How a result differs from what the plan asks of `instance`, or null if it does not. */
export function planFault(plan: Plan, instance: Instance, saved: Result): string | null {
  const asked = describeReading(instance);
  const differing = (Object.keys(NOUNS) as (keyof typeof NOUNS)[]).find(
    (field) => keyOf(asked[field]) !== keyOf(saved[field]),
  );
  const isDrawn = saved.seed !== undefined;
  const faults = [
    !saved.held &&
      (plan.kind ? saved.kind !== plan.kind : !isDefaultKind(saved.kind, instance)) &&
      'kind',
    !saved.held && !!saved.pairs && !saved.lottery !== !plan.lottery && 'lottery',
    differing && NOUNS[differing],
    isDrawn && saved.seed !== plan.seed && 'seed',
    isDrawn && (saved.draw ?? 'rows') !== (plan.draw ?? 'rows') && 'draw',
    saved.objective !== undefined && 'objective',
    !!saved.constraints !== hasConstraints(instance.constraints) && 'constraints',
  ];
  const what = faults.filter(Boolean).join(', ');
  return what ? `The result does not follow the project's plan. They differ in: ${what}.` : null;
}

type Solved = Setup & Pick<Project, 'result' | 'listed'>;

/** A result of version 0.1 gave a vote to those who listed nothing, and is read as it was made. */
export function madeFrom(project: Solved, more: ReadingOptions = {}): [Instance, Result] {
  const { result } = project;
  if (result)
    return [instanceOf(project, { silentLast: readingOf(result).silentLast, ...more }), result];
  throw new InputError(
    'INVALID_RESULT',
    'The project has no result yet.',
    'Allocate in the app, and save the project again.',
  );
}

/** As `verify`, and the result must also be one that the plan asks for. */
export function verifyProject(
  project: Solved,
  options: Pick<VerifyOptions, 'proof'> = {},
): { instance: Instance; verification: Verification } {
  const [instance, result] = madeFrom(project);
  const fault = planFault(project.plan, instance, result);
  return { instance, verification: fault ? failure(fault) : verify(instance, result, options) };
}

/** A project's result, verified. */
export function settle(project: Solved): [Instance, Answer] {
  const [instance, result] = madeFrom(project);
  const fault = planFault(project.plan, instance, result);
  if (fault) throw new InputError('INVALID_RESULT', fault, 'Allocate again in the app.');
  return answerBehind(instance, result, {});
}

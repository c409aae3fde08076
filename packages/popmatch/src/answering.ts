// From a question to a verified answer, by the first route that takes it.
import { withEvenLoads } from '@popmatch/graph-core/internal/event';
import { hasLottery, keepsTies } from '@popmatch/graph-core/internal/model';
import { runWithin, stoppedBy } from '@popmatch/graph-core/internal/steps';
import type { Answer } from './answer.js';
import { drawnByName, ORDER_OF_A_LOTTERY } from './draw.js';
import { type Finding, findingOf } from './finding.js';
import { countsPeople, keepsAll } from './input/previous.js';
import { KIND_SPECS } from './kinds/index.js';
import type { Kind } from './kinds/names.js';
import { refusal, routesFor, sureRoutes } from './kinds/support.js';
import { withConflict } from './methods/conflict.js';
import { BREAKING_TIES } from './methods/market.js';
import type { Route } from './methods/route.js';
import { ABOUT_ITS_TIES } from './proof/claims.js';
import { answerFault, claimsOf, requireVerified } from './proof/verify-answer.js';
import { type Question, withoutWishes } from './question.js';
import { valueOf } from './result/figures.js';
import { type Adapted, adaptSteps, asItIs } from './ties/adapt.js';
import { isAdaptive, strictListsFor } from './ties/strict.js';
import { noneSentence } from './words/claims.js';

/** Breaks the ties of a question that may already be in drawn order. A limit throws `Stopped`. */
export async function adaptedFor(kind: Kind, drawn: Adapted): Promise<Adapted> {
  const { question } = drawn;
  if (!isAdaptive(question.instance)) return drawn;
  const steps = adaptSteps(question, KIND_SPECS[kind].ties);
  const strict = await runWithin(question.overtime, BREAKING_TIES, steps);
  return { question: strict.question, back: (finding) => drawn.back(strict.back(finding)) };
}

/** A method never sees the pinned pairs, but the objective's value counts them, and so must its bound. */
function withPinned({ instance, objective }: Question, bound: number): number {
  const pinned =
    objective && instance.rules && valueOf(instance, objective.measure, new Int32Array());
  return pinned ? Number((bound + pinned).toPrecision(15)) : bound;
}

function standingOf(question: Question, finding: Finding): Partial<Answer> {
  const { instance, objective, isMarginMinimized, previous } = question;
  const { status, matching, optimal = status === 'found', bound, fewestMoves = false } = finding;
  const hasGoal = objective !== undefined || isMarginMinimized || finding.openGoal !== undefined;
  return {
    objective: finding.openGoal ?? objective,
    optimal: hasGoal && matching ? optimal : undefined,
    bound: hasGoal && bound !== undefined ? withPinned(question, bound) : undefined,
    fewestMoves:
      previous &&
      matching &&
      ((fewestMoves && countsPeople(previous)) || keepsAll(instance, previous, matching)),
  };
}

/** Completes what a method found for `adapted` with the question and a proof, and verifies it. */
export function verifiedAnswer(
  kind: Kind,
  asked: Question,
  adapted: Adapted,
  found: Finding,
): Answer {
  const { instance, proposers, isMarginMinimized } = asked;
  const { prove } = KIND_SPECS[kind];
  const proof =
    found.proof ?? (found.matching && prove?.(adapted.question.instance, found.matching));
  const finding = adapted.back({ ...found, proof });
  const claimed: Answer = {
    ...finding,
    ...standingOf(asked, finding),
    kind,
    proposers,
    proof: finding.proof ?? {},
    ...(isMarginMinimized && { isMarginMinimized }),
  };
  const needsItsTies = claimsOf(instance, claimed).some((claim) => ABOUT_ITS_TIES.includes(claim));
  const answer: Answer = {
    ...claimed,
    tiePairs: needsItsTies ? claimed.tiePairs : undefined,
    ...(claimed.status === 'none' && { message: noneSentence(instance, claimed) }),
  };
  const lists = strictListsFor(instance, answer.tiePairs ?? answer.matching);
  requireVerified(answerFault(lists.instance, lists.there(answer)));
  return answer;
}

/**
 * The seed, if it must order the agents for a route: because the draw is by names, or because ties
 * are kept and the route would let the order of the rows settle them.
 */
function seedForOrder({ instance, seed, draw }: Question, { honours }: Route): number | undefined {
  return draw === 'names' || (keepsTies(instance) && !honours.includes('seed')) ? seed : undefined;
}

/** The odds of a lottery must depend on neither the rows nor the seed, so its agents come in one fixed order of names. */
function inFixedOrder(asked: Question): Adapted {
  const { question, back } = drawnByName(asked, ORDER_OF_A_LOTTERY);
  return { question: { ...question, seed: asked.seed, wishes: asked.wishes }, back };
}

async function byRoutes(kind: Kind, asked: Question, routes: Route[]): Promise<Answer | undefined> {
  const seed = asked.isLottery ? asked.seed : seedForOrder(asked, routes[0]);
  const drawn = asked.isLottery
    ? inFixedOrder(asked)
    : seed === undefined
      ? asItIs(asked)
      : drawnByName(asked, seed);
  const adapted = await adaptedFor(kind, drawn);
  for (const { honours, solve } of routes) {
    const dropped = adapted.question.wishes.filter((wish) => !honours.includes(wish));
    const question = withoutWishes(adapted.question, dropped);
    const isEven = question.wishes.includes('even');
    const found = await solve(
      isEven ? { ...question, instance: withEvenLoads(question.instance) } : question,
    );
    if (!found) continue;
    const finding = found.proof?.conflict ? found : await withConflict(question, found);
    const unheeded = dropped.filter(
      (wish) => wish !== 'seed' || !hasLottery(asked.instance.tieBreak ?? undefined),
    );
    return {
      ...verifiedAnswer(kind, asked, adapted, finding),
      ...(question.seed !== undefined && { seed: question.seed }),
      ...(seed !== undefined && { seed, draw: 'names' }),
      ...(isEven && { even: true }),
      ...(unheeded.length > 0 && { unheeded }),
    };
  }
  return undefined;
}

export async function answerTo(kind: Kind, asked: Question): Promise<Answer> {
  const routes = routesFor(kind, asked);
  const answer =
    routes.length > 0 &&
    (await byRoutes(kind, asked, routes).catch((error: unknown) =>
      verifiedAnswer(kind, asked, asItIs(asked), findingOf(asked.method, stoppedBy(error))),
    ));
  if (answer) return answer;
  throw refusal(asked, kind, sureRoutes);
}

// From a question to a verified answer, by the first route that takes it.
import type { Answer } from './answer.js';
import type { Finding } from './finding.js';
import { keepsAll } from './input/previous.js';
import { type Kind, KIND_SPECS } from './kinds/index.js';
import { needsOf, refusal, supporting, sureRoutes } from './kinds/support.js';
import { answerFault, claimsOf, requireVerified } from './proof/verify-answer.js';
import type { Question } from './question.js';
import { adapt, type Adapted } from './ties/adapt.js';
import { strictListsFor } from './ties/strict.js';
import { noneSentence } from './words/claims.js';

export function adaptedFor(kind: Kind, question: Question): Adapted {
  const { ties } = KIND_SPECS[kind];
  return ties === 'as-ranks' ? { question, back: (finding) => finding } : adapt(question, ties);
}

function standingOf(question: Question, finding: Finding): Partial<Answer> {
  const { instance, objective, isMarginMinimized, previous } = question;
  const { status, matching, optimal = status === 'found', bound } = finding;
  const hasGoal = objective !== undefined || isMarginMinimized;
  return {
    optimal: hasGoal && matching ? optimal : undefined,
    bound: hasGoal ? bound : undefined,
    fewestMoves: previous && matching && (optimal || keepsAll(instance, previous, matching)),
  };
}

/** Completes what a method found for `adapted` with the question and a proof, and verifies it. */
export function verifiedAnswer(
  kind: Kind,
  asked: Question,
  adapted: Adapted,
  found: Finding,
): Answer {
  const { instance, objective, proposers, isMarginMinimized, seed } = asked;
  const { prove } = KIND_SPECS[kind];
  const proof =
    found.proof ?? (found.matching && prove?.(adapted.question.instance, found.matching));
  const finding = adapted.back({ ...found, proof });
  const claimed: Answer = {
    ...finding,
    ...standingOf(asked, finding),
    kind,
    proposers,
    objective,
    proof: finding.proof ?? {},
    ...(isMarginMinimized && { isMarginMinimized }),
    ...(seed !== undefined && { seed }),
  };
  // A matching can only gain when its own pairs win their ties, so only its faults need other lists.
  const hasFault = claimsOf(instance, claimed).includes('unstable');
  const answer: Answer = {
    ...claimed,
    tiePairs: hasFault ? claimed.tiePairs : undefined,
    ...(claimed.status === 'none' && { message: noneSentence(instance, claimed) }),
  };
  const lists = strictListsFor(instance, answer.tiePairs ?? answer.matching);
  requireVerified(answerFault(lists.instance, lists.there(answer)));
  return answer;
}

export async function answerTo(kind: Kind, asked: Question): Promise<Answer> {
  const routes = supporting(KIND_SPECS[kind].routes, needsOf(asked), asked.method);
  const adapted = routes.length > 0 ? adaptedFor(kind, asked) : undefined;
  for (const route of routes) {
    const finding = adapted && (await route.solve(adapted.question));
    if (finding) return verifiedAnswer(kind, asked, adapted, finding);
  }
  throw refusal(asked, kind, sureRoutes);
}

// The hard questions: by a dynamic program where the width is small, and otherwise by search.
import { matchingFromEntries, type Outcome, totalWeight, type Unknown } from '@popmatch/graph-core';
import { hasConstraints, type SubInstance } from '@popmatch/graph-core/internal/model';
import type { SearchKind } from '@popmatch/search';
import { type Finding, findingOf } from '../finding.js';
import { LARGEST, type Question, withObjective } from '../question.js';
import { estimateFor, isLargeAndDense, splitIntoParts } from './components.js';
import { asksOnlyForSize, extremePopular, popularByPairs } from './market.js';
import { noneIfOddAndComplete, popularRoommates } from './roommates.js';
import { ANY_GOAL, byWeights, type Route, type Support } from './route.js';
import { type Fallback, KNOWN_POPULAR, withFallback } from './stopped.js';

/** The program on roles goes first up to this much work in all, plus this much per agent. */
const QUICK_WORK = 5e6;
const QUICK_WORK_PER_AGENT = 2000;
/** Past this width the estimate of work runs low. */
const WIDEST_TRUSTED = 7;

/** An outcome, after the name of the method that reached it. */
type Reached = [method: string, outcome: Outcome];

async function bySearch(kind: SearchKind, question: Question): Promise<Outcome> {
  const { instance, weights, budget } = question;
  return (await import('@popmatch/search')).search(instance, { kind, weights, budget });
}

/** A limit that the other method does not share. */
function isWorthRetrying([, outcome]: Reached): boolean {
  return outcome.status === 'unknown' && ['memory-limit', 'precision'].includes(outcome.reason);
}

async function byCheaperMethod(question: Question): Promise<Reached> {
  const { instance } = question;
  const searching = async (): Promise<Reached> => ['search', await bySearch('popular', question)];
  if (isLargeAndDense(instance)) return searching();
  const estimate = await estimateFor(question);
  if ('status' in estimate) return ['treewidth', estimate];
  const { solveOnRoles } = await import('@popmatch/treewidth');
  const onRoles = async (): Promise<Reached> => [
    'treewidth',
    await solveOnRoles(instance, { ...question, estimate }),
  ];
  const quick = QUICK_WORK + QUICK_WORK_PER_AGENT * instance.agentCount;
  if (estimate.work <= quick && estimate.width <= WIDEST_TRUSTED) {
    const reached = await onRoles();
    return isWorthRetrying(reached) ? searching() : reached;
  }
  const reached = await searching();
  const retried = isWorthRetrying(reached) && estimate.work < Infinity ? await onRoles() : reached;
  return retried[1].status === 'unknown' ? reached : retried;
}

/** A part may be easy where the whole is not: it may be bipartite, or have no constraint. */
async function easyPart(question: Question): Promise<Finding | null> {
  if (!question.instance.sides)
    return (
      (asksOnlyForSize(question) && popularRoommates(question)) || noneIfOddAndComplete(question)
    );
  if (asksOnlyForSize(question)) return extremePopular(question);
  const isUnweighted = !question.previous && (question.objective?.measure ?? 'size') === 'size';
  return isUnweighted ? popularByPairs(question) : null;
}

async function solvePart(whole: Question, { instance, entries }: SubInstance): Promise<Reached> {
  const { weights: all } = whole;
  const weights = all && { ...all, of: (entry: number) => all.of(entries[entry]) };
  const question = { ...whole, instance, weights, adapted: undefined };
  const easy = await easyPart(question);
  if (easy?.matching) return [easy.method, { status: 'found', matching: easy.matching }];
  if (easy) return [easy.method, { status: 'none' }];
  let method = 'search';
  const outcome = await withFallback(KNOWN_POPULAR, question, async () => {
    const reached = await byCheaperMethod(question);
    [method] = reached;
    return reached[1];
  });
  return [method, outcome];
}

/** A popular matching, with each connected component left to the method that suits it. */
export async function byComponents(question: Question): Promise<Finding> {
  const { instance, weights } = question;
  const { settled, parts } = splitIntoParts(question);
  const methods = new Set(settled.length > 0 || parts.length === 0 ? ['irving'] : []);
  const pieces: (Iterable<number> | undefined)[] = [settled];
  const bounds = [weights && totalWeight(weights, settled)];
  let stopped: Unknown | undefined;
  for (const part of parts) {
    const [method, outcome] = await solvePart(question, part);
    if (outcome.status === 'none') return findingOf(method, outcome);
    if (outcome.status === 'unknown') stopped ??= outcome;
    const piece = (outcome.status === 'found' ? outcome.matching : outcome.best)?.map(
      (entry) => part.entries[entry],
    );
    methods.add(method);
    pieces.push(piece);
    bounds.push(
      outcome.status === 'found' ? weights && totalWeight(weights, piece ?? []) : outcome.bound,
    );
  }
  const method = [...methods].join('+');
  const matching = matchingFromEntries(
    instance,
    pieces.flatMap((piece) => [...(piece ?? [])]),
  );
  if (!stopped) return { status: 'found', method, matching };
  const bound = bounds.reduce((sum, part) =>
    sum === undefined || part === undefined ? undefined : sum + part,
  );
  const best = pieces.includes(undefined) ? undefined : matching;
  return findingOf(method, { ...stopped, best, bound }, weights);
}

/** A popular matching, by the exact method that the user named, or else by the search. */
export async function byNamedMethod(asked: Question): Promise<Finding> {
  const { instance, objective, weights } = asked;
  const method = asked.method === 'auto' ? 'search' : asked.method;
  // The plain question about a market asks for a largest popular matching, whatever the method.
  const isPlain = instance.sides && !objective && !hasConstraints(instance.constraints);
  const question = isPlain ? withObjective(asked, LARGEST) : asked;
  const programs = method === 'search' ? null : await import('@popmatch/treewidth');
  const program = method === 'treewidth' ? programs?.solveOnRoles : programs?.solveOnTippingPoints;
  const outcome = await withFallback(KNOWN_POPULAR, asked, () =>
    program ? program(instance, question) : bySearch('popular', question),
  );
  return findingOf(method, outcome, weights);
}

/** The search for a kind: as the last resort of `auto`, and under its own name. */
export function searchRoutes(kind: SearchKind, fallback: Fallback, support: Support): Route[] {
  const route = byWeights({
    ...support,
    takes: [...support.takes, ...ANY_GOAL],
    speed: 'hard',
    honours: [],
    async solve(question) {
      const outcome = await withFallback(fallback, question, () => bySearch(kind, question));
      return findingOf('search', outcome, question.weights);
    },
  });
  return [route, { ...route, method: 'search' }];
}

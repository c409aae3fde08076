import type { StopReason, Unknown } from '@popmatch/graph-core';
import { stoppedBy } from '@popmatch/graph-core/internal/steps';
import { adaptedFor, verifiedAnswer } from './answering.js';
import { findingOf } from './finding.js';
import { type InstanceInput, toInstance } from './input/instance.js';
import { KIND_SPECS } from './kinds/index.js';
import type { Kind } from './kinds/names.js';
import { needsOf, refusal, supporting } from './kinds/support.js';
import { estimateFor, isLargeAndDense } from './methods/components.js';
import type { Listed, Lister } from './methods/listers.js';
import { type Question, questionOf } from './question.js';
import type { SolveResult } from './result/result.js';
import { toResult } from './result/to-result.js';
import { kindOf, type ListOptions } from './solve.js';
import { asItIs } from './ties/adapt.js';

/** Tipping points outgrow the search soon after this width, except that only they count without listing. */
const WIDEST = { list: 3, count: 5 };

const listersOf = (kind: Kind): readonly Lister[] => KIND_SPECS[kind].listers;

/** The listers to try in turn. A later one starts afresh if the tables of tipping points do not fit. */
async function listersFor(kind: Kind, question: Question, widest: number): Promise<Lister[]> {
  const { instance, method } = question;
  const [first, ...others] = supporting(listersOf(kind), needsOf(question), method);
  if (!first) throw refusal(question, kind, listersOf, 'listing ');
  if (first.name !== 'tipping-points' || others.length === 0) return [first];
  if (isLargeAndDense(instance)) return others;
  const estimate = await estimateFor(question);
  const isNarrow = 'work' in estimate && estimate.work < Infinity && estimate.width <= widest;
  return isNarrow ? [first, ...others] : others;
}

async function* stream(
  question: Question,
  [{ name, matchings: start }, ...others]: Lister[],
): AsyncGenerator<[string, Listed | Unknown]> {
  const matchings = await start(question);
  try {
    let next = await matchings.next();
    for (; !next.done; next = await matchings.next()) yield [name, next.value];
    if (next.value.status === 'complete') return;
    if (next.value.reason === 'memory-limit' && others.length > 0) yield* stream(question, others);
    else yield [name, next.value];
  } finally {
    // Frees the solver when the reader stops early.
    await matchings.return({ status: 'complete' });
  }
}

/**
 * Lazily, a verified result for each matching of a kind that meets the constraints. If a limit cuts
 * the list short, its last item has the status `unknown` and no pairs.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const sizes = [];
 * for await (const { pairs } of list({ groups })) sizes.push(pairs?.length);
 * sizes.sort(); // => [1, 2]
 * ```
 */
export async function* list(
  input: InstanceInput,
  options: ListOptions = {},
): AsyncGenerator<SolveResult, void, undefined> {
  const [kind, asked] = [kindOf(options), questionOf(toInstance(input, options), options)];
  const adapted = await adaptedFor(kind, asItIs(asked)).catch(stoppedBy);
  if ('status' in adapted) {
    const stopped = findingOf(asked.method, adapted);
    return yield toResult(asked.instance, verifiedAnswer(kind, asked, asItIs(asked), stopped));
  }
  const listers = await listersFor(kind, adapted.question, WIDEST.list);
  for await (const [method, item] of stream(adapted.question, listers)) {
    const listed = item instanceof Int32Array ? { matching: item } : item;
    const finding =
      'status' in listed
        ? findingOf(method, listed)
        : { status: 'found' as const, method, ...listed };
    yield toResult(asked.instance, verifiedAnswer(kind, asked, adapted, finding));
  }
}

/** An exact number of matchings, or how many were seen before a limit. */
export type Count =
  | { status: 'found' | 'none'; method: string; count: bigint }
  | { status: 'unknown'; method: string; atLeast: bigint; reason: StopReason; message: string };

/**
 * Counts the matchings of a kind that meet the constraints. Popular matchings on a graph of small
 * width are counted without listing them; all others one by one.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * await count({ groups }); // => { status: 'found', method: 'tipping-points', count: 2n }
 * ```
 */
export async function count(input: InstanceInput, options: ListOptions = {}): Promise<Count> {
  const [kind, asked] = [kindOf(options), questionOf(toInstance(input, options), options)];
  const adapted = await adaptedFor(kind, asItIs(asked)).catch(stoppedBy);
  if ('status' in adapted) return { ...adapted, method: asked.method, atLeast: 0n };
  const { question } = adapted;
  let listers = await listersFor(kind, question, WIDEST.count);
  const exactly = (total: bigint): Count => ({
    status: total > 0n ? 'found' : 'none',
    method: listers[0].name,
    count: total,
  });
  const stoppedAt = (atLeast: bigint, { reason, message }: Unknown): Count => ({
    status: 'unknown',
    method: listers[0].name,
    atLeast,
    reason,
    message,
  });
  if (listers[0].name === 'tipping-points') {
    const counted = await (
      await import('@popmatch/treewidth')
    ).countPopular(question.instance, question);
    if (counted.status === 'counted') return exactly(counted.count);
    if (counted.reason !== 'memory-limit' || listers.length === 1) return stoppedAt(0n, counted);
    listers = listers.slice(1);
  }
  let seen = 0n;
  for await (const [, item] of stream(question, listers)) {
    if ('status' in item) return stoppedAt(seen, item);
    seen++;
  }
  return exactly(seen);
}

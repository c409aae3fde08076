import type { Lottery } from '@popmatch/allocation/internal';
import { InputError, type Instance, type Matching } from '@popmatch/graph-core';
import { readBack } from '@popmatch/graph-core/internal/messages';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import type { Certificate } from '@popmatch/popular';
import { leastRankBeside } from './alternatives.js';
import type { Answer } from './answer.js';
import { originOf } from './input/instance.js';
import { questionOf } from './question.js';
import { summarize } from './summary.js';
import { wordsOf } from './words/answer.js';
import type { Words } from './words/words.js';

/** What `renderReport` of `@popmatch/report` needs to know of an answer. */
export interface ReportedAnswer extends Words {
  readonly kind: string;
  readonly method: string;
  readonly matching: Matching;
  readonly certificate?: Certificate;
  readonly stable?: Matching;
  readonly leastRank?: Matching;
  readonly readBack?: string;
  readonly lottery?: Lottery;
}

/**
 * The options with which a report shows an answer: its words, its proof and its baseline.
 *
 * @example
 * ```ts
 * const instance = toInstance({ groups: { roommates: { A: ['B'], B: ['A'] } } });
 * (await reportOptionsOf(instance, await solveInstance(instance))).kind; // => 'popular'
 * ```
 */
export async function reportOptionsOf(instance: Instance, answer: Answer): Promise<ReportedAnswer> {
  requireInstance(instance);
  const { kind, method, matching, proof, leastRankProfile } = answer;
  const summary = summarize(instance, answer);
  if (!matching || !summary)
    throw new InputError('INVALID_RESULT', 'The answer has no matching.', 'Give one that has.');
  const stated = originOf(instance)?.preferences;
  return {
    ...wordsOf(instance, answer, summary),
    ...(stated && { readBack: readBack(stated) }),
    kind,
    method,
    matching,
    certificate: proof.certificate,
    lottery: proof.lottery,
    stable: summary.stable ?? undefined,
    // A saved result keeps only the figures of its baseline, so that is found again.
    leastRank: leastRankProfile
      ? await leastRankBeside(questionOf(instance, {}), answer)
      : answer.leastRank,
  };
}

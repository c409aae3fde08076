// The popular pairs of roommates are NP-hard to find, so each pair that no popular matching found
// so far has is put to the exact solver as a forced pair. A popular matching without a given pair has
// another at one of its agents, so the pairs common to those found are common to all.
import type { Constraints, Matching } from '@popmatch/graph-core';
import { NO_CONSTRAINTS } from '@popmatch/graph-core/internal/model';
import type { PopularStructure } from '@popmatch/popular';
import { answerTo } from '../answering.js';
import { LARGEST, type Question, withObjective } from '../question.js';

export interface PopularPairs {
  readonly isComplete: boolean;
  readonly largest: number | null;
  readonly popularPairs: Int32Array;
  readonly fixedPairs: Int32Array;
  /** Whether the agent asked about is placed by every popular matching; null if that is open. */
  readonly isAlwaysPlaced: boolean | null;
  /** What is known beyond that about a market. */
  readonly structure?: PopularStructure;
}

export async function roommatePairs(
  question: Question,
  agent: number | undefined,
): Promise<PopularPairs> {
  const { instance, budget } = question;
  const { twin } = instance;
  const popular = new Set<number>();
  let fixed: number[] | undefined;
  let isComplete = true;
  const ask = async (asked: Question): Promise<Matching | 'none' | 'unknown'> => {
    const { status, matching } = await answerTo('popular', asked);
    if (matching) {
      const pairs = new Set(matching);
      for (const entry of pairs) popular.add(entry);
      fixed = (fixed ?? [...pairs]).filter((entry) => pairs.has(entry));
    }
    if (status === 'unknown') isComplete = false;
    return status === 'found' && matching ? matching : status === 'none' ? 'none' : 'unknown';
  };
  const askWith = (constraints: Partial<Constraints>): ReturnType<typeof ask> =>
    ask({
      ...question,
      instance: { ...instance, constraints: { ...NO_CONSTRAINTS, ...constraints } },
    });
  const largest = await ask(withObjective(question, LARGEST));
  let without: Awaited<ReturnType<typeof ask>> = 'unknown';
  if (largest !== 'none') {
    if (agent !== undefined) without = await askWith({ forbiddenAgents: [agent] });
    for (let entry = 0; entry < twin.length && isComplete; entry++) {
      if (
        budget.isPauseDue() &&
        (await budget.pause({ stage: 'Trying pairs', fraction: entry / twin.length }))
      )
        isComplete = false;
      else if (entry < twin[entry] && !popular.has(entry)) await askWith({ forcedPairs: [entry] });
    }
  }
  return {
    isComplete,
    largest: typeof largest === 'string' ? null : largest.length,
    popularPairs: Int32Array.from(popular).sort(),
    fixedPairs: Int32Array.from(isComplete ? (fixed ?? []) : []),
    isAlwaysPlaced: without === 'unknown' ? null : without === 'none',
  };
}

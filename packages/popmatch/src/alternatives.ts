// The other answers that a person wants to see beside the one asked for. None of them is verified.
import { leastRankAllocation } from '@popmatch/allocation';
import { InputError, type Instance, type Matching } from '@popmatch/graph-core';
import type { Answer } from './answer.js';
import { originOf, toInstance } from './input/instance.js';
import { hasPairRules } from './proof/claims.js';
import type { Question } from './question.js';
import { type Profile, profileOf } from './result/figures.js';
import { describeConstraints } from './result/reading.js';

/** When one side ranks: the allocation that a spreadsheet's solver would give. */
export async function leastRankBeside(
  { instance, budget, seed }: Question,
  { kind, matching, leastRank }: Answer,
): Promise<Matching | undefined> {
  if (!instance.oneSided || !matching || kind === 'least-rank') return undefined;
  if (leastRank) return leastRank;
  const outcome = await leastRankAllocation(instance, { budget, seed });
  return outcome.status === 'found' ? outcome.matching : undefined;
}

/** What `answerOn` gives without the pins and exclusions. Undefined if that is not known. */
export async function profileWithoutRules(
  instance: Instance,
  answerOn: (free: Instance) => Promise<Answer>,
): Promise<Profile | null | undefined> {
  const { preferences: stated, ties } = originOf(instance) ?? {};
  if (!stated || !hasPairRules(instance)) return undefined;
  try {
    const free = toInstance(
      { ...stated, pins: [], exclusions: [], constraints: undefined },
      { ties, ...describeConstraints(instance) },
    );
    const { status, matching } = await answerOn(free);
    return status === 'unknown' ? undefined : matching ? profileOf(free, matching) : null;
  } catch (error) {
    // The rules may have taken away the very feature that the kind refuses.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

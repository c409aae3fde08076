// The other answers that a person wants to see beside the one asked for. None of them is verified.
import { leastRankAllocation } from '@popmatch/allocation';
import { InputError, type Instance, type Matching } from '@popmatch/graph-core';
import type { Answer } from './answer.js';
import { drawnByName } from './draw.js';
import { originOf, toInstance } from './input/instance.js';
import { KIND_SPECS } from './kinds/index.js';
import { type Kind, KINDS } from './kinds/names.js';
import { has } from './needs.js';
import { hasPairRules } from './proof/claims.js';
import type { Question } from './question.js';
import { type Profile, profileOf } from './result/figures.js';
import { describeConstraints } from './result/reading.js';
import { asItIs } from './ties/adapt.js';

/** The kinds that a coordinator sees beside the default answer. */
export function kindsOfferedFor(instance: Instance): Kind[] {
  return KINDS.filter((kind) => KIND_SPECS[kind].isOfferedFor(instance));
}

/** When one side ranks: the allocation that a spreadsheet's solver would give. */
export async function leastRankBeside(
  asked: Question,
  { matching, proof, leastRank, seed, draw }: Answer,
): Promise<Matching | undefined> {
  if (!asked.instance.oneSided || !matching || proof.optimum?.aim === 'least-rank')
    return undefined;
  // In an event that needs a search, it would take as long again.
  if (leastRank || asked.budget.stopReason() || has(asked.instance, 'hard-rules')) return leastRank;
  const { question, back } =
    draw && seed !== undefined ? drawnByName(asked, seed) : asItIs({ ...asked, seed });
  const options = { budget: question.budget, seed: question.seed };
  const outcome = await leastRankAllocation(question.instance, options);
  if (outcome.status !== 'found') return undefined;
  return back({ status: 'found', method: 'flow', matching: outcome.matching }).matching;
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
      {
        ...stated,
        pins: [],
        exclusions: [],
        constraints: undefined,
        timetable: stated.timetable && { ...stated.timetable, pins: [] },
      },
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

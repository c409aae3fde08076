import type { BudgetOptions, Instance } from '@popmatch/graph-core';
import { type Answer, toResult, wordsOf } from 'popmatch';
import { guaranteeOf, nounOf, profileOf, solvePlan } from 'popmatch/internal';
import type { Allocation, Work } from '../protocol.js';
import { listsOf, plannedOf, settledOf } from './market.js';
import { changeOf, rowsOf } from './rows.js';

async function answerOf(work: Work, watch: BudgetOptions): Promise<[Instance, Answer]> {
  if (!work.result) return solvePlan(await plannedOf(work), watch);
  const { instance, answer } = await settledOf(work);
  return [instance, answer];
}

export async function allocate(work: Work, watch: BudgetOptions): Promise<Allocation> {
  const [instance, answer] = await answerOf(work, watch);
  const [{ matching }, { plan }] = [answer, work];
  const [people = [], places = []] = matching ? rowsOf(instance, matching) : [];
  return {
    result: work.result ?? toResult(instance, answer),
    // The page shows the moves by themselves.
    words: wordsOf(instance, { ...answer, moves: undefined }),
    nouns: instance.groups.map((_, side) =>
      side === 0 || instance.groups[1].noun ? nounOf(instance, side) : 'places',
    ),
    people,
    places,
    ...(matching && {
      guarantee: guaranteeOf(instance, answer),
      profile: profileOf(instance, matching, true),
    }),
    ...(matching &&
      plan.before && { change: changeOf(instance, matching, plan.before, await listsOf(work)) }),
  };
}

import { type BudgetOptions, InputError, type Instance } from '@popmatch/graph-core';
import {
  type Answer,
  type Kind,
  solveInstance,
  type SolveOptions,
  toInstance,
  toResult,
  wordsOf,
} from 'popmatch';
import { guaranteeOf, listedProfileOf, nounOf } from 'popmatch/internal';
import type { Allocation, Work } from '../protocol.js';
import { heldPairs } from './hold.js';
import { listsOf, rulesOf, settledOf } from './market.js';
import { changeOf, rowsOf } from './rows.js';

/** The search for popular rooms gets this long before the nearest will do. */
const ROOMMATES_SECONDS = 20;

export const isUnsupported = (error: unknown): boolean =>
  error instanceof InputError && error.code === 'UNSUPPORTED';

/** Whoever has people to place needs an answer, so without a kind there always is one. */
export async function answerOf(
  instance: Instance,
  kind: Kind | undefined,
  options: SolveOptions,
): Promise<Answer> {
  const { seed, ...rest } = options;
  const drawn = instance.oneSided || kind === 'least-rank' ? options : rest;
  const ask = (more: SolveOptions): Promise<Answer> =>
    solveInstance(instance, { ...drawn, ...more }).catch((error: unknown) => {
      // A kind that cannot look for the fewest moves still has an answer.
      if (!isUnsupported(error) || !options.previous) throw error;
      return solveInstance(instance, { ...drawn, ...more, previous: undefined });
    });
  if (kind || instance.sides) return ask({ kind });
  const popular = await ask({ timeLimit: options.timeLimit ?? ROOMMATES_SECONDS });
  return popular.matching || options.signal?.aborted
    ? popular
    : ask({ kind: 'near-popular', seed });
}

async function solved(work: Work, watch: BudgetOptions): Promise<[Instance, Answer]> {
  const [lists, { kind, seed, before, holds }] = [await listsOf(work), work.plan];
  const open = toInstance(lists, rulesOf(work));
  const instance =
    holds && before ? toInstance(lists, { ...rulesOf(work), pins: heldPairs(open, before) }) : open;
  const previous = before?.some(
    ([name]) => !work.plan.withdraw.some((agent) => agent.name === name),
  )
    ? before
    : undefined;
  const answer = await answerOf(instance, kind, { ...watch, seed, previous });
  if (instance === open || answer.status !== 'none') return [instance, answer];
  // As an error it is taken back, which leaves the last allocation in hand.
  const { headline, facts } = wordsOf(instance, answer);
  const cause = answer.proof.shortage ? facts[0] : headline;
  const problem = `Not everyone else can be kept in place. ${cause}`;
  throw new InputError('INVALID_CONSTRAINT', problem, 'Let others move, or change the minimums.');
}

/** The notes on the run are not part of the proof, so they come from the result as it was saved. */
async function saved(work: Work): Promise<[Instance, Answer]> {
  const { instance, answer } = await settledOf(work);
  const { seed, withoutRules, message } = work.result ?? {};
  return [instance, { ...answer, seed, withoutRules, message }];
}

export async function allocate(work: Work, watch: BudgetOptions): Promise<Allocation> {
  const [instance, answer] = work.result ? await saved(work) : await solved(work, watch);
  const [{ matching }, { before }] = [answer, work.plan];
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
      profile: listedProfileOf(instance, matching),
    }),
    ...(matching &&
      before && { change: changeOf(instance, matching, before, await listsOf(work)) }),
  };
}

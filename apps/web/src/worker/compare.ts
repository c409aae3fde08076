// The allocation in hand beside others: those of the other kinds, and one that was made by hand.
import { readMatching } from '@popmatch/formats';
import type { ProjectFile } from '@popmatch/formats/internal';
import { type BudgetOptions, InputError, type Instance, type Matching } from '@popmatch/graph-core';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import { compare, type Kind, type MatchingInput, toInstance } from 'popmatch';
import {
  answerToPlan,
  ballotWords,
  DEFAULT_KIND,
  hasVote,
  isSupported,
  judge,
  kindsOfferedFor,
  profileOf,
  readingOfPlan,
  type Settled,
  wordsOfCheck,
} from 'popmatch/internal';
import type { Alternative, Verdict, Work } from '../protocol.js';
import { plannedOf, settledOf } from './market.js';

const SECONDS_EACH = 20;
const SHOWN_GAINS = 8;

function voteOn(instance: Instance, own: MatchingInput, challenger: Matching): Alternative['vote'] {
  if (!hasVote(instance)) return undefined;
  const { first, mirrored } = compare(instance, challenger, own);
  return {
    votesFor: mirrored?.votesForFirst ?? first.votesFor,
    votesAgainst: mirrored?.votesForSecond ?? first.votesAgainst,
  };
}

async function alternativeOf(
  { plan }: Work,
  { open, matching: own, answer: inHand }: Settled,
  asked: Kind | undefined,
  signal: BudgetOptions['signal'],
): Promise<Alternative> {
  const named = asked ?? DEFAULT_KIND;
  if (!isSupported(named, { instance: open })) return { kind: named, status: 'unsupported' };
  // A time limit would also prolong the search for a small margin, so only the hard kinds get one.
  const options = { signal, timeLimit: asked && SECONDS_EACH };
  const { kind, status, matching } =
    asked === plan.kind
      ? { ...inHand, matching: inHand.matching && own }
      : await answerToPlan(open, { ...plan, kind: asked }, options);
  return {
    kind,
    status,
    ...(matching && { profile: profileOf(open, matching, true) }),
    ...(matching && inHand.matching && { vote: voteOn(open, own, matching) }),
  };
}

export async function alternatives(work: Work, { signal }: BudgetOptions): Promise<Alternative[]> {
  const settled = await settledOf(work);
  const rows: Alternative[] = [];
  for (const asked of [undefined, ...kindsOfferedFor(settled.open)])
    rows.push(await alternativeOf(work, settled, asked, signal));
  return rows;
}

/** A plan made by hand often puts someone outside their list. The verdict then says that the lists were widened. */
async function planIn(
  work: Work,
  file: ProjectFile,
  stated: Instance,
): Promise<[Instance, Matching]> {
  try {
    return [stated, await readMatching(file, stated)];
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'INVALID_MATCHING') throw error;
    const planned = await plannedOf(work);
    const wide = toInstance(planned.lists, { ...readingOfPlan(planned), unlistedLast: 'all' });
    return [wide, await readMatching(file, wide)];
  }
}

export async function judgePlan(work: Work, file: ProjectFile): Promise<Verdict> {
  const { open: stated } = await settledOf(work);
  const [open, plan] = await planIn(work, file, stated);
  const [own, shown] = [work.result?.pairs ?? [], forPeople(open)];
  const { result } = judge(shown, plan, true);
  const winners = result.rival?.ballots.filter(({ votesFor }) => votesFor > 0) ?? [];
  return {
    words: wordsOfCheck(shown, result),
    gains: winners.slice(0, SHOWN_GAINS).map((ballot) => `${ballot.agent} ${ballotWords(ballot)}`),
    profile: profileOf(open, plan, true),
    vote: voteOn(open, own, plan),
    isOffList: open !== stated,
  };
}

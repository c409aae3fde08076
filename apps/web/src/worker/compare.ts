// The allocation in hand beside others: those of the other kinds, and one that was made by hand.
import { readMatching } from '@popmatch/formats';
import type { ProjectFile } from '@popmatch/formats/internal';
import { type BudgetOptions, InputError, type Instance, type Matching } from '@popmatch/graph-core';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import { compare, type Kind, toInstance } from 'popmatch';
import { ballotWords, hasVote, judge, listedProfileOf, wordsOfCheck } from 'popmatch/internal';
import type { Alternative, Verdict, Work } from '../protocol.js';
import { answerOf, isUnsupported } from './allocate.js';
import { listsOf, matchingIn, rulesOf, settledOf } from './market.js';

const SECONDS_EACH = 20;
const SHOWN_GAINS = 8;

function kindsFor({ oneSided, groups }: Instance): (Kind | undefined)[] {
  if (groups.length === 1) return [undefined, 'stable'];
  return [undefined, oneSided ? 'rank-maximal' : 'stable', 'maximum', 'least-rank'];
}

function voteOn(instance: Instance, own: Matching, challenger: Matching): Alternative['vote'] {
  if (!hasVote(instance)) return undefined;
  const { votesFor, votesAgainst } = compare(instance, challenger, own).first;
  return { votesFor, votesAgainst };
}

export async function alternatives(work: Work, { signal }: BudgetOptions): Promise<Alternative[]> {
  const { open, matching: own, answer: inHand } = await settledOf(work);
  const rows: Alternative[] = [];
  for (const asked of kindsFor(open)) {
    // A time limit would also prolong the search for a small margin, so only the hard kinds get one.
    const options = { signal, seed: work.plan.seed, timeLimit: asked && SECONDS_EACH };
    const answer =
      asked === work.plan.kind
        ? { ...inHand, matching: inHand.matching && own }
        : await answerOf(open, asked, options).catch((error: unknown) => {
            if (!isUnsupported(error)) throw error;
          });
    const matching = answer?.matching;
    rows.push({
      kind: answer?.kind ?? asked ?? 'popular',
      status: answer?.status ?? 'unsupported',
      ...(matching && { profile: listedProfileOf(open, matching) }),
      ...(matching && inHand.matching && { vote: voteOn(open, own, matching) }),
    });
  }
  return rows;
}

/** A plan made by hand often puts someone outside their list, and then needs lists that allow it. */
async function planIn(
  work: Work,
  file: ProjectFile,
  stated: Instance,
): Promise<[Instance, Matching]> {
  try {
    return [stated, await readMatching(file, stated)];
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'INVALID_MATCHING') throw error;
    const wide = toInstance(await listsOf(work), { ...rulesOf(work), unlistedLast: 'all' });
    return [wide, await readMatching(file, wide)];
  }
}

export async function judgePlan(work: Work, file: ProjectFile): Promise<Verdict> {
  const { open: stated } = await settledOf(work);
  const [open, plan] = await planIn(work, file, stated);
  const [own, shown] = [matchingIn(open, work.result?.pairs ?? []), forPeople(open)];
  const { result } = judge(shown, plan, true);
  const winners = result.rival?.ballots.filter(({ votesFor }) => votesFor > 0) ?? [];
  return {
    words: wordsOfCheck(shown, result),
    gains: winners.slice(0, SHOWN_GAINS).map((ballot) => `${ballot.agent} ${ballotWords(ballot)}`),
    profile: listedProfileOf(open, plan),
    vote: voteOn(open, own, plan),
    isOffList: open !== stated,
  };
}

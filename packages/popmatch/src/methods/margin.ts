// The margin of a matching that was not chosen by the vote. It can take longer than the matching did.
import type { Instance, Matching } from '@popmatch/graph-core';
import { runWithin, type Steps, stoppedBy } from '@popmatch/graph-core/internal/steps';
import type { Finding } from '../finding.js';
import { has } from '../needs.js';
import type { Proof } from '../proof/proof.js';
import type { Question } from '../question.js';
import { strictListsFor } from '../ties/strict.js';
import { electorateOf, hasVote } from '../vote/electorate.js';
import { searchedMargin } from '../vote/event.js';

function* marginSteps(instance: Instance, stated: Matching): Steps<Proof> {
  yield;
  const lists = strictListsFor(instance, stated);
  const matching = lists.toStrict(stated);
  yield;
  const proof = yield* electorateOf(instance).proveMargin(lists.instance, matching);
  return lists.back({ matching, proof }).proof;
}

/** So many nodes of the search settle nearly every margin. Past them, the rival may not be the strongest. */
const RIVAL_NODES = 2000;

/** Adds the exact margin, where a vote is defined. If a limit comes first, the finding says so. */
export async function withMargin(
  { instance, overtime }: Question,
  finding: Finding & { readonly matching: Matching },
): Promise<Finding> {
  // With several places each, the vote is hard to hold, and only `check` does.
  if (!hasVote(instance) || has(instance, 'several-places')) return finding;
  try {
    if (has(instance, 'hard-rules')) {
      const { proof, stopped } = await searchedMargin(instance, finding.matching, {
        budget: overtime,
        mostNodes: RIVAL_NODES,
      });
      const stop = stopped && {
        stopped: stopped.reason,
        message: `${stopped.message} The strongest rival is not known.`,
      };
      return { ...finding, ...stop, proof: { ...proof, ...finding.proof } };
    }
    const steps = marginSteps(instance, finding.matching);
    const proof = await runWithin(overtime, 'Finding the strongest rival', steps);
    return { ...finding, proof: { ...proof, ...finding.proof } };
  } catch (error) {
    const { reason, message } = stoppedBy(error);
    return {
      ...finding,
      proof: finding.proof ?? {},
      stopped: reason,
      message: `${message} How this answer fares in a vote is not known.`,
    };
  }
}

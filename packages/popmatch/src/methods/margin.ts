// The margin of a matching that was not chosen by the vote. It can take longer than the matching did.
import type { Instance, Matching } from '@popmatch/graph-core';
import { runWithin, type Steps, stoppedBy } from '@popmatch/graph-core/internal/steps';
import type { Finding } from '../finding.js';
import type { Proof } from '../proof/proof.js';
import type { Question } from '../question.js';
import { strictListsFor } from '../ties/strict.js';
import { electorateOf, hasVote } from '../vote/electorate.js';

function* marginSteps(instance: Instance, stated: Matching): Steps<Proof> {
  yield;
  const lists = strictListsFor(instance, stated);
  const matching = lists.toStrict(stated);
  yield;
  const proof = yield* electorateOf(instance).proveMargin(lists.instance, matching);
  return lists.back({ matching, proof }).proof;
}

/** Adds the exact margin, where a vote is defined. If a limit comes first, the finding says so. */
export async function withMargin(
  { instance, overtime }: Question,
  finding: Finding & { readonly matching: Matching },
): Promise<Finding> {
  if (!hasVote(instance)) return finding;
  try {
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

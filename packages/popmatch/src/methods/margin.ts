// The margin of a matching that was not chosen by the vote. It can take longer than the matching did.
import type { Matching } from '@popmatch/graph-core';
import { runWithin, stoppedBy } from '@popmatch/graph-core/internal/steps';
import type { Finding } from '../finding.js';
import type { Question } from '../question.js';
import { strictListsFor } from '../ties/strict.js';
import { electorateOf, hasVote } from '../vote/electorate.js';

/** Adds the exact margin, where a vote is defined. If a limit comes first, the finding says so. */
export async function withMargin(
  { instance, overtime }: Question,
  finding: Finding & { readonly matching: Matching },
): Promise<Finding> {
  if (!hasVote(instance)) return finding;
  const lists = strictListsFor(instance, finding.matching);
  const matching = lists.toStrict(finding.matching);
  try {
    const steps = electorateOf(instance).proveMargin(lists.instance, matching);
    const proof = await runWithin(overtime, 'Finding the strongest rival', steps);
    return { ...finding, proof: { ...lists.back({ matching, proof }).proof, ...finding.proof } };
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

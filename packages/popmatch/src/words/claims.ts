// What was proved and what was not, in sentences.
import { hasConstraints, type Instance } from '@popmatch/graph-core';
import { type Kind, KIND_SPECS } from '../kinds/index.js';
import type { Claim } from '../proof/claims.js';
import { type Claimed, claimsOf } from '../proof/verify-answer.js';

/** Saved results quote these, and `verify` fails one that it does not know. So none may be reworded. */
export const SENTENCES: Record<Claim, string> = {
  popular: 'No other matching would win a vote against this one.',
  stable: 'No two agents would both rather have each other: the matching is stable.',
  dominant: 'No other matching would win a vote against this one, and every larger one would lose.',
  stronglyDominant:
    'No other matching would win a vote against this one, and no popular matching is larger.',
  unstable: 'The matching has a blocking pair, so it is not stable.',
  notDominant: 'A larger matching ties the vote, so this one is not dominant.',
  unpopular: 'A rival wins the vote, so the matching is not popular.',
  margin: 'No rival wins by more.',
  maximum: 'No matching is larger, and none of the same size would win a vote against this one.',
  noStable: 'A stable partition has an odd cycle, so no stable matching exists.',
  noStronglyDominant:
    'A stable partition of the bidirected graph has an odd cycle, so no strongly dominant matching exists.',
  onlyStable:
    'With complete lists and an odd number of agents, only a stable matching can be popular.',
  constraints: 'The matching meets every constraint.',
};

export const NOT_STRONGLY_DOMINANT = 'That the matching is not strongly dominant.';

export const uncapitalized = (text: string): string => text[0].toLowerCase() + text.slice(1);

export function noneSentence({ constraints }: Instance, kind: Kind): string {
  const verb = hasConstraints(constraints) ? 'meets the constraints' : 'exists';
  return `No ${uncapitalized(KIND_SPECS[kind].title)} ${verb}.`;
}

/** What the verifier checked of an answer. */
export function provedOf(instance: Instance, answer: Claimed): string[] {
  return claimsOf(instance, answer).map((claim) => SENTENCES[claim]);
}

/** What an answer also says, on the word of its method alone. */
export function unprovedOf(instance: Instance, answer: Claimed): string[] {
  const { status, kind, optimal, bound } = answer;
  const isBareNone = status === 'none' && claimsOf(instance, answer).length === 0;
  return [
    isBareNone && `That no such ${kind} matching exists.`,
    optimal === true && 'That the matching is optimal.',
    bound !== undefined && 'The bound on the optimum.',
  ].filter((sentence) => sentence !== false);
}

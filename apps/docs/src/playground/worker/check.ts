import { type Matching, meetsConstraints } from '@popmatch/graph-core';
import { drawMatching } from '@popmatch/report';
import { judge, wordsOfCheck } from 'popmatch/internal';
import type { Checked, Job } from '../protocol.js';
import { subjectOf, withRules } from './load.js';

/** Checks a matching of the user's, and draws the very rival or witness that the verifier saw. */
export async function checkTask({ source, question }: Job, matching: Matching): Promise<Checked> {
  const { instance, reduction } = await subjectOf(source);
  const { result, proof } = judge(instance, matching);
  const { rival, certificate } = proof;
  const words = wordsOfCheck(instance, result);
  const isAllowed = meetsConstraints(withRules(instance, question.rules), matching);
  return {
    result,
    rival: rival?.matching,
    words: isAllowed ? words : { ...words, facts: ['It breaks a constraint.', ...words.facts] },
    picture: drawMatching(instance, { matching, rival, certificate, gadgets: reduction?.labels }),
  };
}

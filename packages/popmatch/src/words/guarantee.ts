// What an answer promises, in one sentence with no term of art. It says no more than the proof shows.
import type { Instance } from '@popmatch/graph-core';
import { counted } from '@popmatch/graph-core/text';
import type { Answer } from '../answer.js';
import { hasPairRules } from '../proof/claims.js';
import { claimsOf } from '../proof/verify-answer.js';
import { provisoOf, uncapitalized } from './claims.js';
import { nounOf } from './words.js';

function promiseOf(instance: Instance, answer: Answer): string {
  const claims = claimsOf(instance, answer);
  const voters = instance.oneSided ? `the ${nounOf(instance, 0)}` : 'everyone';
  const proviso = provisoOf(instance.tieBreak).replace(
    'those who are indifferent',
    'those with no preference',
  );
  const { rival } = answer.proof;
  const loses = rival
    ? `, though another would win a vote against it by ${counted(rival.margin, 'vote')}`
    : '';
  if (claims.includes('stable'))
    return 'No two would both rather have each other than what they got.';
  if (claims.includes('leastRank'))
    return `It places as many as can be, with the best choices in total${loses}.`;
  if (claims.includes('rankMaximal'))
    return `It gives the most first choices, then the most second choices, and so on${loses}.`;
  if (claims.includes('maximum'))
    return `It places as many as can be, and no other that does so would win a vote among ${voters}${proviso}.`;
  if (rival) {
    const lead = claims.includes('largest') ? 'It places as many as can be, and the' : 'The';
    return `${lead} best alternative would win a vote among ${voters} by ${counted(rival.margin, 'vote')}, no more.`;
  }
  return `In a vote among ${voters}, no other allocation would beat this one${proviso}.`;
}

export function guaranteeOf(instance: Instance, answer: Answer): string {
  const promise = promiseOf(instance, answer);
  return hasPairRules(instance)
    ? `Given the pairs that you fixed or ruled out, ${uncapitalized(promise)}`
    : promise;
}

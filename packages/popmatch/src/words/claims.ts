// What was proved and what was not, in sentences.
import type { Instance, TieBreak } from '@popmatch/graph-core';
import { hasConstraints } from '@popmatch/graph-core/internal/model';
import { counted } from '@popmatch/graph-core/text';
import { KIND_SPECS } from '../kinds/index.js';
import type { Kind } from '../kinds/names.js';
import type { Terms } from '../kinds/spec.js';
import { has } from '../needs.js';
import { type Claim, hasPairRules } from '../proof/claims.js';
import type { Proof } from '../proof/proof.js';
import { type Claimed, claimsOf, ownClaimsOf } from '../proof/verify-answer.js';
import { promiseOfLottery } from './lottery.js';
import { nounOf, uncapitalized } from './words.js';

/** Saved results quote these, and `verify` fails one that it does not know. So none may be reworded. */
const SENTENCES: Record<Claim, string> = {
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
  largest: 'No matching places more.',
  leastRank: 'No matching places more, and none that places as many has a smaller total rank.',
  rankMaximal: 'No matching has more first choices, or as many and more second choices, and so on.',
  generous:
    'No matching places more, and none that places as many has fewer at the worst rank, or as few and fewer at the next worst, and so on.',
  inTurn:
    'No matching places more people of some priority, or as many at a smaller total rank, unless it does worse for a higher one.',
  popularLottery:
    'The odds keep every quota, and no matching would win a vote against the lottery by as much as 0.01 on average.',
  maximumLottery:
    'The odds keep every quota and place the most, and no matching that places as many would win a vote against the lottery by as much as 0.01 on average.',
  largestPopular: 'No popular matching is larger.',
  optimal: 'No popular matching is better by the objective.',
  infeasible: 'The minimums ask for more than can come, so no matching meets them.',
  noStableMeets: 'A stable matching misses a minimum, and so then does every other.',
  envyFree:
    'Nobody would rather have a place that took someone whom it ranks lower, and no pair can be added without causing such envy.',
  noEnvyFree: 'The minimums cannot be met without justified envy.',
  core: 'No group could all do better by trading their current places or taking free seats.',
  efficient: 'Nobody could do better unless someone else did worse.',
  noPopular: 'A popular matching would need more seats than there are, so none exists.',
  noneOfKind: 'Every case leads to a contradiction, so no such matching exists.',
  bestOfKind: 'No matching of this kind is better by the objective.',
  noStable: 'A stable partition has an odd cycle, so no stable matching exists.',
  noStronglyDominant:
    'A stable partition of the bidirected graph has an odd cycle, so no strongly dominant matching exists.',
  onlyStable:
    'With complete lists and an odd number of agents, only a stable matching can be popular.',
  constraints: 'The matching meets every constraint.',
  quotas: 'Every minimum and every shared limit is met.',
  event: 'Every limit and every rule of the event is met, and only rivals that meet them count.',
  rules: 'The pins and exclusions are kept, and only rivals that keep them count.',
};

export const CLAIMS = Object.keys(SENTENCES) as Claim[];

const IF_KEPT = 'if those who are indifferent keep what they have';
const WEAKLY_POPULAR = `No other matching would win a vote against this one, ${IF_KEPT}.`;

const asBroken = (claim: Claim): [Claim, string] => [
  claim,
  `With the ties as broken, ${uncapitalized(SENTENCES[claim])}`,
];

/** What is still true of the lists as people gave them, once their ties have been broken. */
const WITH_BROKEN_TIES = new Map<Claim, string>([
  ['popular', WEAKLY_POPULAR],
  ['dominant', `${WEAKLY_POPULAR} With the ties as broken, every larger one would lose.`],
  ['stronglyDominant', `${WEAKLY_POPULAR} With the ties as broken, no popular matching is larger.`],
  ['maximum', `${SENTENCES.maximum.slice(0, -1)}, ${IF_KEPT}.`],
  ...(
    [
      ...['unstable', 'notDominant', 'unpopular', 'largestPopular', 'optimal', 'noPopular'],
      ...['noStable', 'noStronglyDominant', 'noStableMeets', 'noneOfKind', 'bestOfKind'],
      ...['popularLottery', 'maximumLottery', 'envyFree', 'noEnvyFree'],
    ] as Claim[]
  ).map(asBroken),
]);

/** Places turn nobody out, so a pair blocks only where a seat is free. */
const WHEN_ONE_SIDE_RANKS = new Map<Claim, string>([
  ['stable', 'Nobody could move to a free seat that they prefer.'],
  ['unstable', 'Someone could move to a free seat that they prefer.'],
]);

const AMONG_CONSTRAINED: Claim[] = [
  'largest',
  'leastRank',
  'rankMaximal',
  'generous',
  'inTurn',
  'largestPopular',
  'optimal',
  'bestOfKind',
];

/** To those who fill places with no opinion, a matching is an allocation. */
export function inItsTerms({ oneSided }: Instance, text: string): string {
  return oneSided
    ? text.replace(/\b([Aa]) matching/g, '$1n matching').replace(/matching/g, 'allocation')
    : text;
}

export const isBroken = (ties?: TieBreak | null): boolean => !!ties && ties.method !== 'keep';

/** What must follow "no other matching would win" once ties have been broken. */
export const provisoOf = (ties?: TieBreak | null): string => (isBroken(ties) ? `, ${IF_KEPT}` : '');

export function sentenceOf(instance: Instance, claim: Claim): string {
  const plain =
    (instance.oneSided && WHEN_ONE_SIDE_RANKS.get(claim)) ||
    (isBroken(instance.tieBreak) && WITH_BROKEN_TIES.get(claim)) ||
    SENTENCES[claim];
  const isNarrowed = AMONG_CONSTRAINED.includes(claim) && hasConstraints(instance.constraints);
  const narrowed = `Of those that meet the constraints, ${uncapitalized(plain)}`;
  return inItsTerms(instance, isNarrowed ? narrowed : plain);
}

/** Results of version 0.1 spoke of ties broken by order or lottery as if the lists had been given so. */
export function isSentenceFor(instance: Instance, claim: Claim, sentence: string): boolean {
  if (sentence === sentenceOf(instance, claim)) return true;
  const isFixed = ['order', 'random'].includes(instance.tieBreak?.method ?? '');
  return isFixed && sentence === SENTENCES[claim] && !AMONG_CONSTRAINED.includes(claim);
}

export const NOT_STRONGLY_DOMINANT = 'That the matching is not strongly dominant.';

export function noneSentence(instance: Instance, { kind, proof, noPopular }: Claimed): string {
  if (proof.shortage) return 'The minimums cannot all be met.';
  if (proof.conflict) return 'The rules cannot all be met.';
  const verb =
    hasConstraints(instance.constraints) && !noPopular ? 'meets the constraints' : 'exists';
  const rules = hasPairRules(instance) ? ' under the pins and exclusions' : '';
  const minimums = (proof.shortStable ?? proof.shortMinimums) && 'meets the minimums';
  const title = uncapitalized(KIND_SPECS[kind].title);
  return inItsTerms(
    instance,
    `No ${title} ${minimums ?? verb}${rules}${forItsTies(instance, kind)}.`,
  );
}

/** What must follow a claim about all matchings of a kind, if the kind depends on how ties were broken. */
export function forItsTies({ tieBreak }: Instance, kind: Kind): string {
  const depends = isBroken(tieBreak) && KIND_SPECS[kind].ties !== 'as-ranks';
  return depends ? ', with the ties as broken' : '';
}

function promiseOfHold({ vote, proviso, lead, claims }: Terms): string {
  const holds = 'Everyone who could stay is held in place';
  if (claims.includes('popular'))
    return `${holds}, and in ${vote} no other allocation would beat this one${proviso}.`;
  const bound = claims.includes('margin') ? 'no more' : 'or more';
  return lead
    ? `${holds}. If they could move, another allocation would win ${vote} by ${lead}, ${bound}.`
    : `${holds}.`;
}

/** What an answer promises, in one sentence with no term of art. It says no more than the proof shows. */
export function guaranteeOf(instance: Instance, answer: Claimed): string {
  const { rival } = answer.proof;
  if (answer.status === 'unknown' && has(instance, 'hard-rules'))
    return 'The search was stopped. This obeys every rule, but a better allocation may exist.';
  const own = answer.proof.lottery ? promiseOfLottery : KIND_SPECS[answer.kind].promise;
  const promise = (answer.held ? promiseOfHold : own)({
    vote: `a vote among ${instance.oneSided ? `the ${nounOf(instance, 0)}` : 'everyone'}`,
    proviso: provisoOf(instance.tieBreak).replace('who are indifferent', 'with no preference'),
    lead: rival && counted(rival.margin, 'vote'),
    claims: [...claimsOf(instance, answer), ...ownClaimsOf(instance, answer).searched],
  });
  const given = [
    ...(instance.event ? ['your rules'] : []),
    ...(hasPairRules(instance) ? ['the pairs that you fixed or ruled out'] : []),
    ...(hasConstraints(instance.constraints) ? ['your constraints'] : []),
  ];
  return given.length > 0 ? `Given ${given.join(' and ')}, ${uncapitalized(promise)}` : promise;
}

/** What the verifier checked of an answer. */
export function provedOf(instance: Instance, answer: Claimed): string[] {
  return claimsOf(instance, answer).map((claim) => sentenceOf(instance, claim));
}

export function unprovedOfMargin({ searched }: Proof): string[] {
  if (!searched) return [];
  return [searched.margin > 0 ? 'That no rival wins by more.' : 'That the matching is popular.'];
}

/** What an answer also says, on the word of its method alone. */
export function unprovedOf(instance: Instance, answer: Claimed): string[] {
  const { status, kind, matching, proof, optimal, bound, noPopular } = answer;
  const claims = claimsOf(instance, answer);
  // No margin is below 0, nor below 1 where no matching is popular.
  const isLeastMargin = answer.isMarginMinimized && (proof.rival?.margin ?? 0) <= +!!proof.crowd;
  return [
    status === 'none' &&
      claims.length === 0 &&
      (answer.held
        ? 'That the seats that are left have no answer.'
        : proof.conflict
          ? 'That the rules cannot all be met.'
          : `That no such ${kind} matching exists.`),
    ...(matching ? ownClaimsOf(instance, answer).searched : [])
      .filter((claim) => !proof.searched || (claim !== 'popular' && claim !== 'margin'))
      .map((claim) => `That ${uncapitalized(sentenceOf(instance, claim))}`),
    !!matching && !!noPopular && !proof.crowd && 'That no popular matching exists.',
    !!optimal &&
      !claims.includes('optimal') &&
      !proof.refutation &&
      !isLeastMargin &&
      'That the matching is optimal.',
    !!matching && !!answer.held && 'That no more of the earlier pairs could be held.',
    bound !== undefined && 'The bound on the optimum.',
    ...unprovedOfMargin(proof),
    answer.fewestMoves === true &&
      !!answer.moves?.moved.length &&
      'That no equally good matching moves fewer.',
  ]
    .filter((sentence) => sentence !== false)
    .map((sentence) => inItsTerms(instance, sentence));
}

// The words for an answer of `solve`.
import type { Instance, Matching } from '@popmatch/graph-core';
import { forPeople, lotteryWords, tieNote } from '@popmatch/graph-core/internal/messages';
import { hasConstraints } from '@popmatch/graph-core/internal/model';
import { counted, figure, nameList } from '@popmatch/graph-core/text';
import type { Answer } from '../answer.js';
import type { InstanceInput } from '../input/instance.js';
import type { InputOptions } from '../input/options.js';
import { KIND_SPECS } from '../kinds/index.js';
import type { KindSpec } from '../kinds/spec.js';
import { isRecord } from '../options.js';
import { hasPairRules } from '../proof/claims.js';
import { marginIn, statedMarginIn } from '../proof/proof.js';
import { claimsOf } from '../proof/verify-answer.js';
import { placedOffList, rankCountsOf, unmatchedOf } from '../result/figures.js';
import type { Result } from '../result/result.js';
import { describeObjective } from '../result/to-result.js';
import { summarize, type Summary } from '../summary.js';
import { answerBehind } from '../verify/saved-answer.js';
import { forItsTies, inItsTerms, provedOf, unprovedOf } from './claims.js';
import { alternativeFacts, stabilityFacts } from './comparisons.js';
import { eventFacts } from './event.js';
import { hintsOf } from './hints.js';
import { impossibleFacts } from './impossible.js';
import { lotteryFacts } from './lottery.js';
import {
  choicesPhrase,
  leftOutFacts,
  placedPhrase,
  rulesNote,
  uncapitalized,
  type Words,
} from './words.js';

function headlineOf(
  instance: Instance,
  { kind, status, held, proof }: Answer,
  summary: Summary,
): string {
  const { title, titleIfLargest = title }: Pick<KindSpec, 'title' | 'titleIfLargest'> = held
    ? { title: `A matching that holds ${counted(held.length, 'earlier pair')}` }
    : proof.lottery
      ? { title: 'Drawn from a popular lottery' }
      : KIND_SPECS[kind];
  const noun = summary.isLargestPopular ? titleIfLargest : title;
  const lead =
    status === 'unknown' ? `Stopped early, with the best ${uncapitalized(title)} so far` : noun;
  const isEmpty = summary.placed === 0 && instance.groups[0].end > 0 && status === 'found';
  if (isEmpty && instance.twin.length === 0)
    return `Nobody is placed: no two agents with a seat accept each other.`;
  const limits = [
    ...(hasPairRules(instance) || instance.event ? ['rules'] : []),
    ...(hasConstraints(instance.constraints) ? ['constraints'] : []),
  ];
  const rules = limits.length > 0 ? ` under the ${limits.join(' and ')}` : '';
  return `${inItsTerms(instance, lead)}${rules}: ${placedPhrase(instance, summary.placed)}.`;
}

const MEASURE_NAMES = { size: 'Size', cost: 'Total cost', rank: 'Total rank', margin: 'Margin' };

function objectiveFacts(instance: Instance, answer: Answer): string[] {
  const { optimal, bound, method, proof } = answer;
  const objective = describeObjective(instance, answer);
  if (objective?.value === undefined) return [];
  const [best, limit] =
    objective.sense === 'minimize' ? ['minimum', 'at least'] : ['maximum', 'at most'];
  const among = proof.optimum?.aim === 'size' ? ' among those that place the most' : '';
  const ties = forItsTies(instance, answer.kind);
  const how = method === 'approximate' ? 'as it meets its bound' : `decided exactly by ${method}`;
  const standing = optimal
    ? `the ${best}${among}${ties}, ${how}`
    : `not known to be the ${best}${bound === undefined ? '' : `, which is ${limit} ${bound}${ties}`}`;
  return [`${MEASURE_NAMES[objective.measure]}: ${objective.value}, ${standing}.`];
}

function voteFacts(instance: Instance, answer: Answer): string[] {
  const { kind, proof, noPopular } = answer;
  if (proof.lottery) return lotteryFacts(instance, answer);
  const margin = statedMarginIn(proof);
  if (margin === undefined && proof.rival)
    return [
      `It is not popular: a rival wins by ${counted(proof.rival.margin, 'vote')}, and another may win by more.`,
    ];
  const isAsked = KIND_SPECS[kind].shows.includes('margin');
  if (!margin) return margin === 0 && isAsked ? ['It is also popular.'] : [];
  return [
    `It is not popular: its strongest rival wins by ${counted(margin, 'vote')}.`,
    ...(noPopular && !proof.crowd
      ? [inItsTerms(instance, `No popular matching exists${forItsTies(instance, kind)}.`)]
      : []),
  ];
}

function seedFacts({ oneSided }: Instance, answer: Answer): string[] {
  const { seed, kind, fewestMoves, held, even, proof } = answer;
  if (proof.lottery) return [];
  if (held) return ['Holding came first, so the promise of the kind may not hold for the whole.'];
  const isByFlows = oneSided ?? KIND_SPECS[kind].ties === 'as-ranks';
  if (seed === undefined && !isByFlows) return [];
  const chooser = seed === undefined ? 'the order of the input' : `a ${lotteryWords(answer)}`;
  const equal = fewestMoves ? 'equally good and moved as few' : 'equally good';
  return [
    `Where several answers were ${equal}, ${even ? 'equal loads and then ' : ''}${chooser} chose.`,
  ];
}

function choiceFacts(instance: Instance, matching: Matching): string[] {
  const [all, listed] = [false, true].map((only) => rankCountsOf(instance, matching, only));
  const agents = instance.unlisted || instance.rules ? placedOffList(instance, matching) : [];
  const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count, 0);
  const choices = `Choices received: ${choicesPhrase(listed, total(all) - total(listed))}.`;
  if (agents.length === 0) return [choices];
  const names = nameList(agents.map((agent) => instance.nameOf(agent)));
  const counting = instance.unlisted ? ', which totals count as a rank after their last' : '';
  return [choices, `Placed outside their own list${counting} (${figure(agents.length)}): ${names}`];
}

function matchingFacts(instance: Instance, answer: Answer, summary: Summary): string[] {
  const { kind, matching = new Int32Array(), objective, proof, message } = answer;
  const isStable = claimsOf(instance, answer).includes('stable');
  const claim = isStable ? 'it is stable' : marginIn(proof) === 0 ? 'it is popular' : undefined;
  const showsRanks =
    instance.oneSided ||
    instance.tieBreak ||
    instance.rules ||
    instance.unlisted ||
    KIND_SPECS[kind].shows.includes('ranks');
  return [
    ...(showsRanks ? choiceFacts(instance, matching) : []),
    ...eventFacts(instance, matching),
    ...objectiveFacts(instance, answer),
    ...voteFacts(instance, answer),
    ...impossibleFacts(instance, proof),
    ...stabilityFacts(instance, answer, summary),
    ...leftOutFacts(instance, unmatchedOf(instance, matching)),
    ...(instance.costs && objective?.measure !== 'cost' ? [`Total cost: ${summary.cost}.`] : []),
    ...rulesNote(instance),
    ...alternativeFacts(instance, answer),
    ...(message ? [message] : []),
    // The sessions of one place are a tie that nobody stated.
    ...(instance.timetable ? [] : tieNote(instance.tieBreak, claim)),
    ...seedFacts(instance, answer),
  ];
}

const TONES = { found: 'yes', none: 'no', unknown: 'open' } as const;

/**
 * Puts a result into words. It is verified first, and the input is read as it says.
 *
 * @example
 * ```ts
 * const input = { groups: { roommates: { A: ['B'], B: ['A'] } } };
 * const { headline } = wordsOf(input, await solve(input));
 * headline; // => 'Largest popular matching: 2 of 2 roommates placed.'
 * ```
 */
export function wordsOf(input: InstanceInput, result: Result, options?: InputOptions): Words;
/** The same for an answer of `solveInstance`. Pass its `summary` if you have it, to save working it out again. */
export function wordsOf(instance: Instance, answer: Answer, summary?: Summary | null): Words;
export function wordsOf(
  input: InstanceInput,
  given: Result | Answer,
  more?: InputOptions | Summary | null,
): Words {
  if (isRecord(given) && !('version' in given) && 'proposers' in given)
    return wordsOfAnswer(input as Instance, given, more as Summary | null | undefined);
  return wordsOfAnswer(...answerBehind(input, given, (more as InputOptions | undefined) ?? {}));
}

function wordsOfAnswer(named: Instance, answer: Answer, summary = summarize(named, answer)): Words {
  const instance = forPeople(named);
  const { status, method, message = '' } = answer;
  const shared: Omit<Words, 'headline' | 'facts'> = {
    // An answer that places nobody is no success, whatever was proved of it.
    tone: summary?.placed === 0 ? 'no' : TONES[status],
    proved: provedOf(instance, answer),
    unproved: unprovedOf(instance, answer),
    hints: hintsOf(instance, answer, summary),
  };
  if (summary) {
    const headline = headlineOf(instance, answer, summary);
    return { ...shared, headline, facts: matchingFacts(instance, answer, summary) };
  }
  const isBareNone = status === 'none' && shared.proved.length === 0;
  return {
    ...shared,
    headline: status === 'none' ? message : `Unknown. ${message}`,
    facts: [
      ...impossibleFacts(instance, answer.proof),
      ...(isBareNone ? [`Decided exactly by ${method}.`] : []),
      ...rulesNote(instance),
      ...alternativeFacts(instance, answer),
      ...((answer.proof.shortage ?? instance.event) ? [] : tieNote(instance.tieBreak)),
    ],
  };
}

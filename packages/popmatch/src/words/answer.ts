// The words for an answer of `solve`.
import { type Advice, hasConstraints, type Instance } from '@popmatch/graph-core';
import {
  advice,
  counted,
  figure,
  forPeople,
  nameList,
  setting,
  tieNote,
} from '@popmatch/graph-core/internal';
import type { Answer } from '../answer.js';
import { KIND_SPECS } from '../kinds/index.js';
import { cyclesOf } from '../proof/parts/stable-partition.js';
import { unmatchedOf } from '../result/figures.js';
import { summarize, type Summary } from '../summary.js';
import { provedOf, uncapitalized, unprovedOf } from './claims.js';
import { leftOutFacts, members, type Words } from './words.js';

const SHOWN_CYCLES = 10;

function headlineOf({ groups }: Instance, { kind, status }: Answer, summary: Summary): string {
  const { title, titleIfLargest = title } = KIND_SPECS[kind];
  const noun = summary.isLargestPopular ? titleIfLargest : title;
  const lead =
    status === 'unknown' ? `Stopped early, with the best ${uncapitalized(title)} so far` : noun;
  return `${lead}: ${figure(summary.placed)} of ${members(groups[0].end, groups[0])} placed.`;
}

function stabilityFacts({ kind }: Answer, summary: Summary): string[] {
  const { placed, placedByStable, blockingPairCount } = summary;
  if (kind === 'stable') return [];
  const blocking = counted(blockingPairCount, 'blocking pair');
  if (placedByStable === null) return [`No stable matching exists; this one has ${blocking}.`];
  if (blockingPairCount === 0) return ['It is also stable: it has no blocking pair.'];
  const gain = placed - placedByStable;
  const stable = `the stable matching (${figure(placedByStable)})`;
  if (gain > 0)
    return [`${figure(gain)} more placed than in ${stable}, at the price of ${blocking}.`];
  const loss = gain === 0 ? 'As many placed as' : `${figure(-gain)} fewer placed than`;
  return [`${loss} in ${stable}, with ${blocking}.`];
}

function objectiveFacts({ objective, optimal, bound, method }: Answer, value?: number): string[] {
  if (!objective) return [];
  const [best, limit] =
    objective.sense === 'minimize' ? ['minimum', 'at least'] : ['maximum', 'at most'];
  const how = method === 'approximate' ? 'as it meets its bound' : `decided exactly by ${method}`;
  const standing = optimal
    ? `the ${best}, ${how}`
    : `not known to be the ${best}${bound === undefined ? '' : `, which is ${limit} ${bound}`}`;
  const total = objective.measure === 'size' ? 'Size' : `Total ${objective.measure}`;
  return [`${total}: ${value}, ${standing}.`];
}

function matchingFacts(instance: Instance, answer: Answer, summary: Summary): string[] {
  const { kind, matching = new Int32Array(), objective, proof, message } = answer;
  const claim = kind === 'stable' ? 'it is stable' : proof.certificate && 'it is popular';
  return [
    ...objectiveFacts(answer, summary.value),
    ...(proof.rival
      ? [`It is not popular: its strongest rival wins by ${counted(proof.rival.margin, 'vote')}.`]
      : []),
    ...stabilityFacts(answer, summary),
    ...leftOutFacts(unmatchedOf(instance, matching)),
    ...(instance.costs && objective?.measure !== 'cost' ? [`Total cost: ${summary.cost}.`] : []),
    ...(message ? [message] : []),
    ...tieNote(instance.tieBreak, claim),
  ];
}

function cycleFacts(instance: Instance, { proof: { partition } }: Answer): string[] {
  const what = partition?.outgoing
    ? 'Odd cycle of the bidirected graph'
    : 'Odd cycle, in which each would rather have the next';
  return (partition ? cyclesOf(instance, partition) : [])
    .filter((cycle) => cycle.length % 2 === 1)
    .slice(0, SHOWN_CYCLES)
    .map((cycle) => `${what}: ${nameList(cycle.map((agent) => instance.nameOf(agent)))}`);
}

function roommatesHints(instance: Instance, answer: Answer, summary: Summary | null): Advice[] {
  const [{ kind, objective }, nearPopular] = [answer, setting('kind', 'near-popular')];
  if (instance.sides) return [];
  if (summary) {
    // Among roommates the plain question takes any popular matching, which need not be a largest.
    const isOpen = kind === 'popular' && !objective && !summary.isLargestPopular;
    return isOpen && summary.placed + 2 <= instance.agentCount
      ? [
          advice`Another popular matching may place more; ${setting('maximize', 'size')} finds a largest.`,
        ]
      : [];
  }
  if (hasConstraints(instance.constraints)) return [];
  return [
    kind === 'popular'
      ? advice`For rooms all the same, use ${nearPopular}: it always has an answer, and tells how far from popular that is.`
      : advice`A popular matching may still exist: try ${setting('kind', 'popular')}, or ${nearPopular}, which always has an answer.`,
  ];
}

/**
 * Puts an answer into words. Pass its `summary` if you have it, to save working it out again.
 *
 * @example
 * ```ts
 * const instance = toInstance({ groups: { roommates: { A: ['B'], B: ['A'] } } });
 * const { headline } = wordsOf(instance, await solveInstance(instance));
 * headline; // => 'Largest popular matching: 2 of 2 roommates placed.'
 * ```
 */
export function wordsOf(
  named: Instance,
  answer: Answer,
  summary = summarize(named, answer),
): Words {
  const instance = forPeople(named);
  const { status, method, message = '' } = answer;
  const shared = {
    tone: ({ found: 'yes', none: 'no', unknown: 'open' } as const)[status],
    proved: provedOf(instance, answer),
    unproved: unprovedOf(instance, answer),
    hints: roommatesHints(instance, answer, summary),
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
      ...cycleFacts(instance, answer),
      ...(isBareNone ? [`Decided exactly by ${method}.`] : []),
      ...tieNote(instance.tieBreak),
    ],
  };
}

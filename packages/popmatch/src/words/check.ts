// The words for a result of `check`, and for a ballot.
import type { Instance } from '@popmatch/graph-core';
import { tieNote } from '@popmatch/graph-core/internal/messages';
import { counted, figure, nameList } from '@popmatch/graph-core/text';
import type { CheckResult } from '../check/check-result.js';
import type { Ballot } from '../compare.js';
import { inItsTerms, provisoOf } from './claims.js';
import { leftOutFacts, placedPhrase, rulesNote, type Words } from './words.js';

/** What a voter stands to gain or lose, as in "would get X instead of Y". */
export function ballotWords({ gains, loses, votesFor, votesAgainst }: Ballot): string {
  const [gained, lost] = [nameList(gains, 5), nameList(loses, 5)];
  const seats =
    votesFor + votesAgainst > 1 ? ` (seats: ${votesFor} for, ${votesAgainst} against)` : '';
  if (loses.length === 0) return `would gain ${gained}${seats}`;
  return `would ${gains.length === 0 ? `lose ${lost}` : `get ${gained} instead of ${lost}`}${seats}`;
}

const PROPERTIES = {
  stable: 'Stable',
  popular: 'Popular',
  dominant: 'Dominant',
  stronglyDominant: 'Strongly dominant',
};

/** A row for each property that was decided: its name, yes or no, and why. */
export function standingRows(result: CheckResult): [string, 'yes' | 'no', string][] {
  const keys = Object.keys(PROPERTIES) as (keyof typeof PROPERTIES)[];
  return keys
    .filter((key) => !result.undecided?.some((open) => open === key))
    .map((key) => [PROPERTIES[key], result[key] ? 'yes' : 'no', result.reasons[key]]);
}

function headlineOf({ rival, margin, pairs, popular, reasons, ties }: CheckResult): string {
  if (!popular && !rival) return `Undecided. ${reasons.popular}`;
  const which = margin === undefined ? 'a rival' : 'the strongest rival';
  if (rival)
    return `Not popular: ${which} wins the vote ${figure(rival.votesFor)} to ${figure(rival.votesAgainst)}, a margin of ${figure(rival.margin)}.`;
  const these = pairs.length === 1 ? 'this pair' : `these ${counted(pairs.length, 'pair')}`;
  return `Popular: no other matching would win a vote against ${these}${provisoOf(ties)}.`;
}

function seatVoteFacts({ rival }: CheckResult): string[] {
  const { replacementMargin = 1 } = rival ?? {};
  if (replacementMargin > 0) return [];
  const outcome = replacementMargin === 0 ? 'tie' : `lose by ${figure(-replacementMargin)}`;
  return [
    `This rival wins only by the seat vote, which lets it put a newcomer in an empty seat while it empties a filled one. If newcomers replaced leavers first, it would ${outcome}.`,
  ];
}

export function wordsOfCheck(instance: Instance, result: CheckResult): Words {
  const { groups, costs, oneSided } = instance;
  const { unmatched, blockingPairCount, proved, unproved } = result;
  const placed = groups[0].end - unmatched[groups[0].name].length;
  return {
    tone: result.popular ? 'yes' : result.rival ? 'no' : 'open',
    headline: inItsTerms(instance, headlineOf(result)),
    facts: [
      `It has ${placedPhrase(instance, placed)}${oneSided ? '' : `, and ${counted(blockingPairCount, 'blocking pair')}`}.`,
      ...seatVoteFacts(result),
      ...leftOutFacts(instance, unmatched),
      ...rulesNote(instance),
      ...(costs ? [`Total cost: ${result.cost}.`] : []),
      ...(result.margin === 0 ? ["The strongest rival's margin is 0."] : []),
      ...tieNote(result.ties),
    ],
    proved,
    unproved,
    hints: [],
  };
}

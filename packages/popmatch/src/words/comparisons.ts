// An answer beside the others that a person thinks of: the stable one, the least-rank one, the one
// without the rules, and the one before.
import type { Instance } from '@popmatch/graph-core';
import { labelIn } from '@popmatch/graph-core/internal/messages';
import { hasConstraints } from '@popmatch/graph-core/internal/model';
import { counted, figure, nameList } from '@popmatch/graph-core/text';
import type { Answer } from '../answer.js';
import { hasPairRules } from '../proof/claims.js';
import { claimsOf } from '../proof/verify-answer.js';
import { type Profile, profileOf } from '../result/figures.js';
import type { Move } from '../result/moves.js';
import { describeLeastRank } from '../result/to-result.js';
import type { Summary } from '../summary.js';
import { forItsTies, isBroken } from './claims.js';
import { choicesPhrase, nounOf } from './words.js';

export function stabilityFacts(instance: Instance, answer: Answer, summary: Summary): string[] {
  const { placed, placedByStable, blockingPairCount, stableMissesMinimums } = summary;
  if (!summary.isComparedWithStable || instance.twin.length === 0) return [];
  if (claimsOf(instance, answer).includes('stable')) return [];
  const blocking = counted(blockingPairCount, 'blocking pair');
  const asBroken = isBroken(instance.tieBreak) ? ' with the ties as broken' : '';
  if (placedByStable === null)
    return [`No stable matching exists${asBroken}; this one has ${blocking}.`];
  if (blockingPairCount === 0)
    return [
      `It is also stable: it has no blocking pair${hasPairRules(instance) ? ' that the rules allow' : ''}.`,
    ];
  if (stableMissesMinimums)
    return [`It has ${blocking}. The stable matching has none, but misses a minimum.`];
  const gain = placed - placedByStable;
  const stable = `the stable matching (${figure(placedByStable)})`;
  if (gain > 0)
    return [`${figure(gain)} more placed than in ${stable}, at the price of ${blocking}.`];
  const loss = gain === 0 ? 'As many placed as' : `${figure(-gain)} fewer placed than`;
  return [`${loss} in ${stable}, with ${blocking}.`];
}

const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);

const wouldPlace = ({ placed, rankCounts }: Profile): string =>
  `would place ${figure(placed)} (${choicesPhrase(rankCounts)})`;

function leastRankFacts(instance: Instance, answer: Answer, own: Profile): string[] {
  const other = describeLeastRank(instance, answer);
  if (!other) return [];
  const isNarrowed = hasConstraints(instance.constraints);
  const [it, the] = ['it', 'the'].map((word) =>
    isNarrowed ? `Of those that meet the constraints, ${word}` : capitalized(word),
  );
  if (other.placed === own.placed && other.totalRank === own.totalRank)
    return [`${it} also places the most, at the least total rank.`];
  const { votesFor, votesAgainst } = other;
  const outcome = votesFor === votesAgainst ? 'tie' : votesFor > votesAgainst ? 'win' : 'lose';
  const vote = `${outcome} the vote against this one, ${figure(votesFor)} to ${figure(votesAgainst)}`;
  const total = `a total rank of ${figure(other.totalRank)} against ${figure(own.totalRank)} here`;
  return [`${the} least-rank allocation ${wouldPlace(other)}, at ${total}. It would ${vote}.`];
}

function costOfRules({ withoutRules }: Answer, own: Profile | undefined): string[] {
  if (withoutRules === undefined) return [];
  const lead = 'Without the pins and exclusions';
  if (withoutRules === null) return [`${lead} there would be no answer${own ? '' : ' either'}.`];
  if (!own) return [`${lead}, ${figure(withoutRules.placed)} would be placed.`];
  return wouldPlace(withoutRules) === wouldPlace(own)
    ? ['The pins and exclusions cost nothing: as many are placed, with as many of each choice.']
    : [`${lead}, the answer ${wouldPlace(withoutRules)}.`];
}

function moveFacts(instance: Instance, { kind, moves, fewestMoves }: Answer): string[] {
  if (!moves) return [];
  const { moved, newlyPlaced, gone } = moves;
  const label = (name: string): string => labelIn(instance, name);
  const partners = (names: string[]): string => names.map(label).join(' and ') || 'no place';
  const step = ({ agent, from, to }: Move): string =>
    `${label(agent)} (${from.length > 0 ? `${partners(from)} → ` : ''}${partners(to)})`;
  const standing = fewestMoves
    ? `the fewest of any equally good answer${forItsTies(instance, kind)}`
    : 'not known to be the fewest';
  const count = moved.length === 1 ? '1' : `${figure(moved.length)} ${nounOf(instance, 0)}`;
  return [
    moved.length === 0
      ? 'Nobody who had a place has moved.'
      : `${count} moved${fewestMoves === undefined ? '' : `, ${standing}`}: ${nameList(moved.map(step))}`,
    ...(newlyPlaced.length > 0 ? [`Newly placed: ${nameList(newlyPlaced.map(step))}`] : []),
    ...(gone.length > 0
      ? [`In the previous matching, but no longer here: ${nameList(gone.map(label))}`]
      : []),
  ];
}

export function alternativeFacts(instance: Instance, answer: Answer): string[] {
  const { matching, leastRank = answer.leastRankProfile, withoutRules } = answer;
  const own =
    matching && (leastRank || withoutRules !== undefined)
      ? profileOf(instance, matching)
      : undefined;
  return [
    ...(own ? leastRankFacts(instance, answer, own) : []),
    ...costOfRules(answer, own),
    ...moveFacts(instance, answer),
  ];
}

import type { Instance } from '@popmatch/graph-core';
import type { CheckResult, Comparison } from 'popmatch';
import { tieNote } from '@popmatch/graph-core/internal/messages';
import { figure, counted } from '@popmatch/graph-core/text';
import { standingRows, wordsOfCheck } from 'popmatch/internal';
import { tableLines } from './table.js';
import { voteLines } from './votes.js';
import { paragraphs, wordsText } from './layout.js';

const STRUCTURES = {
  cycle: 'an alternating cycle through a blocking pair',
  'two-blocking-pairs': 'an alternating path between two blocking pairs',
  'path-from-unmatched': 'an alternating path from an empty seat to a blocking pair',
  'augmenting-path': 'an alternating path between two empty seats',
};

const SHOWN_STEPS = 40;

function forbiddenLines({ structure, agents }: NonNullable<CheckResult['forbidden']>): string[] {
  const walk = structure === 'cycle' ? [...agents, agents[0]] : agents;
  const steps = walk
    .slice(0, SHOWN_STEPS)
    .map((name, at) => (at === 0 ? '' : at % 2 ? ' - ' : ' = ') + name);
  return [
    `The cause is ${STRUCTURES[structure]} ("=" are partners now, "-" would be):`,
    `  ${steps.join('')}${walk.length > SHOWN_STEPS ? ` … (${figure(agents.length)} agents)` : ''}`,
  ];
}

export async function checkText(instance: Instance, result: CheckResult): Promise<string> {
  const { rival, forbidden } = result;
  return wordsText(
    wordsOfCheck(instance, result),
    rival ? voteLines(rival, 'the rival', instance.groups.length > 1 && !instance.oneSided) : [],
    forbidden ? forbiddenLines(forbidden) : [],
    await tableLines(standingRows(result)),
  );
}

function mirroredLines({ mirrored }: Comparison, [a, b]: string[]): string[] {
  if (!mirrored) return [];
  const { votesForFirst: forA, votesForSecond: forB, margin } = mirrored;
  const score = `${figure(Math.max(forA, forB))} to ${figure(Math.min(forA, forB))}`;
  const outcome = margin === 0 ? `it is a tie, ${score}` : `${margin > 0 ? a : b} wins, ${score}`;
  return [`If the indifferent abstain, ${outcome}, whichever is the challenger.`];
}

export function comparisonText(
  comparison: Comparison,
  files: string[],
  showGroups: boolean,
): string {
  const { first, second, winner } = comparison;
  const [a, b] = files;
  const score = ({ votesFor, votesAgainst }: Comparison['first']): string =>
    `${figure(votesFor)} to ${figure(votesAgainst)}`;
  const isMirrored = first.margin === -second.margin;
  const headlines = {
    first: `${a} wins the vote against ${b}, ${score(first)}.`,
    second: `${b} wins the vote against ${a}, ${score(second)}.`,
    tie: isMirrored
      ? `The vote between ${a} and ${b} is a tie, ${score(first)}.`
      : `Neither wins as the challenger: ${a} gets ${score(first)}, and ${b} gets ${score(second)}.`,
    both: `Each wins as the challenger: ${a} by ${score(first)}, and ${b} by ${score(second)}.`,
  };
  return paragraphs(
    [
      headlines[winner],
      ...mirroredLines(comparison, files),
      `${a} has ${counted(first.size, 'pair')}, and ${b} has ${figure(second.size)}.`,
    ],
    isMirrored && winner === 'second' ? [] : voteLines(first, a, showGroups),
    isMirrored && winner !== 'second' ? [] : voteLines(second, b, showGroups),
    isMirrored
      ? []
      : [
          `The two counts differ because ${comparison.ties?.method === 'adaptive' ? 'the indifferent vote for what they have, and ' : ''}a challenger may seat its newcomers as suits it best.`,
        ],
    tieNote(comparison.ties),
  );
}

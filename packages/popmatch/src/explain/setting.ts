// What every reason draws on, worked out once for all agents.
import type { Instance, Matching } from '@popmatch/graph-core';
import { type Seating, seatingOf } from '@popmatch/graph-core/internal/model';
import { figure } from '@popmatch/graph-core/text';
import type { Answer } from '../answer.js';
import { marginIn } from '../proof/claims.js';
import { placedIn } from '../result/figures.js';
import { summarize } from '../summary.js';
import { Loads } from '../vote/loads.js';
import { nounOf } from '../words/words.js';

export interface Setting {
  readonly instance: Instance;
  readonly seating: Seating;
  readonly loads: Loads;
  /** By agent: how many of its seats the pins took. */
  readonly pinned: Int32Array;
  /** When one side ranks: why no room was made for someone. */
  readonly aim: string;
  /** When one side ranks: what decided between equal claims. */
  readonly draw: string;
  /** When both rank: what was gained by passing over a pair, given who has the seat instead. */
  readonly gain: (holders: readonly number[]) => string;
}

/** `answer` has been verified, so what its kind promises is true. */
function aimOf({ kind, proof }: Answer): string {
  const harms = 'leave at least as many people worse off as better off';
  if (marginIn(proof) === 0) return `Any way of making room for you would ${harms}.`;
  if (kind === 'maximum') return `Any way of making room for you would place fewer, or ${harms}.`;
  if (kind === 'least-rank')
    return "No way of making room for you would place more people, or lower the sum of everyone's ranks.";
  if (kind === 'rank-maximal')
    return 'No way of making room for you would give more first choices, or failing that more second choices, and so on.';
  return proof.optimum ? 'No way of making room for you would place more people.' : '';
}

function drawOf({ seed, fewestMoves }: Answer): string {
  const chooser = seed === undefined ? 'the order of the input' : 'a lottery';
  const first = fewestMoves ? 'as few as could be were moved, and then ' : '';
  return `Where several allocations were equally good, ${first}${chooser} chose.`;
}

function gainOf(instance: Instance, answer: Answer): Setting['gain'] {
  const summary = summarize(instance, answer);
  if (!summary?.isComparedWithStable) return () => '';
  const { stable, placed, placedByStable, stableMissesMinimums } = summary;
  if (!stable || placedByStable === null)
    return () => 'Some such wish had to be passed over, however the pairs were made.';
  const [isPlacedByStable, more] = [placedIn(instance, stable), placed - placedByStable];
  const gained = `${figure(more)} more ${more === 1 ? 'person' : nounOf(instance, 0)}`;
  const overall = stableMissesMinimums
    ? 'Passing over such wishes lets every minimum be met.'
    : more > 0
      ? `Passing over such wishes gave a place to ${gained}.`
      : answer.objective || answer.kind === 'least-rank'
        ? `Passing over such wishes serves the total ${answer.objective?.measure ?? 'rank'}, which the organisers chose to go by.`
        : 'Passing over such wishes did not place any more people.';
  return (holders) => {
    const rescued = holders.filter((holder) => !isPlacedByStable(holder)).length;
    const own = `${rescued === 1 ? 'A seat went to someone' : `Seats went to ${figure(rescued)} people`} who would otherwise have had no place.`;
    return rescued > 0 ? `${own} ${overall}` : overall;
  };
}

export function settingOf(
  instance: Instance,
  answer: Answer,
  matching: Matching,
  cause?: string,
): Setting {
  const pinned = new Int32Array(instance.agentCount);
  for (const { agents } of instance.rules?.pins ?? []) for (const agent of agents) pinned[agent]++;
  return {
    pinned,
    draw: cause === undefined ? drawOf(answer) : '',
    instance,
    seating: seatingOf(instance, matching),
    loads: new Loads(instance, matching),
    aim: cause ?? aimOf(answer),
    gain: cause === undefined ? gainOf(instance, answer) : () => cause,
  };
}

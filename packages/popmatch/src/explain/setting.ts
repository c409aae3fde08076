// What every reason draws on, worked out once for all agents.
import { type Instance, type Matching, meetsConstraints } from '@popmatch/graph-core';
import { flowInstanceOf, withEvenLoads } from '@popmatch/graph-core/internal/event';
import { type Seating, seatingOf } from '@popmatch/graph-core/internal/model';
import { figure } from '@popmatch/graph-core/text';
import type { Answer } from '../answer.js';
import { keepablePairs, type Previous } from '../input/previous.js';
import { KIND_SPECS } from '../kinds/index.js';
import type { KindSpec } from '../kinds/spec.js';
import { has } from '../needs.js';
import { placedIn, valueOf } from '../result/figures.js';
import { previousBehind } from '../result/moves.js';
import { summarize, type Summary } from '../summary.js';
import { Loads } from '../vote/loads.js';
import { isBroken } from '../words/claims.js';
import { nounOf } from '../words/words.js';
import { BY_PRIORITY, type Cause, causesOf, EVEN_LOADS, movesAim, objectiveAim } from './aims.js';
import { EventReasons } from './event.js';
import type { Sentences } from './lines.js';
import { causeByOdds } from './odds.js';

export interface Setting {
  readonly instance: Instance;
  readonly seating: Seating;
  readonly loads: Loads;
  /** By agent: how many of its seats the pins took. */
  readonly pinned: Int32Array;
  /** Whether flows chose the answer. Otherwise the places' own lists did, and the causes only add to them. */
  readonly isByFlows: boolean;
  readonly isHeld: boolean;
  /** Present if there are rules that the loads alone do not show. */
  readonly event?: EventReasons;
  /** What rules out a pair, by either of its entries, if that is known. */
  readonly causeOf: (entry: number) => Cause | undefined;
  /** The kind's own, unless people were held in place. */
  readonly whyMissed?: KindSpec['whyMissed'];
  /** When both rank: what was gained by passing over a pair, given who has the seat instead. */
  readonly gain: (holders: readonly number[]) => Sentences;
}

function causesIn(
  instance: Instance,
  answer: Answer,
  matching: Matching,
  previous: Previous | undefined,
  isByFlows: boolean,
): Setting['causeOf'] {
  const {
    kind,
    objective,
    seed,
    even,
    proof: { lottery },
  } = answer;
  if (lottery) return (entry) => causeByOdds(lottery, entry);
  const aims = KIND_SPECS[kind].aims({
    instance,
    answer,
    objective: objective ? [objectiveAim(instance, objective)] : [],
    moves: previous ? [movesAim(instance, previous)] : [],
  });
  if (flowInstanceOf(instance).claimants?.turns) aims.push(BY_PRIORITY);
  if (even) aims.push(EVEN_LOADS);
  const lots = seed === undefined ? 'The order of the input' : 'A lottery';
  const chooser = has(instance, 'several-places') ? `${lots} and evening out the luck` : lots;
  const draw: Cause = {
    said: (where) => `An equally good allocation would give you ${where}. ${chooser} chose.`,
  };
  let causes: Setting['causeOf'] | undefined;
  return (entry) => {
    if (instance.groups.length === 1 || has(instance, 'hard-rules')) return undefined;
    causes ??= causesOf(
      even ? withEvenLoads(instance) : instance,
      matching,
      aims,
      isByFlows ? draw : undefined,
    );
    return causes(Math.min(entry, instance.twin[entry]));
  };
}

/** How the matching does better than the stable one, which passes over no wish. */
function gainOverStable(
  instance: Instance,
  { objective }: Answer,
  [matching, stable]: readonly Matching[],
  { placed, placedByStable, stableMissesMinimums }: Summary,
  previous: Previous | undefined,
): string {
  const more = placed - (placedByStable ?? 0);
  const beats = (costOf: (pairs: Matching) => number): boolean => costOf(matching) < costOf(stable);
  const earlier = new Set(previous && keepablePairs(instance, previous));
  if (stableMissesMinimums) return 'lets every minimum be met';
  if (!meetsConstraints(instance, stable)) return "lets the organisers' conditions be met";
  if (objective && objective.measure !== 'size') {
    const sign = objective.sense === 'minimize' ? 1 : -1;
    if (beats((pairs) => sign * valueOf(instance, objective.measure, pairs)))
      return `serves the total ${objective.measure}, which the organisers chose to go by`;
  }
  if (more > 0)
    return `gave a place to ${figure(more)} more ${more === 1 ? 'person' : nounOf(instance, 0)}`;
  if (beats((pairs) => -pairs.filter((pair) => earlier.has(pair)).length))
    return 'keeps more of the earlier pairs';
  return 'did not place any more people';
}

function gainOf(
  instance: Instance,
  answer: Answer,
  matching: Matching,
  previous: Previous | undefined,
): Setting['gain'] {
  const summary = summarize(instance, answer);
  if (!summary?.isComparedWithStable) return () => '';
  const { stable } = summary;
  if (!stable) {
    const isSure = !isBroken(instance.tieBreak);
    return () =>
      isSure ? 'Some such wish had to be passed over, however the pairs were made.' : '';
  }
  const gain = gainOverStable(instance, answer, [matching, stable], summary, previous);
  const [isPlacedByStable, overall] = [
    placedIn(instance, stable),
    `Passing over such wishes ${gain}.`,
  ];
  return (holders) => {
    const rescued = holders.filter((holder) => !isPlacedByStable(holder)).length;
    const own = `${rescued === 1 ? 'A seat went to someone' : `Seats went to ${figure(rescued)} people`} who would otherwise have had no place.`;
    return rescued > 0 ? [own, overall] : overall;
  };
}

/** Holding stands for every aim, as the matching was not chosen by those of its kind. */
const HELD = 'After a late change, the organisers held everyone in place who could stay.';

export function settingOf(instance: Instance, answer: Answer, matching: Matching): Setting {
  const pinned = new Int32Array(instance.agentCount);
  for (const { agents } of instance.rules?.pins ?? []) for (const agent of agents) pinned[agent]++;
  const isByFlows = instance.oneSided ?? KIND_SPECS[answer.kind].ties === 'as-ranks';
  const facts = {
    instance,
    pinned,
    isByFlows,
    isHeld: answer.held !== undefined,
    event: flowInstanceOf(instance) === instance ? undefined : new EventReasons(instance, matching),
    seating: seatingOf(instance, matching),
    loads: new Loads(instance, matching),
  };
  if (answer.held) {
    const only: Cause = { said: () => HELD };
    return { ...facts, causeOf: () => only, gain: () => '' };
  }
  const previous = previousBehind(instance, answer);
  return {
    ...facts,
    whyMissed: KIND_SPECS[answer.kind].whyMissed,
    causeOf: causesIn(instance, answer, matching, previous, isByFlows),
    gain: isByFlows ? () => '' : gainOf(instance, answer, matching, previous),
  };
}

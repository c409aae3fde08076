// What to try next, whatever the kind. A hint that names a kind which would be refused is left out.
import type { Advice, Instance } from '@popmatch/graph-core';
import { advice, setting, withGroupLabels } from '@popmatch/graph-core/internal/messages';
import { hasConstraints, hasLottery } from '@popmatch/graph-core/internal/model';
import { counted, figure } from '@popmatch/graph-core/text';
import type { Answer } from '../answer.js';
import { originOf } from '../input/instance.js';
import { KIND_SPECS } from '../kinds/index.js';
import { KINDS } from '../kinds/names.js';
import { NEAR_POPULAR } from '../kinds/shared.js';
import type { Hint } from '../kinds/spec.js';
import { isSupported } from '../kinds/support.js';
import { lacksRefutation, obstacleToProof } from '../proof/refuting.js';
import type { Wish } from '../question.js';
import { placedIn, rankCountsOf } from '../result/figures.js';
import { describeLeastRank } from '../result/to-result.js';
import type { Summary } from '../summary.js';
import { Loads } from '../vote/loads.js';
import { nounOf } from './words.js';

const allocationAllTheSame: Hint = ({ oneSided, constraints }, { status, proof }) =>
  !!oneSided &&
  status === 'none' &&
  !proof.shortage &&
  !proof.conflict &&
  (!!proof.crowd || !hasConstraints(constraints)) &&
  advice`For an allocation all the same, use ${NEAR_POPULAR}: it places the most, and tells how far from popular that is.`;

/** Where someone misses a first choice, the row that they answered in should not be why. */
const drawLots: Hint = (instance, { seed, matching, moves, proof }) =>
  !!instance.oneSided &&
  !proof.lottery &&
  seed === undefined &&
  !moves &&
  !!matching &&
  (rankCountsOf(instance, matching)[0] ?? 0) < instance.groups[0].end &&
  advice`To give early rows no advantage, draw lots with ${setting('seed', 'N')} and ${setting('draw', 'names')}.`;

const makeTheDraw: Hint = (_, { seed, proof }) =>
  !!proof.lottery &&
  seed === undefined &&
  advice`Publish the odds, have someone pick a number, and then draw with ${setting('seed', 'N')}.`;

const drawByNames: Hint = ({ tieBreak }, { seed, draw, matching }) =>
  !!matching &&
  (seed === undefined
    ? hasLottery(tieBreak ?? undefined) && !(tieBreak && 'draw' in tieBreak)
    : !draw) &&
  advice`Sorting the rows would change this draw. With ${setting('draw', 'names')} it would not.`;

const tiesWithoutAbstaining: Hint = (
  { tieBreak, oneSided, constraints },
  { kind, status, proof },
) =>
  KIND_SPECS[kind].ties === 'dominant' &&
  tieBreak?.method === 'keep' &&
  !oneSided &&
  status === 'none' &&
  !proof.shortage &&
  !hasConstraints(constraints) &&
  advice`With ${setting('ties', 'adaptive')} there is always an answer, which no rival beats if those who are indifferent keep what they have.`;

/** A constraint binds only the answer, so it can leave none. */
const rulesForConstraints: Hint = ({ constraints }, { status, proof }) =>
  status === 'none' &&
  !proof.shortage &&
  !proof.crowd &&
  hasConstraints(constraints) &&
  advice`A constraint only chooses among the answers, and rivals need not obey it. For a rule that they obey too, use ${setting('pin', 'A,B')} or ${
    constraints.forcedPairs.length + constraints.forbiddenPairs.length > 0
      ? setting('exclude', 'A,B')
      : setting('withdraw', 'NAME')
  }.`;

function unplacedCount(instance: Instance, summary: Pick<Summary, 'placed'>): number {
  return instance.groups[0].end - summary.placed;
}

/** Seats are free, and yet someone has none. */
const freeSeats: Hint = (instance, answer, summary) => {
  const { matching } = answer;
  if (!instance.oneSided || !matching || !summary || unplacedCount(instance, summary) === 0)
    return false;
  const loads = new Loads(instance, matching);
  const free = loads.freeSeats();
  const more = (describeLeastRank(instance, answer) ?? summary).placed - summary.placed;
  const options = [
    more > 0 && advice` ${figure(more)} more can be placed by ${setting('kind', 'least-rank')}.`,
    more < unplacedCount(instance, summary) &&
      !originOf(instance)?.unlistedLast &&
      advice` If the ${nounOf(instance, 0)} would take a place that they did not list, use ${setting('unlistedLast', withGroupLabels(instance).groups[0].name)}.`,
  ].filter((option) => option !== false);
  const lead = `${counted(free, 'seat is', 'seats are')} still free, but not where those left out can go.`;
  // An objective or a constraint may leave someone out beside a free seat of their own list.
  const isFree = !answer.objective && !hasConstraints(instance.constraints);
  return isFree && free > 0 && options.length > 0 && [lead, ...options.flat()];
};

/** A pair needs both to list each other, and short lists rarely mean that all others are refused. */
const unlistedLast: Hint = (instance, { matching }) => {
  const { oneWay, groups } = instance;
  if (!oneWay || !matching || originOf(instance)?.unlistedLast === 'all') return false;
  const leftOut = leftOutByOneWay(instance, placedIn(instance, matching));
  if (leftOut === 0) return false;
  // If only one group lost choices, it is the other that should accept more.
  const losers = oneWay.flatMap(({ shortened }, side) => (shortened > 0 ? side : []));
  const group = losers.length === 1 && groups.length === 2 ? groups[1 - losers[0]].name : 'all';
  return advice`${figure(leftOut)} of those left out listed someone who did not list them back, or listed nobody. If not listing someone only means "last", use ${setting('unlistedLast', group)}.`;
};

/** How many of the first group are unplaced, and lost a choice or gave none. */
function leftOutByOneWay(instance: Instance, isPlaced: (agent: number) => boolean): number {
  const { offsets, groups, rules, capacities, oneWay = [] } = instance;
  const stated = !rules?.withdrawn.length && originOf(instance)?.preferences.offsets;
  if (!stated) return oneWay[0].emptied + oneWay[0].silent;
  const lengthIn = (starts: Int32Array, agent: number): number => starts[agent + 1] - starts[agent];
  let count = 0;
  for (let agent = 0; agent < groups[0].end; agent++) {
    if (isPlaced(agent) || capacities[agent] === 0) continue;
    const [given, left] = [lengthIn(stated, agent), lengthIn(offsets, agent)];
    if (left < given ? oneWay[0].shortened > 0 : given === 0 && oneWay[0].silent > 0) count++;
  }
  return count;
}

const proofOfNone: Hint = (instance, answer) =>
  answer.status === 'none' &&
  !answer.proofStopped &&
  lacksRefutation(instance, answer) &&
  !obstacleToProof(instance, answer.kind) &&
  advice`For a proof that anyone can check, add ${setting('proof', 'FILE')}.`;

const letThemClose: Hint = (instance, { proof }) =>
  !!instance.oneSided &&
  !!(proof.shortage ?? proof.conflict) &&
  !instance.event?.mayClose &&
  !hasConstraints(instance.constraints) &&
  !!instance.quotas?.lower.some((least) => least > 0) &&
  advice`To let any place close that would get too few, use ${setting('mayClose')}.`;

const HINTS = [
  letThemClose,
  allocationAllTheSame,
  tiesWithoutAbstaining,
  rulesForConstraints,
  freeSeats,
  unlistedLast,
  proofOfNone,
  drawLots,
  makeTheDraw,
  drawByNames,
];

export function hintsOf(instance: Instance, answer: Answer, summary: Summary | null): Advice[] {
  const isRefused = (piece: Advice[number]): boolean =>
    typeof piece !== 'string' &&
    piece.option === 'kind' &&
    !KINDS.some((kind) => kind === piece.value && isSupported(kind, { instance }));
  return (answer.held ? [] : [...KIND_SPECS[answer.kind].hints, ...HINTS])
    .map((hint) => hint(instance, answer, summary))
    .filter((hint): hint is Advice => hint !== false && !hint.some(isRefused));
}

const UNHEEDED: Record<Wish, Advice> = {
  seed: advice`${setting('seed')} has no effect, since no tie was left to chance. Where there are several equally good answers, ${setting('draw', 'names')} draws among them.`,
  previous: advice`The method for this question cannot look for fewer moves, so ${setting('previous')} only lists them. To move nobody who can stay, use ${setting('hold')}.`,
  even: advice`${setting('even')} has no effect, since the method for this question cannot choose by the loads.`,
  proposers: advice`${setting('proposers')} has no effect, since nobody proposes in the method for this question.`,
};

/** A warning for each option that the method could not act on. */
export function warningsOf({ unheeded = [], matching, fewestMoves }: Answer): Advice[] {
  const matters = (wish: Wish): boolean => !!matching && !(wish === 'previous' && fewestMoves);
  return unheeded.filter(matters).map((wish) => UNHEEDED[wish]);
}

// What to try next. Each hint names only an option that fits the question.
import type { Advice, Instance } from '@popmatch/graph-core';
import { advice, setting, withGroupLabels } from '@popmatch/graph-core/internal/messages';
import { hasConstraints } from '@popmatch/graph-core/internal/model';
import { counted, figure } from '@popmatch/graph-core/text';
import type { Answer } from '../answer.js';
import { originOf } from '../input/instance.js';
import { isClassic } from '../needs.js';
import { lacksRefutation, obstacleToProof } from '../proof/refuting.js';
import { countPlaced, placedIn, rankCountsOf } from '../result/figures.js';
import type { Summary } from '../summary.js';
import { Loads } from '../vote/loads.js';
import { nounOf } from './words.js';

type Hint = (instance: Instance, answer: Answer, summary: Summary | null) => Advice | false;

const NEAR_POPULAR = setting('kind', 'near-popular');
const LEAST_MARGIN = setting('minimize', 'margin');

/** Among roommates the plain question takes any popular matching, which need not be a largest. */
const largerAmongRoommates: Hint = ({ sides, agentCount }, { kind, objective }, summary) =>
  !sides &&
  !!summary &&
  kind === 'popular' &&
  !objective &&
  !summary.isLargestPopular &&
  summary.placed + 2 <= agentCount &&
  advice`Another popular matching may place more; ${setting('maximize', 'size')} finds a largest.`;

const roomsAllTheSame: Hint = ({ sides, constraints }, { kind }, summary) =>
  !sides &&
  !summary &&
  !hasConstraints(constraints) &&
  (kind === 'popular'
    ? advice`For rooms all the same, use ${NEAR_POPULAR}: it always has an answer, and tells how far from popular that is. ${LEAST_MARGIN} finds the nearest of all, and may take longer.`
    : advice`A popular matching may still exist: try ${setting('kind', 'popular')}, or ${NEAR_POPULAR}, which always has an answer.`);

const allocationAllTheSame: Hint = ({ oneSided }, { status, noPopular }) =>
  !!oneSided &&
  status === 'none' &&
  !!noPopular &&
  advice`For an allocation all the same, use ${NEAR_POPULAR}: it places the most, and tells how far from popular that is.`;

/** The search on prices has shown that no allocation is popular. That among roommates has not. */
const lowerMargin: Hint = ({ sides, oneSided }, { method, proof }) =>
  (oneSided ? method === 'price-search' : !sides && method === 'near-popular') &&
  (proof.rival?.margin ?? 0) > (oneSided ? 1 : 0) &&
  advice`A smaller margin may be possible: ${setting('timeLimit', '60')} searches for longer, and ${LEAST_MARGIN} finds the least.`;

/** Where someone misses a first choice, the row that they answered in should not be why. */
const drawLots: Hint = (instance, { seed, matching, moves }) =>
  !!instance.oneSided &&
  seed === undefined &&
  !moves &&
  !!matching &&
  (rankCountsOf(instance, matching)[0] ?? 0) < instance.groups[0].end &&
  advice`To give early rows no advantage, draw lots with ${setting('seed', 'N')}.`;

/** Where the second group has long lists, its ranks outweigh those of the people who are placed. */
const bothRanksCount: Hint = ({ oneSided, groups }, { kind, matching }) =>
  kind === 'least-rank' &&
  !oneSided &&
  !!matching &&
  advice`The total adds up the ranks of both groups. To count only those of the first, use ${setting('voters', groups[0].name)}.`;

const stableMissesMinimums: Hint = ({ quotas }, { kind, status, proof }) =>
  !!quotas &&
  kind === 'stable' &&
  status === 'none' &&
  !proof.shortage &&
  advice`The minimums can be met with blocking pairs: use ${setting('kind', 'popular')}.`;

const tiesWithoutAbstaining: Hint = ({ tieBreak, oneSided, constraints }, { status, proof }) =>
  tieBreak?.method === 'keep' &&
  !oneSided &&
  status === 'none' &&
  !proof.shortage &&
  !hasConstraints(constraints) &&
  advice`With ${setting('ties', 'adaptive')} there is always an answer, which no rival beats if those who are indifferent keep what they have.`;

/** A constraint binds only the answer, so it can leave no answer, or only small ones. */
const rulesForConstraints: Hint = (
  instance,
  { status, kind, objective, proof, noPopular },
  summary,
) => {
  const { forcedPairs, forbiddenPairs } = instance.constraints;
  const placesFewer = kind === 'popular' && !objective && summary?.isLargestPopular === false;
  const isCostly = (status === 'none' && !proof.shortage && !noPopular) || placesFewer;
  return (
    isCostly &&
    hasConstraints(instance.constraints) &&
    advice`${placesFewer ? 'The constraints may be why no more are placed. ' : ''}A constraint only chooses among the answers, and rivals need not obey it. For a rule that they obey too, use ${
      forcedPairs.length + forbiddenPairs.length > 0
        ? advice`${setting('pin', 'A,B')} or ${setting('exclude', 'A,B')}`
        : advice`${setting('pin', 'A,B')} or ${setting('withdraw', 'NAME')}`
    }.`
  );
};

function unplacedCount(instance: Instance, summary: Summary): number {
  return instance.groups[0].end - summary.placed;
}

/** Whoever is left out adds nothing to a total, so the least total tends to leave people out. */
const leastTotalPlacesFewer: Hint = (instance, { kind, objective }, summary) =>
  kind === 'popular' &&
  objective?.sense === 'minimize' &&
  objective.measure !== 'size' &&
  !!summary &&
  unplacedCount(instance, summary) > 0 &&
  isClassic(instance) &&
  !!instance.sides &&
  !summary.isLargestPopular &&
  advice`Those left out add nothing to the total, so a larger popular matching may exist. To keep to popular matchings of the largest size, use ${setting('kind', 'dominant')}.`;

/** Seats are free, and yet someone has none. */
const freeSeats: Hint = (instance, { matching, leastRank, kind }, summary) => {
  if (!instance.oneSided || !matching || !summary || unplacedCount(instance, summary) === 0)
    return false;
  const loads = new Loads(instance, matching);
  const { groups, capacities } = instance;
  let free = 0;
  for (let place = groups[1].start; place < groups[1].end; place++)
    if (!loads.obstacle(-1, place)) free += capacities[place] - loads.ofPlace[place];
  const more = leastRank ? countPlaced(instance, leastRank) - summary.placed : 0;
  const options = [
    more > 0 &&
      kind !== 'maximum' &&
      advice` ${figure(more)} more can be placed by ${setting('kind', 'maximum')} or ${setting('kind', 'least-rank')}.`,
    more < unplacedCount(instance, summary) &&
      !originOf(instance)?.unlistedLast &&
      advice` If the ${nounOf(instance, 0)} would take a place that they did not list, use ${setting('unlistedLast', withGroupLabels(instance).groups[0].name)}.`,
  ].filter((option) => option !== false);
  const lead = `${counted(free, 'seat is', 'seats are')} still free, but not where those left out can go.`;
  return free > 0 && options.length > 0 && [lead, ...options.flat()];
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

const HINTS = [
  largerAmongRoommates,
  roomsAllTheSame,
  allocationAllTheSame,
  stableMissesMinimums,
  tiesWithoutAbstaining,
  rulesForConstraints,
  leastTotalPlacesFewer,
  freeSeats,
  unlistedLast,
  lowerMargin,
  bothRanksCount,
  proofOfNone,
  drawLots,
];

export function hintsOf(instance: Instance, answer: Answer, summary: Summary | null): Advice[] {
  return HINTS.map((hint) => hint(instance, answer, summary)).filter((hint) => hint !== false);
}

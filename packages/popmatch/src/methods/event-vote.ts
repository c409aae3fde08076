// The kinds that go by the vote, in an event whose rules need a search and in which each gets one place.
import { leastRankAllocation, popularAllocation } from '@popmatch/allocation';
import { layoutOf, NearSearch, Network, verifyEvent } from '@popmatch/allocation/internal';
import { type Matching, ownerOf, weightsOf } from '@popmatch/graph-core';
import {
  closableIn,
  flowInstanceOf,
  range,
  sceneOf,
  withEntries,
} from '@popmatch/graph-core/internal/event';
import { type Finding, findingOf } from '../finding.js';
import { keepsAll, keptPairs, thenFewestMoves } from '../input/previous.js';
import { ONE_PLACE_EACH } from '../needs.js';
import { statedMarginIn } from '../proof/proof.js';
import { LARGEST, type Question } from '../question.js';
import { proofOfRival } from '../vote/event.js';
import { LEAST_RANK, nearOrUnknown, proofOfPopular } from './allocation.js';
import { bestByAim, type ByAim, flowFinding } from './by-aim.js';
import { fewestMoves, goalsOf, mostPlaced, totalRank } from './event-goals.js';
import { withMargin } from './margin.js';
import type { Route } from './route.js';

type Wanted = 'popular' | 'maximum' | 'nearest';

/** The first candidate places the most, then moves the fewest, and then has the least total rank. */
function firstCandidate(question: Question): [Question, ByAim] {
  const { instance, previous } = question;
  const [weights, then] = previous
    ? [keptPairs(instance, previous), weightsOf(instance, LEAST_RANK)]
    : [];
  const aim: ByAim = {
    byFlow: async (flow, { budget, seed }) =>
      flowFinding(
        await leastRankAllocation(flow, { budget, seed, weights, then }),
        ({ stages }) => ({ optimum: { aim: 'size', stages: stages.slice(0, 1) } }),
      ),
    goals: (scene) => [mostPlaced(scene), ...fewestMoves(question), totalRank(scene)],
  };
  return [{ ...question, previous: undefined }, aim];
}

/** Fixes which sessions run and where the bound people go. What is left is a flow, with its own small margin. */
async function withSameClosures(
  { instance, budget, seed }: Question,
  start: Matching,
): Promise<Matching[]> {
  const [scene, { event = {}, quotas, neighbors, nameOf }] = [sceneOf(instance), instance];
  const [held, closed] = [new Set(start), closableIn(scene)];
  for (const entry of start) closed.delete(neighbors[entry]);
  const bound = new Set(
    scene.peopleNamed(
      [
        ...(event.together ?? []),
        ...(event.apart ?? []),
        ...(instance.timetable?.pins.map(([name]) => [name]) ?? []),
      ].flat(),
    ),
  );
  const isBound = (entry: number): boolean => bound.has(ownerOf(instance, entry));
  const entries = range(0, instance.offsets[scene.people]).filter(
    (entry) => held.has(entry) || !(isBound(entry) || closed.has(neighbors[entry])),
  );
  const staying = [...start]
    .filter(isBound)
    .map((entry) => ({ person: nameOf(ownerOf(instance, entry)), place: '' }));
  const rest = flowInstanceOf({
    ...withEntries(instance, entries),
    rules: undefined,
    quotas: quotas && {
      ...quotas,
      lower: quotas.lower.map((least, session) => (closed.has(session) ? 0 : least)),
    },
    event: {
      priorities: event.priorities,
      mix: event.mix,
      current: [...(event.current ?? []), ...staying],
    },
  });
  const found = await new NearSearch(new Network(layoutOf(rest, seed)), { budget, seed }).run(
    false,
  );
  const matching = 'matching' in found ? found.matching.map((at) => entries[at]) : undefined;
  return matching && verifyEvent(instance, matching) === null ? [matching] : [];
}

/** What is popular among all that the flows allow is popular in the event, if it obeys the other rules. */
async function byPricesAlone(
  { instance, previous, overtime, seed }: Question,
  atMaximum: boolean,
): Promise<Finding | undefined> {
  const weights = previous && thenFewestMoves(instance, weightsOf(instance, LARGEST), previous);
  const found = await popularAllocation(flowInstanceOf(instance), {
    budget: overtime,
    seed,
    atMaximum,
    weights,
  });
  if (found.status !== 'found' || verifyEvent(instance, found.matching) !== null) return undefined;
  if (previous && !keepsAll(instance, previous, found.matching)) return undefined;
  return {
    status: 'found',
    method: 'prices',
    matching: found.matching,
    proof: proofOfPopular(found.proof),
  };
}

async function bySearch(question: Question, wanted: Wanted): Promise<Finding> {
  const { instance, budget, seed, previous } = question;
  const [plain, aim] = firstCandidate(question);
  const first = await bestByAim(plain, aim);
  const { matching: start } = first;
  if (!start || first.status !== 'found')
    return wanted === 'nearest' || !start
      ? first
      : { ...first, matching: undefined, proof: {}, openGoal: undefined };
  const others = previous || wanted === 'maximum' ? [] : await withSameClosures(question, start);
  const { searchPopularEvent } = await import('@popmatch/search/internal-events');
  const goals = goalsOf(plain, aim.goals(sceneOf(instance)));
  const { best, noPopular, stopped } = await searchPopularEvent(instance, {
    ...{ goals, starts: [start, ...others], budget, seed },
    ...{ atMaximum: wanted === 'maximum', isBounded: wanted === 'nearest' },
  });
  if (best?.margin === 0 && best.isStrongest) {
    const proof = wanted === 'maximum' ? {} : proofOfRival(best);
    return { status: 'found', method: 'search', matching: best.matching, proof, fewestMoves: true };
  }
  if (wanted !== 'nearest')
    return stopped ? findingOf('search', stopped) : { status: 'none', method: 'search', noPopular };
  // With an earlier matching, few moves count for more than a small margin.
  const matching = previous || !best ? start : best.matching;
  const near = { ...first, method: 'search', matching, fewestMoves: noPopular };
  const finding =
    matching === best?.matching && best.isStrongest
      ? { ...near, proof: { ...first.proof, ...proofOfRival(best) } }
      : await withMargin(question, near);
  const { rival } = finding.proof ?? {};
  const stop = stopped && {
    stopped: stopped.reason,
    message: `${stopped.message} A longer search may find a smaller margin.`,
  };
  if (rival ?? statedMarginIn(finding.proof ?? {}) === 0)
    return { ...finding, ...stop, noPopular: noPopular && !!rival };
  return nearOrUnknown({
    stopped: 'precision',
    message: 'No rival was found to win, but none was ruled out.',
    ...finding,
    ...stop,
  });
}

export function eventRoute(wanted: Wanted): Route {
  return {
    only: ['one-side', 'hard-rules'],
    takes: ONE_PLACE_EACH,
    speed: 'hard',
    honours: ['seed', 'previous', 'even'],
    solve: async (question) =>
      (await byPricesAlone(question, wanted === 'maximum')) ?? bySearch(question, wanted),
  };
}

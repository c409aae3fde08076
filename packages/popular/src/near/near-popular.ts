// A matching for roommates who may have no popular one. Finding the least margin is NP-hard, since
// Theorem 5.4 of "Popular Matchings and Limits to Tractability" shows it for a margin of 0. So this is
// a local search, in which every candidate is judged by the exact margin of its strongest rival.
//
// It starts from the stable partitions of the instance and of its bidirected graph. With one agent
// of each odd cycle left out of the first, every blocking pair has such an agent, so the margin is
// at most 2 per odd cycle. Each connected component keeps its own best candidate: that of least margin,
// and then of least total rank.
import {
  Budget,
  type Components,
  holdElection,
  type Instance,
  type Matching,
  ownerOf,
  rankOf,
} from '@popmatch/graph-core';
import { type Random, seededRandom } from '@popmatch/graph-core/internal/arrays';
import { gathered } from '@popmatch/graph-core/internal/event';
import { connectedComponents } from '@popmatch/graph-core/internal/graphs';
import { ANY_CAPACITIES, requireFeatures } from '@popmatch/graph-core/internal/model';
import {
  overtimeOf,
  runWithin,
  type Steps,
  stoppedBy,
  throwIfStopped,
} from '@popmatch/graph-core/internal/steps';
import { blockingPairs, type StablePartition, stablePartition } from '@popmatch/stable';
import { pairsOfPartition } from '@popmatch/stable/internal';
import { dominantMatching } from '../dominant.js';
import { rivalForSingleSeats } from '../margin/single-seats.js';
import { type StrongestRival, strongestRival } from '../margin/strongest-rival.js';
import { mixByComponent } from '../pair-sets.js';
import { Draft } from './draft.js';
import { withoutAgents } from './without-agents.js';

/** A maximal matching, and its strongest rival. A margin above 0 need not be the least possible. */
export interface NearPopular extends StrongestRival {
  readonly matching: Matching;
}

/**
 * Leave out other agents; take a pair of the rival; match blocking pairs; or match any pair near the
 * rival's changes, and let those whom it displaces settle in a chain.
 */
const MOVES = ['restart', 'chain', 'follow-rival', 'chain', 'walk', 'chain'] as const;
/** A chain has up to 2 to this power moves. */
const CHAIN_BITS = 8;
const LONGEST_WALK = 5;
const MOST_ROUNDS = 400;
/** In list entries read while judging candidates, where an agent counts as several. */
const MOST_WORK = 4_000_000;
const WORK_PER_AGENT = 8;
/** Under a time limit the search goes on until it has had this many rounds per agent with no gain. */
const TIMED_STALLS_PER_AGENT = 200;

class Search {
  best: Matching = new Int32Array();
  work = 0;
  /** Where the search stands. Its margins are those of `best`, but its ranks may be worse. */
  private current: Matching = new Int32Array();
  /** By component: the total rank in `best`. Being alone counts as a rank after the last. */
  private readonly totals: Float64Array;
  private readonly components: Components;
  /** By component: the margin of the best matching there. */
  private readonly margins: Float64Array;
  private rival: Matching = new Int32Array();
  private readonly random: Random = seededRandom(1);

  constructor(
    private readonly instance: Instance,
    private readonly partitions: readonly StablePartition[],
  ) {
    this.components = connectedComponents(instance);
    this.margins = new Float64Array(this.components.count).fill(Infinity);
    this.totals = this.margins.slice();
  }

  *start(): Steps {
    for (const partition of this.partitions) yield* this.offer(this.fromPartition(partition));
  }

  get margin(): number {
    return this.margins.reduce((sum, margin) => sum + margin, 0);
  }

  /** Tries one candidate. The kinds of move take turns. */
  *step(round: number): Steps {
    const { instance, partitions, random } = this;
    const move = MOVES[round % MOVES.length];
    if (move === 'restart') return yield* this.offer(this.fromPartition(partitions[random(2)]));
    const draft = new Draft(instance, this.current);
    const isNew = (entry: number): boolean => draft.partners[ownerOf(instance, entry)] !== entry;
    if (move === 'chain') {
      const nearby = this.rival.filter(isNew).map((pair) => this.pairNear(pair));
      for (const pair of this.onePerComponent(nearby))
        draft.joinAndSettle(pair, 1 + random(2 << random(CHAIN_BITS)));
      return yield* this.offer(draft);
    }
    if (move === 'follow-rival') {
      this.joinOnePerComponent(draft, this.rival.filter(isNew));
      return yield* this.offer(draft);
    }
    for (let steps = 1 + random(LONGEST_WALK); steps > 0; steps--)
      this.joinOnePerComponent(draft, blockingPairs(instance, draft.matching()));
    yield* this.offer(draft);
  }

  /** In each component that is not popular, leaves out each person in turn, and pairs the rest as stably as can be. */
  *leaveEachOut(budget: Budget): Steps {
    const { instance, components, margins } = this;
    const inCycles = this.partitions[1].oddCycles.flatMap((cycle) => [...cycle]);
    const members = gathered(
      new Set([...inCycles, ...instance.capacities.keys()]),
      (agent) => components.componentOf[agent],
    );
    for (let turn = 0, end = this.work + MOST_WORK; this.work < end; turn++) {
      const stays = new Uint8Array(instance.agentCount).fill(1);
      for (const [component, agents] of members)
        if (margins[component] > 0 && turn < agents.length) stays[agents[turn]] = 0;
      if (!stays.includes(0)) return;
      throwIfStopped(budget);
      const { instance: rest, entries } = withoutAgents(instance, stays);
      const partition = stablePartition(rest);
      const draft = new Draft(rest, pairsOfPartition(rest, partition));
      draft.joinCycles(partition, this.random);
      this.work += rest.twin.length;
      yield* this.offer(
        new Draft(
          instance,
          draft.matching().map((entry) => entries[entry]),
        ),
      );
    }
  }

  private fromPartition(partition: StablePartition): Draft {
    const draft = new Draft(this.instance, pairsOfPartition(this.instance, partition));
    draft.joinCycles(partition, this.random);
    return draft;
  }

  /** The end of a random walk of up to two steps from either agent of a pair. */
  private pairNear(pair: number): number {
    const { offsets, neighbors, twin } = this.instance;
    let entry = this.random(2) ? pair : twin[pair];
    for (let steps = this.random(3); steps > 0; steps--) {
      const agent = neighbors[entry];
      entry = offsets[agent] + this.random(offsets[agent + 1] - offsets[agent]);
    }
    return entry;
  }

  private joinOnePerComponent(draft: Draft, pairs: Int32Array): void {
    for (const pair of this.onePerComponent(pairs)) draft.join(pair);
  }

  /** One of these pairs in each component, drawn evenly. */
  private onePerComponent(pairs: Int32Array): Int32Array {
    const { count, componentOf } = this.components;
    const [seen, drawn] = [new Int32Array(count), new Int32Array(count).fill(-1)];
    for (const pair of pairs) {
      const component = componentOf[this.instance.neighbors[pair]];
      if (this.random(++seen[component]) === 0) drawn[component] = pair;
    }
    return drawn.filter((pair) => pair >= 0);
  }

  /** A component that is not yet popular takes a candidate that is no worse, and so crosses plateaus. */
  private *offer(draft: Draft): Steps {
    const { instance, components, margins } = this;
    const matching = draft.completed();
    // The first candidate is an answer even if there is no time to judge it.
    if (this.best.length === 0) this.best = matching;
    const { rival } = yield* rivalForSingleSeats(instance, matching);
    const { forRival, againstRival } = holdElection(instance, matching, rival);
    const [offered, totals] = [
      new Int32Array(components.count),
      new Float64Array(components.count),
    ];
    draft.partners.forEach((entry, agent) => {
      offered[components.componentOf[agent]] += forRival[agent] - againstRival[agent];
      const passed = (entry < 0 ? instance.offsets[agent + 1] : entry) - instance.offsets[agent];
      totals[components.componentOf[agent]] += entry < 0 ? passed + 1 : rankOf(instance, entry);
      this.work += WORK_PER_AGENT + passed;
    });
    const takes = (component: number): boolean =>
      margins[component] > 0 && offered[component] <= margins[component];
    const isBetter = (component: number): boolean =>
      (offered[component] - margins[component] || totals[component] - this.totals[component]) < 0;
    this.best = mixByComponent(instance, components, [this.best, matching], isBetter);
    this.current = mixByComponent(instance, components, [this.current, matching], takes);
    this.rival = mixByComponent(instance, components, [this.rival, rival], takes);
    for (const component of [...offered.keys()].filter(isBetter))
      [margins[component], this.totals[component]] = [offered[component], totals[component]];
  }
}

/** Does the fixed amount of work, and goes on until the last `mostStalls` rounds have gained nothing. */
function* improve(search: Search, budget: Budget, mostStalls: number): Steps {
  yield* search.leaveEachOut(budget);
  search.work = 0;
  for (let round = 0, stalls = 0, { margin } = search; margin > 0; round++) {
    const fraction = Math.max(round / MOST_ROUNDS, search.work / MOST_WORK);
    if (fraction >= 1 && stalls >= mostStalls) return;
    yield { stage: 'Improving the matching', ...(mostStalls === 0 && { fraction }) };
    throwIfStopped(budget);
    yield* search.step(round);
    stalls = search.margin < margin ? 0 : stalls + 1;
    margin = search.margin;
  }
}

/** The local search, for one seat each. If `mayProlong`, a time limit buys more of it. */
export async function nearPopularRoommates(
  instance: Instance,
  budget: Budget,
  mayProlong: boolean,
): Promise<Matching> {
  const partitions: StablePartition[] = [];
  for (const graph of ['bidirected', 'plain'] as const) {
    const partition = stablePartition(instance, graph);
    if (partition.oddCycles.length === 0) return pairsOfPartition(instance, partition);
    partitions.push(partition);
  }
  const search = new Search(instance, partitions);
  const isLong = mayProlong && budget.secondsLeft() < Infinity;
  const stalls = isLong ? TIMED_STALLS_PER_AGENT * instance.agentCount : 0;
  // A limit ends only the improvement: the best matching so far is still an answer.
  await runWithin(overtimeOf(budget, instance), 'Finding a first matching', search.start())
    .then(() => runWithin(budget, 'Improving the matching', improve(search, budget, stalls)))
    .catch(stoppedBy);
  return search.best;
}

/**
 * A popular matching if the linear algorithms find one, and otherwise a maximal matching with a
 * small margin. The work is bounded and the answer is always the same. A time limit in `budget` lets
 * the improvement go on for longer, or ends it early. Even then there is an answer, and its margin is exact.
 *
 * @example
 * ```ts
 * const groups = { roommates: { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] } };
 * const { matching, margin } = await nearPopularMatching(buildInstance(preferencesFromObject({ groups })));
 * [matching.length, margin]; // => [1, 1]
 * ```
 */
export async function nearPopularMatching(
  instance: Instance,
  budget?: Budget,
): Promise<NearPopular> {
  requireFeatures(
    instance,
    ['roommates', ...ANY_CAPACITIES],
    'a near-popular matching',
    'Ask without them, or for an exact popular matching.',
  );
  const matching = instance.sides
    ? dominantMatching(instance).matching
    : await nearPopularRoommates(instance, budget ?? new Budget(), true);
  return { matching, ...strongestRival(instance, matching) };
}

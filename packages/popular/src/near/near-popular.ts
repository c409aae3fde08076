// A matching for roommates who may have no popular one. Finding the least margin is NP-hard, since
// Theorem 5.4 of "Popular Matchings and Limits to Tractability" shows it for a margin of 0. So this is
// a local search, in which every candidate is judged by the exact margin of its strongest rival.
//
// It starts from the stable partitions of the instance and of its bidirected graph. With one agent
// of each odd cycle left out of the first, every blocking pair has such an agent, so the margin is
// at most 2 per odd cycle. Each connected component keeps its own best candidate.
import {
  Budget,
  type Components,
  connectedComponents,
  holdElection,
  type Instance,
  type Matching,
  ownerOf,
  type Random,
  seededRandom,
} from '@popmatch/graph-core';
import { ANY_CAPACITIES, requireFeatures } from '@popmatch/graph-core/internal';
import { blockingPairs, type StablePartition, stablePartition } from '@popmatch/stable';
import { pairsOfPartition } from '@popmatch/stable/internal';
import { runWithin, type Steps, stoppedBy, throwIfStopped } from '@popmatch/graph-core/internal';
import { mixByComponent } from '../pair-sets.js';
import { dominantMatching } from '../dominant.js';
import { rivalForSingleSeats } from '../margin/single-seats.js';
import { type StrongestRival, strongestRival } from '../margin/strongest-rival.js';
import { Draft } from './draft.js';

/** A maximal matching, and its strongest rival. A margin above 0 need not be the least possible. */
export interface NearPopular extends StrongestRival {
  readonly matching: Matching;
}

/** Leave out other agents; take a pair of the rival; match blocking pairs; do so after any pair. */
const MOVES = ['restart', 'follow-rival', 'walk', 'kick'] as const;
const LONGEST_WALK = 5;
const MOST_ROUNDS = 400;
/** In list entries read while judging candidates, where an agent counts as several. */
const MOST_WORK = 4_000_000;
const WORK_PER_AGENT = 8;

class Search {
  best: Matching = new Int32Array();
  work = 0;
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
    for (const partition of partitions) this.offer(this.fromPartition(partition));
  }

  isPopular(): boolean {
    return this.margins.every((margin) => margin === 0);
  }

  /** Tries one candidate. The kinds of move take turns. */
  step(round: number): void {
    const { instance, partitions, random } = this;
    const move = MOVES[round % MOVES.length];
    if (move === 'restart') return this.offer(this.fromPartition(partitions[random(2)]));
    const draft = new Draft(instance, this.best);
    if (move === 'follow-rival') {
      const isNew = (entry: number): boolean => draft.partners[ownerOf(instance, entry)] !== entry;
      this.joinOnePerComponent(draft, this.rival.filter(isNew));
      return this.offer(draft);
    }
    if (move === 'kick') this.joinOnePerComponent(draft, this.onePairPerAgent());
    for (let steps = 1 + random(LONGEST_WALK); steps > 0; steps--) {
      const matching = move === 'kick' ? draft.completed() : draft.matching();
      this.joinOnePerComponent(draft, blockingPairs(instance, matching));
    }
    this.offer(draft);
  }

  private fromPartition(partition: StablePartition): Draft {
    const draft = new Draft(this.instance, pairsOfPartition(this.instance, partition));
    draft.joinCycles(partition, this.random);
    return draft;
  }

  private onePairPerAgent(): Int32Array {
    const { offsets } = this.instance;
    const drawn = (start: number, agent: number): number =>
      offsets[agent + 1] > start ? start + this.random(offsets[agent + 1] - start) : -1;
    return offsets
      .subarray(0, -1)
      .map(drawn)
      .filter((entry) => entry >= 0);
  }

  /** Matches one of these pairs in each component, drawn evenly. */
  private joinOnePerComponent(draft: Draft, pairs: Int32Array): void {
    const { count, componentOf } = this.components;
    const [seen, drawn] = [new Int32Array(count), new Int32Array(count).fill(-1)];
    for (const pair of pairs) {
      const component = componentOf[this.instance.neighbors[pair]];
      if (this.random(++seen[component]) === 0) drawn[component] = pair;
    }
    for (const pair of drawn) if (pair >= 0) draft.join(pair);
  }

  /** A component that is not yet popular takes a candidate that is no worse, and so crosses plateaus. */
  private offer(draft: Draft): void {
    const { instance, components, margins } = this;
    const matching = draft.completed();
    const { rival } = rivalForSingleSeats(instance, matching);
    const { forRival, againstRival } = holdElection(instance, matching, rival);
    const offered = new Int32Array(components.count);
    draft.partners.forEach((entry, agent) => {
      offered[components.componentOf[agent]] += forRival[agent] - againstRival[agent];
      this.work +=
        WORK_PER_AGENT +
        (entry < 0 ? instance.offsets[agent + 1] : entry) -
        instance.offsets[agent];
    });
    const takes = (component: number): boolean =>
      margins[component] > 0 && offered[component] <= margins[component];
    this.best = mixByComponent(instance, components, [this.best, matching], takes);
    this.rival = mixByComponent(instance, components, [this.rival, rival], takes);
    offered.forEach(
      (margin, component) => (margins[component] = Math.min(margins[component], margin)),
    );
  }
}

function* improve(search: Search, budget: Budget): Steps {
  for (let round = 0; !search.isPopular(); round++) {
    const fraction = Math.max(round / MOST_ROUNDS, search.work / MOST_WORK);
    if (fraction >= 1) return;
    yield { stage: 'Improving the matching', fraction };
    throwIfStopped(budget);
    search.step(round);
  }
}

async function searchRoommates(instance: Instance, budget = new Budget()): Promise<Matching> {
  const partitions: StablePartition[] = [];
  for (const graph of ['bidirected', 'plain'] as const) {
    const partition = stablePartition(instance, graph);
    if (partition.oddCycles.length === 0) return pairsOfPartition(instance, partition);
    partitions.push(partition);
  }
  const search = new Search(instance, partitions);
  // A limit ends only the improvement: the best matching so far is still an answer.
  await runWithin(budget, 'Improving the matching', improve(search, budget)).catch(stoppedBy);
  return search.best;
}

/**
 * A popular matching if the linear algorithms find one, and otherwise a maximal matching with a
 * small margin. The work is bounded and the answer is always the same, unless `budget` ends the
 * improvement early. Even then there is an answer, and its margin is exact.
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
    : await searchRoommates(instance, budget);
  return { matching, ...strongestRival(instance, matching) };
}

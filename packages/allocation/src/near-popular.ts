// The default answer: a popular allocation, or else one that places the most and loses by little.
import {
  Budget,
  type Instance,
  type Matching,
  type StopReason,
  type Unknown,
} from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { constrain, keepLargest, keepLightest, keepListed } from './aims.js';
import { type Layout, layoutOf } from './flow/layout.js';
import { Network } from './flow/network.js';
import type { Optimum } from './optimal.js';
import { type AllocationOptions, attempt, type NoAllocation, requireOneSided } from './outcomes.js';
import { type PopularAllocation, popularSteps } from './popular.js';
import { PriceSearch } from './price-search.js';
import { firstTierPrices } from './prices.js';
import type { MarginProof, OptimumProof } from './proofs.js';
import { explainNoFlow } from './shortage.js';

/** An allocation that places the most of those that meet the constraints, with its exact margin. */
export interface NearPopular {
  readonly status: 'near';
  readonly matching: Matching;
  readonly proof: MarginProof;
  /** That it places the most. */
  readonly largest: OptimumProof;
  /** No such allocation has a smaller margin than this. Above 1, that rests on HiGHS. */
  readonly bound: number;
  /** Why there is no popular allocation. */
  readonly noPopular: NoAllocation;
  /** The least-rank allocation, which was one of the starts. Its margin is no smaller. */
  readonly leastRank: Optimum;
  /** The limit that cut the search short, if one did. */
  readonly stoppedBy?: StopReason;
}

/**
 * The default work of the search, in arcs visited. One class has few prices to try, and should not wait.
 * A large instance spends so long on the flows around the search that it gets only a few steps.
 */
function workFor({ people, head: { length: arcs } }: Layout): number {
  const forFew = Math.max(1.7e5, 0.4 * people ** 4);
  const forMany = Math.max(80 * arcs, 3e8 - 220 * arcs);
  return Math.min(forFew, 1.5e8 + 1000 * arcs, forMany);
}

const MOST_STALLS = 20;
/** A time limit buys this many stalls, but leaves a share of its time for the caller. */
const MOST_TIMED_STALLS = 2000;
const SHARE_LEFT = 0.25;

/** A search whose best answer outlives a stop. */
export class NearSearch {
  private search: PriceSearch | undefined;
  private facts: Omit<NearPopular, 'matching' | 'proof'> | undefined;
  private readonly reserve: number;
  /** Whether the clock ended the search, so that another run may end elsewhere. */
  private isOutOfTime = false;

  constructor(
    private readonly network: Network,
    private readonly options: AllocationOptions & { budget: Budget },
  ) {
    const seconds = options.budget.secondsLeft();
    this.reserve = seconds < Infinity ? SHARE_LEFT * seconds : 0;
  }

  /** A popular allocation, or else the search. If `mayProlong`, a time limit buys more of it. */
  async run(
    mayProlong: boolean,
  ): Promise<PopularAllocation | NearPopular | NoAllocation | Unknown> {
    const stage = 'Looking for a popular allocation';
    const popular = await attempt(stage, popularSteps(this.network, {}), this.options.budget);
    if (popular.status === 'unsettled') throw new Error('Only weights leave popularity unsettled.');
    if (popular.status !== 'none' || popular.cause === 'quotas') return popular;
    const steps = this.steps(popular, mayProlong && this.reserve > 0);
    const end = await attempt('Lowering the margin', steps, this.options.budget);
    const [best, facts] = [this.search?.best, this.facts];
    if (best && facts && end?.status !== 'none') {
      const stoppedBy = end?.reason ?? (this.isOutOfTime ? 'time-limit' : undefined);
      return { ...facts, ...best, ...(stoppedBy && { stoppedBy }) };
    }
    if (!end) throw new Error('The search ended without an allocation.');
    return end;
  }

  private *steps(noPopular: NoAllocation, isLong: boolean): Steps<NoAllocation | undefined> {
    const { network } = this;
    const { budget, seed } = this.options;
    network.open();
    network.flow.fill(0);
    constrain(network);
    const sizePrices = yield* keepLargest(network);
    if (!sizePrices) return yield* explainNoFlow(network);
    const [lower, upper] = [network.lower.slice(), network.upper.slice()];
    const proof = { stages: [sizePrices, ...(yield* keepLightest(network))] };
    yield* keepListed(network);
    const leastRank: Optimum = { status: 'found', matching: network.matching(), proof };
    network.lower.set(lower);
    network.upper.set(upper);
    const largest = { stages: [sizePrices] };
    const bound = 1;
    this.facts = { status: 'near', largest, bound, leastRank, noPopular };
    const search = (this.search = new PriceSearch(network, seed));
    const end = isLong ? Infinity : search.work + workFor(network.layout);
    const goesOn = (): boolean =>
      search.margin > bound &&
      search.work < end &&
      !(this.isOutOfTime ||= budget.secondsLeft() <= this.reserve);
    const steered = yield* search.steer(goesOn, this.reserve > 0);
    if (goesOn()) yield* search.descend(steered, goesOn);
    if (goesOn()) {
      const { prices } = yield* firstTierPrices(new Network(network.layout));
      yield* search.descend(prices, goesOn);
    }
    while (goesOn() && search.stalls < (isLong ? MOST_TIMED_STALLS : MOST_STALLS)) {
      const before = search.margin;
      yield* search.wander(goesOn);
      if (search.margin === before) yield* search.cool(goesOn);
    }
    yield* search.polish();
    return undefined;
  }
}

/**
 * A popular allocation if there is one. Otherwise one that places the most, with a small margin. The
 * work is bounded and the same on every machine, unless the budget has a time limit: then it may
 * take three quarters of that. Once there is an answer, a limit returns the best so far.
 */
export async function nearPopularAllocation(
  instance: Instance,
  { budget = new Budget(), seed }: AllocationOptions = {},
): Promise<PopularAllocation | NearPopular | NoAllocation | Unknown> {
  requireOneSided(instance);
  return new NearSearch(new Network(layoutOf(instance, seed)), { budget, seed }).run(true);
}

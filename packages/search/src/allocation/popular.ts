// Objectives among popular allocations, where no one set of prices proves them all.
import {
  type NoAllocation,
  type PopularAllocation,
  popularAllocation,
  type PopularOptions,
} from '@popmatch/allocation';
import { flowOf, layoutOf } from '@popmatch/allocation/internal';
import {
  Budget,
  type Instance,
  type Matching,
  totalWeight,
  type Unknown,
  type Weights,
} from '@popmatch/graph-core';
import { runWithin, Stopped, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { costsOf } from '../mip.js';
import { ExactSearch, type Judged } from './exact.js';
import { popularProgram, unplacedCosts } from './popular-program.js';
import type { AllocationProgram } from './program.js';

/** The best so far, which outlives a stop. */
interface Standing {
  best: Matching;
  bound: bigint;
}

async function lightest(
  search: ExactSearch,
  program: AllocationProgram,
  weights: Weights,
  standing: Standing,
): Promise<Judged> {
  const { layout } = search;
  const { unit, costs } = costsOf(Array.from(layout.entry, (at) => (at < 0 ? 0n : weights.of(at))));
  const weigh = (matching: Matching): bigint => totalWeight(weights, matching);
  const offer = ({ matching }: Judged): void => {
    if (weigh(matching) <= weigh(standing.best)) standing.best = matching;
  };
  const raise = (bound: number): void => {
    if (bound < Infinity && unit * BigInt(bound) > standing.bound)
      standing.bound = unit * BigInt(bound);
  };
  const start = await search.judge(standing.best);
  const found = await search.cheapestPopular(program, costs, start, { offer, raise });
  const total = flowOf(layout, found.matching).reduce(
    (sum, flow, arc) => sum + flow * costs[arc],
    0,
  );
  program.requireAtMost(costs, total);
  const largest = await search.cheapestPopular(program, unplacedCosts(layout, 1), found, { offer });
  if (weigh(largest.matching) === standing.bound) return largest;
  throw new Stopped('precision', 'The costs have too many digits for HiGHS to prove an optimum.');
}

/**
 * As `popularAllocation`, but what that leaves unsettled goes to HiGHS. The answer's popularity is
 * then proved, but its optimality rests on HiGHS.
 */
export async function searchPopularAllocation(
  instance: Instance,
  options: PopularOptions = {},
): Promise<PopularAllocation | NoAllocation | Unknown> {
  const { budget = new Budget(), atMaximum, weights, seed } = options;
  const quick = await popularAllocation(instance, options);
  if (quick.status !== 'unsettled') return quick;
  if (!weights) throw new Error('Only weights leave popularity unsettled.');
  const layout = layoutOf(instance, seed);
  const search = new ExactSearch(layout, budget, atMaximum);
  const standing: Standing = { best: quick.best, bound: quick.bound };
  try {
    const steps = popularProgram(layout, { atMaximum, isConstrained: true });
    const program = await runWithin(budget, 'Building the model', steps);
    return { status: 'found', ...(await lightest(search, program, weights, standing)) };
  } catch (error) {
    return { ...stoppedBy(error), ...standing };
  } finally {
    search.close();
  }
}

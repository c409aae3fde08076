// Objectives among popular allocations, where no one set of prices proves them all.
//
// HiGHS is exact only on small integers, so weights with many digits come in rounds, from the highest
// digit. Only an allocation that is nearly the lightest by the digits so far can be the lightest by all.
// So a round carries on just the excess over the last optimum, which is a small number too.
import {
  type MarginProof,
  type NoAllocation,
  type PopularAllocation,
  popularAllocation,
  type PopularOptions,
} from '@popmatch/allocation';
import { layoutOf } from '@popmatch/allocation/internal';
import {
  Budget,
  type Instance,
  totalWeight,
  type Unknown,
  type Weights,
} from '@popmatch/graph-core';
import { runWithin, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { digitsOf } from '../mip.js';
import { ExactSearch, type Judged } from './exact.js';
import { popularProgram, unplacedCosts } from './popular-program.js';
import type { AllocationProgram } from './program.js';

/** The best so far, which outlives a stop. */
interface Standing {
  best: Judged;
  bound: bigint;
}

async function lightest(
  search: ExactSearch,
  program: AllocationProgram,
  weights: Weights,
  standing: Standing,
): Promise<Judged> {
  const { layout } = search;
  const weigh = ({ matching }: Judged): bigint => totalWeight(weights, matching);
  const offer = (found: Judged): void => {
    if (weigh(found) <= weigh(standing.best)) standing.best = found;
  };
  const { base, digits } = digitsOf(
    Array.from(layout.entry, (at) => (at < 0 ? 0n : weights.of(at))),
  );
  // What the earlier digits weigh at least, and the variable that holds how much more they weigh.
  let [settled, excess, found] = [0n, -1, standing.best];
  for (const [round, { unit, values }] of digits.entries()) {
    const costs = new Float64Array(program.variableCount);
    costs.set(values);
    if (excess >= 0) costs[excess] = base;
    const raise = (bound: number): void => {
      if (bound < Infinity && settled + unit * BigInt(bound) > standing.bound)
        standing.bound = settled + unit * BigInt(bound);
    };
    found = await search.cheapestPopular(program, costs, standing.best, { offer, raise });
    const least = program.totalOf(costs, search.valuesOf(program, found));
    settled += unit * BigInt(least);
    if (round === digits.length - 1) program.requireAtMost(costs, least);
    else excess = program.addExcess(costs, least, Number((weigh(standing.best) - settled) / unit));
  }
  const unplaced = unplacedCosts(layout, 1);
  const largest = await search.cheapestPopular(program, unplaced, found, { offer });
  if (weigh(largest) === settled) return largest;
  throw search.failure();
}

/**
 * As `popularAllocation`, but what that leaves unsettled goes to HiGHS. The answer's popularity is
 * then proved, but its optimality rests on HiGHS. At a limit, `proof` shows that `best` is popular.
 */
export async function searchPopularAllocation(
  instance: Instance,
  options: PopularOptions = {},
): Promise<PopularAllocation | NoAllocation | (Unknown & { readonly proof?: MarginProof })> {
  const { budget = new Budget(), atMaximum, weights, seed } = options;
  const quick = await popularAllocation(instance, options);
  if (quick.status !== 'unsettled') return quick;
  if (!weights || !quick.proof) throw new Error('Only weights leave popularity unsettled.');
  const layout = layoutOf(instance, seed);
  const search = new ExactSearch(layout, budget, atMaximum);
  const standing: Standing = {
    best: { matching: quick.best, proof: quick.proof },
    bound: quick.bound,
  };
  try {
    const steps = popularProgram(layout, { atMaximum, isConstrained: true });
    const program = await runWithin(budget, 'Building the model', steps);
    standing.best = await search.judge(quick.best);
    return { status: 'found', ...(await lightest(search, program, weights, standing)) };
  } catch (error) {
    const { best, bound } = standing;
    return { ...stoppedBy(error), best: best.matching, proof: best.proof, bound };
  } finally {
    search.close();
  }
}

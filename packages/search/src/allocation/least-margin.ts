// The least margin among the allocations that place the most. HiGHS starts from the search on prices.
import type {
  AllocationOptions,
  NearPopular,
  NoAllocation,
  PopularAllocation,
} from '@popmatch/allocation';
import {
  constrain,
  keepLargest,
  layoutOf,
  NearSearch,
  Network,
  requireOneSided,
} from '@popmatch/allocation/internal';
import { Budget, type Instance, type Unknown } from '@popmatch/graph-core';
import { runWithin, type Steps, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { ExactSearch, type Judged } from './exact.js';
import { AllocationProgram } from './program.js';

function* programOf(network: Network): Steps<AllocationProgram> {
  network.open();
  constrain(network);
  yield* keepLargest(network);
  const program = new AllocationProgram(network, network.layout.people);
  yield* program.build();
  return program;
}

/**
 * A popular allocation if there is one. Otherwise, of those that place the most, one of least margin
 * against all rivals. It is the least if it equals `bound`; otherwise `stoppedBy` names the limit that was met.
 */
export async function searchLeastMargin(
  instance: Instance,
  { budget = new Budget(), seed }: AllocationOptions = {},
): Promise<PopularAllocation | NearPopular | NoAllocation | Unknown> {
  requireOneSided(instance);
  const network = new Network(layoutOf(instance, seed));
  const near = await new NearSearch(network, { budget, seed }).run(false);
  if (near.status !== 'near' || near.proof.margin === near.bound) return near;
  const stopped = budget.stopReason();
  if (stopped) return { ...near, stoppedBy: stopped };
  let [best, bound]: [Judged, number] = [near, near.bound];
  const search = new ExactSearch(network.layout, budget);
  try {
    const program = await runWithin(budget, 'Building the model', programOf(network));
    program.requireMarginFrom(bound);
    await search.minimize(program, {
      start: best,
      offer: (found) => {
        if (found.proof.margin < best.proof.margin) best = found;
      },
      raise: (latest) => {
        if (latest <= best.proof.margin) bound = Math.max(bound, latest);
      },
    });
    if (bound < best.proof.margin) throw search.failure();
    return { ...near, ...best, bound, stoppedBy: undefined };
  } catch (error) {
    const { reason } = stoppedBy(error);
    return { ...near, ...best, bound, stoppedBy: bound < best.proof.margin ? reason : undefined };
  } finally {
    search.close();
  }
}

import { constrain, keepLargest, type Layout, Network } from '@popmatch/allocation/internal';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { AllocationProgram } from './program.js';

/** The program of the allocations that compete, which the instance's constraints may narrow. */
export function* popularProgram(
  layout: Layout,
  { atMaximum = false, isConstrained }: { atMaximum?: boolean; isConstrained: boolean },
): Steps<AllocationProgram> {
  const network = new Network(layout);
  if (atMaximum) yield* keepLargest(network);
  const mostUnplaced = atMaximum ? network.flow[layout.unplaced] : layout.people;
  if (isConstrained) constrain(network);
  const program = new AllocationProgram(network, mostUnplaced);
  yield* program.build();
  return program;
}

/** Costs by arc that count the unplaced, this many times each. */
export function unplacedCosts({ head, unplaced }: Layout, times: number): Float64Array {
  const costs = new Float64Array(head.length);
  costs[unplaced] = times;
  return costs;
}

// Problem: of the flows that a network allows, keep those whose loads have the least sum of squares.
// Method: one cheapest flow, on a copy in which each seat is an arc that costs more than the seat before.
import { range } from '@popmatch/graph-core/internal/event';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { Network } from './flow/network.js';

/** By tree node: a load that no flow exceeds. */
function greatestLoads({ layout, head, upper }: Network): Float64Array {
  const loads = new Float64Array(layout.root + 1);
  for (let arc = layout.root + 1; arc < head.length; arc++) loads[head[arc]] += upper[arc];
  for (const node of layout.downward.toReversed())
    loads[head[node]] += loads[node] = Math.min(loads[node], upper[node]);
  return loads;
}

/** `settled` has the tree nodes that count, each with the load that it has beside its flow. */
function* keepEvenAt(network: Network, settled: ReadonlyMap<number, number>): Steps {
  const { layout, lower, upper, flow } = network;
  const [greatest, origins, starts] = [
    greatestLoads(network),
    [] as number[],
    new Int32Array(flow.length + 1),
  ];
  for (let arc = 0; arc < flow.length; arc++) {
    const seats = settled.has(arc) ? greatest[arc] - lower[arc] : 0;
    for (let copies = 1 + seats; copies > 0; copies--) origins.push(arc);
    starts[arc + 1] = origins.length;
  }
  const copied = (byArc: Int32Array): Int32Array => Int32Array.from(origins, (arc) => byArc[arc]);
  const first = layout.first.map((arc) => starts[arc]);
  const seats = new Network({
    ...layout,
    first,
    tail: copied(layout.tail),
    head: copied(layout.head),
  });
  for (const part of ['lower', 'upper', 'flow'] as const) seats[part].set(copied(network[part]));
  for (const [node, load] of settled) {
    // The first copy carries the load that must be, and each of the others one more.
    const [start, end] = [starts[node], starts[node + 1]];
    seats.lower.fill(0, start + 1, end);
    seats.upper.fill(1, start, end)[start] = lower[node];
    for (let arc = start + 1; arc < end; arc++) seats.cost[arc] = load + lower[node] + arc - start;
  }
  if (!(yield* seats.minimize())) throw new Error('A flow was lost between two aims.');
  seats.keepCheapest();
  for (const part of [lower, upper, flow]) part.fill(0);
  origins.forEach((arc, copy) => {
    lower[arc] += seats.lower[copy];
    upper[arc] += seats.upper[copy];
    flow[arc] += seats.flow[copy];
  });
}

/** If the instance asks for it, evens out the places, and then the pools. There must be a flow. */
export function* keepEven(network: Network): Steps {
  const { instance, people, unplaced, head, downward } = network.layout;
  const { settledLoads, poolOfSplit, agentCount } = instance;
  if (!settledLoads) return;
  const [places, below] = [new Map<number, number>(), new Float64Array(unplaced + 2)];
  settledLoads.forEach((load, place) => {
    const pool = poolOfSplit?.get(people + place);
    places.set(pool === undefined ? place : agentCount - people + pool, load);
    below[place] = load;
  });
  yield* keepEvenAt(network, places);
  for (const node of downward.toReversed()) below[head[node]] += below[node];
  const pools = range(agentCount - people, unplaced).filter((node) => !places.has(node));
  if (pools.length > 1)
    yield* keepEvenAt(network, new Map(pools.map((node) => [node, below[node]])));
}

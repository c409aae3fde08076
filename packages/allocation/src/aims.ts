// The steps that solvers share: obeying constraints, and keeping only the flows that are best by an aim.
import { rankOf, type Weights } from '@popmatch/graph-core';
import { hasConstraints, isUnlisted } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { UNBOUNDED } from './flow/arcs.js';
import { type Layout, seatsOf } from './flow/layout.js';
import type { Network } from './flow/network.js';
import { fitsExactly, minimizeWide } from './flow/wide-costs.js';

/** Narrows the bounds to what the instance's constraints allow. */
export function constrain(network: Network): void {
  const { instance, people, root, agents, first, entry } = network.layout;
  if (!hasConstraints(instance.constraints)) return;
  const { forcedPairs, forbiddenPairs, forcedAgents, forbiddenAgents } = instance.constraints;
  const [forced, forbidden] = [new Set(forcedPairs), new Set(forbiddenPairs)];
  entry.forEach((pair, arc) => {
    network.restrict(arc, forced.has(pair) ? 1 : 0, forbidden.has(pair) ? 0 : UNBOUNDED);
  });
  const unplacedArc = new Int32Array(people);
  agents.forEach((agent, at) => (unplacedArc[agent] = first[root + 2 + at] - 1));
  for (const agent of forcedAgents) {
    if (agent < people) network.restrict(unplacedArc[agent], 0, seatsOf(instance, agent) - 1);
    else network.restrict(agent - people, 1, UNBOUNDED);
  }
  for (const agent of forbiddenAgents) {
    if (agent < people) network.restrict(unplacedArc[agent], seatsOf(instance, agent), UNBOUNDED);
    else network.restrict(agent - people, 0, 0);
  }
}

/** Keeps the cheapest flows and returns their prices, or undefined if there is no flow. */
function* keepCheapest(network: Network): Steps<Float64Array | undefined> {
  if (!(yield* network.minimize())) return undefined;
  network.keepCheapest();
  return network.treePrices();
}

/**
 * What it costs to leave a seat empty by this arc. With several places each, an earlier seat costs more,
 * so that the most people get one place, then the most get two, and so on.
 */
export function emptyCostOf({ instance, first, tail, agents, root }: Layout, arc: number): number {
  const { mostPlaces = 1, pinned } = instance.claimants ?? {};
  return (
    mostPlaces +
    1 -
    (pinned ? pinned[agents[tail[arc] - root - 1]] + first[tail[arc] + 1] - arc : 1)
  );
}

/** Makes each unplaced seat cost this much, and all else nothing. */
export function chargeUnplaced({ cost, head, layout }: Network, charge: number): void {
  const { unplaced, instance } = layout;
  const hasSeveral = (instance.claimants?.mostPlaces ?? 1) > 1;
  for (let arc = 0; arc < cost.length; arc++)
    cost[arc] =
      head[arc] !== unplaced ? 0 : hasSeveral ? charge * emptyCostOf(layout, arc) : charge;
}

/** Keeps the flows that place the most. */
export function keepLargest(network: Network): Steps<Float64Array | undefined> {
  chargeUnplaced(network, 1);
  return keepCheapest(network);
}

function* charge(network: Network, costOf: (entry: number) => number): Steps {
  const { entry } = network.layout;
  const { cost } = network;
  // The loop has a function of its own, as the engine optimises loops in generators late.
  const fill = (start: number, end: number): void => {
    for (let arc = start; arc < end; arc++) cost[arc] = entry[arc] < 0 ? 0 : costOf(entry[arc]);
  };
  for (let start = 0; start < cost.length; start += 1 << 16) {
    fill(start, Math.min(cost.length, start + (1 << 16)));
    yield;
  }
}

function* keepCheapestOfSome(network: Network): Steps<Float64Array> {
  const prices = yield* keepCheapest(network);
  if (!prices) throw new Error('A flow was lost between two aims.');
  return prices;
}

/** Keeps the flows of least total cost, given by entry in small numbers. There must be a flow. */
export function* keepLeast(
  network: Network,
  costOf: (entry: number) => number,
): Steps<Float64Array> {
  yield* charge(network, costOf);
  return yield* keepCheapestOfSome(network);
}

/** Keeps the flows that give the most seats to those who listed them. There must be a flow. */
export function* keepListed(network: Network): Steps {
  const { instance } = network.layout;
  if (!instance.unlisted) return;
  const count = (entry: number): number => Number(isUnlisted(instance, entry));
  yield* keepLeast(network, (entry) => count(entry) + count(instance.twin[entry]));
}

/** Keeps the flows of least total weight, which by default is the rank. Returns the prices' digits. */
export function* keepLightest(network: Network, weights?: Weights): Steps<Float64Array[]> {
  const { instance, entry } = network.layout;
  const { ranks, twin, oneSided } = instance;
  if (weights) yield* charge(network, (at) => Number(weights.of(at)));
  else if (oneSided && ranks) yield* charge(network, (at) => ranks[at]);
  else yield* charge(network, (at) => rankOf(instance, at) + rankOf(instance, twin[at]));
  if (!weights || fitsExactly(network)) return [yield* keepCheapestOfSome(network)];
  const digits = yield* minimizeWide(network, (arc) =>
    entry[arc] < 0 ? 0n : weights.of(entry[arc]),
  );
  network.keepCheapest();
  return digits;
}

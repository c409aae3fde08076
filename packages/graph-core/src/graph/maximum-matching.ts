// Matchings of the greatest size: by a flow in a two-sided market, and by Edmonds' search otherwise.
import { type Matching, matchingFromEntries } from '../matching/matching.js';
import { requireInstance } from '../model/built.js';
import type { Instance } from '../model/instance.js';
import { runToEnd, type Steps } from '../solving/steps.js';
import { augmentToMaximum } from './edmonds.js';
import { MaximumFlow } from './maximum-flow.js';

/** A maximum matching, and one side of a minimum cut. */
export interface BipartiteMaximum {
  readonly matching: Matching;
  /** By agent: 1 if an alternating path leads to it from an empty seat of the chosen side. */
  readonly isReached: Uint8Array;
}

/** Extends a matching of a two-sided market, capacities included, to one of the greatest size. */
export function* bipartiteMaximum(
  instance: Instance,
  isOnSide: (agent: number) => boolean,
  start: Matching,
): Steps<BipartiteMaximum> {
  const { agentCount, neighbors, twin, capacities } = instance;
  const network = new MaximumFlow(agentCount, agentCount + twin.length / 2);
  const filled = new Int32Array(agentCount);
  for (const entry of start) {
    filled[neighbors[entry]]++;
    filled[neighbors[twin[entry]]]++;
  }
  for (let agent = 0; agent < agentCount; agent++) {
    if (isOnSide(agent)) network.add(network.source, agent, capacities[agent], filled[agent]);
    else network.add(agent, network.sink, capacities[agent], filled[agent]);
  }
  let arc = network.arcCount;
  for (let entry = 0, pair = 0; entry < twin.length; entry++) {
    if (twin[entry] < entry) continue;
    const flow = pair < start.length && start[pair] === entry ? 1 : 0;
    pair += flow;
    const forward = isOnSide(neighbors[entry]) ? twin[entry] : entry;
    network.add(neighbors[twin[forward]], neighbors[forward], 1, flow);
  }
  const reach = yield* network.saturate();
  const matching: number[] = [];
  for (let entry = 0; entry < twin.length; entry++) {
    if (twin[entry] < entry) continue;
    if (network.room[arc] === 0) matching.push(entry);
    arc += 2;
  }
  const isReached = new Uint8Array(agentCount).map((_, agent) => Math.sign(reach[agent]));
  return { matching: new Int32Array(matching), isReached };
}

/**
 * A matching of the greatest size in any instance, whatever the preferences and constraints.
 *
 * @example
 * ```ts
 * const groups = { g: { A: ['B'], B: ['C', 'A'], C: ['B', 'D'], D: ['C'] } };
 * maximumMatching(buildInstance(preferencesFromObject({ groups }))).length; // => 2
 * ```
 */
export function maximumMatching(instance: Instance): Matching {
  requireInstance(instance);
  const { agentCount, offsets, neighbors, sides } = instance;
  if (sides)
    return runToEnd(bipartiteMaximum(instance, (at) => sides[at] === 0, new Int32Array())).matching;
  const mate = new Int32Array(agentCount).fill(-1);
  augmentToMaximum(instance, mate);
  const entries: number[] = [];
  for (let agent = 0; agent < agentCount; agent++) {
    if (mate[agent] > agent) entries.push(neighbors.indexOf(mate[agent], offsets[agent]));
  }
  return matchingFromEntries(instance, entries);
}

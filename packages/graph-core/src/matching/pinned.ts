// An instance leaves its pinned pairs out, but a table or a picture of the result must show them.
import type { Instance } from '../model/instance.js';
import { rankOf } from '../model/instance.js';
import type { Matching } from './matching.js';

/** An instance for display, and the way to carry matchings over to it. */
export interface WithPins {
  readonly instance: Instance;
  /** The same pairs and the pinned ones. */
  readonly lift: (matching: Matching) => Matching;
}

/**
 * Gives the pinned pairs their seats back, and puts each at the head of both lists, with its stated
 * rank. There it blocks nothing and nothing blocks it. Never solve this instance: a rival could
 * break its pins.
 */
export function withPins(rest: Instance): WithPins {
  const pins = rest.rules?.pins ?? [];
  if (!rest.rules || pins.length === 0) return { instance: rest, lift: (matching) => matching };
  const { agentCount } = rest;
  const capacities = rest.capacities.slice();
  for (const { agents } of pins) for (const agent of agents) capacities[agent]++;
  // By agent: how far its old entries move.
  const shift = new Int32Array(agentCount);
  for (let agent = 0, total = 0; agent < agentCount; agent++)
    shift[agent] = total += capacities[agent] - rest.capacities[agent];
  const offsets = rest.offsets.map((offset, agent) => offset + (agent > 0 ? shift[agent - 1] : 0));
  const [neighbors, twin, ranks] = [0, 1, 2].map(() => new Int32Array(offsets[agentCount]));
  const costs = rest.costs && new Float64Array(neighbors.length);
  const moved = (entry: number): number => entry + shift[rest.neighbors[rest.twin[entry]]];
  for (let entry = 0; entry < rest.neighbors.length; entry++) {
    const at = moved(entry);
    neighbors[at] = rest.neighbors[entry];
    twin[at] = moved(rest.twin[entry]);
    ranks[at] = rankOf(rest, entry);
    if (costs) costs[at] = rest.costs?.[entry] ?? 0;
  }
  const next = offsets.slice();
  const pinned = pins.map((pin) => {
    const entries = pin.agents.map((agent) => next[agent]++);
    entries.forEach((entry, side) => {
      [neighbors[entry], twin[entry]] = [pin.agents[1 - side], entries[1 - side]];
      ranks[entry] = pin.ranks[side];
      if (costs) costs[entry] = pin.cost;
    });
    return entries[0];
  });
  const { forcedPairs, forbiddenPairs } = rest.constraints;
  const constraints = {
    ...rest.constraints,
    forcedPairs: forcedPairs.map(moved),
    forbiddenPairs: forbiddenPairs.map(moved),
  };
  const lists = { offsets, neighbors, twin, ranks, costs };
  return {
    instance: { ...rest, ...lists, capacities, constraints, rules: { ...rest.rules, pins: [] } },
    lift: (matching) => Int32Array.from([...matching.map(moved), ...pinned]).sort(),
  };
}

// The edge labels, wt and G_M of "Popular Matchings and Limits to Tractability", section 2.
import { type Graph, graphFromArcs } from '../graph/graph.js';
import { featuresOf } from '../model/features.js';
import { type Instance, keepsTies, ownerOf, type Supervision, tiersOf } from '../model/instance.js';
import { poolCapacities } from '../model/supervisors.js';
import { type Matching, partnerEntries } from './matching.js';

/** The labels of all entries under one matching. With capacities, an agent's worst seat speaks. */
export interface EdgeLabels {
  /** +1 if the entry's owner would rather have this pair, -1 if it would rather not, and 0 if the pair is matched or tied. */
  readonly vote: (entry: number) => number;
  /** The paper's wt: 2 for a blocking pair, -2 for a (−,−) pair, and for strict lists otherwise 0. */
  readonly weight: (entry: number) => number;
}

/** By agent: it would rather have the unmatched entries below this one. A free seat takes them all. */
export function acceptanceBounds(instance: Instance, matching: Matching): Int32Array {
  const { agentCount, offsets, capacities } = instance;
  const bounds = partnerEntries(instance, matching);
  const tiers = keepsTies(instance) ? instance.ranks : null;
  const filled = featuresOf(instance).includes('capacities')
    ? partnerCounts(instance, matching)
    : null;
  for (let agent = 0; agent < agentCount; agent++) {
    const end = offsets[agent + 1];
    if ((filled ? filled[agent] : Number(bounds[agent] >= 0)) < capacities[agent])
      bounds[agent] = end;
    else if (tiers) {
      while (bounds[agent] > offsets[agent] && tiers[bounds[agent] - 1] === tiers[bounds[agent]])
        bounds[agent]--;
    }
  }
  if (instance.supervision) limitBySupervisors(instance, instance.supervision, matching, bounds);
  return bounds;
}

function partnerCounts({ agentCount, neighbors, twin }: Instance, matching: Matching): Int32Array {
  const counts = new Int32Array(agentCount);
  for (let pair = 0; pair < matching.length; pair++) {
    counts[neighbors[matching[pair]]]++;
    counts[neighbors[twin[matching[pair]]]]++;
  }
  return counts;
}

/** A place whose supervisor is full wants only the pairs that beat the supervisor's worst. */
function limitBySupervisors(
  instance: Instance,
  { supervisorOf, precedence }: Supervision,
  matching: Matching,
  bounds: Int32Array,
): void {
  const free = poolCapacities(instance);
  const worst = new Int32Array(free.length).fill(-1);
  for (const entry of matching) {
    const pool = supervisorOf[instance.neighbors[entry]];
    free[pool]--;
    worst[pool] = Math.max(worst[pool], precedence[entry]);
  }
  supervisorOf.forEach((pool, place) => {
    if (pool < 0 || free[pool] > 0) return;
    while (bounds[place] > instance.offsets[place] && precedence[bounds[place] - 1] >= worst[pool])
      bounds[place]--;
  });
}

/**
 * Labels the pairs of an instance against a matching.
 *
 * @example
 * ```ts
 * const instance = buildInstance(preferencesFromObject({ groups: { g: { A: ['B'], B: ['A'] } } }));
 * edgeLabels(instance, new Int32Array()).weight(0); // => 2
 * ```
 */
export function edgeLabels(instance: Instance, matching: Matching): EdgeLabels {
  const { twin } = instance;
  const bounds = acceptanceBounds(instance, matching);
  const isMatched = new Uint8Array(twin.length);
  for (const entry of matching) isMatched[entry] = isMatched[twin[entry]] = 1;
  const tierOf = tiersOf(instance);
  const vote = (entry: number): number => {
    if (isMatched[entry]) return 0;
    const bound = bounds[ownerOf(instance, entry)];
    return entry < bound ? 1 : keepsTies(instance) && tierOf(entry) === tierOf(bound) ? 0 : -1;
  };
  return { vote, weight: (entry) => vote(entry) + vote(twin[entry]) };
}

/** The paper's G_M: the graph of the instance without its (−,−) pairs, or its part `among` some agents. */
export function withoutRejectedPairs(
  instance: Instance,
  matching: Matching,
  among?: (agent: number) => boolean,
): Graph {
  const { agentCount, offsets, neighbors, twin } = instance;
  const bounds = acceptanceBounds(instance, matching);
  const tierOf = tiersOf(instance);
  for (let agent = 0; keepsTies(instance) && agent < agentCount; agent++) {
    // An agent does not reject a pair that ties with its worst one.
    while (
      bounds[agent] >= 0 &&
      bounds[agent] + 1 < offsets[agent + 1] &&
      tierOf(bounds[agent] + 1) === tierOf(bounds[agent])
    )
      bounds[agent]++;
  }
  // A pair stays when it is within the bound of either agent, so the rest need not be read.
  return graphFromArcs(agentCount, (arc) => {
    for (let agent = 0; agent < agentCount; agent++) {
      if (among && !among(agent)) continue;
      const last = Math.min(bounds[agent], offsets[agent + 1] - 1);
      for (let entry = offsets[agent]; entry <= last; entry++) {
        if (among && !among(neighbors[entry])) continue;
        arc(agent, neighbors[entry]);
        if (twin[entry] > bounds[neighbors[entry]]) arc(neighbors[entry], agent);
      }
    }
  });
}

// Dominance (Theorem 2.2) and strong dominance (Definition 3) of a popular matching in any graph.
import { type Graph, withoutRejectedPairs } from '@popmatch/graph-core';
import { indicesWhere } from '@popmatch/graph-core/internal/arrays';
import {
  edmondsSearch,
  graphFromArcs,
  Reach,
  strongComponents,
} from '@popmatch/graph-core/internal/graphs';
import { type Certificate, opposedCertificate } from '../certificate.js';
import { type Rival, rivalAlong } from './rival.js';
import { type Seats, worstSeat } from './seats.js';

/** How far beyond popular a matching is. */
export type Dominance =
  | {
      readonly standing: 'popular';
      readonly certificate: Certificate;
      /** A larger matching that ties the vote. */
      readonly larger: Rival;
    }
  | {
      readonly standing: 'dominant';
      readonly certificate: Certificate;
      /** Agents without whom G_M has too many odd components for any larger matching. */
      readonly barrier: readonly number[];
      /** A matched pair in which either agent's being in R forces the other into R as well. */
      readonly conflict: number;
    }
  | {
      readonly standing: 'strongly-dominant';
      /** +1 on R and -1 on the filled seats of L. */
      readonly certificate: Certificate;
    };

/** 2-SAT on "this agent is in R", whose negation is "its partner is". An arc is an implication. */
function implications({ offsets, neighbors }: Graph, mate: Int32Array): Graph {
  return graphFromArcs(mate.length, (arc) => {
    for (let agent = 0; agent < mate.length; agent++) {
      for (let at = offsets[agent]; at < offsets[agent + 1]; at++) {
        const other = neighbors[at];
        // Each neighbour of an unmatched agent is in R.
        if (mate[other] >= 0) arc(mate[mate[agent] < 0 ? other : agent], other);
      }
    }
  });
}

/** By agent: its partner or -1, and its alpha. */
function byAgent(seats: Seats, { alpha }: Certificate): { mate: Int32Array; sign: Int8Array } {
  const { instance, entries, slot } = seats;
  const mate = new Int32Array(instance.agentCount).fill(-1);
  const sign = new Int8Array(instance.agentCount);
  for (let agent = 0; agent < mate.length; agent++) {
    const seat = worstSeat(seats, agent);
    if (seat < 0) continue;
    mate[agent] = instance.neighbors[entries[seat]];
    sign[agent] = alpha[slot[seat]];
  }
  return { mate, sign };
}

/**
 * The nonzero alphas of `certificate` are forced: +1 is in R, and an augmenting path through such an
 * agent would lead on to a blocking pair. So both questions are about the agents at 0 alone.
 */
export function generalDominance(seats: Seats, certificate: Certificate): Dominance {
  const { instance, matching } = seats;
  const { agentCount, neighbors } = instance;
  const { mate, sign } = byAgent(seats, certificate);
  const kept = withoutRejectedPairs(instance, matching, (agent) => sign[agent] === 0);
  const search = edmondsSearch(
    kept,
    mate,
    indicesWhere(agentCount, (agent) => mate[agent] < 0),
  );
  if (search.status === 'augmenting') {
    const walk = search.path.map((agent) => worstSeat(seats, agent));
    return { standing: 'popular', certificate, larger: rivalAlong(seats, walk, 'augmenting-path') };
  }
  const component = strongComponents(implications(kept, mate));
  // A pair inside an odd set has -1 at both ends, and so no lead.
  const lead = (agent: number): number =>
    sign[agent] === 0 ? component[mate[agent]] - component[agent] : sign[agent] - sign[mate[agent]];
  const conflict = matching.find((entry) => lead(neighbors[entry]) === 0);
  if (conflict === undefined) {
    const signs = opposedCertificate(instance, matching, (agent) => Math.sign(lead(agent)));
    return { standing: 'strongly-dominant', certificate: signs };
  }
  const barrier = indicesWhere(
    agentCount,
    (agent) => sign[agent] > 0 || search.reach[agent] === Reach.odd,
  );
  return { standing: 'dominant', certificate, barrier: Array.from(barrier), conflict };
}

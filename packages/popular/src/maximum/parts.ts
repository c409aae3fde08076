// The Dulmage–Mendelsohn decomposition of a market with capacities, in O(n + m): the strong
// components of the residual graph of a maximum matching. A pair across two parts is in every
// maximum matching or in none, so each part can be solved alone.
import type { Graph, Instance, Matching } from '@popmatch/graph-core';
import { graphFromArcs, strongComponents } from '@popmatch/graph-core/internal/graphs';

export interface Parts {
  /** By entry: 1 if the given maximum matching has the pair. */
  readonly isMatched: Uint8Array;
  /** By agent, and then for the source and the sink. */
  readonly partOf: Int32Array;
  /**
   * Arcs between parts, which lead to lower numbers: from the first side along unmatched pairs, and
   * back along matched ones. The part with the second side's empty seats comes before all that have
   * a pair, and the part with the first side's comes after.
   */
  readonly order: Graph;
}

export function partsOf(
  instance: Instance,
  isFirstSide: (agent: number) => boolean,
  maximum: Matching,
): Parts {
  const { agentCount, offsets, neighbors, twin, capacities } = instance;
  const [source, sink] = [agentCount, agentCount + 1];
  const isMatched = new Uint8Array(twin.length);
  for (const entry of maximum) isMatched[entry] = isMatched[twin[entry]] = 1;
  const eachArc = (arc: (from: number, to: number) => void): void => {
    for (let agent = 0; agent < agentCount; agent++) {
      const isFirst = isFirstSide(agent);
      let filled = 0;
      for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
        filled += isMatched[entry];
        if (isFirst === (isMatched[entry] === 0)) arc(agent, neighbors[entry]);
      }
      if (filled < capacities[agent]) arc(isFirst ? source : agent, isFirst ? agent : sink);
      if (filled > 0) arc(isFirst ? agent : sink, isFirst ? source : agent);
    }
  };
  const partOf = strongComponents(graphFromArcs(agentCount + 2, eachArc));
  const count = 1 + partOf.reduce((most, part) => Math.max(most, part), 0);
  const order = graphFromArcs(count, (arc) =>
    eachArc((from, to) => partOf[from] !== partOf[to] && arc(partOf[from], partOf[to])),
  );
  return { isMatched, partOf, order };
}

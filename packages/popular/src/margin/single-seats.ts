// The strongest rival when each agent has one seat: a heaviest matching with weights from 1 to 4.
import { type Instance, type Matching, matchingFromEntries, ownerOf } from '@popmatch/graph-core';
import { heaviestMatching } from '@popmatch/graph-core/internal/graphs';
import { partnerEntries, tiersOf } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { BoundedRival } from './bound.js';

/** The pairs from which some seat gains. Only the lists above each agent's partner are read. */
function gainfulPairs(
  { agentCount, offsets, neighbors, twin }: Instance,
  gain: (agent: number, entry: number) => number,
): number[] {
  const pairs: number[] = [];
  for (let agent = 0; agent < agentCount; agent++) {
    for (
      let entry = offsets[agent];
      entry < offsets[agent + 1] && gain(agent, entry) > 0;
      entry++
    ) {
      const other = neighbors[entry];
      if (other > agent || gain(other, twin[entry]) === 0) pairs.push(entry);
    }
  }
  return pairs;
}

export function* rivalForSingleSeats(instance: Instance, matching: Matching): Steps<BoundedRival> {
  const { agentCount, neighbors, twin } = instance;
  const partners = partnerEntries(instance, matching);
  const tierOf = tiersOf(instance);
  const gain = (agent: number, entry: number): number =>
    partners[agent] < 0 ? 1 : 1 + Math.sign(tierOf(partners[agent]) - tierOf(entry));
  const pairs = gainfulPairs(instance, gain);
  const ends = new Int32Array(2 * pairs.length);
  const weights = new Uint8Array(pairs.length);
  pairs.forEach((entry, edge) => {
    const first = (ends[2 * edge] = ownerOf(instance, entry));
    const second = (ends[2 * edge + 1] = neighbors[entry]);
    weights[edge] = gain(first, entry) + gain(second, twin[entry]);
  });
  const { edgeOf, doubledDuals, layers } = yield* heaviestMatching(agentCount, { ends, weights });
  const chosen = edgeOf.filter((edge, agent) => edge >= 0 && ends[2 * edge] === agent);
  const filled = new Int32Array(2 * matching.length);
  matching.forEach((entry, pair) => {
    filled[2 * pair] = doubledDuals[ownerOf(instance, entry)];
    filled[2 * pair + 1] = doubledDuals[neighbors[entry]];
  });
  const empty = doubledDuals.map((dual, agent) => (partners[agent] < 0 ? dual : 0));
  return {
    rival: matchingFromEntries(
      instance,
      chosen.map((edge) => pairs[edge]),
    ),
    bound: { filled, empty, layers },
  };
}

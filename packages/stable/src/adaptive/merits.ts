// One scale on which the proposals to different receivers can be compared.
import type { Instance } from '@popmatch/graph-core';
import { isUnlisted } from '@popmatch/graph-core/internal/model';

/** The merits of one level lie below this number, and each higher level adds it once more. */
export const LEVEL_BITS = 29;
export const LEVEL = 2 ** LEVEL_BITS;

/** The merit of a proposal that has `below` worse ones in its receiver's list. */
export const meritAt = (below: number, length: number): number =>
  Math.floor((below * LEVEL) / length);

/** The receivers' strict orders of their proposers. */
export interface Merits {
  /** Over each receiver's list: its proposers' entries for it, from the worst to the best. */
  readonly ascending: Int32Array;
  /** Parallel to `ascending`: those proposers. */
  readonly proposers: Int32Array;
  /** By proposer's entry: how far up the receiver's list it stands, as a share of `LEVEL`. */
  readonly merit: Int32Array;
}

/**
 * A receiver who is indifferent takes a proposer that listed it, and then the one that ranks it higher,
 * since that one would lose more. What is still tied keeps the order of the list.
 */
export function meritsOf(instance: Instance, isReceiver: (agent: number) => boolean): Merits {
  const { agentCount, offsets, neighbors, twin, ranks } = instance;
  const ascending = new Int32Array(twin.length);
  const proposers = new Int32Array(twin.length);
  const merit = new Int32Array(twin.length);
  const wishes = instance.unlisted
    ? ranks?.map((rank, entry) => (isUnlisted(instance, entry) ? 2 ** 30 : rank))
    : ranks;
  for (let agent = 0; agent < agentCount; agent++) {
    if (!isReceiver(agent)) continue;
    const [first, end] = [offsets[agent], offsets[agent + 1]];
    const list = ascending.subarray(first, end);
    for (let entry = first; entry < end; entry++) ascending[entry] = entry;
    for (let start = first, stop = first; ranks && start < end; start = stop) {
      while (stop < end && ranks[stop] === ranks[start]) stop++;
      if (wishes && stop - start > 1)
        ascending.subarray(start, stop).sort((a, b) => wishes[twin[a]] - wishes[twin[b]] || a - b);
    }
    list.reverse();
    for (let at = 0; at < list.length; at++) {
      proposers[first + at] = neighbors[list[at]];
      list[at] = twin[list[at]];
      merit[list[at]] = meritAt(at, list.length);
    }
  }
  return { ascending, proposers, merit };
}

// The blocking pairs, parted by whether they block by the ranks as stated or through a broken tie.
import { type Instance, type Matching, ownerOf, rankOf } from '@popmatch/graph-core';
import { acceptanceBounds } from '@popmatch/graph-core/internal/model';
import { blockingPairs } from '@popmatch/stable';

export interface Blocking {
  readonly count: number;
  /** The pairs in which both agents gain by their stated ranks. */
  readonly strict: Int32Array;
  readonly tied: Int32Array;
  /** The rank of the worst partner that an entry's owner has; Infinity for an empty seat. */
  readonly heldRank: (entry: number) => number;
}

export function blockingOf(instance: Instance, matching: Matching): Blocking {
  const bounds = acceptanceBounds(instance, matching);
  const heldRank = (entry: number): number => {
    const agent = ownerOf(instance, entry);
    return bounds[agent] === instance.offsets[agent + 1]
      ? Infinity
      : rankOf(instance, bounds[agent]);
  };
  const gains = (entry: number): boolean => rankOf(instance, entry) < heldRank(entry);
  const isStrict = (entry: number): boolean => gains(entry) && gains(instance.twin[entry]);
  const pairs = blockingPairs(instance, matching);
  const [strict, tied] = [pairs.filter(isStrict), pairs.filter((entry) => !isStrict(entry))];
  return { count: pairs.length, strict, tied, heldRank };
}

// The two-level instance, whose stable matchings are the dominant matchings with their witnesses
// (Cseh and Kavitha, "Popular edges and dominant matchings"). It is built here as the bidirected
// graph of "Popular Matchings and Limits to Tractability", section 3: the same agents, and each pair
// twice. Every agent lists its pairs with alpha +1 and then again with alpha -1.
import { InputError, type Instance, ownerOf } from '@popmatch/graph-core';
import { NO_CONSTRAINTS, requireInstance } from '@popmatch/graph-core/internal/model';
import { quote } from '@popmatch/graph-core/text';
import { type Side } from '@popmatch/stable';
import { requireSides } from '@popmatch/stable/internal';

/** An instance with two copies of each pair, and the way back. */
export interface TwoLevelInstance {
  /** It has parallel pairs, so read it by entries. It has no costs and no constraints. */
  readonly instance: Instance;
  /** The entry that this one copies, in the same agent's list. */
  readonly originalOf: (entry: number) => number;
  /** The alpha of the entry's owner when matched by it. Its partner has the opposite. */
  readonly alphaOf: (entry: number) => 1 | -1;
  /** The level of a pair, by either of its entries: 0 when the proposer has alpha +1. */
  readonly levelOf: (entry: number, proposers?: Side) => 0 | 1;
}

/** Refuses a market in which both copies of some pair could be matched at once. */
function requireManyToOne(instance: Instance, asked: string): void {
  const { agentCount, offsets, neighbors, capacities, nameOf } = instance;
  for (let agent = 0; agent < agentCount; agent++) {
    if (capacities[agent] < 2) continue;
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (capacities[neighbors[entry]] < 2) continue;
      throw new InputError(
        'UNSUPPORTED',
        `${asked} is not supported in a many-to-many market, and ${quote(nameOf(agent))} and ${quote(nameOf(neighbors[entry]))} both have several seats.`,
        'Give one side capacity 1, or ask for a stable matching.',
      );
    }
  }
}

/**
 * Builds the two-level instance of a one-to-one or many-to-one market in O(n + m). `asked` names
 * the question in the error for any other instance.
 *
 * @example
 * ```ts
 * const instance = buildInstance(preferencesFromObject({ groups: { g: { A: ['B'], B: ['A'] } } }));
 * const { originalOf, levelOf } = twoLevelInstance(instance);
 * [0, 1].map((entry) => [originalOf(entry), levelOf(entry)]); // => [[0, 0], [0, 1]]
 * ```
 */
export function twoLevelInstance(
  original: Instance,
  asked = 'The two-level instance',
): TwoLevelInstance {
  requireInstance(original);
  requireSides(original, asked);
  requireManyToOne(original, asked);
  return doublePairs(original, asked);
}

/** The same for any market. With seats on both sides, the caller keeps a pair's two copies apart. */
export function doublePairs(original: Instance, asked: string): TwoLevelInstance {
  const sides = requireSides(original, asked);
  const { agentCount, offsets } = original;
  const neighbors = new Int32Array(2 * original.neighbors.length);
  const twin = new Int32Array(neighbors.length);
  // The copies of an agent's entry are that entry plus the start, and plus the end, of its list.
  for (let agent = 0; agent < agentCount; agent++) {
    const [start, end] = [offsets[agent], offsets[agent + 1]];
    for (let entry = start; entry < end; entry++) {
      const other = original.neighbors[entry];
      neighbors[entry + start] = neighbors[entry + end] = other;
      twin[entry + start] = original.twin[entry] + offsets[other + 1];
      twin[entry + end] = original.twin[entry] + offsets[other];
    }
  }
  const instance: Instance = {
    ...original,
    offsets: offsets.map((offset) => 2 * offset),
    neighbors,
    twin,
    costs: null,
    ranks: null,
    constraints: NO_CONSTRAINTS,
  };
  const alphaOf = (entry: number): 1 | -1 => {
    const agent = ownerOf(instance, entry);
    return entry < offsets[agent] + offsets[agent + 1] ? 1 : -1;
  };
  return {
    instance,
    alphaOf,
    originalOf: (entry) => {
      const agent = neighbors[twin[entry]];
      return entry - offsets[entry < offsets[agent] + offsets[agent + 1] ? agent : agent + 1];
    },
    levelOf: (entry, proposers = 0) =>
      (sides[ownerOf(instance, entry)] === proposers) === alphaOf(entry) > 0 ? 0 : 1,
  };
}

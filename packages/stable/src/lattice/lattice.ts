// A family of matchings as the closed sets of a graph. The nodes are the rotations and two more:
// `always`, which is in every set, and `never`, which is in none. A pair is matched in a **span**:
// from the node that adds it until the node that removes it. Forcing or forbidding a pair only adds
// arcs, so the sets that meet any constraints are again the closed sets of a graph.
import type { Graph, Instance, Matching } from '@popmatch/graph-core';
import { indicesWhere, nonzeroIndices } from '@popmatch/graph-core/internal/arrays';
import { graphFromArcs, strongComponents } from '@popmatch/graph-core/internal/graphs';
import { partnerEntries } from '@popmatch/graph-core/internal/model';
import type { RotationPoset } from '../rotations.js';

/** The stable matchings of an instance, or their images in another. */
export interface Lattice {
  readonly instance: Instance;
  readonly predecessors: Graph;
  /** The pairs that some matching has, as ascending entries. */
  readonly pairs: Int32Array;
  /** By index in `pairs`: its nodes in order, which add and remove it in turn. */
  readonly spans: Graph;
  readonly always: number;
  readonly never: number;
  /** Whether different closed sets always stand for different matchings. */
  readonly isFaithful: boolean;
}

/** Arcs as consecutive items: a set that holds the first node holds the second. */
export type Arcs = number[];

/** The nodes that stand or fall together under some arcs. */
export interface Blocks {
  readonly graph: Graph;
  /** By node. The block of `always` is 0, and the block of `never` is the last. */
  readonly blockOf: Int32Array;
}

/** The index of an item in an ascending array, or -1. */
function indexIn(sorted: Int32Array, item: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < item) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === item ? low : -1;
}

/** Maps the entries of an instance with several copies of each pair to those of the original. */
export type OriginalOf = (entry: number) => number;

/** Values of {@link pairUses}. */
export const Use = { none: 0, some: 1, every: 2 } as const;

/** By a pair's smaller entry: whether none, some or all of a poset's matchings have it. */
export function pairUses(
  instance: Instance,
  poset: RotationPoset,
  originalOf?: OriginalOf,
): Uint8Array {
  return usesOf(instance, asPairs(instance, poset, originalOf));
}

type Changes = Pick<RotationPoset, 'top' | 'added' | 'removed'>;

function asPairs(
  { twin }: Instance,
  { top, added, removed }: Changes,
  originalOf?: OriginalOf,
): Changes {
  const convert = (entries: Int32Array): Int32Array => {
    const pairs = new Int32Array(entries.length);
    for (let at = 0; at < entries.length; at++) {
      const entry = originalOf ? originalOf(entries[at]) : entries[at];
      pairs[at] = Math.min(entry, twin[entry]);
    }
    return pairs;
  };
  return { top: convert(top), added: convert(added), removed: convert(removed) };
}

function usesOf({ twin }: Instance, { top, added, removed }: Changes): Uint8Array {
  const uses = new Uint8Array(twin.length);
  for (let pair = 0; pair < top.length; pair++) uses[top[pair]] = Use.every;
  for (let move = 0; move < added.length; move++) {
    if (added[move] !== removed[move]) uses[added[move]] = uses[removed[move]] = Use.some;
  }
  return uses;
}

/** The lattice of a poset, which belongs to `instance` or else comes with the way back to it. */
export function latticeOf(
  instance: Instance,
  poset: RotationPoset,
  originalOf?: OriginalOf,
): Lattice {
  const { count, offsets, predecessors } = poset;
  const [always, never] = [count, count + 1];
  const { top, added, removed } = asPairs(instance, poset, originalOf);
  const uses = usesOf(instance, { top, added, removed });
  const pairs = nonzeroIndices(uses);
  const indexOf = new Int32Array(uses.length);
  for (let index = 0; index < pairs.length; index++) indexOf[pairs[index]] = index;
  for (const changed of [top, added, removed]) {
    for (let at = 0; at < changed.length; at++) changed[at] = indexOf[changed[at]];
  }
  const spans = graphFromArcs(pairs.length, (arc) => {
    const isMatched = new Uint8Array(pairs.length);
    const toggle = (index: number, node: number): void => {
      isMatched[index] ^= 1;
      arc(index, node);
    };
    for (let pair = 0; pair < top.length; pair++) toggle(top[pair], always);
    for (let rotation = 0; rotation < count; rotation++) {
      for (let move = offsets[rotation]; move < offsets[rotation + 1]; move++) {
        // A pair that only changes its level stays in its span.
        if (removed[move] === added[move]) continue;
        toggle(removed[move], rotation);
        toggle(added[move], rotation);
      }
    }
    for (let index = 0; index < pairs.length; index++) if (isMatched[index]) arc(index, never);
  });
  return { instance, predecessors, pairs, spans, always, never, isFaithful: !originalOf };
}

/** Adds the arcs that keep the pair with this index matched: no set may end between its spans. */
export function force({ spans, always, never }: Lattice, index: number, arcs: Arcs): void {
  arcs.push(always);
  forbid({ spans }, index, arcs);
  arcs.push(never);
}

/** Adds the arcs that keep the pair with this index out: no set may end within a span. */
export function forbid({ spans }: Pick<Lattice, 'spans'>, index: number, arcs: Arcs): void {
  for (let at = spans.offsets[index]; at < spans.offsets[index + 1]; at++) {
    arcs.push(spans.neighbors[at]);
  }
}

/** The pairs that every matching of a lattice has, whatever the constraints say. */
export function fixedPairs({
  pairs,
  spans: { offsets, neighbors },
  always,
  never,
}: Lattice): Int32Array {
  return pairs.filter(
    (_, index) => neighbors[offsets[index]] === always && neighbors[offsets[index] + 1] === never,
  );
}

/** Every matching of a lattice places the same agents. */
function meetsAgentConstraints({ instance, pairs }: Lattice): boolean {
  const { forcedAgents, forbiddenAgents } = instance.constraints;
  if (forcedAgents.length + forbiddenAgents.length === 0) return true;
  const partners = partnerEntries(instance, pairs);
  return (
    forcedAgents.every((agent) => partners[agent] >= 0) &&
    forbiddenAgents.every((agent) => partners[agent] < 0)
  );
}

/** The instance's constraints as arcs, or null if one of them fails in every matching. */
export function constraintArcs(lattice: Lattice): Arcs | null {
  if (!meetsAgentConstraints(lattice)) return null;
  const { forcedPairs, forbiddenPairs } = lattice.instance.constraints;
  const arcs: Arcs = [];
  for (const pair of forcedPairs) {
    const index = indexIn(lattice.pairs, pair);
    if (index < 0) return null;
    force(lattice, index, arcs);
  }
  for (const pair of forbiddenPairs) {
    const index = indexIn(lattice.pairs, pair);
    if (index >= 0) forbid(lattice, index, arcs);
  }
  return arcs;
}

/**
 * The strong components under some more arcs, or null if no set is closed. The block of `always` is
 * the smallest closed set, and the block of `never` is what no closed set holds.
 */
export function blocksUnder({ predecessors, always, never }: Lattice, arcs: Arcs): Blocks | null {
  const { offsets, neighbors } = predecessors;
  const graph = graphFromArcs(never + 1, (arc) => {
    for (let node = 0; node < always; node++) {
      for (let at = offsets[node]; at < offsets[node + 1]; at++) arc(node, neighbors[at]);
      if (offsets[node] === offsets[node + 1]) arc(node, always);
      arc(never, node);
    }
    arc(never, always);
    for (let at = 0; at < arcs.length; at += 2) arc(arcs[at], arcs[at + 1]);
  });
  const blockOf = strongComponents(graph);
  return blockOf[always] === blockOf[never] ? null : { graph, blockOf };
}

/** Whether some closed set leaves out the pair with this index. */
export function canBeAbsent(lattice: Lattice, { blockOf }: Blocks, index: number): boolean {
  const { offsets, neighbors } = lattice.spans;
  let since = lattice.always;
  for (let at = offsets[index]; at < offsets[index + 1]; at += 2) {
    if (blockOf[since] !== blockOf[neighbors[at]]) return true;
    since = neighbors[at + 1];
  }
  return blockOf[since] !== blockOf[lattice.never];
}

/** Whether the pair with this index is matched in the closed set of the nodes that `holds`. */
export function isMatched(
  { spans }: Lattice,
  index: number,
  holds: (node: number) => boolean,
): boolean {
  let at = spans.offsets[index];
  while (at < spans.offsets[index + 1] && holds(spans.neighbors[at])) at++;
  return (at - spans.offsets[index]) % 2 === 1;
}

/** The matching of a closed set. */
export function matchingOfSet(lattice: Lattice, holds: (node: number) => boolean): Matching {
  const matching = indicesWhere(lattice.pairs.length, (index) => isMatched(lattice, index, holds));
  for (let pair = 0; pair < matching.length; pair++) matching[pair] = lattice.pairs[matching[pair]];
  return matching;
}

/** The arcs between the blocks that are in some closed sets but not all. They lead to lower numbers. */
export function arcsBetweenBlocks({ always, never }: Lattice, { graph, blockOf }: Blocks): Graph {
  const [first, last] = [blockOf[always], blockOf[never]];
  return graphFromArcs(last + 1, (arc) => {
    for (let node = 0; node < always; node++) {
      if (blockOf[node] === last) continue;
      for (let at = graph.offsets[node]; at < graph.offsets[node + 1]; at++) {
        const needed = blockOf[graph.neighbors[at]];
        if (needed !== blockOf[node] && needed !== first) arc(blockOf[node], needed);
      }
    }
  });
}

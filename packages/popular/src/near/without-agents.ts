import type { Instance } from '@popmatch/graph-core';
import { indicesWhere } from '@popmatch/graph-core/internal/arrays';

/** The same roommates, of whom those who do not stay have no pairs; and by each of its entries, that of the whole. */
export function withoutAgents(
  whole: Instance,
  stays: Uint8Array,
): { instance: Instance; entries: Int32Array } {
  const { neighbors, twin } = whole;
  const isKept = (entry: number): boolean =>
    stays[neighbors[entry]] + stays[neighbors[twin[entry]]] === 2;
  const before = new Int32Array(twin.length + 1);
  for (let entry = 0; entry < twin.length; entry++)
    before[entry + 1] = before[entry] + Number(isKept(entry));
  const entries = indicesWhere(twin.length, isKept);
  const lists = {
    offsets: whole.offsets.map((entry) => before[entry]),
    neighbors: entries.map((entry) => neighbors[entry]),
    twin: entries.map((entry) => before[twin[entry]]),
  };
  return { instance: { ...whole, ...lists, ranks: null, costs: null }, entries };
}

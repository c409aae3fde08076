// Problem: one allocation, drawn so that each pair comes up as often as its tickets say.
// Method: the arcs whose flow is no whole number of seats form cycles. Shift tickets round one, either way
// until an arc is whole, with the odds that leave every mean as it was. Each load ends next to its mean, so
// every quota is kept. Source: Gandhi, Khuller, Parthasarathy and Srinivasan, "Dependent Rounding".
import type { Matching } from '@popmatch/graph-core';
import { seededRandom } from '@popmatch/graph-core/internal/arrays';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import { type Layout, matchingOf } from '../flow/layout.js';
import type { Lottery } from '../proofs.js';
import type { Tickets } from './tickets.js';

export function drawFrom(layout: Layout, { total, byArc }: Tickets, seed: number): Matching {
  const { root, head, tail, first, downward } = layout;
  // A node's arc keeps only what its load has beyond whole seats.
  const flow = byArc.slice();
  const carry = (arc: number): number => (flow[head[arc]] = (flow[head[arc]] + flow[arc]) % total);
  for (let arc = root + 1; arc < head.length; arc++) carry(arc);
  for (const node of downward.toReversed()) carry(node);
  const isOpen = (arc: number): boolean => flow[arc] > 0 && flow[arc] < total;
  const { offsets, neighbors: arcs } = graphFromArcs(first.length - 1, (add) =>
    head.forEach((node, arc) => isOpen(arc) && [node, tail[arc]].forEach((end) => add(end, arc))),
  );
  const [next, random] = [offsets.slice(), seededRandom(seed)];
  const openArcAt = (node: number, barred: number | undefined): number | undefined => {
    while (next[node] < offsets[node + 1] && !isOpen(arcs[next[node]])) next[node]++;
    return arcs
      .subarray(next[node], offsets[node + 1])
      .find((arc) => arc !== barred && isOpen(arc));
  };
  /** The cycle leaves each of `nodes` by the arc of the same position. */
  const shift = (nodes: readonly number[], cycle: readonly number[]): void => {
    const signs = cycle.map((arc, at) => (tail[arc] === nodes[at] ? 1 : -1));
    const [up, down] = [1, -1].map((way) =>
      cycle.reduce(
        (room, arc, at) => Math.min(room, way * signs[at] > 0 ? total - flow[arc] : flow[arc]),
        total,
      ),
    );
    const share = (random(2 ** 26) + random(2 ** 26) / 2 ** 26) / 2 ** 26;
    const amount = share * (up + down) < down ? up : -down;
    cycle.forEach((arc, at) => (flow[arc] += signs[at] * amount));
  };
  const depthOf = new Int32Array(first.length).fill(-1);
  for (let start = 0; start < first.length - 1; start++) {
    const [nodes, path] = [[start], [] as number[]];
    depthOf[start] = 0;
    for (let arc; (arc = openArcAt(nodes[path.length], path.at(-1))) !== undefined;) {
      const end = head[arc] + tail[arc] - nodes[path.length];
      path.push(arc);
      if (depthOf[end] < 0) {
        depthOf[end] = nodes.push(end) - 1;
        continue;
      }
      const onCycle = nodes.splice(depthOf[end] + 1);
      shift([end, ...onCycle], path.splice(depthOf[end]));
      for (const node of onCycle) depthOf[node] = -1;
    }
    depthOf[start] = -1;
  }
  return matchingOf(layout, flow);
}

/** Repeats the draw from the odds as a result states them. They must have been verified. */
export function drawAgain(layout: Layout, { tickets, odds }: Lottery, seed: number): Matching {
  const { entry, first, root } = layout;
  const byArc = new Float64Array(entry.length);
  for (let node = root + 1; node < first.length - 1; node++)
    for (let arc = first[node], left = tickets; arc < first[node + 1]; left -= byArc[arc++])
      byArc[arc] = entry[arc] < 0 ? left : odds[entry[arc]];
  return drawFrom(layout, { total: tickets, byArc }, seed);
}

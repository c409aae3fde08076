// A matching is popular exactly when it is popular on each connected component, so each component
// may go to the method that suits it.
import type { Components, Instance, Unknown } from '@popmatch/graph-core';
import { connectedComponents } from '@popmatch/graph-core/internal/graphs';
import { type SubInstance, subInstance } from '@popmatch/graph-core/internal/model';
import { runWithin, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { stablePartition } from '@popmatch/stable';
import { pairsOfPartition } from '@popmatch/stable/internal';
import type { RolesEstimate } from '@popmatch/treewidth';
import type { Question } from '../question.js';

/** Cutting out a part takes a pass over the instance, so only the largest components get their own. */
const MOST_SEPARATE = 6;
const SMALL_COMPONENT = 30;

/** Where a component goes. The largest ones get the numbers from `separate` on. */
const Part = { settled: 0, bipartite: 1, other: 2, separate: 3 } as const;

export interface Split {
  /** The pairs of the components that the linear algorithms settled. */
  readonly settled: number[];
  /** The rest, smallest first. */
  readonly parts: SubInstance[];
}

/** The graphs whose stable matchings answer the question. They know of no weight but the size. */
function linearGraphs({ objective, previous, weights }: Question): ('plain' | 'bidirected')[] {
  if (!weights) return ['bidirected', 'plain'];
  if (previous || objective?.measure !== 'size') return [];
  return [objective.sense === 'maximize' ? 'bidirected' : 'plain'];
}

/** Settles each component that has no constraint, and no odd cycle in a stable partition. */
function settle(question: Question, { componentOf }: Components, partOf: Uint8Array): number[] {
  const { instance } = question;
  const { forcedPairs, forbiddenPairs, forcedAgents, forbiddenAgents } = instance.constraints;
  const inPairs = [...forcedPairs, ...forbiddenPairs].map((entry) => instance.neighbors[entry]);
  const constrained = [...inPairs, ...forcedAgents, ...forbiddenAgents];
  return linearGraphs(question).flatMap((graph) => {
    const partition = stablePartition(instance, graph);
    const isSolved = partOf.map((part) => Number(part !== Part.settled));
    for (const agent of [...constrained, ...partition.oddCycles.flat()])
      isSolved[componentOf[agent]] = 0;
    isSolved.forEach((solved, component) => solved && (partOf[component] = Part.settled));
    return [...pairsOfPartition(instance, partition)].filter(
      (entry) => isSolved[componentOf[instance.neighbors[entry]]],
    );
  });
}

function sortByShape(
  { offsets, neighbors }: Instance,
  { componentOf, parity }: Components,
  partOf: Uint8Array,
): void {
  const sizes = new Int32Array(partOf.length);
  componentOf.forEach((component, agent) => {
    if (partOf[component] !== Part.settled) sizes[component]++;
    for (
      let entry = offsets[agent];
      entry < offsets[agent + 1] && partOf[component] === Part.bipartite;
      entry++
    ) {
      if (parity[neighbors[entry]] === parity[agent]) partOf[component] = Part.other;
    }
  });
  const large = [...sizes.keys()].filter((component) => sizes[component] > SMALL_COMPONENT);
  large.sort((a, b) => sizes[b] - sizes[a]);
  large
    .slice(0, MOST_SEPARATE)
    .forEach((component, at) => (partOf[component] = Part.separate + at));
}

export function splitIntoParts(question: Question): Split {
  const { instance } = question;
  const components = connectedComponents(instance);
  const partOf = new Uint8Array(components.count).fill(Part.bipartite);
  const settled = settle(question, components, partOf);
  sortByShape(instance, components, partOf);
  const parts = [...new Set(partOf)]
    .filter((part) => part !== Part.settled)
    .map((part) =>
      subInstance(
        instance,
        components.componentOf.map((component) => Number(partOf[component] === part)),
      ),
    );
  return { settled, parts: parts.sort((a, b) => a.entries.length - b.entries.length) };
}

/** Such a graph is all but sure to be too wide, and finding that out would cost more than the search. */
export function isLargeAndDense({ agentCount, neighbors }: Instance): boolean {
  return neighbors.length > 40_000 && neighbors.length > 16 * agentCount;
}

/** How much work the program on roles would be, unless a limit comes first. */
export async function estimateFor({
  instance,
  overtime,
}: Question): Promise<RolesEstimate | Unknown> {
  const { estimateSteps } = await import('@popmatch/treewidth/internal');
  return runWithin(overtime, 'Estimating the width', estimateSteps(instance)).catch(stoppedBy);
}

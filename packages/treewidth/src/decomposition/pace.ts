// The .gr and .td formats of the PACE 2016 and 2017 challenges. Vertex i of a file is node i − 1.
// Nothing is allocated for a header's claims until the lines below it have borne them out.
import { type Graph, LIMITS } from '@popmatch/graph-core';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import { requireGraph } from '@popmatch/graph-core/internal/model';
import { bagOf, type TreeDecomposition } from './decomposition.js';
import { PaceLines } from './pace-lines.js';

function undirected(nodeCount: number, ends: number[]): Graph {
  return graphFromArcs(nodeCount, (arc) => {
    for (let at = 0; at < ends.length; at++) arc(ends[at], ends[at ^ 1]);
  });
}

function withoutLoopsAndRepeats({ offsets, neighbors }: Graph): Graph {
  const seenFrom = new Int32Array(offsets.length - 1).fill(-1);
  let kept = 0;
  for (let node = 0, at = 0; node < seenFrom.length; node++) {
    seenFrom[node] = node;
    for (; at < offsets[node + 1]; at++) {
      if (seenFrom[neighbors[at]] === node) continue;
      seenFrom[neighbors[at]] = node;
      neighbors[kept++] = neighbors[at];
    }
    offsets[node + 1] = kept;
  }
  return { offsets, neighbors: neighbors.subarray(0, kept) };
}

/**
 * Reads a PACE `.gr` file. Loops and repeated edges, which do not change a decomposition, are
 * dropped. `file` names the text in errors.
 *
 * @example
 * ```ts
 * [...readGr('p tw 3 2\n1 2\n2 3\n').neighbors]; // => [1, 0, 2, 1]
 * ```
 */
export function readGr(text: string, file?: string): Graph {
  const lines = new PaceLines(text, file);
  const [nodeCount, edgeCount] = lines.header('p tw VERTICES EDGES');
  const headerLine = lines.line;
  if (nodeCount > LIMITS.agents) {
    const problem = `The header claims ${nodeCount} vertices, and the limit is ${LIMITS.agents}.`;
    lines.refuse(problem, 'Correct the header, or split the graph.', 'TOO_LARGE');
  }
  const ends: number[] = [];
  for (let words = lines.next(); words; words = lines.next()) {
    ends.push(...lines.edge(words, nodeCount, 'vertex'));
  }
  if (ends.length !== 2 * edgeCount) {
    const problem = `The header claims ${edgeCount} edges, but the file has ${ends.length / 2}.`;
    lines.refuse(problem, 'Check that the file is whole, or correct it.', 'SYNTAX', headerLine);
  }
  return withoutLoopsAndRepeats(undirected(nodeCount, ends));
}

/**
 * Writes a graph, or the graph of an instance, as a PACE `.gr` file.
 *
 * @example
 * ```ts
 * writeGr(readGr('c a path\np tw 2 1\n2 1')); // => 'p tw 2 1\n1 2\n'
 * ```
 */
export function writeGr(graph: Graph): string {
  requireGraph(graph);
  const { offsets, neighbors } = graph;
  const edges: string[] = [];
  for (let node = 0; node < offsets.length - 1; node++) {
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      if (node < neighbors[at]) edges.push(`${node + 1} ${neighbors[at] + 1}\n`);
    }
  }
  return `p tw ${offsets.length - 1} ${edges.length}\n${edges.join('')}`;
}

/** Roots the tree at the first bag. Null if the edges do not form a tree. */
function parentsOf(bagCount: number, ends: number[]): Int32Array | null {
  if (ends.length !== 2 * Math.max(0, bagCount - 1)) return null;
  const { offsets, neighbors } = undirected(bagCount, ends);
  const parent = new Int32Array(bagCount).fill(-1);
  const reached = bagCount > 0 ? [0] : [];
  for (const bag of reached) {
    for (let at = offsets[bag]; at < offsets[bag + 1]; at++) {
      if (neighbors[at] === 0 || parent[neighbors[at]] >= 0) continue;
      parent[neighbors[at]] = bag;
      reached.push(neighbors[at]);
    }
  }
  return reached.length === bagCount ? parent : null;
}

function readBag(lines: PaceLines, words: string[], nodeCount: number): number[] {
  const nodes = words.slice(2).map((word) => lines.index(word, nodeCount, 'vertex'));
  const repeat = nodes.toSorted((a, b) => a - b).find((node, at, all) => node === all[at + 1]);
  if (repeat === undefined) return nodes;
  return lines.refuse(`The bag holds vertex ${repeat + 1} twice.`, 'Keep one of them.');
}

/**
 * Reads a PACE `.td` file and roots it at its first bag. It checks the header and that the bags
 * form a tree; {@link validateDecomposition} checks the rest against a graph.
 *
 * @example
 * ```ts
 * [...readTd('s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n').parent]; // => [-1, 0]
 * ```
 */
export function readTd(text: string, file?: string): TreeDecomposition {
  const lines = new PaceLines(text, file);
  const [bagCount, claimedSize, nodeCount] = lines.header('s td BAGS LARGEST-BAG VERTICES');
  const headerLine = lines.line;
  const refuse = (problem: string, mend = 'Check that the file is whole, or correct it.'): never =>
    lines.refuse(problem, mend, 'INVALID_DECOMPOSITION', headerLine);
  if (Math.max(nodeCount, bagCount) > LIMITS.agents) {
    const problem = `The header claims more than ${LIMITS.agents} vertices or bags.`;
    lines.refuse(problem, 'Correct the header, or split the graph.', 'TOO_LARGE');
  }
  const bags = new Map<number, number[]>();
  const ends: number[] = [];
  for (let words = lines.next(); words; words = lines.next()) {
    if (words[0] !== 'b') {
      ends.push(...lines.edge(words, bagCount, 'bag'));
      continue;
    }
    const bag = lines.index(words[1] ?? '', bagCount, 'bag');
    if (bags.has(bag)) lines.refuse(`Bag ${bag + 1} is given twice.`, 'Keep one of them.');
    bags.set(bag, readBag(lines, words, nodeCount));
  }
  if (bags.size < bagCount)
    refuse(`The header claims ${bagCount} bags, but the file has ${bags.size}.`);
  const ordered = Array.from({ length: bagCount }, (_, bag) => bags.get(bag) ?? []);
  const largest = ordered.reduce((most, bag) => Math.max(most, bag.length), 0);
  if (largest !== claimedSize) {
    refuse(`The header claims a largest bag of ${claimedSize}, but it has ${largest} vertices.`);
  }
  const parent =
    parentsOf(bagCount, ends) ??
    refuse('The bags do not form one tree.', `Connect all ${bagCount} of them, without a cycle.`);
  const offsets = new Int32Array(bagCount + 1);
  ordered.forEach((nodes, bag) => (offsets[bag + 1] = offsets[bag] + nodes.length));
  return { nodeCount, offsets, members: Int32Array.from(ordered.flat()), parent };
}

/**
 * Writes a PACE `.td` file.
 *
 * @example
 * ```ts
 * writeTd(readTd('s td 1 2 2\nb 1 2 1')); // => 's td 1 2 2\nb 1 1 2\n'
 * ```
 */
export function writeTd(decomposition: TreeDecomposition): string {
  const { nodeCount, parent } = decomposition;
  const [bags, edges]: string[][] = [[], []];
  let largest = 0;
  parent.forEach((above, bag) => {
    const vertices = bagOf(decomposition, bag).map((node) => node + 1);
    largest = Math.max(largest, vertices.length);
    bags.push(`b ${[bag + 1, ...vertices.sort()].join(' ')}\n`);
    if (above >= 0) edges.push(`${bag + 1} ${above + 1}\n`);
  });
  return `s td ${parent.length} ${largest} ${nodeCount}\n${bags.join('')}${edges.join('')}`;
}

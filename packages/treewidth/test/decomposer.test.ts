import { buildInstance, connectedComponents, generate, seededRandom } from '@popmatch/graph-core';
import { runToEnd } from '@popmatch/graph-core/internal/steps';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Annealer } from '../src/decomposer/anneal.js';
import { Decision } from '../src/decomposer/exact/decision.js';
import { eliminationTree } from '../src/decomposer/from-order.js';
import { degeneracy } from '../src/decomposer/lower-bound.js';
import { decompose, validateDecomposition, widthBounds, widthOf } from '../src/index.js';
import { Memory } from '../src/support/memory.js';
import { graphOf, randomGraph } from './helpers.js';

/** The best of all elimination orders, by the set of nodes that go first. */
function bruteTreewidth({ offsets, neighbors }) {
  const count = offsets.length - 1;
  const degreeAfter = (gone, node) => {
    const reached = new Set([node]);
    for (const from of reached) {
      if (from !== node && !((gone >> from) & 1)) continue;
      for (let at = offsets[from]; at < offsets[from + 1]; at++) reached.add(neighbors[at]);
    }
    return [...reached].filter((other) => !((gone >> other) & 1)).length - 1;
  };
  const best = new Array(2 ** count).fill(Infinity).fill(0, 0, 1);
  for (let gone = 0; gone < best.length; gone++) {
    for (let node = 0; node < count; node++) {
      const next = gone | (1 << node);
      if (best[next] <= best[gone]) continue;
      best[next] = Math.min(best[next], Math.max(best[gone], degreeAfter(gone, node)));
    }
  }
  return best.at(-1);
}

const graphs = (most) =>
  fc.noBias(fc.nat()).map((seed) => {
    const random = seededRandom(seed);
    return randomGraph(Math.max(random(most + 1), random(most + 1)), 15 + random(70), random);
  });

function gridEdges(side, first = 0) {
  return Array.from({ length: side * side }, (_, cell) => [
    ...(cell % side > 0 ? [[first + cell, first + cell - 1]] : []),
    ...(cell >= side ? [[first + cell, first + cell - side]] : []),
  ]).flat();
}

test('decompose proves the treewidth of small graphs, and the quick bounds hold it', async () => {
  const property = fc.asyncProperty(graphs(10), async (graph) => {
    const treewidth = bruteTreewidth(graph);
    const { decomposition, ...found } = await decompose(graph);
    expect(found).toEqual({ width: treewidth, lowerBound: treewidth, isTreewidth: true });
    expect(validateDecomposition(graph, decomposition)).toBeNull();
    expect(degeneracy(graph)).toBeLessThanOrEqual(treewidth);
    const { lower, upper } = widthBounds(graph);
    expect(lower).toBeLessThanOrEqual(treewidth);
    expect(upper).toBeGreaterThanOrEqual(treewidth);
  });
  await fc.assert(property, { numRuns: 200 });
});

test('the exact search alone says yes at the treewidth and no below it', () => {
  const connected = graphs(10).filter((graph) => connectedComponents(graph).count === 1);
  const property = fc.property(connected, (graph) => {
    const treewidth = bruteTreewidth(graph);
    const decide = (width) => runToEnd(new Decision(graph, width, new Memory(Infinity)).run());
    expect(decide(treewidth - 1)).toBeNull();
    expect(decide(treewidth)).toHaveLength(graph.offsets.length - 1);
    expect(widthOf(eliminationTree(graph, decide(treewidth)))).toBe(treewidth);
  });
  fc.assert(property, { numRuns: 300 });
});

test('the annealer knows the width of its order', () => {
  const property = fc.property(graphs(25), (graph) => {
    const count = graph.offsets.length - 1;
    fc.pre(count > 1);
    const annealer = new Annealer(graph, { order: [], width: count - 1 }, seededRandom(1));
    annealer.run(5000, 0.1, 1.5);
    const { order, width } = annealer.settle();
    expect(widthOf(eliminationTree(graph, order))).toBe(width);
  });
  fc.assert(property, { numRuns: 200 });
});

test('a k by k grid has treewidth k, also beside another', async () => {
  const graph = graphOf(49 + 25, [...gridEdges(7), ...gridEdges(5, 49)]);
  expect(await decompose(graph)).toMatchObject({ width: 7, isTreewidth: true });
});

test.each([15, 25, 50])(
  '40 nodes at a density of %d in 100 are solved exactly',
  async (percent) => {
    const graph = randomGraph(40, percent, seededRandom(percent));
    const { decomposition, isTreewidth } = await decompose(graph);
    expect([isTreewidth, validateDecomposition(graph, decomposition)]).toEqual([true, null]);
  },
);

test('a seed gives one result', async () => {
  const graph = randomGraph(30, 20, seededRandom(1));
  expect(await decompose(graph, { seed: 5 })).toEqual(await decompose(graph, { seed: 5 }));
});

test('a long graph of width 2 is settled by the rules', async () => {
  const graph = buildInstance(
    generate({ model: 'partial-k-tree', width: 2, agents: 50_000, seed: 1 }),
  );
  expect(widthBounds(graph)).toEqual({ lower: 2, upper: 2 });
  expect(validateDecomposition(graph, (await decompose(graph)).decomposition)).toBeNull();
});

test('a complete market has tight quick bounds', () => {
  const graph = buildInstance(generate({ model: 'complete', agents: 200, seed: 1 }));
  expect(widthBounds(graph)).toEqual({ lower: 200, upper: 200 });
});

test.each([{ signal: AbortSignal.abort() }, { timeLimit: 0.1 }])(
  'a search that is stopped gives a valid decomposition and claims no more: %o',
  async (options) => {
    const graph = randomGraph(400, 3, seededRandom(1));
    const { decomposition, width, lowerBound, isTreewidth } = await decompose(graph, options);
    expect(validateDecomposition(graph, decomposition)).toBeNull();
    expect([width, isTreewidth]).toEqual([widthOf(decomposition), false]);
    expect(lowerBound).toBeLessThan(width);
  },
);

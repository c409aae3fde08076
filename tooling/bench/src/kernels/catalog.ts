// Each kernel builds its input and returns the work to time. The work returns something falsy if it failed.
import {
  buildInstance,
  edgeLabels,
  generate,
  type GenerateOptions,
  type Instance,
  type Matching,
  ownerOf,
} from '@popmatch/graph-core';
import { partnerEntries } from '@popmatch/graph-core/internal/model';
import {
  checkDominance,
  dominantMatching,
  popularStructure,
  stronglyDominantMatching,
  verifyPopular,
} from '@popmatch/popular';
import { irving } from '@popmatch/stable';
import blossom from 'edmonds-blossom';
import { check, solveInstance } from 'popmatch';
import { randomMatrices } from './matrices.js';
import { nestedBlossoms } from './shapes.js';

type Kernel = (size: number) => () => unknown;

const build = (options: Omit<GenerateOptions, 'seed'>, seed = 1): Instance =>
  buildInstance(generate({ ...options, seed }));
const sparseMarket = (agents: number): Instance =>
  build({ model: 'sparse', agents, listLength: 10 });

/** The first complete instance with neither a stable nor a strongly dominant matching. */
function hardRoommates(agents: number): Instance {
  for (let seed = 1; ; seed++) {
    const instance = build({ model: 'roommates', agents }, seed);
    if (irving(instance).status === 'none' && stronglyDominantMatching(instance).status === 'none')
      return instance;
  }
}

/**
 * A popular matching with many blocking pairs, on a graph that is not bipartite: a market's dominant
 * matching, beside a triangle with a tail whose matching needs an odd set.
 */
function popularRoommates(agents: number): { instance: Instance; matching: Matching } {
  const market = generate({ model: 'sparse', agents: agents / 2, listLength: 10, seed: 1 });
  const [a, b, c, d] = [0, 1, 2, 3].map((at) => agents + at);
  const entries = market.choices.length;
  const instance = buildInstance({
    agentCount: agents + 4,
    groups: [{ name: 'agents', start: 0, end: agents + 4 }],
    nameOf: String,
    offsets: Int32Array.from([...market.offsets, ...[3, 5, 7, 8].map((end) => entries + end)]),
    choices: Int32Array.from([...market.choices, b, c, d, a, c, a, b, a]),
  });
  const matching = Int32Array.from([
    ...dominantMatching(buildInstance(market)).matching,
    entries + 2,
    entries + 4,
  ]);
  return { instance, matching };
}

/** The usual test: with wt raised by 1 per matched end, no matching may outweigh this one. */
function isPopularByWeights(instance: Instance, matching: Matching): boolean {
  const { weight } = edgeLabels(instance, matching);
  const partners = partnerEntries(instance, matching);
  const edges: [number, number, number][] = [];
  instance.neighbors.forEach((other, entry) => {
    const agent = ownerOf(instance, entry);
    const raised = weight(entry) + Number(partners[agent] >= 0) + Number(partners[other] >= 0);
    if (agent < other && raised > 0) edges.push([agent, other, raised]);
  });
  const mate = blossom(edges);
  return (
    edges.reduce((sum, [agent, other, raised]) => sum + (mate[agent] === other ? raised : 0), 0) ===
    2 * matching.length
  );
}

function on<Input>(make: (size: number) => Input, work: (input: Input) => unknown): Kernel {
  return (size) => {
    const input = make(size);
    return () => work(input);
  };
}

const completeRoommates = (agents: number): Instance => build({ model: 'roommates', agents });

const cheapest = (kind: 'stable' | 'dominant'): Kernel =>
  on(
    (agents) => build({ model: 'complete', agents, maxCost: 100 }),
    async (instance) => (await solveInstance(instance, { kind, minimize: 'cost' })).optimal,
  );

const fromMatrices = (kind: 'index' | 'utility'): Kernel =>
  on(
    (students) => randomMatrices(kind, students, 3500),
    async (read) => (await solveInstance(buildInstance(read()))).status === 'found',
  );

export const KERNELS = {
  dominant: on(sparseMarket, (instance) => dominantMatching(instance).matching.length > 0),
  'check-market': on(
    (agents) => {
      const instance = sparseMarket(agents);
      return { instance, matching: dominantMatching(instance).matching };
    },
    ({ instance, matching }) => check(instance, matching).popular,
  ),
  'check-roommates': on(
    popularRoommates,
    ({ instance, matching }) => check(instance, matching).popular,
  ),
  'check-by-weights': on(popularRoommates, ({ instance, matching }) =>
    isPopularByWeights(instance, matching),
  ),
  'nested-blossoms': on(nestedBlossoms, ({ instance, matching }) => {
    const result = checkDominance(instance, matching);
    return (
      result.standing === 'dominant' && verifyPopular(instance, matching, result.certificate).holds
    );
  }),
  irving: on(completeRoommates, (instance) => irving(instance).status),
  'strongly-dominant': on(
    completeRoommates,
    (instance) => stronglyDominantMatching(instance).status,
  ),
  'popular-pairs': on(
    sparseMarket,
    (instance) => popularStructure(instance).popularPairs.length > 0,
  ),
  'cheapest-stable': cheapest('stable'),
  'cheapest-dominant': cheapest('dominant'),
  'near-popular': on(
    hardRoommates,
    async (instance) => (await solveInstance(instance, { kind: 'near-popular' })).matching,
  ),
  'index-matrices': fromMatrices('index'),
  'utility-matrices': fromMatrices('utility'),
} satisfies Record<string, Kernel>;

export type KernelName = keyof typeof KERNELS;

import { InputError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { LIMITS, requireWithinLimits } from '../model/limits.js';
import type { Preferences, StatedCosts } from '../model/preferences.js';
import { permutation, type Random, seededRandom, shuffle } from '../random.js';
import { ONE_SIDED_COUNTS, oneSided, type OneSidedOptions } from './one-sided.js';
import { plantStableMatching } from './plant.js';
import { binomialGraph, bipartiteGraph, partialKTree } from './random-graphs.js';

/** The random models. The first three are two-sided, and in the last only one side ranks. */
export const MODELS = [
  'complete',
  'sparse',
  'master-list',
  'roommates',
  'partial-k-tree',
  'one-sided',
] as const;

/** What to generate. The same options always give the same instance. */
export interface GenerateOptions extends OneSidedOptions {
  readonly model: (typeof MODELS)[number];
  readonly seed: number;
  /** The agents of the first group, or all of them if there is one group. */
  readonly agents: number;
  /** Two-sided: the agents of the second group. The default is `agents`. */
  readonly receivers?: number;
  /** Two-sided: the seats of each receiver. The default is 1. */
  readonly capacity?: number;
  /** The first group's list length, or the roommates' mean. Complete by default, 10 if `sparse`. */
  readonly listLength?: number;
  /** `partial-k-tree`: the bound on the treewidth. The default is 3. */
  readonly width?: number;
  /** `partial-k-tree`: the share of edges kept. The default is 0.8. */
  readonly keep?: number;
  /** Reorder lists so that a stable matching exists. For one group. */
  readonly planted?: boolean;
  /** Cut each list into this many ties of about equal length. Lists are strict by default. */
  readonly tiers?: number;
  /** Give each pair a whole cost from 0 up to this. */
  readonly maxCost?: number;
}

const TWO_SIDED = ['receivers', 'capacity'];
const OPTIONS_OF: Record<GenerateOptions['model'], string[]> = {
  complete: TWO_SIDED,
  sparse: [...TWO_SIDED, 'listLength'],
  'master-list': [...TWO_SIDED, 'listLength'],
  roommates: ['listLength', 'planted'],
  'partial-k-tree': ['width', 'keep', 'planted'],
  'one-sided': [...TWO_SIDED, 'listLength', 'skew', ...ONE_SIDED_COUNTS],
};

function validate(options: GenerateOptions): void {
  const refuse = (problem: string, mend: string): never => {
    throw new InputError('INVALID_OPTION', problem, mend);
  };
  if (!MODELS.includes(options.model)) refuse('The model is unknown.', `Use ${MODELS.join(', ')}.`);
  const known = ['model', 'seed', 'agents', 'maxCost', 'tiers', ...OPTIONS_OF[options.model]];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    refuse(
      `The model ${options.model} has no option ${name}.`,
      `It takes ${known.slice(1).join(', ')}.`,
    );
  }
  const {
    seed,
    agents,
    receivers = 0,
    capacity = 0,
    listLength = 0,
    width = 1,
    maxCost = 0,
    tiers = 1,
  } = options;
  const counts = { seed, agents, receivers, capacity, listLength, width, maxCost, tiers };
  const ownCounts = ONE_SIDED_COUNTS.map((name) => [name, options[name] ?? 1] as const);
  for (const [name, value] of [...Object.entries(counts), ...ownCounts]) {
    const [least, most] = [
      ['width', 'tiers', 'poolSize'].includes(name) ? 1 : 0,
      ['capacity', 'minimum', 'poolCapacity'].includes(name) ? LIMITS.capacity : Infinity,
    ];
    if (Number.isSafeInteger(value) && value >= least && value <= most) continue;
    refuse(`${value} is not a valid ${name}.`, `Give a whole number from ${least}.`);
  }
  const { keep = 1, skew = 0 } = options;
  if (!(skew >= 0 && skew <= 10))
    refuse(`${skew} is not a valid skew.`, 'Give a number from 0 to 10.');
  if (!(keep >= 0 && keep <= 1))
    refuse(`${keep} is not a valid keep.`, 'Give a share from 0 to 1.');
}

function eachList({ offsets, neighbors }: Graph, visit: (list: Int32Array) => void): void {
  for (let agent = 0; agent < offsets.length - 1; agent++) {
    visit(neighbors.subarray(offsets[agent], offsets[agent + 1]));
  }
}

function market(options: GenerateOptions, random: Random): Preferences {
  const { model, agents, receivers = agents, capacity = 1 } = options;
  const length = Math.min(receivers, options.listLength ?? (model === 'sparse' ? 10 : receivers));
  const agentCount = agents + receivers;
  requireWithinLimits(agentCount, 2 * agents * length);
  const graph = bipartiteGraph(agents, receivers, length, random);
  const standing = model === 'master-list' ? permutation(agentCount, random) : null;
  eachList(graph, (list) =>
    standing ? list.sort((a, b) => standing[a] - standing[b]) : shuffle(list, random),
  );
  return {
    agentCount,
    groups: [
      { name: 'proposers', noun: 'proposers', start: 0, end: agents },
      { name: 'receivers', noun: 'receivers', start: agents, end: agentCount },
    ],
    nameOf: (agent) => (agent < agents ? `a${agent + 1}` : `b${agent - agents + 1}`),
    offsets: graph.offsets,
    choices: graph.neighbors,
    capacities:
      capacity === 1 ? undefined : new Int32Array(agentCount).fill(1).fill(capacity, agents),
  };
}

function roommates(options: GenerateOptions, random: Random): Preferences {
  const { model, agents, listLength = agents, width = 3, keep = 0.8 } = options;
  requireWithinLimits(
    agents,
    agents * Math.min(agents, model === 'roommates' ? listLength : 2 * width),
  );
  const graph =
    model === 'roommates'
      ? binomialGraph(agents, listLength / Math.max(1, agents - 1), random)
      : partialKTree(agents, width, keep, random);
  eachList(graph, (list) => shuffle(list, random));
  if (options.planted) plantStableMatching(graph, random);
  return {
    agentCount: agents,
    groups: [{ name: 'agents', noun: 'agents', start: 0, end: agents }],
    nameOf: (agent) => `a${agent + 1}`,
    offsets: graph.offsets,
    choices: graph.neighbors,
  };
}

function withTiers(preferences: Preferences, tiers: number): Preferences {
  const { agentCount, offsets, choices } = preferences;
  const tied = new Uint8Array(choices.length);
  for (let agent = 0; agent < agentCount; agent++) {
    const length = offsets[agent + 1] - offsets[agent];
    const tierOf = (position: number): number => Math.floor((position * tiers) / length);
    for (let at = 1; at < length; at++)
      tied[offsets[agent] + at] = Number(tierOf(at) === tierOf(at - 1));
  }
  return tied.includes(1) ? { ...preferences, tied } : preferences;
}

function randomCosts(
  { offsets, choices, places }: Preferences,
  most: number,
  random: Random,
): StatedCosts {
  const values = new Float64Array(places ? choices.length : choices.length / 2);
  const pairs = new Int32Array(2 * values.length);
  for (let agent = 0, pair = 0; agent < offsets.length - 1; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (choices[entry] < agent) continue;
      pairs[2 * pair] = agent;
      pairs[2 * pair + 1] = choices[entry];
      values[pair++] = random(most + 1);
    }
  }
  return { pairs, values };
}

/**
 * Generates mutual lists. In `master-list` each side ranks the other by one common order.
 * In `partial-k-tree` each new agent joins one of the three newest cliques. In `one-sided` the
 * places have no lists, and a high `skew` makes tastes alike.
 *
 * @example
 * ```ts
 * generate({ model: 'sparse', agents: 100, listLength: 5, seed: 1 }).choices.length; // => 1000
 * ```
 */
export function generate(options: GenerateOptions): Preferences {
  validate(options);
  const random = seededRandom(options.seed);
  const isTwoSided = OPTIONS_OF[options.model].includes('receivers');
  const make = options.model === 'one-sided' ? oneSided : isTwoSided ? market : roommates;
  const strict = make(options, random);
  const preferences = options.tiers ? withTiers(strict, options.tiers) : strict;
  if (options.maxCost === undefined) return preferences;
  return { ...preferences, costs: randomCosts(preferences, options.maxCost, random) };
}

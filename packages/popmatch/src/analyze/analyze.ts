import {
  type Components,
  graphFromArcs,
  groupOf,
  InputError,
  type Instance,
  maximumMatching,
  namedPairs,
  NO_CONSTRAINTS,
  partnerEntries,
} from '@popmatch/graph-core';
import {
  checkPopularity,
  type ComponentState,
  componentStates,
  dominantMatching,
  type PopularStructure,
  popularStructure,
} from '@popmatch/popular';
import { componentsOfPairs } from '@popmatch/popular/internal';
import { stableMatching } from '@popmatch/stable';
import { requireSides } from '@popmatch/stable/internal';
import { ANY_CAPACITIES, requireFeatures } from '@popmatch/graph-core/internal';
import { type InstanceInput, type MatchingInput, toInstance, toMatching } from '../input.js';
import { BUDGET_OPTIONS, requireKnownOptions } from '../options.js';
import { type Question, questionOf } from '../question.js';
import { agentsWhere, namedAgents } from '../result/names.js';
import { describeReading } from '../result/to-result.js';
import { analyzeAgent, findAgent } from './agent.js';
import type { Analysis, AnalyzeOptions } from './analysis.js';
import { type PopularPairs, roommatePairs } from './roommates.js';

const ROOMMATES_SECONDS = 10;

function statesUnder(
  instance: Instance,
  structure: PopularStructure,
  pairs: MatchingInput,
): ComponentState[] {
  const matching = toMatching(instance, pairs);
  const result = checkPopularity(instance, matching);
  if (result.popular) return componentStates(instance, structure, matching, result.certificate);
  throw new InputError(
    'INVALID_MATCHING',
    'The matching is not popular, so it has no witness.',
    'Give a popular one; check tells why this is not.',
  );
}

function describeComponents(
  instance: Instance,
  { componentOf }: Pick<Components, 'componentOf'>,
  states?: ComponentState[],
): Analysis['components'] {
  const { offsets, neighbors: members } = graphFromArcs(instance.agentCount, (arc) =>
    componentOf.forEach(arc),
  );
  const sizeOf = (component: number): number => offsets[component + 1] - offsets[component];
  const components = [...componentOf.keys()].filter((component) => sizeOf(component) > 1);
  return components
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .map((component) => {
      const agents = [...members.subarray(offsets[component], offsets[component + 1])];
      const byGroup = instance.groups.map((group): [string, string[]] => [
        group.name,
        agents
          .filter((agent) => groupOf(instance, agent) === group)
          .map((agent) => instance.nameOf(agent)),
      ]);
      return { agents: Object.fromEntries(byGroup), ...(states && { state: states[component] }) };
    });
}

/** Whether a limit has been reached. A market's work is a few linear stages, and stops between them. */
async function isStopped({ budget }: Question, stage: string): Promise<boolean> {
  return (budget.isPauseDue() ? await budget.pause({ stage }) : budget.stopReason()) !== null;
}

/** When it is stopped, it has the pairs of one stable and one dominant matching. */
async function marketPairs(question: Question, agent = -1): Promise<PopularPairs> {
  const { matching, stable } = dominantMatching(question.instance);
  if (await isStopped(question, 'Finding the popular pairs')) {
    const popularPairs = Int32Array.from(new Set([...matching, ...stable])).sort();
    const known = { largest: matching.length, popularPairs, fixedPairs: new Int32Array() };
    return { ...known, isComplete: false, isAlwaysPlaced: null };
  }
  const structure = popularStructure(question.instance);
  const isAlwaysPlaced = structure.stableAgents.includes(agent);
  return { ...structure, structure, isComplete: true, largest: matching.length, isAlwaysPlaced };
}

/**
 * Describes all the popular matchings of an instance at once: their sizes, pairs and components,
 * with a bound on the width. A two-sided market takes about linear time. Roommates take an exact
 * search, for 10 seconds unless `timeLimit` says otherwise.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * (await analyze({ groups })).sizes; // => { stable: 1, largestPopular: 2, maximum: 2 }
 * ```
 */
export async function analyze(
  input: InstanceInput,
  options: AnalyzeOptions = {},
): Promise<Analysis> {
  requireKnownOptions(options, ['ties', 'agent', 'matching', ...BUDGET_OPTIONS]);
  const { ties, signal, onProgress, matching } = options;
  const instance = { ...toInstance(input, { ties }), constraints: NO_CONSTRAINTS };
  requireFeatures(
    instance,
    ['roommates', ...ANY_CAPACITIES],
    'an analysis',
    'Analyze without them.',
  );
  const { timeLimit = instance.sides ? undefined : ROOMMATES_SECONDS } = options;
  const question = questionOf(instance, { timeLimit, signal, onProgress });
  if (matching) requireSides(instance, 'The state of a component');
  const agent = options.agent && findAgent(instance, options.agent);
  const pairs = await (instance.sides ? marketPairs : roommatePairs)(question, agent);
  const { structure } = pairs;
  const partners = partnerEntries(instance, pairs.popularPairs);
  const maximum = maximumMatching(instance).length;
  // The search among roommates may use up all the time, and they get their bounds all the same.
  const isCut = instance.sides !== null && (await isStopped(question, 'Bounding the width'));
  const width = isCut
    ? { lower: 0, upper: Math.max(0, instance.agentCount - 1) }
    : (await import('@popmatch/treewidth')).widthBounds(instance);
  return {
    version: 1,
    status: pairs.isComplete && !isCut ? 'found' : 'unknown',
    agents: Object.fromEntries(instance.groups.map(({ name, start, end }) => [name, end - start])),
    acceptablePairs: instance.neighbors.length / 2,
    bipartite: instance.sides !== null,
    sizes: {
      stable: stableMatching(instance)?.length ?? null,
      largestPopular: pairs.largest,
      maximum,
    },
    popularPairs: namedPairs(instance, pairs.popularPairs),
    fixedPairs: namedPairs(instance, pairs.fixedPairs),
    ...(structure && {
      stablePairs: namedPairs(instance, structure.stablePairs),
      dominantPairs: namedPairs(instance, structure.dominantPairs),
      unstableAgents: namedAgents(instance, structure.unstableAgents),
    }),
    neverPlaced: agentsWhere(instance, (other) => pairs.isComplete && partners[other] < 0),
    components: describeComponents(
      instance,
      structure?.components ?? componentsOfPairs(instance, pairs.popularPairs),
      structure && matching ? statesUnder(instance, structure, matching) : undefined,
    ),
    width,
    ...(agent !== undefined && { agent: analyzeAgent(instance, agent, pairs) }),
    ...describeReading(instance),
  };
}

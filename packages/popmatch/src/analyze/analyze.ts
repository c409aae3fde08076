import {
  type Components,
  groupOf,
  InputError,
  type Instance,
  type Matching,
  maximumMatching,
  namedPairs,
} from '@popmatch/graph-core';
import { graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import {
  ANY_CAPACITIES,
  NO_CONSTRAINTS,
  requireFeatures,
} from '@popmatch/graph-core/internal/model';
import { runWithin, stoppedBy } from '@popmatch/graph-core/internal/steps';
import {
  checkPopularity,
  type ComponentState,
  componentStates,
  dominantMatching,
  type PopularStructure,
  popularStructure,
} from '@popmatch/popular';
import { componentsOfPairs } from '@popmatch/popular/internal';
import { findAgent } from '../input/agents.js';
import { type InstanceInput, toInstance } from '../input/instance.js';
import { READING_OPTIONS } from '../input/options.js';
import { toMatching } from '../input/pairs.js';
import { stableBaseline } from '../methods/market.js';
import { CLASSIC, ONE_SIDED, SUPERVISED } from '../needs.js';
import { BUDGET_OPTIONS, requireKnownOptions } from '../options.js';
import { type Question, questionOf } from '../question.js';
import { placedIn } from '../result/figures.js';
import { agentsWhere, namedAgents, type Pair, pairsOf } from '../result/names.js';
import { describeReading } from '../result/reading.js';
import { adaptSteps } from '../ties/adapt.js';
import { strictListsFor } from '../ties/strict.js';
import { analyzeAgent } from './agent.js';
import { allocationPairs, maximumSizeOf } from './allocations.js';
import type { Analysis, AnalyzeOptions } from './analysis.js';
import { type PopularPairs, roommatePairs } from './roommates.js';
import { supervisedPairs } from './supervised.js';

/** The default limit wherever an exact search may be needed. */
const SEARCH_SECONDS = 10;

function statesUnder(
  instance: Instance,
  structure: PopularStructure,
  matching: Matching,
): ComponentState[] {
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

function requireAnalysable(instance: Instance): void {
  const { oneSided, supervision } = instance;
  const mend = oneSided
    ? advice`It is about popular allocations of one place each. Leave out the rules of the event.`
    : advice`Break any ties with ${setting('ties', 'adaptive')}, and let one group vote alone with ${setting('voters')} if there are quotas.`;
  requireFeatures(
    instance,
    oneSided ? ONE_SIDED : supervision ? SUPERVISED : CLASSIC,
    'an analysis',
    mend,
  );
}

function pairsMethodFor({ oneSided, supervision, sides }: Instance): typeof roommatePairs {
  if (oneSided) return allocationPairs;
  return supervision ? supervisedPairs : sides ? marketPairs : roommatePairs;
}

/** The question with its ties broken adaptively. After a stop they stay as they stand. */
async function withTiesAdapted(question: Question): Promise<Question> {
  const steps = adaptSteps(question);
  const adapted = await runWithin(question.budget, 'Breaking the ties', steps).catch(stoppedBy);
  return 'question' in adapted ? adapted.question : question;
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
  requireKnownOptions(options, [...READING_OPTIONS, 'agent', 'matching', ...BUDGET_OPTIONS]);
  const { agent: asked, matching: pairsGiven, ...rest } = options;
  const given = { ...toInstance(input, rest), constraints: NO_CONSTRAINTS };
  const { oneSided } = given;
  requireAnalysable(given);
  if (pairsGiven)
    requireFeatures(given, ANY_CAPACITIES, 'the state of a component', 'Give no matching.');
  const isSearched = !given.sides || given.quotas !== undefined;
  const plain = questionOf(given, {
    ...rest,
    timeLimit: rest.timeLimit ?? (isSearched ? SEARCH_SECONDS : undefined),
  });
  const stated = pairsGiven && toMatching(given, pairsGiven);
  const lists = strictListsFor(given, stated);
  const question = stated ? { ...plain, instance: lists.instance } : await withTiesAdapted(plain);
  const [{ instance }, matching] = [question, stated && lists.toStrict(stated)];
  const agent = asked && findAgent(instance, asked);
  const pairs = await pairsMethodFor(instance)(question, agent);
  const { structure } = pairs;
  const [isPlaced, pinned] = [
    placedIn(instance, pairs.popularPairs),
    instance.rules?.pins.length ?? 0,
  ];
  const withPinned = (size: number | null = null): number | null =>
    size === null ? null : size + pinned;
  const named = (entries: Matching): Pair[] =>
    (pairs.largest === null ? namedPairs : pairsOf)(instance, entries);
  const maximum = instance.quotas
    ? await maximumSizeOf(question)
    : maximumMatching(instance).length;
  // A search may use up all the time, and the bounds are found all the same.
  const isCut = !isSearched && (await isStopped(question, 'Bounding the width'));
  const width = isCut
    ? { lower: 0, upper: Math.max(0, instance.agentCount - 1) }
    : (await import('@popmatch/treewidth')).widthBounds(instance);
  return {
    version: 1,
    status: pairs.isComplete && !isCut ? 'found' : 'unknown',
    agents: Object.fromEntries(instance.groups.map(({ name, start, end }) => [name, end - start])),
    acceptablePairs: instance.neighbors.length / 2,
    bipartite: instance.sides !== null,
    ...(oneSided && { oneSided }),
    sizes: {
      stable: withPinned(oneSided ? null : stableBaseline(given, 0)?.length),
      largestPopular: withPinned(pairs.largest),
      maximum: maximum + pinned,
    },
    popularPairs: named(pairs.popularPairs),
    fixedPairs: named(pairs.fixedPairs),
    ...(structure && {
      stablePairs: named(structure.stablePairs),
      dominantPairs: named(structure.dominantPairs),
      unstableAgents: namedAgents(instance, structure.unstableAgents),
    }),
    neverPlaced: agentsWhere(instance, (other) => pairs.isComplete && !isPlaced(other)),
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

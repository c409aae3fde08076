// What the popular allocations have in common. They are the flows of one network, and an arc can
// differ between two flows exactly when its ends lie in one strong component of the residual graph.
import type { Instance, Matching, Unknown } from '@popmatch/graph-core';
import { strongComponents } from '@popmatch/graph-core/internal/graphs';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { chargeUnplaced, keepLargest } from './aims.js';
import { type Layout, layoutOf, matchingOf } from './flow/layout.js';
import { Network } from './flow/network.js';
import { type AllocationOptions, attempt, type NoAllocation, requireOneSided } from './outcomes.js';
import { pricingSteps } from './popular.js';
import { admit } from './prices.js';
import type { Prices } from './proofs.js';
import { explainNoFlow } from './shortage.js';

/** Facts about all popular allocations, whatever the constraints. */
export interface AllocationAnalysis {
  readonly status: 'found';
  /** If false, the facts cover only some popular allocations. More pairs and sizes may be possible. */
  readonly isComplete: boolean;
  /** The pairs that some popular allocation has, and those that all have. */
  readonly possiblePairs: Matching;
  readonly certainPairs: Matching;
  /** The people, by how often they are placed. */
  readonly alwaysPlaced: Int32Array;
  readonly sometimesPlaced: Int32Array;
  readonly neverPlaced: Int32Array;
  readonly smallestSize: number;
  readonly largestSize: number;
  /** The most that any allocation places. */
  readonly maximumSize: number;
}

/** No allocation is popular. The maximum size is absent if the quotas cannot be met. */
export type NothingPopular = NoAllocation & { readonly maximumSize?: number };

/** What was seen of the popular allocations. */
export interface Survey {
  readonly status: 'found';
  readonly atMaximum: boolean;
  isComplete: boolean;
  /** By arc: 1 if one of them uses this option. */
  readonly isPossible: Uint8Array;
  smallestSize: number;
  largestSize: number;
  readonly maximumSize: number;
}

/** Adds all flows of a network that has one. */
function* addFlows(network: Network, survey: Survey): Steps {
  const { people, unplaced, head, tail } = network.layout;
  const { flow, upper } = network;
  const component = strongComponents(network.residual('forward'));
  for (let arc = 0; arc < flow.length; arc++) {
    const canChange = upper[arc] > 0 && component[head[arc]] === component[tail[arc]];
    if (flow[arc] > 0 || canChange) survey.isPossible[arc] = 1;
  }
  for (const charge of [-1, 1]) {
    chargeUnplaced(network, charge);
    yield* network.minimize();
    survey.smallestSize = Math.min(survey.smallestSize, people - flow[unplaced]);
    survey.largestSize = Math.max(survey.largestSize, people - flow[unplaced]);
  }
}

/** Adds all allocations that these prices prove popular. */
export function* widenSurvey(network: Network, survey: Survey, prices: Prices): Steps {
  const { people, unplaced } = network.layout;
  const most = network.layout.most.slice();
  if (survey.atMaximum) most[unplaced] = people - survey.maximumSize;
  admit(network, Float64Array.from([...Array.from(prices), 0]), most);
  if (!(yield* network.balance())) throw new Error('The prices prove no allocation popular.');
  yield* addFlows(network, survey);
}

export function* surveySteps(network: Network, atMaximum = false): Steps<Survey | NothingPopular> {
  const { people, unplaced, head } = network.layout;
  if (!(yield* keepLargest(network))) return yield* explainNoFlow(network);
  const maximumSize = people - network.flow[unplaced];
  const pricing = yield* pricingSteps(network, atMaximum);
  if (pricing.status === 'none') return { ...pricing, maximumSize };
  const survey: Survey = {
    status: 'found',
    atMaximum,
    isComplete: pricing.firstChoices !== undefined,
    isPossible: new Uint8Array(head.length),
    smallestSize: maximumSize,
    largestSize: 0,
    maximumSize,
  };
  yield* addFlows(network, survey);
  return survey;
}

export function analysisOf(layout: Layout, survey: Survey): AllocationAnalysis {
  const { status, isComplete, isPossible, smallestSize, largestSize, maximumSize } = survey;
  const { first, root, agents, tail } = layout;
  const options = new Int32Array(first.length);
  for (let arc = root + 1; arc < tail.length; arc++) options[tail[arc]] += isPossible[arc];
  const isCertain = isPossible.map((bit, arc) => (options[tail[arc]] === 1 ? bit : 0));
  const whoseUnplacedArc = (test: (arc: number) => boolean): Int32Array =>
    agents.filter((_, at) => test(first[root + 2 + at] - 1)).sort();
  return {
    status,
    isComplete,
    smallestSize,
    largestSize,
    maximumSize,
    possiblePairs: matchingOf(layout, isPossible),
    certainPairs: matchingOf(layout, isCertain),
    alwaysPlaced: whoseUnplacedArc((arc) => !isPossible[arc]),
    sometimesPlaced: whoseUnplacedArc((arc) => isPossible[arc] > isCertain[arc]),
    neverPlaced: whoseUnplacedArc((arc) => isCertain[arc] === 1),
  };
}

/** The facts that a few flows give. They are complete without lower quotas and `atMaximum`. */
export async function analyzeAllocations(
  instance: Instance,
  { budget, atMaximum }: Pick<AllocationOptions, 'budget'> & { readonly atMaximum?: boolean } = {},
): Promise<AllocationAnalysis | NothingPopular | Unknown> {
  requireOneSided(instance);
  const layout = layoutOf(instance);
  const survey = await attempt('Analysing', surveySteps(new Network(layout), atMaximum), budget);
  return survey.status === 'found' ? analysisOf(layout, survey) : survey;
}

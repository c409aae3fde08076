// The facts about all popular allocations, where no one set of prices proves them all. HiGHS looks for
// a popular allocation with an option not yet seen, and each one found brings all that share its prices.
import type { AllocationAnalysis, NothingPopular } from '@popmatch/allocation';
import {
  analysisOf,
  attempt,
  layoutOf,
  Network,
  requireOneSided,
  type Survey,
  surveySteps,
  widenSurvey,
} from '@popmatch/allocation/internal';
import { Budget, type Instance, type StopReason, type Unknown } from '@popmatch/graph-core';
import { runWithin, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { ExactSearch } from './exact.js';
import { popularProgram, unplacedCosts } from './popular-program.js';

async function complete(
  network: Network,
  survey: Survey,
  budget: Budget,
  atMaximum: boolean,
): Promise<void> {
  const { layout } = network;
  const steps = popularProgram(layout, { atMaximum, isConstrained: false });
  const program = await runWithin(budget, 'Building the model', steps);
  const search = new ExactSearch(layout, budget, atMaximum);
  const explore = async (costs: Float64Array): Promise<void> => {
    const found = await search.cheapestPopular(program, costs);
    await runWithin(budget, 'Analysing', widenSurvey(network, survey, found.proof.prices));
  };
  const unseen = (): Float64Array =>
    Float64Array.from(survey.isPossible, (bit, arc) => (arc > layout.root ? bit - 1 : 0));
  try {
    for (let before = '', costs = unseen(); String(costs) !== before; costs = unseen()) {
      before = String(costs);
      await explore(costs);
    }
    if (survey.largestSize < survey.maximumSize) await explore(unplacedCosts(layout, 1));
    if (!atMaximum) await explore(unplacedCosts(layout, -1));
    survey.isComplete = true;
  } finally {
    search.close();
  }
}

/** As `analyzeAllocations`, but HiGHS completes the facts. If a limit is met, they stay incomplete. */
export async function searchAllocationAnalysis(
  instance: Instance,
  {
    budget = new Budget(),
    atMaximum = false,
  }: { readonly budget?: Budget; readonly atMaximum?: boolean } = {},
): Promise<(AllocationAnalysis & { readonly stoppedBy?: StopReason }) | NothingPopular | Unknown> {
  requireOneSided(instance);
  const network = new Network(layoutOf(instance));
  const survey = await attempt('Analysing', surveySteps(network, atMaximum), budget);
  if (survey.status !== 'found') return survey;
  try {
    if (!survey.isComplete) await complete(network, survey, budget, atMaximum);
    return analysisOf(network.layout, survey);
  } catch (error) {
    return { ...analysisOf(network.layout, survey), stoppedBy: stoppedBy(error).reason };
  }
}

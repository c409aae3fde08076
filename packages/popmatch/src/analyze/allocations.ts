// The popular pairs when only one side ranks.
import { analyzeAllocations, largestAllocation } from '@popmatch/allocation';
import type { Question } from '../question.js';
import type { PopularPairs } from './roommates.js';

/** With lower quotas, one set of prices need not show them all, and the search finds the rest. */
export async function allocationPairs(
  { instance, budget }: Question,
  agent = -1,
): Promise<PopularPairs> {
  const quick = await analyzeAllocations(instance, { budget });
  const found =
    quick.status === 'found' && !quick.isComplete
      ? await (await import('@popmatch/search')).searchAllocationAnalysis(instance, { budget })
      : quick;
  if (found.status !== 'found') {
    const [popularPairs, isComplete] = [new Int32Array(), found.status === 'none'];
    return {
      isComplete,
      largest: null,
      popularPairs,
      fixedPairs: popularPairs,
      isAlwaysPlaced: null,
    };
  }
  const { isComplete, largestSize, possiblePairs, certainPairs, alwaysPlaced } = found;
  const isPerson = agent < instance.groups[0].end;
  const isAlwaysPlaced = isPerson
    ? alwaysPlaced.includes(agent)
    : certainPairs.some((pair) => instance.neighbors[pair] === agent) || null;
  return {
    isComplete,
    largest: largestSize,
    popularPairs: possiblePairs,
    fixedPairs: isComplete ? certainPairs : new Int32Array(),
    isAlwaysPlaced: isComplete ? isAlwaysPlaced : null,
  };
}

/** The most that the quotas let an allocation place; 0 if they cannot be met. */
export async function maximumSizeOf({ instance }: Question): Promise<number> {
  const largest = await largestAllocation(instance);
  return largest.status === 'found' ? largest.matching.length : 0;
}

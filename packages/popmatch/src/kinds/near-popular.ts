import type { Instance } from '@popmatch/graph-core';
import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { nearPopularMatching } from '@popmatch/popular';
import { type Finding, foundOrNone } from '../finding.js';
import { bestByWeights, byLeastMargin, byPriceSearch, priceRoutes } from '../methods/allocation.js';
import { adaptively, dominantInMarket } from '../methods/market.js';
import { QUOTA_ROUTES, whateverMoves } from '../methods/quotas.js';
import { linearRoommates } from '../methods/roommates.js';
import { ONE_SIDED } from '../needs.js';
import { provePopularOrMargin } from '../proof/prove.js';
import type { Question } from '../question.js';
import type { KindSpec } from './spec.js';

async function amongRoommates(question: Question): Promise<Finding> {
  const linear = linearRoommates('popular', question);
  if (linear?.status === 'found') return linear;
  const { matching } = await nearPopularMatching(question.instance, question.budget);
  return foundOrNone('near-popular', matching);
}

async function leastAmongRoommates(question: Question): Promise<Finding> {
  const linear = linearRoommates('popular', question);
  if (linear?.status === 'found') return linear;
  const { searchLeastRoommatesMargin } = await import('@popmatch/search');
  const { matching, bound, stopped } = await searchLeastRoommatesMargin(
    question.instance,
    question,
  );
  const finding = { ...foundOrNone('search', matching), ...(bound > 0 && { noPopular: true }) };
  if (!stopped) return finding;
  const message = `${stopped.message} The least margin is not proved.`;
  return { ...finding, ...stopped, optimal: false, bound, message };
}

/** It is popular if the indifferent keep what they have, and its margin tells what their abstaining costs. */
function withTiesKept(question: Question): Finding {
  const instance: Instance = { ...question.instance, tieBreak: { method: 'adaptive' } };
  return { ...adaptively({ ...question, instance }, 'dominant'), proof: undefined };
}

/** Another popular matching of its size may move fewer. */
function nearestAmongDominant(question: Question): Finding {
  return { ...dominantInMarket(question), optimal: false };
}

export const nearPopular: KindSpec = {
  meaning: 'Always an answer, with the exact margin by which its strongest rival wins.',
  title: 'Near-popular matching',
  routes: [
    {
      only: ['one-side'],
      takes: [...ONE_SIDED, 'constraints'],
      speed: 'fast',
      solve: byPriceSearch,
    },
    ...priceRoutes(bestByWeights),
    {
      only: ['one-side', 'margin'],
      takes: [...ONE_SIDED, 'constraints'],
      speed: 'hard',
      solve: byLeastMargin,
    },
    { takes: [...ANY_CAPACITIES, 'margin'], speed: 'fast', solve: dominantInMarket },
    { only: ['previous'], takes: ANY_CAPACITIES, speed: 'fast', solve: nearestAmongDominant },
    ...QUOTA_ROUTES,
    {
      only: ['ties'],
      takes: ['capacities', 'previous'],
      speed: 'fast',
      solve: whateverMoves(withTiesKept),
    },
    {
      only: ['roommates'],
      takes: ['previous'],
      speed: 'fast',
      solve: whateverMoves(amongRoommates),
    },
    { only: ['roommates', 'margin'], takes: [], speed: 'hard', solve: leastAmongRoommates },
  ],
  prove: provePopularOrMargin,
  claims: ({ rival, optimum, crowd }) => [
    ...(crowd ? (['noPopular'] as const) : []),
    ...(optimum?.aim === 'size' ? (['largest'] as const) : []),
    ...(rival ? (['unpopular', 'margin'] as const) : (['popular'] as const)),
  ],
  shows: ['margin'],
};

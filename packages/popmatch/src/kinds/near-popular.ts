import { ANY_CAPACITIES } from '@popmatch/graph-core/internal';
import { nearPopularMatching } from '@popmatch/popular';
import { type Finding, foundOrNone } from '../finding.js';
import { dominantInMarket } from '../methods/market.js';
import { linearRoommates } from '../methods/roommates.js';
import { provePopularOrMargin } from '../proof/prove.js';
import type { Question } from '../question.js';
import type { KindSpec } from './spec.js';

async function amongRoommates(question: Question): Promise<Finding> {
  const linear = linearRoommates('popular', question);
  if (linear?.status === 'found') return linear;
  const { matching } = await nearPopularMatching(question.instance, question.budget);
  return foundOrNone('near-popular', matching);
}

export const nearPopular: KindSpec = {
  meaning: 'Always an answer, with the exact margin by which its strongest rival wins.',
  title: 'Near-popular matching',
  routes: [
    { takes: ANY_CAPACITIES, speed: 'fast', solve: dominantInMarket },
    { only: ['roommates'], takes: [], speed: 'fast', solve: amongRoommates },
  ],
  prove: provePopularOrMargin,
  claims: ({ rival }) => (rival ? ['unpopular', 'margin'] : ['popular']),
  shows: ['margin'],
};

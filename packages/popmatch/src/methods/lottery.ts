// A popular lottery, and the allocation that it draws.
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { unsupported } from '@popmatch/graph-core/internal/model';
import type { Finding } from '../finding.js';
import { ONE_SIDED } from '../needs.js';
import type { Question } from '../question.js';
import { notFound } from './allocation.js';
import { withMargin } from './margin.js';
import type { Route } from './route.js';

async function byLottery(question: Question, atMaximum: boolean): Promise<Finding> {
  const { instance, budget, seed } = question;
  // A seed that also broke the ties would change the odds after they were published.
  if (instance.tieBreak && !['keep', 'order'].includes(instance.tieBreak.method))
    throw unsupported(
      [],
      'a lottery with ties broken in that way',
      advice`Leave out ${setting('ties')}: ties are then kept.`,
    );
  const { searchLottery } = await import('@popmatch/search/internal-events');
  const found = await searchLottery(flowInstanceOf(instance), { budget, seed, atMaximum });
  if (found.status !== 'found') return notFound('lottery', found);
  const { matching, lottery, proof: lotteryPrices } = found;
  return withMargin(question, {
    status: 'found',
    method: 'lottery',
    matching,
    proof: { lottery, lotteryPrices },
  });
}

export const lotteryRoute = (atMaximum: boolean): Route => ({
  only: ['one-side', 'lottery'],
  takes: ONE_SIDED,
  speed: 'fast',
  honours: ['seed'],
  solve: (question) => byLottery(question, atMaximum),
});

import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { runWithin, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { popularMaximumSteps } from '@popmatch/popular/internal';
import { type Finding, findingOf, foundOrNone } from '../finding.js';
import { byPrices } from '../methods/allocation.js';
import { whateverMoves } from '../methods/quotas.js';
import { ONE_SIDED } from '../needs.js';
import { proveMaximum } from '../proof/prove.js';
import type { Question } from '../question.js';
import { ANY_GOAL, type KindSpec } from './spec.js';

function onManyLevels({
  instance,
  proposers,
  budget,
  objective,
  previous,
  weights,
}: Question): Promise<Finding> {
  const method = 'multi-level-proposals';
  const isWeighted = previous !== undefined || objective?.measure !== 'size';
  const steps = popularMaximumSteps(instance, proposers, isWeighted ? weights : undefined);
  return runWithin(budget, 'Proposing on higher levels', steps).then(
    ({ matching, certificate }) => foundOrNone(method, matching, { maximum: certificate }),
    (error) => findingOf(method, stoppedBy(error)),
  );
}

const atMaximum = (question: Question): Promise<Finding> => byPrices(question, true);

export const maximum: KindSpec = {
  meaning: 'As many pairs as possible, and no matching of that size would win a vote against it.',
  title: 'Maximum matching that is popular among those of its size',
  routes: [
    { takes: [...ANY_CAPACITIES, 'size'], speed: 'fast', solve: onManyLevels },
    {
      takes: ['capacities', 'size', 'cost-or-rank', 'previous'],
      speed: 'fast',
      solve: onManyLevels,
    },
    {
      only: ['previous'],
      takes: ANY_CAPACITIES,
      speed: 'fast',
      solve: whateverMoves(onManyLevels),
    },
    { only: ['one-side'], takes: ONE_SIDED, speed: 'fast', solve: atMaximum },
    { only: ['one-side'], takes: [...ONE_SIDED, ...ANY_GOAL], speed: 'hard', solve: atMaximum },
  ],
  prove: proveMaximum,
  claims: () => ['maximum'],
};

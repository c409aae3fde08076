import { verifyAllocation } from '@popmatch/allocation';
import { type Matching, partnersFirst } from '@popmatch/graph-core';
import { verifyStable } from '@popmatch/popular';
import { type Pair, pairsOf } from '../../result/names.js';
import { fails, type ProofPart } from './part.js';

/**
 * A matching that is stable when each place has just the seats of its minimum, and that leaves one of them
 * empty. Then no envy-free matching meets the minimums (Yokoi, "Envy-free matchings with lower quotas").
 */
export const shortMinimums: ProofPart<Matching, { pairs: Pair[] }> = {
  field: 'shortMinimums',
  keys: ['pairs'],
  takes: ['capacities', 'lower-quotas'],
  standsAlone: true,
  write: (stable, { instance }) => ({ pairs: pairsOf(instance, stable) }),
  read: ({ pairs }, reader) => reader.matching(pairs, 'shortMinimums.pairs'),
  carry: (stable, { matching }) => matching(stable),
  check(stable, { instance }) {
    const { quotas, groups, tieBreak } = instance;
    if (!quotas || verifyAllocation(instance, stable) === null)
      return fails('The matching meets the minimums.');
    const strict =
      tieBreak?.method === 'adaptive'
        ? partnersFirst(instance, stable)
        : { instance, matching: stable };
    const capacities = instance.capacities.map((own, agent) =>
      agent < groups[0].end ? own : quotas.lower[agent],
    );
    return verifyStable({ ...strict.instance, capacities, quotas: undefined }, strict.matching);
  },
};

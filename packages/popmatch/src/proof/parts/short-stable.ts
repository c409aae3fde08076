import { verifyAllocation } from '@popmatch/allocation';
import { type Matching, partnersFirst } from '@popmatch/graph-core';
import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { verifyStable } from '@popmatch/popular';
import { type Pair, pairsOf } from '../../result/names.js';
import { fails, type ProofPart } from './part.js';

/** A stable matching that misses a minimum. All stable matchings fill each place alike, so none meets it. */
export const shortStable: ProofPart<Matching, { pairs: Pair[] }> = {
  field: 'shortStable',
  keys: ['pairs'],
  takes: [...ANY_CAPACITIES, 'lower-quotas'],
  standsAlone: true,
  write: (stable, { instance }) => ({ pairs: pairsOf(instance, stable) }),
  read: ({ pairs }, reader) => reader.matching(pairs, 'shortStable.pairs'),
  carry: (stable, { matching }) => matching(stable),
  check(stable, { instance }) {
    if (!instance.quotas || verifyAllocation(instance, stable) === null)
      return fails('The stable matching meets the minimums.');
    const isAdaptive = instance.tieBreak?.method === 'adaptive';
    const strict = isAdaptive ? partnersFirst(instance, stable) : { instance, matching: stable };
    return verifyStable({ ...strict.instance, quotas: undefined }, strict.matching);
  },
};

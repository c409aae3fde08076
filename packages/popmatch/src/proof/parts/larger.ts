import type { Matching } from '@popmatch/graph-core';
import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { verifyRival } from '@popmatch/popular';
import { type Pair, pairsOf } from '../../result/names.js';
import { fails, type ProofPart } from './part.js';

/** A larger matching that ties the vote, which proves a matching not dominant. */
export const larger: ProofPart<Matching, { pairs: Pair[] }> = {
  field: 'larger',
  keys: ['pairs'],
  takes: ['roommates', ...ANY_CAPACITIES],
  write: (other, { instance }) => ({ pairs: pairsOf(instance, other) }),
  read: ({ pairs }, reader) => reader.matching(pairs, 'larger.pairs'),
  carry: (other, { matching }) => matching(other),
  check: (other, { instance, matching }) =>
    other.length > matching.length
      ? verifyRival(instance, matching, other, 0)
      : fails('The larger matching is not larger.'),
};

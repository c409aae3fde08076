import { ANY_CAPACITIES } from '@popmatch/graph-core/internal';
import { verifyRival } from '@popmatch/popular';
import { type Pair, pairsOf } from '../../result/names.js';
import { asDual } from '../../result/reader.js';
import type { Proof } from '../proof.js';
import { fails, type ProofPart } from './part.js';

/** A matching that wins the vote, which proves a matching not popular. */
export const rival: ProofPart<NonNullable<Proof['rival']>, { pairs: Pair[]; margin: number }> = {
  field: 'rival',
  // `check` adds the last four, and `verify` recounts them.
  keys: ['pairs', 'margin', 'votesFor', 'votesAgainst', 'ballots', 'replacementMargin'],
  takes: ['roommates', ...ANY_CAPACITIES],
  write: ({ matching, margin }, { instance }) => ({ pairs: pairsOf(instance, matching), margin }),
  read: ({ pairs, margin }, reader) => ({
    matching: reader.matching(pairs, 'rival.pairs'),
    margin: asDual(margin, 'rival.margin'),
  }),
  check: ({ matching: other, margin }, { instance, matching }) =>
    margin > 0 ? verifyRival(instance, matching, other, margin) : fails('The rival does not win.'),
};

import { pairFields } from '../../result/event.js';
import type { Pair } from '../../result/names.js';
import { asDual, pairsIn } from '../../result/reader.js';
import { electorateOf, JUDGED } from '../../vote/electorate.js';
import type { Proof } from '../proof.js';
import { fails, type ProofPart } from './part.js';

/** A matching that wins the vote, which proves a matching not popular. */
export const rival: ProofPart<
  NonNullable<Proof['rival']>,
  { pairs: Pair[]; periods?: string[]; margin: number }
> = {
  field: 'rival',
  // `check` adds the last four, and `verify` recounts them.
  keys: ['pairs', 'periods', 'margin', 'votesFor', 'votesAgainst', 'ballots', 'replacementMargin'],
  takes: JUDGED,
  write: ({ matching, margin }, { instance }) => ({ ...pairFields(instance, matching), margin }),
  read: (json, reader) => ({
    matching: reader.matching(pairsIn(json), 'rival.pairs'),
    margin: asDual(json.margin, 'rival.margin'),
  }),
  carry: (value, { matching }) => ({ ...value, matching: matching(value.matching) }),
  check: ({ matching: other, margin }, { instance, matching }) =>
    margin > 0
      ? electorateOf(instance).verifyRival(instance, matching, other, margin)
      : fails('The rival does not win.'),
};

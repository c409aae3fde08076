import { ANY_EVENT, hasSearchedVote, SUPERVISED } from '../../needs.js';
import { asDual } from '../../result/reader.js';
import { type ProofPart, verdictOf } from './part.js';

/**
 * With supervisors, and in events, duals do not always meet the strongest rival. This is the margin that a search then
 * found to be the greatest. It proves nothing, and a result that has it says so under `unproved`.
 */
export const searched: ProofPart<{ readonly margin: number }, { margin: number }> = {
  field: 'searched',
  keys: ['margin'],
  takes: [...SUPERVISED, ...ANY_EVENT],
  write: ({ margin }) => ({ margin }),
  read: ({ margin }) => ({ margin: asDual(margin, 'searched.margin') }),
  check: ({ margin }, { instance, proof }) =>
    verdictOf(
      hasSearchedVote(instance) && margin === (proof.rival?.margin ?? 0)
        ? null
        : 'The searched margin is not that of a rival that needed a search.',
    ),
};

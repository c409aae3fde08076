import { verifyTrades } from '@popmatch/allocation/internal';
import type { ValuesByGroup } from '../../result/names.js';
import { type ProofPart, verdictOf } from './part.js';

/** By person: the round of trading in which they got their place, or ran out of choices. */
export const rounds: ProofPart<Int32Array, ValuesByGroup> = {
  field: 'rounds',
  takes: ['one-side', 'capacities', 'ties', 'flow-rules'],
  write: (
    byPerson,
    {
      instance: {
        groups: [{ name, end }],
        nameOf,
      },
    },
  ) => ({
    [name]: Array.from(byPerson.subarray(0, end), (round, person) => [nameOf(person), round]),
  }),
  read: (json, reader) => reader.valuesByGroup(json, 'rounds'),
  check: (byPerson, { instance, matching }) =>
    verdictOf(verifyTrades(instance, matching, byPerson)),
};

import { verifyMargin } from '@popmatch/allocation';
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { ONE_PLACE_EACH } from '../../needs.js';
import { type PricesObject, readPrices, writePrices } from '../../result/nodes.js';
import type { Proof } from '../proof.js';
import { type ProofPart, verdictOf } from './part.js';

/** When one side ranks: prices that rule out a larger allocation, and a winning one of this size. */
export interface MaximumPricesObject {
  size: PricesObject;
  votes: PricesObject;
}

export const maximumPrices: ProofPart<NonNullable<Proof['maximumPrices']>, MaximumPricesObject> = {
  field: 'maximumPrices',
  keys: ['size', 'votes'],
  takes: ONE_PLACE_EACH,
  write: ({ size, votes }, { instance }) => ({
    size: writePrices(instance, size),
    votes: writePrices(instance, votes),
  }),
  read: ({ size, votes }, reader) => ({
    size: readPrices(size, reader, 'maximumPrices.size'),
    votes: readPrices(votes, reader, 'maximumPrices.votes'),
  }),
  check({ size, votes }, { instance, matching }) {
    const proof = { margin: 0, prices: votes, sizePrices: size };
    return verdictOf(verifyMargin(flowInstanceOf(instance), matching, proof, { atMaximum: true }));
  },
};

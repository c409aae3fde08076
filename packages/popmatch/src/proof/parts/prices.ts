import { type Prices, verifyMargin } from '@popmatch/allocation';
import { ONE_SIDED } from '../../needs.js';
import { type PricesObject, readPrices, writePrices } from '../../result/nodes.js';
import { type ProofPart, verdictOf } from './part.js';

/** When one side ranks: no rival wins by more than `rival` does, or at all if there is none. */
export const prices: ProofPart<Prices, PricesObject> = {
  field: 'prices',
  keys: ['places', 'pools', 'unplaced'],
  takes: ONE_SIDED,
  write: (value, { instance }) => writePrices(instance, value),
  read: (json, reader) => readPrices(json, reader, 'prices'),
  check(value, { instance, matching, proof: { rival } }) {
    const proof = { prices: value, margin: rival?.margin ?? 0, rival: rival?.matching };
    return verdictOf(verifyMargin(instance, matching, proof));
  },
};

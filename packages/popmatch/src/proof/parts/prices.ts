import { type Prices, verifyMargin } from '@popmatch/allocation';
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { ONE_PLACE_EACH } from '../../needs.js';
import { type PricesObject, readPrices, writePrices } from '../../result/nodes.js';
import { type ProofPart, verdictOf } from './part.js';

/** When one side ranks: no rival wins by more than `rival` does, or at all if there is none. */
export const prices: ProofPart<Prices, PricesObject> = {
  field: 'prices',
  keys: ['places', 'pools', 'unplaced'],
  // They bound all rivals that the flows allow, and so those that obey more rules.
  takes: ONE_PLACE_EACH,
  write: (value, { instance }) => writePrices(instance, value),
  read: (json, reader) => readPrices(json, reader, 'prices'),
  check(value, { instance, matching, proof: { rival } }) {
    const proof = { prices: value, margin: rival?.margin ?? 0, rival: rival?.matching };
    return verdictOf(verifyMargin(flowInstanceOf(instance), matching, proof));
  },
};

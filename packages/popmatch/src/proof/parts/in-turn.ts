import type { TurnsProof } from '@popmatch/allocation';
import { verifyInTurn } from '@popmatch/allocation/internal';
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { ANY_EVENT } from '../../needs.js';
import {
  asPrice,
  byName,
  type PricesObject,
  readListedPrices,
  unplacedOf,
} from '../../result/nodes.js';
import { asArray, asDual, asRecord } from '../../result/reader.js';
import { type ProofPart, verdictOf } from './part.js';

/** Proves that an allocation serves the priorities in turn. */
export interface InTurnObject {
  /**
   * Stage 2k shows that the people of the kth priority get the most places, and 2k + 1 that they get the
   * least total rank. `root` is the price of what lies in no pool. A stage with no price is left out.
   */
  stages: (PricesObject & { stage: number; root: number })[];
}

export const inTurn: ProofPart<TurnsProof, InTurnObject> = {
  field: 'inTurn',
  keys: ['stages'],
  takes: ANY_EVENT,
  write(value, { instance }) {
    const unplaced = unplacedOf(instance);
    const stages = Array.from(value, ([stage, prices]) => {
      const nodes = [...prices.keys()].filter((node) => node < unplaced && prices.get(node) !== 0);
      const named = byName(instance, nodes, (name, node): [string, number] => [
        name,
        prices.get(node) ?? 0,
      ]);
      return {
        stage,
        ...named,
        unplaced: prices.get(unplaced) ?? 0,
        root: prices.get(unplaced + 1) ?? 0,
      };
    });
    return { stages };
  },
  read: ({ stages }, reader, path = 'inTurn.stages') =>
    new Map(
      asArray(stages, path).map((json) => {
        const { stage, root = 0 } = asRecord(json, path);
        const prices = readListedPrices(json, reader, path);
        return [
          asDual(stage, path),
          prices.set(unplacedOf(reader.instance) + 1, asPrice(root, path)),
        ];
      }),
    ),
  check: (value, { instance, matching }) =>
    verdictOf(verifyInTurn(flowInstanceOf(instance), matching, value)),
};

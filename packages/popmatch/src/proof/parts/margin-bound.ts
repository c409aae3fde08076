import { type MarginBound, verifyMargin } from '@popmatch/popular';
import { EVERYONE_VOTES } from '../../needs.js';
import { namedValues, parallelToPairs, type ValuesByGroup } from '../../result/names.js';
import { asArray, asDual, malformed } from '../../result/reader.js';
import type { ProofPart } from './part.js';

/** Duals that bound the gain of every rival, in half votes. */
export interface MarginBoundObject {
  /** Parallel to `pairs`: the duals of the two seats. */
  filled: [number, number][];
  /** By group: the agents whose empty seats have a dual other than 0, with that dual. */
  empty: ValuesByGroup;
  /** Each layer has disjoint sets of names, each worth one vote. */
  layers: string[][][];
  /** With supervisors: the dual of each one's empty seats, in the order of the pools. */
  pools?: number[];
}

/** Each layer costs an array over all agents. Real proofs have a handful. */
const MOST_LAYERS = 32;
const PATH = 'marginBound';

export const marginBound: ProofPart<MarginBound, MarginBoundObject> = {
  field: PATH,
  keys: ['filled', 'empty', 'layers', 'pools'],
  takes: [...EVERYONE_VOTES, 'supervisors'],
  write({ filled, empty, layers, pools }, { instance, matching }) {
    const setsOf = (layer: Int32Array): string[][] => {
      const sets = new Map<number, string[]>();
      layer.forEach((set, agent) => {
        const name = instance.nameOf(agent);
        if (!sets.get(set)?.push(name)) sets.set(set, [name]);
      });
      return [...sets.values()].filter((set) => set.length > 1);
    };
    return {
      filled: parallelToPairs(instance, matching, filled),
      empty: namedValues(instance, empty),
      layers: layers.map(setsOf),
      ...(pools && { pools: [...pools] }),
    };
  },
  read({ filled, empty, layers, pools }, reader) {
    const duals = reader.valuesByGroup(empty, PATH);
    if (asArray(layers, PATH).length > MOST_LAYERS)
      throw malformed(PATH, `at most ${MOST_LAYERS} layers`);
    const layerOf = (sets: unknown): Int32Array => {
      const layer = duals.map((_, agent) => agent);
      for (const set of asArray(sets, PATH).map((names) => reader.agents(names, PATH))) {
        for (const agent of set) layer[agent] = set[0];
      }
      return layer;
    };
    return {
      filled: reader.parallelToPairs(filled, PATH),
      empty: duals,
      layers: asArray(layers, PATH).map(layerOf),
      ...(pools !== undefined && {
        pools: Int32Array.from(asArray(pools, PATH), (dual) => asDual(dual, PATH)),
      }),
    };
  },
  carry: (value, { parallel }) => ({ ...value, filled: parallel(value.filled) }),
  check(bound, { instance, matching, proof }) {
    const { matching: rival, margin } = proof.rival ?? { matching, margin: 0 };
    return verifyMargin(instance, matching, { margin, rival, bound });
  },
};

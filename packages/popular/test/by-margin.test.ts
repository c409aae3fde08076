import { edgeLabels, holdElection, withoutRejectedPairs } from '@popmatch/graph-core';
import { blockingPairs } from '@popmatch/stable';
import {
  instanceOf,
  marketObjects,
  Oracle,
  placementObjects,
  roommatesObjects,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  checkByMargin,
  strongestRival,
  verifyMargin,
  verifyPopular,
  verifyRival,
  verifyStable,
} from '../src/index.js';

const HOLDS = { holds: true };
const KEEP = { method: 'keep' };
const picks = fc.noBias(fc.nat());
const ties = { ties: true };

describe.each([
  ['ties kept, with one seat each', marketObjects(4, ties)],
  ['ties kept, with seats on both sides', marketObjects(3, { ...ties, capacities: [2, 3] })],
  ['ties kept, with places', placementObjects(6, 2, ties)],
  ['lower quotas', placementObjects(6, 3, { lowerQuotas: true })],
  ['both', placementObjects(6, 3, { ...ties, lowerQuotas: true })],
])('%s', (_, objects) => {
  const forSome = (check) =>
    fc.assert(
      fc.property(objects, picks, picks, (object, first, second) => {
        const instance = instanceOf(object, KEEP);
        const oracle = new Oracle(instance);
        const popular = first % 3 === 0 ? oracle.popularMatchings() : [];
        const among = popular.length > 0 ? popular : oracle.matchings;
        if (among.length === 0) return;
        check(
          instance,
          oracle,
          among[(first >> 2) % among.length],
          oracle.matchings[second % oracle.matchings.length],
        );
      }),
      { numRuns: 50 },
    );

  test('votes and blocking pairs are those of the definitions', () => {
    forSome((instance, oracle, matching, rival) => {
      const margin = oracle.margin(matching, rival);
      expect(holdElection(instance, matching, rival).margin).toBe(margin);
      expect(verifyRival(instance, matching, rival, margin)).toEqual(HOLDS);
      expect(verifyRival(instance, matching, rival, margin + 1).holds).toBe(false);
      const blocking = oracle.blockingPairs(matching);
      expect([...blockingPairs(instance, matching)]).toEqual(blocking);
      expect(verifyStable(instance, matching).holds).toBe(blocking.length === 0);
      const { weight } = edgeLabels(instance, matching);
      const entries = [...instance.twin.keys()];
      expect(entries.filter((entry) => weight(entry) === 2)).toHaveLength(2 * blocking.length);
      const kept = withoutRejectedPairs(instance, matching).neighbors;
      expect(kept).toHaveLength(entries.filter((entry) => weight(entry) > -2).length);
    });
  });

  test('the margin is exact, and each proof holds', () => {
    forSome((instance, oracle, matching) => {
      const margin = oracle.worstMargin(matching);
      const checked = checkByMargin(instance, matching);
      for (const found of [checked, strongestRival(instance, matching)]) {
        expect(found.margin).toBe(margin);
        expect(verifyMargin(instance, matching, found)).toEqual(HOLDS);
      }
      expect(checked.popular).toBe(margin === 0);
      if (checked.popular)
        expect(verifyPopular(instance, matching, checked.certificate)).toEqual(HOLDS);
    });
  });

  test('no forged proof passes', () => {
    forSome((instance, oracle, matching, rival) => {
      const { margin, bound } = checkByMargin(instance, matching);
      const weaker = { rival, margin: oracle.margin(matching, rival) };
      for (let code = 0; code < 40 && margin > 0; code++) {
        const shift = (pair) => (Math.floor((code * 37) / 5 ** pair) % 5) - 2;
        const alpha = bound.filled.map((_, seat) => (seat % 2 ? 1 : -1) * shift(seat >> 1));
        expect(verifyPopular(instance, matching, { alpha, oddSets: [] }).holds).toBe(false);
        const filled = bound.filled.map((dual, seat) => dual + shift(seat));
        if (weaker.margin < margin)
          expect(
            verifyMargin(instance, matching, { ...weaker, bound: { ...bound, filled } }).holds,
          ).toBe(false);
      }
    });
  });
});

test('roommates with ties kept have an exact margin too', () => {
  fc.assert(
    fc.property(roommatesObjects(6, ties), picks, (object, pick) => {
      const instance = instanceOf(object, KEEP);
      const oracle = new Oracle(instance);
      const matching = oracle.matchings[pick % oracle.matchings.length];
      const found = strongestRival(instance, matching);
      expect(found.margin).toBe(oracle.worstMargin(matching));
      expect(verifyMargin(instance, matching, found)).toEqual(HOLDS);
    }),
  );
});

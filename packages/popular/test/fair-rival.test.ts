import assert from 'node:assert/strict';
import { instanceOf, marketObjects, Oracle } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fairRival, replacementMargin } from '../src/check/fair-rival.js';

/** From the definition: the shorter list is filled up with nobody, and every pairing is tried. */
function bruteMargin({ agentCount, offsets, twin }, matching, rival) {
  const best = ([leaver, ...leavers], newcomers) =>
    leaver === undefined
      ? 0
      : Math.max(
          ...newcomers.map(
            (newcomer, at) =>
              (newcomer < leaver ? 1 : -1) + best(leavers, newcomers.toSpliced(at, 1)),
          ),
        );
  let margin = 0;
  for (let agent = 0; agent < agentCount; agent++) {
    const only = (pairs, others) =>
      [...pairs]
        .filter((pair) => !others.includes(pair))
        .flatMap((pair) => [pair, twin[pair]])
        .filter((entry) => offsets[agent] <= entry && entry < offsets[agent + 1]);
    const [leavers, newcomers] = [only(matching, rival), only(rival, matching)];
    while (leavers.length < newcomers.length) leavers.push(Infinity);
    while (newcomers.length < leavers.length) newcomers.push(Infinity);
    margin += best(leavers, newcomers);
  }
  return margin;
}

it('finds a rival that wins when newcomers replace leavers first, whenever there is one', () => {
  let onlyBySeats = 0;
  const markets = fc.oneof(
    marketObjects(3, { capacities: [2, 3] }),
    marketObjects(4, { capacities: [1, 3] }),
  );
  const property = fc.property(markets, (object) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const close = oracle.matchings.filter((matching) => oracle.worstMargin(matching) === 1);
    for (const matching of close) {
      const margins = oracle.matchings.map((rival) => bruteMargin(instance, matching, rival));
      const last = oracle.matchings.at(-1);
      assert.equal(replacementMargin(instance, matching, last), margins.at(-1));
      const rival = fairRival(instance, matching);
      assert.equal(rival !== null, Math.max(...margins) > 0);
      if (rival) assert(bruteMargin(instance, matching, rival) > 0);
      else onlyBySeats++;
    }
  });
  fc.assert(property, { numRuns: 120 });
  expect(onlyBySeats).toBeGreaterThan(0);
});

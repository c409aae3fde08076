import assert from 'node:assert/strict';
import { allocationInstances, lists, placementObjects, roommatesObjects } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { explain, solve } from '../src/index.js';

const tierOf = (list = [], name) => list.findIndex((item) => [item].flat().includes(name));

/** Whether a reason is true, by the plain object and the pairs alone. */
function isTrue(object, { pairs }, agent, { name, reason }): boolean {
  const groups = Object.values(object.groups);
  const holders = pairs.flatMap(([a, b]) =>
    b === name ? a : a === name && groups.length === 1 ? b : [],
  );
  const seats = Object.values(object.capacities ?? {}).find((each) => name in each)?.[name] ?? 1;
  const theirs = Array.isArray(groups.at(-1)) ? undefined : groups.at(-1)[name];
  const worst = Math.max(...holders.map((holder) => tierOf(theirs, holder)));
  const [isFull, mine] = [holders.length === seats, tierOf(theirs, agent)];
  const loadOf = ({ members }) => pairs.filter(([, place]) => members.includes(place)).length;
  const pools = Object.values(object.pools ?? {});
  const own = pairs.find(([person]) => person === agent)?.[1];
  return {
    'no-seats': seats === 0,
    outranked: isFull && worst < mine,
    tie: isFull && worst === mine,
    'passed-over': !isFull || worst > mine,
    full: isFull && !theirs,
    'pool-full': pools.some(
      (pool) => pool.members.includes(name) && loadOf(pool) === pool.capacity,
    ),
    minimum:
      !isFull &&
      (loadOf({ members: [own] }) === object.lowerQuotas?.places?.[own] ||
        pools.some((pool) => pool.members.includes(own) && loadOf(pool) === pool.lowerQuota)),
  }[reason];
}

it('gives each better choice a true reason that names no one else', async () => {
  const reasons = new Set();
  const objects = fc.oneof(
    placementObjects(6, 3, { ties: true }),
    allocationInstances(5, { lowerQuotas: true }),
    roommatesObjects(6),
  );
  const property = fc.asyncProperty(objects, async (object) => {
    const result = await solve(object, { ties: { method: 'adaptive' } });
    for (const [agent, list] of Object.entries(
      result.pairs ? Object.values(object.groups)[0] : {},
    )) {
      const { partners, missed } = explain(object, result, { agent });
      const better = partners.length > 0 ? list.slice(0, tierOf(list, partners[0])) : list;
      assert.deepEqual(
        missed.map(({ name }) => name),
        better.flat(),
      );
      for (const choice of missed) {
        reasons.add(choice.reason);
        assert(isTrue(object, result, agent, choice), JSON.stringify([agent, choice]));
        const named = choice.sentence.match(/\b[abp]\d\b/g) ?? [];
        assert(named.every((name) => name === choice.name || partners.includes(name)));
      }
    }
  });
  await fc.assert(property, { numRuns: 150 });
  expect([...reasons].sort()).toEqual([
    'full',
    'minimum',
    'no-seats',
    'outranked',
    'passed-over',
    'pool-full',
    'tie',
  ]);
});

it('says when a place would rather have had the agent, and what was gained', async () => {
  const labs = lists('Ann: X Y; Bo: X', 'X: Ann Bo; Y: Ann');
  expect(explain(labs, await solve(labs), { agent: 'Ann' }).missed[0].sentence).toMatch(
    /^X would rather have had you.*A seat went to someone who would otherwise have had no place\./,
  );
});

it('explains the choices that the rules and the lists took away', async () => {
  const labs = lists('Ann: V W X Y Z; Bo: X', 'V: Ann; W: Ann; X: Ann Bo; Y: Bo; Z: Ann');
  const rules = { withdraw: ['V'], exclude: [['Ann', 'W']], pin: [['Bo', 'X']] };
  const { missed, outcome } = explain(labs, await solve(labs, rules), { agent: 'Ann' });
  expect(missed.map(({ reason }) => reason)).toEqual([
    'withdrawn',
    'excluded',
    'pinned',
    'not-listed',
  ]);
  expect(outcome).toBe('You were placed with Z, your choice number 5.');
});

it('refuses a result that does not hold', async () => {
  const labs = lists('Ann: X; Bo: X', 'X: Ann Bo');
  const forged = { ...(await solve(labs)), pairs: [['Bo', 'X']] };
  expect(() => explain(labs, forged, { agent: 'Ann' })).toThrow(/does not hold/);
});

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

const linesFor = async (object, agent, options = {}) => {
  const { outcome, lines } = explain(object, await solve(object, options), { agent });
  return [outcome, ...lines];
};

it('does not say that a pinned seat was won by rank', async () => {
  const labs = {
    ...lists('Ann: X; Bo: X; Cy: X', 'X: Ann Bo Cy'),
    capacities: { right: { X: 2 } },
  };
  const { missed } = explain(labs, await solve(labs, { pin: [['Cy', 'X']] }), { agent: 'Bo' });
  expect(missed[0].sentence).toBe(
    'The organisers gave out 1 of the seats with X beforehand. The other seat went to someone ranked higher than you.',
  );
});

it("tells a supervisor's load from a supervisor's choice", async () => {
  const theses = {
    groups: { students: { Ann: ['V', 'W', 'X', 'Z'], Bo: ['Y'] }, projects: [...'VWXYZ'] },
    pools: {
      Ng: { members: ['V'], capacity: 0, list: ['Ann'] },
      Oke: { members: ['W'], capacity: 1, list: ['Bo'] },
      Paz: { members: ['X', 'Y'], capacity: 1, list: ['Ann', 'Bo'] },
    },
  };
  theses.pools.Qi = { members: ['Z'], capacity: 1, list: ['Ann'] };
  expect(await linesFor(theses, 'Ann', { pin: [['Bo', 'Y']] })).toEqual([
    'You were placed with Z, your choice number 4.',
    'Choice 1: The supervisor of V had no seat to offer.',
    'Choice 2: The supervisor of W did not list you.',
    'Choice 3: The organisers gave out the seats of the supervisor of X beforehand.',
  ]);
  const { outcome, missed } = explain(theses, await solve(theses), { agent: 'V' });
  expect([outcome, missed[0].reason]).toEqual(['Placed with you: nobody.', 'pool-full']);
});

it('calls no unlisted place a choice, and says once what holds for every missed one', async () => {
  const people = { Gone: ['X'], Ann: ['X'], Bo: ['Y'], Cy: ['X', 'Y'], Di: [] };
  const clubs = { groups: { people, clubs: [...'WXYZ'] } };
  const options = { unlistedLast: 'people', withdraw: ['Gone'], exclude: [['Cy', 'W']] };
  const previous = [
    ['Ann', 'X'],
    ['Bo', 'Y'],
  ];
  expect(await linesFor(clubs, 'Cy', { ...options, previous, seed: 1 })).toEqual([
    'You were placed with Z, which was not on your list.',
    'Choice 1: X is full. Its seat went to someone who ranked it at least as high as you did.',
    'Choice 2: Y is full. Its seat went to someone who ranked it at least as high as you did.',
    'Any way of making room for you would leave at least as many people worse off as better off. Where several allocations were equally good, as few as could be were moved, and then a lottery chose.',
  ]);
  expect(await linesFor(clubs, 'Di', options)).toEqual([
    expect.stringMatching(/^You were placed with [WZ], which was not on your list/),
  ]);
  await expect(linesFor(clubs, 'Gone', options)).rejects.toThrow('"Gone" has withdrawn.');
});

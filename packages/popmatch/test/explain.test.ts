// Whether each sentence is true is tested in truth.test.ts. These are the sentences that matter most.
import { lists } from '@popmatch/testkit';
import { expect, it } from 'vitest';
import { explain, explainAll, solve } from '../src/index.js';

it.each([1, 2])('says who gave way, whoever won the lottery with seed %i', async (seed) => {
  const groups = {
    students: { Ann: ['X', 'Y'], Bo: ['X'] },
    labs: { X: [['Ann', 'Bo']], Y: ['Ann'] },
  };
  expect((await linesFor({ groups }, 'Ann', { ties: 'random', seed })).slice(1)).toEqual([
    'Choice 1: The seat with X went to someone ranked at least as high as you. You had to give way.',
    'Any way of making room for you at X would place fewer people.',
  ]);
});

it('names the minimums when they are the cause', async () => {
  const groups = { pupils: { Ann: ['X', 'Y'], Bo: ['Z', 'X'] }, clubs: [...'XYZ'] };
  const clubs = { groups, lowerQuotas: { clubs: { X: 1, Y: 1 } } };
  expect(explain(clubs, await solve(clubs), { agent: 'Ann' }).missed).toMatchObject([
    { name: 'X', reason: 'minimum', sentence: expect.not.stringContaining('no other choice') },
  ]);
});

it('names the lottery only where an equally good allocation has the choice', async () => {
  const groups = { pupils: { Ann: ['X', 'Y'], Bo: ['X', 'Y'] }, clubs: [...'XY'] };
  const letters = explainAll({ groups }, await solve({ groups }, { seed: 1 }));
  expect(letters.flatMap(({ lines }) => lines.slice(1))).toEqual([
    'An equally good allocation would give you X. A lottery chose.',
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
    'Choice 1: X is full.',
    'Choice 2: Y is full.',
    'For each of X and Y: Its seat went to someone who ranked it at least as high as you did.',
    'An allocation that places as many could give you X, but it would undo more of the earlier pairs. Any way of making room for you at Y would leave at least as many people worse off as better off.',
  ]);
  expect(await linesFor(clubs, 'Di', options)).toEqual([
    expect.stringMatching(/^You were placed with [WZ], which was not on your list/),
  ]);
  await expect(linesFor(clubs, 'Gone', options)).rejects.toThrow('"Gone" has withdrawn.');
});

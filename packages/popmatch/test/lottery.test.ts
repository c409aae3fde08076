// Popular lotteries against brute force, with every rule that is a flow.
import assert from 'node:assert/strict';
import { events, EventWorld } from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { explainAll, InputError, solve, verify, wordsOf } from '../src/index.js';
import { savedAndVerified } from './support.js';

const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
const nameOf = ({ place, period }) => (period ? `${place} (${period})` : place);

/** A rival's lead in tickets: each person compares its place with each that they could draw. */
function leadOver(world, { tickets, odds }, rival) {
  return sum(world.people, (person) => {
    const options = world.weeksOf(person).flat();
    const offered = rival.find((seat) => seat.person === person)?.rank ?? 99;
    const own = odds.filter(([name]) => name === person);
    const rankOf = (name) => options.find((seat) => nameOf(seat) === name).rank;
    return (
      sum(own, ([, place, count]) => count * Math.sign(rankOf(place) - offered)) +
      (tickets - sum(own, ([, , count]) => count)) * Math.sign(99 - offered)
    );
  });
}

it('no rival beats the odds, every draw obeys the rules, and alike people fare alike', async () => {
  let mixed = 0;
  const property = fc.asyncProperty(
    events(true),
    fc.constantFrom(undefined, 'popular'),
    async (event, kind) => {
      const found = await solve(event, { kind, lottery: true, seed: 1 }).catch((error) =>
        error instanceof InputError ? fc.pre(false) : Promise.reject(error),
      );
      const [world, result] = [new EventWorld(event), savedAndVerified(event, found)];
      if (world.all.length === 0) return assert.equal(result.status, 'none');
      const { tickets, odds } = result.lottery;
      const most = Math.max(...world.all.map(({ length }) => length));
      const rivals = world.all.filter(({ length }) => kind || length === most);
      for (const rival of rivals) assert(100 * leadOver(world, result.lottery, rival) < tickets);
      assert.equal(result.margin, world.marginOf(world.find(result)));
      for (const seed of [2, 3]) {
        const other = await solve(event, { kind, lottery: true, seed });
        assert.deepEqual(other.lottery, result.lottery);
        assert(rivals.includes(world.find(other)));
      }
      const keyOf = (person) =>
        JSON.stringify([
          world.weeksOf(person).map((week) => week.map((seat) => [nameOf(seat), seat.rank])),
          event.mix && event.traits.class[person],
          event.priorities?.[person] ?? 0,
        ]);
      const oddsOf = (person) =>
        odds.flatMap(([name, ...rest]) => (name === person ? [rest] : [])).sort();
      for (const person of world.people)
        assert.deepEqual(
          oddsOf(person),
          oddsOf(world.people.find((other) => keyOf(other) === keyOf(person))),
        );
      for (const { agent, missed } of explainAll(event, result))
        for (const { name, sentence } of missed) {
          const [, count = 0] = oddsOf(agent).find(([place]) => place === name) ?? [];
          if (count > 0)
            assert(
              sentence.includes(`${Math.round((100 * count) / tickets)}% chance of ${name}`),
              sentence,
            );
          else assert.doesNotMatch(sentence, /%/);
        }
      mixed += Number(odds.some(([, , count]) => count < tickets));
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.POPMATCH_RUNS ?? 1000) / 10 });
  expect(mixed).toBeGreaterThan(3);
});

const ALIKE = {
  groups: {
    people: {
      Ann: ['X', 'Y', 'Z'],
      Bo: ['X', 'Y', 'Z'],
      Cy: ['X', 'Y', 'Z'],
      Di: ['Y', 'X'],
      Ed: ['X', 'Z'],
    },
    places: ['X', 'Y', 'Z'],
  },
  capacities: { places: { Z: 2 } },
};

it('many draws give the stated odds', async () => {
  const [draws, wins] = [300, new Map()];
  const { tickets, odds } = (await solve(ALIKE, { lottery: true })).lottery;
  for (let seed = 0; seed < draws; seed++)
    for (const pair of (await solve(ALIKE, { lottery: true, seed })).pairs)
      wins.set(String(pair), (wins.get(String(pair)) ?? 0) + 1);
  expect([...wins.keys()].sort()).toEqual(
    odds.map(([person, place]) => `${person},${place}`).sort(),
  );
  for (const [person, place, count] of odds) {
    const chance = count / tickets;
    expect(Math.abs(wins.get(`${person},${place}`) / draws - chance)).toBeLessThanOrEqual(
      4 * Math.sqrt((chance * (1 - chance)) / draws),
    );
  }
});

it('neither the odds nor the draw depend on the order of the rows', async () => {
  const people = Object.fromEntries(Object.entries(ALIKE.groups.people).reverse());
  const turned = { ...ALIKE, groups: { people, places: ['Z', 'X', 'Y'] } };
  const [one, other] = await Promise.all(
    [ALIKE, turned].map((each) => solve(each, { lottery: true, seed: 5 })),
  );
  expect(other.lottery.odds.toSorted()).toEqual(one.lottery.odds.toSorted());
  expect(other.pairs.toSorted()).toEqual(one.pairs.toSorted());
});

it('the words say whose promise it is', async () => {
  const result = await solve(ALIKE, { lottery: true });
  expect(wordsOf(ALIKE, result).facts).toEqual(
    expect.arrayContaining([
      `The promise is about the lottery, and not about this one draw, which loses a vote by ${result.margin}.`,
      'No seed was given, so this draw is only a sample.',
    ]),
  );
});

describe('the verifier rejects', async () => {
  const result = await solve(ALIKE, { lottery: true, seed: 1 });
  const { tickets, odds } = result.lottery;
  const withOdds = (other) => ({ lottery: { tickets, odds: other } });
  it.each([
    [
      'odds above a quota',
      withOdds(odds.map(([a, b, count]) => [a, b, b === 'X' ? count + 1 : count])),
    ],
    ['odds that place too few', withOdds(odds.map(([a, b, count]) => [a, b, count - 1]))],
    ['the draw itself as the odds', withOdds(result.pairs.map((pair) => [...pair, tickets]))],
    [
      'odds without the pairs that were drawn',
      withOdds(odds.filter(([name]) => name !== result.pairs[0][0])),
    ],
    ['no prices', { lotteryPrices: undefined }],
    ['the other kind', { kind: 'popular', proved: [] }],
  ])('%s', (_, change) => expect(verify(ALIKE, { ...result, ...change }).status).toBe('fails'));
});

it('a result verifies with just the seeds that draw its pairs', async () => {
  const results = [];
  for (let seed = 0; seed < 12; seed++) results.push(await solve(ALIKE, { lottery: true, seed }));
  const isSame = results.map(({ pairs }) => String(pairs) === String(results[0].pairs));
  expect(isSame).toContain(false);
  expect(results.map(({ seed }) => verify(ALIKE, { ...results[0], seed }).holds)).toEqual(isSame);
  expect(verify(ALIKE, results[0]).unchecked).not.toContain('seed');
});

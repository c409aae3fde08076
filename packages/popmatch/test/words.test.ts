import { generate } from '@popmatch/graph-core';
import { lists, NEEDS_ODD_SET, NO_STABLE_MATCHING } from '@popmatch/testkit';
import { expect, it } from 'vitest';
import { analyze, check, solveInstance, toInstance, wordsOf } from '../src/index.js';
import { wordsOfCheck } from '../src/internal.js';

const LABS = lists('Ann: X Y; Bo: X', 'X: Ann Bo; Y: Ann');

async function wordsFor(object, options) {
  const instance = toInstance(object);
  return wordsOf(instance, await solveInstance(instance, options));
}

it('keeps optimality out of what was proved', async () => {
  expect(await wordsFor(LABS, { minimize: 'rank' })).toMatchObject({
    proved: ['No other matching would win a vote against this one.'],
    unproved: ['That the matching is optimal.'],
  });
});

it('tells a cycle of the bidirected graph from a cycle of preferences', async () => {
  const bidirected = await wordsFor(NEEDS_ODD_SET, { kind: 'strongly-dominant' });
  expect(bidirected.facts.join()).toMatch(/^Odd cycle of the bidirected graph/);
  const plain = await wordsFor(NO_STABLE_MATCHING, { kind: 'stable' });
  expect(plain.facts).toEqual(['Odd cycle, in which each would rather have the next: d1, d2, d3']);
});

it('says when a rival wins only by the seat vote', () => {
  const market = { ...lists('a: P Q; b: P Q', 'P: a b; Q: a b'), capacities: { right: { Q: 2 } } };
  const factsOn = (...pairs) =>
    wordsOfCheck(
      toInstance(market),
      check(
        market,
        pairs.map((pair) => [...pair]),
      ),
    ).facts.join();
  expect(factsOn('aQ', 'bP')).toContain('This rival wins only by the seat vote');
  expect(factsOn('aQ', 'bQ')).not.toContain('seat vote');
});

it('refuses a misspelt option wherever options are taken', async () => {
  const slip = { tie: { method: 'order' } };
  expect(() => toInstance(LABS, slip)).toThrow('"tie" is unknown');
  expect(() => check(LABS, [], slip)).toThrow('"tie" is unknown');
  await expect(analyze(LABS, slip)).rejects.toThrow('"tie" is unknown');
});

it('stops the analysis of a market at its time limit', async () => {
  const market = generate({ model: 'sparse', agents: 200, listLength: 4, seed: 1 });
  expect((await analyze(market, { timeLimit: 0 })).status).toBe('unknown');
  expect((await analyze(market, { timeLimit: 600 })).status).toBe('found');
});

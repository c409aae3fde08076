// Every kind when only one side ranks, from plain objects to a saved result, against brute force.
import assert from 'node:assert/strict';
import { meetsConstraints, namedPairs, rankOf, totalWeight, weightsOf } from '@popmatch/graph-core';
import {
  allAllocations,
  allocationInstances,
  allocationMargins,
  allPopularAllocations,
  instanceOf,
  largestAllocations,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  analyze,
  check,
  compare,
  solve,
  solveInstance,
  toInstance,
  wordsOf,
} from '../src/index.js';
import { corruptionsOf, least, matchingIn, savedAndVerified, verdictOn } from './support.js';

const plain = fc.oneof(
  allocationInstances(5, { costs: true }),
  allocationInstances(4, { costs: true, constraints: true }),
);
const withMinimums = allocationInstances(5, { costs: true, lowerQuotas: true });
const objects = fc.oneof(plain, withMinimums);

const alike = ['Chess', 'Drama', 'Judo'];
const clubs = { groups: { pupils: { Ada: alike, Bram: alike, Cleo: alike }, clubs: alike } };

const has = (matchings, matching) => matchings.some((each) => each.join() === matching.join());
const totalOf = (instance, measure) => (matching) =>
  Number(totalWeight(weightsOf(instance, { measure, sense: 'minimize' }), matching));

/** Counts by rank, padded so that they compare as text. */
const signatureOf = (instance, matching) =>
  [1, 2, 3, 4].map((rank) => matching.filter((at) => rankOf(instance, at) === rank).length).join();

/** What each kind may return, by its definition. */
function wantedBy(instance, kind) {
  const allowed = (all) => all.filter((each) => meetsConstraints(instance, each));
  const largest = largestAllocations(allowed(allAllocations(instance)));
  const popular = allowed(allPopularAllocations(instance, kind === 'maximum'));
  if (kind === 'popular' || kind === 'maximum') return popular;
  if (kind === 'least-rank') {
    const rank = totalOf(instance, 'rank');
    return largest.filter((each) => rank(each) === least(largest, rank));
  }
  if (kind !== 'rank-maximal') return popular.length > 0 ? popular : largest;
  const all = allowed(allAllocations(instance));
  const best = all
    .map((each) => signatureOf(instance, each))
    .sort()
    .at(-1);
  return all.filter((each) => signatureOf(instance, each) === best);
}

function marginOf(instance, matching) {
  const all = allAllocations(instance);
  return allocationMargins(instance, all)[all.findIndex((each) => each.join() === matching.join())];
}

async function assertAnswer(object, options, seen = new Set()) {
  const instance = instanceOf(object);
  const wanted = wantedBy(instance, options.kind);
  const result = savedAndVerified(object, await solve(object, options));
  seen.add(result.pairs ? `${result.kind} ${result.margin > 0}` : Boolean(result.shortage));
  assert.equal(result.status, wanted.length > 0 ? 'found' : 'none');
  if (!result.pairs) return assert.equal(!!result.shortage, allAllocations(instance).length === 0);
  const matching = matchingIn(instance, result);
  assert(has(wanted, matching));
  if (result.kind !== 'maximum') assert.equal(result.margin, marginOf(instance, matching));
  if (options.minimize === 'margin')
    assert.equal(
      result.margin,
      least(wanted, (each) => marginOf(instance, each)),
    );
  else if (options.minimize) {
    const total = totalOf(instance, options.minimize);
    assert.equal(total(matching), least(wanted, total));
  } else if (result.kind === 'popular' && !object.lowerQuotas)
    assert.equal(matching.length, largestAllocations(wanted)[0].length);
}

describe('agrees with brute force, and its saved result verifies:', () => {
  // Each question that reaches HiGHS starts a worker, so there are few of those.
  it.each([
    [{ kind: 'popular' }, objects, 200],
    [{ kind: 'popular', minimize: 'cost' }, plain, 100],
    [{ kind: 'popular', minimize: 'rank' }, withMinimums, 4],
    [{ kind: 'maximum' }, withMinimums, 80],
    [{ kind: 'rank-maximal', seed: 3 }, objects, 100],
    [{ kind: 'least-rank' }, objects, 100],
    [{ minimize: 'rank' }, plain, 100],
    [{ minimize: 'margin' }, objects, 30],
  ])('%j', (options, arbitrary, numRuns) =>
    fc.assert(
      fc.asyncProperty(arbitrary, (object) => assertAnswer(object, options)),
      { numRuns },
    ),
  );

  it('no kind, which always gives an answer if the quotas can be met', async () => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(objects, (object) => assertAnswer(object, {}, seen)),
      { numRuns: 150 },
    );
    expect([...seen]).toEqual(expect.arrayContaining(['popular false', 'near-popular true', true]));
  });
});

it('analyze agrees with brute force', async () => {
  const property = async (object) => {
    const instance = instanceOf(object);
    const popular = allPopularAllocations(instance);
    const { popularPairs, sizes } = await analyze(object);
    const possible = [...new Set(popular.flatMap((each) => [...each]))].sort((a, b) => a - b);
    assert.deepEqual(popularPairs, namedPairs(instance, possible));
    assert.equal(sizes.largestPopular, largestAllocations(popular)[0]?.length ?? null);
  };
  await fc.assert(fc.asyncProperty(plain, property), { numRuns: 100 });
  await fc.assert(fc.asyncProperty(withMinimums, property), { numRuns: 3 });
});

it('check and compare agree with brute force', async () => {
  const property = fc.asyncProperty(
    allocationInstances(4, { lowerQuotas: true }),
    fc.nat(),
    async (object, pick) => {
      const instance = instanceOf(object);
      const all = allAllocations(instance);
      if (all.length === 0) return;
      const matching = all[pick % all.length];
      const result = savedAndVerified(
        object,
        check(object, namedPairs(instance, matching), { margin: true }),
      );
      assert.equal(result.margin, marginOf(instance, matching));
      assert.equal(compare(object, result.rival ?? result, result).margin, result.margin);
      const isMove = (other) =>
        isOnePerson(instance, other, matching) && compare(instance, other, matching).margin === 1;
      assert.equal(result.stable, !all.some(isMove));
    },
  );
  await fc.assert(property, { numRuns: 60 });
});

/** Whether two allocations differ in the place of one person alone. */
function isOnePerson(instance, a, b): boolean {
  const changed = [...a.filter((at) => !b.includes(at)), ...b.filter((at) => !a.includes(at))];
  return new Set(namedPairs(instance, changed).map(([person]) => person)).size === 1;
}

it('no false field of a result passes', async () => {
  const kinds = ['popular', 'maximum', 'near-popular', 'rank-maximal', 'least-rank'];
  const proofs = [
    'prices',
    'maximumPrices',
    'optimum',
    'crowd',
    'shortage',
    'kind',
    'proved',
    'status',
  ];
  const rejected = new Set();
  const property = fc.asyncProperty(
    allocationInstances(4, { lowerQuotas: true }).chain((object) =>
      fc.constantFrom(object, { ...object, lowerQuotas: undefined, pools: undefined }),
    ),
    fc.constantFrom(...kinds),
    async (object, kind) => {
      const instance = instanceOf(object);
      const result = await solve(object, { kind });
      for (const { path, saved } of corruptionsOf(result, [
        'a0',
        'a1',
        'p0',
        'p1',
        ...alike,
        ...kinds,
      ])) {
        const { status, unchecked } = verdictOn(object, saved);
        if (status !== 'holds') rejected.add(path[0]);
        if (status !== 'holds' || unchecked.includes(path[0])) continue;
        // Another proof of the same claim, or an equally good allocation, is no fault.
        assert([...proofs, 'pairs', 'rival'].includes(path[0]), String(path));
        const wanted = wantedBy(instance, saved.kind);
        if (!saved.pairs) assert.equal(wanted.length, 0);
        else if (saved.kind !== 'near-popular') assert(has(wanted, matchingIn(instance, saved)));
      }
    },
  );
  await fc.assert(property, { numRuns: 80, examples: kinds.map((kind) => [clubs, kind]) });
  expect([...rejected]).toEqual(
    expect.arrayContaining(['prices', 'optimum', 'shortage', 'crowd', 'rankCounts', 'margin']),
  );
});

describe('in words', () => {
  const wordsFor = async (object, options) => {
    const instance = toInstance(object);
    return wordsOf(instance, await solveInstance(instance, options));
  };

  it('names those who want too few seats', async () => {
    const { headline, facts } = await wordsFor(clubs, { kind: 'popular' });
    expect(headline).toBe('No popular allocation exists.');
    expect(facts[0]).toContain(
      'these 3 pupils (Ada, Bram, Cleo) would settle only for the 2 seats of Chess, Drama',
    );
  });

  it('names the places that are short of applicants', async () => {
    const needy = {
      ...clubs,
      capacities: { clubs: { Chess: 2, Judo: 2 } },
      lowerQuotas: { clubs: { Chess: 2, Judo: 2 } },
    };
    expect(await wordsFor(needy)).toMatchObject({
      headline: 'The minimums cannot all be met.',
      facts: [
        'Chess, Judo together need 4, but only 3 can come: Ada, Bram, Cleo. Let one close, or lower a minimum.',
      ],
    });
  });

  it('says what chose among equals, and what to do for someone left out beside a free seat', async () => {
    const short = { groups: { pupils: { Ada: ['Chess'], Bram: ['Chess'] }, clubs: alike } };
    const { facts, hints } = await wordsFor(short, { seed: 5 });
    expect(facts).toContain(
      'Where several answers were equally good, a lottery with seed 5 chose.',
    );
    expect(hints.flat()).toContainEqual({ option: 'unlistedLast', value: 'pupils' });
    expect((await solve(short, { unlistedLast: 'pupils' })).pairs).toHaveLength(2);
  });

  it('refuses a kind that needs both sides to rank', async () => {
    await expect(solve(clubs, { kind: 'stable' })).rejects.toThrow(
      /one side ranking, the kind stable/,
    );
  });
});

it('of the largest popular allocations, the default has the least total rank', async () => {
  const property = fc.asyncProperty(plain, async (object) => {
    const instance = instanceOf(object);
    const [wanted, rank] = [
      largestAllocations(wantedBy(instance, 'popular')),
      totalOf(instance, 'rank'),
    ];
    fc.pre(wanted.length > 1);
    assert.equal(rank(matchingIn(instance, await solve(object, { seed: 2 }))), least(wanted, rank));
  });
  await fc.assert(property, { numRuns: 60 });
});

import { instanceOf, lists, marketObjects, roommatesObjects } from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildInstance, preferencesFromObject, rankOf, unlistedLast } from '../src/index.js';

/** By agent: its choices with their ranks. */
const outline = (instance) =>
  Array.from({ length: instance.agentCount }, (_, agent) =>
    [...instance.neighbors.keys()]
      .slice(instance.offsets[agent], instance.offsets[agent + 1])
      .map((entry) => `${instance.nameOf(instance.neighbors[entry])}@${rankOf(instance, entry)}`)
      .join(' '),
  );

describe('adaptive', () => {
  test('the lists stand as with order, or with the lottery of its seed', () => {
    fc.assert(
      fc.property(marketObjects(5, { ties: true }), (object) => {
        const under = (ties) => outline(instanceOf(object, ties));
        expect(under({ method: 'adaptive' })).toEqual(under({ method: 'order' }));
        expect(under({ method: 'adaptive', seed: 0 })).toEqual(
          under({ method: 'random', seed: 0 }),
        );
      }),
    );
  });

  const market = { groups: { l: { a: [['x', 'y']] }, r: { x: ['a'], y: ['a'] } } };
  test.each([
    [/roommates/, { groups: { g: { a: [['b', 'c']], b: ['a', 'c'], c: ['a', 'b'] } } }],
    [/both sides/, { ...market, capacities: { l: { a: 2 }, r: { x: 2 } } }],
    [/one side/, { groups: { l: market.groups.l, r: ['x', 'y'] } }],
  ])('it falls back, and says so: %s', (why, object) => {
    expect(instanceOf(object, { method: 'adaptive' })).toMatchObject({
      tieBreak: { method: 'order' },
      warnings: [expect.stringMatching(why)],
    });
    expect(instanceOf(object, { method: 'adaptive', seed: 3 }).tieBreak).toEqual({
      method: 'random',
      seed: 3,
    });
  });
});

describe('unlistedLast', () => {
  const opened = (object, groups) =>
    outline(buildInstance(unlistedLast(preferencesFromObject(object), groups), { method: 'keep' }));
  const market = lists('a: x; b: x y; c:', 'x: c; y: b; z:');

  test('one group adds only those who list it', () => {
    expect(opened(market, [1])).toEqual(['x@1', 'x@1 y@2', '', 'a@2 b@2', 'b@1', '']);
    expect(opened(market, [0])).toEqual(['', 'y@2', 'x@3', 'c@1', 'b@1', '']);
    expect(unlistedLast(preferencesFromObject(market), [1]).choices).toHaveLength(7);
  });

  test('all groups make every pair acceptable, even for those who never answered', () => {
    expect(opened(market, [0, 1]).slice(0, 4)).toEqual([
      'x@1 y@2 z@2',
      'x@1 y@2 z@3',
      'x@3 y@3 z@3',
      'c@1 a@2 b@2',
    ]);
    fc.assert(
      fc.property(roommatesObjects(6, { ties: true }), (object) => {
        const before = outline(instanceOf(object, { method: 'keep' }));
        opened(object, [0]).forEach((list, agent) => {
          expect(list.startsWith(before[agent])).toBe(true);
          expect(list.split('@')).toHaveLength(before.length);
        });
      }),
    );
  });

  test('places stay places', () => {
    const object = { groups: { people: { a: ['y'], b: [] }, places: ['x', 'y'] } };
    expect(opened(object, [0])).toEqual(['y@1 x@2', 'x@2 y@2', 'a@0 b@0', 'a@0 b@0']);
    expect(opened(object, [1])).toEqual(['y@1', '', '', 'a@0']);
  });

  test('a product too large is refused, while one group alone is not', () => {
    const groups = [
      { name: 'l', start: 0, end: 100_000 },
      { name: 'r', start: 100_000, end: 105_000 },
    ];
    const offsets = new Int32Array(105_001);
    const large = {
      agentCount: 105_000,
      groups,
      nameOf: String,
      offsets,
      choices: new Int32Array(),
    };
    expect(() => unlistedLast(large, [0, 1])).toThrow(/500,000,000 possible pairs/);
    expect(unlistedLast(large, [1]).choices).toHaveLength(0);
  });
});

describe('one-way entries', () => {
  test('each group counts who lost a choice, who lost all, and who never answered', () => {
    expect(instanceOf(lists('a: x y; b: x; c:', 'x: a c; y: b; z:')).oneWay).toEqual([
      { shortened: 2, emptied: 1, silent: 1 },
      { shortened: 2, emptied: 1, silent: 0 },
    ]);
  });

  test('places that rank everyone lose nothing worth a word, but people who do are told', () => {
    const grid = instanceOf(lists('a: x; b: y', 'x: a b; y: a b'));
    expect([grid.warnings, grid.oneWay]).toEqual([[], undefined]);
    expect(instanceOf(lists('a: x y; b: x y', 'x: a; y: a')).oneWay[0].emptied).toBe(1);
  });
});

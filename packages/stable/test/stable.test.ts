import { namedPairs, seatingOf } from '@popmatch/graph-core';
import {
  chain,
  instanceOf,
  lists,
  marketObjects,
  NO_STABLE_MATCHING,
  Oracle,
  roommatesObjects,
  THREE_ROOMMATES,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blockingPairs, galeShapley, irving, proposeOnLevels } from '../src/index.js';

describe('galeShapley', () => {
  it.each([0, 1] as const)('gives side %i its best stable matching', (side) => {
    fc.assert(
      fc.property(
        fc.oneof(
          marketObjects(5),
          marketObjects(3, { capacities: [3, 3] }),
          marketObjects(4, { capacities: [1, 3] }),
        ),
        (object) => {
          const instance = instanceOf(object);
          const stable = new Oracle(instance).stableMatchings();
          const matching = galeShapley(instance, side);
          expect(stable).toContainEqual(matching);
          const { offsets, entries } = seatingOf(instance, matching);
          const { start, end } = instance.groups[side];
          for (const other of stable) {
            const theirs = seatingOf(instance, other).entries;
            for (let seat = offsets[start]; seat < offsets[end]; seat++) {
              expect(entries[seat]).toBeLessThanOrEqual(theirs[seat]);
            }
          }
        },
      ),
      { numRuns: 750 },
    );
  });

  it('refuses an odd cycle', () => {
    expect(() => galeShapley(instanceOf(THREE_ROOMMATES))).toThrow(/two-sided/);
  });
});

it.each([2, 10 ** 9])(
  'takes a proposer with %i seats and one choice to the upper level',
  (seats) => {
    const instance = instanceOf({
      groups: { left: { a: ['x'], b: ['y'] }, right: { x: ['a'], y: ['b'] } },
      capacities: { left: { a: seats } },
    });
    expect([...proposeOnLevels(instance, 2).levels]).toEqual([1, 0]);
  },
);

describe('irving', () => {
  it('finds a stable matching exactly when there is one', () => {
    let without = 0;
    fc.assert(
      fc.property(roommatesObjects(8), (object) => {
        const instance = instanceOf(object);
        const stable = new Oracle(instance).stableMatchings();
        const result = irving(instance);
        if (stable.length === 0) without++;
        if (result.status === 'found') expect(stable).toContainEqual(result.matching);
        else expect(stable).toEqual([]);
      }),
      { numRuns: 1500 },
    );
    expect(without).toBeGreaterThan(100);
  });

  it.each([
    [THREE_ROOMMATES, ['a', 'b', 'c']],
    [NO_STABLE_MATCHING, ['d1', 'd2', 'd3']],
  ])('names the odd cycle', (object, names) => {
    const instance = instanceOf(object);
    const result = irving(instance);
    const cycles = result.status === 'none' ? result.partition.oddCycles : [];
    expect(cycles.map((cycle) => cycle.map(instance.nameOf))).toEqual([names]);
  });

  it('matches two agents who list only each other', () => {
    const instance = instanceOf(lists('a: b; b: a'));
    const result = irving(instance);
    expect(result.status === 'found' && namedPairs(instance, result.matching)).toEqual([
      ['a', 'b'],
    ]);
  });
});

it('lists the blocking pairs of every matching', () => {
  fc.assert(
    fc.property(
      fc.oneof(roommatesObjects(6), marketObjects(3, { capacities: [2, 3] })),
      (object) => {
        const instance = instanceOf(object);
        const oracle = new Oracle(instance);
        expect(oracle.matchings.map((matching) => [...blockingPairs(instance, matching)])).toEqual(
          oracle.matchings.map((matching) => oracle.blockingPairs(matching)),
        );
      },
    ),
    { numRuns: 500 },
  );
});

it('solves a chain of a million agents', () => {
  const instance = chain(1_000_000);
  const result = irving(instance);
  expect(result.status === 'found' && result.matching.length).toBe(500_000);
  expect(blockingPairs(instance, galeShapley(instance))).toHaveLength(0);
});

import {
  instanceOf,
  lists,
  marketObjects,
  matchingOf,
  roommatesObjects,
  THREE_ROOMMATES,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  buildInstance,
  connectedComponents,
  namedPairs,
  ownerOf,
  preferencesFromObject,
  rankOf,
  requireWithinLimits,
  subInstance,
} from '../src/index.js';

const listsOf = (instance) =>
  Array.from({ length: instance.agentCount }, (_, agent) =>
    [...instance.neighbors.subarray(instance.offsets[agent], instance.offsets[agent + 1])].map(
      instance.nameOf,
    ),
  );

const hasTwins = (instance) =>
  instance.twin.every((back, entry) => {
    const other = instance.neighbors[entry];
    return (
      instance.twin[back] === entry &&
      back >= instance.offsets[other] &&
      back < instance.offsets[other + 1]
    );
  });

describe('buildInstance', () => {
  it('keeps exactly the mutual entries of any lists, in order and with their stated ranks', () => {
    const anyLists = fc.array(fc.array(fc.nat(5), { maxLength: 8 }), {
      minLength: 6,
      maxLength: 6,
    });
    const property = fc.property(anyLists, fc.nat(8), (stated, seatless) => {
      const capacities = { g: seatless < 6 ? { [seatless]: 0 } : {} };
      const instance = instanceOf({ groups: { g: new Map(stated.entries()) }, capacities });
      const distinct = stated.map((list) => [...new Set(list)]);
      const mutual = distinct.map((list, agent) =>
        list.filter(
          (other) =>
            other !== agent && stated[other].includes(agent) && ![agent, other].includes(seatless),
        ),
      );
      expect(listsOf(instance)).toEqual(mutual.map((list) => list.map(String)));
      expect(hasTwins(instance)).toBe(true);
      instance.neighbors.forEach((other, entry) => {
        expect(rankOf(instance, entry)).toBe(distinct[ownerOf(instance, entry)].indexOf(other) + 1);
      });
    });
    fc.assert(property, { numRuns: 1000 });
  });

  it('summarises what it drops', () => {
    expect(instanceOf(lists('a: a b b c d; b: a; c:; d:')).warnings).toEqual([
      expect.stringMatching(/^Dropped 2 one-way entries, such as "c" in the list of "a"/),
      expect.stringMatching(/^Dropped 1 repeated entry/),
      expect.stringMatching(/^Dropped 1 self-referring entry/),
    ]);
  });

  it('takes any name, also in both groups', () => {
    const text = '{"groups":{"a":{"1":["1"],"__proto__":["李"]},"b":{"1":[1],"李":["__proto__"]}}}';
    expect(listsOf(instanceOf(JSON.parse(text)))).toEqual([['1'], ['李'], ['1'], ['__proto__']]);
  });

  it('finds the sides of one group, if it has any', () => {
    expect([...instanceOf(lists('a: b; b: a c; c: b')).sides]).toEqual([0, 1, 0]);
    expect(instanceOf(THREE_ROOMMATES).sides).toBeNull();
  });
});

describe('ties', () => {
  const tied = preferencesFromObject({
    groups: {
      a: { s: [['x', 'y', 'z'], 'w'], t: [['z', 'y', 'x']] },
      b: { w: ['s'], x: ['s', 't'], y: ['s', 't'], z: ['s', 't'] },
    },
  });

  it('are refused with an example and the options', () => {
    expect(() => buildInstance(tied)).toThrow(
      /"s" has a tie between "x" and "y".*method: "order".*method: "random", seed: N/,
    );
  });

  it('break by order, and share a rank', () => {
    const instance = buildInstance(tied, { method: 'order' });
    expect(listsOf(instance)[0]).toEqual(['x', 'y', 'z', 'w']);
    expect([0, 1, 2, 3].map((entry) => rankOf(instance, entry))).toEqual([1, 1, 1, 2]);
  });

  it('break by one lottery for everyone', () => {
    const orders = new Set();
    for (let seed = 0; seed < 60; seed++) {
      const instance = buildInstance(tied, { method: 'random', seed });
      const [first, second] = listsOf(instance);
      expect(first).toEqual([...second, 'w']);
      expect(hasTwins(instance)).toBe(true);
      orders.add(second.join());
    }
    expect(orders.size).toBe(6);
  });

  it('do not count when one of the two is dropped', () => {
    expect(instanceOf({ groups: { g: { a: [['b', 'c']], b: ['a'], c: [] } } }).tieBreak).toBeNull();
  });
});

describe('bad input has a code and a place', () => {
  const { groups } = lists('ann: lab', 'lab: ann; pub:');
  it.each([
    [[], 'INVALID_INSTANCE', /Found an array/],
    [{ groups: {} }, 'INVALID_INSTANCE', /0 groups/],
    [{ groups, capacity: {} }, 'INVALID_INSTANCE', /"capacity" is unknown/],
    [{ groups, version: 2 }, 'UNSUPPORTED', /version/],
    [{ groups: { g: { a: 'b' } } }, 'INVALID_INSTANCE', /groups\["g"\]\["a"\]/],
    [{ groups: { g: { a: [[['a']]] } } }, 'INVALID_INSTANCE', /Write a name/],
    [
      {
        groups: {
          g: new Map([
            [1, []],
            ['1', []],
          ]),
        },
      },
      'DUPLICATE_AGENT',
      /"1"/,
    ],
    [lists('ann: lba', 'lab: ann; zoo:'), 'UNKNOWN_AGENT', /nearest name is "lab"/],
    [{ groups, capacities: { right: { lab: 1.5 } } }, 'INVALID_CAPACITY', /"lab"/],
    [{ groups, capacities: { labs: {} } }, 'INVALID_INSTANCE', /no group "labs"/],
    [{ ...THREE_ROOMMATES, capacities: { agents: { a: 2 } } }, 'UNSUPPORTED', /two-sided/],
    [{ groups, costs: [['ann', 'lab', NaN]] }, 'INVALID_COST', /costs\[0\]/],
    [
      {
        groups,
        costs: [
          ['ann', 'lab', 1],
          ['lab', 'ann', 2],
        ],
      },
      'INVALID_COST',
      /two costs/,
    ],
    [
      { groups, constraints: { forcedPairs: [['ann', 'pub']] } },
      'INVALID_CONSTRAINT',
      /not acceptable/,
    ],
  ])('%j', (object, code, message) => {
    expect(() => instanceOf(object)).toThrow(
      expect.objectContaining({ code, message: expect.stringMatching(message) }),
    );
  });

  it('past the limits', () => {
    expect(() => requireWithinLimits(1e9, 0)).toThrow(/1,000,000,000 agents/);
  });

  it.each([
    ['a-x a-x', /paired twice/],
    ['a-x b-x', /"x" has more partners/],
    ['b-y', /not an acceptable pair/],
  ])('the matching %s', (text, message) => {
    expect(() => matchingOf(instanceOf(lists('a: x y; b: x', 'x: a b; y: a')), text)).toThrow(
      message,
    );
  });
});

it('cuts out components with their lists, costs and constraints', () => {
  const extras = { costs: true, constraints: true };
  const property = fc.property(
    fc.oneof(roommatesObjects(5, extras), marketObjects(3, extras)),
    (object) => {
      const whole = instanceOf(object);
      const keep = connectedComponents(whole).componentOf.map((component) => component % 2);
      for (const mask of [keep, keep.map((kept) => 1 - kept)]) {
        const { instance, entries } = subInstance(whole, mask);
        expect(listsOf(instance)).toEqual(listsOf(whole).filter((_, agent) => mask[agent]));
        expect(hasTwins(instance)).toBe(true);
        expect([...instance.costs]).toEqual([...entries].map((entry) => whole.costs[entry]));
        const forced = whole.constraints.forcedPairs.filter(
          (entry) => mask[whole.neighbors[entry]],
        );
        expect(namedPairs(instance, instance.constraints.forcedPairs)).toEqual(
          namedPairs(whole, forced),
        );
      }
    },
  );
  fc.assert(property, { numRuns: 300 });
});

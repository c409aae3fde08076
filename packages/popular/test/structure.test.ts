import {
  hasUnitCapacities,
  NO_CONSTRAINTS,
  partnerEntries,
  totalWeight,
  weightsOf,
} from '@popmatch/graph-core';
import { instanceOf, lists, marketObjects, matchingOf, Oracle } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  approximatePopularMatching,
  checkPopularity,
  componentStates,
  popularStructure,
  popularWithEasyConstraints,
  verifyPopular,
} from '../src/index.js';
import { everyMarket, pairsIn, sorted } from './markets.js';

it('finds what some, every and no popular matching has', () => {
  const property = fc.property(everyMarket(), (object) => {
    const instance = instanceOf(object);
    const popular = new Oracle(instance).popularMatchings();
    const structure = popularStructure(instance);
    expect(structure.popularPairs).toEqual(pairsIn(popular));
    expect(structure.fixedPairs).toEqual(
      popular[0].filter((pair) => popular.every((matching) => matching.includes(pair))),
    );
    const agents = Int32Array.from(instance.capacities.keys());
    const placings = (agent) =>
      popular.filter((matching) => partnerEntries(instance, matching)[agent] >= 0).length;
    expect(structure.stableAgents).toEqual(
      agents.filter((agent) => placings(agent) === popular.length),
    );
    expect(structure.unstableAgents).toEqual(
      agents.filter((agent) => placings(agent) < popular.length),
    );
    expect(structure.neverPlaced).toEqual(agents.filter((agent) => placings(agent) === 0));
    if (!hasUnitCapacities(instance)) return;
    for (const matching of popular) {
      const { certificate } = checkPopularity(instance, matching);
      const states = componentStates(instance, structure, matching, certificate);
      expect(states).not.toContain('mixed');
      // Lemmas 2 and 3: an unstable agent is placed exactly when its component is in the unit state.
      for (const agent of structure.unstableAgents) {
        const isPlaced = partnerEntries(instance, matching)[agent] >= 0;
        expect(states[structure.components.componentOf[agent]]).toBe(isPlaced ? 'unit' : 'zero');
      }
    }
  });
  fc.assert(property, { numRuns: 500 });
});

it('answers every easy constraint exactly', () => {
  const property = fc.property(everyMarket(), fc.constantFrom(0, 1), (object, side) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const popular = oracle.popularMatchings();
    const largest = Math.max(...popular.map((matching) => matching.length));
    const pairs = [...instance.twin.keys()].filter((entry) => entry < instance.twin[entry]);
    const agentSets = [...instance.capacities.keys()].flatMap((agent) => [[agent], [0, agent]]);
    const cases = [
      ...pairs.flatMap((pair) => [{ forcedPairs: [pair] }, { forbiddenPairs: [pair] }]),
      ...agentSets.flatMap((set) => [{ forcedAgents: set }, { forbiddenAgents: set }]),
    ];
    for (const stated of cases) {
      const constraints = { ...NO_CONSTRAINTS, ...stated };
      const allowed = popular.filter((matching) => oracle.meets(matching, constraints));
      const result = popularWithEasyConstraints({ ...instance, constraints }, side);
      expect(result.status).toBe(allowed.length > 0 ? 'found' : 'none');
      if (result.status === 'none') continue;
      expect(sorted(allowed)).toContain(String(result.matching));
      expect(result.isLargest).toBe(result.matching.length === largest);
    }
  });
  fc.assert(property, { numRuns: 200 });
});

// Two markets in which the stable and the dominant matching share no pair.
const APART = lists('a: x y; b: x; c: z w; d: z', 'x: a b; y: a; z: c d; w: c');

it('numbers the components, and calls one mixed when the seats of an agent differ', () => {
  const { components } = popularStructure(instanceOf(APART));
  expect([...components.componentOf]).toEqual([0, 0, 1, 1, 0, 0, 1, 1]);
  const instance = instanceOf({
    ...lists('a: x y; b: x; c: x', 'x: c a b; y: a'),
    capacities: { right: { x: 2 } },
  });
  const matching = matchingOf(instance, 'a-y b-x c-x');
  const certificate = { alpha: Int32Array.of(1, -1, -1, 1, 0, 0), oddSets: [] };
  expect(verifyPopular(instance, matching, certificate)).toEqual({ holds: true });
  expect(componentStates(instance, popularStructure(instance), matching, certificate)).toEqual([
    'mixed',
  ]);
});

it('stays dominant away from the constraint, and names the hard cases', () => {
  const solve = (constraints) => popularWithEasyConstraints(instanceOf({ ...APART, constraints }));
  expect(solve({ forcedPairs: [['a', 'x']] }).matching).toHaveLength(3);
  for (const constraints of [
    {
      forcedPairs: [
        ['a', 'x'],
        ['c', 'w'],
      ],
    },
    { forcedPairs: [['a', 'x']], forbiddenPairs: [['c', 'w']] },
    { forbiddenPairs: [['a', 'x']], forcedAgents: { left: ['d'] } },
    { forcedAgents: { left: ['b'] }, forbiddenAgents: { left: ['d'] } },
  ]) {
    expect(solve(constraints)).toEqual({ status: 'not-easy' });
  }
});

const maximize = (instance) => weightsOf(instance, { measure: 'cost', sense: 'maximize' });

it('approximates the greatest value within a half, with a true bound', () => {
  const property = fc.property(marketObjects(5, { costs: true }), (object) => {
    const costs = object.costs.map(([a, b, cost]) => [a, b, Math.max(cost, 0)]);
    const instance = instanceOf({ ...object, costs });
    const weights = maximize(instance);
    const popular = new Oracle(instance).popularMatchings();
    const { matching, weight, bound } = approximatePopularMatching(instance, weights);
    expect(sorted(popular)).toContain(String(matching));
    expect(weight).toBe(totalWeight(weights, matching));
    expect(2n * weight).toBeLessThanOrEqual(bound);
    for (const other of popular) expect(totalWeight(weights, other)).toBeGreaterThanOrEqual(bound);
  });
  fc.assert(property, { numRuns: 150 });
});

it('reaches only half when the optimum is stable in one part and dominant in another', () => {
  const costs = [
    ['a', 'x', 1],
    ['d', 'z', 1],
  ];
  const joined = lists('a: x y z; b: x; c: z w; d: z', 'x: a b; y: a; z: c d a; w: c');
  const instance = instanceOf({ ...joined, costs });
  const weights = maximize(instance);
  const totals = new Oracle(instance)
    .popularMatchings()
    .map((matching) => totalWeight(weights, matching));
  expect(totals).toContain(-2n);
  expect(approximatePopularMatching(instance, weights)).toMatchObject({ weight: -1n, bound: -2n });
  expect(
    approximatePopularMatching(
      instanceOf({ ...APART, costs }),
      maximize(instanceOf({ ...APART, costs })),
    ).weight,
  ).toBe(-2n);
});

it('refuses to approximate what Theorem 5.2 does not cover', () => {
  const attempt =
    (extra, sense = 'maximize') =>
    () => {
      const instance = instanceOf({ ...APART, costs: [['a', 'x', 1]], ...extra });
      approximatePopularMatching(instance, weightsOf(instance, { measure: 'cost', sense }));
    };
  expect(attempt({ costs: [['b', 'x', -0.5]] })).toThrow(
    /"b" and "x" has the negative weight -0.5/,
  );
  expect(attempt({}, 'minimize')).toThrow(/only maximises/);
  expect(attempt({ capacities: { left: { a: 2 }, right: { x: 2 } } })).toThrow(/both sides/);
  expect(attempt({ constraints: { forcedPairs: [['a', 'x']] } })).toThrow(/With constraints/);
});

import assert from 'node:assert/strict';
import { buildInstance, generate, holdElection, seededRandom } from '@popmatch/graph-core';
import { irving, stablePartition } from '@popmatch/stable';
import {
  instanceOf,
  lists,
  marketObjects,
  matchingOf,
  NEEDS_ODD_SET,
  Oracle,
  roommatesObjects,
  THREE_ROOMMATES,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  stronglyDominantMatching,
  verifyBarrier,
  verifyPartition,
  verifyPopular,
  verifyRival,
  verifyStable,
  verifyStronglyDominant,
} from '../src/index.js';

const instances = fc.oneof(roommatesObjects(6), marketObjects(3, { capacities: [2, 3] }));

describe('no forged proof makes a false claim hold', () => {
  it('for alphas, odd sets and barriers', () => {
    let accepted = 0;
    const property = fc.property(instances, fc.nat(), (object, seed) => {
      const instance = instanceOf(object);
      const oracle = new Oracle(instance);
      const random = seededRandom(seed);
      const someAgents = () => [...instance.capacities.keys()].filter(() => random(2) === 0);
      for (const matching of oracle.matchings) {
        assert.equal(verifyStable(instance, matching).holds, oracle.isStable(matching));
        const [popular, dominant] = [oracle.isPopular(matching), oracle.isDominant(matching)];
        for (let attempt = 0; attempt < 12; attempt++) {
          const values = [...matching].map(
            () =>
              [
                [0, 0],
                [1, -1],
                [-1, 1],
                [-1, -1],
                [2, -2],
              ][random(5)],
          );
          const forged = {
            alpha: Int32Array.from(values.flat()),
            oddSets: random(2) ? [] : [someAgents()],
          };
          if (verifyPopular(instance, matching, forged).holds) assert(popular && ++accepted);
          if (verifyStronglyDominant(instance, matching, forged).holds) assert(dominant);
          if (popular && verifyBarrier(instance, matching, someAgents()).holds) assert(dominant);
        }
      }
    });
    fc.assert(property, { numRuns: 500 });
    expect(accepted).toBeGreaterThan(500);
  });

  it('for partitions: one taken from another instance of the same graph', () => {
    let rejected = 0;
    for (let seed = 0; seed < 2000; seed++) {
      const [source, target] = [seed, seed + 1].map((seed) =>
        buildInstance(generate({ model: 'roommates', agents: 3 + ((seed >> 1) % 3), seed })),
      );
      if (source.agentCount !== target.agentCount) continue;
      for (const [graph, solve] of [
        ['plain', irving],
        ['bidirected', stronglyDominantMatching],
      ] as const) {
        const partition = stablePartition(source, graph);
        expect(verifyPartition(source, partition).holds).toBe(solve(source).status === 'none');
        const successors = partition.successors.map((entry, agent) =>
          entry < 0 ? -1 : target.neighbors.indexOf(source.neighbors[entry], target.offsets[agent]),
        );
        if (solve(target).status === 'none') continue;
        expect(verifyPartition(target, { ...partition, successors }).holds).toBe(false);
        rejected += partition.oddCycles.length;
      }
    }
    expect(rejected).toBeGreaterThan(100);
  });
});

it('accepts the stable partitions of larger instances', () => {
  for (let seed = 0; seed < 200; seed++) {
    const instance = buildInstance(
      generate({ model: 'roommates', agents: 60 + seed, listLength: 3 + seed, seed }),
    );
    const result = irving(instance);
    const verdict =
      result.status === 'none'
        ? verifyPartition(instance, result.partition)
        : verifyStable(instance, result.matching);
    expect(verdict).toEqual({ holds: true });
    const strong = stronglyDominantMatching(instance);
    expect(
      strong.status === 'none'
        ? verifyPartition(instance, strong.partition)
        : verifyStronglyDominant(instance, strong.matching, strong.certificate),
    ).toEqual({ holds: true });
  }
});

it('counts every election as the definition does, and so does holdElection', () => {
  const property = fc.property(instances, fc.nat(), (object, pick) => {
    const instance = instanceOf(object);
    const oracle = new Oracle(instance);
    const matching = oracle.matchings[pick % oracle.matchings.length];
    for (const rival of oracle.matchings) {
      const margin = oracle.margin(matching, rival);
      assert.equal(holdElection(instance, matching, rival).margin, margin);
      assert(verifyRival(instance, matching, rival, margin).holds);
      assert(!verifyRival(instance, matching, rival, margin + 1).holds);
    }
  });
  fc.assert(property, { numRuns: 500 });
});

describe('names the fault', () => {
  const instance = instanceOf(NEEDS_ODD_SET);
  const matching = matchingOf(instance, 'a-d b-c');

  it.each([
    [[1, -1, -1, -1], [], /add up to -2/],
    [[1, -1, -1], [[0, 1, 2]], /parallel/],
    [[1, -1, 1, -1], [], /"a" and "c" has more votes/],
    [[2, -2, 0, 0], [], /below -1/],
    [[1, -1, -1, -1], [[1, 2]], /even number/],
    [[1, -1, -1, -1], [[0, 1, 1]], /twice/],
    [[1, -1, -1, -1], [[0, 1, 9]], /unknown agent/],
    [[1, -1, -1, -1], [[1, 2, 3]], /more votes/],
  ])('of alphas %j with odd sets %j', (alpha, oddSets, reason) => {
    expect(
      verifyPopular(instance, matching, { alpha: Int32Array.from(alpha), oddSets }).reason,
    ).toMatch(reason);
  });

  it('of a matching that is none', () => {
    expect(verifyStable(instance, Int32Array.of(0, 1)).reason).toMatch(/more partners than seats/);
    expect(verifyStable(instance, Int32Array.of(0, 0)).reason).toMatch(/repeated/);
    expect(verifyStable(instance, Int32Array.of(99)).reason).toMatch(/unknown/);
    expect(verifyStable(instance, matching).reason).toMatch(/"a" and "b" blocks/);
  });

  it('of a partition', () => {
    const three = instanceOf(THREE_ROOMMATES);
    const reasonOf = (target, ...successors) =>
      verifyPartition(target, { successors: Int32Array.from(successors), outgoing: null }).reason;
    expect(reasonOf(three, 0, 2, 4)).toBeUndefined();
    expect(reasonOf(three, 1, 3, 5)).toMatch(/prefers its predecessor/);
    expect(reasonOf(three, 0, 3, -1)).toMatch(/prefer each other/);
    expect(reasonOf(three, 0, 2, 5)).toMatch(/no successor of its own/);
    expect(reasonOf(instanceOf(lists('a: b; b: a')), 0, 1)).toMatch(/no odd cycle/);
  });
});

import assert from 'node:assert/strict';
import {
  buildInstance,
  edgeLabels,
  findEntries,
  generate,
  hasUnitCapacities,
  matchingFromEntries,
  permutation,
  seededRandom,
} from '@popmatch/graph-core';
import { galeShapley } from '@popmatch/stable';
import {
  chain,
  instanceOf,
  marketObjects,
  matchingOf,
  NEEDS_ODD_SET,
  NO_STABLE_MATCHING,
  Oracle,
  roommatesObjects,
} from '@popmatch/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  checkDominance,
  checkPopularity,
  dominantMatching,
  verifyBarrier,
  verifyPopular,
  verifyRival,
  verifyStronglyDominant,
} from '../src/index.js';

const HOLDS = { holds: true };

/** Theorems 2.1 and 2.2, for unit capacities: a simple alternating walk in G_M of the named shape. */
function assertStructure(instance, matching, { agents, structure }) {
  const labels = edgeLabels(instance, matching);
  const weights = [...findEntries(instance, agents)].map(labels.weight);
  const links = structure === 'cycle' ? [...agents.slice(1), agents[0]] : agents.slice(1, -1);
  assert.equal(new Set(agents).size, agents.length);
  assert(findEntries(instance, links).every((entry) => matching.includes(entry)));
  assert(weights.every((weight) => weight >= 0));
  const isExposed = (agent) =>
    !matching.some((entry) =>
      [entry, instance.twin[entry]].some((end) => instance.neighbors[end] === agent),
    );
  const shapes = {
    cycle: weights.includes(2),
    'two-blocking-pairs': weights.length > 1 && weights[0] === 2 && weights.at(-1) === 2,
    'path-from-unmatched': isExposed(agents[0]) && weights.at(-1) === 2,
    'augmenting-path': isExposed(agents[0]) && isExposed(agents.at(-1)),
  };
  assert(shapes[structure], structure);
}

function hasPlainWitness(instance, matching) {
  return Array.from({ length: 3 ** matching.length }).some((_, code) => {
    const values = [...matching].map((_, pair) => (Math.floor(code / 3 ** pair) % 3) - 1);
    const alpha = Int32Array.from(values.flatMap((value) => [value, -value]));
    return verifyPopular(instance, matching, { alpha, oddSets: [] }).holds;
  });
}

function assertStanding(instance, oracle, matching, seen) {
  const result = checkDominance(instance, matching);
  const isUnit = hasUnitCapacities(instance);
  const rival = result.rival ?? result.larger;
  seen.add(result.standing).add(rival?.structure);
  assert.equal(result.standing !== 'unpopular', oracle.isPopular(matching));
  assert.equal(!rival, oracle.isDominant(matching));
  if (rival) {
    assert.equal(rival.margin, oracle.margin(matching, rival.matching));
    assert(
      result.larger
        ? rival.margin === 0 && rival.matching.length > matching.length
        : rival.margin > 0,
    );
    assert.deepEqual(verifyRival(instance, matching, rival.matching, rival.margin), HOLDS);
    if (isUnit) assertStructure(instance, matching, rival);
  }
  if (result.standing === 'unpopular') return;
  assert.deepEqual(verifyPopular(instance, matching, result.certificate), HOLDS);
  const isStrong = result.standing === 'strongly-dominant';
  if (isUnit) assert.equal(isStrong, oracle.isStronglyDominant(matching));
  if (isStrong)
    assert.deepEqual(verifyStronglyDominant(instance, matching, result.certificate), HOLDS);
  if (result.barrier) assert.deepEqual(verifyBarrier(instance, matching, result.barrier), HOLDS);
  if (result.certificate.oddSets.length > 0) {
    seen.add('odd set');
    assert(!hasPlainWitness(instance, matching));
  }
}

describe('over every matching of small instances, the check agrees with brute force', () => {
  const always = [
    'unpopular',
    'popular',
    'strongly-dominant',
    'cycle',
    'two-blocking-pairs',
    'path-from-unmatched',
    'augmenting-path',
  ];
  it.each([
    ['roommates', roommatesObjects(7), 1000, [...always, 'dominant', 'odd set']],
    ['more roommates', roommatesObjects(9), 60, ['dominant', 'odd set']],
    ['one-to-one', marketObjects(4), 500, always],
    ['many-to-one', marketObjects(4, { capacities: [1, 3] }), 250, always],
    ['many-to-many', marketObjects(3, { capacities: [3, 3] }), 500, always],
    ['larger many-to-many', marketObjects(4, { capacities: [2, 2] }), 100, always],
  ])('%s', (_, objects, numRuns, expected) => {
    const seen = new Set();
    const property = fc.property(objects, (object) => {
      const instance = instanceOf(object);
      const oracle = new Oracle(instance);
      for (const matching of oracle.matchings) assertStanding(instance, oracle, matching, seen);
    });
    fc.assert(property, { numRuns });
    expect([...seen]).toEqual(expect.arrayContaining(expected));
  });
});

it('proves each answer on matchings too large for brute force', () => {
  const answers = new Set();
  for (let seed = 0; seed < 3000; seed++) {
    const random = seededRandom(seed);
    const market = generate({ model: 'sparse', agents: 8, listLength: 5, seed });
    const seats = new Int32Array(16).map(() => 1 + random(3));
    const instance = buildInstance(
      seed % 2
        ? { ...market, capacities: seats }
        : generate({ model: 'roommates', agents: 20, listLength: 4, seed }),
    );
    // Agents take their best free choices in turn, which leaves few blocking pairs and long walks.
    const free = instance.capacities.slice();
    const entries = new Set<number>();
    for (const agent of permutation(instance.agentCount, random)) {
      for (let entry = instance.offsets[agent]; entry < instance.offsets[agent + 1]; entry++) {
        const other = instance.neighbors[entry];
        if (!free[agent] || !free[other] || entries.has(instance.twin[entry])) continue;
        entries.add(entry);
        free[agent]--;
        free[other]--;
      }
    }
    const matching = matchingFromEntries(instance, [...entries]);
    const result = checkPopularity(instance, matching);
    answers.add(`${seed % 2} ${result.popular}`);
    if (result.popular)
      assert.deepEqual(verifyPopular(instance, matching, result.certificate), HOLDS);
    else {
      assert(result.rival.margin > 0);
      assert.deepEqual(
        verifyRival(instance, matching, result.rival.matching, result.rival.margin),
        HOLDS,
      );
    }
  }
  expect(answers.size).toBe(4);
});

describe('the instances of section 2.2', () => {
  it('has a strongly dominant matching with the witness of section 2.3.2', () => {
    const instance = instanceOf(NO_STABLE_MATCHING);
    expect(checkDominance(instance, matchingOf(instance, 'd0-d1 d2-d3'))).toEqual({
      standing: 'strongly-dominant',
      certificate: { alpha: Int32Array.of(-1, 1, -1, 1), oddSets: [] },
    });
  });

  it('has a dominant matching that needs an odd set', () => {
    const instance = instanceOf(NEEDS_ODD_SET);
    expect(checkDominance(instance, matchingOf(instance, 'a-d b-c'))).toMatchObject({
      standing: 'dominant',
      certificate: { alpha: Int32Array.of(1, -1, -1, -1), oddSets: [[0, 1, 2]] },
    });
  });
});

it('follows a chain of a million agents without recursion', () => {
  const instance = chain(1_000_000);
  const { matching } = dominantMatching(instance);
  expect(checkDominance(instance, matching).standing).toBe('strongly-dominant');
  expect(checkPopularity(instance, galeShapley(instance)).popular).toBe(true);
  // Pairing each agent with the other neighbour leaves a path through the whole chain.
  const shifted = matching
    .subarray(1)
    .map((entry) => instance.offsets[instance.neighbors[instance.twin[entry]] - 1]);
  for (const sides of [instance.sides, null]) {
    expect(checkDominance({ ...instance, sides }, shifted).standing).toBe('unpopular');
    expect(checkDominance({ ...instance, sides }, matching).standing).toBe('strongly-dominant');
  }
});

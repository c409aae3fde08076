import * as popular from '@popmatch/popular';
import * as stable from '@popmatch/stable';
import { instanceOf } from '@popmatch/testkit';
import { solveOnRoles, solveOnTippingPoints } from '@popmatch/treewidth';
import { describe, expect, test } from 'vitest';
import { search } from '../src/index.js';

const left = { a: ['x', 'y'], b: ['x'] };
const groups = { left, right: { x: ['a', 'b'], y: ['a'] } };
const places = { left, right: ['x', 'y'] };
const pool = { members: ['x', 'y'], capacity: 1 };
const INSTANCES = {
  side: instanceOf({ groups: places }),
  ties: instanceOf({ groups: { ...groups, left: { ...left, a: [left.a] } } }, { method: 'keep' }),
  quotas: instanceOf({ groups, lowerQuotas: { right: { x: 1 } } }),
  pools: instanceOf({ groups, pools: { pool } }),
  supervisors: instanceOf({ groups: places, pools: { pool: { ...pool, list: ['a', 'b'] } } }),
};
const MATCHING = Int32Array.of(0);
const given = (kernel) => (instance) => kernel(instance, MATCHING);

/** Each kernel, with the features that it takes. */
const KERNELS = {
  galeShapley: [stable.galeShapley, 'supervisors'],
  irving: [stable.irving],
  stablePairs: [stable.stablePairs],
  proposeAdaptively: [(instance) => stable.proposeAdaptively(instance, 2)],
  blockingPairs: [given(stable.blockingPairs), 'ties', 'quotas', 'supervisors'],
  dominantMatching: [popular.dominantMatching, 'supervisors'],
  popularStructure: [popular.popularStructure],
  popularWithEasyConstraints: [popular.popularWithEasyConstraints],
  popularMaximumMatching: [popular.popularMaximumMatching],
  nearPopularMatching: [popular.nearPopularMatching],
  popularWithQuotas: [popular.popularWithQuotas, 'quotas'],
  checkPopularity: [given(popular.checkPopularity)],
  checkDominance: [given(popular.checkDominance)],
  checkByMargin: [given(popular.checkByMargin), 'ties', 'quotas'],
  strongestRival: [given(popular.strongestRival), 'ties', 'quotas'],
  checkWithSupervisors: [given(popular.checkWithSupervisors), 'supervisors'],
  search: [(instance) => search(instance, { kind: 'popular' }), 'ties'],
  solveOnRoles: [solveOnRoles],
  solveOnTippingPoints: [solveOnTippingPoints],
};

describe.each(Object.entries(INSTANCES))('%s', (feature, instance) => {
  test('a kernel that does not take it refuses it', async () => {
    for (const [name, [kernel, ...takes]] of Object.entries(KERNELS)) {
      const code = await (async () => kernel(instance))().then(
        () => 'taken',
        (error) => error.code,
      );
      expect(code, name).toBe(takes.includes(feature) ? 'taken' : 'UNSUPPORTED');
    }
  });

  test('a proof for plain lists does not pass', () => {
    const signs = { alpha: Int32Array.of(1, -1), oddSets: [] };
    const verdicts = [
      popular.verifyStronglyDominant(instance, MATCHING, signs),
      popular.verifyBarrier(instance, MATCHING, []),
      popular.verifyPopularMaximum(instance, MATCHING, { ...signs, emptyAlpha: 0, cover: [0] }),
    ];
    for (const { reason } of verdicts) expect(reason).toMatch(/^This proof/);
  });
});

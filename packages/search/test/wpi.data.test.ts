import { readFileSync } from 'node:fs';
import { readPreferences } from '@popmatch/formats';
import { buildInstance, partnersFirst, rankOf, totalWeight, weightsOf } from '@popmatch/graph-core';
import {
  adaptiveDominantMatching,
  checkByMargin,
  checkPopularity,
  dominantMatching,
  verifyLargestPopular,
  verifyMargin,
} from '@popmatch/popular';
import { optimalStableMatching } from '@popmatch/stable';
import { expect, test } from 'vitest';
import { search } from '../src/index.js';

async function wpi(year, method) {
  const [first, second, capacities] = [
    'student_preference',
    'project_preference',
    'project_capacity',
  ].map((name) => ({
    name: `${name}.csv`,
    bytes: readFileSync(
      new URL(`../../../../shared/data/wpi/${year}/${name}.csv`, import.meta.url),
    ),
  }));
  const { preferences } = await readPreferences([first, second], { from: 'scores', capacities });
  return buildInstance(preferences, { method });
}

test.each([
  ['2017-2018', 928, 870],
  ['2018-2019', 927, 927],
])(
  'adaptive ties place everyone in WPI %s, most in their first tier',
  async (year, students, firsts) => {
    const instance = await wpi(year, 'adaptive');
    const { matching, certificate } = adaptiveDominantMatching(instance);
    expect(instance.warnings).toEqual([]);
    expect(matching).toHaveLength(students);
    expect(matching.filter((entry) => rankOf(instance, entry) === 1).length).toBeGreaterThanOrEqual(
      firsts,
    );
    const strict = partnersFirst(instance, matching);
    expect(verifyLargestPopular(strict.instance, strict.matching, certificate)).toEqual({
      holds: true,
    });
  },
);

test('the answer by order loses by 590 when the indifferent abstain', async () => {
  const { matching } = dominantMatching(await wpi('2017-2018', 'order'));
  const kept = await wpi('2017-2018', 'keep');
  const checked = checkByMargin(kept, matching);
  expect([checked.margin, verifyMargin(kept, matching, checked)]).toEqual([590, { holds: true }]);
});

test('the popular matching of least rank is found, and is no worse than the best stable one', async () => {
  const instance = await wpi('2017-2018', 'order');
  const weights = weightsOf(instance, { measure: 'rank', sense: 'minimize' });
  const { status, matching } = await search(instance, { kind: 'popular', weights });
  expect([status, checkPopularity(instance, matching).popular]).toEqual(['found', true]);
  expect(totalWeight(weights, matching)).toBeLessThanOrEqual(
    totalWeight(weights, optimalStableMatching(instance, weights)),
  );
});

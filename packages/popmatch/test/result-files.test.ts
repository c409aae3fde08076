import { readdirSync, readFileSync } from 'node:fs';
import { lists, NEEDS_ODD_SET, NO_STABLE_MATCHING, THREE_ROOMMATES } from '@popmatch/testkit';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, it } from 'vitest';
import { KINDS, solve, verify } from '../src/index.js';

const read = (path: string) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
const schema = read('../../formats/schemas/result.schema.json');

it('the schema takes every result, and knows all of its fields', async () => {
  const validate = new Ajv2020().compile({ ...schema, additionalProperties: false });
  const market = lists('a: x y; b: x y', 'x: a b; y: a');
  const alike = ['x', 'y', 'z'];
  const clubs = { groups: { pupils: { a: alike, b: alike, c: alike }, clubs: alike } };
  const results = await Promise.all([
    ...KINDS.map((kind) =>
      solve(market, {
        kind,
        voters: /rank-max|generous|priority|trading/.test(kind) ? 'left' : undefined,
      }),
    ),
    solve(clubs, { seed: 1, even: true }),
    solve(clubs, { lottery: true }),
    solve(
      { ...lists('a: x y; b: x', 'x: a b; y: a'), lowerQuotas: { right: { x: 1, y: 1 } } },
      { kind: 'envy-free' },
    ),
    solve({ ...clubs, priorities: { c: 1 } }, { kind: 'priority' }),
    solve(clubs, { periods: 2, mayClose: true, apart: [['a', 'b']] }),
    solve(
      { ...clubs, capacities: { clubs: { x: 3 } }, lowerQuotas: { clubs: { x: 1 } } },
      { together: [['a', 'b', 'c']], exclude: [['a', 'x']] },
    ),
    solve(
      { groups: { ...clubs.groups, pupils: { a: ['x'], b: [] } } },
      { seed: 1, draw: 'names', unlistedLast: 'all' },
    ),
    solve(clubs, { minimize: 'margin' }),
    solve(clubs, { kind: 'maximum', withdraw: ['c'], pin: [['a', 'z']], exclude: [['b', 'x']] }),
    solve({ ...clubs, pools: { all: { members: alike, lowerQuota: 4 } } }),
    solve(market, { ties: { method: 'adaptive' }, unlistedLast: 'all', previous: [['a', 'y']] }),
    solve(market, { minimize: 'rank', constraints: { forcedAgents: { left: ['b'] } } }),
    solve(market, { maximize: 'rank', method: 'approximate' }),
    solve(NEEDS_ODD_SET, { kind: 'dominant' }),
    solve(NEEDS_ODD_SET, { kind: 'strongly-dominant' }),
    solve(NO_STABLE_MATCHING, { minimize: 'rank', timeLimit: 0 }),
    solve(THREE_ROOMMATES, { kind: 'near-popular' }),
  ]);
  for (const result of results) expect([validate(result), validate.errors]).toEqual([true, null]);
  expect(validate({ ...results[0], pairs: [['a']] })).toBe(false);
});

// Version 1 is released, so these files must verify in every later release. Add more; change none.
it.each(readdirSync(new URL('fixtures/version-1', import.meta.url)))(
  'the saved %s still verifies',
  (name) => {
    const { instance, result } = read(`fixtures/version-1/${name}`);
    expect(verify(instance, result).status).toBe('holds');
  },
);

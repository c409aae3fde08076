// Each value of a saved result is falsified in turn. The verifier may pass the file only if it lists
// that field as unchecked, or if brute force finds that the file is still true.
import assert from 'node:assert/strict';
import { namedPairs } from '@popmatch/graph-core';
import { instanceOf, lists, marketObjects, Oracle, roommatesObjects } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { check, solve, verify } from '../src/index.js';
import { corruptionsOf, isOfKind, matchingIn, verdictOn } from './support.js';

const KINDS = ['popular', 'stable', 'dominant', 'strongly-dominant', 'maximum', 'near-popular'];

/** A matching may have several proofs and several kinds, so a change here need not be false. */
const MAY_STAY_TRUE = [
  ...['kind', 'status', 'proved', 'constraints', 'forbidden', 'stronglyDominant'],
  ...['certificate', 'barrier', 'larger', 'marginBound', 'maximumCertificate', 'stablePartition'],
];

function isTrue(object, saved, unproved): boolean {
  const instance = instanceOf({ ...object, constraints: saved.constraints });
  const oracle = new Oracle(instance);
  if (!saved.pairs) return !oracle.matchings.some((each) => isOfKind(oracle, saved.kind, each));
  const matching = matchingIn(instance, saved);
  if (saved.kind === 'near-popular') return oracle.worstMargin(matching) === (saved.margin ?? 0);
  if (saved.kind) return oracle.meets(matching) && isOfKind(oracle, saved.kind, matching);
  const isStrongly = oracle[instance.sides ? 'isDominant' : 'isStronglyDominant'](matching);
  return (
    saved.popular === oracle.isPopular(matching) &&
    (unproved.length > 0 || saved.stronglyDominant === isStrongly)
  );
}

function assertNoFalseFieldPasses(object, result, rejected: Set<string>): void {
  const names = Object.values(object.groups).flatMap(Object.keys);
  for (const { path, saved } of corruptionsOf(result, [...names, ...KINDS, 'none', 'found'])) {
    const [field] = path;
    const { status, unchecked, unproved } = verdictOn(object, saved);
    if (status !== 'holds') rejected.add(field);
    if (status !== 'holds' || unchecked.includes(field)) continue;
    // Equal ranks or costs make the same value true of another objective.
    const mayStay = MAY_STAY_TRUE.includes(field) || path.join() === 'objective,measure';
    assert(mayStay && isTrue(object, saved, unproved), `${path}: ${JSON.stringify(saved)}`);
  }
}

const objects = fc.oneof(
  roommatesObjects(5, { costs: true }),
  marketObjects(3, { costs: true, capacities: [1, 2] }),
);

it('no false field of a result of solve passes', async () => {
  const rejected = new Set();
  const refused = (error) => assert.equal(error.code, 'UNSUPPORTED');
  const goals = fc.constantFrom({}, {}, { minimize: 'cost' });
  await fc.assert(
    fc.asyncProperty(objects, fc.constantFrom(...KINDS), goals, async (object, kind, goal) => {
      const result = await solve(object, { kind, ...goal }).catch(refused);
      if (result) assertNoFalseFieldPasses(object, result, rejected);
    }),
    { numRuns: 60 },
  );
  expect([...rejected]).toEqual(
    expect.arrayContaining(['kind', 'pairs', 'unmatched', 'cost', 'objective', 'margin', 'proved']),
  );
});

it('no false field of a result of check passes', () => {
  const rejected = new Set();
  fc.assert(
    fc.property(objects, fc.nat(), fc.boolean(), (object, pick, margin) => {
      const instance = instanceOf(object);
      const { matchings } = new Oracle(instance);
      const pairs = namedPairs(instance, matchings[pick % matchings.length]);
      assertNoFalseFieldPasses(object, check(object, pairs, { margin }), rejected);
    }),
    { numRuns: 60 },
  );
  expect([...rejected]).toEqual(
    expect.arrayContaining(['stable', 'blockingPairCount', 'blockingPairs', 'rival', 'forbidden']),
  );
});

const LABS = lists('Ann: X Y; Bo: X', 'X: Ann Bo; Y: Ann');

it('holds a file with the fields of both solve and check to both', async () => {
  const result = await solve(LABS);
  expect(verify(LABS, { ...result, popular: true }).status).toBe('holds');
  expect(verify(LABS, { ...result, popular: true, kind: 'stable' }).status).toBe('fails');
  const constraints = { forbiddenPairs: [['Bo', 'X']] };
  expect(verify(LABS, { ...result, popular: true, constraints }).status).toBe('fails');
});

it('lists what it does not know as unchecked', async () => {
  const result = await solve(LABS);
  const saved = { ...result, fair: true, certificate: { ...result.certificate, beta: 1 } };
  expect(verify(LABS, saved).unchecked).toEqual(['method', 'certificate.beta', 'fair']);
});

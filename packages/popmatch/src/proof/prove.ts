// Finds the proof for a matching that came without one.
import type { Instance, Matching } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { checkByMargin, checkDominance, checkPopularity, type Standing } from '@popmatch/popular';
import { checkByMarginSteps, strongestRivalSteps } from '@popmatch/popular/internal';
import { isClassic } from '../needs.js';
import type { Proof } from './proof.js';

export function proofOfStanding(result: Standing): Proof {
  switch (result.standing) {
    case 'unpopular':
      return { rival: result.rival };
    case 'popular':
      return { certificate: result.certificate, larger: result.larger.matching };
    case 'dominant':
      return { certificate: result.certificate, barrier: result.barrier };
    case 'strongly-dominant':
      return { certificate: result.certificate };
  }
}

export function proveStanding(instance: Instance, matching: Matching): Proof {
  return proofOfStanding(checkDominance(instance, matching));
}

export function provePopular(instance: Instance, matching: Matching): Proof {
  const result = (isClassic(instance) ? checkPopularity : checkByMargin)(instance, matching);
  return result.popular ? { certificate: result.certificate } : {};
}

export function* proveMargin(instance: Instance, matching: Matching): Steps<Proof> {
  const { rival, margin, bound } = yield* strongestRivalSteps(instance, matching);
  return { ...(margin > 0 && { rival: { matching: rival, margin } }), marginBound: bound };
}

export function* provePopularOrMargin(instance: Instance, matching: Matching): Steps<Proof> {
  if (!isClassic(instance) && instance.sides) {
    const found = yield* checkByMarginSteps(instance, matching);
    const rival = { matching: found.rival, margin: found.margin };
    return found.popular ? { certificate: found.certificate } : { rival, marginBound: found.bound };
  }
  const proof = isClassic(instance) ? provePopular(instance, matching) : {};
  if (proof.certificate) return proof;
  yield;
  return yield* proveMargin(instance, matching);
}

// Finds the proof for a matching that came without one.
import type { Instance, Matching } from '@popmatch/graph-core';
import { checkDominance, checkPopularity, type Standing, strongestRival } from '@popmatch/popular';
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
  const result = checkPopularity(instance, matching);
  return result.popular ? { certificate: result.certificate } : {};
}

export function proveMargin(instance: Instance, matching: Matching): Proof {
  const { rival, margin, bound } = strongestRival(instance, matching);
  return { rival: { matching: rival, margin }, marginBound: bound };
}

export function provePopularOrMargin(instance: Instance, matching: Matching): Proof {
  const proof = provePopular(instance, matching);
  return proof.certificate ? proof : proveMargin(instance, matching);
}

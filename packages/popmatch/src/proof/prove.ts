// Finds the proof for a matching that came without one.
import { layoutOf, Network, rivalSteps } from '@popmatch/allocation/internal';
import type { Instance, Matching } from '@popmatch/graph-core';
import { runToEnd } from '@popmatch/graph-core/internal/steps';
import {
  checkByMargin,
  checkDominance,
  checkPopularity,
  type Standing,
  strongestRival,
} from '@popmatch/popular';
import { isClassic } from '../needs.js';
import { oneSide } from '../vote/one-side.js';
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
  if (instance.oneSided) return oneSide.proveMargin(instance, matching);
  const result = (isClassic(instance) ? checkPopularity : checkByMargin)(instance, matching);
  return result.popular ? { certificate: result.certificate } : {};
}

export function proveMargin(instance: Instance, matching: Matching): Proof {
  const { rival, margin, bound } = strongestRival(instance, matching);
  return { ...(margin > 0 && { rival: { matching: rival, margin } }), marginBound: bound };
}

export function provePopularOrMargin(instance: Instance, matching: Matching): Proof {
  if (!isClassic(instance) && instance.sides) {
    const found = checkByMargin(instance, matching);
    const rival = { matching: found.rival, margin: found.margin };
    return found.popular ? { certificate: found.certificate } : { rival, marginBound: found.bound };
  }
  if (!isClassic(instance)) return proveMargin(instance, matching);
  const proof = provePopular(instance, matching);
  return proof.certificate ? proof : proveMargin(instance, matching);
}

/** Only the search for an allocation can end with a maximum matching and no proof. */
export function proveMaximum(instance: Instance, matching: Matching): Proof {
  const steps = rivalSteps(new Network(layoutOf(instance)), matching, true);
  const { prices, sizePrices = [] } = runToEnd(steps);
  return { maximumPrices: { size: sizePrices, votes: prices } };
}

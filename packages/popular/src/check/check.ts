import { type Instance, type Matching, ownerOf } from '@popmatch/graph-core';
import { requireFeatures } from '@popmatch/graph-core/internal/model';
import { blockingPairs } from '@popmatch/stable';
import { PLAIN_MARKET } from '@popmatch/stable/internal';
import type { Certificate } from '../certificate.js';
import { BipartiteWitness } from './bipartite-witness.js';
import { type Dominance, generalDominance } from './general-dominance.js';
import { generalWitness } from './general-witness.js';
import { type Rival, rivalAlong, rivalFromWalk } from './rival.js';
import { agentAt, type Seats, seatsOf, worstSeat } from './seats.js';

/** A proof either way. */
export type Popularity =
  | { readonly popular: true; readonly certificate: Certificate }
  | { readonly popular: false; readonly rival: Rival };

/** The strongest of popular, dominant and strongly dominant that holds, with its proof. */
export type Standing = Dominance | { readonly standing: 'unpopular'; readonly rival: Rival };

function requirePlain(instance: Instance): void {
  const mend = 'Check it by its strongest rival.';
  requireFeatures(instance, [...PLAIN_MARKET, 'roommates'], 'the check in linear time', mend);
}

/** A blocking pair with an empty seat wins by itself. */
function rivalOfOnePair(seats: Seats, blocking: Int32Array): Rival | null {
  for (const entry of blocking) {
    const first = worstSeat(seats, ownerOf(seats.instance, entry));
    const second = worstSeat(seats, seats.instance.neighbors[entry]);
    if (first >= 0 && second >= 0) continue;
    return rivalAlong(seats, first < 0 ? [first, second] : [second, first], 'path-from-unmatched');
  }
  return null;
}

function popularity(
  seats: Seats,
  blocking: Int32Array,
  witness: BipartiteWitness | null,
): Popularity {
  const rival = rivalOfOnePair(seats, blocking);
  if (rival) return { popular: false, rival };
  const proof = witness
    ? (witness.coverBlockingPairs(blocking) ?? witness.certificate(() => 0))
    : generalWitness(seats, blocking);
  return Array.isArray(proof)
    ? { popular: false, rival: rivalFromWalk(seats, proof) }
    : { popular: true, certificate: proof };
}

/**
 * Decides in linear time whether a matching is popular, in any graph. The certificate has odd sets
 * only if no witness exists without them, and is all zero for a stable matching.
 *
 * @example
 * ```ts
 * const groups = { roommates: { A: ['B', 'C'], B: ['C', 'A'], C: ['A', 'B'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }));
 * checkPopularity(instance, matchingFromPairs(instance, [0, 1])).popular; // => false
 * ```
 */
export function checkPopularity(instance: Instance, matching: Matching): Popularity {
  requirePlain(instance);
  const seats = seatsOf(instance, matching);
  const witness = instance.sides && new BipartiteWitness(seats);
  return popularity(seats, blockingPairs(instance, matching), witness);
}

/**
 * Decides in linear time whether a matching is popular, dominant and strongly dominant. In a
 * bipartite instance the last two are the same.
 *
 * @example
 * ```ts
 * const groups = { roommates: { a: ['b', 'c', 'd'], b: ['a', 'c'], c: ['a', 'b'], d: ['a'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }));
 * checkDominance(instance, matchingFromPairs(instance, [0, 3, 1, 2])).standing; // => 'dominant'
 * ```
 */
export function checkDominance(instance: Instance, matching: Matching): Standing {
  requirePlain(instance);
  const { sides } = instance;
  const seats = seatsOf(instance, matching);
  const blocking = blockingPairs(instance, matching);
  const witness = sides && new BipartiteWitness(seats);
  const result = popularity(seats, blocking, witness);
  if (!result.popular) return { standing: 'unpopular', rival: result.rival };
  const { certificate } = result;
  if (!sides || !witness) return generalDominance(seats, certificate);
  const path = witness.coverEmptySeats();
  if (path)
    return { standing: 'popular', certificate, larger: rivalAlong(seats, path, 'augmenting-path') };
  // Pairs that nothing forces may all lean the same way.
  const signs = witness.certificate((seat) => (sides[agentAt(seats, seat)] === 0 ? 1 : -1));
  return { standing: 'strongly-dominant', certificate: signs };
}

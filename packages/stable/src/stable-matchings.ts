// The questions about all stable matchings of a two-sided market, with capacities on both sides.
import type { Instance, Matching, Weights } from '@popmatch/graph-core';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import { type Lattice, latticeOf } from './lattice/lattice.js';
import { latticeMatchings } from './lattice/list.js';
import { latticeOptimum } from './lattice/optimum.js';
import type { Side } from './proposals.js';
import { requireSides } from './sides.js';
import { rotationPoset } from './rotations.js';

/** The lattice of stable matchings. `asked` names the question if the instance is not two-sided. */
export function stableLattice(instance: Instance, asked: string, proposers: Side = 0): Lattice {
  requireSides(instance, asked);
  return latticeOf(instance, rotationPoset(instance, proposers));
}

/**
 * The pairs that some stable matching has, as ascending entries. Constraints play no part.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }));
 * namedPairs(instance, stablePairs(instance)); // => [['Ann', 'X']]
 * ```
 */
export function stablePairs(instance: Instance): Int32Array {
  return stableLattice(instance, 'Finding the stable pairs').pairs;
}

/**
 * Lazily, each stable matching that meets the constraints, starting with the proposers' best. It
 * takes O(m) space, and O(m) time per matching.
 *
 * @example
 * ```ts
 * const groups = { left: { A: ['X', 'Y'], B: ['Y', 'X'] }, right: { X: ['B', 'A'], Y: ['A', 'B'] } };
 * [...stableMatchings(buildInstance(preferencesFromObject({ groups })))].length; // => 2
 * ```
 */
export function stableMatchings(
  instance: Instance,
  proposers: Side = 0,
): Generator<Matching, void, undefined> {
  return latticeMatchings(stableLattice(instance, 'Listing stable matchings', proposers));
}

/**
 * The stable matching of least weight that meets the constraints, or null if none meets them. Among
 * equals, and without weights, it is the one that the proposers like best.
 *
 * @example
 * ```ts
 * const groups = { left: { A: ['X', 'Y'], B: ['Y', 'X'] }, right: { X: ['B', 'A'], Y: ['A', 'B'] } };
 * const instance = buildInstance(preferencesFromObject({ groups, costs: [['A', 'X', 3]] }));
 * const weights = weightsOf(instance, { measure: 'cost', sense: 'minimize' });
 * namedPairs(instance, optimalStableMatching(instance, weights) ?? []); // => [['A', 'Y'], ['B', 'X']]
 * ```
 */
export function optimalStableMatching(
  instance: Instance,
  weights: Pick<Weights, 'of'> | null,
  proposers: Side = 0,
): Matching | null {
  return runToEnd(optimalStableSteps(instance, weights, proposers));
}

export function* optimalStableSteps(
  instance: Instance,
  weights: Pick<Weights, 'of'> | null,
  proposers: Side,
): Steps<Matching | null> {
  const lattice = stableLattice(instance, 'Choosing a stable matching by minimum cut', proposers);
  yield;
  return latticeOptimum(lattice, weights);
}

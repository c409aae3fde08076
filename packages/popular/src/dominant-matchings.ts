// The questions about all dominant matchings of a two-sided market, with capacities on both sides.
// They are the images of the stable matchings of the two-level instance.
import { type Instance, type Matching, ownerOf, type Weights } from '@popmatch/graph-core';
import { runToEnd, type Steps } from '@popmatch/graph-core/internal/steps';
import { proposeOnLevels, type RotationPoset, type Side } from '@popmatch/stable';
import {
  type Lattice,
  latticeMatchings,
  latticeOf,
  latticeOptimum,
  requireSides,
  rotationsBelow,
} from '@popmatch/stable/internal';
import { doublePairs, type TwoLevelInstance } from './two-level.js';

/** The rotations of the two-level instance, and the way back from its entries. */
export function dominantRotations(
  instance: Instance,
  asked: string,
  proposers: Side = 0,
): [RotationPoset, TwoLevelInstance['originalOf']] {
  const { offsets } = instance;
  const sides = requireSides(instance, asked);
  const { instance: doubled, originalOf } = doublePairs(instance, asked);
  const { matching, levels } = proposeOnLevels(instance, 2, proposers);
  const top = matching.map((entry, pair) => {
    const agent = ownerOf(instance, entry);
    return entry + offsets[agent + (sides[agent] === proposers ? levels[pair] : 1 - levels[pair])];
  });
  const lowerCopyOf = (proposer: number, entry: number): number => {
    const copy = entry - (offsets[proposer + 1] - offsets[proposer]);
    return copy >= doubled.offsets[proposer] ? copy : -1;
  };
  return [rotationsBelow(doubled, top.sort(), proposers, lowerCopyOf), originalOf];
}

export function dominantLattice(instance: Instance, asked: string, proposers: Side = 0): Lattice {
  return latticeOf(instance, ...dominantRotations(instance, asked, proposers));
}

/**
 * The pairs that some dominant matching has, as ascending entries. Constraints play no part.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }));
 * namedPairs(instance, dominantPairs(instance)); // => [['Ann', 'Y'], ['Bo', 'X']]
 * ```
 */
export function dominantPairs(instance: Instance): Int32Array {
  return dominantLattice(instance, 'Finding the dominant pairs').pairs;
}

/**
 * Lazily, each dominant matching that meets the constraints, once. It takes O(m) space, and O(m)
 * time per matching however many witnesses each has.
 *
 * @example
 * ```ts
 * const groups = { left: { A: ['X', 'Y'], B: ['Y', 'X'] }, right: { X: ['B', 'A'], Y: ['A', 'B'] } };
 * [...dominantMatchings(buildInstance(preferencesFromObject({ groups })))].length; // => 2
 * ```
 */
export function dominantMatchings(
  instance: Instance,
  proposers: Side = 0,
): Generator<Matching, void, undefined> {
  return latticeMatchings(dominantLattice(instance, 'Listing dominant matchings', proposers));
}

/**
 * The dominant matching of least weight that meets the constraints, or null if none meets them.
 * Among equals, and without weights, it is the first that proposals on two levels would reach.
 *
 * @example
 * ```ts
 * const groups = { left: { A: ['X', 'Y'], B: ['Y', 'X'] }, right: { X: ['B', 'A'], Y: ['A', 'B'] } };
 * const instance = buildInstance(preferencesFromObject({ groups, costs: [['A', 'X', 3]] }));
 * const weights = weightsOf(instance, { measure: 'cost', sense: 'minimize' });
 * namedPairs(instance, optimalDominantMatching(instance, weights) ?? []); // => [['A', 'Y'], ['B', 'X']]
 * ```
 */
export function optimalDominantMatching(
  instance: Instance,
  weights: Pick<Weights, 'of'> | null,
  proposers: Side = 0,
): Matching | null {
  return runToEnd(optimalDominantSteps(instance, weights, proposers));
}

export function* optimalDominantSteps(
  instance: Instance,
  weights: Pick<Weights, 'of'> | null,
  proposers: Side,
): Steps<Matching | null> {
  const asked = 'Choosing a dominant matching by minimum cut';
  const rotations = dominantRotations(instance, asked, proposers);
  yield;
  const lattice = latticeOf(instance, ...rotations);
  yield;
  return latticeOptimum(lattice, weights);
}

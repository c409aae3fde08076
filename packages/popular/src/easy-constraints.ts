// The polynomial cases of "Popular Matchings and Limits to Tractability", section 5.1. In each, a
// popular matching meets the constraints only if a dominant or a stable one does. Theorem 5.1 shows
// that any two constraints of other kinds make the question NP-hard.
import type { Constraints, Instance, Matching } from '@popmatch/graph-core';
import { connectedComponents } from '@popmatch/graph-core/internal/graphs';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import { type Side } from '@popmatch/stable';
import { latticeOptimum, stableLattice } from '@popmatch/stable/internal';
import { mixByComponent } from './pair-sets.js';
import { dominantLattice } from './dominant-matchings.js';
import { dominantMatching } from './dominant.js';

/** `not-easy` says nothing on whether a matching exists: the question needs an exact search. */
export type EasyResult =
  | {
      readonly status: 'found';
      readonly matching: Matching;
      /** Whether no popular matching is larger. If false, one that meets the constraints may be. */
      readonly isLargest: boolean;
    }
  | { readonly status: 'none' }
  | { readonly status: 'not-easy' };

function isEasy(constraints: Constraints): boolean {
  const { forcedPairs, forbiddenPairs, forcedAgents, forbiddenAgents } = constraints;
  const pairCount = forcedPairs.length + forbiddenPairs.length;
  return pairCount + Math.sign(forcedAgents.length) + Math.sign(forbiddenAgents.length) <= 1;
}

/**
 * A popular matching of a two-sided market with one forced pair, or one forbidden pair, or forced
 * agents alone, or forbidden agents alone, in linear time. It is dominant if it can be, and otherwise
 * stable in the connected components that the constraints touch and dominant in the rest.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const constraints = { forbiddenAgents: { students: ['Ann'] } };
 * popularWithEasyConstraints(buildInstance(preferencesFromObject({ groups, constraints }))).status; // => 'none'
 * ```
 */
export function popularWithEasyConstraints(instance: Instance, proposers: Side = 0): EasyResult {
  requireInstance(instance);
  if (!isEasy(instance.constraints)) return { status: 'not-easy' };
  const asked = 'Meeting a constraint in polynomial time';
  const dominant = latticeOptimum(dominantLattice(instance, asked, proposers), null);
  if (dominant) return { status: 'found', matching: dominant, isLargest: true };
  const stable = latticeOptimum(stableLattice(instance, asked, proposers), null);
  if (!stable) return { status: 'none' };

  const { forcedPairs, forbiddenPairs, forbiddenAgents } = instance.constraints;
  const ends = [...forcedPairs, ...forbiddenPairs].map((entry) => instance.neighbors[entry]);
  const components = connectedComponents(instance);
  const touched = new Set(
    [...ends, ...forbiddenAgents].map((agent) => components.componentOf[agent]),
  );
  const largest = dominantMatching(instance, proposers).matching;
  const matching = mixByComponent(instance, components, [largest, stable], (component) =>
    touched.has(component),
  );
  return { status: 'found', matching, isLargest: matching.length === largest.length };
}

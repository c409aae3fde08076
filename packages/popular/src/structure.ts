// What all popular matchings of a two-sided market have in common, in linear time. A pair is in some
// popular matching exactly when it is in a stable or a dominant one (Cseh and Kavitha), and the same
// holds for being left out ("Popular Matchings and Limits to Tractability", sections 2.3 and 5.1).
import type { Components, Instance, Matching } from '@popmatch/graph-core';
import { indicesWhere, nonzeroIndices } from '@popmatch/graph-core/internal/arrays';
import { partnerEntries, requireInstance } from '@popmatch/graph-core/internal/model';
import { rotationPoset } from '@popmatch/stable';
import { pairUses, Use } from '@popmatch/stable/internal';
import type { Certificate } from './certificate.js';
import { dominantRotations } from './dominant-matchings.js';
import { componentsOfPairs } from './pair-sets.js';

/** Pairs are ascending entries, and agents ascend too. */
export interface PopularStructure {
  readonly stablePairs: Int32Array;
  readonly dominantPairs: Int32Array;
  /** The pairs that some popular matching has. */
  readonly popularPairs: Int32Array;
  /** The pairs that every popular matching has. */
  readonly fixedPairs: Int32Array;
  /** The agents that the stable matchings place. Every popular matching places them. */
  readonly stableAgents: Int32Array;
  /** All other agents. */
  readonly unstableAgents: Int32Array;
  /** The unstable agents that no popular matching places. The dominant matchings place the rest. */
  readonly neverPlaced: Int32Array;
  /** The components of the popular subgraph. An agent who is never placed is one by itself. */
  readonly components: Pick<Components, 'count' | 'componentOf'>;
}

/**
 * The popular pairs, agents and components of a two-sided market, capacities included. Constraints
 * play no part.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }));
 * const { popularPairs, unstableAgents } = popularStructure(instance);
 * popularPairs.length; // => 3
 * Array.from(unstableAgents, instance.nameOf); // => ['Bo', 'Y']
 * ```
 */
export function popularStructure(instance: Instance): PopularStructure {
  const asked = 'Finding the popular pairs';
  const { agentCount, twin } = instance;
  const dominant = pairUses(instance, ...dominantRotations(instance, asked));
  const poset = rotationPoset(instance);
  const stable = pairUses(instance, poset);
  const [isPopular, isFixed] = [new Uint8Array(twin.length), new Uint8Array(twin.length)];
  for (let entry = 0; entry < twin.length; entry++) {
    if (stable[entry] !== Use.none || dominant[entry] !== Use.none) isPopular[entry] = 1;
    if (stable[entry] === Use.every && dominant[entry] === Use.every) isFixed[entry] = 1;
  }
  const popularPairs = nonzeroIndices(isPopular);
  const stablePartners = partnerEntries(instance, poset.top);
  const { count, componentOf } = componentsOfPairs(instance, popularPairs);
  const sizes = new Int32Array(count);
  for (let agent = 0; agent < agentCount; agent++) sizes[componentOf[agent]]++;
  return {
    stablePairs: nonzeroIndices(stable),
    dominantPairs: nonzeroIndices(dominant),
    popularPairs,
    fixedPairs: nonzeroIndices(isFixed),
    stableAgents: indicesWhere(agentCount, (agent) => stablePartners[agent] >= 0),
    unstableAgents: indicesWhere(agentCount, (agent) => stablePartners[agent] < 0),
    neverPlaced: indicesWhere(agentCount, (agent) => sizes[componentOf[agent]] === 1),
    components: { count, componentOf },
  };
}

/** Definition 5. Lemma 3 rules out `mixed` unless an agent has several seats. */
export type ComponentState = 'zero' | 'unit' | 'mixed';

/**
 * By component of the popular subgraph: whether a popular matching's witness is 0 on all of its
 * filled seats, or ±1 on all of them.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X', 'Y'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'], Y: ['Ann'] } };
 * const instance = buildInstance(preferencesFromObject({ groups }));
 * const { matching, certificate } = dominantMatching(instance);
 * componentStates(instance, popularStructure(instance), matching, certificate); // => ['unit']
 * ```
 */
export function componentStates(
  instance: Instance,
  { components }: PopularStructure,
  matching: Matching,
  { alpha }: Certificate,
): ComponentState[] {
  requireInstance(instance);
  const [ZERO, UNIT] = [1, 2];
  const seen = new Uint8Array(components.count);
  matching.forEach((entry, pair) => {
    seen[components.componentOf[instance.neighbors[entry]]] |= alpha[2 * pair] === 0 ? ZERO : UNIT;
  });
  return Array.from(seen, (bits) => (bits < UNIT ? 'zero' : bits === UNIT ? 'unit' : 'mixed'));
}

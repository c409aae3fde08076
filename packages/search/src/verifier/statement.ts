// What a refutation is about, and what it consists of.
import type { Instance } from '@popmatch/graph-core';

/** The claim that no matching of a kind meets the instance's constraints, or that none weighs less. */
export interface Statement {
  /** It must have strict lists and one seat each. */
  readonly instance: Instance;
  readonly kind: 'popular' | 'dominant' | 'intermediate' | 'stable' | 'strongly-dominant';
  /** For an optimum: the weight of a pair by its entry, and the total that no matching is below. */
  readonly least?: { readonly weightOf: (pair: number) => bigint; readonly total: bigint };
}

/**
 * One run of proposals, by agents' numbers in the order of the input. `low` cuts the list of an agent
 * who is not plus, `minus` that of one who is minus or zero, and `inner` rules out a pair of inner agents.
 */
export type PruningStep =
  | readonly [role: 'low' | 'minus', agent: number]
  | readonly [role: 'inner', agent: number, partner: number];

/** The proof of a `none` or an optimum that has no short one. It is plain JSON. */
export interface Refutation {
  /** It names the rules of pruning and the numbering of the formula's variables. */
  readonly version: 1;
  readonly pruning: readonly PruningStep[];
  /** Clauses as DRAT has them, each implied by unit propagation. Empty if the pruning decides alone. */
  readonly lemmas: readonly string[];
}

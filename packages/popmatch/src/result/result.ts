import type { ConstraintsObject, Objective, StopReason, TieBreak } from '@popmatch/graph-core';
import type { Kind } from '../kinds/index.js';
import type { CertificateObject } from '../proof/parts/certificate.js';
import type { MarginBoundObject } from '../proof/parts/margin-bound.js';
import type { MaximumCertificateObject } from '../proof/parts/maximum.js';
import type { StablePartitionObject } from '../proof/parts/stable-partition.js';
import type { AgentsByGroup, Pair } from './names.js';

/** How the input was read, so that a saved result can be verified and understood by itself. */
export interface Reading {
  /** Present if a list had a tie. The result holds for the ties as this treats them. */
  ties?: TieBreak;
  /** What was dropped from the input. */
  warnings?: string[];
}

/** The parts of a proof that `solve` and `check` share. */
export interface ProofObject {
  certificate?: CertificateObject;
  /** Proves dominance where the alphas are not all ±1: a Tutte–Berge set of G_M. */
  barrier?: AgentsByGroup;
  /** Proves a matching not dominant: it is larger and ties the vote. */
  larger?: { pairs: Pair[] };
  /** Proves a matching not popular. */
  rival?: { pairs: Pair[]; margin: number };
  /** Proves that no rival has a greater margin. */
  marginBound?: MarginBoundObject;
  /** Proves a matching largest, and popular among the largest. */
  maximumCertificate?: MaximumCertificateObject;
  /** The sets L and R of Definition 3, for a strongly dominant matching with unit capacities. */
  partition?: { left: AgentsByGroup; right: AgentsByGroup };
}

/** What `solve` returns. It is plain JSON. */
export interface Result extends ProofObject, Reading {
  version: 1;
  status: 'found' | 'none' | 'unknown';
  kind: Kind;
  /** The method that decided it; several are joined by `+`. */
  method: string;
  /** With `found`; and with `unknown` if there is a best matching so far. */
  pairs?: Pair[];
  /** The agents with no partner at all. */
  unmatched?: AgentsByGroup;
  cost?: number;
  objective?: Objective & { value?: number };
  /** With an objective and a matching: whether no other answer is better. */
  optimal?: boolean;
  /** When not optimal: no answer's value is better than this. */
  bound?: number;
  /** `near-popular`: the margin of the strongest rival; 0 if the matching is popular. */
  margin?: number;
  stablePartition?: StablePartitionObject;
  /** With `unknown`: the limit that was reached. */
  reason?: StopReason;
  /** With `none` or `unknown`: why, for a person. */
  message?: string;
  /** What the verifier checked, for a person. */
  proved: string[];
  /** What the result also says, on the word of its method alone. Older results lack it. */
  unproved?: string[];
  /** The constraints that were in force. */
  constraints?: ConstraintsObject;
}

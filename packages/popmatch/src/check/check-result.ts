import type { Structure } from '@popmatch/popular';
import type { Vote } from '../compare.js';
import type { WorstOff } from '../result/event.js';
import type { AgentsByGroup, Pair } from '../result/names.js';
import type { Reading } from '../result/reading.js';
import type { ProofObject } from '../result/result.js';

/** What `check` returns. */
export interface CheckResult extends ProofObject, Reading {
  version: 1;
  stable: boolean;
  popular: boolean;
  dominant: boolean;
  stronglyDominant: boolean;
  /**
   * Dominance is defined for strict lists without quotas, where everyone ranks. Elsewhere its two
   * fields are listed here, and their `false` says nothing. With supervisors or in an event, `popular` joins them if
   * the search for a rival ran out of work.
   */
  undecided?: ('popular' | 'dominant' | 'stronglyDominant')[];
  /** Why each of the four is as it is, for a person. */
  reasons: Record<'stable' | 'popular' | 'dominant' | 'stronglyDominant', string>;
  pairs: Pair[];
  /** These three are as in a result of `solve`. */
  periods?: string[];
  closed?: string[];
  worstOff?: WorstOff;
  unmatched: AgentsByGroup;
  cost: number;
  blockingPairCount: number;
  /** The first 1,000. */
  blockingPairs: Pair[];
  /** If not popular: a matching that wins, with each vote. */
  rival?: Vote & {
    pairs: Pair[];
    periods?: string[];
    /** Its margin if newcomers had to replace leavers before taking empty seats, where that is less. */
    replacementMargin?: number;
  };
  /** If not popular, where dominance is defined: a path or cycle that Theorem 2.1 forbids. Agents 2i and 2i + 1 would pair up. */
  forbidden?: { structure: Structure; agents: string[] };
  /** With the option `margin`: the margin of the strongest rival; 0 if the matching is popular. */
  margin?: number;
  /** What the verifier checked, for a person. */
  proved: string[];
  /** What the result also says, on the word of the checker alone. */
  unproved: string[];
}

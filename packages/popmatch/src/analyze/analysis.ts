import type { BudgetOptions, Name } from '@popmatch/graph-core';
import type { ReadingOptions } from '../input/options.js';
import type { MatchingInput } from '../input/pairs.js';
import type { AgentsByGroup, Pair } from '../result/names.js';
import type { Reading } from '../result/reading.js';

/** What to analyze, and for how long. */
export interface AnalyzeOptions extends ReadingOptions, BudgetOptions {
  /** An agent to explain. The group is needed only if both groups have the name. */
  readonly agent?: { readonly name: Name; readonly group?: string };
  /** Two-sided: a popular matching, whose witness gives each component its state. */
  readonly matching?: MatchingInput;
}

/** One choice of an agent. */
export interface Prospect {
  name: string;
  /** The agent's rank of this choice, and the choice's rank of the agent, or 0 if it ranks nobody. */
  rank: number;
  theirRank: number;
  /** Whether some popular matching pairs the two. Null if a limit left that open. */
  popular: boolean | null;
  /** The worst partner that this choice has in a popular matching, if it has one. */
  theirWorstPartner?: { name: string; rank: number };
}

/** Whom one agent can get. */
export interface AgentAnalysis {
  name: string;
  group: string;
  /** In how many popular matchings the agent has a partner. Null if a limit left that open. */
  placed: 'always' | 'sometimes' | 'never' | null;
  /** The same, for a person. */
  explanation: string;
  /** Those whom the agent gets in some popular matching, best first. */
  partners: string[];
  /** Every acceptable choice, best first. */
  choices: Prospect[];
}

/** What `analyze` returns. The instance's constraints play no part. */
export interface Analysis extends Reading {
  version: 1;
  /** `unknown` if a limit stopped the work. The lists then hold what was found so far. */
  status: 'found' | 'unknown';
  /** The number of agents in each group. */
  agents: Record<string, number>;
  acceptablePairs: number;
  bipartite: boolean;
  /** Present if only the first group ranks. Stability then plays no part. */
  oneSided?: true;
  /** Numbers of pairs. Null where no such matching exists or was found. */
  sizes: { stable: number | null; largestPopular: number | null; maximum: number };
  /** The pairs that some popular matching has. */
  popularPairs: Pair[];
  /** Two-sided: the pairs that some stable matching has. */
  stablePairs?: Pair[];
  /** Two-sided: the pairs that some dominant matching has. */
  dominantPairs?: Pair[];
  /** The pairs that every popular matching has. */
  fixedPairs: Pair[];
  /** Two-sided: the agents that no stable matching places. All others are always placed. */
  unstableAgents?: AgentsByGroup;
  /** The agents that no popular matching places. */
  neverPlaced: AgentsByGroup;
  /** The components of the popular subgraph that have a pair, largest first. */
  components: { agents: AgentsByGroup; state?: 'zero' | 'unit' | 'mixed' }[];
  /** The treewidth lies between these. */
  width: { lower: number; upper: number };
  agent?: AgentAnalysis;
}

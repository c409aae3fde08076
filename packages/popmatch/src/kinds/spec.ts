import type { Instance, Matching } from '@popmatch/graph-core';
import type { Feature } from '@popmatch/graph-core/internal/model';
import type { SearchKind } from '@popmatch/search';
import type { Finding } from '../finding.js';
import type { Claim } from '../proof/claims.js';
import type { Proof } from '../proof/proof.js';
import type { Method, Question } from '../question.js';

/** What a question asks of a method: the features of its instance, and its goals. */
export type Need = Feature | 'size' | 'cost-or-rank' | 'margin' | 'previous';

/** Any weights, and any constraints. */
export const ANY_GOAL = ['size', 'cost-or-rank', 'previous', 'constraints'] as const;

/** The questions that a method is for. */
export interface Support {
  /** The name by which a user asks for it. By default it serves `auto`. */
  readonly method?: Method;
  /** It is only for questions that have all of these. */
  readonly only?: readonly Need[];
  /** What else it handles. A question with any other need never reaches it. */
  readonly takes: readonly Need[];
}

/** One way to answer a kind. */
export interface Route extends Support {
  /** `fast` is polynomial and `hard` may not be. A `shortcut` is fast, but may give null to pass. */
  readonly speed: 'fast' | 'hard' | 'shortcut';
  readonly solve: (question: Question) => Finding | null | Promise<Finding | null>;
}

/** All that popmatch knows about a kind of matching. */
export interface KindSpec {
  /** One sentence for help, the manual and the pages' menus. */
  readonly meaning: string;
  /** What a headline calls such a matching. */
  readonly title: string;
  /** The same, when the proof shows that no popular matching is larger. */
  readonly titleIfLargest?: string;
  /** The first that supports the question and does not pass gives the answer. */
  readonly routes: readonly Route[];
  /** Finds the proof for a matching that a route returned bare. If there is none, verifying fails. */
  readonly prove?: (instance: Instance, matching: Matching) => Proof;
  /** Adaptive ties are broken for a dominant matching, unless this says otherwise. */
  readonly ties?: 'stable' | 'as-ranks';
  /** What the matching must be shown to be, and more where its proof shows more. */
  readonly claims: (proof: Proof, instance: Instance) => Claim[];
  /** The claims that prove `none`, where this proof can. */
  readonly claimsOfNone?: (proof: Proof, instance: Instance) => Claim[];
  /** The fields that its results have beyond the usual ones. */
  readonly shows?: readonly ('margin' | 'partition' | 'ranks')[];
  /** Its name in the exact search, if that can list it and export its model. */
  readonly searchKind?: SearchKind;
  /** Lists a market's matchings of this kind without the search. */
  readonly lattice?: { method: string; matchings: (instance: Instance) => Iterable<Matching> };
}

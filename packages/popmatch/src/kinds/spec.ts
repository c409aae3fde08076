import type { Advice, Instance, Matching } from '@popmatch/graph-core';
import type { SearchKind } from '@popmatch/search';
import type { Answer } from '../answer.js';
import type { Aim, Goals } from '../explain/aims.js';
import type { Because } from '../explain/lines.js';
import type { Lister } from '../methods/listers.js';
import type { Route } from '../methods/route.js';
import type { Claim } from '../proof/claims.js';
import type { Proof } from '../proof/proof.js';

/** What to try next, or false if this hint does not fit the answer. */
export type Hint = (
  instance: Instance,
  answer: Answer,
  summary: { readonly placed: number; readonly isLargestPopular: boolean } | null,
) => Advice | false;

/** The phrases from which a kind words its promise. */
export interface Terms {
  /** As in "a vote among the students". */
  readonly vote: string;
  /** What must follow a claim that no rival wins, once ties have been broken. */
  readonly proviso: string;
  /** As in "2 votes", if a rival wins. */
  readonly lead?: string;
  readonly claims: readonly Claim[];
}

/** All that popmatch knows about a kind. A field is optional only where its absence is always safe. */
export interface KindSpec {
  /** One sentence for help, the manual and the pages' menus. */
  readonly meaning: string;
  /** What a headline calls such a matching. */
  readonly title: string;
  /** The same, when the proof shows that no popular matching is larger. */
  readonly titleIfLargest?: string;
  /** What it does for a coordinator, in a few words with no term of art. */
  readonly label: string;
  /** Where it means anything. A saved result of this kind is refused elsewhere. */
  readonly isDefinedFor: (instance: Instance) => boolean;
  /** Where a coordinator sees it among the alternatives to the default answer. */
  readonly isOfferedFor: (instance: Instance) => boolean;
  /** The first that supports the question and does not pass gives the answer. */
  readonly routes: readonly Route[];
  /** The ways to list its matchings, in the order in which they are tried. */
  readonly listers: readonly Lister[];
  /** Its name in the exact search, which can then refute it and export its model. */
  readonly searchKind: SearchKind | null;
  /** For which matching adaptive ties are broken. With `as-ranks` the kind never looks inside a tie. */
  readonly ties: 'stable' | 'dominant' | 'as-ranks';
  /** Finds the proof for a matching that a route returned bare. If there is none, verifying fails. */
  readonly prove?: (instance: Instance, matching: Matching) => Proof;
  /** What the matching must be shown to be, and more where its proof shows more. */
  readonly claims: (proof: Proof, instance: Instance, status: Answer['status']) => Claim[];
  /** The claims that prove `none`, where this proof can. */
  readonly claimsOfNone?: (proof: Proof, instance: Instance) => Claim[];
  /** The fields that its results have beyond the usual ones. */
  readonly shows: readonly ('margin' | 'partition' | 'ranks')[];
  /** What an answer promises, in one sentence with no term of art. */
  readonly promise: (terms: Terms) => string;
  /** What its routes aim for, in order. An explanation names the first aim that rules a choice out. */
  readonly aims: (goals: Goals) => Aim[];
  /** For a kind that goes by no aims: the true reason for a missed choice, given the facts that hold under any kind. */
  readonly whyMissed?: (facts: Because, choice: string, isPlace: boolean) => Because;
  /** What to try next after an answer of this kind. */
  readonly hints: readonly Hint[];
}

export const everywhere = (): boolean => true;
export const nowhere = (): boolean => false;
export const whereAllRank = ({ oneSided }: Instance): boolean => !oneSided;
export const whereOneSideRanks = ({ oneSided }: Instance): boolean => oneSided === true;
export const withTwoGroups = ({ groups }: Instance): boolean => groups.length === 2;

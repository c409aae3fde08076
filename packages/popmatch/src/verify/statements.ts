// What a saved result claims. `solve` says it with a status and a kind, and `check` with booleans.
// A file that has both is held to both.
import { InputError, type Instance, type Matching, type Objective } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import { KIND_SPECS } from '../kinds/index.js';
import { DEFAULT_KIND, KINDS } from '../kinds/names.js';
import { hasSearchedVote, isClassic } from '../needs.js';
import { isRecord } from '../options.js';
import { type Claim, claimsOfConstraints, claimsOfRules, isSigned } from '../proof/claims.js';
import type { Proof } from '../proof/proof.js';
import { type Claimed, claimsOf } from '../proof/verify-answer.js';
import { MEASURES } from '../question.js';
import { asArray, asRecord, malformed, misfit } from '../result/reader.js';
import {
  CLAIMS,
  isSentenceFor,
  NOT_STRONGLY_DOMINANT,
  unprovedOf,
  unprovedOfMargin,
} from '../words/claims.js';

export type Saved = Record<string, unknown>;

interface Statements {
  /** What the result is about. */
  readonly claims: Claim[];
  /** What else its fields and sentences say, which must hold too. */
  readonly quoted: Claim[];
  readonly unproved: string[];
}

const STATUSES = ['found', 'none', 'unknown'] as const;
const ABOUT_NO_MATCHING: Claim[] = [
  'noStable',
  'noStronglyDominant',
  'onlyStable',
  'infeasible',
  'noPopular',
  'noStableMeets',
  'noEnvyFree',
  'noneOfKind',
];

function asBoolean(saved: Saved, field: string): boolean | undefined {
  const value = saved[field];
  if (value === undefined || typeof value === 'boolean') return value;
  throw malformed(field, 'true or false');
}

/** The objective of a saved result. The least margin is none that has weights. */
export function goalIn(saved: Saved): { objective?: Objective; isMarginMinimized?: boolean } {
  if (saved.objective === undefined) return {};
  const { measure: stated, sense } = asRecord(saved.objective, 'objective');
  if (stated === 'margin' && sense === 'minimize') return { isMarginMinimized: true };
  const measure = MEASURES.find((known) => known === stated);
  if (measure && (sense === 'minimize' || sense === 'maximize'))
    return { objective: { measure, sense } };
  throw malformed('objective', 'a measure and a sense');
}

/** A result of `stable` says nothing where places rank nobody, and must not pass for a proof of it. */
export function requireDefinedKind(instance: Instance, saved: Saved): void {
  const kind = KINDS.find((known) => known === saved.kind);
  if (!kind || KIND_SPECS[kind].isDefinedFor(instance)) return;
  const [one, two] = ['only one side ranks', 'both sides rank'];
  const where = instance.oneSided ? one : instance.groups.length === 1 ? 'all are roommates' : two;
  const problem = `The kind ${kind} means nothing where ${where}.`;
  const mend = 'Give a result that was solved from this input.';
  throw new InputError('INVALID_RESULT', problem, mend, { path: 'kind' });
}

export function answerIn(saved: Saved, matching: Matching | undefined, proof: Proof): Claimed {
  const { kind: statedKind = DEFAULT_KIND, status: statedStatus = 'found', bound } = saved;
  const kind = KINDS.find((known) => known === statedKind);
  const status = STATUSES.find((known) => known === statedStatus);
  if (!kind) throw malformed('kind', `one of ${KINDS.join(', ')}`);
  if (!status) throw malformed('status', 'found, none or unknown');
  if (status === 'found' && !matching) throw malformed('pairs', 'pairs of names');
  if (status === 'none' && matching) throw misfit('status', 'It says none, but there are pairs.');
  if (bound !== undefined && typeof bound !== 'number') throw malformed('bound', 'a number');
  const [optimal, noPopular] = [asBoolean(saved, 'optimal'), asBoolean(saved, 'noPopular')];
  const { fewest, moved } = isRecord(saved.moves) ? saved.moves : ({} as Saved);
  return {
    status,
    kind,
    matching,
    proof,
    optimal,
    bound,
    noPopular,
    fewestMoves: fewest === true,
    // The claims ask only whether pairs were held. Which ones is checked as a field.
    ...(saved.held !== undefined && { held: new Int32Array() }),
    moves: Array.isArray(moved) ? { moved } : undefined,
    ...goalIn(saved),
  };
}

export const isUndecided = ({ undecided }: Saved): boolean =>
  Array.isArray(undecided) && undecided.includes('popular');

function statementsOfCheck(
  saved: Saved,
  instance: Instance,
  proof: Proof,
): Omit<Statements, 'quoted'> {
  const [popular, stable, dominant, strongly] = [
    'popular',
    'stable',
    'dominant',
    'stronglyDominant',
  ].map((field) => asBoolean(saved, field));
  const claims: Claim[] = [];
  const withMargin = (all: Claim[]): Claim[] =>
    popular === false && saved.margin !== undefined && !proof.searched ? [...all, 'margin'] : all;
  // With supervisors or in an event, the check may have rested on a search, or have been left open.
  const isOpenVote =
    hasSearchedVote(instance) && !proof.rival && (popular ? proof.searched : isUndecided(saved));
  if (popular !== undefined && !isOpenVote) claims.push(popular ? 'popular' : 'unpopular');
  if (stable !== undefined) claims.push(stable ? 'stable' : 'unstable');
  // Where dominance is not defined, `false` says nothing and `true` is false.
  if (!isClassic(instance) && !dominant && !strongly)
    return {
      claims: withMargin(claims),
      unproved: popular === undefined ? [] : unprovedOfMargin(proof),
    };
  if (dominant !== undefined)
    claims.push(dominant ? 'dominant' : proof.rival ? 'unpopular' : 'notDominant');
  if (strongly) claims.push('stronglyDominant');
  const isOpen = strongly === false && !proof.rival && !proof.larger;
  // In a market, every dominant matching is strongly dominant.
  if (isOpen && (isSigned(proof.certificate) || (dominant && instance.sides)))
    throw misfit('stronglyDominant', 'The matching is strongly dominant.');
  return { claims: withMargin(claims), unproved: isOpen ? [NOT_STRONGLY_DOMINANT] : [] };
}

function claimOfSentence(instance: Instance, sentence: unknown): Claim {
  if (typeof sentence !== 'string') throw malformed('proved', 'a list of sentences');
  const claim = CLAIMS.find((known) => isSentenceFor(instance, known, sentence));
  if (claim) return claim;
  throw misfit('proved', `The verifier proves no such thing as ${quote(sentence)}.`);
}

export function statementsOf(
  saved: Saved,
  instance: Instance,
  matching: Matching | undefined,
  proof: Proof,
): Statements {
  const isOnlyCheck =
    matching &&
    saved.popular !== undefined &&
    ['status', 'kind', 'optimal', 'bound'].every((field) => saved[field] === undefined);
  const answer = isOnlyCheck ? undefined : answerIn(saved, matching, proof);
  const check = statementsOfCheck(saved, instance, proof);
  const claims = new Set([
    ...(answer ? claimsOf(instance, answer) : []),
    ...check.claims,
    ...(matching ? claimsOfRules(instance) : []),
  ]);
  const quoted = new Set([
    ...asArray(saved.proved ?? [], 'proved').map((sentence) => claimOfSentence(instance, sentence)),
    ...(saved.margin === undefined || proof.searched ? [] : [proof.rival ? 'margin' : 'popular']),
    ...(matching && saved.constraints !== undefined ? claimsOfConstraints(instance) : []),
  ] as Claim[]);
  if (!matching && [...claims, ...quoted].some((claim) => !ABOUT_NO_MATCHING.includes(claim)))
    throw misfit('pairs', 'The result speaks of a matching, but has none.');
  return {
    claims: [...claims],
    quoted: [...quoted].filter((claim) => !claims.has(claim)),
    unproved: [...(answer ? unprovedOf(instance, answer) : []), ...check.unproved],
  };
}

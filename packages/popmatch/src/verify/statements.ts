// What a saved result claims. `solve` says it with a status and a kind, and `check` with booleans.
// A file that has both is held to both.
import { type Instance, type Matching, quote } from '@popmatch/graph-core';
import { KINDS } from '../kinds/index.js';
import { type Claim, claimsOfRules, isSigned } from '../proof/claims.js';
import type { Proof } from '../proof/proof.js';
import { type Claimed, claimsOf } from '../proof/verify-answer.js';
import { asArray, malformed, misfit } from '../result/reader.js';
import { NOT_STRONGLY_DOMINANT, SENTENCES, unprovedOf } from '../words/claims.js';

export type Saved = Record<string, unknown>;

interface Statements {
  /** What the result is about. */
  readonly claims: Claim[];
  /** What else its fields and sentences say, which must hold too. */
  readonly quoted: Claim[];
  readonly unproved: string[];
}

const STATUSES = ['found', 'none', 'unknown'] as const;
const ABOUT_NO_MATCHING: Claim[] = ['noStable', 'noStronglyDominant', 'onlyStable'];

function asBoolean(saved: Saved, field: string): boolean | undefined {
  const value = saved[field];
  if (value === undefined || typeof value === 'boolean') return value;
  throw malformed(field, 'true or false');
}

function answerIn(saved: Saved, matching: Matching | undefined, proof: Proof): Claimed {
  const { kind: statedKind = 'popular', status: statedStatus = 'found', bound } = saved;
  const kind = KINDS.find((known) => known === statedKind);
  const status = STATUSES.find((known) => known === statedStatus);
  if (!kind) throw malformed('kind', `one of ${KINDS.join(', ')}`);
  if (!status) throw malformed('status', 'found, none or unknown');
  if (status === 'found' && !matching) throw malformed('pairs', 'pairs of names');
  if (status === 'none' && matching) throw misfit('status', 'It says none, but there are pairs.');
  if (bound !== undefined && typeof bound !== 'number') throw malformed('bound', 'a number');
  return { status, kind, matching, proof, optimal: asBoolean(saved, 'optimal'), bound };
}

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
  if (popular !== undefined) claims.push(popular ? 'popular' : 'unpopular');
  if (stable !== undefined) claims.push(stable ? 'stable' : 'unstable');
  if (dominant !== undefined)
    claims.push(dominant ? 'dominant' : proof.rival ? 'unpopular' : 'notDominant');
  if (strongly) claims.push('stronglyDominant');
  if (popular === false && saved.margin !== undefined) claims.push('margin');
  const isOpen = strongly === false && !proof.rival && !proof.larger;
  // In a market, every dominant matching is strongly dominant.
  if (isOpen && (isSigned(proof.certificate) || (dominant && instance.sides)))
    throw misfit('stronglyDominant', 'The matching is strongly dominant.');
  return { claims, unproved: isOpen ? [NOT_STRONGLY_DOMINANT] : [] };
}

function claimOfSentence(sentence: unknown): Claim {
  if (typeof sentence !== 'string') throw malformed('proved', 'a list of sentences');
  const claim = (Object.keys(SENTENCES) as Claim[]).find((known) => SENTENCES[known] === sentence);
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
  const claims = new Set([...(answer ? claimsOf(instance, answer) : []), ...check.claims]);
  const quoted = new Set([
    ...asArray(saved.proved ?? [], 'proved').map(claimOfSentence),
    ...(saved.margin === undefined ? [] : [proof.rival ? 'margin' : 'popular']),
    ...(matching && saved.constraints !== undefined ? claimsOfRules(instance) : []),
  ] as Claim[]);
  if (!matching && [...claims, ...quoted].some((claim) => !ABOUT_NO_MATCHING.includes(claim)))
    throw misfit('pairs', 'The result speaks of a matching, but has none.');
  return {
    claims: [...claims],
    quoted: [...quoted].filter((claim) => !claims.has(claim)),
    unproved: [...(answer ? unprovedOf(instance, answer) : []), ...check.unproved],
  };
}

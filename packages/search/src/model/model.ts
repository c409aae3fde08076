import type { Matching } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import type { Cnf, Values } from '../cnf.js';

export const KINDS = [
  'popular',
  'dominant',
  'intermediate',
  'stable',
  'strongly-dominant',
] as const;

/** The matchings to search among. `intermediate` is popular, but neither stable nor dominant. */
export type SearchKind = (typeof KINDS)[number];

/** A formula whose solutions are the matchings of one kind that meet the constraints. */
export interface Model {
  readonly cnf: Cnf;
  /** The pairs that a solution may have, as ascending entries. */
  readonly pairs: Int32Array;
  /** Variables that leave only implications once they are fixed. Roles have none. */
  readonly states: readonly number[];
  /** Rounds of literals that are probably false in every solution, the least likely first. */
  readonly doubts: readonly number[][];
  /** The literal of "this pair is matched". Like the next two, it may add gates to the formula. */
  matched(entry: number): number;
  /** The literal of "this entry's owner prefers it to what it has". */
  wants(entry: number): number;
  /** The literal of "this agent has no partner". */
  alone(agent: number): number;
  /** Reports literals and signs whose sum is 1 if the pair is matched, and 0 if not. */
  eachTerm(pair: number, term: (literal: number, sign: 1 | -1) => void): void;
  decode(values: Values): Matching;
  /** Conditions that the formula leaves out until a solution breaks them. */
  readonly deferred: readonly Deferred[];
}

/** A condition whose clauses are many, and seldom all needed. */
export interface Deferred {
  /** Null if the matching passes. Otherwise the steps that add clauses to rule it out. */
  objection(matching: Matching): Steps | null;
  /** Adds clauses that state the whole condition. */
  state(): Steps;
}

/** The first objection to a solution of the formula, or null if it is an answer. */
export function objectionTo({ deferred }: Model, matching: Matching): Steps | null {
  for (const condition of deferred) {
    const objection = condition.objection(matching);
    if (objection) return objection;
  }
  return null;
}

/** By variable, its weight. The constant part is the weight of variable 1. */
export function* objectiveOf(model: Model, weightOf: (pair: number) => bigint): Steps<bigint[]> {
  const terms: [number, bigint][] = [];
  for (const pair of model.pairs) {
    const weight = weightOf(pair);
    if (weight === 0n) continue;
    model.eachTerm(pair, (literal, sign) => terms.push([literal, sign > 0 ? weight : -weight]));
    yield;
  }
  const weights = new Array<bigint>(model.cnf.variableCount + 1).fill(0n);
  for (const [literal, weight] of terms) {
    if (literal < 0) weights[1] += weight;
    weights[Math.abs(literal)] += literal < 0 ? -weight : weight;
  }
  return weights;
}

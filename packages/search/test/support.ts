import { Budget, type Instance, type Matching, totalWeight } from '@popmatch/graph-core';
import { lists, Oracle } from '@popmatch/testkit';
import { expect } from 'vitest';
import { Cnf } from '../src/cnf.js';
import { searchAll, type SearchKind } from '../src/index.js';
import type { Statement } from '../src/internal.js';
import { SatSolvers } from '../src/solvers/sat.js';
import { encode } from '../src/verifier/encode.js';
import { Pruning } from '../src/verifier/pruning.js';

export const KINDS = [
  'popular',
  'dominant',
  'intermediate',
  'stable',
  'strongly-dominant',
] as const;

/** Two copies of a path, each of which may be stable or dominant; then the same beside a triangle. */
export const INTERMEDIATE = [
  lists('a: x y; b: x; c: z w; d: z', 'x: a b; y: a; z: c d; w: c'),
  lists('a: x y; b: x; x: a b; y: a; p: q r s; q: p r; r: p q; s: p'),
];

/** By kind: the matchings that meet the constraints, from the definitions. */
export function bruteForce(instance: Instance): Record<SearchKind, Matching[]> {
  const oracle = new Oracle(instance);
  const popular = oracle.matchings.filter((one) => oracle.meets(one) && oracle.isPopular(one));
  return {
    popular,
    dominant: popular.filter((one) => oracle.isDominant(one)),
    intermediate: popular.filter((one) => !oracle.isStable(one) && !oracle.isDominant(one)),
    stable: popular.filter((one) => oracle.isStable(one)),
    'strongly-dominant': popular.filter((one) => oracle.isStronglyDominant(one)),
  };
}

export const keys = (matchings: Matching[]) => matchings.map(String).sort();

export async function listed(instance: Instance, kind: SearchKind) {
  const all = searchAll(instance, { kind });
  const matchings: Matching[] = [];
  let step = await all.next();
  for (; !step.done; step = await all.next()) matchings.push(step.value);
  expect(step.value).toEqual({ status: 'complete' });
  return matchings;
}

/** Lists the solutions of the verifier's formula with no pruning, which rests on no bound at all. */
export async function listedWithoutPruning(statement: Statement) {
  const { twin } = statement.instance;
  const { formula, matched } = encode(statement, new Pruning(statement.instance));
  const cnf = Cnf.of(formula.variableCount, formula.literals);
  const solvers = new SatSolvers(new Budget());
  const sat = await solvers.open(cnf);
  const pairs = Int32Array.from(twin.keys()).filter((entry) => entry < twin[entry]);
  const matchings: Matching[] = [];
  while (await sat.solve('', [])) {
    const matching = pairs.filter((pair) => sat.holds(matched[pair]));
    cnf.addAny(matching.map((pair) => -matched[pair]));
    matchings.push(matching);
  }
  solvers.close();
  return matchings;
}

export function leastWeight(weights: { of(entry: number): bigint }, matchings: Matching[]) {
  return matchings.map((one) => totalWeight(weights, one)).reduce((a, b) => (a < b ? a : b));
}

// Positive 1-in-3 formulas for tests and benchmarks.
import { permutation, seededRandom } from '@popmatch/graph-core/internal/arrays';

/** The shape of @popmatch/reductions' `Formula`. */
export interface TestFormula {
  readonly variableCount: number;
  readonly clauses: readonly (readonly [number, number, number])[];
}

/** The four triples over four variables. */
export const UNSATISFIABLE_FORMULA: TestFormula = {
  variableCount: 4,
  clauses: [
    [1, 2, 3],
    [1, 2, 4],
    [1, 3, 4],
    [2, 3, 4],
  ],
};

/** Uniformly random clauses. */
export function randomFormula(
  variableCount: number,
  clauseCount: number,
  seed: number,
): TestFormula {
  const random = seededRandom(seed);
  const clauses = Array.from({ length: clauseCount }, () => {
    const [a, b, c] = permutation(variableCount, random);
    return [a + 1, b + 1, c + 1] as const;
  });
  return { variableCount, clauses };
}

/** Every satisfying assignment, as its true variables in ascending order, by backtracking. */
export function* satisfyingAssignments(
  formula: TestFormula,
  truths: number[] = [],
  next = 1,
): Generator<number[]> {
  for (const clause of formula.clauses) {
    const count = clause.filter((variable) => truths.includes(variable)).length;
    if (count > 1 || (count === 0 && Math.max(...clause) < next)) return;
  }
  if (next > formula.variableCount) {
    yield truths;
    return;
  }
  yield* satisfyingAssignments(formula, truths, next + 1);
  yield* satisfyingAssignments(formula, [...truths, next], next + 1);
}

import { permutation, seededRandom } from '@popmatch/graph-core/internal/arrays';

/** Variables 3 and 4 must be equal, and so both false. */
const THREE_IS_FALSE = [
  [1, 2, 3],
  [1, 2, 4],
  [3, 4, 5],
];

/**
 * Asks for a perfect matching of a random graph with an odd number of vertices: a clause is a
 * vertex, and a variable an edge. There is none, for a reason that a SAT solver is slow to find.
 */
export function parityFormula(vertices: number): string {
  const random = seededRandom(1);
  // Two ends make an edge; the one that is left over gets the false variable.
  const variableOf = (end: number): number => (end === 0 ? 3 : 5 + Math.ceil(end / 2));
  for (;;) {
    const ends = Array.from(permutation(3 * vertices, random), variableOf);
    const clauses = Array.from({ length: vertices }, (_, at) => ends.slice(3 * at, 3 * at + 3));
    if (clauses.every((clause) => new Set(clause).size === 3)) {
      return [...THREE_IS_FALSE, ...clauses].map((clause) => clause.join(' ')).join('\n');
    }
  }
}
